// The start and the end of a program's output. The middle of a very long one is dropped, so memory stays bounded.

import type { Piece } from "./protocol.ts";

export type Entry = TextEntry | Gap;

export interface TextEntry {
  kind: Exclude<Piece["kind"], "rewind">;
  text: string;
  /** Roughly the lines that it takes on the page, which is what drawing it costs. */
  weight: number;
}

export interface Gap {
  kind: "gap";
  characters: number;
}

const HEAD_WEIGHT = 2_000;
const TAIL_WEIGHT = 18_000;
const PLOT_WEIGHT = 200;
const LINE_WIDTH = 100;
/** Text is cut into entries of at most this many characters, at the ends of lines where it has them. */
const LONGEST_ENTRY = 2_000;

export class Scrollback {
  #head: TextEntry[] = [];
  /** The characters that are dropped between the two. */
  #dropped = 0;
  #tail: TextEntry[] = [];
  #headWeight = 0;
  #tailWeight = 0;

  add(kind: TextEntry["kind"], text: string): void {
    if (kind === "plot") {
      this.append({ kind, text, weight: PLOT_WEIGHT });
      return;
    }
    for (let start = 0; start < text.length;) {
      const part = firstPart(text.slice(start, start + LONGEST_ENTRY));
      this.append({ kind, text: part, weight: part.split("\n").length - 1 + part.length / LINE_WIDTH });
      start += part.length;
    }
  }

  append(entry: Entry): void {
    if (entry.kind === "gap") {
      this.#shrinkTail(0);
      this.#dropped += entry.characters;
    } else if (this.#headWeight < HEAD_WEIGHT && this.#dropped === 0) {
      this.#head.push(entry);
      this.#headWeight += entry.weight;
    } else {
      this.#tail.push(entry);
      this.#tailWeight += entry.weight;
      this.#shrinkTail(TAIL_WEIGHT);
    }
  }

  /** With at most so much weight from the tail, though always its last entry. */
  entries(tailWeight = Infinity): Entry[] {
    let [first, weight] = [this.#tail.length, 0];
    while (first > 0 && weight < tailWeight) weight += this.#tail[--first]?.weight ?? 0;
    const characters = this.#tail.slice(0, first).reduce((sum, entry) => sum + entry.text.length, this.#dropped);
    const gap: Gap[] = characters > 0 ? [{ kind: "gap", characters }] : [];
    return [...this.#head, ...gap, ...this.#tail.slice(first)];
  }

  #shrinkTail(weight: number): void {
    while (this.#tailWeight > weight) {
      const oldest = this.#tail.shift();
      this.#tailWeight = oldest ? this.#tailWeight - oldest.weight : 0;
      this.#dropped += oldest?.text.length ?? 0;
    }
  }
}

function firstPart(text: string): string {
  if (text.length < LONGEST_ENTRY) return text;
  const lineEnd = text.lastIndexOf("\n") + 1;
  const endsInHalfACharacter = /[\ud800-\udbff]$/.test(text);
  return text.slice(0, lineEnd || text.length - Number(endsInHalfACharacter));
}
