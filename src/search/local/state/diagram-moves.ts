import type { Flat } from "../../../bdd/flat.js";
import type { Meter } from "../../../common/meter.js";
import type { QuickRandom } from "../../../common/random.js";
import type { MovableSet } from "../graph/local-model.js";
import type { Assignment } from "./assignment.js";
import type { Moves } from "./moves.js";

/** Changes a set to a nearby value of its diagram, where no single element could move without breaking its rules. */
export class DiagramMoves {
  private readonly byItem: Map<number, readonly [MovableSet, level: number]> = new Map();
  private readonly distances: Float64Array;
  /** By level: what it costs to leave the element out, and to put it in. */
  private readonly prices: Float64Array;

  constructor(
    diagrams: readonly MovableSet[],
    private readonly assignment: Assignment,
    private readonly moves: Moves,
    private readonly random: QuickRandom,
    private readonly meter: Meter,
  ) {
    for (const diagram of diagrams)
      for (const [level, option] of diagram.options.entries())
        this.byItem.set(assignment.graph.items[option], [diagram, level]);
    const most = (size: (flat: Flat) => number): number =>
      diagrams.reduce((max, { flat }) => Math.max(max, size(flat)), 0);
    this.distances = new Float64Array(most(({ levels }) => levels.length));
    this.prices = new Float64Array(2 * most(({ width }) => width));
  }

  covers(item: number): boolean {
    return this.byItem.has(item);
  }

  /** Changes this item, and few others of its set. Returns false, having changed nothing, if it finds no such value. */
  change(item: number): boolean {
    const { assignment, distances, prices } = this;
    const [{ flat, options }, forced] = this.byItem.get(item) as [MovableSet, number];
    const { root, levels, lows, highs } = flat;
    const { items, labels, minLoads, maxLoads } = assignment.graph;
    for (let level = 0; level < options.length; level++) {
      const value = assignment.valueOf(options[level]);
      prices[2 * level + value] = level === forced ? Infinity : 0;
      prices[2 * level + 1 - value] = level === forced ? 0 : 1 + 2 * this.random.fraction();
    }
    distances[0] = Infinity;
    for (let node = 2; node < levels.length; node++)
      distances[node] = Math.min(
        prices[2 * levels[node]] + distances[lows[node]],
        prices[2 * levels[node] + 1] + distances[highs[node]],
      );
    this.meter.spend(options.length + (levels.length >> 2));
    if (distances[root] === Infinity) return false;
    const changed: number[] = [];
    let size = 0;
    for (let level = 0, node = root; level < options.length; level++) {
      let value = prices[2 * level] === 0 ? 0 : 1;
      if (levels[node] === level) {
        value = prices[2 * level] + distances[lows[node]] === distances[node] ? 0 : 1;
        node = value === 0 ? lows[node] : highs[node];
      }
      size += value;
      if (value !== assignment.valueOf(options[level])) changed.push(items[options[level]]);
    }
    // The label's bounds may come from a constraint on several sets, which the diagram lacks.
    if (size < minLoads[labels[options[0]]] || size > maxLoads[labels[options[0]]]) return false;
    for (const own of changed) assignment.choose(own, this.moves.otherOption(own));
    assignment.settle();
    return true;
  }
}
