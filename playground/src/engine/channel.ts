// Questions to a worker that answers each in turn. The worker starts with the first.

import { Crash } from "./instance.ts";

/** Nobody waits for the answer any more. */
export class Cancelled extends Error {}

interface Waiting<Answer> {
  resolve(answer: Answer): void;
  reject(reason: unknown): void;
}

export class Channel<Question, Answer> {
  #start: () => Worker;
  #worker: Worker | undefined;
  #waiting: Waiting<Answer>[] = [];

  constructor(start: () => Worker) {
    this.#start = start;
  }

  /** The question may be a promise, which then can be cancelled too. Such promises must settle in their order. */
  ask(question: Question): Promise<Answer> {
    const worker = (this.#worker ??= this.#newWorker());
    Promise.resolve(question).then(
      (ready) => worker.postMessage(ready),
      (error: unknown) => this.#end(worker, error),
    );
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  reset(): void {
    this.#end(this.#worker, new Cancelled());
  }

  interrupt(): void {
    if (this.#waiting.length > 0) this.reset();
  }

  #newWorker(): Worker {
    const worker = this.#start();
    worker.addEventListener("message", ({ data }: MessageEvent<Answer>) => {
      if (worker === this.#worker) this.#waiting.shift()?.resolve(data);
    });
    worker.addEventListener("error", () => {
      this.#end(worker, new Crash("a part of the page has failed to load: check the connection, and try again"));
    });
    return worker;
  }

  #end(worker: Worker | undefined, reason: unknown): void {
    if (worker !== this.#worker) return;
    worker?.terminate();
    this.#worker = undefined;
    for (const waiting of this.#waiting.splice(0)) waiting.reject(reason);
  }
}

/** What to tell the user of a failed request. There is nothing to tell of a cancelled one. */
export function complaint(error: unknown): string | null {
  if (error instanceof Cancelled) return null;
  return `error: ${error instanceof Error ? error.message : String(error)}`;
}
