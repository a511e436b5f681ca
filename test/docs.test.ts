// Runs the samples of README.md and docs/ against the built package, as a reader would.
import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`),
].filter((page) => page.endsWith(".md"));
const PRINTS = /console\.log\(.*\); \/\/ (.*)$/gm;

const read = (page: string): string => readFileSync(join(ROOT, page), "utf8");

function blocksOf(language: string): { place: string; code: string }[] {
  return PAGES.flatMap((page) => {
    const text = read(page);
    return Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, "gms")), (match) => ({
      place: `${page}:${text.slice(0, match.index).split("\n").length}`,
      code: match[1],
    }));
  });
}

// A block that imports nothing goes on from the one before.
const samples = [];
for (const { place, code } of blocksOf("ts")) {
  if (code.startsWith("import ")) samples.push({ place, code, file: place.replace(/\W/g, "-") });
  else samples.at(-1).code += code;
}
// A command opts out with the comment "# slow".
const commands = blocksOf("sh").flatMap(({ code }) =>
  code
    .split("\n")
    .filter((line) => line.startsWith("fano ") && !line.includes("# slow"))
    .map((line) => line.replace(/\s*#.*/, "")),
);

/** Splits as a shell would, for words that are bare or in single quotes. */
const argumentsOf = (command: string): string[] =>
  Array.from(command.matchAll(/'([^']*)'|\S+/g), ([word, quoted]) => quoted ?? word).slice(1);

/** A project outside the checkout that depends on the package, so that imports go through its `exports`. */
let project: string;

async function node(...args: string[]): Promise<string> {
  const env = { ...process.env, FORCE_COLOR: "0" };
  try {
    return (await promisify(execFile)(process.execPath, args, { cwd: project, env, timeout: 60_000 })).stdout;
  } catch (error) {
    // tsc reports on stdout, which the error's message leaves out.
    const { message, stdout } = error as Error & { stdout: string };
    throw new Error(`${message}\n${stdout}`);
  }
}

beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), "fano-docs-"));
  mkdirSync(join(project, "node_modules"));
  symlinkSync(ROOT, join(project, "node_modules/fano-solver"), "junction");
  for (const { file, code } of samples) writeFileSync(join(project, `${file}.mts`), code);
});

afterAll(() => rmSync(project, { recursive: true, force: true }));

describe.concurrent("the documentation", () => {
  test("has samples and commands", () => {
    expect(samples.length).toBeGreaterThan(0);
    expect(commands.length).toBeGreaterThan(0);
  });

  test.each(samples)("$place prints what its comments say", async ({ file, code }) => {
    writeFileSync(join(project, `${file}.mjs`), transformSync(code, { loader: "ts" }).code);
    const promised = Array.from(code.matchAll(PRINTS), ([, text]) => `${text}\n`);
    expect(await node(`${file}.mjs`)).toBe(promised.join(""));
  });

  test("has samples that type-check under strict", async () => {
    const compilerOptions = { strict: true, noEmit: true, target: "ES2022", module: "NodeNext", types: [] };
    const files = samples.map(({ file }) => `${file}.mts`);
    writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
    expect(await node(join(ROOT, "node_modules/typescript/bin/tsc"), "--project", ".")).toBe("");
  });

  test.each(commands)("%s answers", async (command) => {
    expect(await node(join(ROOT, "dist/fano.cjs"), ...argumentsOf(command))).not.toBe("");
  });

  test.each(PAGES)("%s links only to headings that exist, in files that the package holds", (page) => {
    for (const [, path, anchor] of read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(join(ROOT, target)), target).toBe(true);
      expect([...JSON.parse(read("package.json")).files, "README.md", "LICENSE"]).toContain(
        target.split("/")[0],
      );
      if (anchor === undefined) continue;
      const anchors = Array.from(read(target).matchAll(/^#+ (.*)/gm), ([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
      expect(anchors, target).toContain(anchor);
    }
  });
});
