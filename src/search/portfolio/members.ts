// The searches that may enter the portfolio. `tuning.ts` has their shares of the work.

import type { DomainNetwork } from "../../constraints/templates/domain-network.js";
import type { BoolTerm, Posted, Problem } from "../../model/terms/terms.js";
import type { Strategy } from "../branching/labelling.js";
import {
  byElement,
  bySmallestDomain,
  type Chooser,
  type ChooserContext,
  LEAST_FIRST,
} from "../branching/labelling.js";
import { DiagramEngine } from "../engines/diagram-engine.js";
import { mergedNetwork } from "../engines/new-engine.js";
import { LearningSearch } from "../learning/learning-search.js";
import { LocalSearch } from "../local/local-search.js";
import { breakSymmetry, loosenChains, orderChains } from "../presolve/leaders.js";
import type { Presolved } from "../presolve/presolve.js";
import { keepsChainsApart, type Symmetry } from "../presolve/symmetry.js";
import type { Goal } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Search } from "../run/search.js";
import { SharedState } from "../run/shared-state.js";
import { DepthFirst } from "../tree/depth-first.js";
import { HEAD_START, MAX_SIDE_BYTES, SHARES } from "../tuning.js";
import type { PortfolioMember } from "./portfolio.js";

export interface Labelling {
  readonly name: string;
  readonly weight: number;
  readonly strategies: readonly Strategy[];
}

function onAllVariables(start: typeof byElement): Strategy {
  return (context: ChooserContext): Chooser =>
    start(context, [...(context.shown ?? context.variables.keys())], LEAST_FIRST);
}

/** A turn has a least length, so a small share waits longer for its first. */
function delayFor(weight: number): number {
  return HEAD_START + 1 / weight;
}

/** Where sets share out the elements, placing each element in turn is the natural search. Elsewhere, filling each set is. */
export function labellingsFor({ variables, constraints }: Problem): Labelling[] {
  const smallest = {
    name: "smallest domain first",
    weight: SHARES.otherLabelling,
    strategies: [onAllVariables(bySmallestDomain)],
  };
  if (!variables.some(({ op }) => op === "setVar")) return [smallest];
  const hasPacking = constraints.some((constraint) => !constraint.stamp && constraint.term.op === "packing");
  return [
    { name: "set by set", weight: hasPacking ? SHARES.otherLabelling : SHARES.mainLabelling, strategies: [] },
    {
      name: "element by element",
      weight: hasPacking ? SHARES.mainLabelling : SHARES.otherLabelling,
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
export function learningMembers(
  run: Run,
  { goal, symmetry }: Presolved,
  strategies: readonly Strategy[],
): PortfolioMember[] {
  const member = (
    name: string,
    extras: (part: Run) => BoolTerm[],
    fromBelow: boolean = false,
  ): PortfolioMember => {
    const part = run.part();
    const start = (): Search =>
      new LearningSearch(part, { ...extended(goal, extras(part)), fromBelow }, strategies, name);
    return {
      run: part,
      weight: 1,
      delay: 0,
      isComplete: true,
      factGroup: symmetry?.chains.length ? "loosened" : "any",
      start,
    };
  };
  if (symmetry === undefined) return [member("learning", () => [])];
  const { chains, variableClasses, elementClasses, rowSwaps } = symmetry;
  const loosened = (part: Run): BoolTerm[] => loosenChains(symmetry, part.templates);
  const plain = [member("learning", loosened)];
  if (goal.cost !== undefined && goal.problem.constraints.some(isPath))
    plain.unshift({ ...member("learning, least cost first", loosened, true), weight: SHARES.leastCostFirst });
  if (chains.length + variableClasses.length + elementClasses.length + rowSwaps.length === 0) return plain;
  const breaking = (part: Run): BoolTerm[] => leastOnly(part, goal, symmetry);
  // Its facts hold only for the least solutions, which would spoil the other search.
  return [
    ...plain,
    { ...member("learning, symmetry broken", breaking), delay: delayFor(1), factGroup: "least" },
  ];
}

function isPath(constraint: Posted): boolean {
  return !constraint.stamp && constraint.term.op === "graph" && constraint.term.property === "path";
}

/** They share one network and one cache. Colex suits them, because diagrams read the largest element first. */
export function domainMembers(
  run: Run,
  { goal, symmetry }: Presolved,
  strategies: readonly Strategy[],
): PortfolioMember[] {
  const part = run.part(MAX_SIDE_BYTES);
  let network: DomainNetwork | undefined;
  const own = labellingsFor(goal.problem);
  const labellings =
    strategies.length === 0
      ? own
      : [{ name: "as branched", weight: own.length > 1 ? 1 : SHARES.otherLabelling, strategies }];

  const scale = goal.cost === undefined ? 1 : SHARES.labellingWhenOptimising;
  return labellings.map(({ name, weight, strategies: branchers }) => ({
    run: part,
    weight: scale * weight,
    // The main labelling comes second, since where it wins it does so in one dive.
    delay: scale * weight >= SHARES.mainLabelling ? HEAD_START : delayFor(scale * weight),
    isComplete: true,
    factGroup: symmetry?.chains.length ? "colex" : "any",
    start: (): Search => {
      network ??= mergedNetwork(part, extended(goal, orderChains(symmetry?.chains ?? [], "colex")).problem);
      return new DepthFirst(part, new DiagramEngine(part, network), goal, branchers, `domain, ${name}`);
    },
  }));
}

/** Only where one solution of a set model is wanted. */
export function localMembers(run: Run, { goal, symmetry }: Presolved): PortfolioMember[] {
  const { problem, cost } = goal;
  if (symmetry === undefined || cost !== undefined || !problem.variables.some(({ op }) => op === "setVar"))
    return [];
  const part = run.part(MAX_SIDE_BYTES);
  const start = (): Search => new LocalSearch(part, problem, (values) => keepsChainsApart(symmetry, values));
  return [
    {
      run: part,
      weight: SHARES.localSearch,
      delay: delayFor(SHARES.localSearch),
      isComplete: false,
      factGroup: "local",
      start,
    },
  ];
}

export function extended(goal: Goal, terms: readonly BoolTerm[]): Goal {
  const added = terms.map((term) => ({ term, name: "symmetry breaking", isDeclaration: false }));
  return { ...goal, problem: { ...goal.problem, constraints: [...goal.problem.constraints, ...added] } };
}

/** Every thread gets a learning search, which its own seed makes unlike the others. */
export function membersForThread(
  members: readonly PortfolioMember[],
  learners: readonly PortfolioMember[],
  shared: SharedState = new SharedState(),
): PortfolioMember[] {
  return [...new Set([learners[shared.index % learners.length], ...shared.shareOf(members)])];
}
