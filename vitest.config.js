import { defineConfig } from "vitest/config";
import { nativeSource } from "./test/support/native-source.js";

// Loading a certificate file doubles the start-up of every command that a test runs.
delete process.env.NODE_EXTRA_CA_CERTS;

/** These replace modules or globals. The others share their modules, which saves loading and warming them up for each file. */
const ISOLATED = ["test/cli/stages.test.ts", "test/kernel/{builds,heap}.test.ts"];

/** These wait for a browser or for MiniZinc, or run on a build that counts its steps. */
const LONG = [
  "test/browser/*.test.ts",
  "test/flatzinc/{library,minizinc}.test.ts",
  "test/limits/*.test.ts",
  "test/cluster.test.ts",
];

export default defineConfig({
  test: {
    setupFiles: ["test/support/kernel-build.ts"],
    testTimeout: 120_000,
    maxWorkers: "100%",
    restoreMocks: true,
    projects: [
      {
        extends: true,
        plugins: [nativeSource()],
        test: {
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: [...ISOLATED, ...LONG],
          isolate: false,
        },
      },
      { extends: true, plugins: [nativeSource()], test: { name: "long", include: LONG, isolate: false } },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
  },
});
