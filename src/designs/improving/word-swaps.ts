import { indices } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { QuickRandom } from "../../common/random.js";
import type { Rules } from "../definition/design.js";
import type { Blocks } from "../definition/rules.js";
import { IndexedSet } from "../solving/indexed-set.js";
import { TABU } from "../tuning.js";

/**
 * Local search for a code of a fixed size. A move takes a one of a word that is too near another, and puts it elsewhere.
 * A pair's weight grows while no move helps. It needs no table of words or t-sets.
 */
export class WordSwaps {
  /** At `word * v`: the word's ones, and then its zeros. */
  private readonly points: Int32Array;
  /** At `word * v + point`. */
  private readonly holds: Uint8Array;
  private readonly tabuUntil: Int32Array;
  /** At `word * count + other`. */
  private readonly overlaps: Int32Array;
  private readonly weights: Int32Array;
  /** The pairs that overlap too much, with the smaller word first. */
  private readonly clashes: IndexedSet;
  /** By point, and by a one and a zero: parts of a move's cost. */
  private readonly costs: Int32Array;
  private readonly savings: Int32Array;
  private readonly shared: Int32Array;
  private readonly count: number;
  private steps = 0;
  private readonly move = { cost: 0, ties: 0, word: 0, out: 0, into: 0 };

  constructor(
    private readonly rules: Rules,
    words: Blocks,
    private readonly random: QuickRandom,
    private readonly meter: Meter,
  ) {
    const { v, k, t } = rules;
    const count = words.length;
    meter.reserve(16 * count * count + 9 * count * v + 4 * v * v);
    this.count = count;
    this.points = new Int32Array(count * v);
    this.holds = new Uint8Array(count * v);
    this.tabuUntil = new Int32Array(count * v);
    this.overlaps = new Int32Array(count * count);
    this.weights = new Int32Array(count * count).fill(1);
    this.clashes = new IndexedSet(count * count);
    this.costs = new Int32Array(v);
    this.savings = new Int32Array(v * v);
    this.shared = new Int32Array(k);
    for (const [word, ones] of words.entries()) {
      for (const point of ones) this.holds[word * v + point] = 1;
      this.points.set([...ones, ...indices(v).filter((point) => !this.holds[word * v + point])], word * v);
      for (let other = 0; other < word; other++) {
        let overlap = 0;
        for (const point of ones) overlap += this.holds[other * v + point];
        this.overlaps[word * count + other] = this.overlaps[other * count + word] = overlap;
        if (overlap >= t) this.clashes.add(other * count + word);
      }
      meter.spend(v + ((word * k) >> 3));
    }
  }

  get isCode(): boolean {
    return this.clashes.size === 0;
  }

  words(): number[][] {
    const { v, k } = this.rules;
    return indices(this.count).map((word) => Array.from(this.points.slice(word * v, word * v + k).sort()));
  }

  step(): void {
    const { clashes, count, random, move, weights } = this;
    const pair = clashes.items[random.below(clashes.size)];
    const [a, b] = [Math.floor(pair / count), pair % count];
    if (++this.steps % (TABU.stepsBetweenFadings + count * count) === 0)
      for (let at = 0; at < weights.length; at++) weights[at] = (weights[at] + 1) >> 1;
    move.cost = 2 ** 30;
    move.ties = 0;
    this.compareMoves(a, b);
    this.compareMoves(b, a);
    if (move.cost >= 0) weights[b * count + a] = ++weights[pair];
    if (move.ties > 0 && move.cost <= 0) this.swap(move.word, move.out, move.into);
  }

  /** The moves of a word that take it further from `from`. */
  private compareMoves(word: number, from: number): void {
    const { points, holds, overlaps, weights, costs, savings, shared, count, tabuUntil, steps, move } = this;
    const { v, k, t } = this.rules;
    const own = word * v;
    costs.fill(0);
    for (let place = 0; place < k; place++)
      savings.fill(0, points[own + place] * v, (points[own + place] + 1) * v);
    let tight = 0;
    for (let other = 0; other < count; other++) {
      const overlap = overlaps[word * count + other];
      if (overlap < t - 1 || other === word) continue;
      const weight = weights[word * count + other];
      let common = 0;
      tight++;
      for (let place = 0; place < k; place++) {
        const point = points[other * v + place];
        if (!holds[own + point]) costs[point] += weight;
        else if (overlap >= t) costs[point] -= weight;
        else shared[common++] = point;
      }
      // A word at the limit loses nothing if it holds both points of the move.
      for (let at = 0; at < common; at++)
        for (let place = 0; place < k; place++) savings[shared[at] * v + points[other * v + place]] += weight;
    }
    for (let out = 0; out < k; out++) {
      const one = points[own + out];
      if (!holds[from * v + one] || tabuUntil[own + one] > steps) continue;
      for (let into = k; into < v; into++) {
        const zero = points[own + into];
        const cost = costs[one] + costs[zero] - savings[one * v + zero];
        if (cost > move.cost || holds[from * v + zero] || tabuUntil[own + zero] > steps) continue;
        if (cost < move.cost) move.ties = 0;
        if (this.random.below(++move.ties) > 0) continue;
        move.cost = cost;
        move.word = word;
        move.out = out;
        move.into = into;
      }
    }
    this.meter.spend(8 + ((count + tight * k * (t + 1) + 2 * t * v) >> 4));
  }

  private swap(word: number, out: number, into: number): void {
    const { points, holds, overlaps, count, clashes, random } = this;
    const { v, t } = this.rules;
    const own = word * v;
    const one = points[own + out];
    const zero = points[own + into];
    points[own + out] = zero;
    points[own + into] = one;
    holds[own + one] = 0;
    holds[own + zero] = 1;
    this.tabuUntil[own + one] = this.steps + 2 + random.below(TABU.wordTenure);
    this.tabuUntil[own + zero] = this.steps + 1 + random.below(TABU.wordTenure);
    for (let other = 0; other < count; other++) {
      const change = holds[other * v + zero] - holds[other * v + one];
      if (change === 0 || other === word) continue;
      const overlap = overlaps[word * count + other] + change;
      overlaps[word * count + other] = overlaps[other * count + word] = overlap;
      const pair = Math.min(word, other) * count + Math.max(word, other);
      if (change > 0 && overlap === t) clashes.add(pair);
      else if (change < 0 && overlap === t - 1) clashes.remove(pair);
    }
    this.meter.spend(count >> 3);
  }
}
