// A user's program, which check-package.sh compiles and runs against the installed package.
import { count, FanoError, Model, pairs, range, solve } from "fano-solver";
import { type Bdd, FanoError as BddError, BddManager } from "fano-solver/bdd";
import { code, countDesigns, findDesign, steiner } from "fano-solver/designs";
import { compareReport } from "fano-solver/report";
import { graph } from "./structures.js";

function check(holds: boolean, claim: string): void {
  if (!holds) throw new Error(`It is not true that ${claim}.`);
}

const model = new Model();
const blocks = model.setVars(7, { subsetOf: range(1, 7), size: 3 });
for (const [a, b] of pairs(blocks)) model.add(a.intersection(b).size.atMost(1), a.precedes(b));
const result = solve(model, { consistency: "domain" });
const lines: ReadonlySet<number>[] = result.status === "satisfiable" ? result.solution.value(blocks) : [];
check(lines.length === 7, "the Fano plane has seven lines");
check(count(model).count === 30n, "there are 30 labelled planes");

check(graph.arcs.length === 2, "a route has two arcs");

const manager = new BddManager(3);
const either: Bdd = manager.variable(0).or(manager.variable(1));
check(either.count() === 6n, "a disjunction has six assignments");
check(either.sample({ count: 2, seed: 1 }).length === 2, "sampling works");
check(FanoError === BddError, "both entry points share one error class");

check(countDesigns(steiner(2, 3, 9), { upToIsomorphism: true }).count === 1n, "STS(9) is unique");
const largest = findDesign(code(7, 4, 3));
check(largest.status === "optimal" && largest.objective === 7, "A(7,4,3) is 7");
const plane = steiner(2, 3, 7).model();
plane.model.add(plane.blocks.map((block) => block.equals([1, 2, 3]).not()));
check(count(plane.model).count === 24n, "a design's model works with the main entry point");

const report = await compareReport({ plane: model }, { levels: ["bounds", "domain"] });
check((await report.toHtml()).includes("Observable Plot"), "a report carries its plots");

/** Never called. Each line would compile if its types had decayed to `any`. */
export function mistakes(): void {
  // @ts-expect-error: not a level
  solve(model, { consistency: "strong" });
  // @ts-expect-error: a set of numbers holds no string
  model.setVar({ subsetOf: [1, 2] }).has("one");
  // @ts-expect-error: only a satisfiable result has a solution
  solve(model).solution;
  // @ts-expect-error: internals are not published
  manager.kernel;
  // @ts-expect-error: only a result that found one has a design
  findDesign(steiner(2, 3, 7)).design;
}
