import type { Meter } from "../../common/meter.js";
import type { QuickRandom } from "../../common/random.js";
import { TABU } from "../tuning.js";
import type { Conflicts } from "./conflicts.js";
import { IndexedSet } from "./indexed-set.js";
import type { OrbitChoice } from "./orbit-choice.js";

const MAX_CACHED_CONFLICTS = 12_000_000;
/** Added to what blocks a chosen orbit, which marks it and keeps it from being a move. */
const CHOSEN = 2 ** 29;

/** Tabu search for the heaviest set of orbits without a conflict. A move puts one in, and those that it conflicts with out. */
export class HeaviestIndependentSet implements OrbitChoice {
  best: readonly number[] = [];
  bestSize = 0;
  private readonly sizes: Int32Array;
  private readonly chosen: IndexedSet;
  private size = 0;
  /** By orbit: the blocks that would have to go for it. */
  private readonly blocked: Int32Array;
  /** The orbits for which those are no more than one orbit can have. */
  private readonly near: IndexedSet;
  private readonly largest: number;
  private readonly tabuUntil: Int32Array;
  private readonly cache: Map<number, Int32Array> = new Map();
  private cached = 0;
  private cacheRoom = 0;
  private steps = 0;
  private bestOfRun = 0;
  private stalled = 0;
  private waiting: number[];

  constructor(
    sizes: readonly number[],
    private readonly conflicts: Conflicts,
    private readonly start: readonly number[],
    private readonly random: QuickRandom,
    private readonly meter: Meter,
  ) {
    meter.reserve(28 * sizes.length);
    this.sizes = new Int32Array(sizes);
    this.largest = sizes.reduce((a, b) => Math.max(a, b), 0);
    this.chosen = new IndexedSet(sizes.length);
    this.near = new IndexedSet(sizes.length);
    this.blocked = new Int32Array(sizes.length);
    this.tabuUntil = new Int32Array(sizes.length);
    for (let orbit = 0; orbit < sizes.length; orbit++) this.near.add(orbit);
    this.waiting = [...start];
  }

  step(): void {
    const { chosen, random } = this;
    this.steps++;
    if (this.stalled > TABU.stepsBeforeRestart * (chosen.size + 2)) {
      for (const orbit of chosen.list()) this.flip(orbit, -1);
      this.waiting = [...this.start];
      this.stalled = this.bestOfRun = 0;
    }
    const isKick = chosen.size === 0 || ++this.stalled % (TABU.stepsBeforeKick * (chosen.size + 2)) === 0;
    const orbit = this.waiting.pop() ?? (isKick ? -1 : this.bestMove());
    this.insert(orbit < 0 ? random.below(this.sizes.length) : orbit);
    if (this.size <= this.bestOfRun) return;
    this.bestOfRun = this.size;
    this.stalled = 0;
    if (this.size <= this.bestSize) return;
    this.bestSize = this.size;
    this.best = chosen.list();
    this.meter.spend(chosen.size >> 2);
  }

  private bestMove(): number {
    const { sizes, blocked, tabuUntil, steps, random } = this;
    const { items, size } = this.near;
    const compared = Math.min(size, TABU.maxMovesCompared + 4 * this.chosen.size);
    const aspiration = this.bestOfRun - this.size;
    let best = -1;
    let bestGain = -(2 ** 30);
    let ties = 0;
    for (
      let count = 0, at = random.below(size);
      count < compared;
      count++, at = at + 1 === size ? 0 : at + 1
    ) {
      const orbit = items[at];
      const gain = sizes[orbit] - blocked[orbit];
      if (gain < bestGain || (tabuUntil[orbit] > steps && gain <= aspiration)) continue;
      if (gain > bestGain) ties = 0;
      bestGain = gain;
      if (random.below(++ties) === 0) best = orbit;
    }
    this.meter.spend(4 + (compared >> 3));
    return best;
  }

  private insert(orbit: number): void {
    const { chosen, blocked, random } = this;
    this.meter.spend(2);
    if (chosen.has(orbit)) return;
    const others = this.conflictsOf(orbit);
    for (let at = 0; blocked[orbit] > 0; at++) {
      if (blocked[others[at]] < CHOSEN) continue;
      this.flip(others[at], -1);
      this.tabuUntil[others[at]] =
        this.steps +
        2 +
        random.below(TABU.independentSetTenure + Math.min(this.near.size, 2 * TABU.independentSetTenure));
    }
    this.flip(orbit, 1);
  }

  private flip(orbit: number, sign: 1 | -1): void {
    const { blocked, near, largest } = this;
    const others = this.conflictsOf(orbit);
    const size = this.sizes[orbit];
    this.size += sign * size;
    blocked[orbit] += sign * CHOSEN;
    if (sign > 0) {
      this.chosen.add(orbit);
      near.remove(orbit);
      for (let at = 0; at < others.length; at++) {
        const before = blocked[others[at]];
        blocked[others[at]] = before + size;
        if (before <= largest && before + size > largest) near.remove(others[at]);
      }
    } else {
      this.chosen.remove(orbit);
      near.add(orbit);
      for (let at = 0; at < others.length; at++) {
        const before = blocked[others[at]];
        blocked[others[at]] = before - size;
        if (before > largest && before - size <= largest) near.add(others[at]);
      }
    }
    this.meter.spend(4 + (others.length >> 4));
  }

  private conflictsOf(orbit: number): Int32Array {
    let others = this.cache.get(orbit);
    if (others) return others;
    if (this.cached > MAX_CACHED_CONFLICTS) {
      this.cache.clear();
      this.cached = 0;
    }
    others = this.conflicts(orbit);
    this.cache.set(orbit, others);
    this.cached += others.length + 64;
    if (this.cached > this.cacheRoom) this.meter.hold(4 * (this.cached - this.cacheRoom));
    this.cacheRoom = Math.max(this.cacheRoom, this.cached);
    return others;
  }
}
