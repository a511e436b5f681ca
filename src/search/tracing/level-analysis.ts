// Why the levels differ on one problem: their trees, their root domains, and where they part.
import { Assignments } from "../../bdd/assignments.js";
import type { Flat } from "../../bdd/flat.js";
import type { Variable } from "../../model/terms/terms.js";
import type { Fact } from "../branching/choices.js";
import { newEngine } from "../engines/new-engine.js";
import { type ComparisonPlan, goalOf } from "../questions/comparison-plan.js";
import { copyDomains } from "../results/root-domains.js";
import { Run } from "../run/run.js";
import { isLevel, type Level } from "../run/settings.js";
import { limited, type Task } from "../run/task.js";
import { type NodeOutcome, TracedSearch } from "./traced-search.js";
import { SearchTree } from "./tree.js";
import { witnessOf } from "./witness.js";
import { decisionText, valueText } from "./wording.js";

export interface LevelTrace {
  readonly level: Level;
  readonly tree: SearchTree;
  /** By variable: how many values are left at the root. All zero if it fails, and undefined if a limit came first. */
  readonly rootCounts: readonly bigint[] | undefined;
}

/** A value that one level has removed and the other keeps. */
export interface Witness {
  readonly variable: string;
  readonly value: string;
  readonly keptBy: Level;
  readonly removedBy: Level;
}

export interface Parting {
  readonly levels: readonly [Level, Level];
  /** Undefined if the searches agree on every node that was compared. The witness is then from the root. */
  readonly at?: {
    /** From 1, in the order of the search. */
    readonly node: number;
    readonly path: readonly string[];
    /** What each level does there: its outcome, and for a branch its first decision. */
    readonly moves: readonly { readonly outcome: NodeOutcome; readonly decision?: string }[];
  };
  readonly nodesCompared: number;
  readonly witness: Witness | undefined;
}

export interface LevelAnalysis {
  readonly variables: readonly Variable[];
  /** Only the five levels have a tree. */
  readonly traces: readonly LevelTrace[];
  /** For the first level and the last, and then for each level and the next. */
  readonly partings: readonly Parting[];
}

/** By node, from 0: the domains there, or null if it fails. */
type Snapshots = Map<number, Flat[] | null>;

interface Side {
  readonly level: Level;
  readonly tree: SearchTree;
  readonly snapshots: Snapshots;
}

/** Searches again at each level, and once more as far as the nodes that are to be shown. */
export function* analyseLevels(plan: ComparisonPlan): Task<LevelAnalysis> {
  const { variables } = goalOf(plan).problem;
  const sides: Side[] = [];
  for (const level of plan.levels.filter(isLevel)) {
    const tree = new SearchTree();
    tree.isComplete = yield* walk(plan, level, (search, outcome) => {
      tree.add(search.path, outcome);
      return true;
    });
    sides.push({ level, tree, snapshots: new Map() });
  }
  const pairs = sides.slice(1).map((next, at): [Side, Side] => [sides[at], next]);
  if (sides.length > 2) pairs.unshift([sides[0], sides[sides.length - 1]]);
  const nodes = pairs.map(([a, b]) => a.tree.partsFrom(b.tree));
  for (const side of sides) {
    const wanted = new Set([0, ...nodes.map((node, at) => (pairs[at].includes(side) ? (node ?? 0) : 0))]);
    yield* walk(plan, side.level, (search, outcome, run) => {
      const node = run.counters.nodes - 1;
      if (wanted.delete(node))
        side.snapshots.set(node, outcome === "failure" ? null : copyDomains(run, search.engine, variables));
      return wanted.size > 0;
    });
  }
  return {
    variables,
    traces: sides.map(({ level, tree, snapshots }) => ({
      level,
      tree,
      rootCounts: countsOf(snapshots.get(0), variables),
    })),
    partings: pairs.map((pair, at) => partingOf(pair, nodes[at], variables)),
  };
}

/** Goes on for as long as `visit` returns true. Returns false if a limit ended it. */
function* walk(
  plan: ComparisonPlan,
  level: Level,
  visit: (search: TracedSearch, outcome: NodeOutcome, run: Run) => boolean,
): Task<boolean> {
  const whole = new Run({ ...plan.settings, consistency: level });
  // A count searches in the first part of its run, and a part has a seed of its own.
  const run = plan.all ? whole.part() : whole;
  function* visitAll(): Task<void> {
    const goal = goalOf(plan);
    const engine = newEngine(run, goal.problem, level);
    const search = new TracedSearch(run, engine, goal, run.settings.strategies ?? [], level);
    let nextPause = 0;
    for (const moment of search.moments(run.turn)) {
      if (moment && moment !== "entered" && moment !== "propagating" && !visit(search, moment, run)) return;
      if (run.meter.work < nextPause) continue;
      nextPause = run.meter.work + run.turn;
      yield;
    }
  }
  return (yield* limited(run, visitAll())) === undefined;
}

function countsOf(domains: Flat[] | null | undefined, variables: readonly Variable[]): bigint[] | undefined {
  return domains === null ? variables.map(() => 0n) : domains?.map((flat) => new Assignments(flat).count);
}

function partingOf(pair: [Side, Side], node: number | undefined, variables: readonly Variable[]): Parting {
  const [a, b] = pair;
  const levels = [a.level, b.level] as const;
  const nodesCompared = Math.min(a.tree.nodes.length, b.tree.nodes.length);
  if (node === undefined) return { levels, nodesCompared, witness: findWitness(pair, 0, [], variables) };
  const choices = pair.map(({ tree: { nodes } }) =>
    nodes[node].outcome === "branch" ? nodes[node + 1]?.decision : undefined,
  );
  const moves = pair.map(({ tree }, side) => ({
    outcome: tree.nodes[node].outcome,
    decision: choices[side] && decisionText(choices[side], variables),
  }));
  const path = a.tree.pathTo(node).map((decision) => decisionText(decision, variables));
  return {
    levels,
    at: { node: node + 1, path, moves },
    nodesCompared,
    witness: findWitness(pair, node, choices, variables),
  };
}

/** Looks first at the variables of the `choices` that the two sides make there. */
function findWitness(
  [a, b]: [Side, Side],
  node: number,
  choices: readonly (Fact | undefined)[],
  variables: readonly Variable[],
): Witness | undefined {
  const likeliest = choices.flatMap((choice) => (choice ? [choice.variable] : [])).sort((x, y) => x - y);
  for (const index of new Set([...likeliest, ...variables.keys()])) {
    for (const [keeper, remover] of [
      [a, b],
      [b, a],
    ]) {
      const [kept, removed] = [keeper.snapshots.get(node), remover.snapshots.get(node)];
      if (!kept || removed === undefined) continue;
      const like = removed ?? remover.snapshots.get(0) ?? kept;
      const choice = choices[keeper === a ? 0 : 1];
      const point = choice?.variable === index ? choice.point : undefined;
      const value = witnessOf(variables[index], kept[index], removed?.[index], like[index], point);
      if (value === undefined) continue;
      const variable = variables[index].name;
      return { variable, value: valueText(value), keptBy: keeper.level, removedBy: remover.level };
    }
  }
  return undefined;
}
