import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { flattenForGecode, setsIn } from "../lib/flatzinc.js";
import { ENVIRONMENT, execute, fano, inProject, node } from "../lib/process.js";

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

function runFlatZinc(command, limitMs) {
  const { ms, stdout = "", failure } = spawn(command, limitMs + GRACE_MS.flatzinc);
  if (stdout.includes("----------")) return { status: "sat", ms, sets: setsIn(stdout) };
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

function flattenForFano({ model, data }, scratch) {
  const solver = execute(fano("minizinc-config")).stdout.trim();
  const file = join(scratch, "fano.fzn");
  const inputs = ["-D", data, inProject(`bench/models/${model}.mzn`)];
  execute(["minizinc", "-c", "--solver", solver, "--no-output-ozn", "--fzn", file, ...inputs]);
  return file;
}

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
      const file = flattenForFano(instance, scratch);
      return runFlatZinc(node(inProject("dist/fzn-fano.cjs"), "-f", "-t", limitMs, file), limitMs);
    },
  },
  {
    name: "Gecode",
    variants: ["model"],
    describe: () => `${/Version: (\S+)/.exec(execute(["fzn-gecode", "-help"]).stderr)[1]}, native`,
    attempt({ instance, limitMs, scratch }) {
      const file = flattenForGecode(instance.model, instance.data, scratch);
      return runFlatZinc(["fzn-gecode", "-p", 1, "-time", limitMs, file], limitMs);
    },
  },
  {
    name: "Chuffed",
    variants: ["model", "free"],
    describe() {
      const [, version] = /Chuffed (\S+)/.exec(execute(node(inProject("bench/race/wasm-solvers.js"))).stdout);
      return `${version}, WebAssembly, from the ${packaged("minizinc")}`;
    },
    attempt: ({ instance, variant, limitMs }) => runWasm("chuffed.js", instance, variant, limitMs),
  },
  {
    name: "CP-SAT",
    variants: ["ordered", "unordered"],
    describe: ({ version }) => `${version}, WebAssembly, from the ${packaged("or-tools-wasm")}`,
    attempt: ({ instance, variant, limitMs }) => runWasm("cpsat.js", instance, variant, limitMs),
  },
];
