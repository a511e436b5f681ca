import type { Comparison } from "../../model/terms/terms.js";
import { PathBound } from "../graphs/path-bound.js";
import type { BitNetwork } from "../network/bit-network.js";
import type { GraphBits } from "../translation/graph-circuits.js";
import { type BitSum, negated } from "./inequalities.js";

interface Inequality {
  readonly sum: BitSum;
  readonly limit: number;
}

/** min ≤ sum ≤ max. */
interface Range {
  readonly sum: BitSum;
  readonly min: number;
  readonly max: number;
}

const MAX_BOUNDS_PER_PATH = 4;

/** Pairs each path with the sums that limit its length, whichever of the two is posted first. */
export class PathBudgets {
  private readonly paths: { readonly graph: GraphBits; bounds: number }[] = [];
  private readonly comparisons: Comparison[] = [];

  constructor(
    private readonly network: BitNetwork,
    private readonly rangeOf: (comparison: Comparison) => Range,
  ) {}

  addPath(graph: GraphBits): void {
    const path = { graph, bounds: 0 };
    if (graph.from === graph.to) return;
    this.paths.push(path);
    for (const comparison of this.comparisons) this.match(path, comparison);
  }

  /** It must hold, and be no inequation. */
  addComparison(comparison: Comparison): void {
    this.comparisons.push(comparison);
    for (const path of this.paths) this.match(path, comparison);
  }

  private match(path: PathBudgets["paths"][number], comparison: Comparison): void {
    const { sum, min, max } = this.rangeOf(comparison);
    if (sum.literals.length < 2 || sum.integers.length > 1) return;
    this.network.meter.spend(1);
    if (2 * sum.literals.length < path.graph.arcs.length) return;
    for (const side of [
      { sum, limit: max },
      { sum: negated(sum), limit: 0 - min },
    ]) {
      if (side.limit < Infinity && path.bounds < MAX_BOUNDS_PER_PATH && this.bound(path.graph, side))
        path.bounds++;
    }
  }

  /** Whatever is not a positive weight on the graph counts at its least. Returns false if few arcs have a length. */
  private bound(graph: GraphBits, { sum, limit }: Inequality): boolean {
    const { adjacency, nodes, arcs, from } = graph;
    this.network.meter.spend(sum.literals.length + arcs.length);
    const unused = new Map(sum.literals.filter(([, weight]) => weight > 0));
    const take = (literal: number): number => {
      const weight = unused.get(literal) ?? 0;
      unused.delete(literal);
      return weight;
    };
    const [ofArcs, ofNodes] = [arcs.map(take), nodes.map(take)];
    const lengths = Array.from(
      adjacency.arcs,
      (arc, halfEdge) => ofArcs[arc] + ofNodes[adjacency.heads[halfEdge]],
    );
    const least = sum.literals.reduce((total, [, weight]) => total + Math.min(0, weight), sum.constant);
    const rest = limit - least - ofNodes[from];
    // A walk may repeat arcs, and its length must stay exact.
    const isExact = Number.isSafeInteger(64 * lengths.reduce((a, b) => a + b, Math.abs(rest)));
    if (!isExact || 2 * lengths.filter((length) => length > 0).length <= lengths.length) return false;
    const [integer, weight] = sum.integers[0] ?? [undefined, 1];
    const budget = {
      lengths,
      integer: integer === undefined || weight > 0 ? integer : integer ^ 1,
      scale: Math.abs(weight),
      limit: rest,
    };
    new PathBound(this.network, graph, budget);
    return true;
  }
}
