// Finds what can be exchanged. The user's own chains of ordered sets would hide every symmetry of their
// variables, so a chain of interchangeable variables is taken out, and each solution is sorted back into it.
import { groupBy } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { Shapes } from "../../constraints/templates/shapes.js";
import { scopeOf } from "../../model/terms/components.js";
import { type Element, type Elements, unionOf } from "../../model/terms/elements.js";
import { compareSets } from "../../model/terms/set-orders.js";
import type { Posted, Problem, Value, Variable } from "../../model/terms/terms.js";
import type { Task } from "../run/task.js";
import type { Swap } from "./canonical.js";
import { type Chain, findChains } from "./chains.js";
import { KnownSizes } from "./sizes.js";
import { SymmetryTest } from "./symmetry-test.js";

export interface Symmetry {
  /** The constraints, without the chains that only put interchangeable sets in order. */
  readonly constraints: readonly Posted[];
  readonly chains: readonly Chain[];
  /** Classes of variables or elements, each ascending, in which any two can be exchanged. */
  readonly variableClasses: readonly (readonly Variable[])[];
  readonly elementClasses: readonly (readonly Element[])[];
  /** Exchanges of whole rows of variables, such as two rounds of a schedule. */
  readonly rowSwaps: readonly ReadonlyMap<Variable, Variable>[];
}

/** An item is tried against this many of the latest classes with its signature. */
const CLASSES_TO_TRY = 4;
/** Detection stops at this multiple of the work of reading the constraints, plus a little. */
const WORK_FACTOR = 12;
const LEAST_WORK = 200_000;
const MOST_WORK = 3_000_000;
/** Beyond this, reading the constraints takes longer than breaking symmetry is likely to save. */
const MAX_CONSTRAINTS = 60_000;
const MAX_VARIABLES = 60_000;
const MAX_ELEMENTS = 60_000;

function isTooLarge({ variables, constraints }: Problem): boolean {
  const isWide = (variable: Variable): boolean =>
    variable.op === "setVar" && variable.universe.length > MAX_ELEMENTS;
  return constraints.length > MAX_CONSTRAINTS || variables.length > MAX_VARIABLES || variables.some(isWide);
}

function* testOf(
  meter: Meter,
  variables: readonly Variable[],
  constraints: readonly Posted[],
): Task<SymmetryTest> {
  const test = new SymmetryTest(meter, variables);
  for (let at = 0; at < constraints.length; at++) {
    test.add(constraints[at]);
    if (at % 1024 === 0) yield;
  }
  return test;
}

/** Finds only the chains, which change the problem. `constraints` must have no conjunctions at the top. */
export function* takeOutChains(meter: Meter, problem: Problem): Task<Symmetry> {
  const { variables, constraints } = problem;
  let chains = isTooLarge(problem) ? [] : findChains(constraints, new KnownSizes(constraints, meter));
  while (chains.length > 0) {
    const dropped = new Set(chains.flatMap(({ sources }) => sources));
    const rest = constraints
      .filter((constraint) => !dropped.has(constraint))
      .concat(chains.flatMap(({ implied }) => implied));
    const test = yield* testOf(meter, variables, rest);
    const symmetric: Chain[] = [];
    for (const chain of chains) if (yield* areInterchangeable(test, chain.variables)) symmetric.push(chain);
    if (symmetric.length === chains.length) return { ...noSymmetry(rest), chains };
    chains = symmetric;
  }
  return noSymmetry(constraints);
}

