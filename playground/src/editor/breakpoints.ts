// Breakpoints, which move with their lines. A click beside a line, or F9, sets and clears one.

import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { type BlockInfo, type EditorView, GutterMarker, gutter, keymap, lineNumbers } from "@codemirror/view";

import { element } from "../dom.ts";

class Dot extends GutterMarker {
  override toDOM(): HTMLElement {
    return element("span", { className: "breakpoint" });
  }
}

const DOT = new Dot();
const replaceAll = StateEffect.define<number[]>();

const dots = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(set, { changes, effects, newDoc }) {
    const lines = effects.find((effect) => effect.is(replaceAll))?.value;
    if (!lines) return set.map(changes);
    return RangeSet.of(
      lines.map((line) => DOT.range(newDoc.line(line).from)),
      true,
    );
  },
});

export function breakpointLines(state: EditorState): number[] {
  const lines = new Set<number>();
  state.field(dots).between(0, state.doc.length, (from) => {
    lines.add(state.doc.lineAt(from).number);
  });
  return [...lines];
}

export function toggleBreakpoint(view: EditorView, offset = view.state.selection.main.head): boolean {
  const lines = breakpointLines(view.state);
  const line = view.state.doc.lineAt(offset).number;
  view.dispatch({
    effects: replaceAll.of(lines.includes(line) ? lines.filter((it) => it !== line) : [...lines, line]),
  });
  return true;
}

export const clearBreakpoints = replaceAll.of([]);

const domEventHandlers = { mousedown: (view: EditorView, line: BlockInfo) => toggleBreakpoint(view, line.from) };

export const breakpointsAndLineNumbers: Extension = [
  dots,
  gutter({ class: "breakpoints", markers: (view) => view.state.field(dots), domEventHandlers }),
  lineNumbers({ domEventHandlers }),
  keymap.of([{ key: "F9", run: toggleBreakpoint }]),
];
