// Reaches the built package only as a user can: by its name and its commands.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const { bin } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** A copy of this folder as a project that depends on the package. Everything runs in its `folder`. */
export function projectIn(folder: string, installed: string = ROOT) {
  const project = mkdtempSync(join(tmpdir(), "fano released "));
  afterAll(() => rmSync(project, { recursive: true }));
  cpSync(fileURLToPath(new URL(".", import.meta.url)), project, { recursive: true });
  mkdirSync(join(project, "node_modules"));
  symlinkSync(installed, join(project, "node_modules/fano-solver"), "junction");
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  const cwd = join(project, folder);
  const node = (args: string[], input = "") => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd,
      input,
      encoding: "utf8",
      timeout: 100_000,
    });
    return { exit: status, stdout, stderr };
  };
  const command = (name: string) => (line: string, input?: string) =>
    node([join(ROOT, bin[name]), ...line.split(" ")], input);
  const write = (file: string, text: string): void => writeFileSync(join(cwd, file), text);
  return {
    node,
    write,
    read: (file: string): string => readFileSync(join(cwd, file), "utf8"),
    fano: command("fano"),
    fznFano: command("fzn-fano"),
    /** Every TypeScript file of the folder. */
    compile(options: object) {
      const compilerOptions = { target: "ES2022", module: "NodeNext", types: [], strict: true, ...options };
      write("tsconfig.json", JSON.stringify({ compilerOptions }));
      return node([join(ROOT, "node_modules/typescript/bin/tsc"), "--project", "."]);
    },
  };
}
