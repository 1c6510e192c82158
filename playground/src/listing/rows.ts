// Finds the source line of each row of a listing, from what the listing itself tells its reader.

import type { MachineStage, Stage } from "../engine/protocol.ts";

export interface Row {
  text: string;
  /** The source lines that it is about. */
  lines: number[];
  style?: "heading" | "comment" | "added" | "removed";
}

export function rowsOf(stage: Stage | MachineStage, listing: string): Row[] {
  const texts = listing.trimEnd().split("\n");
  switch (stage) {
    case "tokens":
      return texts.map((text) => ({ text, lines: numbers(text, /^(\d+):/g) }));
    case "names":
      return texts.map((text) => ({ text, lines: numbers(text, / (\d+):\d+/g), style: headingIf(/^\S/.test(text)) }));
    case "ast":
      return carried(texts, /\(line (\d+)\)$/g);
    case "loops":
      return carried(texts, /^\S+?:(\d+):\d+: /g).map((row) => ({ ...row, style: headingIf(/^\S/.test(row.text)) }));
    default:
      return codeRows(texts);
  }
}

/** Quads, Cranelift IR and assembly stand under comments such as `; 7: read(n);`. */
export function codeRows(texts: string[]): Row[] {
  let lines: number[] = [];
  return texts.map((text): Row => {
    // A comment with a bracket names a quad of the same line.
    if (/^\s+; [^[]/.test(text)) lines = numbers(text, /^\s+; (\d+): /g);
    if (/^(function|task|;) /.test(text)) {
      lines = [];
      return { text, lines, style: "heading" };
    }
    const isLabel = !/^\s/.test(text);
    return { text, lines: isLabel ? [] : lines, style: /^\s+;/.test(text) ? "comment" : undefined };
  });
}

/** The source lines that have rows, in ascending order. */
export function linesOf(rows: { lines: number[] }[]): number[] {
  return [...new Set(rows.flatMap((row) => row.lines))].sort((a, b) => a - b);
}

/** A row that names no line has that of the row before it. */
function carried(texts: string[], pattern: RegExp): Row[] {
  let lines: number[] = [];
  return texts.map((text) => {
    const named = numbers(text, pattern);
    if (named.length > 0) lines = named;
    return { text, lines };
  });
}

function numbers(text: string, pattern: RegExp): number[] {
  return [...text.matchAll(pattern)].map(([, digits]) => Number(digits));
}

function headingIf(isHeading: boolean): Row["style"] {
  return isHeading ? "heading" : undefined;
}
