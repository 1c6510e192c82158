// Keeps and shares the user's work: the draft, the link, and the menu of examples and earlier drafts.

import { byId, element, onClick } from "../dom.ts";
import { EXAMPLES } from "../examples.ts";
import { dismiss, notify } from "../notice.ts";
import { DraftStore } from "./draft.ts";
import { fromFragment, toFragment } from "./link.ts";
import { type Work, isSame } from "./work.ts";

/** The page's fields. */
export interface Desk {
  get(): Work;
  set(work: Work): void;
}

const BLANK: Work = { program: "", input: "", language: null };

export class Keeper {
  #menu = byId("examples", HTMLSelectElement);
  #earlierGroup = element("optgroup", { label: "Your earlier drafts" });
  #earlier: Work[] = [];
  #store = new DraftStore((work) => work.program !== "" && !EXAMPLES.some((example) => isSame(example.work, work)));
  #desk: Desk;
  /** The fields change one by one while work is put on the desk, and no mixture may be saved. */
  #isFilling = false;
  #hasWarned = false;

  constructor(desk: Desk) {
    this.#desk = desk;
    for (const [language, examples] of Map.groupBy(EXAMPLES, (example) => example.language)) {
      const options = examples.map(({ name }) => element("option", { value: name }, name.replaceAll("_", " ")));
      this.#menu.append(element("optgroup", { label: language }, ...options));
    }
    this.#menu.addEventListener("change", () => this.#openChosen());
    onClick("share", () => this.#share());
    addEventListener("hashchange", () => void this.#openLink());
  }

  /** Opens the link in the address, or else the draft, or else the first example. */
  async start(): Promise<void> {
    let draft: Work | undefined;
    this.#withStore(() => {
      draft = this.#store.load();
      if (this.#store.hasUnreadableDraft()) {
        notify(
          "trouble",
          "The saved draft is damaged, or is from a newer playground. It is left in the browser's storage.",
        );
      }
    });
    this.#fill(draft ?? EXAMPLES[0]?.work ?? BLANK);
    this.#updateMenu();
    await this.#openLink();
  }

  /** After an edit. */
  save(replaced?: Work): void {
    if (this.#isFilling) return;
    // A reload must show the draft, and not the link that it has grown out of.
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    this.#withStore(() => this.#store.save(this.#desk.get(), replaced));
    this.#updateMenu();
  }

  /** What it replaces stays in the menu. */
  open(work: Work): void {
    const replaced = this.#desk.get();
    dismiss();
    this.#fill(work);
    this.save(replaced);
    if (this.#earlier[0] && isSame(this.#earlier[0], replaced)) {
      notify("news", "What you had written is kept in the Examples menu, under “Your earlier drafts”.");
    }
  }

  #fill(work: Work): void {
    this.#isFilling = true;
    this.#desk.set(work);
    this.#isFilling = false;
  }

  #openChosen(): void {
    const earlier = this.#earlier[[...this.#earlierGroup.children].findIndex((option) => option.matches(":checked"))];
    const work = earlier ?? EXAMPLES.find(({ name }) => name === this.#menu.value)?.work;
    if (work) this.open(work);
  }

  async #openLink(): Promise<void> {
    if (!location.hash) return;
    const work = await fromFragment(location.hash);
    if (typeof work === "string") notify("trouble", `${work} Your draft is unchanged.`);
    else this.open(work);
  }

  async #share(): Promise<void> {
    const link = new URL(await toFragment(this.#desk.get()), location.href).href;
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

  #updateMenu(): void {
    this.#withStore(() => (this.#earlier = this.#store.earlier()));
    const title = ({ program }: Work): string => program.trim().replace(/\s+/g, " ").slice(0, 40);
    this.#earlierGroup.replaceChildren(...this.#earlier.map((work) => element("option", {}, title(work))));
    if (this.#earlier.length > 0) this.#menu.append(this.#earlierGroup);
    else this.#earlierGroup.remove();
    const work = this.#desk.get();
    this.#menu.value = EXAMPLES.find((example) => isSame(example.work, work))?.name ?? "";
  }

  #withStore(use: () => unknown): void {
    try {
      use();
    } catch {
      if (this.#hasWarned) return;
      this.#hasWarned = true;
      notify(
        "trouble",
        "The browser will not store this draft, so it will not survive a reload. Share makes a link to it.",
      );
    }
  }
}
