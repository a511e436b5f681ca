import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { manual } from "./manual.js";

// The solver's error messages name the class of a wrong argument.
const rolldownOptions = { output: { keepNames: true } };

export default defineConfig({
  base: "./",
  plugins: [manual],
  build: {
    target: "es2022",
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: ["index.html", "groups.html", "configurator.html"].map((page) =>
        fileURLToPath(new URL(page, import.meta.url)),
      ),
    },
  },
  worker: { format: "es", rolldownOptions },
  // Found only when first used, these would reload the page in the middle of a run.
  optimizeDeps: {
    include: [
      "@observablehq/plot",
      "@viz-js/viz",
      "acorn",
      "acorn-walk",
      "csv-parse/browser/esm/sync",
      "seedrandom/lib/alea.js",
    ],
  },
});
