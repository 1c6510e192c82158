// Draws where a stepped program is: its next quad, its calls and their variables.

import { byId, counted, element, reveal } from "../dom.ts";
import type { Snapshot } from "../engine/protocol.ts";
import { Listing } from "../listing/listing.ts";
import { linesOf, rowsOf } from "../listing/rows.ts";
import { type OnPage, drawVariables } from "./variables.ts";

/** Sema adds this function where a program starts at an ordinary one. */
const MADE_UP_ENTRY = "_start_program";

export class StateView {
  #quad = byId("next-quad", HTMLElement);
  #frames = byId("frames", HTMLElement);
  #listing: Listing;
  /** For each function of the listing, the element of each quad. */
  #quads: Element[][] = [];
  /** In ascending order. */
  linesWithQuads: number[] = [];
  #current: Element | undefined;
  #onPage: OnPage;

  constructor(onPoint: (line: number) => void, onPage: OnPage) {
    this.#listing = new Listing(byId("step-listing", HTMLElement), onPoint);
    this.#onPage = onPage;
    this.clear();
  }

  clear(): void {
    this.#quad.replaceChildren();
    this.#frames.replaceChildren();
    this.#listing.showMessage("Press Start, or any button that goes forwards.", "hint");
  }

  /** The next quad stays in view. */
  follow(line: number): void {
    this.#listing.light(line);
  }

  showQuads(listing: string): void {
    const rows = rowsOf("quads", listing);
    this.linesWithQuads = linesOf(rows);
    this.#quads = [];
    for (const [at, drawn] of this.#listing.show(rows).entries()) {
      if (rows[at]?.style === "heading") this.#quads.push([]);
      else if (/^ +\d/.test(rows[at]?.text ?? "")) this.#quads.at(-1)?.push(drawn);
    }
  }

  /** `status` is the exit status of a program that has ended. */
  show(snapshot: Snapshot, status: number | null): void {
    const { quad, operands } = snapshot;
    this.#current?.removeAttribute("aria-current");
    this.#current = status === 0 ? undefined : this.#quads[quad.function]?.[quad.number];
    this.#current?.setAttribute("aria-current", "step");
    if (this.#current) this.#listing.reveal(this.#current);

    if (status === 0) {
      this.#quad.replaceChildren(element("b", {}, "The program has ended"));
    } else {
      this.#quad.replaceChildren(
        element("b", { className: status === null ? "" : "error" }, status === null ? "Next quad" : "Failed at"),
        element("code", {}, quad.text),
        element("small", {}, operands.map(([name, value]) => `${name} = ${value}`).join(", ")),
      );
    }
    const before = new Set([...this.#frames.querySelectorAll(".array")].map((array) => array.textContent));
    this.#showFrames(snapshot);
    this.#revealWrites(before);
  }

  /** Each grid scrolls to its last write, and the panel to an array that was not like this `before`. */
  #revealWrites(before: Set<string>): void {
    for (const array of this.#frames.querySelectorAll(".array")) {
      const written = array.querySelector(".written")?.getBoundingClientRect();
      if (!written) continue;
      const grid = array.querySelector(".grid");
      if (grid) grid.scrollLeft = written.right - grid.getBoundingClientRect().right + written.width;
      if (!before.has(array.textContent)) reveal(written, this.#frames);
    }
  }

  #showFrames({ frames, depth, globals }: Snapshot): void {
    const calls = frames.map(({ name, line, variables }) =>
      element(
        "li",
        {},
        element("b", {}, name === MADE_UP_ENTRY ? "(start)" : name),
        element("small", {}, ` line ${line}`),
        drawVariables(variables, this.#onPage),
      ),
    );
    if (depth > frames.length) calls.push(element("li", {}, `and ${counted(depth - frames.length, "more call")}`));
    const focused = document.activeElement?.id;
    this.#frames.replaceChildren(element("h2", {}, "Call stack"), element("ol", { ariaLabel: "Call stack" }, ...calls));
    if (globals.length > 0) {
      this.#frames.append(element("h2", {}, "Globals"), drawVariables(globals, this.#onPage));
    }
    // The field that has turned an array's page is a new element now.
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }
}
