// The searches that may enter the portfolio, and the share of the work that each gets.
import type { DomainNetwork } from "../constraints/domain-network.js";
import type { BoolTerm, Posted, Problem } from "../model/terms.js";
import type { Strategy } from "./branchers.js";
import { DepthFirst } from "./depth-first.js";
import { DiagramEngine } from "./diagram-engine.js";
import type { Goal } from "./goal.js";
import { byElement, bySmallestDomain, type Chooser, type ChooserContext, LEAST_FIRST } from "./labelling.js";
import { LearningSearch } from "./learning/learning-search.js";
import { LocalSearch } from "./local/local-search.js";
import { mergedNetwork } from "./new-engine.js";
import type { Entrant } from "./portfolio.js";
import { breakSymmetry, loosenChains, orderChains } from "./presolve/leaders.js";
import type { Presolved } from "./presolve/presolve.js";
import { keepsChainsApart, type Symmetry } from "./presolve/symmetry.js";
import type { Run } from "./run.js";
import type { Search } from "./search.js";

export interface Labelling {
  readonly name: string;
  readonly weight: number;
  readonly strategies: readonly Strategy[];
}

function onAllVariables(start: typeof byElement): Strategy {
  return (context: ChooserContext): Chooser =>
    start(context, [...(context.shown ?? context.variables.keys())], LEAST_FIRST);
}

/** Diagrams or circuits that outgrow this are too slow to win, so their searches drop out. Learning never does. */
export const MAX_SIDE_BYTES = 256 * 2 ** 20;
/** Weights are shares of the work. A learning search has 1. */
const FROM_BELOW_WEIGHT = 3;
const LOCAL_WEIGHT = 0.8;
const MAJOR_WEIGHT = 0.8;
const MINOR_WEIGHT = 0.06;

/** In turns, for the first learning search. On an easy problem the others would cost more to start than it needs. */
const HEAD_START = 2;

/** A turn has a least length, so a small share waits longer for its first. */
function delayFor(weight: number): number {
  return HEAD_START + 1 / weight;
}

/** Where sets share out the elements, placing each element in turn is the natural search. Elsewhere, filling each set is. */
export function labellingsFor({ variables, constraints }: Problem): Labelling[] {
  const smallest = {
    name: "smallest domain first",
    weight: MINOR_WEIGHT,
    strategies: [onAllVariables(bySmallestDomain)],
  };
  if (!variables.some(({ op }) => op === "setVar")) return [smallest];
  const hasPacking = constraints.some((constraint) => !constraint.stamp && constraint.term.op === "packing");
  return [
    { name: "set by set", weight: hasPacking ? MINOR_WEIGHT : MAJOR_WEIGHT, strategies: [] },
    {
      name: "element by element",
      weight: hasPacking ? MAJOR_WEIGHT : MINOR_WEIGHT,
      strategies: [onAllVariables(byElement)],
    },
    smallest,
  ];
}

export function leastOnly(run: Run, { problem }: Goal, symmetry: Symmetry): BoolTerm[] {
  return [
    ...orderChains(symmetry.chains, "sorted"),
    ...breakSymmetry(symmetry, problem.variables, "sorted", run.meter),
  ];
}

/** Breaking symmetry makes proofs far shorter, but often hides the easy solutions, so one search does and one does not. */
export function learningEntrants(
  run: Run,
  { goal, symmetry }: Presolved,
  strategies: readonly Strategy[],
): Entrant[] {
  const entrant = (name: string, extras: (part: Run) => BoolTerm[], fromBelow: boolean = false): Entrant => {
    const part = run.part();
    const start = (): Search =>
      new LearningSearch(part, { ...extended(goal, extras(part)), fromBelow }, strategies, name);
    return {
      run: part,
      weight: 1,
      delay: 0,
      isComplete: true,
      circle: symmetry?.chains.length ? "loosened" : "any",
      start,
    };
  };
  if (symmetry === undefined) return [entrant("learning", () => [])];
  const { chains, variableClasses, elementClasses, rowSwaps } = symmetry;
  const loosened = (part: Run): BoolTerm[] => loosenChains(symmetry, part.templates);
  const plain = [entrant("learning", loosened)];
  if (goal.cost !== undefined && goal.problem.constraints.some(isPath))
    plain.unshift({ ...entrant("learning, least cost first", loosened, true), weight: FROM_BELOW_WEIGHT });
  if (chains.length + variableClasses.length + elementClasses.length + rowSwaps.length === 0) return plain;
  const breaking = (part: Run): BoolTerm[] => leastOnly(part, goal, symmetry);
  // Its facts hold only for the least solutions, which would spoil the other search.
  return [
    ...plain,
    { ...entrant("learning, symmetry broken", breaking), delay: delayFor(1), circle: "least" },
  ];
}

function isPath(constraint: Posted): boolean {
  return !constraint.stamp && constraint.term.op === "graph" && constraint.term.property === "path";
}

/** They share one network and one cache. Colex suits them, because diagrams read the largest element first. */
export function domainEntrants(
  run: Run,
  { goal, symmetry }: Presolved,
  strategies: readonly Strategy[],
): Entrant[] {
  const part = run.part(MAX_SIDE_BYTES);
  let network: DomainNetwork | undefined;
  const own = labellingsFor(goal.problem);
  const labellings =
    strategies.length === 0
      ? own
      : [{ name: "as branched", weight: own.length > 1 ? 1 : MINOR_WEIGHT, strategies }];
  // Without learning, search proves an optimum slowly.
  const scale = goal.cost === undefined ? 1 : 1 / 12;
  return labellings.map(({ name, weight, strategies: branchers }) => ({
    run: part,
    weight: scale * weight,
    // The main labelling comes second, since where it wins it does so in one dive.
    delay: scale * weight >= MAJOR_WEIGHT ? HEAD_START : delayFor(scale * weight),
    isComplete: true,
    circle: symmetry?.chains.length ? "colex" : "any",
    start: (): Search => {
      network ??= mergedNetwork(part, extended(goal, orderChains(symmetry?.chains ?? [], "colex")).problem);
      return new DepthFirst(part, new DiagramEngine(part, network), goal, branchers, `domain, ${name}`);
    },
  }));
}

/** Only where one solution of a set model is wanted. */
export function localEntrants(run: Run, { goal, symmetry }: Presolved): Entrant[] {
  const { problem, cost } = goal;
  if (symmetry === undefined || cost !== undefined || !problem.variables.some(({ op }) => op === "setVar"))
    return [];
  const part = run.part(MAX_SIDE_BYTES);
  const start = (): Search => new LocalSearch(part, problem, (values) => keepsChainsApart(symmetry, values));
  return [
    {
      run: part,
      weight: LOCAL_WEIGHT,
      delay: delayFor(LOCAL_WEIGHT),
      isComplete: false,
      circle: "local",
      start,
    },
  ];
}

export function extended(goal: Goal, terms: readonly BoolTerm[]): Goal {
  const added = terms.map((term) => ({ term, name: "symmetry breaking", isDeclaration: false }));
  return { ...goal, problem: { ...goal.problem, constraints: [...goal.problem.constraints, ...added] } };
}
