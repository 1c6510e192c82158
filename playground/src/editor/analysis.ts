// Colours and errors as the user types, from the analysis that the language server uses too.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

import { complaint } from "../engine/channel.ts";
import { Client } from "../engine/client.ts";
import type { Analysis, Problem, Source } from "../engine/protocol.ts";

const recolour = StateEffect.define<DecorationSet>();

/** Until the next analysis, the colours move with the text. */
export const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (set, { changes, effects }) => effects.find((effect) => effect.is(recolour))?.value ?? set.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class Analyser {
  readonly engine = new Client("engine");
  #source: () => Source;
  #onLanguage: (name: string) => void;
  #isBusy = false;
  #isStale = false;

  constructor(source: () => Source, onLanguage: (name: string) => void) {
    this.#source = source;
    this.#onLanguage = onLanguage;
  }

  /** Edits that come while the worker is busy are analysed together. */
  async refresh(view: EditorView): Promise<void> {
    this.#isStale = true;
    if (this.#isBusy) return;
    this.#isBusy = true;
    while (this.#isStale) {
      this.#isStale = false;
      const text = view.state.doc;
      const analysis = await this.engine.ask("analyse", { source: this.#source() }).catch(failedAnalysis);
      if (text === view.state.doc) this.#show(view, analysis);
    }
    this.#isBusy = false;
  }

  #show(view: EditorView, { highlights, problems, language }: Analysis): void {
    const marks = highlights.map(([[from, to], kind]) => Decoration.mark({ class: `is-${kind}` }).range(from, to));
    const diagnostics = problems.map((problem) => toDiagnostic(problem, view.state.doc));
    view.dispatch(setDiagnostics(view.state, diagnostics), { effects: recolour.of(Decoration.set(marks)) });
    this.#onLanguage(language);
  }
}

function failedAnalysis(error: unknown): Analysis {
  const problem: Problem = { range: [0, 0], severity: "error", message: complaint(error) ?? "", fix: null };
  return { language: "", highlights: [], problems: [problem] };
}

function toDiagnostic({ range: [from, to], severity, message, fix }: Problem, text: Text): Diagnostic {
  if (!fix) return { from, to, severity, message };
  const changes = fix.edits.map(({ range: [from, to], text }) => ({ from, to, insert: text }));
  const apply = (view: EditorView): void => {
    if (view.state.doc === text) view.dispatch({ changes });
  };
  return { from, to, severity, message, actions: [{ name: fix.title, apply }] };
}
