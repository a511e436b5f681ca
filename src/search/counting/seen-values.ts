import type { Meter } from "../../common/meter.js";
import {
  any,
  compare,
  intConstant,
  member,
  not,
  relate,
  setConstant,
  truth,
  valueCount,
} from "../../model/terms/build.js";
import { type Elements, intersectionOf, unionOf } from "../../model/terms/elements.js";
import type { BoolTerm, Problem, Value, Variable } from "../../model/terms/terms.js";
import type { Circuit } from "../compiling/circuit.js";
import { MAX_REMAINING } from "../compiling/compiled-model.js";
import { remainingOf } from "../compiling/remaining.js";
import { findAny } from "../pipeline.js";
import { Solution } from "../results/solution.js";
import type { Run } from "../run/run.js";
import { pausing, type Task } from "../run/task.js";
import { byCircuit, race } from "./race.js";

/** The meet and the join of a variable's values, where an integer counts as a set of one. */
export interface Seen {
  always: Elements;
  ever: Elements;
  /** Whether no solution would add to `ever`. */
  isComplete: boolean;
}

/** Each value may take a search, so those of a wider integer are found only when they are asked for. */
const MAX_VALUES_UNASKED = 64;

/** What the solutions of a problem hold, from a circuit, or from searches for a solution that shows something new. */
export class SeenValues {
  readonly byVariable: Map<Variable, Seen> = new Map();
  hasSolution = false;
  /** Whether all is known but for some values of integers that are not fixed. */
  hasBackbone = false;

  constructor(
    private readonly problem: Problem,
    private readonly wanted: readonly Variable[],
  ) {}

  *find(run: Run): Task<void> {
    const read = (circuit: Circuit, meter: Meter): Task<true> => this.read(circuit, meter);
    const others = run.settings.strategies ? [] : [byCircuit(run, this.problem, undefined, Infinity, read)];
    yield* race(run, [{ start: (part: Run): Task<true> => this.search(part) }, ...others]);
  }

  /** Finds the other values of an integer, unless they are too many. */
  *complete(run: Run, variable: Variable): Task<void> {
    const seen = this.byVariable.get(variable) as Seen;
    while (!seen.isComplete && seen.ever.length <= MAX_REMAINING)
      seen.isComplete = !(yield* this.findOne(run, [this.isNew(variable)]));
  }

  private *search(run: Run): Task<true> {
    const { wanted } = this;
    if (!(yield* this.findOne(run, [truth(true)]))) return true;
    while (
      yield* this.findOne(
        run,
        wanted.flatMap((variable) => this.waysToBreak(variable)),
      )
    );
    this.hasBackbone = true;
    const open: Variable[] = [];
    for (const [variable, seen] of this.byVariable) {
      seen.isComplete =
        variable.op === "setVar" || seen.always.length > 0 || seen.ever.length === valueCount(variable);
      if (!seen.isComplete && variable.op === "intVar" && valueCount(variable) <= MAX_VALUES_UNASKED)
        open.push(variable);
    }
    while (
      open.length > 0 &&
      (yield* this.findOne(
        run,
        open.map((variable) => this.isNew(variable)),
      ))
    );
    for (const variable of open) (this.byVariable.get(variable) as Seen).isComplete = true;
    return true;
  }

  /** Notes a solution in which one of the conditions holds, if there is one. */
  private *findOne(run: Run, conditions: readonly BoolTerm[]): Task<boolean> {
    const { problem } = this;
    const demand = { term: any(conditions), name: "the backbone", isDeclaration: false };
    const values = yield* findAny(run, { ...problem, constraints: [...problem.constraints, demand] }, true);
    if (values) this.note(values, run.meter);
    return values !== undefined;
  }

  private note(values: readonly Value[], meter: Meter): void {
    new Solution(this.problem, values);
    for (const variable of this.wanted) {
      const value = values[variable.index];
      const items = typeof value === "number" ? [value] : value;
      const seen = this.byVariable.get(variable) ?? { always: items, ever: items, isComplete: false };
      meter.tick(4 + seen.ever.length);
      seen.always = intersectionOf(seen.always, items);
      seen.ever = unionOf([seen.ever, items]);
      this.byVariable.set(variable, seen);
    }
    this.hasSolution = true;
  }

  private waysToBreak(variable: Variable): BoolTerm[] {
    const { always } = this.byVariable.get(variable) as Seen;
    if (variable.op === "intVar")
      return always.map((value) => compare(variable, "!=", intConstant(value as number)));
    return [not(relate("subset", setConstant(always), variable)), this.isNew(variable)];
  }

  private isNew(variable: Variable): BoolTerm {
    const ever = setConstant((this.byVariable.get(variable) as Seen).ever);
    return not(variable.op === "setVar" ? relate("subset", variable, ever) : member(variable, ever));
  }

  private *read(circuit: Circuit, meter: Meter): Task<true> {
    const counts = yield* circuit.counts([], meter);
    const count = counts[circuit.root];
    if (count === 0n) return true;
    const marginal = yield* circuit.marginals(counts, meter);
    const first = circuit.solutionAt(this.problem.variables, counts, 0n);
    const found = new Map<Variable, Seen>();
    yield* pausing(this.wanted, meter, (variable) => {
      const code = circuit.codes[variable.index];
      const remaining = remainingOf(variable, code, marginal);
      const ever = remaining ? [...remaining.keys()] : [first[variable.index] as number];
      const isFixed = !remaining && code.literals.every((digit) => marginal(digit) % count === 0n);
      const always = ever.filter((item) => isFixed || remaining?.get(item) === count);
      meter.spend(8 + 4 * code.literals.length);
      found.set(variable, { always, ever, isComplete: isFixed || remaining !== undefined });
    });
    for (const [variable, seen] of found) this.byVariable.set(variable, seen);
    this.hasSolution = this.hasBackbone = true;
    return true;
  }
}
