import type { Locator } from "@playwright/test";

import { type Playground, expect, test } from "./playground.ts";

const DIAGONAL = `Program p;
var int n, m[2][2];
function void put_at(int k) {
  m[k][k] = k + 10;
}
main() {
  read(n);
  from (i = 0 to n) do {
    put_at(i);
    print(i);
  }
}`;

async function start(playground: Playground, program: string, input = ""): Promise<void> {
  await playground.write(program, input);
  await playground.show("Step");
  await playground.press("Start");
  await expect(playground.status).toContainText("step 0");
}

async function move(playground: Playground, button: string, status: string | RegExp): Promise<void> {
  await playground.press(button);
  await expect(playground.status).toContainText(status);
}

function cells(playground: Playground, name: string): Locator {
  return playground.page.getByRole("table", { name }).locator(".cell");
}

test("by quad, forwards and back", async ({ playground, page }) => {
  const current = page.getByRole("region", { name: "Quads" }).locator("[aria-current]");
  const n = page.locator(".variable", { hasText: /^n int/ }).locator(".cell");
  await start(playground, DIAGONAL, "1");
  await expect(current).toContainText("t0 = read");
  await move(playground, "Next quad", "step 1");
  await expect(page.locator("#next-quad")).toHaveText(/n = t0.*t0 = 1/);
  await move(playground, "Next quad", "step 2");
  await expect(n).toHaveText("1");
  await expect(playground.line(8)).toHaveClass(/current/);
  await move(playground, "Previous quad", "step 1");
  await expect(n).toHaveClass(/unassigned/);
  await expect(current).toContainText("n = t0");
});

test("going back by lines meets the same places as going forwards", async ({ playground }) => {
  await start(playground, DIAGONAL, "1");
  const places: [status: string, output: string][] = [];
  for (let status = await playground.status.innerText(); !status.startsWith("Finished");) {
    places.push([status, (await playground.output.textContent()) ?? ""]);
    await playground.press("Next line");
    await expect(playground.status).not.toHaveText(status);
    status = await playground.status.innerText();
  }
  expect(places.map(([status]) => /line (\d+)/.exec(status)?.[1]).join(" ")).toBe("7 8 9 3 4 5 10 8 9 3 4 5 10 8 12");
  for (const [status, output] of places.reverse()) {
    await playground.press("Previous line");
    await expect(playground.status).toHaveText(status);
    await expect(playground.output).toHaveText(output);
  }
});

test("breakpoints stop both ways, with the stack and the grid in view", async ({ playground, page }) => {
  await start(playground, DIAGONAL, "1");
  await page.locator(".cm-lineNumbers").getByText("5", { exact: true }).click();
  await move(playground, "Continue", "line 5");
  await expect(page.getByRole("list", { name: "Call stack" }).getByRole("listitem")).toHaveText([
    /put_at line 5.*k int0/,
    /main line 9.*i int0/,
  ]);
  await playground.press("Continue");
  await expect(cells(playground, "m")).toHaveText(["10", "?", "?", "11"]);
  await expect(cells(playground, "m")).toHaveClass([/^cell$/, /unassigned/, /unassigned/, /written/]);
  await playground.press("Back to a breakpoint");
  await expect(cells(playground, "m")).toHaveText(["10", "?", "?", "?"]);
  await playground.line(5).click();
  await page.keyboard.press("F9");
  await move(playground, "Continue", "Finished");
  await expect(playground.output).toHaveText("0\n1");
});

test("a run-time error stops at its quad, and one can go back from it", async ({ playground, page }) => {
  await start(playground, DIAGONAL, "5");
  await move(playground, "Continue", "Run-time error");
  await expect(playground.output).toContainText("program:4:");
  await expect(page.locator("#next-quad")).toHaveText(/Failed at.*check 0 <= k < 2.*k = 2/);
  await expect(playground.line(4)).toHaveClass(/current/);
  await expect(cells(playground, "m")).toHaveText(["10", "?", "?", "11"]);
  await move(playground, "Previous quad", "Paused at line 4");
  await expect(playground.output).toHaveText("0\n1");
});

test("typed input is asked for once, however often the user goes back", async ({ playground, page }) => {
  await start(playground, DIAGONAL);
  await move(playground, "Next line", "Waiting for input");
  await page.keyboard.type("0\n");
  await expect(playground.status).toContainText("line 8");
  await move(playground, "Previous line", "step 0");
  await expect(playground.output).toBeEmpty();
  await move(playground, "Continue", "Finished");
  await expect(playground.output).toHaveText("> 0\n0");
});

test("while the program asks, its state is current, and one can go back", async ({ playground, page }) => {
  await start(playground, "Program p; var int a; main() {\na = 1;\na = 50;\nread(a); }");
  await move(playground, "Continue", "Waiting for input");
  await expect(page.locator(".written")).toHaveText("50");
  await move(playground, "Previous line", "Paused at line 3");
  await move(playground, "Continue", "Waiting for input");
  await move(playground, "Pause", "Paused at line 4");
});

test("a breakpoint moves with its line, and counts for the first quad after it", async ({ playground, page }) => {
  await playground.write(DIAGONAL, "1");
  await playground.show("Step");
  await playground.line(6).click();
  for (const key of ["F9", "Home", "Enter"]) await page.keyboard.press(key);
  const dot = await page.locator("#editor .breakpoint").boundingBox();
  expect(dot?.y).toBeGreaterThan((await playground.line(7).boundingBox())?.y ?? Infinity);
  await move(playground, "Continue", "Paused at line 8, step 0");
});

test("a long vector wraps, so its last write is in view", async ({ playground, page }) => {
  await start(playground, "Program p; var int v[40]; main() { from (i = 0 to 38) do { v[i] = i * 1000; } }");
  await move(playground, "Continue", "Finished");
  await expect(page.getByRole("list", { name: "v" }).locator(".written")).toHaveText("38000");
  await expect(page.getByRole("list", { name: "v" }).locator(".written")).toBeInViewport();
});

test("an endless loop can be paused, and an edit ends the session", async ({ playground }) => {
  await start(playground, "Program p; var int n; main() { n = 0;\nwhile (true) do { n = n + 1; } }");
  await move(playground, "Continue", "Running…");
  await move(playground, "Pause", "Paused at line 2");
  await playground.program.press("Space");
  await expect(playground.status).toHaveText("Stopped");
  await expect(playground.program.locator(".current")).toHaveCount(0);
});

test("a large array shows the part with the last write, and others on request", async ({ playground, page }) => {
  await start(playground, "Program p; var int m[1000][1000]; main() { m[0][0] = 5; m[500][700] = 77; }");
  await move(playground, "Continue", "Finished");
  await expect(page.locator(".written")).toHaveText("77");
  for (const name of ["rows from", "columns from"]) {
    await page.getByRole("spinbutton", { name }).fill("0");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("table", { name: "m" })).not.toContainText(name === "rows from" ? "500" : "700");
  }
  await expect(cells(playground, "m").first()).toHaveText("5");
});

test("endless recursion shows its innermost calls", async ({ playground, page }) => {
  await start(playground, "Program p; function int f(int n) { return(1 + f(n + 1)); } main() { print(f(0)); }");
  await move(playground, "Continue", "Run-time error");
  await expect(page.getByRole("list", { name: "Call stack" })).toContainText(/and [\d,]{9,} more calls/);
});
