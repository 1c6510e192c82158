// Hands the user a link to some work.

import { element } from "../dom.ts";
import { notify } from "../notice.ts";
import { toFragment } from "./link.ts";
import type { Work } from "./work.ts";

export async function share(work: Work): Promise<void> {
  const link = new URL(await toFragment(work), location.href).href;
  history.replaceState(null, "", link);
  const field = element("input", { readOnly: true, value: link, ariaLabel: "Link" });
  const words = element("span", {}, "This link holds the program, its input and its language, but no data file.");
  notify("news", words, field);
  field.select();
  try {
    await navigator.clipboard.writeText(link);
    words.append(" It is copied.");
  } catch {
    words.append(" Copy it from here.");
  }
}
