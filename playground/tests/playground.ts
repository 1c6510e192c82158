// The page as its user finds it: by roles and names. A test fails if the page throws, or asks any other site.

import { type Locator, type Page, test as base, expect } from "@playwright/test";

import { type Site, serve } from "./server.ts";

export { expect };

export class Playground {
  readonly page: Page;
  readonly program: Locator;
  readonly input: Locator;
  readonly output: Locator;
  readonly status: Locator;
  readonly notice: Locator;
  readonly listing: Locator;

  constructor(page: Page) {
    this.page = page;
    this.program = page.getByRole("textbox", { name: "Program" });
    this.input = page.getByRole("textbox", { name: "Input" });
    this.output = page.getByRole("log", { name: "Output" });
    this.status = page.getByRole("status");
    this.notice = page.getByRole("alert");
    this.listing = page.getByRole("region", { name: "Listing" });
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async show(...tabs: string[]): Promise<void> {
    for (const name of tabs) await this.page.getByRole("tab", { name, exact: true }).click();
  }

  async write(program: string, input = ""): Promise<void> {
    await this.program.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    // A paste, which unlike typing opens no list of completions.
    await this.program.evaluate((editor, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, program);
    await this.input.fill(input);
  }

  async run(program: string, input = ""): Promise<void> {
    await this.write(program, input);
    await this.press("Run");
  }

  line(number: number): Locator {
    return this.program.locator(".cm-line").nth(number - 1);
  }

  async drop(name: string, content: string | Buffer, target = this.output): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ({ name, bytes }) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      { name, bytes: [...Buffer.from(content)] },
    );
    await target.dispatchEvent("drop", { dataTransfer });
  }
}

export const test = base.extend<{ site: Site; playground: Playground }>({
  site: async ({}, use) => {
    const site = await serve();
    await use(site);
    site.close();
  },
  playground: async ({ page, context, site }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (message) => {
      if (/Content Security Policy|CodeMirror/.test(message.text())) faults.push(message.text());
    });
    context.on("request", (request) => {
      if (!request.url().startsWith(site.address) && !request.url().startsWith("data:")) faults.push(request.url());
    });
    await page.goto(site.address);
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});
