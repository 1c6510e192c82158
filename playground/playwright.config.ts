import { defineConfig } from "@playwright/test";

import { chromiumPath } from "./tests/chromium.ts";

export default defineConfig({
  testDir: "tests",
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  reporter: "list",
  // These only end a hang. No test measures time.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: { launchOptions: { executablePath: chromiumPath() }, viewport: { width: 1280, height: 800 } },
});
