// Runs one program at a time, whole or in steps, and shows its output and its state.

import { byId, onClick, setUsable } from "../dom.ts";
import { complaint } from "../engine/channel.ts";
import { Client } from "../engine/client.ts";
import type { Progress, Source } from "../engine/protocol.ts";
import { Log } from "./log.ts";
import { Prompt } from "./prompt.ts";

/** How long the worker runs before it hands over the output. It waits for the page, which so is never flooded. */
const SLICE_MILLISECONDS = 30;

export interface Job {
  source: Source;
  /** If it is empty, the program asks for each line. */
  input: string;
  files: Map<string, Uint8Array>;
}

interface Watcher {
  /** Is asked between two slices. */
  shouldPause(): boolean;
  beforeAsking(): unknown;
}

export class Runner {
  #log = new Log();
  #prompt = new Prompt();
  #status = byId("status", HTMLElement);
  #stopButton = onClick("stop", () => this.stop());
  /** There is one while a session lasts. It is told when that is over, for whatever reason. */
  #onEnd: (() => void) | undefined;

  engine = new Client("engine", ({ entries, isRewound }) => {
    if (isRewound) this.#log.clear();
    this.#log.append(entries);
  });

  async run(job: Job): Promise<void> {
    await this.attempt(async () => {
      if (!(await this.start(job, false))) return;
      const started = performance.now();
      let questions = 0;
      const progress = await this.proceed({ shouldPause: () => false, beforeAsking: () => questions++ });
      const time = questions === 0 ? ` in ${((performance.now() - started) / 1000).toFixed(2)} s` : "";
      const isSound = progress.state === "ended" && progress.status === 0;
      this.#end(isSound ? `Finished${time}` : "Ended with a run-time error");
    });
  }

  stop(): void {
    if (this.#onEnd) this.#end("Stopped");
  }

  /** For another program, to which the output does not belong. */
  clear(): void {
    this.#end("");
    this.#log.clear();
  }

  /** Ends the session with a message if a request in `work` fails. */
  async attempt(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      const message = complaint(error);
      if (message === null) return;
      this.#log.error(`${message}\n`);
      this.#end("Ended with an error");
    }
  }

  /** Ends any earlier session. Gives false if the program does not compile. */
  async start({ source, input, files }: Job, stepping: boolean, onEnd = (): void => undefined): Promise<boolean> {
    this.clear();
    this.#onEnd = onEnd;
    setUsable(this.#stopButton, true);
    this.say("Compiling…");
    for (const [name, bytes] of files) await this.engine.ask("addFile", { name }, bytes);
    const typed = input === "";
    const hasStarted = await this.engine.ask("start", { source, typed, stepping }, new TextEncoder().encode(input));
    if (!hasStarted) this.#end("The program has errors");
    return hasStarted;
  }

  /** Until the program ends or pauses, or the watcher or `stopWaiting` interrupts it. */
  async proceed(watcher: Watcher): Promise<Progress> {
    let progress = await this.#resume();
    while ((progress.state === "running" || progress.state === "asking") && !watcher.shouldPause()) {
      this.#log.setLive(progress.state === "running");
      if (progress.state === "asking") {
        await watcher.beforeAsking();
        this.say("Waiting for input");
        const line = await this.#prompt.ask();
        if (line === undefined) break;
        await this.engine.ask("type", { line });
      } else {
        this.say("Running…");
      }
      progress = await this.#resume();
    }
    this.#log.setLive(false);
    this.#prompt.close();
    return progress;
  }

  /** The program will ask again when it goes on. */
  stopWaiting(): void {
    this.#prompt.stopWaiting();
  }

  say(status: string): void {
    // A screen reader would repeat it.
    if (this.#status.textContent !== status) this.#status.textContent = status;
  }

  #resume(): Promise<Progress> {
    return this.engine.ask("resume", { milliseconds: SLICE_MILLISECONDS });
  }

  #end(status: string): void {
    if (this.#onEnd) this.engine.reset();
    this.engine.warmUp();
    this.#prompt.reset();
    this.#log.setLive(false);
    setUsable(this.#stopButton, false);
    this.say(status);
    this.#onEnd?.();
    this.#onEnd = undefined;
  }
}
