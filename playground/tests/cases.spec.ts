// Tries conformance cases on the WebAssembly build, both as Run and as Step does.
//
// `CASES` names their TOML files, with spaces between. The module runs in Node.js here, which spares a page for each case.

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";

import { expect, test } from "@playwright/test";
import { parse } from "smol-toml";

import { BUILT } from "../pack.ts";
import { Instance } from "../src/engine/instance.ts";
import type { Piece } from "../src/engine/protocol.ts";

interface Case {
  name: string;
  file: string;
  program: string;
  lang?: string;
  stdin?: string;
  stdout?: string;
  inputs?: Record<string, string>;
  writes?: string[];
  error?: "compile" | "run";
  stderr_has?: string[];
  stderr_lacks?: string[];
}

interface Outcome {
  error: Case["error"];
  pieces: Piece[];
}

function run(module: WebAssembly.Module, it: Case, stepping: boolean): Outcome {
  const pieces: Piece[] = [];
  const engine = new Instance(module, (piece) => pieces.push(piece));
  for (const [name, text] of Object.entries(it.inputs ?? {})) engine.ask("addFile", { name }, Buffer.from(text));
  const source = { name: it.file, text: it.program, language: it.lang ?? null };
  if (!engine.ask("start", { source, typed: false, stepping }, Buffer.from(it.stdin ?? ""))) {
    return { error: "compile", pieces };
  }
  if (stepping) engine.ask("move", { how: { back: false, to: "breakpoint", breakpoints: [] } });
  for (;;) {
    const progress = engine.ask("resume", { milliseconds: 1000 });
    if (progress.state === "ended") return { error: progress.status === 0 ? undefined : "run", pieces };
  }
}

/** `got`, in which each float that differs from the wanted one only in its last digits is replaced by that. */
function forgiven(got: string, wanted: string): string {
  const NUMBER = /-?\d+(\.\d+)?(e[-+]?\d+)?/g;
  const others = wanted.match(NUMBER) ?? [];
  return got.replace(NUMBER, (number) => {
    const other = others.shift() ?? "";
    const isClose = Math.abs(Number(number) - Number(other)) <= 1e-9 * Math.max(1, Math.abs(Number(other)));
    return isClose && /\.\d{10}|e/.test(number + " " + other) ? other : number;
  });
}

function check(it: Case, { error, pieces }: Outcome, title: string): void {
  const textOf = (...kinds: string[]): string[] => pieces.filter(({ kind }) => kinds.includes(kind)).map((p) => p.text);
  const [stdout, stderr] = [textOf("output").join(""), textOf("error", "warning", "note").join("")];
  const seen = {
    error,
    stdout: forgiven(stdout, it.stdout ?? ""),
    missing: [...(it.stderr_has ?? []), ...(error ? [`${it.file}:`] : [])].filter((text) => !stderr.includes(text)),
    unwanted: (it.stderr_lacks ?? []).filter((text) => stderr.includes(text)),
    undrawn: (it.writes ?? []).slice(textOf("plot").filter((svg) => svg.endsWith("</svg>\n")).length),
  };
  const wanted = { error: it.error, stdout: it.stdout ?? "", missing: [], unwanted: [], undrawn: [] };
  expect.soft(seen, `${title}\n${stderr}`).toEqual(wanted);
}

for (const path of process.env.CASES?.split(/(?<=\.toml) /).filter(Boolean) ?? []) {
  const cases = parse(readFileSync(path, "utf8")).case as unknown as Case[];
  test(`the ${cases.length} cases of ${basename(path)}`, () => {
    const module = new WebAssembly.Module(readFileSync(join(BUILT, "engine.wasm")));
    for (const it of cases) {
      check(it, run(module, it, false), `running ${it.name}`);
      check(it, run(module, it, true), `stepping ${it.name}`);
    }
  });
}
