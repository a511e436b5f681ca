import {
  checkInteger,
  checkOptions,
  flattenArguments,
  placeOfArgument,
  tooMany,
} from "../../common/checks.js";
import { Meter } from "../../common/meter.js";
import { Random } from "../../common/random.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import { type ChoiceOf, choicesOf } from "../../model/encoding.js";
import type { NamedProblem } from "../../model/expressions/named.js";
import { type Constraint, type IntLike, intTerm } from "../../model/expressions/plain-expressions.js";
import { checkConstraints, checkOwnership } from "../../model/model.js";
import type { Element } from "../../model/terms/elements.js";
import { Evaluator } from "../../model/terms/evaluate.js";
import type { IntVariable, Posted, Value } from "../../model/terms/terms.js";
import type { AnyVar } from "../../model/variables.js";
import type { Literal } from "../formula/formula.js";
import { Solution } from "../results/solution.js";
import { finish } from "../run/task.js";
import { forbiddenBy, pricesIn } from "./choices.js";
import type { Circuit } from "./circuit.js";
import { remainingOf } from "./remaining.js";
import { textOf } from "./saved-circuit.js";

/** @internal */
export const MAX_DRAWS = 1_000_000;
/** @internal The most values of a wide integer that are listed. */
export const MAX_REMAINING = 4096;

/** @internal */
export interface Choice {
  readonly constraint: Constraint;
  readonly posted: Posted;
  readonly forbidden: readonly Literal[];
}

/** All solutions of a model that agree with some choices. It never changes, and answers without search. */
export class CompiledModel {
  private marginal: ((literal: Literal) => bigint) | undefined;

  /** @internal */
  constructor(
    private readonly problem: NamedProblem,
    private readonly circuit: Circuit,
    private readonly choices: readonly Choice[],
    private knownCounts?: readonly bigint[],
  ) {}

  /** The number of solutions. */
  get count(): bigint {
    return this.counts[this.circuit.root];
  }

  get isPossible(): boolean {
    return this.count > 0n;
  }

  /** With more choices, such as `size.equals(3)` or `extras.has("bell").not()`. Each argument is one, or a list of them. */
  assuming(...choices: (Constraint | Iterable<Constraint>)[]): CompiledModel {
    const { problem, circuit } = this;
    const constraints = flattenArguments(choices, "assuming") as Constraint[];
    const added = constraints.map((constraint, at): Choice => {
      const [posted] = checkConstraints([constraint], "assuming", problem.variables, 0);
      return {
        constraint,
        posted,
        forbidden: forbiddenBy(posted.term, circuit, placeOfArgument(choices, at, "assuming")),
      };
    });
    return new CompiledModel(problem, circuit, [...this.choices, ...added]);
  }

  /** The values that the variable can still take, or the elements that it can still hold, each with its number of solutions. */
  remaining<V extends AnyVar>(variable: V): ReadonlyMap<ChoiceOf<V>, bigint> {
    const { problem, circuit } = this;
    this.marginal ??= finish(circuit.marginals(this.counts, new Meter()));
    const { marginal } = this;
    return choicesOf(
      variable,
      problem.variables,
      "remaining: variable",
      (part) =>
        remainingOf(part, circuit.codes[part.index], marginal) ?? this.remainingInBinary(part as IntVariable),
    );
  }

  /** `count` independent, exactly uniform draws; none if there is no solution. Defaults: 1 and 0. */
  sample(options: { readonly count?: number; readonly seed?: number } = {}): Solution[] {
    checkOptions(options, ["count", "seed"], "sample");
    const length = checkInteger(options.count ?? 1, "sample: count", 0);
    if (length > MAX_DRAWS) throw tooMany("sample: count", MAX_DRAWS, "draws");
    const random = new Random(checkInteger(options.seed ?? 0, "sample: seed"));
    return Array.from({ length: this.isPossible ? length : 0 }, () =>
      this.solutionOf(
        this.circuit.solutionAt(this.problem.variables, this.counts, random.bigBelow(this.count)),
      ),
    );
  }

  /** A solution with the least cost, which is a sum of weights of values and elements. Undefined if there is none. */
  cheapest(cost: IntLike): Solution | undefined {
    const place = "cheapest: cost";
    const term = intTerm(cost, place);
    checkOwnership(term, this.problem.variables, () => place);
    const values = this.lightest(this.choices, () => Infinity, pricesIn(term, this.circuit, place));
    return values && this.solutionOf(values);
  }

  /** The fewest choices to take back for the rest to be possible. It spares the latest if it can, and otherwise later ones. */
  toUndo(): Constraint[] {
    const { choices } = this;
    const { length } = choices;
    const values = this.lightest(choices, (at) =>
      at === length - 1 ? 2 * this.circuit.firstNode * length : 1 + at / length ** 2,
    );
    const evaluator = new Evaluator(values as Value[]);
    const kept = new Set(choices.filter(({ posted }) => evaluator.satisfies(posted)));
    // A choice of several parts was charged for each, so it may fit after all.
    for (const choice of choices.toReversed())
      if (!kept.has(choice) && this.lightest([...kept, choice], () => Infinity)) kept.add(choice);
    return choices.flatMap((choice) => (kept.has(choice) ? [] : choice.constraint));
  }

  /** The whole model's solutions, without the choices, as JSON text for `loadCompiled`. */
  save(): string {
    return textOf(this.circuit, this.problem);
  }

  private get counts(): readonly bigint[] {
    this.knownCounts ??= this.countsWithout([]);
    return this.knownCounts;
  }

  private countsWithout(more: readonly Literal[]): bigint[] {
    return finish(
      this.circuit.counts([...this.choices.flatMap(({ forbidden }) => forbidden), ...more], new Meter()),
    );
  }

  private lightest(
    choices: readonly Choice[],
    penalty: (at: number) => number,
    prices: readonly [Literal, number][] = [],
  ): Value[] | undefined {
    const penalties = choices.flatMap(({ forbidden }, at) =>
      forbidden.map((literal): [Literal, number] => [literal, penalty(at)]),
    );
    return this.circuit.cheapest(this.problem.variables, [...prices, ...penalties]);
  }

  /** Digit by digit, from the most significant. */
  private remainingInBinary(variable: IntVariable): Map<Element, bigint> {
    const { literals } = this.circuit.codes[variable.index];
    const found = new Map<Element, bigint>();
    const visit = (digit: number, rank: number, forbidden: readonly Literal[]): void => {
      const count = this.countsWithout(forbidden)[this.circuit.root];
      if (count === 0n) return;
      if (digit >= 0)
        for (const value of [0, 1])
          visit(digit - 1, 2 * rank + value, [...forbidden, literals[digit] ^ value]);
      else if (found.set(new IntegerEncoding(variable).valueAt(rank), count).size > MAX_REMAINING)
        throw tooMany(`remaining: ${variable.name}`, MAX_REMAINING, "values");
    };
    visit(literals.length - 1, 0, []);
    return found;
  }

  private solutionOf(values: readonly Value[]): Solution {
    const { problem, choices } = this;
    return new Solution(
      { ...problem, constraints: [...problem.constraints, ...choices.map(({ posted }) => posted)] },
      values,
      problem.objective,
    );
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "CompiledModel";
  }
}
