import type { Problem, Value } from "../../model/terms/terms.js";
import type { Fact } from "../branching/choices.js";
import type { Run } from "../run/run.js";
import type { Search, Turn } from "../run/search.js";
import type { Task } from "../run/task.js";
import { formulaOf } from "./encoder.js";
import { decode, type Formula, type Literal } from "./formula.js";
import { Propagation } from "./propagation.js";
import { normalised } from "./simplify.js";

export function* startCoverSearch(run: Run, problem: Problem): Task<Search | undefined> {
  const formula = yield* formulaOf(problem, run.meter);
  return formula && new CoverSearch(run, problem, yield* normalised(formula, run.meter));
}

/** Depth-first search that always covers the element with the fewest ways left, as Knuth's Algorithm X does. */
class CoverSearch implements Search {
  readonly name = "exact cover";
  readonly lowerBound: number = -Infinity;
  readonly promise = 1;
  private readonly propagation: Propagation;
  /** For each decision whose opposite is still to try: where it is on the trail. */
  private readonly decisions: number[] = [];
  private readonly literals: readonly Literal[];
  private mustBacktrack: boolean;

  constructor(
    private readonly run: Run,
    private readonly problem: Problem,
    private readonly formula: Formula,
  ) {
    this.propagation = new Propagation(formula, run.meter);
    this.literals = formula.codes.flatMap(({ literals }) => literals);
    this.mustBacktrack = !this.propagation.start();
  }

  resume(work: number): Turn {
    const { run, propagation, decisions } = this;
    for (const until = run.meter.work + work; run.meter.work < until; ) {
      let literal: Literal | undefined;
      if (this.mustBacktrack) {
        const size = decisions.pop();
        if (size === undefined) return "exhausted";
        literal = propagation.trail[size] ^ 1;
        propagation.undo(size);
      } else {
        literal = this.choose();
        this.mustBacktrack = literal === undefined;
        if (literal === undefined) return "solution";
        decisions.push(propagation.size);
      }
      run.countNode();
      this.mustBacktrack = !propagation.decide(literal);
      if (this.mustBacktrack) run.counters.failures++;
    }
    return "paused";
  }

  solution(): Value[] {
    this.run.meter.spend(this.literals.length);
    return decode(
      this.problem.variables,
      this.formula.codes,
      (literal) => this.propagation.values[literal] > 0,
    );
  }

  narrowCost(): void {}

  newFacts(): Fact[] {
    return [];
  }

  adopt(): void {}

  private choose(): Literal | undefined {
    const { propagation, literals } = this;
    const group = propagation.tightestGroup();
    if (group !== undefined) return propagation.openIn(group)[0];
    this.run.meter.spend(literals.length >> 3);
    return literals.find((literal) => propagation.values[literal] === 0);
  }
}
