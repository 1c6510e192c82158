// The flow graph as a picture, whose quads belong to source lines as those of a listing do.

import { Channel } from "../engine/channel.ts";
import { Crash } from "../engine/instance.ts";
import type { Layout } from "./graph-worker.ts";
import type { DrawnRow } from "../listing/listing.ts";
import { codeRows } from "../listing/rows.ts";

/** Graphviz measures in points, and sets text larger than the page does. */
const PIXELS_PER_POINT = 0.92;

/** A graph is not shrunk further to fit, or it could not be read. */
const SMALLEST_SCALE = 0.7;

export class Graph {
  #channel = new Channel<string, Layout>(
    () => new Worker(new URL("./graph-worker.ts", import.meta.url), { type: "module" }),
  );

  interrupt(): void {
    this.#channel.interrupt();
  }

  /** `dot` is what `--emit cfg` writes. */
  async draw(dot: string): Promise<{ picture: Element; rows: DrawnRow[] }> {
    const layout = await this.#channel.ask(narrowed(dot));
    if ("crash" in layout) {
      this.#channel.reset();
      throw new Crash(layout.crash);
    }
    const picture = new DOMParser().parseFromString(layout.svg, "image/svg+xml").querySelector("svg");
    if (!picture) throw new Crash("cannot draw the graph");
    // These would show Graphviz's own names of the blocks as tooltips.
    for (const title of picture.querySelectorAll("title")) title.remove();
    const width = picture.viewBox.baseVal.width * PIXELS_PER_POINT;
    picture.setAttribute("width", String(width));
    picture.style.minWidth = `${width * SMALLEST_SCALE}px`;
    picture.removeAttribute("height");
    picture.classList.add("graph");
    return { picture, rows: [...picture.querySelectorAll(".node")].flatMap(rowsOfBlock) };
  }
}

/** With less indentation, and in a font whose widths Graphviz knows without the font itself. */
function narrowed(dot: string): string {
  return dot.replace("fontname=monospace", "fontname=Courier").replaceAll(/\\l {3,8}/g, "\\l ");
}

function rowsOfBlock(block: Element): DrawnRow[] {
  const texts = [...block.querySelectorAll("text")];
  // Graphviz keeps a run of spaces by making them unbreakable.
  const rows = codeRows(texts.map((text) => text.textContent.replaceAll("\u00a0", " ")));
  return texts.map((element, at) => {
    element.classList.toggle("comment", rows[at]?.style === "comment");
    return { element, lines: rows[at]?.lines ?? [] };
  });
}
