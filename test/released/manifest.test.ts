// What a release promised is frozen: see "Released behaviour" in docs/architecture.md.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const hashOf = (path: string): string =>
  createHash("sha256")
    .update(readFileSync(join(HERE, path)))
    .digest("hex");

test("every frozen file is in the manifest, and is as it was", () => {
  const files = readdirSync(HERE, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.includes("/") && statSync(join(HERE, path)).isFile());
  const manifest = readFileSync(join(HERE, "SHA256SUMS"), "utf8").trimEnd().split("\n");
  expect(files.map((path) => `${hashOf(path)}  ${path}`).sort()).toEqual(manifest.sort());
});
