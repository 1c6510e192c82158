// The editor, as the rest of the page sees it.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorView, type ViewUpdate, highlightSpecialChars, keymap } from "@codemirror/view";

import { byId } from "../dom.ts";
import type { Client } from "../engine/client.ts";
import type { Source } from "../engine/protocol.ts";
import { Analyser, colours } from "./analysis.ts";
import { assistance } from "./assistance.ts";
import { breakpointLines, breakpointsAndLineNumbers, clearBreakpoints, toggleBreakpoint } from "./breakpoints.ts";
import { LineMark } from "./line-mark.ts";

export interface EditorHost {
  source(): Source;
  onEdit(): void;
  /** The mouse or the cursor has come to a line. */
  onPoint(line: number): void;
  onLanguage(name: string): void;
}

export class Editor {
  #view: EditorView;
  #host: EditorHost;
  #analyser: Analyser;
  #pointed = new LineMark("pointed");
  #current = new LineMark("current");

  constructor(host: EditorHost) {
    this.#host = host;
    this.#analyser = new Analyser(
      () => host.source(),
      (name) => host.onLanguage(name),
    );
    this.#view = new EditorView({
      parent: byId("editor", HTMLElement),
      extensions: [
        EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
        history(),
        EditorView.lineWrapping,
        highlightSpecialChars(),
        breakpointsAndLineNumbers,
        colours,
        assistance(this.engine, () => host.source()),
        this.#pointed.extension,
        this.#current.extension,
        // Tab is left to move the focus, and Ctrl+Enter to run the program.
        keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
        keymap.of([...searchKeymap, ...lintKeymap]),
        EditorView.updateListener.of((update) => this.#onUpdate(update)),
        // The page takes a dropped file, which the editor would paste.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      ],
    });
    this.#view.scrollDOM.addEventListener("mousemove", (event) => {
      const block = this.#view.lineBlockAtHeight(event.clientY - this.#view.documentTop);
      host.onPoint(this.#view.state.doc.lineAt(block.from).number);
    });
  }

  get engine(): Client {
    return this.#analyser.engine;
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** The user can undo it. */
  replace(text: string): void {
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert: text },
      effects: clearBreakpoints,
      annotations: isolateHistory.of("full"),
    });
  }

  analyse(): void {
    void this.#analyser.refresh(this.#view);
  }

  markPointed(line: number | null): void {
    this.#pointed.put(this.#view, line);
  }

  markCurrent(line: number | null): void {
    this.#current.put(this.#view, line);
  }

  breakpoints(): number[] {
    return breakpointLines(this.#view.state);
  }

  toggleBreakpointAtCursor(): void {
    toggleBreakpoint(this.#view);
  }

  #onUpdate({ docChanged, selectionSet, state }: ViewUpdate): void {
    if (docChanged) this.#host.onEdit();
    else if (selectionSet) this.#host.onPoint(state.doc.lineAt(state.selection.main.head).number);
  }
}
