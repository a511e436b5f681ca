import { FALSE, TRUE } from "../../bdd/edge.js";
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

  /** In how many of the counted solutions a literal is true: the root's derivative by it (Darwiche, 2003). */
  *marginals(counts: readonly bigint[], meter: Meter): Task<(literal: Literal) => bigint> {
    const { firstNode, root, starts, items } = this;
    const completions = new Array<bigint>(root + 1).fill(0n);
    completions[root] = 1n;
    for (let node = root; node >= firstNode; node--) {
      const end = completions[node] === 0n ? 0 : starts[node - firstNode + 1];
      for (let first = starts[node - firstNode], at = first, through = completions[node]; at < end; at++) {
        if (items[at] !== END_OF_BRANCH) {
          if (counts[items[at]] !== 1n) through *= counts[items[at]];
          continue;
        }
        for (; first < at && through !== 0n; first++) {
          const count = counts[items[first]];
          completions[items[first]] += count === 1n ? through : through / count;
        }
        meter.spend(4);
        first = at + 1;
        through = completions[node];
      }
      if (node % NODES_PER_PAUSE === 0) yield;
    }
    return (literal: Literal): bigint =>
      (literal & 1) === 1 && literal > TRUE ? counts[root] - completions[literal ^ 1] : completions[literal];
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
