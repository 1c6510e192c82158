// "Look inside": the stages of the compiler, beside the source.

import { byId, element, onClick, setUsable } from "../dom.ts";
import { complaint } from "../engine/channel.ts";
import { Client } from "../engine/client.ts";
import type { MachineStage, Source, Stage, TextOrErrors } from "../engine/protocol.ts";
import { Tabs } from "../tabs.ts";
import { Graph } from "./graph.ts";
import { Listing } from "../listing/listing.ts";
import { type Pass, changes, passesOf } from "./passes.ts";
import { rowsOf } from "../listing/rows.ts";

export class Inside {
  #panel = byId("inside", HTMLElement);
  #box = byId("listing", HTMLElement);
  #optimise = byId("optimise", HTMLInputElement);
  #processor = byId("processor", HTMLSelectElement);
  #passMenu = byId("pass", HTMLSelectElement);
  #earlierPass = onClick("earlier-pass", () => this.#showPass(this.#passMenu.selectedIndex - 1));
  #laterPass = onClick("later-pass", () => this.#showPass(this.#passMenu.selectedIndex + 1));
  #stages = new Tabs("stages", () => {
    this.#listing.showMessage("Loading…", "hint");
    void this.refresh();
  });

  #engine = new Client("engine");
  #codegen = new Client("codegen");
  #graph = new Graph();
  #passes: Pass[] = [];
  #listing: Listing;
  #source: () => Source;

  constructor(source: () => Source, onPoint: (line: number) => void) {
    this.#source = source;
    this.#listing = new Listing(this.#box, onPoint);
    for (const option of [this.#optimise, this.#processor])
      option.addEventListener("change", () => void this.refresh());
    this.#passMenu.addEventListener("change", () => this.#showPass(this.#passMenu.selectedIndex));
  }

  follow(line: number): void {
    this.#listing.follow(line);
  }

  /** Drops the work on any earlier version of the source. */
  async refresh(): Promise<void> {
    for (const worker of [this.#engine, this.#codegen, this.#graph]) worker.interrupt();
    if (this.#panel.hidden) return;
    const stage = this.#stages.value as Stage | MachineStage;
    for (const part of this.#panel.querySelectorAll<HTMLElement>("[data-stages]")) {
      part.hidden = !part.dataset.stages?.split(" ").includes(stage);
    }
    this.#box.ariaBusy = "true";
    try {
      await this.#show(stage, await this.#list(stage));
    } catch (error) {
      const message = complaint(error);
      if (message === null) return;
      this.#showErrors(message);
    }
    this.#box.ariaBusy = "false";
  }

  #list(stage: Stage | MachineStage): Promise<TextOrErrors> {
    const common = { source: this.#source(), optimise: this.#optimise.checked };
    return stage === "clif" || stage === "asm"
      ? this.#codegen.ask("generate", { ...common, stage, processor: this.#processor.value })
      : this.#engine.ask("list", { ...common, stage });
  }

  async #show(stage: Stage | MachineStage, reply: TextOrErrors): Promise<void> {
    if ("errors" in reply) {
      this.#showErrors(reply.errors);
    } else if (stage === "cfg") {
      const { picture, rows } = await this.#graph.draw(reply.text);
      this.#listing.showDrawn(picture, rows);
      const firstBlock = picture.querySelector(".node")?.getBoundingClientRect().left ?? 0;
      this.#box.scrollLeft += firstBlock - this.#box.getBoundingClientRect().left - this.#box.clientWidth / 4;
    } else if (stage === "passes") {
      const chosen = Math.max(1, this.#passMenu.selectedIndex);
      this.#setPasses(passesOf(reply.text));
      this.#showPass(Math.min(chosen, this.#passes.length - 1));
    } else {
      this.#listing.show(rowsOf(stage, reply.text));
    }
  }

  #showErrors(text: string): void {
    this.#setPasses([]);
    this.#listing.showMessage(text, "error");
  }

  #setPasses(passes: Pass[]): void {
    this.#passes = passes;
    const title = (pass: Pass, at: number): string => (at === 0 ? "before any pass" : `${at}. ${pass.name}`);
    this.#passMenu.replaceChildren(...passes.map((pass, at) => element("option", {}, title(pass, at))));
  }

  #showPass(at: number): void {
    const pass = this.#passes[at];
    if (!pass) return;
    this.#passMenu.selectedIndex = at;
    setUsable(this.#earlierPass, at > 0);
    setUsable(this.#laterPass, at + 1 < this.#passes.length);
    const drawn = this.#listing.show(changes(this.#passes[at - 1] ?? pass, pass));
    const firstChange = drawn.find((row) => row.matches(".added, .removed"));
    if (firstChange) this.#listing.reveal(firstChange);
  }
}
