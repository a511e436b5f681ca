import { indices, total } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import { QuickRandom } from "../../common/random.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import { scopeOf, splitConjunctions } from "../../model/terms/components.js";
import { type Element, type Elements, isSubset, merge } from "../../model/terms/elements.js";
import { Evaluator } from "../../model/terms/evaluate.js";
import type { Posted, Problem, Value, Variable } from "../../model/terms/terms.js";
import { findAny } from "../pipeline.js";
import type { Run } from "../run/run.js";
import { pausing, type Task } from "../run/task.js";
import { COUNTING } from "../tuning.js";

/**
 * Random solutions of a problem that is too large to count. A search with random choices finds one, and a walk then
 * makes small random changes, and keeps those that break nothing. That is near uniform on the solutions that it can reach.
 */
export class RandomWalk {
  private values: Value[] | undefined;
  private readonly random: QuickRandom;
  /** By variable: its constraints, each with the work of checking it. */
  private readonly uses: [Posted, number][][];
  /** The work of the walks, less that of the searches. */
  private credit = 0;
  private isStuck = true;

  constructor(
    private readonly run: Run,
    private readonly problem: Problem,
  ) {
    this.random = new QuickRandom(run.part().seed);
    this.uses = problem.variables.map(() => []);
    for (const constraint of splitConjunctions(problem.constraints, run.meter)) {
      const scope = scopeOf(constraint, run.meter);
      run.meter.hold(BYTES.object * scope.length);
      for (const { index } of scope) this.uses[index].push([constraint, scope.length]);
    }
  }

  /** Undefined if there is no solution. */
  *next(): Task<Value[] | undefined> {
    const { run, problem } = this;
    const started = run.work;
    // A new search can land where no walk leads.
    if (this.isStuck || this.credit >= 0) this.values = yield* findAny(run, problem, true);
    const { values } = this;
    if (values === undefined) return undefined;
    const [searched, before] = [run.work, [...values]];
    const parts = total(values.map((value) => (typeof value === "number" ? 1 : 1 + value.length)));
    yield* pausing(indices(COUNTING.stepsPerPart * parts), run.meter, () => this.step(values));
    this.credit += run.work - searched - (searched - started);
    this.isStuck = 2 * values.filter((value, at) => value === before[at]).length > values.length;
    return [...values];
  }

  private step(values: Value[]): void {
    const { variables } = this.problem;
    const chosen = [...new Set(indices(1 + this.random.below(3)).map(() => this.pick(variables)))];
    const old = chosen.map(({ index }) => values[index]);
    const changed = this.changed(chosen, old);
    this.run.meter.spend(16);
    if (!changed.every((value, at) => isInDomain(chosen[at], value))) return;
    for (const [at, value] of changed.entries()) values[chosen[at].index] = value;
    const evaluator = new Evaluator(values);
    const checked = new Set<Posted>();
    const holds = ([constraint, work]: [Posted, number]): boolean => {
      if (checked.size === checked.add(constraint).size) return true;
      this.run.meter.spend(2 + work);
      return evaluator.satisfies(constraint);
    };
    if (!chosen.every(({ index }) => this.uses[index].every(holds)))
      for (const [at, value] of old.entries()) values[chosen[at].index] = value;
  }

  /** A new value for one variable, an exchange of elements between two sets, or the values passed round. */
  private changed([first, ...others]: readonly Variable[], old: readonly Value[]): Value[] {
    const { random } = this;
    const [own, other] = old as Elements[];
    if (others.length === 0 && first.op === "intVar") {
      const encoding = new IntegerEncoding(first);
      return [encoding.valueAt(Math.floor(random.fraction() * encoding.count))];
    }
    if (others.length === 0 && first.op === "setVar")
      return [toggled(own, [this.pick(first.universe), random.below(2) ? this.pick(own) : undefined])];
    if (others.length === 1 && first.op === "setVar" && others[0].op === "setVar" && random.below(4) > 0) {
      const moved = [this.pick(own), random.below(2) ? this.pick(other) : undefined];
      return [toggled(own, moved), toggled(other, moved)];
    }
    return [...old.slice(1), old[0]];
  }

  private pick<T>(items: readonly T[]): T {
    return items[this.random.below(items.length)];
  }
}

function toggled(set: Elements, elements: readonly (Element | undefined)[]): Elements {
  return elements.reduce<Elements>(
    (now, element) => (element === undefined ? now : merge(now, [element], (a, b) => a !== b)),
    set,
  );
}

function isInDomain(variable: Variable, value: Value): boolean {
  if (variable.op === "setVar") return typeof value !== "number" && isSubset(value, variable.universe);
  const encoding = new IntegerEncoding(variable);
  return (
    typeof value === "number" && value <= variable.max && encoding.valueAt(encoding.rankFrom(value)) === value
  );
}
