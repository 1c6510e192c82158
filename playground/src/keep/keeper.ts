// Saves each change of the work, and opens other work without losing any.

import { EXAMPLES } from "../examples.ts";
import { dismiss, notify } from "../notice.ts";
import { DraftStore } from "./draft.ts";
import { fromFragment } from "./link.ts";
import { Menu } from "./menu.ts";
import { type Work, isSame } from "./work.ts";

/** The page's fields. */
export interface Desk {
  get(): Work;
  set(work: Work): void;
}

const BLANK: Work = { program: "", input: "", language: null };

export class Keeper {
  #menu = new Menu((work) => this.open(work));
  #earlier: Work[] = [];
  #store = new DraftStore((work) => work.program !== "" && !EXAMPLES.some((example) => isSame(example.work, work)));
  #desk: Desk;
  /** The fields change one by one while work is put on the desk, and no mixture may be saved. */
  #isFilling = false;
  #hasWarned = false;

  constructor(desk: Desk) {
    this.#desk = desk;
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

  async #openLink(): Promise<void> {
    if (!location.hash) return;
    const work = await fromFragment(location.hash);
    if (typeof work === "string") notify("trouble", `${work} Your draft is unchanged.`);
    else this.open(work);
  }

  #updateMenu(): void {
    this.#withStore(() => (this.#earlier = this.#store.earlier()));
    this.#menu.show(this.#desk.get(), this.#earlier);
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
