import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { expect, test } from "./playground.ts";

const EXAMPLES = join(import.meta.dirname, "../../examples");
const DOUBLE = "Program p; var int n; main() { read(n); print(2 * n); read(n); print(2 * n); }";

test("every example is in the menu, and prints what it does on the command line", async ({ playground, page }) => {
  for (const expected of readdirSync(EXAMPLES).filter((name) => name.endsWith(".out"))) {
    await page.getByRole("combobox", { name: "Examples" }).selectOption(expected.replace(".out", ""));
    await playground.press("Run");
    await expect(playground.status).toContainText("Finished");
    const printed = await playground.output.locator(".output").allTextContents();
    expect(rounded(printed.join("")), expected).toBe(rounded(readFileSync(join(EXAMPLES, expected), "utf8")));
  }
});

/** The last digits of float kernels depend on the platform. */
function rounded(text: string): string {
  return text.replace(/-?\d+\.\d{11,}/g, (number) => Number(number).toPrecision(10));
}

test("the first Run downloads at most 1.5 MB, and neither Cranelift nor Graphviz", async ({ playground, site }) => {
  await playground.press("Run");
  await expect(playground.status).toContainText("Finished");
  const bytes = [...site.served.values()].reduce((sum, file) => sum + gzipSync(file).length, 0);
  expect(bytes).toBeLessThanOrEqual(1_500_000);
  expect([...site.served.keys()].join()).not.toMatch(/codegen|graph/);
});

test("the language is detected or chosen", async ({ playground, page }) => {
  const menu = page.getByRole("combobox", { name: "Language" });
  await playground.run("proc main() { print(1.0 + 1.0, true); }");
  await expect(playground.output).toHaveText("2 true");
  await expect(menu.locator(":checked")).toHaveText("Detected: BigDuck");
  await menu.selectOption("MIR");
  await playground.press("Run");
  await expect(playground.output).toContainText("program:1:1");
  await expect(playground.status).toHaveText("The program has errors");
});

test("exp, ln and pow are right to the last digit", async ({ playground }) => {
  await playground.run("Program p; main() { print(exp(1), pow(10, -5), floor(exp(ln(3)))); }");
  await expect(playground.output).toHaveText("2.718281828459045\n1e-05\n3");
});

test("pasted input is all the input", async ({ playground }) => {
  await playground.run(DOUBLE, "21");
  await expect(playground.output).toContainText(/^42\s+run-time error: .*end of input/);
});

test("without pasted input the program asks, and the user may end the input", async ({ playground, page }) => {
  await playground.run(DOUBLE);
  await expect(page.getByRole("textbox", { name: "Your answer" })).toBeFocused();
  await page.keyboard.type("21\n");
  await expect(playground.output).toHaveText("> 21\n42\n> ");
  await playground.press("End the input");
  await expect(playground.output).toContainText("end of input");
  await expect(page.getByRole("textbox", { name: "Your answer" })).toBeHidden();
});

test("what is typed while the program computes is its next input", async ({ playground, page }) => {
  const slow = "s = 0; from (i = 1 to 50000000) do { s = (s + i) % 7; } print(s * 0);";
  await playground.run(`Program p; var int n, s; main() { read(n); ${slow} read(n); print(n); }`);
  await expect(playground.status).toHaveText("Waiting for input");
  await page.keyboard.type("1\n");
  await expect(playground.status).not.toHaveText("Waiting for input");
  await page.keyboard.type("25\n");
  await expect(playground.output).toHaveText("> 1\n0\n> 25\n25");
  await expect(playground.output).toBeFocused();
});

test("the log follows the output past plots, and shows the start of an error", async ({ playground }) => {
  await playground.run(`program p; int v[2]; main() { v[0] = 1; v[1] = 2; plot(v); plot(v); plot(v); print("end"); }`);
  await expect(playground.output.getByText("end")).toBeInViewport();
  await playground.run(`Program p; main() {\n${Array.from({ length: 20 }, (_, at) => `x${at} = 1;\n`).join("")}}`);
  await expect(playground.output.locator(".excerpt", { hasText: "x0 = 1" })).toBeInViewport();
});

