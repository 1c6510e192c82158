// Lays out a flow graph with Graphviz, which may take long for a large one.

import { instance } from "@viz-js/viz";

export type Layout = { svg: string } | { crash: string };

const graphviz = instance();

/** Functions stand one under the other. */
const OPTIONS = {
  format: "svg",
  graphAttributes: { packmode: "array_uil1", pack: "16", fontname: "Courier", labeljust: "l", ranksep: "0.3" },
  edgeAttributes: { fontname: "Courier" },
};

addEventListener("message", ({ data: dot }: MessageEvent<string>) => {
  void graphviz
    .then((it): Layout => ({ svg: it.renderString(dot, OPTIONS) }))
    .catch((error: unknown): Layout => ({ crash: `cannot draw the graph: ${String(error)}` }))
    .then((layout) => postMessage(layout));
});
