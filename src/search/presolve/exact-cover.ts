import { isTooLarge } from "../../common/errors.js";
import { remember, total } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import * as build from "../../model/terms/build.js";
import { patternOf, splitConjunctions } from "../../model/terms/components.js";
import { type Element, type Elements, rankOf, unionOf } from "../../model/terms/elements.js";
import { Evaluator } from "../../model/terms/evaluate.js";
import { listingsIn } from "../../model/terms/listed-sets.js";
import type {
  BoolTerm,
  IntTerm,
  IntVariable,
  Packing,
  Posted,
  SetVariable,
  Term,
  Value,
} from "../../model/terms/terms.js";
import { isIntTerm, isSetTerm, withArgs } from "../../model/terms/walk.js";
import type { Goal } from "../run/goal.js";

/** A goal with Booleans in place of some sets, each of which stays behind with an empty universe. */
export interface ExactCover {
  readonly goal: Goal;
  restore(values: Value[]): Value[];
}

interface Option {
  readonly value: Elements;
  readonly flag: IntVariable;
}

/**
 * Gives each set with listed values that is part of a packing a Boolean for each value. An element is then covered by
 * one of a known list of options, which its bit in each set hides. The constraints must have no conjunctions at the top.
 */
export function asExactCover(
  goal: Goal,
  kept: Pick<ReadonlySet<number>, "has">,
  meter: Meter,
): ExactCover | undefined {
  const { constraints } = goal.problem;
  const packings = constraints.filter((constraint) => patternOf(constraint).op === "packing");
  const packed = new Set<Term>(packings.flatMap(({ term }): readonly Term[] => term.args));
  const listings = [...(packed.size > 0 ? listingsIn(constraints, meter) : [])].filter(
    ([set]) => packed.has(set) && !kept.has(set.index),
  );
  if (listings.length === 0) return undefined;

  const variables = [...goal.problem.variables];
  const hint = goal.hint && [...goal.hint];
  const rewriter = new OptionRewriter(meter);
  const stated = new Map<Posted, BoolTerm>();
  for (const [set, { values, source }] of listings) {
    const hinted = JSON.stringify(hint?.[set.index]);
    const options = values.map((value) => {
      meter.hold(2 * BYTES.object);
      const flag = build.intVariable(variables.length, set.name, { min: 0, max: 1 });
      variables.push(flag);
      hint?.push(hinted === undefined ? undefined : Number(JSON.stringify(value) === hinted));
      return { value, flag };
    });
    variables[set.index] = build.setVariable(set.index, set.name, []);
    if (hint) hint[set.index] = [];
    rewriter.options.set(set, options);
    stated.set(source, build.within(build.plainSum(options.map(({ flag }) => flag)), { min: 1, max: 1 }));
  }
  try {
    const rewritten = constraints.flatMap((constraint): Posted[] => {
      const { term, name, isDeclaration } = constraint;
      const parts =
        term.op === "packing" && !term.args.some(({ partial }) => partial)
          ? rewriter.rowsOf(term)
          : [stated.get(constraint) ?? rewriter.rewrite(term)];
      return parts[0] === term ? [constraint] : parts.map((part) => ({ term: part, name, isDeclaration }));
    });
    return {
      goal: { ...goal, problem: { variables, constraints: splitConjunctions(rewritten, meter) }, hint },
      restore: (values: Value[]): Value[] =>
        goal.problem.variables.map(
          (variable, at) =>
            rewriter.options.get(variable)?.find(({ flag }) => values[flag.index] === 1)?.value ?? values[at],
        ),
    };
  } catch (thrown) {
    // Presolve must not take a model past a limit that it keeps as written.
    if (isTooLarge(thrown)) return undefined;
    throw thrown;
  }
}

class OptionRewriter {
  readonly options: Map<Term, readonly Option[]> = new Map();
  private readonly done: Map<Term, Term> = new Map();

  constructor(private readonly meter: Meter) {}

  /** One for each element, and one for each size that matters. Any other packing stays as it is. */
  rowsOf(packing: Packing): BoolTerm[] {
    const { args, covers, sizes } = packing;
    if (!args.some((set) => this.options.has(set))) return [this.rewrite(packing)];
    const ways = new Map(
      unionOf([covers, ...args.map(({ universe }) => universe)]).map((element): [Element, IntTerm[]] => [
        element,
        [],
      ]),
    );
    const leastSizes = args.map((set) => {
      const options = this.options.get(set);
      for (const { value, flag } of options ?? []) for (const element of value) ways.get(element)?.push(flag);
      for (const element of options ? [] : set.universe)
        ways.get(element)?.push(build.indicator(this.rewrite(build.has(set, element))));
      this.meter.spend(options?.length ?? 1);
      return options?.reduce((least, { value }) => Math.min(least, value.length), Infinity) ?? 0;
    });
    const isFull = total(leastSizes) >= ways.size;
    const elementRows = Array.from(ways, ([element, terms]) => {
      this.meter.reserve(BYTES.entry * terms.length);
      return build.within(build.plainSum(terms), {
        min: isFull || rankOf(covers, element) >= 0 ? 1 : 0,
        max: 1,
      });
    });
    return [...elementRows, ...args.map((set, at) => this.rewrite(build.within(build.size(set), sizes[at])))];
  }

  rewrite<T extends Term>(term: T): T {
    this.meter.spend(1);
    if (term.depth === 0 && !this.options.has(term)) return term;
    return remember(this.done, term, () => {
      this.meter.hold(BYTES.entry);
      if (term.op === "setVar")
        return build.setWhere(
          term.universe,
          term.universe.map((element) => this.rewrite(build.has(term, element))),
        );
      const [only, ...others] = term.args.filter(({ op }) => op !== "set" && op !== "int");
      if (others.length === 0 && this.options.has(only) && !isSetTerm(term) && !term.partial)
        return this.tabulated(term, only as SetVariable);
      const args = term.args.map((arg) => this.rewrite(arg));
      return args.every((arg, at) => arg === term.args[at]) ? term : withArgs(term, args);
    }) as T;
  }

  /** A term of one set alone, by its value under each option. */
  private tabulated(term: IntTerm | BoolTerm, set: SetVariable): Term {
    const options = this.options.get(set) ?? [];
    const assignment: Value[] = [];
    const results = options.map(({ value }) => {
      this.meter.spend(2 + value.length);
      assignment[set.index] = value;
      const evaluator = new Evaluator(assignment);
      return isIntTerm(term) ? (evaluator.int(term) as number) : Number(evaluator.holds(term));
    });
    const least = results.reduce((a, b) => Math.min(a, b), results[0] ?? 0);
    const flags = options.flatMap(({ flag }, at) => (results[at] > least ? flag : []));
    if (!isIntTerm(term)) return least > 0 ? build.truth(true) : build.any(flags.map(build.isOne));
    return build.sum(
      flags,
      results.flatMap((result) => (result > least ? result - least : [])),
      least,
    );
  }
}
