// Runs the command's code in this process, since starting one for each of many small shards costs more than they do.
import { vi } from "vitest";
import { createProgram } from "../../src/cli/program.js";
import { FanoError, range } from "../../src/index.js";
import { scratchFolder } from "../support/scratch.js";
import type { Outcome } from "./fano.js";

/** One at a time. `files` follow the words of `line`. */
export async function fanoHere(line: string, ...files: string[]): Promise<Outcome> {
  const output = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text) => {
      output[stream] += text;
      return true;
    }),
  );
  // Keeps the command's signal handlers out of the test runner.
  const once = vi.spyOn(process, "once").mockReturnThis();
  try {
    await createProgram("0").parseAsync([...line.split(" ").filter(Boolean), ...files], { from: "user" });
    return { code: Number(process.exitCode ?? 0), ...output };
  } catch (error) {
    if (!(error instanceof FanoError) || error.code === "internal") throw error;
    return { code: 2, stdout: output.stdout, stderr: `${output.stderr}error: ${error.message}\n` };
  } finally {
    for (const spy of [...spies, once]) spy.mockRestore();
    process.exitCode = undefined;
  }
}

/** Gives new paths in a folder that is removed after the tests, and writes `text` there if there is any. */
export function scratch(): (text?: string | Uint8Array) => string {
  const { inFolder, saved } = scratchFolder();
  let made = 0;
  return (text) => {
    const name = `${made++}.json`;
    return text === undefined ? inFolder(name) : saved(name, text);
  };
}

/** The output of each shard. */
export async function shardsOf(line: string, of: number): Promise<string[]> {
  const texts: string[] = [];
  for (const index of range(1, of)) {
    const { code, stdout, stderr } = await fanoHere(`${line} --shard ${index}/${of}`);
    if (code !== 0) throw new Error(`Shard ${index} of ${of} gave status ${code}: ${stderr}`);
    texts.push(stdout);
  }
  return texts;
}

/** What must not depend on how a search was divided. Which design stands for its class, or is found first, may. */
export function answerIn({ code, stdout, stderr }: Outcome, line: string): object {
  if (stdout === "") throw new Error(stderr);
  const { problem, status, count, objective, bound, reason, solutions } = JSON.parse(stdout);
  const isLabelled = line.includes("--all") && !line.includes("--up-to-isomorphism");
  const designs = solutions.map((design) =>
    isLabelled ? JSON.stringify(design) : `${design.automorphisms}`,
  );
  return { code, problem, status, count, objective, bound, reason, designs: designs.sort() };
}
