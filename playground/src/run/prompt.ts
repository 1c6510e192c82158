// The line in which the user answers a program that reads.

import { byId, onClick } from "../dom.ts";
import { Cancelled } from "../engine/channel.ts";

export class Prompt {
  #form = byId("prompt", HTMLFormElement);
  #field = byId("prompt-line", HTMLInputElement);
  #waiting: { resolve(line: string | null): void; reject(reason: Error): void } | undefined;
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

  /** Gives null if the user ends the input. */
  ask(): Promise<string | null> {
    if (this.#form.hidden) this.#earlierFocus = document.activeElement;
    this.#form.hidden = false;
    this.#field.focus();
    return new Promise((resolve, reject) => (this.#waiting = { resolve, reject }));
  }

  /** It stays open between two questions, so that no key is lost. */
  close(): void {
    const hasFocus = this.#form.contains(document.activeElement);
    this.#form.hidden = true;
    this.#field.value = "";
    if (hasFocus && this.#earlierFocus instanceof HTMLElement) this.#earlierFocus.focus();
    this.#waiting?.reject(new Cancelled());
    this.#waiting = undefined;
  }

  #answer(line: string | null): void {
    if (!this.#waiting) return;
    this.#field.value = "";
    this.#waiting.resolve(line);
    this.#waiting = undefined;
  }
}
