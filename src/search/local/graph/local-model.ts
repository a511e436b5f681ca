import type { Flat } from "../../../bdd/flat.js";
import { total } from "../../../common/lists.js";
import type { Meter } from "../../../common/meter.js";
import { valueCount } from "../../../model/terms/build.js";
import { scopeOf } from "../../../model/terms/components.js";
import { rankOf } from "../../../model/terms/elements.js";
import type { Posted, Problem, SetVariable, Value, Variable } from "../../../model/terms/terms.js";
import type { Task } from "../../run/task.js";
import { defineDependents } from "./dependents.js";
import { Items } from "./items.js";
import { BIT, CLAMP, DISTANCE, LINEAR, unitSum, WITHIN } from "./netlist.js";
import { NetlistBuilder } from "./netlist-builder.js";
import { SearchGraph } from "./search-graph.js";
import { boundsSize, ownConstraints, SetDiagrams } from "./set-diagrams.js";
import { simplify } from "./simplify.js";

/** A move along a diagram visits all of it. */
const MAX_NODES_TO_MOVE = 50_000;

/** A problem as local search sees it, and the way between its nodes and the problem's variables. */
export class LocalModel {
  /** The node of the cost, and one that says how far the cost is above a limit. Without an objective both are zero. */
  readonly objective: number;
  readonly excess: number;
  readonly graph: SearchGraph;
  /** The variables whose values follow from the others. */
  readonly dependents: ReadonlySet<number>;
  /** The conditions on three or more inputs that the objective puts a price on, with that price. */
  readonly charges: (readonly [node: number, weight: number])[] = [];
  /** The mean weight in the objective, and one that outweighs any of its terms. */
  readonly usualStep: number;
  readonly dearestStep: number;
  /** About the work of checking a solution. */
  readonly weight: number;
  readonly diagrams: MovableSet[] = [];
  /** By variable: the options of an integer that has them, with their values. */
  private readonly listings: Map<
    number,
    { readonly options: readonly number[]; readonly values: readonly number[] }
  > = new Map();
  private readonly firstNodes: readonly number[];

  constructor(
    readonly problem: Problem,
    builder: NetlistBuilder,
    cost: number | undefined,
    meter: Meter,
  ) {
    const { variables, constraints } = problem;
    const { netlist, firstNodes, variableNodes } = builder;
    const ownerOf = (node: number): Variable | undefined => builder.ownerOf(node)?.[0];

    const packed = new Set(
      constraints.flatMap((constraint) =>
        !constraint.stamp && constraint.term.op === "packing" ? constraint.term.args : [],
      ),
    );
    const mayDepend = (node: number): boolean =>
      node < variableNodes && !packed.has(ownerOf(node) as SetVariable);
    const dependents = defineDependents(netlist, cost, mayDepend);
    const isPlain = cost !== undefined && netlist.kinds[cost] === LINEAR;
    const objective = isPlain ? cost : netlist.add(LINEAR, unitSum(cost === undefined ? [] : [cost]));
    const items = new Items(netlist, builder, new Set(constraints.flatMap(listedSetOf)));
    const outputs = new Set([...dependents, ...items.listed, objective]);
    simplify(netlist, items, outputs);
    items.label();
    const excess = netlist.add(DISTANCE, unitSum([objective]));
    const free = variables.flatMap(({ op, index }) =>
      op === "intVar" && netlist.kinds[firstNodes[index]] > BIT ? [firstNodes[index]] : [],
    );
    this.graph = new SearchGraph(netlist, items, [...outputs, ...free, excess], meter);
    const { renumbered } = this.graph;
    this.objective = renumbered[objective];
    this.excess = renumbered[excess];
    this.firstNodes = firstNodes;
    this.dependents = new Set(Array.from(dependents, (node) => (ownerOf(node) as Variable).index));
    this.weight = netlist.inputs.length + variableNodes;
    const terms = termsOf(this.graph, this.objective);
    const steps = terms.map(([, weight]) => Math.abs(weight));
    this.usualStep = total(steps) / steps.length || 1;
    this.dearestStep = 2 * steps.reduce((a, b) => Math.max(a, b), 1);
    const { kinds, inputStarts } = this.graph;
    this.charges = terms.filter(
      ([node]) => kinds[node] === WITHIN && inputStarts[node + 1] - inputStarts[node] > 2,
    );
    for (const node of items.listed) {
      const { inputs, weights } = netlist.sumOf(node);
      this.listings.set((ownerOf(node) as Variable).index, {
        options: inputs.map((input) => renumbered[input]),
        values: weights,
      });
    }
  }

