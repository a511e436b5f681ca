import { defineConfig } from "vitest/config";

/** These replace modules or globals. The others share their modules, which saves loading and warming them up for each file. */
const ISOLATED = ["test/cli/stages.test.ts", "test/kernel/{builds,heap}.test.ts"];

export default defineConfig({
  test: {
    setupFiles: ["test/support/kernel-build.ts"],
    testTimeout: 120_000,
    maxWorkers: "100%",
    restoreMocks: true,
    projects: [
      {
        extends: true,
        test: { name: "shared", include: ["test/**/*.test.ts"], exclude: ISOLATED, isolate: false },
      },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
  },
});
