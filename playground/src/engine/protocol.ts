// What the page asks of the WebAssembly modules, and what they reply. The other side is in `wasm/src/bin/`.

export interface Source {
  name: string;
  text: string;
  /** Null to detect it. */
  language: string | null;
}

/** In UTF-16 units, as CodeMirror counts. */
export type Range = [from: number, to: number];

/** Both count from 0. */
export interface Position {
  line: number;
  column: number;
}

export interface Problem {
  range: Range;
  severity: "error" | "warning";
  message: string;
  fix: { title: string; edits: { range: Range; text: string }[] } | null;
}

export interface Analysis {
  language: string;
  highlights: [Range, string][];
  problems: Problem[];
}

export interface Completion {
  text: string;
  kind: string;
  replaces: Range;
  detail: string | null;
  summary: string | null;
}

export type TextOrErrors = { text: string } | { errors: string };

export type Stage = "tokens" | "ast" | "names" | "quads" | "cfg" | "passes" | "loops";
export type MachineStage = "clif" | "asm";

export type Progress = { state: "running" | "paused" | "asking" } | { state: "ended"; status: number };

export interface Move {
  back: boolean;
  to: "quad" | "line" | "breakpoint";
  breakpoints: number[];
}

export interface Cell {
  /** Null while it is unassigned. */
  value: string | null;
  written: boolean;
}

export type RowAndColumn = [row: number, column: number];

/** A window on an array. The last dimension makes the columns, and all others the rows. */
export interface Grid {
  key: string;
  dimensions: number[];
  size: RowAndColumn;
  window: RowAndColumn;
  corner: RowAndColumn;
  rows: Cell[][];
}

export type Variable = { name: string; type: string } & ({ cell: Cell } | { grid: Grid });

export interface Snapshot {
  steps: number;
  line: number;
  quad: { function: number; number: number; text: string };
  operands: [name: string, value: string][];
  depth: number;
  /** The innermost few. */
  frames: { name: string; line: number; variables: Variable[] }[];
  globals: Variable[];
}

/** For each kind of request: its fields, and its reply. Only `codegen` answers `generate`, and `engine` the rest. */
export interface Requests {
  analyse: [{ source: Source }, Analysis];
  hover: [{ source: Source; position: Position }, { range: Range; code: string | null; prose: string | null } | null];
  complete: [{ source: Source; position: Position }, Completion[]];
  format: [{ source: Source; to: string | null }, TextOrErrors];
  decode: [{ name: string }, { text: string; language: string | null } | { errors: string }];
  list: [{ source: Source; stage: Stage; optimise: boolean }, TextOrErrors];
  generate: [{ source: Source; stage: MachineStage; optimise: boolean; processor: string }, TextOrErrors];
  addFile: [{ name: string }, null];
  start: [{ source: Source; typed: boolean; stepping: boolean }, boolean];
  type: [{ line: string | null }, null];
  move: [{ how: Move }, null];
  resume: [{ milliseconds: number }, Progress];
  look: [{ corners: Record<string, RowAndColumn> }, Snapshot];
}

export type Kind = keyof Requests;
export type Fields<K extends Kind> = Requests[K][0];
export type Reply<K extends Kind> = Requests[K][1];

/** In the order of their numbers. */
export const PIECE_KINDS = ["output", "error", "warning", "note", "echo", "plot", "rewind"] as const;

/** What a running program adds to the log. */
export interface Piece {
  kind: (typeof PIECE_KINDS)[number];
  text: string;
}
