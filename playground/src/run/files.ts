// The data files that a program may read. They stay in the tab's memory.

import { byId, element } from "../dom.ts";
import { EXAMPLE_DATA } from "../examples.ts";
import { notify } from "../notice.ts";

/** A table takes some times its file's size, and a program has at most two gigabytes. */
const LARGEST_BYTES = 256 << 20;

export class DataFiles {
  #list = byId("files", HTMLElement);
  #added = new Map<string, Uint8Array>();

  all(): Map<string, Uint8Array> {
    return new Map([...EXAMPLE_DATA, ...this.#added]);
  }

  async add(file: File): Promise<void> {
    if (file.size > LARGEST_BYTES) {
      notify("trouble", `${file.name} is too large for the playground: the limit is ${LARGEST_BYTES >> 20} MiB.`);
      return;
    }
    // macOS stores an accent apart from its letter, where a keyboard gives both as one.
    this.#added.set(file.name.normalize(), new Uint8Array(await file.arrayBuffer()));
    this.#draw();
  }

  #draw(): void {
    const items = [...this.#added.keys()].map((name) => {
      const remove = element("button", { ariaLabel: `Remove ${name}` }, "×");
      remove.addEventListener("click", () => {
        this.#added.delete(name);
        this.#draw();
      });
      return element("li", {}, name, remove);
    });
    this.#list.replaceChildren(...items);
  }
}
