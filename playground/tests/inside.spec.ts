import { expect, test } from "./playground.ts";

const SQUARES = `Program squares;
var int n, total, v[4000];
main() {
  read(n);
  from (i = 0 to 3999) do { v[i] = i; }
  total = n * 1234;
  print("<i>&lt;</i>", total, sum(v));
}`;

/** For each stage: a source line, and what one of its rows says. */
const STAGES = [
  ["Tokens", 6, /Int +1234/],
  ["Tree", 6, /Multiply/],
  ["Names", 6, /total +variable +int/],
  ["Quads", 6, /n \* 1234, check overflow/],
  ["Flow graph", 6, /n\s\*\s1234,\scheck\soverflow/],
  ["Passes", 6, /\* 1234/],
  ["Loops", 5, /^\s+- /],
  ["Cranelift IR", 6, /smul_overflow/],
  ["Assembly", 6, /imul/],
] as const;

for (const [stage, line, text] of STAGES) {
  test(`${stage}: a source line lights its rows, and a row its line`, async ({ playground }) => {
    await playground.write(SQUARES);
    await playground.show("Look inside", stage);
    const row = playground.listing.locator("[data-line]:not(.comment)").filter({ hasText: text }).first();
    await expect(row).not.toHaveClass(/pointed/);
    await playground.line(line).hover();
    await expect(row).toHaveClass(/pointed/);
    await playground.line(1).hover();
    await expect(row).not.toHaveClass(/pointed/);
    await row.hover();
    await expect(playground.line(stage === "Names" ? 2 : line)).toHaveClass(/pointed/);
    await expect(playground.listing.locator("i")).toHaveCount(0);
  });
}

test("a string stays as it is written in the flow graph", async ({ playground }) => {
  await playground.write(SQUARES);
  await playground.show("Look inside", "Flow graph");
  await expect(playground.listing).toContainText('print "<i>&lt;</i>');
});

test("a constant of 64 bits is listed whole", async ({ playground }) => {
  await playground.write("Program p; var float x; main() { read(x); print(x + 1.0); }");
  await playground.show("Look inside", "Assembly");
  await expect(playground.listing).toContainText("0x3ff0000000000000");
});

test("each pass shows what it has changed", async ({ playground, page }) => {
  await playground.write(SQUARES);
  await playground.show("Look inside", "Passes");
  const menu = page.getByRole("combobox", { name: "Pass" });
  await menu.selectOption({ label: (await menu.getByText("removal of checks").first().textContent()) ?? "" });
  await expect(playground.listing.locator(".removed").first()).toContainText(/check 0 <= t\d+ < 4000/);
  await menu.selectOption("before any pass");
  await expect(playground.listing.locator(".removed, .added")).toHaveCount(0);
  await playground.press("Later pass");
  await expect(playground.listing.locator(".removed").first()).toBeVisible();
});

test("the listings follow the options and the edits", async ({ playground, page }) => {
  await playground.write(SQUARES);
  await playground.show("Look inside", "Quads");
  await expect(playground.listing).toContainText("check 0 <=");
  await page.getByRole("checkbox", { name: "Optimised" }).check();
  await expect(playground.listing).not.toContainText("check 0 <=");
  await playground.show("Assembly");
  await expect(playground.listing).toContainText("ymm");
  await page.getByRole("combobox", { name: "Processor" }).selectOption("Arm");
  await expect(playground.listing).toContainText("x29");
  await playground.write("Program p; main() { print(x); }");
  await expect(playground.listing).toContainText("program:1:27");
  await playground.show("Tree");
  await expect(playground.listing).toContainText("Variable x");
});
