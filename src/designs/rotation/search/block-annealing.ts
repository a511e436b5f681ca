import { indices } from "../../../common/lists.js";
import type { Meter } from "../../../common/meter.js";
import type { QuickRandom } from "../../../common/random.js";
import type { Task } from "../../../search/run/task.js";
import type { Blocks } from "../../definition/rules.js";
import { Cooling, type CoolingPlan } from "./cooling.js";

/** Simulated annealing on blocks without rounds. Its moves keep the items' numbers of blocks within one of each other. */
export class BlockAnnealer {
  /** At `block * k + place`. */
  private readonly items: Int32Array;
  /** At `item * v + other`. */
  private readonly meetings: Int32Array;
  private readonly uses: Int32Array;
  private cost = 0;

  constructor(
    private readonly v: number,
    private readonly k: number,
    private readonly b: number,
    private readonly random: QuickRandom,
    private readonly meter: Meter,
  ) {
    meter.reserve(4 * v * v + 48 * b * k);
    this.items = new Int32Array(b * k);
    this.meetings = new Int32Array(v * v);
    this.uses = new Int32Array(v);
  }

  /** The start may have too few blocks or too many, and any item too often. */
  *anneal(
    start: Blocks,
    plan: CoolingPlan,
    goal: number,
    onBetter: (blocks: Blocks, cost: number) => void,
  ): Task<void> {
    const { items, meter, k } = this;
    this.load(start);
    const best = items.slice();
    let bestCost = this.cost;
    const report = (): void => {
      meter.spend(items.length >> 2);
      onBetter(
        indices(this.b).map((block) => Array.from(best.subarray(block * k, (block + 1) * k))),
        bestCost,
      );
    };
    report();
    const cooling = new Cooling(plan, meter);
    for (const until of cooling.stretches()) {
      if (bestCost <= goal) return;
      const reported = bestCost;
      let tries = 0;
      for (; meter.work < until && this.cost > goal; tries++) {
        const before = this.cost;
        this.tryMove(cooling.temperature);
        if (this.cost > before) cooling.uphillMoves++;
        // A large design is copied only at the pauses.
        if (this.cost < bestCost && (items.length < 1000 || meter.work >= until || this.cost <= goal)) {
          best.set(items);
          bestCost = this.cost;
        }
      }
      cooling.draws = tries / this.v;
      if (bestCost < reported) report();
      yield;
    }
  }

  private load(start: Blocks): void {
    const { items, meetings, uses, v, k, b, random } = this;
    meetings.fill(0);
    uses.fill(0);
    this.cost = 0;
    for (let block = 0; block < b; block++) {
      items.set(start[block % start.length], block * k);
      for (let place = block * k; place < (block + 1) * k; place++) {
        uses[items[place]]++;
        for (let other = block * k; other < place; other++) this.meet(items[place], items[other], 1);
      }
      this.meter.spend(k * k);
    }
    for (;;) {
      const [rare, common] = [uses.indexOf(Math.min(...uses)), uses.indexOf(Math.max(...uses))];
      if (uses[common] - uses[rare] <= 1) return;
      let place = random.below(items.length);
      while (items[place] !== common || this.changeAt(place, rare, -1) === Infinity)
        place = (place + 1) % items.length;
      this.put(place, rare);
      this.meter.spend(v + (items.length >> 3));
    }
  }

  /** Two blocks exchange an item each, or an item with one block more gives its place to one with one less. */
  private tryMove(temperature: number): void {
    const { items, uses, random, k } = this;
    const place = random.below(items.length);
    const allowed = -temperature * Math.log(1 - random.fraction());
    const own = items[place];
    this.meter.spend(2 + (k >> 1));
    const spare = random.below(4 * this.v);
    if (spare < this.v && uses[spare] < uses[own]) {
      if (this.changeAt(place, spare, -1) <= allowed) this.put(place, spare);
      return;
    }
    const second = random.below(items.length);
    const other = items[second];
    const change = this.changeAt(place, other, second) + this.changeAt(second, own, place);
    if (change > allowed) return;
    this.put(place, other);
    this.put(second, own);
  }

  /** Of putting an item in a place. Items that the block of the place `opposite` has too keep their meetings. Infinite if it is there already. */
  private changeAt(place: number, item: number, opposite: number): number {
    const { items, meetings, v, k } = this;
    const own = items[place];
    const first = place - (place % k);
    const others = opposite - (opposite % k);
    let change = 0;
    for (let at = first; at < first + k; at++) {
      const mate = items[at];
      if (mate === item) return Infinity;
      let isShared = at === place;
      // Only an item that meets the new one can be in its block.
      if (opposite >= 0 && meetings[item * v + mate] > 0)
        for (let there = others; there < others + k; there++) isShared ||= items[there] === mate;
      if (!isShared) change += meetings[item * v + mate] - meetings[own * v + mate] + 1;
    }
    return change;
  }

  private put(place: number, item: number): void {
    const { items, k } = this;
    const own = items[place];
    for (let at = place - (place % k), end = at + k; at < end; at++) {
      if (at === place) continue;
      this.meet(own, items[at], -1);
      this.meet(item, items[at], 1);
    }
    items[place] = item;
    this.uses[own]--;
    this.uses[item]++;
    this.meter.spend(k >> 1);
  }

  private meet(a: number, b: number, by: 1 | -1): void {
    const { meetings, v } = this;
    this.cost += by > 0 ? meetings[a * v + b] : 1 - meetings[a * v + b];
    meetings[a * v + b] += by;
    meetings[b * v + a] += by;
  }
}