test("output streams from an endless loop, which Stop ends", async ({ playground }) => {
  await playground.run("Program p; main() { print(7); while (true) do { } }");
  await expect(playground.output).toHaveText("7");
  await expect(playground.status).toHaveText("Running…");
  await playground.press("Stop");
  await expect(playground.status).toHaveText("Stopped");
  await playground.run(DOUBLE, "1 2");
  await expect(playground.output).toHaveText("2\n4");
});

for (const statement of ["print(n)", "put(n)"]) {
  test(`endless output of ${statement} keeps only its start and its end`, async ({ playground }) => {
    await playground.run(`Program p; var int n; main() { n = 0; while (true) do { n = n + 1; ${statement}; } }`);
    await expect(playground.output.locator(".gap")).toContainText(/\d,\d{3},\d{3} characters are left out/);
    await playground.press("Stop");
    await expect(playground.status).toHaveText("Stopped");
    const text = (await playground.output.textContent()) ?? "";
    expect(text).toMatch(/^1\s?2\s?3/);
    expect(text.length).toBeLessThan(2_100_000);
  });
}

test("long output arrives whole and in order", async ({ playground }) => {
  await playground.run("Program p; main() { from (i = 1 to 15000) do { print(i); } }");
  await expect(playground.status).toContainText("Finished");
  expect(await playground.output.textContent()).toBe(Array.from({ length: 15000 }, (_, at) => `${at + 1}\n`).join(""));
});

test("a dropped table is read and plotted, and its text stays text", async ({ playground, page }) => {
  const markup = "</text><script>alert(1)</script>";
  await playground.drop("año.csv", Buffer.from(`x;${markup}\r\n1;2,5\r\n2;3,5\r\n`, "latin1"));
  await expect(page.getByRole("list", { name: "Data files" })).toContainText("año.csv");
  await playground.run(
    `program p; dataframe d; main() { read(d, "data/año.csv"); mean(d); hist(d); print("<b>é</b>"); }`,
  );
  await expect(playground.output).toHaveText(`x: 1.5\n${markup}: 3.0\nwrote plot-1.svg\n<b>é</b>`);
  await expect(playground.output.locator("b, script")).toHaveCount(0);
  await expect(playground.output.locator(".output + .plot")).toBeVisible();
  const picture = playground.output.getByRole("img");
  await expect(picture).not.toHaveJSProperty("naturalWidth", 0);
  expect(decodeURIComponent((await picture.getAttribute("src")) ?? "")).toContain("&lt;script&gt;");

  await playground.press("Remove año.csv");
  await playground.press("Run");
  await expect(playground.output).toContainText("no such file has been dropped on the page");
});

const DEEP = 4990;
for (const [title, program, message] of [
  [
    "too large an array",
    "Program p; var int m[40000][40000]; main() { m[0][0] = 1; print(m[0][0]); read(m); }",
    /out of memory/,
  ],
  [
    "endless recursion",
    "Program p; function int f(int n) { return(1 + f(n + 1)); } main() { print(f(0)); }",
    /stack overflow/,
  ],
  [
    "nesting past the limit",
    `Program p; main() { print(${"(".repeat(6000)}1${")".repeat(6000)}); }`,
    /nesting is too deep/,
  ],
  [
    "nesting just under the limit",
    `Program p; main() { ${"if (true) then {".repeat(DEEP)} print(1); ${"}".repeat(DEEP)} }`,
    /^1\s*$|nested too deeply for this browser/,
  ],
] as const) {
  test(`${title} gives a clear outcome, and the source survives`, async ({ playground, page }) => {
    await playground.run(program);
    await expect(playground.output).toContainText(message);
    await page.reload();
    await playground.press("Run");
    await expect(playground.output).toContainText(message);
    await playground.run(DOUBLE, "1 2");
    await expect(playground.output).toHaveText("2\n4");
  });
}

test("a failed download is reported, and tried again", async ({ playground, page }) => {
  await page.route("**/engine*", (route) => route.abort());
  await page.reload();
  await playground.run(DOUBLE, "1 2");
  await expect(playground.output).toContainText("cannot load the compiler");
  await page.unrouteAll();
  await playground.press("Run");
  await expect(playground.output).toHaveText("2\n4");
});
