// Splits a problem into blocks that are solved exactly, and the linear rows that link them.
import type { Flat } from "../../bdd/flat.js";
import { groupBy, remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { Bit } from "../../constraints/translation/logic.js";
import { valueCount } from "../../model/terms/build.js";
import type {
  BoolTerm,
  IntTerm,
  IntVariable,
  Problem,
  SetVariable,
  Variable,
} from "../../model/terms/terms.js";
import { variablesOf } from "../../model/terms/walk.js";
import type { Fact } from "../branching/choices.js";
import { defineCost } from "../local/graph/dependents.js";
import { Items } from "../local/graph/items.js";
import { BIT, emptySum, unitSum } from "../local/graph/netlist.js";
import { NetlistBuilder } from "../local/graph/netlist-builder.js";
import { boundsSize, ownConstraints, type SetDiagram, SetDiagrams } from "../local/graph/set-diagrams.js";
import { simplify } from "../local/graph/simplify.js";
import { definitionOfCost } from "../run/goal.js";
import type { Task } from "../run/task.js";
import { type Block, ChoiceBlock, DiagramBlock, FreeBlock, PathFinder } from "./blocks.js";
import { Linearisation, type Row } from "./rows.js";

export interface Decomposition {
  /** By column. */
  readonly costs: Float64Array;
  readonly mins: Float64Array;
  readonly maxes: Float64Array;
  /** By column that stands for part of a variable: the facts that all hold exactly if it is 1. */
  readonly meanings: readonly (readonly Fact[] | undefined)[];
  /** By column: whether it is a bit that search may branch on. */
  readonly isDecision: Uint8Array;
  /** The integers that are columns themselves. */
  readonly integers: readonly (readonly [column: number, variable: number])[];
  readonly constant: number;
  readonly rows: readonly Row[];
  /** Every column is in exactly one. */
  readonly blocks: readonly Block[];
}

/** Each doubles a set's diagram. */
const MAX_CONDITIONS = 3;
/** Over all blocks. Past it, one step of the multipliers takes too long. */
const MAX_DIAGRAM_NODES = 1_500_000;

/** A builder for which some conditions are bits of their own. */
class BlockBuilder extends NetlistBuilder {
  readonly conditions: Map<BoolTerm, number> = new Map();

  override truth(term: BoolTerm): Bit {
    const node = this.conditions.get(term);
    return node === undefined ? super.truth(term) : 2 * node;
  }
}

/** Undefined if the problem's numbers are too large. */
export function* decompose(problem: Problem, cost: number, meter: Meter): Task<Decomposition | undefined> {
  const { variables, constraints } = problem;
  const builder = new BlockBuilder(meter, variables);
  const { netlist, firstNodes, conditions } = builder;
  const diagrams = yield* diagramsOf(problem, cost, meter);
  const inDiagrams = [...diagrams].map(([set, { flat, meanings }]): [Flat, number[]] => [
    flat,
    meanings.map((meaning) =>
      typeof meaning === "number"
        ? firstNodes[set.index] + meaning
        : remember(conditions, meaning, () => netlist.add(BIT, emptySum(), 0, 1)),
    ),
  ]);
  const absorbed = new Set([...diagrams.values()].flatMap((diagram) => diagram.constraints));
  yield* builder.requireAll(constraints.filter((constraint) => !absorbed.has(constraint)));
  const objective = defineCost(netlist, builder.nodeOf(variables[cost] as IntVariable));
  const items = new Items(netlist, builder, new Set());
  yield;
  simplify(netlist, items, new Set([objective]));
  yield;
  const linear = new Linearisation(netlist, objective);
  if (!netlist.isExact) return undefined;

  const taken = new Set(inDiagrams.flatMap(([, nodes]) => nodes));
  const columnsOf = (nodes: readonly number[]): Int32Array =>
    Int32Array.from(nodes, (node) => linear.columnOf(node));
  const finders = new Map<Flat, PathFinder>();
  const blocks: Block[] = inDiagrams.map(
    ([flat, nodes]) =>
      new DiagramBlock(
        columnsOf(nodes),
        remember(finders, flat, () => new PathFinder(flat)),
      ),
  );
  for (const options of items.options) {
    meter.spend(4 * options.length);
    if (items.isLoneBit(options)) continue;
    if (options.some((option) => taken.has(option))) linear.require(unitSum(options), 1, 1);
    else blocks.push(new ChoiceBlock(columnsOf(options)));
  }
  const { nodes } = linear;
  const isInBlock = new Uint8Array(nodes.length);
  for (const { columns } of blocks) for (const column of columns) isInBlock[column] = 1;
  blocks.push(new FreeBlock(Int32Array.from(nodes.keys()).filter((column) => isInBlock[column] === 0)));

  const costs = new Float64Array(nodes.length);
  for (const [at, column] of linear.objective.inputs.entries()) costs[column] = linear.objective.weights[at];
  const meanings = meaningsOf(builder, items, nodes);
  const conditionNodes = new Set(conditions.values());
  return {
    costs,
    mins: Float64Array.from(nodes, (node) => netlist.mins[node]),
    maxes: Float64Array.from(nodes, (node) => netlist.maxes[node]),
    meanings,
    isDecision: Uint8Array.from(nodes, (node, column) =>
      Number(meanings[column] !== undefined || conditionNodes.has(node)),
    ),
    integers: nodes.flatMap((node, column) =>
      netlist.kinds[node] > BIT
        ? [[column, (builder.ownerOf(node) as [Variable, number])[0].index] as const]
        : [],
    ),
    constant: linear.objective.constant,
    rows: linear.rows,
    blocks,
  };
}

/** A diagram pays where it holds more than a choice of one element. */
function* diagramsOf(problem: Problem, cost: number, meter: Meter): Task<Map<SetVariable, SetDiagram>> {
  const own = ownConstraints(problem.constraints, meter);
  const priced = groupBy(
    new Set(conditionsIn(definitionOfCost(problem, cost, meter)?.args ?? [])),
    (condition) => {
      const scope = variablesOf(condition, meter);
      return scope.length === 1 && condition.op !== "has" ? scope[0] : undefined;
    },
  );
  const [whole, sizesOnly] = [new SetDiagrams(meter), new SetDiagrams(meter)];
  const diagrams = new Map<SetVariable, SetDiagram>();
  let nodes = 0;
  for (const set of problem.variables) {
    if (set.op !== "setVar") continue;
    const rules = own.get(set) ?? [];
    const wanted = priced.get(set) ?? [];
    const conditions = wanted.length <= MAX_CONDITIONS ? wanted : [];
    const sizes = rules.filter(boundsSize);
    const diagram =
      (rules.length > sizes.length ? whole.of(set, rules, conditions) : undefined) ??
      (sizes.length + conditions.length > 0 ? sizesOnly.of(set, sizes, conditions) : undefined);
    nodes += diagram?.flat.levels.length ?? 0;
    if (nodes > MAX_DIAGRAM_NODES) break;
    if (diagram) diagrams.set(set, diagram);
    yield;
  }
  return diagrams;
}

/** Those that sums count. */
function conditionsIn(terms: readonly IntTerm[], depth: number = 0): BoolTerm[] {
  return terms.flatMap((term) => {
    if (term.op === "indicator") return [term.args[0]];
    return term.op === "sum" && depth < 3 ? conditionsIn(term.args, depth + 1) : [];
  });
}

function meaningsOf(builder: NetlistBuilder, items: Items, nodes: readonly number[]): (Fact[] | undefined)[] {
  const ofOptions = new Map<number, Fact[]>();
  for (const integer of items.listed) {
    const [{ index: variable }] = builder.ownerOf(integer) as [Variable, number];
    const { inputs, weights: values } = builder.netlist.sumOf(integer);
    for (const [at, option] of inputs.entries())
      ofOptions.set(option, [
        { variable, point: values[at], first: true },
        { variable, point: values[at] + 1, first: false },
      ]);
  }
  return nodes.map((node) => {
    const [variable, rank = 0] = builder.ownerOf(node) ?? [];
    if (variable === undefined) return ofOptions.get(node);
    if (variable.op === "setVar") return [{ variable: variable.index, point: rank, first: true }];
    return valueCount(variable) === 2
      ? [{ variable: variable.index, point: variable.max, first: true }]
      : undefined;
  });
}
