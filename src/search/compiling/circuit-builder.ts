import { FALSE } from "../../bdd/edge.js";
import type { Meter } from "../../common/meter.js";
import type { Task } from "../run/task.js";
import { Circuit, END_OF_BRANCH, NODES_PER_PAUSE } from "./circuit.js";
import { ComponentCache, UNFINISHED } from "./component-cache.js";
import { IntList } from "./int-list.js";
import type { NumberedFormula } from "./numbering.js";

const MAX_FACTORS = 16;

/** Collects nodes, children before parents. */
export class CircuitBuilder {
  /** Roughly the most solutions of any node. */
  largestCount = 0;
  private readonly starts: IntList;
  private readonly items: IntList;
  private counts: Float64Array = new Float64Array(16);
  private readonly firstNode: number;
  /** The nodes with one branch, by its items. */
  private readonly products: ComponentCache;
  private readonly factors: IntList;

  constructor(
    private readonly formula: NumberedFormula,
    private readonly meter: Meter,
  ) {
    this.starts = new IntList(meter);
    this.items = new IntList(meter);
    this.products = new ComponentCache(meter);
    this.factors = new IntList(meter);
    this.starts.push(0);
    this.firstNode = 2 * formula.bitCount;
  }

  get nodeCount(): number {
    return this.starts.length - 1;
  }

  /** Its branches are the rest of the list. With none it is `FALSE`. */
  addNode({ items, length }: IntList, from: number): number {
    const { firstNode, nodeCount, meter } = this;
    if (from === length) return FALSE;
    if (nodeCount === this.counts.length) this.counts = meter.grown(this.counts, 2 * nodeCount);
    for (let at = from, product = 1; at < length; at++) {
      this.items.push(items[at]);
      if (items[at] >= firstNode) product *= this.counts[items[at] - firstNode];
      if (items[at] !== END_OF_BRANCH) continue;
      this.counts[nodeCount] += product;
      product = 1;
    }
    meter.spend((length - from) >> 3);
    this.largestCount = Math.max(this.largestCount, this.counts[nodeCount]);
    this.starts.push(this.items.length);
    return firstNode + nodeCount;
  }

  /**
   * Ends the branch that is the rest of the list. A long one is first cut into runs that become nodes. Where a run ends
   * depends on its items alone, so branches with much in common share most of their runs.
   */
  endBranch(list: IntList, from: number): void {
    const { factors } = this;
    const { items } = list;
    while (list.length - from > MAX_FACTORS) {
      const end = list.length;
      list.length = from;
      for (let at = from; at < end; at++) {
        factors.push(items[at]);
        const endsRun = factors.length > 2 && Math.imul(items[at], 0x9e3779b1) >>> 30 === 0;
        if (endsRun || at === end - 1) list.push(this.takeProduct());
      }
    }
    list.push(END_OF_BRANCH);
  }

  private takeProduct(): number {
    const { factors, products } = this;
    factors.push(END_OF_BRANCH);
    const entry = products.find(factors, true);
    if (products.pool.items[entry] === UNFINISHED) products.pool.items[entry] = this.addNode(factors, 0);
    factors.length = 0;
    return products.pool.items[entry];
  }

  /** Drops the nodes that the root does not reach. It is the last node, or `FALSE`. */
  *finish(root: number): Task<Circuit> {
    const { firstNode, nodeCount, meter, formula } = this;
    const [starts, items] = [this.starts.items, this.items.items];
    meter.reserve(4 * (nodeCount + this.items.length));
    const places = new Int32Array(nodeCount);
    if (root !== FALSE) places[nodeCount - 1] = 1;
    for (let node = nodeCount - 1; node >= 0; node--) {
      for (let at = starts[node]; places[node] && at < starts[node + 1]; at++)
        if (items[at] >= firstNode) places[items[at] - firstNode] = 1;
      meter.tick(1 + ((starts[node + 1] - starts[node]) >> 3));
      if (node % NODES_PER_PAUSE === 0) yield;
    }
    let [kept, length] = [0, 0];
    for (let node = 0, from = 0; node < nodeCount; node++) {
      const to = starts[node + 1];
      meter.tick(1 + ((to - from) >> 3));
      if (places[node]) {
        for (let at = from; at < to; at++)
          items[length++] = items[at] < firstNode ? items[at] : places[items[at] - firstNode];
        places[node] = firstNode + kept;
        starts[++kept] = length;
      }
      from = to;
      if (node % NODES_PER_PAUSE === 0) yield;
    }
    return new Circuit(
      formula.codes,
      formula.leaders,
      kept === 0 ? new Int32Array(2) : starts.slice(0, kept + 1),
      items.slice(0, length),
    );
  }
}
