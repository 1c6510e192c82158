// "Step": the buttons that move through a program.

import { byId, onClick, setUsable } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";
import type { Move, RowAndColumn, Snapshot } from "../engine/protocol.ts";
import type { Job, Runner } from "../run/runner.ts";
import { StateView } from "./state.ts";

type Direction = Omit<Move, "breakpoints">;

export class Stepping {
  #buttons = [...byId("moves", HTMLElement).querySelectorAll<HTMLButtonElement>("[data-to]")];
  #startButton = onClick("start", () => this.#restart());
  #pauseButton = onClick("pause", () => this.#pause());
  #view: StateView;

  #runner: Runner;
  #editor: Editor;
  #job: () => Job;

  #isActive = false;
  /** Clicks that come during a move, which so are not lost. The first is under way. */
  #moves: Direction[] = [];
  #wantsPause = false;
  #steps = 0;
  #exitStatus: number | null = null;
  /** The part of each large array that the user has turned to since the last move. */
  #corners: Record<string, RowAndColumn> = {};

  constructor(runner: Runner, editor: Editor, job: () => Job) {
    this.#runner = runner;
    this.#editor = editor;
    this.#job = job;
    this.#view = new StateView(
      (line) => editor.markPointed(line),
      (key, corner) => {
        this.#corners[key] = corner;
        if (this.#moves.length === 0) void runner.attempt(() => this.#look());
      },
    );
    for (const button of this.#buttons) {
      const direction = { back: "back" in button.dataset, to: button.dataset.to as Move["to"] };
      button.addEventListener("click", () => {
        if (this.#isActive || !direction.back) this.#request(direction);
      });
    }
    onClick("breakpoint", () => editor.toggleBreakpointAtCursor());
    this.#updateButtons();
  }

  follow(line: number): void {
    this.#view.follow(line);
  }

  /** The session no longer fits the source or the input. */
  abandon(): void {
    if (this.#isActive) this.#runner.stop();
  }

  #restart(): void {
    this.abandon();
    this.#request({ back: true, to: "quad" });
  }

  #pause(): void {
    this.#wantsPause = this.#moves.length > 0;
    this.#runner.stopWaiting();
  }

  #request(direction: Direction): void {
    if (direction.back) this.#runner.stopWaiting();
    const isFirst = this.#moves.push(direction) === 1;
    if (isFirst) void this.#runner.attempt(() => this.#makeMoves(this.#moves));
  }

  async #makeMoves(moves: Direction[]): Promise<void> {
    if (!this.#isActive) {
      if (!(await this.#start())) return;
      const { line } = await this.#look();
      if (moves[0]?.to === "breakpoint" && this.#breakpoints().includes(line)) moves.shift();
    }
    for (let move = moves[0]; move; move = moves[0]) {
      this.#updateButtons();
      await this.#make(move);
      moves.splice(0, this.#wantsPause ? moves.length : 1);
      this.#wantsPause = false;
    }
    this.#updateButtons();
  }

  async #make(move: Direction): Promise<void> {
    this.#corners = {};
    await this.#runner.engine.ask("move", { how: { ...move, breakpoints: this.#breakpoints() } });
    const progress = await this.#runner.proceed({
      // A pause on the way back would leave the program at some earlier step that nobody asked for.
      shouldPause: () => this.#wantsPause && !move.back,
      beforeAsking: () => this.#look(),
    });
    this.#exitStatus = progress.state === "ended" ? progress.status : null;
    await this.#look();
  }

  /** One on a line without quads counts for the next line that has some. */
  #breakpoints(): number[] {
    return this.#editor.breakpoints().flatMap((line) => this.#view.linesWithQuads.find((it) => it >= line) ?? []);
  }

  async #start(): Promise<boolean> {
    const job = this.#job();
    this.#isActive = true;
    if (!(await this.#runner.start(job, true, () => this.#end()))) return false;
    const quads = await this.#runner.engine.ask("list", { source: job.source, stage: "quads", optimise: false });
    if ("text" in quads) this.#view.showQuads(quads.text);
    return true;
  }

  async #look(): Promise<Snapshot> {
    const snapshot = await this.#runner.engine.ask("look", { corners: this.#corners });
    const status = this.#exitStatus;
    this.#steps = snapshot.steps;
    this.#view.show(snapshot, status);
    this.#editor.markCurrent(status === 0 ? null : snapshot.line);
    const state = status === null ? `Paused at line ${snapshot.line}` : status === 0 ? "Finished" : "Run-time error";
    this.#runner.say(`${state}, step ${snapshot.steps.toLocaleString("en")}`);
    this.#updateButtons();
    return snapshot;
  }

  #end(): void {
    this.#isActive = false;
    this.#moves = [];
    this.#wantsPause = false;
    this.#steps = 0;
    this.#exitStatus = null;
    this.#corners = {};
    this.#view.clear();
    this.#editor.markCurrent(null);
    this.#updateButtons();
  }

  #updateButtons(): void {
    for (const button of this.#buttons) {
      setUsable(button, "back" in button.dataset ? this.#steps > 0 : this.#exitStatus === null);
    }
    setUsable(this.#pauseButton, this.#moves[0]?.back === false);
    this.#startButton.textContent = this.#isActive ? "Restart" : "Start";
  }
}
