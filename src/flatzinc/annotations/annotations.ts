import { lowerBound } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { IntVariable, Variable } from "../../model/terms/terms.js";
import type { Choice } from "../../search/branching/choices.js";
import type { Strategy } from "../../search/branching/labelling.js";
import {
  type Chooser,
  type ChooserContext,
  firstOpen,
  leastScore,
  undecidedRanks,
} from "../../search/branching/labelling.js";
import { type Call, type Expr, isCall, isDeclared, isList } from "../reading/syntax.js";

/** One `int_search`, `bool_search` or `set_search`. */
export interface Phase {
  readonly variables: readonly number[];
  readonly select: string;
  readonly choose: string;
}

/** The annotations, with those inside `seq_search` and `warm_start_array` in their place. */
export function flattened(annotations: readonly Expr[]): Call[] {
  return annotations.filter(isCall).flatMap((call) => {
    const [first = 0] = call.args;
    return /^(seq_search|warm_start_array)$/.test(call.name) && isList(first) ? flattened(first) : [call];
  });
}

/** The searches in the annotations, in order. */
export function phasesOf(annotations: readonly Expr[], meter: Meter): Phase[] {
  return flattened(annotations).flatMap(({ name, args }: Call): Phase[] => {
    const [variables = 0, select = 0, choose = 0] = args;
    if (!/^(int|bool|set)_search$/.test(name) || !isList(variables)) return [];
    meter.spend(variables.length);
    const word = (expr: Expr): string => (isCall(expr) ? expr.name : "");
    return [
      {
        variables: variables.filter(isDeclared).map(({ index }) => index),
        select: word(select),
        choose: word(choose),
      },
    ];
  });
}

const INNER_CHOICE = /^(indomain_(median|middle|random)|outdomain_(median|random))$/;

/** Whether the phase depends on the gaps in its integers' domains. */
export function readsGaps({ select, choose }: Phase): boolean {
  return select === "max_regret" || choose === "indomain_interval" || INNER_CHOICE.test(choose);
}

export function readsDegrees({ select }: Phase): boolean {
  return select === "occurrence" || select === "most_constrained" || select === "dom_w_deg";
}

interface Context extends ChooserContext {
  /** By variable: how many constraints it is in. */
  readonly degrees: ArrayLike<number>;
  /** As in `Flagged`. */
  readonly firstFlags: ReadonlyMap<number, number>;
}

export function strategyOf(
  { variables, select, choose }: Phase,
  degrees: Context["degrees"],
  firstFlags: Context["firstFlags"],
): Strategy {
  const isInner = INNER_CHOICE.test(choose);
  const triesValue = choose.startsWith("indomain");
  return (given: ChooserContext): Chooser => {
    const context = { ...given, degrees, firstFlags };
    const { domains } = context;
    const next =
      select === "dom_w_deg" ? byWeightedDegree(context, variables) : selector(context, variables, select);
    // Without a flag, "equals v" is two decisions: at least v, then at most v. This holds the variable between
    // them, from 1.
    const halfway = context.newCursor();
    const target = context.newCursor();
    return (): Choice | undefined => {
      const pending = halfway.position() - 1;
      halfway.moveTo(0);
      if (pending >= 0 && !domains.isFixed(pending) && domains.min(pending) === target.position()) {
        return { variable: pending, point: target.position() + 1, first: false };
      }
      const variable = next();
      if (variable === undefined) return undefined;
      if (context.variables[variable].op === "setVar") return chooseElement(context, variable, choose);
      if (!isInner) return chooseValue(context, variable, choose);
      const value = innerValue(context, variable, choose);
      const flag = flagOf(context, variable, value);
      if (flag !== undefined && !domains.isFixed(flag))
        return { variable: flag, point: 1, first: triesValue };
      if (!triesValue) return avoid(context, variable, value);
      if (value > domains.min(variable)) {
        halfway.moveTo(variable + 1);
        target.moveTo(value);
      }
      return tryOnly(context, variable, value);
    };
  };
}

/** Not every engine can name the constraint that failed, so a failure adds to the variable last branched on. */
function byWeightedDegree(context: Context, order: readonly number[]): () => number | undefined {
  const { domains, degrees } = context;
  const weights = new Map<number, number>();
  const weightOf = (variable: number): number => weights.get(variable) ?? 1 + degrees[variable];
  const find = leastScore(
    context,
    order,
    (variable) => domains.logSize(variable) - Math.log2(weightOf(variable)),
  );
  let last: number | undefined;
  let counted = 0;
  return (): number | undefined => {
    const failures = context.failures?.() ?? 0;
    if (last !== undefined) weights.set(last, weightOf(last) + failures - counted);
    counted = failures;
    last = find();
    return last;
  };
}

