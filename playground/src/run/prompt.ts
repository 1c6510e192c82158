// The line in which the user answers a program that reads.

import { byId, onClick } from "../dom.ts";
import { Cancelled } from "../engine/channel.ts";

/** Null ends the input. */
export type Line = string | null;

export class Prompt {
  #form = byId("prompt", HTMLFormElement);
  #field = byId("prompt-line", HTMLInputElement);
  /** What the user has typed before the program has asked for it. */
  #typed: Line[] = [];
  #waiting: { wake(): void; reject(reason: Error): void } | undefined;
  /** What had the keyboard's focus before the prompt took it. */
  #earlierFocus: Element | null = null;

  constructor() {
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#answer(this.#field.value);
    });
    onClick("prompt-end", () => this.#answer(null));
    // The field itself would join the lines of a pasted matrix into one.
    this.#field.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      if (!text.trimEnd().includes("\n")) return;
      event.preventDefault();
      this.#answer(this.#field.value + text.trimEnd());
    });
  }

  /** Gives undefined after `stopWaiting`. The prompt stays open afterwards, so that the user can type ahead. */
  async ask(): Promise<Line | undefined> {
    if (this.#typed.length === 0) {
      if (this.#form.hidden) this.#earlierFocus = document.activeElement;
      this.#form.hidden = false;
      this.#field.focus();
      await new Promise<void>((wake, reject) => (this.#waiting = { wake, reject }));
    }
    return this.#typed.shift();
  }

  stopWaiting(): void {
    this.#waiting?.wake();
  }

  close(): void {
    const hasFocus = this.#form.contains(document.activeElement);
    this.#form.hidden = true;
    // In the editor or on Run, keys that were meant for the program would do harm.
    const stepButton = this.#earlierFocus?.closest<HTMLElement>("[data-to]");
    if (hasFocus) (stepButton ?? byId("output", HTMLElement)).focus();
  }

  /** At the end of a session. */
  reset(): void {
    this.close();
    this.#field.value = "";
    this.#typed = [];
    this.#waiting?.reject(new Cancelled());
  }

  #answer(line: Line): void {
    this.#field.value = "";
    this.#typed.push(line);
    this.#waiting?.wake();
  }
}
