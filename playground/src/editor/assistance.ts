// What the editor asks about one place: the meaning of what is there, and what could be typed there.

import { type CompletionContext, type CompletionResult, autocompletion } from "@codemirror/autocomplete";
import type { Extension, Text } from "@codemirror/state";
import { type EditorView, type Tooltip, hoverTooltip } from "@codemirror/view";

import { element } from "../dom.ts";
import type { Client } from "../engine/client.ts";
import type { Position, Source } from "../engine/protocol.ts";

export function assistance(engine: Client, source: () => Source): Extension {
  async function hover(view: EditorView, offset: number, side: number): Promise<Tooltip | null> {
    const position = positionOf(view.state.doc, Math.max(0, side < 0 ? offset - 1 : offset));
    // The analysis reports a failure of the engine.
    const found = await engine.ask("hover", { source: source(), position }).catch(() => null);
    if (!found) return null;
    const dom = element("div", { className: "hover" });
    if (found.code) dom.append(element("code", {}, found.code));
    if (found.prose) dom.append(prose(found.prose));
    return { pos: found.range[0], end: found.range[1], above: true, create: () => ({ dom }) };
  }

  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(/\w/)) return null;
    const position = positionOf(context.state.doc, context.pos);
    const all = await engine.ask("complete", { source: source(), position }).catch(() => []);
    // CodeMirror wants one start for all. Where a goose phrase is begun, that starts before the last word.
    const from = all.reduce((start, { replaces }) => Math.min(start, replaces[0]), context.pos);
    const options = all
      .filter(({ replaces }) => replaces[0] === from)
      .map(({ text, kind, detail, summary }) => ({
        label: text,
        type: kind === "word" ? "text" : kind,
        detail: detail?.replace(new RegExp(`^${text.replace(/\W/g, "\\$&")}:?`), ""),
        info: summary ? () => prose(summary) : undefined,
      }));
    return { from, options };
  }

  return [hoverTooltip(hover, { hideOnChange: true }), autocompletion({ override: [complete] })];
}

function positionOf(text: Text, offset: number): Position {
  const line = text.lineAt(offset);
  return { line: line.number - 1, column: offset - line.from };
}

/** One line of Markdown, whose only marks are the backquotes around code. */
function prose(text: string): HTMLElement {
  return element("p", {}, ...text.split("`").map((part, at) => (at % 2 === 1 ? element("code", {}, part) : part)));
}
