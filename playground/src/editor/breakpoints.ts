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

const lineNumbersWithDots = StateField.define<number[]>({
  create: () => [],
  update(lines, { changes, effects, newDoc, startState }) {
    // What is typed at the start of a line pushes its breakpoint along with its text.
    const moved = (line: number): number => newDoc.lineAt(changes.mapPos(startState.doc.line(line).from, 1)).number;
    return effects.find((effect) => effect.is(replaceAll))?.value ?? [...new Set(lines.map(moved))];
  },
});

export function breakpointLines(state: EditorState): number[] {
  return state.field(lineNumbersWithDots);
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

function markers({ state }: EditorView): RangeSet<GutterMarker> {
  const dots = breakpointLines(state).map((line) => DOT.range(state.doc.line(line).from));
  return RangeSet.of(dots, true);
}

const domEventHandlers = { mousedown: (view: EditorView, line: BlockInfo) => toggleBreakpoint(view, line.from) };

export const breakpointsAndLineNumbers: Extension = [
  lineNumbersWithDots,
  gutter({ class: "breakpoints", markers, domEventHandlers }),
  lineNumbers({ domEventHandlers }),
  keymap.of([{ key: "F9", run: toggleBreakpoint }]),
];
