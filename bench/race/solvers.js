import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { flattenForFano, flattenForGecode, setsIn } from "../lib/flatzinc.js";
import { ENVIRONMENT, execute, inProject, node } from "../lib/process.js";

import { CHUFFED } from "../lib/tools.js";
import { flattenForChuffed } from "./native-chuffed.js";

/** How long past its limit a process may live. A WebAssembly peer's also flattens or encodes. */
const GRACE_MS = { flatzinc: 2000, wasm: 180_000 };

const versionIn = (folder) => JSON.parse(readFileSync(inProject(`${folder}/package.json`), "utf8")).version;
const packaged = (name) => `npm package ${name} ${versionIn(`bench/race/node_modules/${name}`)}`;

function spawn([program, ...args], timeout) {
  const options = { env: ENVIRONMENT, timeout, killSignal: "SIGKILL", encoding: "utf8", maxBuffer: 2 ** 28 };
  const started = performance.now();
  const { stdout, stderr, status, signal, error } = spawnSync(program, args.map(String), options);
  const ms = performance.now() - started;
  if (error?.code === "ETIMEDOUT") return { ms, killed: true };
  if (error) throw error;
  if (status === 0) return { ms, stdout };
  if (signal !== "SIGKILL") console.error(stderr.slice(-2000));
  return { ms, stdout, failure: `ended with ${signal ?? `status ${status}`}` };
}

export function runFlatZinc(command, limitMs, decode = setsIn) {
  const { ms, stdout = "", failure } = spawn(command, limitMs + GRACE_MS.flatzinc);
  if (stdout.includes("----------")) return { status: "sat", ms, sets: decode(stdout) };
  return { status: stdout.includes("=====UNSATISFIABLE=====") ? "unsat" : "unknown", ms, failure };
}

function runWasm(script, { model, data }, variant, limitMs) {
  // By default V8 compiles each function at its first call, which would be on the solver's clock.
  const program = node("--no-wasm-lazy-compilation", inProject(`bench/race/${script}`));
  const { ms, stdout, killed, failure } = spawn(
    [...program, model, data, variant, limitMs],
    limitMs + GRACE_MS.wasm,
  );
  // A child kills itself once it has printed its outcome, so its status says nothing.
  if (stdout?.endsWith("}\n")) return JSON.parse(stdout.trim().split("\n").at(-1));
  return { status: "unknown", ms, failure: killed ? "was killed long after its limit" : failure };
}

/** Without an annotation, Gecode branches by accumulated failures. It ignores -f. */
function withoutSearch(file) {
  writeFileSync(file, readFileSync(file, "utf8").replace(/^solve\b.*satisfy;/ms, "solve satisfy;"));
  return file;
}

function runNativeChuffed({ instance, variant, limitMs, scratch }) {
  const { file, decode } = flattenForChuffed(instance, scratch);
  return runFlatZinc(
    ["fzn-chuffed", ...(variant === "free" ? ["-f"] : []), "-t", limitMs, file],
    limitMs,
    decode,
  );
}

const hasNativeChuffed = CHUFFED.isPresent();

/**
 * Fano comes first. `attempt` returns an outcome: a `status` of "sat", "unsat" or "unknown", the `ms` that
 * count, the `sets` of a solution, and the `failure` of a crash. `describe` is given an outcome.
 */
export const SOLVERS = [
  {
    name: "Fano",
    variants: ["free"],
    describe: () => versionIn("."),
    attempt({ instance, limitMs, scratch }) {
      const file = flattenForFano(instance, inProject("."), join(scratch, "fano.fzn"));
      return runFlatZinc(node(inProject("dist/fzn-fano.cjs"), "-f", "-t", limitMs, file), limitMs);
    },
  },
  {
    name: "Gecode",
    variants: ["model", "restarts"],
    describe: () => `${/Version: (\S+)/.exec(execute(["fzn-gecode", "-help"]).stderr)[1]}, native`,
    attempt({ instance, variant, limitMs, scratch }) {
      const file = flattenForGecode(instance.model, instance.data, scratch);
      const search = variant === "model" ? [file] : ["-restart", "luby", withoutSearch(file)];
      return runFlatZinc(["fzn-gecode", "-p", 1, "-time", limitMs, ...search], limitMs);
    },
  },
  {
    name: "Chuffed",
    variants: ["model", "free"],
    describe() {
      if (hasNativeChuffed) return "from the PATH, native";
      const [, version] = /Chuffed (\S+)/.exec(execute(node(inProject("bench/race/wasm-solvers.js"))).stdout);
      return `${version}, WebAssembly, from the ${packaged("minizinc")}`;
    },
    attempt: (task) =>
      hasNativeChuffed
        ? runNativeChuffed(task)
        : runWasm("chuffed.js", task.instance, task.variant, task.limitMs),
  },
  {
    name: "CP-SAT",
    variants: ["ordered", "unordered"],
    describe: ({ version }) => `${version}, WebAssembly, from the ${packaged("or-tools-wasm")}`,
    attempt: ({ instance, variant, limitMs }) => runWasm("cpsat.js", instance, variant, limitMs),
  },
];
