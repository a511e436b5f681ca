// Chooses the engines and searches for a problem.
import { DomainNetwork } from "../constraints/domain-network.js";
import type { DiagramLevel } from "../domains/projections.js";
import type { BoolTerm, Posted, Problem } from "../model/terms.js";
import { BoundsEngine } from "./bounds-engine.js";
import type { Strategy } from "./branchers.js";
import { DepthFirst } from "./depth-first.js";
import { DiagramEngine } from "./diagram-engine.js";
import type { Engine } from "./engine.js";
import type { Goal } from "./goal.js";
import { byElement, bySmallestDomain, type Chooser, type ChooserContext, LEAST_FIRST } from "./labelling.js";
import { LearningSearch } from "./learning/learning-search.js";
import { LocalSearch } from "./local/local-search.js";
import type { Consistency } from "./options.js";
import { type Entrant, Portfolio } from "./portfolio.js";
import { breakSymmetry, loosenChains, orderChains } from "./presolve/leaders.js";
import { mergeByScope } from "./presolve/merging.js";
import { normalise, type Presolved, presolve } from "./presolve/presolve.js";
import { keepsChainsApart, type Symmetry } from "./presolve/symmetry.js";
import type { Run } from "./run.js";
import type { Search, Solver } from "./search.js";
import type { Task } from "./task.js";
import { Team } from "./team.js";

interface Labelling {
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
function labellingsFor({ variables, constraints }: Problem): Labelling[] {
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

/** For propagation without search. */
export function newEngine(run: Run, problem: Problem, consistency: Consistency): Engine {
  if (consistency === "bounds" || consistency === "learning") return new BoundsEngine(run, problem);
  if (consistency !== "auto") return new DiagramEngine(run, newNetwork(run, problem, consistency));
  return new DiagramEngine(
    run,
    mergedNetwork(run, { ...problem, constraints: normalise(problem.constraints) }),
  );
}

export function* newSolver(run: Run, goal: Goal): Task<Solver> {
  const { consistency, strategies = [], customBranching, team } = run.settings;
  if (consistency === "learning") {
    const start = (): Search => new LearningSearch(run, goal, strategies, consistency);
    const entrant = { run, weight: 1, delay: 0, isComplete: true, circle: "any", start };
    return team ? new Portfolio(goal, [entrant], (values) => values, team) : start();
  }
  if (consistency !== "auto" || customBranching) {
    const name = consistency === "auto" ? "domain" : consistency;
    return new DepthFirst(run, newEngine(run, goal.problem, consistency), goal, strategies, name);
  }
  const presolved = yield* presolve(run, goal, strategies.length > 0);
  const learners = learningEntrants(run, presolved, strategies);
  const complete = [...learners, ...domainEntrants(run, presolved, strategies)];
  const entrants = [...complete, ...localEntrants(run, presolved)];
  const only = run.settings.testing.entrant;
  const chosen =
    only === undefined ? dealt(entrants, learners, team) : [entrants.at(only % complete.length) as Entrant];
  return new Portfolio(presolved.goal, chosen, presolved.restore, team);
}

/** Every thread gets a learning search, which its own seed makes unlike the others. */
function dealt(
  entrants: readonly Entrant[],
  learners: readonly Entrant[],
  team: Team = new Team(),
): Entrant[] {
  return [...new Set([learners[team.index % learners.length], ...team.shareOf(entrants)])];
}

/** A solver that can be confined to cubes, with the goal whose variables the cubes name and the way to cut it. */
export interface Divisible {
  readonly solver: Solver;
  readonly goal: Goal;
  readonly strategies: readonly Strategy[];
}

/**
 * Symmetry is broken in one way for all searches. If each had its own, one could leave a solution to
 * another cube, where another search would leave it to the first.
 */
export function* newDivisible(run: Run, goal: Goal): Task<Divisible> {
  const { consistency, strategies = [] } = run.settings;
  const cuts = (problem: Problem): readonly Strategy[] =>
    strategies.length > 0
      ? strategies
      : labellingsFor(problem).reduce((a, b) => (b.weight > a.weight ? b : a)).strategies;
  if (consistency !== "auto")
    return {
      solver: yield* newSolver(run, goal),
      goal,
      strategies: consistency === "learning" ? cuts(goal.problem) : strategies,
    };
  const { goal: reduced, symmetry, restore } = yield* presolve(run, goal, strategies.length > 0);
  const fixed = {
    goal: extended(reduced, symmetry ? leastOnly(run, reduced, symmetry) : []),
    symmetry: undefined,
    restore,
  };
  const entrants = [...learningEntrants(run, fixed, strategies), ...domainEntrants(run, fixed, strategies)];
  return {
    solver: new Portfolio(fixed.goal, entrants, restore),
    goal: fixed.goal,
    strategies: cuts(fixed.goal.problem),
  };
}

function leastOnly(run: Run, { problem }: Goal, symmetry: Symmetry): BoolTerm[] {
  return [
    ...orderChains(symmetry.chains, "sorted"),
    ...breakSymmetry(symmetry, problem.variables, "sorted", run.meter),
  ];
}

/** Breaking symmetry makes proofs far shorter, but often hides the easy solutions, so one search does and one does not. */
function learningEntrants(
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
function domainEntrants(run: Run, { goal, symmetry }: Presolved, strategies: readonly Strategy[]): Entrant[] {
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
function localEntrants(run: Run, { goal, symmetry }: Presolved): Entrant[] {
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

function extended(goal: Goal, terms: readonly BoolTerm[]): Goal {
  const added = terms.map((term) => ({ term, name: "symmetry breaking", isDeclaration: false }));
  return { ...goal, problem: { ...goal.problem, constraints: [...goal.problem.constraints, ...added] } };
}

function mergedNetwork(run: Run, { variables, constraints }: Problem): DomainNetwork {
  return newNetwork(
    run,
    { variables, constraints: mergeByScope(constraints, variables.length, run.meter) },
    "domain",
  );
}

function newNetwork(run: Run, { variables, constraints }: Problem, level: DiagramLevel): DomainNetwork {
  return new DomainNetwork(run.templates, variables, constraints, level, (constraint) =>
    run.noteSplit(constraint),
  );
}
