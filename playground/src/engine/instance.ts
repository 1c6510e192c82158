// One instance of a WebAssembly module. The other side of this edge is `wasm/src/bridge.rs`.

import { type Fields, type Kind, PIECE_KINDS, type Piece, type Reply } from "./protocol.ts";

/** The module has stopped in the middle of a request, and cannot answer another. */
export class Crash extends Error {}

interface Exports {
  memory: WebAssembly.Memory;
  answer(jsonLength: number, attachmentLength: number): void;
}

const NO_BYTES = new Uint8Array();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class Instance {
  #exports: Exports;
  #request: { json: Uint8Array; attachment: Uint8Array } = { json: NO_BYTES, attachment: NO_BYTES };
  #reply = "";

  constructor(module: WebAssembly.Module, onPiece: (piece: Piece) => void) {
    const page = {
      take_request: (json: number, attachment: number) => {
        this.#bytes(json, this.#request.json.length).set(this.#request.json);
        this.#bytes(attachment, this.#request.attachment.length).set(this.#request.attachment);
      },
      give_reply: (address: number, length: number) => {
        this.#reply = this.#text(address, length);
      },
      give_piece: (kind: number, address: number, length: number) => {
        onPiece({ kind: PIECE_KINDS[kind] ?? "error", text: this.#text(address, length) });
      },
      give_up: (address: number, length: number) => {
        throw new Crash(this.#text(address, length));
      },
      now: () => performance.now(),
    };
    this.#exports = new WebAssembly.Instance(module, { ...idleImports(module), page }).exports as unknown as Exports;
  }

  ask<K extends Kind>(kind: K, fields: Fields<K>, attachment: Uint8Array = NO_BYTES): Reply<K> {
    // Rust's strings cannot hold half of a surrogate pair.
    const wellFormed = (_: string, value: unknown): unknown =>
      typeof value === "string" ? value.toWellFormed() : value;
    const json = new TextEncoder().encode(JSON.stringify({ kind, ...fields }, wellFormed));
    this.#request = { json, attachment };
    try {
      this.#exports.answer(json.length, attachment.length);
    } catch (error) {
      throw error instanceof Crash ? error : new Crash(explain(error));
    }
    return JSON.parse(this.#reply) as Reply<K>;
  }

  /** WebAssembly hands over its unsigned numbers as signed ones. */
  #bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.#exports.memory.buffer, address >>> 0, length >>> 0);
  }

  #text(address: number, length: number): string {
    return decoder.decode(this.#bytes(address, length));
  }
}

/** The plotting library imports a way to measure text in a page. It does so only for a right-hand axis, and we draw none. */
function idleImports(module: WebAssembly.Module): WebAssembly.Imports {
  const imports: WebAssembly.Imports = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    (imports[group] ??= {})[name] = () => {
      throw new Error(`${name} is called`);
    };
  }
  return imports;
}

/** The compiler recurses over a program's nesting, on a stack that the browser keeps small. */
function explain(error: unknown): string {
  return /call stack|too much recursion/i.test(String(error))
    ? "the program is nested too deeply for this browser: move the inner part into a variable or a function of its own"
    : `this is a bug in honkc: ${String(error)}`;
}
