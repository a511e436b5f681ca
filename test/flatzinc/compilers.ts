// The oldest and the newest MiniZinc that Fano supports, each flattening with the built configuration.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadMiniZinc } from "../../bench/race/minizinc-wasm.js";
import { COMMAND } from "../cli/fano.js";
import { isInstalled } from "./fzn.js";

export const LIBRARY = join(dirname(COMMAND), "minizinc", "lib");

const solver = execFileSync(process.execPath, [COMMAND, "minizinc-config"], { encoding: "utf8" }).trim();
const minizinc = await loadMiniZinc();
const COMPILE = ["-c", "--output-fzn-to-stdout", "--no-output-ozn"];

async function flattenNatively(input: string, ...flags: string[]): Promise<string> {
  const args = ["--solver", solver, ...flags, ...COMPILE, "--input-from-stdin"];
  return execFileSync("minizinc", args, { input, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 26 });
}

/** WebAssembly sees only the files that it is given, so the library moves. */
function flattenInWasm(model: string, ...flags: string[]): Promise<string> {
  const library = readdirSync(LIBRARY).map((name) => [
    `lib/${name}`,
    readFileSync(join(LIBRARY, name), "utf8"),
  ]);
  const configuration = { ...JSON.parse(readFileSync(solver, "utf8")), mznlib: "lib" };
  const files = {
    ...Object.fromEntries(library),
    "fano.msc": JSON.stringify(configuration),
    "model.mzn": model,
  };
  return minizinc(["--solver", "fano.msc", ...flags, ...COMPILE, "model.mzn"], files);
}

export const COMPILERS = [
  ...(isInstalled("minizinc", "minizinc") ? [{ name: "the installed", flatten: flattenNatively }] : []),
  { name: "the newest", flatten: flattenInWasm },
];
