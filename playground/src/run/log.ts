// Draws a program's output.

import { byId, counted, element } from "../dom.ts";
import { type Entry, Scrollback } from "../engine/scrollback.ts";

/** While output still pours in, only this much of its end is drawn. */
const LIVE_WEIGHT = 1_000;

export class Log {
  #box = byId("output", HTMLElement);
  #scrollback = new Scrollback();
  /** An entry keeps its element, so that a selection lasts and a screen reader hears it once. */
  #drawn = new Map<Entry, HTMLElement>();
  #isLive = false;
  #isDrawDue = false;

  clear(): void {
    this.#scrollback = new Scrollback();
    this.#drawSoon();
  }

  append(entries: Entry[]): void {
    for (const entry of entries) this.#scrollback.append(entry);
    if (entries.length > 0) this.#drawSoon();
  }

  error(text: string): void {
    this.#scrollback.add("error", text);
    this.#drawSoon();
  }

  setLive(isLive: boolean): void {
    this.#isLive = isLive;
    this.#box.ariaBusy = String(isLive);
    if (!isLive) this.#draw();
  }

  #drawSoon(): void {
    if (this.#isDrawDue) return;
    this.#isDrawDue = true;
    requestAnimationFrame(() => {
      this.#isDrawDue = false;
      this.#draw();
    });
  }

  #draw(): void {
    const box = this.#box;
    const wasAtEnd = box.scrollTop + box.clientHeight >= box.scrollHeight - 8;
    const entries = this.#scrollback.entries(this.#isLive ? LIVE_WEIGHT : Infinity);
    const wanted = new Map(entries.map((entry) => [entry, this.#drawn.get(entry) ?? drawEntry(entry)]));
    for (const [entry, drawn] of this.#drawn) {
      if (!wanted.has(entry)) drawn.remove();
    }
    const newError = [...wanted].find(([entry]) => entry.kind === "error" && !this.#drawn.has(entry))?.[1];
    let next = box.firstChild;
    for (const drawn of wanted.values()) {
      if (drawn === next) next = drawn.nextSibling;
      else box.insertBefore(drawn, next);
    }
    this.#drawn = wanted;
    if (!wasAtEnd) return;
    box.scrollTop = box.scrollHeight;
    // The first line of an error matters most.
    if (newError?.textContent.match(/^(run-time )?error/)) {
      box.scrollTop += Math.min(0, newError.getBoundingClientRect().top - box.getBoundingClientRect().top - 4);
    }
  }
}

function drawEntry(entry: Entry): HTMLElement {
  if (entry.kind === "gap") {
    return element("span", { className: "gap" }, `${counted(entry.characters, "character")} are left out here\n`);
  }
  if (entry.kind === "plot") return drawPlot(entry.text);
  if (entry.kind !== "error" && entry.kind !== "warning") return element("span", { className: entry.kind }, entry.text);
  // A line of the source must not wrap, since the next one points at its columns.
  const parts = entry.text.split(/(^ *\d* \|.*)/m);
  const drawn = parts.map((part, at) => (at % 2 === 1 ? element("span", { className: "excerpt" }, part) : part));
  return element("span", { className: entry.kind }, ...drawn);
}

function drawPlot(svg: string): HTMLElement {
  // A picture in an `img` can run no script and fetch nothing.
  const address = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  // The log must know its height before it is decoded, to scroll past it.
  const [, width, height] = (/width="(\d+)" height="(\d+)"/.exec(svg) ?? []).map(Number);
  const picture = element("img", { src: address, width, height, alt: "A plot that the program has drawn" });
  return element("a", { className: "plot", href: address, download: "plot.svg", title: "Save this plot" }, picture);
}
