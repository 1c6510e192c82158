import { defineConfig } from "vite";

import { packModules } from "./pack.ts";

export default defineConfig({
  // Every address is relative, so the site works under any path.
  base: "./",
  plugins: [{ name: "pack the modules", buildStart: packModules }],
  worker: { format: "es" },
  build: { assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
});
