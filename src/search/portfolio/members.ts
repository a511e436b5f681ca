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
import { startCoverSearch } from "../formula/cover-search.js";
import { LearningSearch } from "../learning/learning-search.js";
import { breakSymmetry, loosenChains, orderChains } from "../presolve/leaders.js";
import type { Presolved } from "../presolve/presolve.js";
import { findSwaps, type Symmetry } from "../presolve/symmetry.js";
import type { Goal } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Search } from "../run/search.js";
import { atOnce, type Task } from "../run/task.js";
import { DepthFirst } from "../tree/depth-first.js";
import { HEAD_START, MANY_CONSTRAINTS, MAX_SIDE_BYTES, SHARES } from "../tuning.js";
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

/** Starting costs the same whatever the share, so a small share waits longer. */
export function delayFor(weight: number): number {
  return HEAD_START + 1 / weight;
}

/** Where sets share out the elements, placing each element in turn is the natural search. Elsewhere, filling each set is. */
export function labellingsFor(problem: Problem): Labelling[] {
  const smallest = {
    name: "smallest domain first",
    weight: SHARES.otherLabelling,
    strategies: [onAllVariables(bySmallestDomain)],
  };
  if (!problem.variables.some(({ op }) => op === "setVar")) return [smallest];
  const [bySet, byPlacing] = hasPacking(problem)
    ? [SHARES.otherLabelling, SHARES.mainLabelling]
    : [SHARES.mainLabelling, SHARES.otherLabelling];
  return [
    { name: "set by set", weight: bySet, strategies: [] },
    { name: "element by element", weight: byPlacing, strategies: [onAllVariables(byElement)] },
    smallest,
  ];
}

function hasPacking({ constraints }: Problem): boolean {
  return constraints.some((constraint) => !constraint.stamp && constraint.term.op === "packing");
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
  presolved: Presolved,
  strategies: readonly Strategy[],
): PortfolioMember[] {
  const { goal, symmetry } = presolved;
  const member = (name: string, goalFor: (part: Run) => Task<Goal | undefined>): PortfolioMember => {
    const part = run.part();
    function* start(): Task<Search | undefined> {
      const own = yield* goalFor(part);
      return own && new LearningSearch(part, own, strategies, name);
    }
    return { run: part, weight: 1, delay: 0, isComplete: true, factGroup: plainGroupOf(presolved), start };
  };
  const plain = [member("learning", (part) => atOnce(() => plainGoalOf(part, presolved)))];
  if (symmetry === undefined) return plain;
  if (goal.cost !== undefined && goal.problem.constraints.some(isPath)) {
    const fromBelow = (part: Run): Task<Goal> =>
      atOnce(() => ({ ...plainGoalOf(part, presolved), fromBelow: true }));
    plain.unshift({ ...member("learning, least cost first", fromBelow), weight: SHARES.leastCostFirst });
  }

  function* breaking(part: Run): Task<Goal | undefined> {
    const found = yield* findSwaps(part.meter, goal.problem.variables, symmetry as Symmetry, goal.cost);
    // Without an objective, a thread may have no other learning search.
    const { testing, shared } = run.settings;
    const isAlone = testing.member !== undefined || (shared !== undefined && goal.cost === undefined);
    return isTrivial(found) && !isAlone ? undefined : extended(goal, leastOnly(part, goal, found));
  }
  // Its facts hold only for the least solutions, which would spoil the other search.
  return [
    ...plain,
    { ...member("learning, symmetry broken", breaking), delay: delayFor(1), factGroup: "least" },
  ];
}

/** It goes first, since it costs little to start. It does not optimise, project, or follow a hint or chance. */
export function coverMembers(run: Run, presolved: Presolved): PortfolioMember[] {
  const { cost, shown, hint, varied } = presolved.goal;
  if (!presolved.isExactCover || cost !== undefined || shown || hint || varied) return [];
  const part = run.part(MAX_SIDE_BYTES);
  const start = (): Task<Search | undefined> => startCoverSearch(part, plainGoalOf(part, presolved).problem);
  return [
    { run: part, weight: SHARES.exactCover, delay: -HEAD_START, isComplete: true, factGroup: "cover", start },
  ];
}

/** For a search that breaks no symmetry. */
export function plainGoalOf(run: Run, { goal, symmetry }: Presolved): Goal {
  return symmetry ? extended(goal, loosenChains(symmetry, run)) : goal;
}

export function plainGroupOf({ symmetry }: Presolved): string {
  return symmetry?.chains.length ? "loosened" : "any";
}

function isTrivial({ chains, variableClasses, elementClasses, rowSwaps }: Symmetry): boolean {
  return chains.length + variableClasses.length + elementClasses.length + rowSwaps.length === 0;
}

export function isPath(constraint: Posted): boolean {
  return !constraint.stamp && constraint.term.op === "graph" && constraint.term.property === "path";
}

/** They share one network and one cache. Colex suits them, because diagrams read the largest element first. */
export function domainMembers(
  run: Run,
  { goal, symmetry }: Presolved,
  strategies: readonly Strategy[],
): PortfolioMember[] {
  // Left to choose, local search finds solutions sooner, and learning or the relaxation proves them best.
  if (goal.cost !== undefined && strategies.length === 0) return [];
  const part = run.part(MAX_SIDE_BYTES);
  let network: DomainNetwork | undefined;
  const member = (
    { name, weight, strategies: branchers }: Labelling,
    checksForward: boolean,
  ): PortfolioMember => ({
    run: part,
    weight,
    delay: delayFor(weight),
    isComplete: true,
    factGroup: symmetry?.chains.length ? "colex" : "any",
    start: (): Task<Search> =>
      atOnce(() => {
        network ??= mergedNetwork(part, extended(goal, orderChains(symmetry?.chains ?? [], "colex")).problem);
        const engine = new DiagramEngine(part, network, checksForward);
        return new DepthFirst(part, engine, goal, branchers, `domain, ${name}`);
      }),
  });
  const own = labellingsFor(goal.problem);
  const labellings =
    strategies.length === 0
      ? own
      : [
          {
            name: "as branched",
            weight: own.length > 1 ? SHARES.asBranched : SHARES.otherLabelling,
            strategies,
          },
        ];
  const scale = goal.cost === undefined ? 1 : SHARES.labellingWhenOptimising;
  const members = labellings.map((labelling) =>
    member({ ...labelling, weight: scale * labelling.weight }, false),
  );
  if (goal.cost !== undefined || goal.exhaustive || own.length === 1) return members;

  const dive = member({ name: "forward checking", weight: SHARES.forwardChecking, strategies }, true);
  const goesFirst = !hasPacking(goal.problem) && goal.problem.constraints.length > MANY_CONSTRAINTS;
  return [
    ...members,
    { ...dive, delay: goesFirst ? -HEAD_START : hasPacking(goal.problem) ? dive.delay : HEAD_START },
  ];
}

export function extended(goal: Goal, terms: readonly BoolTerm[]): Goal {
  const added = terms.map((term) => ({ term, name: "symmetry breaking", isDeclaration: false }));
  return { ...goal, problem: { ...goal.problem, constraints: [...goal.problem.constraints, ...added] } };
}
