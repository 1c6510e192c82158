// A row of tabs, with the keys that the WAI-ARIA pattern gives it.

import { byId } from "./dom.ts";

export class Tabs {
  #tabs: HTMLElement[];
  #onChoose: (value: string) => void;

  /** Each tab has a `data-value`. */
  constructor(id: string, onChoose: (value: string) => void) {
    const list = byId(id, HTMLElement);
    this.#tabs = [...list.querySelectorAll<HTMLElement>("[role=tab]")];
    this.#onChoose = onChoose;
    for (const tab of this.#tabs) tab.addEventListener("click", () => this.choose(tab.dataset.value ?? ""));
    list.addEventListener("keydown", (event) => this.#press(event));
    this.#mark(this.value);
  }

  get value(): string {
    return this.#tabs.find((tab) => tab.ariaSelected === "true")?.dataset.value ?? "";
  }

  choose(value: string): void {
    this.#mark(value);
    this.#onChoose(value);
  }

  #mark(value: string): void {
    for (const tab of this.#tabs) {
      tab.ariaSelected = String(tab.dataset.value === value);
      tab.tabIndex = tab.dataset.value === value ? 0 : -1;
    }
  }

  #press(event: KeyboardEvent): void {
    const at = this.#tabs.findIndex((tab) => tab === event.target);
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    const tab = next === undefined ? undefined : this.#tabs.at(next % this.#tabs.length);
    if (!tab) return;
    event.preventDefault();
    tab.focus();
    tab.click();
  }
}
