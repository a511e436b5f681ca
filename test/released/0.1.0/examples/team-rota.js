// A team rota that cannot be filled. Each day is a set of two people, and each rule has a name, so `explain`
// can say which rules clash. Without any one of those, the rest of them can be kept.
import { explain, Model, occurrences, solve } from "fano-solver";

const people = ["Ada", "Bo", "Cy", "Di"];
const days = ["Mon", "Tue", "Wed", "Thu", "Fri"];

function rotaWithout(waived) {
  const model = new Model();
  const shifts = model.setVars(days.length, { subsetOf: people, size: 2 });
  const [mon, tue, , thu, fri] = shifts;
  const rules = {
    "Ada is away on Friday": [fri.has("Ada").not()],
    "Bo is away on Monday": [mon.has("Bo").not()],
    "Cy works on Tuesday": [tue.has("Cy")],
    "Di works on Thursday": [thu.has("Di")],
    "Ada or Bo is there to unlock": shifts.map((shift) => shift.intersection(["Ada", "Bo"]).size.atLeast(1)),
    "Nobody works over three days": people.map((person) => occurrences(shifts, person).atMost(3)),
    "Nobody works both Thursday and Friday": [thu.isDisjointFrom(fri)],
    "Di works only with Bo": shifts.map((shift) => shift.has("Di").implies(shift.has("Bo"))),
  };
  for (const [name, constraints] of Object.entries(rules)) {
    if (name !== waived) model.add(constraints.map((constraint) => constraint.named(name)));
  }
  return { model, shifts };
}

const { conflict } = explain(rotaWithout().model);
console.log("No rota keeps all of these rules:");
for (const name of conflict) console.log(`  ${name}`);

const waived = conflict.at(-1);
const { model, shifts } = rotaWithout(waived);
const { solution } = solve(model);
console.log(`Without "${waived}":`);
for (const [at, shift] of solution.value(shifts).entries())
  console.log(`  ${days[at]}: ${[...shift].join(", ")}`);
