// A line of the editor that stands out: the one that is pointed at, or the one that runs next.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

import { reveal } from "../dom.ts";

export class LineMark {
  #move = StateEffect.define<number | null>();
  readonly extension: StateField<DecorationSet>;

  constructor(className: string) {
    const decoration = Decoration.line({ class: className });
    this.extension = StateField.define({
      create: () => Decoration.none,
      update: (marks, { docChanged, effects, newDoc }) => {
        const line = effects.find((effect) => effect.is(this.#move))?.value;
        if (line === undefined) return docChanged ? Decoration.none : marks;
        if (line === null || line > newDoc.lines) return Decoration.none;
        return Decoration.set(decoration.range(newDoc.line(line).from));
      },
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  /** Scrolls the editor to the line, but never the page. */
  put(view: EditorView, line: number | null): void {
    view.dispatch({ effects: this.#move.of(line) });
    if (line === null || line > view.state.doc.lines) return;
    const { top, bottom } = view.lineBlockAt(view.state.doc.line(line).from);
    reveal({ top: view.documentTop + top, bottom: view.documentTop + bottom }, view.scrollDOM);
  }
}
