// node fano.js PROBLEM SECONDS: solves it with default options, and prints its progress as JSON.
import assert from "node:assert/strict";
import * as fano from "../../dist/index.js";
import { HUGE, LARGE, OTHERS } from "./more.js";
import problems from "./problems.js";

const [name, seconds] = process.argv.slice(2);
const { state, score } = { ...problems, ...OTHERS, ...LARGE, ...HUGE }[name]();
const model = new fano.Model();
const sets = state(fano, model);
const trace = [];
const started = performance.now();
const { status, solution, objective, bound, stats } = fano.solve(model, {
  timeLimitMs: 1000 * seconds,
  onSolution: (found) => trace.push([performance.now() - started, found.objective]),
});
const peakMb = process.resourceUsage().maxRSS / 1024;
if (solution && score) assert.equal(score(solution.value(sets).map((set) => [...set])), objective);
console.log(
  JSON.stringify({ trace, bound, provedMs: status === "optimal" ? stats.timeMs : undefined, peakMb }),
);
