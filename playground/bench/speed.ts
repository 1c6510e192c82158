// Times Run in Chromium against `honkc --interp -O2`, on the scalar benchmarks. Both must print the same.
//
// usage: npm run bench [NAME...]

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { type Page, chromium } from "@playwright/test";

import { chromiumPath } from "../tests/chromium.ts";
import { serve } from "../tests/server.ts";

const ROOT = join(import.meta.dirname, "../..");
const HONKC = process.env.HONKC ?? join(ROOT, "target/release/honkc");
const ROUNDS = 5;

interface Timed {
  milliseconds: number;
  output: string;
}

/** Each program, with the input that `cargo bench` gives to interpreters. */
function benchmarks(): [file: string, input: string][] {
  const suite = readFileSync(join(ROOT, "benches/compare/suite.rs"), "utf8");
  const table = /const SCALAR.*?\n\];/s.exec(suite)?.[0] ?? "";
  return [...table.matchAll(/\("(.+?)", ".+?", "(.+?)"\)/g)].map(([, file = "", input = ""]) => [file, input]);
}

function timeCommand(path: string, input: string): Timed {
  const started = performance.now();
  const output = execFileSync(HONKC, ["--interp", "-O2", path], { input, encoding: "utf8" });
  return { milliseconds: performance.now() - started, output };
}

/** From the click to the last output, so with starting the worker and compiling the program. */
function timePage(page: Page): Promise<Timed> {
  return page.evaluate(async () => {
    const status = document.querySelector("#status") ?? document.body;
    const started = performance.now();
    document.querySelector<HTMLElement>("#run")?.click();
    await new Promise<void>((resolve) => {
      new MutationObserver(() => {
        if (!status.textContent.endsWith("…")) resolve();
      }).observe(status, { childList: true });
    });
    return { milliseconds: performance.now() - started, output: document.querySelector("#output")?.textContent ?? "" };
  });
}

const [site, browser] = await Promise.all([serve(), chromium.launch({ executablePath: chromiumPath() })]);
const page = await browser.newPage();
await page.goto(site.address);
const [chosen, ratios] = [process.argv.slice(2), [] as number[]];
console.log("| program | playground | honkc --interp -O2 | ratio |\n| --- | ---: | ---: | ---: |");
for (const [file, input] of benchmarks()) {
  const [name, path] = [file.replace(".txt", ""), join(ROOT, "benches/programs", file)];
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  await page.getByRole("textbox", { name: "Program" }).fill(readFileSync(path, "utf8"));
  await page.getByRole("textbox", { name: "Input" }).fill(input);
  let [ours, theirs] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    const [inPage, asCommand] = [await timePage(page), timeCommand(path, input)];
    if (inPage.output !== asCommand.output) throw new Error(`${name} prints ${inPage.output}, not ${asCommand.output}`);
    [ours, theirs] = [Math.min(ours, inPage.milliseconds), Math.min(theirs, asCommand.milliseconds)];
  }
  ratios.push(ours / theirs);
  console.log(`| ${name} | ${ours.toFixed(0)} ms | ${theirs.toFixed(0)} ms | ${(ours / theirs).toFixed(2)} |`);
}
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
console.log(`| geometric mean | | | ${mean.toFixed(2)} |`);
await browser.close();
site.close();
