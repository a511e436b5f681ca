// Schedules with a cyclic symmetry: most people lie in cycles of one period, and each base round is played at every shift.
// The search is smaller by that period, and where few pairs are to spare it ends with far fewer repeats.
import { indices } from "../../../common/lists.js";
import type { Meter } from "../../../common/meter.js";
import type { QuickRandom } from "../../../common/random.js";
import type { Task } from "../../../search/run/task.js";
import type { Blocks } from "../../definition/rules.js";
import { Cooling, type CoolingPlan } from "./cooling.js";

const MAX_PERIODS = 4;

/** The periods that leave few rounds and few people over, the most promising first. */
export function periodsFor(n: number, rounds: number, groups: number): number[] {
  const extraRounds = (period: number): number => Math.abs(rounds - period * Math.round(rounds / period));
  const misfit = (period: number): number =>
    extraRounds(period) / rounds + (n % period) ** 2 / (4 * n) + 0.3 / period + (period % 2 === 0 ? 0.02 : 0);
  return indices(Math.min(n, rounds + 1) + 1)
    .filter((period) => period > 1 && n % period <= groups && 6 * extraRounds(period) <= rounds)
    .sort((a, b) => misfit(a) - misfit(b))
    .slice(0, MAX_PERIODS);
}

export class CyclicAnnealer {
  /** At `a * n + b`: the orbit of the pair. */
  private readonly orbits: Int32Array;
  /** By orbit: where its costs start, plus how many of its pairs meet in the base rounds. */
  private readonly states: Int32Array;
  /** Of one more such pair, for each kind of orbit, over the period. */
  private readonly steps: Int32Array;
  private readonly firstStates: Int32Array;
  private readonly seats: Int32Array;
  /** By seat of a round: the seats of its table. Those who sit out have none. */
  private readonly froms: Int32Array;
  private readonly tos: Int32Array;
  private cost = 0;

  constructor(
    private readonly n: number,
    private readonly sizes: readonly number[],
    private readonly rounds: number,
    private readonly period: number,
    marginal: (meetings: number) => number,
    private readonly random: QuickRandom,
    private readonly meter: Meter,
  ) {
    const bases = Math.round(rounds / period);
    const span = bases * n + 2;
    meter.reserve(8 * n * n);
    this.orbits = new Int32Array(n * n).fill(-1);
    const kinds: number[] = [];
    const lengths: number[] = [];
    for (let pair = 0; pair < n * n; pair++) {
      let [a, b, length] = [Math.floor(pair / n), pair % n, 0];
      for (; this.orbits[a * n + b] < 0; [a, b] = [this.shifted(a, 1), this.shifted(b, 1)], length++)
        this.orbits[a * n + b] = this.orbits[b * n + a] = kinds.length;
      if (length > 0 && !lengths.includes(length)) lengths.push(length);
      if (length > 0) kinds.push(lengths.indexOf(length) * span);
    }
    // A pair of a short orbit meets several times for each time in a base round.
    this.steps = new Int32Array(lengths.length * span).map((_, at) => {
      const times = period / lengths[Math.floor(at / span)];
      let cost = 0;
      for (let more = 0; more < times; more++) cost += marginal((at % span) * times + more);
      return Math.ceil(cost / times);
    });
    this.firstStates = new Int32Array(kinds);
    this.states = new Int32Array(kinds.length);
    this.seats = new Int32Array(bases * n);
    this.froms = new Int32Array(n);
    this.tos = new Int32Array(n);
    let seat = 0;
    for (const size of sizes) {
      this.froms.fill(seat, seat, seat + size);
      this.tos.fill(seat + size, seat, seat + size);
      seat += size;
    }
  }

  /** From random base rounds. It ends early if it costs no more than `goal` over the period. */
  *anneal(plan: CoolingPlan, goal: number): Task<Blocks[]> {
    const { seats, n, meter, random, froms, tos } = this;
    this.states.set(this.firstStates);
    this.cost = 0;
    for (let first = 0; first < seats.length; first += n) {
      seats.set(random.shuffle(indices(n)), first);
      for (let seat = 0; seat < n; seat++)
        for (let other = froms[seat]; other < seat && seat < tos[seat]; other++)
          this.cost += this.steps[this.states[this.orbits[seats[first + seat] * n + seats[first + other]]]++];
    }
    let [best, bestCost] = [seats.slice(), this.cost];
    const cooling = new Cooling(plan, meter);
    for (const until of cooling.stretches()) {
      if (bestCost * this.period <= goal) break;
      let tries = 0;
      for (; meter.work < until; tries++) {
        const before = this.cost;
        this.tryMove(cooling.temperature);
        if (this.cost > before) cooling.uphillMoves++;
        if (this.cost < bestCost) [best, bestCost] = [seats.slice(), this.cost];
      }
      cooling.draws = tries / n;
      yield;
    }
    return indices(Math.min(this.rounds, (seats.length / n) * this.period)).map((round) => {
      let seat = n * Math.floor(round / this.period);
      return this.sizes.map((size) => {
        seat += size;
        return Array.from(best.subarray(seat - size, seat), (person) => this.shifted(person, round));
      });
    });
  }

  private shifted(person: number, steps: number): number {
    const { n, period } = this;
    return person < n - (n % period) ? person - (person % period) + ((person + steps) % period) : person;
  }

  private tryMove(temperature: number): void {
    const { seats, n, random, froms, tos } = this;
    const place = random.below(seats.length);
    const a = place % n;
    const first = place - a;
    const b = random.below(n);
    this.meter.spend(2);
    if (tos[a] === tos[b]) return;
    const [own, other] = [seats[place], seats[first + b]];
    const allowed = -temperature * Math.log(random.fraction());
    let change =
      this.count(first, a, own, -1) + this.count(first, b, other, -1) + this.count(first, a, other, 1);
    this.meter.spend((tos[a] - froms[a]) >> 1);
    if (change <= allowed) {
      change += this.count(first, b, own, 1);
      if (change <= allowed) {
        seats[place] = other;
        seats[first + b] = own;
        this.cost += change;
        return;
      }
      this.count(first, b, own, -1);
    }
    this.count(first, a, other, -1);
    this.count(first, b, other, 1);
    this.count(first, a, own, 1);
  }

  /** Adds the pairs that a person would make in a seat, or takes them away. Returns the change in cost. */
  private count(first: number, seat: number, person: number, by: 1 | -1): number {
    const { seats, orbits, states, steps } = this;
    const row = person * this.n;
    let change = 0;
    for (let other = this.froms[seat], to = this.tos[seat]; other < to; other++) {
      if (other === seat) continue;
      const orbit = orbits[row + seats[first + other]];
      change += by > 0 ? steps[states[orbit]++] : -steps[--states[orbit]];
    }
    return change;
  }
}
