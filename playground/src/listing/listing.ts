// A box of rows that belong to source lines. The mouse, a tap or the arrow keys point at one.

import { counted, element, reveal } from "../dom.ts";
import { type Row, linesOf } from "./rows.ts";

/** More would make the page slow to draw. */
const MOST_ROWS = 20_000;

export interface DrawnRow {
  element: Element;
  lines: number[];
}

export class Listing {
  #box: HTMLElement;
  #rows: DrawnRow[] = [];
  #lit: DrawnRow[] = [];
  #litLine: number | null = null;
  #onPoint: (line: number) => void;

  constructor(box: HTMLElement, onPoint: (line: number) => void) {
    this.#box = box;
    this.#onPoint = onPoint;
    for (const type of ["mousemove", "click"]) {
      box.addEventListener(type, ({ target }) => {
        const row = target instanceof Element ? target.closest<HTMLElement>("[data-line]") : null;
        if (row) this.#point(Number(row.dataset.line));
      });
    }
    box.addEventListener("keydown", (event) => this.#press(event));
  }

  /** Gives the element of each row that it draws. */
  show(rows: Row[]): Element[] {
    const drawn = rows.slice(0, MOST_ROWS).map((row) => ({ element: drawRow(row), lines: row.lines }));
    const content = element("div", { className: "rows" });
    for (const row of drawn) content.append(row.element);
    if (rows.length > MOST_ROWS) {
      content.append(element("div", { className: "gap" }, `${counted(rows.length - MOST_ROWS, "more row")} left out`));
    }
    this.showDrawn(content, drawn);
    return drawn.map((row) => row.element);
  }

  showDrawn(content: Element, rows: DrawnRow[]): void {
    for (const { element, lines } of rows) {
      if (lines.length > 0) element.setAttribute("data-line", String(lines[0]));
    }
    this.#box.replaceChildren(content);
    this.#box.scrollLeft = 0;
    this.#rows = rows;
    this.light(this.#litLine);
  }

  showMessage(text: string, className: "error" | "hint"): void {
    this.showDrawn(element("pre", { className }, text), []);
  }

  /** Lights the rows of a source line, and brings the first into view. */
  follow(line: number): void {
    if (line === this.#litLine) return;
    this.light(line);
    if (this.#lit[0]) this.reveal(this.#lit[0].element);
  }

  reveal(row: Element): void {
    reveal(row.getBoundingClientRect(), this.#box);
  }

  #point(line: number): void {
    this.light(line);
    this.#onPoint(line);
  }

  light(line: number | null): void {
    for (const row of this.#lit) row.element.classList.remove("pointed");
    this.#litLine = line;
    this.#lit = this.#rows.filter((row) => line !== null && row.lines.includes(line));
    for (const row of this.#lit) row.element.classList.add("pointed");
  }

  /** The arrows go from one source line to the next. */
  #press(event: KeyboardEvent): void {
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!direction) return;
    const lines = direction > 0 ? linesOf(this.#rows) : linesOf(this.#rows).reverse();
    const next = lines.find((line) => direction * (line - (this.#litLine ?? 0)) > 0);
    if (next === undefined) return;
    event.preventDefault();
    this.follow(next);
    this.#onPoint(next);
  }
}

function drawRow({ text, style }: Row): HTMLElement {
  const row = element("div", { className: `row ${style ?? ""}` });
  if (style === "heading" || style === "comment") {
    row.append(text);
    return row;
  }
  // Checks and jumps are what a reader looks for. A string is matched so that its words are not.
  const parts = text.split(/("(?:[^"\\]|\\.)*"|\bcheck(?: overflow| assigned)?\b|\b(?:L|block)\d+\b|\.at_\w+)/);
  const kindOf = (part: string): string => ({ '"': "is-text", c: "is-keyword" })[part.charAt(0)] ?? "is-function";
  row.append(...parts.map((part, at) => (at % 2 === 1 ? element("span", { className: kindOf(part) }, part) : part)));
  return row;
}
