// Gives each job to a different worker who is qualified for it, in the least total time. The assignment is an
// injection, and lies within the relation "can be done by".
import { Model, mapVar, solve } from "fano-solver";

const hours = {
  wiring: { Ada: 4, Bo: 6, Ed: 9 },
  plumbing: { Ada: 3, Cy: 7, Di: 8 },
  tiling: { Bo: 5, Cy: 4, Ed: 8 },
  painting: { Bo: 2, Cy: 3, Di: 6, Ed: 5 },
};
const jobs = Object.keys(hours);
const qualified = jobs.flatMap((job) => Object.keys(hours[job]).map((worker) => [job, worker]));

const model = new Model();
const assignment = mapVar(model, { from: jobs, to: ["Ada", "Bo", "Cy", "Di", "Ed"] });
model.add(assignment.isInjection(), assignment.isSubsetOf(qualified));
// Ed is an apprentice, who comes only with Di.
model.add(assignment.range.has("Ed").implies(assignment.range.has("Di")));
model.minimize(assignment.weight((job, worker) => hours[job][worker] ?? 0));

const { status, objective, solution } = solve(model);
console.log(`${objective} hours (${status})`);
for (const [job, worker] of solution.value(assignment)) console.log(`  ${job}: ${worker}`);
