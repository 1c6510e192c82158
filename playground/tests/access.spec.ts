import { AxeBuilder } from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";

import { expect, test } from "./playground.ts";

async function tabTo(page: Page, target: Locator): Promise<void> {
  for (let presses = 0; presses < 40; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reaches ${target.toString()}`);
}

test("the keyboard alone writes, runs, looks inside and steps", async ({ playground, page }) => {
  await tabTo(page, playground.program);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("Program p; main() { print(6 * 7); }");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(playground.output).toHaveText("42");

  await tabTo(page, page.getByRole("tab", { name: "Results" }));
  await page.keyboard.press("ArrowRight");
  await expect(playground.listing).toContainText("function main()");
  await tabTo(page, playground.listing);
  await page.keyboard.press("ArrowDown");
  await expect(playground.line(1)).toHaveClass(/pointed/);

  await tabTo(page, page.getByRole("tab", { name: "Look inside" }));
  await page.keyboard.press("End");
  await tabTo(page, page.getByRole("button", { name: "Next quad" }));
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await expect(playground.status).toContainText("step 2");
});

for (const [colorScheme, width, background] of [
  ["light", 1280, "rgb(238, 241, 245)"],
  ["dark", 1280, "rgb(15, 19, 25)"],
  ["light", 340, "rgb(238, 241, 245)"],
] as const) {
  test(`each view fits ${width} pixels and passes axe's rules in ${colorScheme}`, async ({ playground, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await expect(page.locator("body")).toHaveCSS("background-color", background);
    const check = async (): Promise<void> => {
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))).toEqual([]);
    };
    await playground.press("Run");
    await expect(playground.status).toContainText("Finished");
    await check();
    await playground.show("Look inside", "Passes");
    await expect(playground.listing.locator(".removed").first()).toBeAttached();
    await check();
    await playground.show("Step");
    await playground.press("Next line");
    await expect(playground.status).toContainText("Paused");
    await check();
  });
}