  /** The node of an integer, or of a set's element. */
  nodeOf(variable: number, rank: number = 0): number {
    return this.graph.renumbered[this.firstNodes[variable] + rank];
  }

  solutionOf(resultOf: (node: number) => number): Value[] {
    return this.problem.variables.map((variable) => {
      if (variable.op === "setVar")
        return variable.universe.filter((_, rank) => resultOf(this.nodeOf(variable.index, rank)) === 1);
      const value = resultOf(this.nodeOf(variable.index));
      return valueCount(variable) !== 2 ? value + 0 : value === 1 ? variable.max : variable.min;
    });
  }

  /** Calls `set` with the value of each option or free integer that these values decide. */
  forEachLeaf(values: readonly (Value | undefined)[], set: (leaf: number, value: number) => void): void {
    const offer = (node: number, value: number): void => {
      if (node < this.graph.leafCount) set(node, value);
    };
    for (const variable of this.problem.variables) {
      const { index } = variable;
      const value = values[index];
      const listing = this.listings.get(index);
      if (value === undefined) continue;
      if (variable.op === "setVar") {
        for (const [rank, element] of variable.universe.entries())
          offer(this.nodeOf(index, rank), Number(rankOf(value as readonly number[], element) >= 0));
      } else if (listing)
        for (const [at, option] of listing.options.entries())
          offer(option, Number(listing.values[at] === value));
      else
        offer(
          this.nodeOf(index),
          valueCount(variable) === 2 ? Number(value === variable.max) : (value as number),
        );
    }
  }
}

/** Undefined if the problem's numbers are too large. */
export function* localModelOf(
  problem: Problem,
  cost: number | undefined,
  meter: Meter,
): Task<LocalModel | undefined> {
  const { variables, constraints } = problem;
  const builder = new NetlistBuilder(meter, variables);
  yield* builder.requireAll(constraints);

  const costVariable = variables[cost ?? -1];
  const costNode = costVariable?.op === "intVar" ? builder.nodeOf(costVariable) : undefined;
  yield;
  const model = new LocalModel(problem, builder, costNode, meter);
  if (!builder.netlist.isExact) return undefined;
  const diagrams = new SetDiagrams(meter);
  for (const [set, rules] of ownConstraints(constraints, meter)) {
    const options = set.universe.map((_, rank) => model.nodeOf(set.index, rank));
    if (rules.every(boundsSize) || !model.graph.areAlone(options)) continue;
    const flat = diagrams.of(set, rules, [])?.flat;
    if (flat && flat.levels.length <= MAX_NODES_TO_MOVE)
      model.diagrams.push({ flat, options: options.reverse() });
    yield;
  }
  return model;
}

/** The set that a constraint lists the values of. Its elements cannot move one by one. */
function listedSetOf(constraint: Posted): readonly Variable[] {
  const isList =
    !constraint.stamp &&
    constraint.term.op === "or" &&
    constraint.term.args.every(({ op }) => op === "equal");
  const scope = isList ? scopeOf(constraint) : [];
  return scope.length === 1 ? scope : [];
}

/** The weighted inputs of the sum that a node stands for. */
function termsOf(graph: SearchGraph, node: number): (readonly [node: number, weight: number])[] {
  const { kinds, inputStarts, inputs, inputWeights } = graph;
  const [start, end] = [inputStarts[node], inputStarts[node + 1]];
  if (end - start === 1 && (kinds[inputs[start]] === LINEAR || kinds[inputs[start]] === CLAMP))
    return termsOf(graph, inputs[start]).map(([input, weight]) => [input, weight * inputWeights[start]]);
  return Array.from(inputs.subarray(start, end), (input, at) => [input, inputWeights[start + at]]);
}

/** The values that a set's own constraints allow. Each of its elements is an item that is in or out. */
export interface MovableSet {
  readonly flat: Flat;
  /** By level: the option that puts the element in. */
  readonly options: readonly number[];
}
