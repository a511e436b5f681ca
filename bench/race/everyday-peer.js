// node everyday-peer.js HiGHS|CP-SAT PROBLEM SECONDS...: solves it afresh under each limit, and prints the outcomes as JSON.
import { programFor } from "../everyday/linear.js";
import problems from "../everyday/problems.js";
import { finish } from "./child.js";

const FAR = 2 ** 40;

const PEERS = {
  async HiGHS({ maxes, rows, costs }) {
    const highs = await (await import("highs")).default();
    const sum = (terms) =>
      terms
        .map(([variable, weight]) => `${weight < 0 ? "-" : "+"} ${Math.abs(weight)} x${variable}`)
        .join("\n");
    const sides = ({ terms, low, high }) =>
      (low === high ? [`= ${low}`] : [`>= ${low}`, `<= ${high}`])
        .filter((side) => !side.includes("Infinity"))
        .map((side) => `${sum(terms)} ${side}`);
    const text = [
      ...["Minimize", sum([...costs.entries()]), "Subject To", ...rows.flatMap(sides)],
      ...[
        "Bounds",
        ...maxes.map((max, at) => `0 <= x${at} <= ${max}`),
        "General",
        ...maxes.map((_, at) => `x${at}`),
        "End",
      ],
    ].join("\n");
    return (seconds) => {
      const { Status, Columns } = highs.solve(text, { time_limit: seconds, mip_rel_gap: 0, threads: 1 });
      return { isOptimal: Status === "Optimal", values: maxes.map((_, at) => Columns[`x${at}`]?.Primal) };
    };
  },
  async "CP-SAT"({ maxes, rows, costs }) {
    const { CpModel, CpSolver } = await import("or-tools-wasm/cp-sat");
    const linear = (terms) => ({
      vars: terms.map(([variable]) => variable),
      coeffs: terms.map(([, weight]) => weight),
    });
    const message = {
      variables: maxes.map((max) => ({ domain: [0, max] })),
      constraints: rows.map(({ terms, low, high }) => ({
        linear: { ...linear(terms), domain: [Math.max(low, -FAR), Math.min(high, FAR)] },
      })),
      objective: linear([...costs.entries()].filter(([, cost]) => cost !== 0)),
    };
    return async (seconds) => {
      const solver = new CpSolver();
      const status = await solver.solve(new CpModel(message), { numWorkers: 1, maxTimeInSeconds: seconds });
      return {
        isOptimal: solver.statusName(status) === "OPTIMAL",
        values: (solver.response().solution ?? []).map(Number),
      };
    };
  },
};

const [peer, name, ...limits] = process.argv.slice(2);
const problem = problems[name]();
const program = programFor(problem);
const attempt = await PEERS[peer](program);
// The first solve pays for compiling the runtime, so it does not count.
await attempt(0.05);
const trace = [];
let provedMs;
for (const seconds of limits.map(Number)) {
  const started = performance.now();
  const { isOptimal, values } = await attempt(seconds);
  const ms = performance.now() - started;
  const value = problem.score(program.setsIn(values));
  if (value !== false) trace.push([Math.min(ms, 1000 * seconds), value]);
  if (!isOptimal) continue;
  provedMs = ms;
  break;
}
finish({ trace, provedMs });
