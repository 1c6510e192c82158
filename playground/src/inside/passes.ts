// The optimiser's passes, each with what it has changed.

import { diffArrays } from "diff";

import { type Row, codeRows } from "../listing/rows.ts";

export interface Pass {
  name: string;
  /** The quads that it has left. */
  listing: string;
}

/** A comparison that takes longer gives up. */
const DIFF_MILLISECONDS = 500;

/** `trace` is what `--emit passes` writes. */
export function passesOf(trace: string): Pass[] {
  return trace
    .split(/^== /m)
    .slice(1)
    .map((part) => ({ name: part.slice(0, part.indexOf(" ==\n")), listing: part.slice(part.indexOf("\n") + 1) }));
}

/** The rows of `after`, with those of `before` that are gone. */
export function changes(before: Pass, after: Pass): Row[] {
  const [old, current] = [rowsOfPass(before), rowsOfPass(after)];
  // A quad whose number alone has changed is the same quad.
  const bare = (rows: Row[]): string[] => rows.map((row) => row.text.replace(/^ +\d+ {2}/, ""));
  const parts = diffArrays(bare(old), bare(current), { timeout: DIFF_MILLISECONDS });
  if (!parts) return [{ text: "; too much has changed to mark it", lines: [], style: "comment" }, ...current];
  return parts.flatMap(({ added, removed, count }): Row[] => {
    const [gone, kept] = [added ? [] : old.splice(0, count), removed ? [] : current.splice(0, count)];
    if (removed) return gone.filter((row) => row.style !== "comment").map((row) => ({ ...row, style: "removed" }));
    return added ? kept.map((row) => (row.style === "comment" ? row : { ...row, style: "added" })) : kept;
  });
}

function rowsOfPass(pass: Pass): Row[] {
  return codeRows(pass.listing.trimEnd().split("\n"));
}
