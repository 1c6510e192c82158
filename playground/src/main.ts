// Joins the parts of the page.

import "./styles/index.css";

import { byId, element, onClick } from "./dom.ts";
import { Editor } from "./editor/editor.ts";
import { complaint } from "./engine/channel.ts";
import type { Source } from "./engine/protocol.ts";
import { Inside } from "./inside/inside.ts";
import { Keeper } from "./keep/keeper.ts";
import { share } from "./keep/share.ts";
import type { Work } from "./keep/work.ts";
import { LANGUAGES } from "./languages.ts";
import { dismiss, notify } from "./notice.ts";
import { DataFiles } from "./run/files.ts";
import { type Job, Runner } from "./run/runner.ts";
import { Stepping } from "./step/stepping.ts";
import { Tabs } from "./tabs.ts";
import { acceptFiles } from "./uploads.ts";

/** How long typing must rest before the stages are listed again. */
const REST_MILLISECONDS = 250;

const input = byId("input", HTMLTextAreaElement);
const languageMenu = byId("language", HTMLSelectElement);
const detectOption = element("option", { value: "" }, "Detect");
languageMenu.append(detectOption, ...[...LANGUAGES].map(([value, title]) => element("option", { value }, title)));

const files = new DataFiles();
const runner = new Runner();
const editor: Editor = new Editor({ source, onEdit, onPoint, onLanguage });
const inside = new Inside(source, (line) => editor.markPointed(line));
const stepping = new Stepping(runner, editor, job);
const keeper = new Keeper({ get: work, set: putOnDesk });
const modes = new Tabs("modes", showMode);
const translateButton = onClick("translate", () => format(translateButton.value));
let restTimer: number | undefined;

onClick("run", run);
onClick("share", () => share(work()));
onClick("format", () => format(null));
languageMenu.addEventListener("change", onEdit);
input.addEventListener("input", () => {
  keeper.save();
  stepping.abandon();
});
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  run();
});
acceptFiles(openProgram, (file) => files.add(file));
void keeper.start();

function work(): Work {
  return { program: editor.text, input: input.value, language: languageMenu.value || null };
}

function source(): Source {
  return { name: "program", text: editor.text, language: languageMenu.value || null };
}

function job(): Job {
  return { source: source(), input: input.value, files: files.all() };
}

function putOnDesk(work: Work): void {
  runner.clear();
  input.value = work.input;
  languageMenu.value = LANGUAGES.has(work.language ?? "") ? (work.language ?? "") : "";
  editor.replace(work.program);
  onEdit();
}

function onEdit(): void {
  keeper.save();
  // CodeMirror takes no new transaction while it tells of one.
  queueMicrotask(() => stepping.abandon());
  editor.analyse();
  clearTimeout(restTimer);
  restTimer = window.setTimeout(() => void inside.refresh(), REST_MILLISECONDS);
}

function onPoint(line: number): void {
  if (modes.value === "output") return;
  (modes.value === "inside" ? inside : stepping).follow(line);
  queueMicrotask(() => editor.markPointed(line));
}

function onLanguage(name: string): void {
  const title = languageMenu.value === "" && editor.text.trim() !== "" ? LANGUAGES.get(name) : undefined;
  detectOption.textContent = title ? `Detected: ${title}` : "Detect";
  translateButton.hidden = name !== "honk" && name !== "goose";
  translateButton.value = name === "goose" ? "honk" : "goose";
  translateButton.textContent = name === "goose" ? "From goose" : "To goose";
}

function showMode(mode: string): void {
  for (const id of ["inside", "step"]) byId(id, HTMLElement).hidden = id !== mode;
  editor.markPointed(null);
  void inside.refresh();
}

function run(): void {
  void runner.run(job());
  byId("console", HTMLElement).scrollIntoView({ block: "nearest" });
}

/** `to` names the syntax to translate into. */
async function format(to: string | null): Promise<void> {
  const before = source();
  const reply = await editor.engine
    .ask("format", { source: before, to })
    .catch((error: unknown) => ({ errors: complaint(error) ?? "" }));
  if (editor.text !== before.text) return;
  if ("errors" in reply) {
    notify("trouble", `The program cannot be ${to ? "translated" : "formatted"}.`, element("pre", {}, reply.errors));
    return;
  }
  dismiss();
  // Its first word tells the syntax, also after the translation is undone.
  if (to) languageMenu.value = "";
  if (reply.text !== before.text) editor.replace(reply.text);
}

async function openProgram(file: File): Promise<void> {
  // One byte more than a source may have is enough to refuse it.
  const bytes = new Uint8Array(await file.slice(0, (32 << 20) + 1).arrayBuffer());
  const reply = await editor.engine.ask("decode", { name: file.name }, bytes);
  if ("errors" in reply) throw new Error(reply.errors);
  keeper.open({ program: reply.text, input: input.value, language: reply.language });
}
