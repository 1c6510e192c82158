// The page's handle on a module in a worker of its own.

import codegenAddress from "../../generated/codegen.wasm.gzip?url";
import engineAddress from "../../generated/engine.wasm.gzip?url";
import { Channel } from "./channel.ts";
import { Crash } from "./instance.ts";
import type { Fields, Kind, Reply } from "./protocol.ts";
import type { Answer, Question } from "./worker.ts";

const ADDRESSES = { engine: engineAddress, codegen: codegenAddress };
type ModuleName = keyof typeof ADDRESSES;

/** Each module is fetched and compiled once, when it is first needed. */
const modules = new Map<ModuleName, Promise<WebAssembly.Module>>();

function moduleNamed(name: ModuleName): Promise<WebAssembly.Module> {
  const loading =
    modules.get(name) ??
    load(ADDRESSES[name]).catch((error: unknown) => {
      modules.delete(name);
      throw new Crash(`cannot load the compiler (${String(error)}): check the connection, and try again`);
    });
  modules.set(name, loading);
  return loading;
}

async function load(address: string): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`status ${response.status}`);
  const unpacked = (await response.blob()).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

export class Client {
  #name: ModuleName;
  #onPrinted: ((answer: Answer) => void) | undefined;
  #channel = new Channel<Promise<Question>, Answer>(
    () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
  );

  constructor(name: ModuleName, onPrinted?: (answer: Answer) => void) {
    this.#name = name;
    this.#onPrinted = onPrinted;
  }

  /** Throws `Crash` if the module cannot answer, and `Cancelled` after `reset`. */
  async ask<K extends Kind>(kind: K, fields: Fields<K>, attachment?: Uint8Array): Promise<Reply<K>> {
    const question = moduleNamed(this.#name).then((module) => ({ module, kind, fields, attachment }));
    const answer = await this.#channel.ask(question);
    this.#onPrinted?.(answer);
    if ("crash" in answer.outcome) throw new Crash(answer.outcome.crash);
    return answer.outcome.reply as Reply<K>;
  }

  /** Starts the worker and the module ahead of the next request, which will report any failure. */
  warmUp(): void {
    this.ask("analyse", { source: { name: "", text: "", language: null } }).catch(() => undefined);
  }

  /** Ends whatever the module does, and frees its memory. */
  reset(): void {
    this.#channel.reset();
  }

  /** Ends only what the module is doing right now. */
  interrupt(): void {
    this.#channel.interrupt();
  }
}
