import { FALSE } from "../../bdd/edge.js";
import type { Meter } from "../../common/meter.js";
import type { Value, Variable } from "../../model/terms/terms.js";
import { decode, type Literal, type VariableCode } from "../formula/formula.js";
import type { Task } from "../run/task.js";

/** No branch holds the false literal, so it can stand for this. */
export const END_OF_BRANCH: number = FALSE;
export const NODES_PER_PAUSE = 2048;

/** A larger count may be as long as the circuit is wide. */
const SHORT_COUNT = 2n ** 128n;
const BYTES_PER_SHORT_COUNT = 40;

/** The true literals of the bit's group, if it is in one. */
export function groupAround(leaders: Int32Array, bit: number): Literal[] | undefined {
  if (leaders[bit] === 0) return undefined;
  const literals: Literal[] = [];
  for (let member = leaders[bit]; leaders[member] === leaders[bit]; member++) literals.push(2 * member);
  return literals;
}

/**
 * All solutions of a problem. A node is a choice between branches that have no solution in common, and a branch is a
 * product of literals and of earlier nodes that have no bit in common. So each question is a pass or two over the nodes.
 * A literal stands for itself, and the nodes are numbered on from the last literal. The root comes last.
 */
export class Circuit {
  readonly firstNode: number;
  readonly root: number;

  constructor(
    readonly codes: readonly VariableCode[],
    /** As in `NumberedFormula`. */
    readonly leaders: Int32Array,
    /** Where the branches of each node start in `items`, and where the last ends. */
    readonly starts: Int32Array,
    readonly items: Int32Array,
  ) {
    this.firstNode = 2 * leaders.length;
    this.root = this.firstNode + starts.length - 2;
  }

  /** The literals in the branches of which one is true just when this one is. */
  namesOf(literal: Literal): Literal[] {
    const group = literal & 1 ? groupAround(this.leaders, literal >> 1) : undefined;
    return group?.filter((member) => member !== (literal ^ 1)) ?? [literal];
  }

  /** By literal and node: its solutions in which no `forbidden` literal is true. */
  *counts(forbidden: readonly Literal[], meter: Meter): Task<bigint[]> {
    const { firstNode, starts, items } = this;
    const counts = new Array<bigint>(firstNode).fill(1n);
    for (const literal of forbidden) for (const name of this.namesOf(literal)) counts[name] = 0n;
    for (let node = 0; node < starts.length - 1; node++) {
      let sum = 0n;
      for (let at = starts[node], product = 1n; at < starts[node + 1]; at++) {
        const item = items[at];
        if (item === END_OF_BRANCH) {
          sum += product;
          product = 1n;
        } else if (counts[item] !== 1n) product = product === 1n ? counts[item] : product * counts[item];
      }
      counts.push(sum);
      meter.hold(BYTES_PER_SHORT_COUNT + (sum < SHORT_COUNT ? 0 : firstNode >> 5));
      meter.spend(1 + ((starts[node + 1] - starts[node]) >> 1));
      if (node % NODES_PER_PAUSE === 0) yield;
    }
    return counts;
  }

  /** In how many of the counted solutions a literal is true. Each node shares its own among its branches, from the root down. */
  *marginals(counts: readonly bigint[], meter: Meter): Task<(literal: Literal) => bigint> {
    const { firstNode, root, starts, items } = this;
    const through = new Array<bigint>(root + 1).fill(0n);
    through[root] = counts[root];
    for (let node = root; node >= firstNode; node--) {
      const end = starts[node - firstNode + 1];
      let left = through[node];
      let completions: bigint | undefined;
      for (let first = starts[node - firstNode], at = first; left !== 0n; first = ++at) {
        while (items[at] !== END_OF_BRANCH) at++;
        let share = left;
        if (at + 1 < end) {
          let product = 1n;
          for (let factor = first; factor < at; factor++)
            if (counts[items[factor]] !== 1n) product *= counts[items[factor]];
          completions ??= through[node] / counts[node];
          share = product === 1n ? completions : completions * product;
        }
        left = at + 1 < end ? left - share : 0n;
        for (; first < at && share !== 0n; first++) {
          const item = items[first];
          if (item >= firstNode || (item & 1) === 0)
            through[item] = through[item] === 0n ? share : through[item] + share;
        }
        meter.spend(4);
      }
      if (node % NODES_PER_PAUSE === 0) yield;
    }
    return (literal: Literal): bigint =>
      literal & 1 ? counts[root] - through[literal ^ 1] : through[literal];
  }

  /** The solution with this number, from 0, among those counted. */
  solutionAt(variables: readonly Variable[], counts: readonly bigint[], index: bigint): Value[] {
    const { items } = this;
    const numbers = new Map([[this.root, index]]);
    return this.trace(variables, (node, from) => {
      let number = numbers.get(node) as bigint;
      for (let first = from, at = from, product = 1n; ; at++) {
        if (items[at] !== END_OF_BRANCH) product *= counts[items[at]];
        else if (number >= product) [number, first, product] = [number - product, at + 1, 1n];
        else {
          for (const item of items.subarray(first, at)) {
            if (item < this.firstNode) continue;
            numbers.set(item, number % counts[item]);
            number /= counts[item];
          }
          return first;
        }
      }
    });
  }

  /** A solution whose true literals cost least. Undefined if that is infinite. */
  cheapest(
    variables: readonly Variable[],
    prices: Iterable<readonly [Literal, number]>,
  ): Value[] | undefined {
    const { firstNode, root, starts, items } = this;
    const costs = new Float64Array(root + 1).fill(Infinity, firstNode);
    const branches = new Int32Array(starts.length);
    for (const [literal, price] of prices) for (const name of this.namesOf(literal)) costs[name] += price;
    for (let node = firstNode; node <= root; node++) {
      for (
        let first = starts[node - firstNode], at = first, cost = 0;
        at < starts[node - firstNode + 1];
        at++
      ) {
        if (items[at] !== END_OF_BRANCH) {
          cost += costs[items[at]];
          continue;
        }
        if (cost < costs[node]) {
          costs[node] = cost;
          branches[node - firstNode] = first;
        }
        first = at + 1;
        cost = 0;
      }
    }
    return costs[root] === Infinity ? undefined : this.trace(variables, (node) => branches[node - firstNode]);
  }

  /** Follows one branch of each node down from the root. `choose` returns where it starts. */
  private trace(variables: readonly Variable[], choose: (node: number, from: number) => number): Value[] {
    const { firstNode, starts, items } = this;
    const reached = new Set([this.root]);
    for (const node of reached) {
      if (node < firstNode) continue;
      for (let at = choose(node, starts[node - firstNode]); items[at] !== END_OF_BRANCH; at++)
        reached.add(items[at]);
    }
    return decode(variables, this.codes, (literal) => reached.has(literal & ~1) !== (literal % 2 === 1));
  }
}
