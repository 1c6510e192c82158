// Answers requests off the page's thread, so that no program can freeze the page.

import { Scrollback, type Entry } from "./scrollback.ts";
import { Instance } from "./instance.ts";
import type { Fields, Kind } from "./protocol.ts";

export interface Question {
  module: WebAssembly.Module;
  kind: Kind;
  fields: Fields<Kind>;
  attachment: Uint8Array | undefined;
}

export interface Answer {
  outcome: { reply: unknown } | { crash: string };
  /** What the program has printed meanwhile. */
  entries: Entry[];
  isRewound: boolean;
}

let instance: Instance | undefined;
let printed = new Scrollback();
let isRewound = false;

addEventListener("message", ({ data: question }: MessageEvent<Question>) => {
  const outcome = answer(question);
  postMessage({ outcome, entries: printed.entries(), isRewound } satisfies Answer);
  printed = new Scrollback();
  isRewound = false;
});

function answer({ module, kind, fields, attachment }: Question): Answer["outcome"] {
  try {
    instance ??= new Instance(module, ({ kind, text }) => {
      if (kind === "rewind") {
        printed = new Scrollback();
        isRewound = true;
      } else {
        printed.add(kind, text);
      }
    });
    return { reply: instance.ask(kind, fields, attachment) };
  } catch (error) {
    instance = undefined;
    return { crash: error instanceof Error ? error.message : String(error) };
  }
}