function selector(context: Context, order: readonly number[], select: string): () => number | undefined {
  const { domains, variables, random, degrees } = context;
  const end = (variable: number, largest: boolean): number => {
    const term: Variable = variables[variable];
    if (term.op === "setVar") return term.universe[domains.undecidedRank(variable, largest)] as number;
    return largest ? domains.max(variable) : domains.min(variable);
  };
  const regret = (variable: number): number => {
    if (variables[variable].op === "setVar") return 0;
    const { at } = candidatesOf(context, variable);
    return at(1) - at(0);
  };
  const scores = new Map<string, (variable: number) => number>([
    ["first_fail", (variable: number): number => domains.logSize(variable)],
    ["anti_first_fail", (variable: number): number => -domains.logSize(variable)],
    ["smallest", (variable: number): number => end(variable, false)],
    ["largest", (variable: number): number => -end(variable, true)],
    ["max_regret", (variable: number): number => -regret(variable)],
    ["occurrence", (variable: number): number => -degrees[variable]],
    [
      "most_constrained",
      (variable: number): number => domains.logSize(variable) + 1e-9 / (1 + degrees[variable]),
    ],
    ["random", (): number => random.fraction()],
  ]);
  const score = scores.get(select === "random_order" ? "random" : select);
  if (score) return leastScore(context, order, score);
  const find = firstOpen(context, order);
  return (): number | undefined => order[find()];
}

function chooseElement(context: ChooserContext, variable: number, choose: string): Choice {
  const first = !choose.startsWith("outdomain");
  if (!/median|middle|random/.test(choose))
    return { variable, point: context.domains.undecidedRank(variable, choose.endsWith("_max")), first };
  const ranks = undecidedRanks(context, variable);
  return {
    variable,
    point: ranks[choose.endsWith("random") ? context.random.below(ranks.length) : (ranks.length - 1) >> 1],
    first,
  };
}

/** An integer's current values, ascending. One without flags shows only the gaps that were declared. */
interface Candidates {
  readonly count: number;
  at(position: number): number;
}

function candidatesOf(context: Context, variable: number): Candidates {
  const { domains, variables, firstFlags, meter } = context;
  const { values, min: least } = variables[variable] as IntVariable;
  const [min, max] = [domains.min(variable), domains.max(variable)];
  const start = values ? lowerBound(values, min) : min - least;
  const count = (values ? lowerBound(values, max) : max - least) - start + 1;
  const at = (position: number): number => (values ? values[start + position] : min + position);
  const first = firstFlags.get(variable);
  if (first === undefined) return { count, at };
  meter.spend(count);
  const left = [min];
  for (let position = 1; position < count - 1; position++)
    if (domains.max(first + start + position) === 1) left.push(at(position));
  left.push(max);
  return { count: left.length, at: (position: number): number => left[position] };
}

/** The variable that says "equals this value", if there is one. */
function flagOf({ variables, firstFlags }: Context, variable: number, value: number): number | undefined {
  const { values, min } = variables[variable] as IntVariable;
  const first = firstFlags.get(variable);
  return first === undefined ? undefined : first + (values ? lowerBound(values, value) : value - min);
}

/** The first position below `count` from which on `holds` is true, or `count`. */
function firstWhere(count: number, holds: (position: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = low + Math.floor((high - low) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The value that a median, middle or random rule names. The lesser wins a tie. */
function innerValue(context: Context, variable: number, choose: string): number {
  const { count, at } = candidatesOf(context, variable);
  if (choose.endsWith("random")) return at(context.random.below(count));
  if (choose.endsWith("median")) return at(Math.floor((count - 1) / 2));
  const mean = at(0) + (at(count - 1) - at(0)) / 2;
  const above = firstWhere(count, (position) => at(position) >= mean);
  return above > 0 && mean - at(above - 1) <= at(above) - mean ? at(above - 1) : at(above);
}

function tryOnly({ domains }: Context, variable: number, value: number): Choice {
  const min = domains.min(variable);
  return { variable, point: Math.max(value, min + 1), first: value > min };
}

function avoid({ domains }: Context, variable: number, value: number): Choice {
  const max = domains.max(variable);
  return { variable, point: Math.min(value + 1, max), first: value < max };
}

function chooseValue(context: Context, variable: number, choose: string): Choice {
  const min = context.domains.min(variable);
  const max = context.domains.max(variable);
  const middle = min + Math.floor((max - min) / 2);
  switch (choose) {
    case "indomain_max":
      return tryOnly(context, variable, max);
    case "indomain_interval": {
      const { count, at } = candidatesOf(context, variable);
      const length = firstWhere(count, (position) => at(position) > min + position);
      return { variable, point: length < count ? min + length : middle + 1, first: false };
    }
    case "indomain_split":
      return { variable, point: middle + 1, first: false };
    case "indomain_reverse_split":
      return { variable, point: middle + 1, first: true };
    case "indomain_split_random":
      return { variable, point: middle + 1, first: context.random.below(2) === 1 };
    case "outdomain_min":
      return avoid(context, variable, min);
    case "outdomain_max":
      return avoid(context, variable, max);
    default:
      return tryOnly(context, variable, min);
  }
}