/** Finds the rest, which only some searches need. No swap moves the variable `fixed`. */
export function* findSwaps(
  meter: Meter,
  variables: readonly Variable[],
  symmetry: Symmetry,
  fixed: number | undefined,
): Task<Symmetry> {
  const { constraints: rest, chains } = symmetry;
  if (isTooLarge({ variables, constraints: rest })) return symmetry;
  const start = meter.work;
  const test = yield* testOf(meter, variables, rest);
  const deadline = meter.work + Math.min(WORK_FACTOR * (meter.work - start) + LEAST_WORK, MOST_WORK);
  const holds = (swap: Swap): boolean => meter.work < deadline && test.holds(swap);
  const chained = new Set<Variable>(chains.flatMap((chain) => chain.variables));
  const isFree = (variable: Variable): boolean => !chained.has(variable) && variable.index !== fixed;
  const elements = unionOf(
    variables.flatMap((variable) => (variable.op === "setVar" ? [variable.universe] : [])),
  );
  const elementClasses = yield* classesOf(
    meter,
    elements,
    (element) => test.signatureOfElement(element),
    (a, b) => holds({ elements: [a, b] }),
  );
  const variableClasses = yield* classesOf(
    meter,
    variables.filter(isFree),
    (variable) => test.signatureOf(variable),
    (a, b) => holds(exchange([a], [b])),
  );
  const classOf = new Map(
    variableClasses.flatMap((members) => members.map((variable) => [variable, members] as const)),
  );
  const rowSwaps: ReadonlyMap<Variable, Variable>[] = [];
  yield* classesOf(
    meter,
    rowsOf(rest, isFree, meter),
    ({ key }) => key,
    ({ variables: a }, { variables: b }) => {
      const isNew = a.some(
        (variable, at) => (classOf.get(variable) ?? variable) !== (classOf.get(b[at]) ?? b[at]),
      );
      const swap = isNew && new Set([...a, ...b]).size === 2 * a.length ? exchange(a, b) : undefined;
      return swap !== undefined && holds(swap) && rowSwaps.push(swap.variables) > 0;
    },
  );
  return { constraints: rest, chains, variableClasses, elementClasses, rowSwaps };
}

/** One exchange and one rotation generate every permutation. */
function* areInterchangeable(test: SymmetryTest, variables: readonly Variable[]): Task<boolean> {
  if (!test.holds(exchange([variables[0]], [variables[1]]))) return false;
  yield;
  const next = (variable: Variable, at: number): [Variable, Variable] => [
    variable,
    variables[(at + 1) % variables.length],
  ];
  return test.holds({ variables: new Map(variables.map(next)) });
}

function exchange(a: readonly Variable[], b: readonly Variable[]): { variables: Map<Variable, Variable> } {
  return {
    variables: new Map([
      ...a.map((variable, at) => [variable, b[at]] as const),
      ...b.map((variable, at) => [variable, a[at]] as const),
    ]),
  };
}

/** The scopes of the wide constraints. Two of the same shape may be rows of a matrix. */
function rowsOf(
  constraints: readonly Posted[],
  isFree: (variable: Variable) => boolean,
  meter: Meter,
): { key: string; variables: readonly Variable[] }[] {
  const shapes = new Shapes(meter);
  return constraints.flatMap((constraint) => {
    const scope = scopeOf(constraint);
    if (scope.length <= 2 || !scope.every(isFree)) return [];
    meter.checkClock();
    return [shapes.of(constraint.term)];
  });
}

/** Only the classes with two or more members. */
function* classesOf<T>(
  meter: Meter,
  items: readonly T[],
  signatureOf: (item: T) => string | undefined,
  canSwap: (a: T, b: T) => boolean,
): Task<T[][]> {
  const found: T[][] = [];
  for (const [signature, group] of groupBy(items, signatureOf, meter)) {
    const classes: T[][] = [];
    for (const item of signature === undefined || group.length < 2 ? [] : group) {
      meter.spend(32);
      const home = classes
        .slice(-CLASSES_TO_TRY)
        .findLast((members) => canSwap(members[members.length - 1], item));
      if (home) home.push(item);
      else classes.push([item]);
      yield;
    }
    for (const members of classes) if (members.length > 1) found.push(members);
  }
  return found;
}

/** Whether `sortChains` will meet the strict chains too. */
export function keepsChainsApart({ chains }: Symmetry, values: readonly Value[]): boolean {
  const distinct = ({ variables }: Chain): number =>
    new Set(variables.map(({ index }) => JSON.stringify(values[index]))).size;
  return chains.every((chain) => !chain.strict || distinct(chain) === chain.variables.length);
}

/** Puts the values of each chain back in the user's order. */
export function sortChains({ chains }: Symmetry, values: readonly Value[]): Value[] {
  const sorted = [...values];
  for (const { variables, order } of chains) {
    const sets = variables
      .map(({ index }) => values[index] as Elements)
      .sort((a, b) => compareSets(a, b, order));
    for (const [at, { index }] of variables.entries()) sorted[index] = sets[at];
  }
  return sorted;
}

function noSymmetry(constraints: readonly Posted[]): Symmetry {
  return { constraints, chains: [], variableClasses: [], elementClasses: [], rowSwaps: [] };
}
