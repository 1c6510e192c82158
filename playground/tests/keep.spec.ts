import { type Playground, expect, test } from "./playground.ts";

// What version 1 of each stored format looks like. Users hold such links and drafts, so these samples never change.
const LINK_V1 =
  "#v1.eJyrViooyk8vSsxVsgKxkhVyEzPzNDRj8hQUyhKLFPIUMvNKrGPyqkECeQo2ugpFqYkpGprWIH5BEVBSI0bJJsnu8MYP81ftt9FPsotR0gEq1FIwAqmpjclT0lHKzCsoLQGab2QI5uYk5qWXJqanAkWSMtNTSpOzlWoB4X4sYQ";
const DRAFT_KEY = "honkc-playground-draft";
const DRAFT_V1 =
  '{"version":1,"current":{"program":"Program kept; var int n;\\nmain() { read(n); print(n + 1); }","input":"6","language":"honk"},' +
  '"earlier":[{"program":"proc main() { print(8); }","input":"","language":null}]}';

const MINE = "Program mine; main() { print(1); }";

async function storeAndReload({ page }: Playground, draft: string): Promise<void> {
  await page.evaluate(([key, draft]) => localStorage.setItem(key, draft), [DRAFT_KEY, draft] as const);
  await page.reload();
}

async function openEarlier({ page }: Playground, label: string): Promise<void> {
  await page.getByRole("combobox", { name: "Examples" }).selectOption({ label });
}

test("a draft of version 1 opens whole", async ({ playground, page }) => {
  await storeAndReload(playground, DRAFT_V1);
  await expect(page.getByRole("combobox", { name: "Language" })).toHaveValue("honk");
  await playground.press("Run");
  await expect(playground.output).toHaveText("7");
  await openEarlier(playground, "proc main() { print(8); }");
  await playground.press("Run");
  await expect(playground.output).toHaveText("8");
});

test("a link of version 1 opens whole, and the draft is kept", async ({ playground, page, site }) => {
  await playground.write(MINE);
  await page.goto("about:blank");
  await page.goto(site.address + LINK_V1);
  await expect(page.getByRole("combobox", { name: "Language" })).toHaveValue("bigduck");
  await playground.press("Run");
  await expect(playground.output).toHaveText("<b>ñ🪿</b> 42");
  await openEarlier(playground, MINE);
  await expect(playground.program).toHaveText(MINE);
});

test("the draft survives a reload, and an example", async ({ playground, page }) => {
  await playground.write(MINE, "1 2");
  await page.getByRole("combobox", { name: "Language" }).selectOption("patito");
  await page.reload();
  await expect(playground.program).toHaveText(MINE);
  await page.getByRole("combobox", { name: "Examples" }).selectOption("hanoi");
  await page.reload();
  await openEarlier(playground, MINE);
  await expect(playground.input).toHaveValue("1 2");
  await expect(page.getByRole("combobox", { name: "Language" })).toHaveValue("patito");
});

test("a shared link opens in another browser, and edits of it survive a reload", async ({ playground, browser }) => {
  await playground.write(MINE, "é");
  await playground.press("Share");
  const link = await playground.page.getByRole("textbox", { name: "Link" }).inputValue();
  const other = await browser.newPage();
  await other.goto(link);
  await expect(other.getByRole("textbox", { name: "Program" })).toHaveText(MINE);
  await other.getByRole("textbox", { name: "Input" }).press("Space");
  await other.reload();
  await expect(other.getByRole("textbox", { name: "Input" })).toHaveValue(/ é|é /);
  await other.close();
});

test("a damaged link gives a message, and leaves the draft alone", async ({ playground, page, site }) => {
  await playground.write(MINE);
  const changed = `${LINK_V1.slice(0, 40)}A${LINK_V1.slice(41)}`;
  for (const fragment of [LINK_V1.slice(0, -3), changed, "#v1.", "#v1.%%", "#v1.eJyrrgUAAXUA-Q", "#x", "#v2.abc"]) {
    await page.goto("about:blank");
    await page.goto(site.address + fragment);
    await expect(playground.notice).toContainText(fragment.startsWith("#v2") ? "newer playground" : "link is damaged");
    await expect(playground.program).toHaveText(MINE);
  }
});

test("a draft that cannot be read is not overwritten", async ({ playground, page }) => {
  await storeAndReload(playground, '{"version":2}');
  await expect(playground.notice).toContainText("saved draft");
  await playground.write(MINE);
  expect(await page.evaluate(() => Object.values<unknown>(localStorage))).toContain('{"version":2}');
});

test("two tabs do not lose each other's work", async ({ playground, context, site }) => {
  const other = await context.newPage();
  await other.goto(site.address);
  await playground.write(MINE);
  await other.getByRole("textbox", { name: "Input" }).fill("3");
  await expect(other.getByRole("option", { name: MINE })).toBeAttached();
  await playground.page.reload();
  await expect(playground.program).toHaveText(MINE);
});

test("many tries of one example do not push other drafts out", async ({ playground, page }) => {
  await playground.write(MINE);
  for (let round = 0; round < 22; round++) {
    await page.getByRole("combobox", { name: "Examples" }).selectOption("hanoi");
    await playground.input.fill(`1${round}`);
  }
  await openEarlier(playground, MINE);
  await expect(playground.program).toHaveText(MINE);
});

test("a browser that stores nothing says so, and still runs programs", async ({ playground, page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get: () => {
        throw new Error("forbidden");
      },
    });
  });
  await page.reload();
  await expect(playground.notice).toContainText("will not survive a reload");
  await playground.run(MINE);
  await expect(playground.output).toHaveText("1");
});
