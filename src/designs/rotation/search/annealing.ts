import type { QuickRandom } from "../../../common/random.js";
import type { Task } from "../../../search/run/task.js";
import { SEATING } from "../../tuning.js";
import { Cooling, type CoolingPlan } from "./cooling.js";
import { ABSENT, SITTING_OUT } from "./group-rules.js";
import type { Seating, Seats } from "./seating.js";

export interface Scored {
  readonly seats: Seats;
  readonly cost: number;
  readonly construction?: string;
}

const BARRED = 2 ** 29;

/**
 * Simulated annealing that goes round the seats. Someone with a repeat weighs a swap with everybody else at once and
 * draws one by its cost, which takes a fraction of the time that trying them one by one would.
 */
export class Annealer {
  private readonly changes: Int32Array;
  private readonly partnersInReach: Int32Array;
  /** By table, from `ABSENT` up: what the person in turn would pay more there. */
  private readonly joining: Int32Array;
  private readonly weights: Float64Array = new Float64Array(64);
  private temperature = 1;
  private cutoff = 0;
  private place = 0;
  private draws = 0;
  private uphillMoves = 0;
  private best: Seats;
  private bestCost = Infinity;
  /** The best is copied only when the search is about to leave it. */
  private isAtBest = false;
  private readonly chain: number[] = [];
  private readonly partners: (readonly number[] | undefined)[] = [];

  constructor(
    private readonly seating: Seating,
    private readonly random: QuickRandom,
  ) {
    this.changes = new Int32Array(seating.n);
    this.partnersInReach = new Int32Array(seating.n);
    this.joining = new Int32Array(seating.n - ABSENT);
    this.best = seating.seats.slice();
    for (const { kind, sets } of seating.request.rules)
      for (const person of kind === "together" ? sets[0] : [])
        this.partners[person] = [...new Set([...(this.partners[person] ?? []), ...sets[0]])];
  }

  /**
   * Hands `onBetter` the best so far at each pause, and returns the last. It ends early at `goal`. With `keepsGroups` it
   * only renames people and renumbers tables, which keeps a design's repeats.
   */
  *anneal(
    start: Seats,
    plan: CoolingPlan,
    goal: number,
    keepsGroups: boolean,
    onBetter: (best: Scored) => void,
  ): Task<Scored> {
    const { seating } = this;
    const { meter } = seating;
    seating.load(start);
    this.bestCost = Infinity;
    this.noteCost();
    let reported = this.snapshot();
    onBetter(reported);
    const cooling = new Cooling(plan, meter);
    for (const until of cooling.stretches()) {
      if (this.bestCost <= goal) break;
      this.setTemperature(cooling.temperature);
      while (meter.work < until && this.bestCost > goal) {
        if (keepsGroups)
          this.tryChain(this.random.below(seating.layouts.length), this.random.below(seating.n), true);
        else this.visit();
      }
      if (keepsGroups && seating.ruleCost === 0) goal = Infinity;
      [cooling.draws, cooling.uphillMoves, this.draws, this.uphillMoves] = [
        this.draws,
        this.uphillMoves,
        0,
        0,
      ];
      if (this.bestCost < reported.cost) {
        reported = this.snapshot();
        onBetter(reported);
      }
      yield;
    }
    return reported;
  }

  private snapshot(): Scored {
    this.seating.meter.spend(this.best.length >> 5);
    return { seats: (this.isAtBest ? this.seating.seats : this.best).slice(), cost: this.bestCost };
  }

  private setTemperature(temperature: number): void {
    this.temperature = temperature;
    this.cutoff = Math.min(this.weights.length - 1, Math.floor(SEATING.cutoff * temperature));
    for (let change = 0; change <= this.cutoff; change++)
      this.weights[change] = Math.exp(-change / temperature);
  }

  private accepts(change: number): boolean {
    return (
      change <= 0 ||
      (change < SEATING.cutoff * this.temperature &&
        this.random.fraction() < Math.exp(-change / this.temperature))
    );
  }

  private visit(): void {
    const { seating, random } = this;
    const { n, tableOf, ownCosts } = seating;
    // A stride, so that the people of one round do not all come together.
    this.place = (this.place + 1 + random.below(n)) % tableOf.length;
    const { place } = this;
    const round = (place / n) | 0;
    const person = place - round * n;
    seating.meter.spend(1);
    if (tableOf[place] === ABSENT) return;
    if (seating.hasRules) {
      if (seating.ruleCost > 0 && seating.breaksRule(round, person)) this.mendRule(round, person);
      if (random.below(SEATING.visitsPerChain * (this.partners[person] ? 1 : n)) === 0)
        this.tryChain(round, person, false);
    }
    if (ownCosts[place] > 0 || random.below(Math.max(SEATING.idleTurn, n / SEATING.maxIdleTurns)) === 0)
      this.drawSwap(round, person);
  }

  private drawSwap(round: number, person: number): void {
    const { seating, changes, partnersInReach, joining, weights, cutoff } = this;
    const { tableOf, tableCosts, meetings, marginals, ownCosts, n } = seating;
    const { costs } = tableCosts;
    this.draws++;
    const first = round * n;
    const table = tableOf[first + person];
    const tableCount = seating.starts[round].length - 2;
    const own = ownCosts[first + person];
    joining[0] = BARRED;
    joining[SITTING_OUT - ABSENT] = -own;
    for (let other = 0; other < tableCount; other++)
      joining[other - ABSENT] = tableCosts.costFor(round, other, person) - own;
    joining[table - ABSENT] = BARRED;
    // Each sum counts a meeting of the two themselves, unless it is the sum of sitting out.
    const row = tableCosts.rowFor(round, table);
    const here = table === SITTING_OUT ? 0 : 1;
    let least = 0;
    let count = 0;
    for (let partner = 0, pair = person * n; partner < n; partner++, pair++) {
      const there = tableOf[first + partner];
      const change =
        joining[there - ABSENT] +
        costs[row + partner] -
        ownCosts[first + partner] -
        (here + (there < 0 ? 0 : 1)) * marginals[meetings[pair]];
      if (change > least + cutoff) continue;
      if (change < least) least = change;
      changes[partner] = change;
      partnersInReach[count++] = partner;
    }
    seating.meter.spend(3 + count + ((n + tableCount) >> 3));
    // Staying put is one of the choices.
    let sum = -least <= cutoff ? weights[-least] : 0;
    let drawn = -1;
    for (let at = 0; at < count; at++) {
      const extra = changes[partnersInReach[at]] - least;
      if (extra > cutoff) continue;
      sum += weights[extra];
      if (this.random.fraction() * sum < weights[extra]) drawn = partnersInReach[at];
    }
    if (drawn < 0) return;
    const ruleChange = seating.hasRules ? seating.ruleChange(round, person, drawn) : 0;
    if (this.accepts(ruleChange + Math.min(0, changes[drawn])))
      this.swap(round, person, drawn, ruleChange + changes[drawn]);
  }

  private mendRule(round: number, person: number): void {
    const { seating, random } = this;
    const { n, tableOf } = seating;
    let best = -1;
    let least = Infinity;
    for (let tries = 0; tries < SEATING.ruleTries; tries++) {
      const other = tries % 2 === 0 ? this.nearPartner(round, person) : random.below(n);
      if (tableOf[round * n + other] === ABSENT || tableOf[round * n + other] === tableOf[round * n + person])
        continue;
      const change = seating.ruleChange(round, person, other) + seating.pairChange(round, person, other);
      if (change >= least) continue;
      best = other;
      least = change;
    }
    seating.meter.spend(2 * SEATING.ruleTries);
    if (best >= 0 && this.accepts(least)) this.swap(round, person, best, least);
  }

  /** Someone at the table of one with whom the person should be, or else anyone. */
  private nearPartner(round: number, person: number): number {
    const { seating, random } = this;
    const partners = this.partners[person];
    const table = partners
      ? seating.tableOf[round * seating.n + partners[random.below(partners.length)]]
      : ABSENT;
    if (table === ABSENT) return random.below(seating.n);
    const from = seating.firstSeat(round, table);
    return seating.seats[from + random.below(seating.endSeat(round, table) - from)];
  }

  /** Several swaps as one move: of people who stay together, of two whole tables, or of two people in every round. */
  private tryChain(round: number, person: number, keepsGroups: boolean): void {
    const { seating, random, chain } = this;
    const { n, seats, tableOf } = seating;
    const other = random.below(n);
    const [table, target] = [tableOf[round * n + person], tableOf[round * n + other]];
    const peopleAt = (at: number): number[] =>
      Array.from(seats.subarray(seating.firstSeat(round, at), seating.endSeat(round, at)));
    const partners = keepsGroups ? undefined : this.partners[person];
    seating.meter.spend(8);
    chain.length = 0;
    if (random.below(partners ? 8 : 2) === 0) {
      for (let each = 0; each < seating.layouts.length; each++) {
        const [own, others] = [tableOf[each * n + person], tableOf[each * n + other]];
        if (own !== others && own !== ABSENT && others !== ABSENT) chain.push(each, person, other);
      }
    } else if (table !== target && table !== ABSENT && target !== ABSENT) {
      const going = peopleAt(table).filter((member) => partners?.includes(member) ?? true);
      const isWanted = (member: number): number =>
        Number(this.partners[other]?.includes(member) ?? !this.partners[member]);
      const coming = random.shuffle(peopleAt(target)).sort((a, b) => isWanted(b) - isWanted(a));
      if (going.length === coming.length || (!keepsGroups && going.length < coming.length))
        for (const [at, member] of going.entries()) chain.push(round, member, coming[at]);
    }
    if (chain.length === 0) return;
    const before = seating.cost;
    this.saveBest();
    for (let at = 0; at < chain.length; at += 3) seating.swap(chain[at], chain[at + 1], chain[at + 2]);
    if (this.accepts(seating.cost - before)) this.noteCost();
    else for (let at = 0; at < chain.length; at += 3) seating.swap(chain[at], chain[at + 1], chain[at + 2]);
  }

  private swap(round: number, a: number, b: number, change: number): void {
    if (change > 0) {
      this.saveBest();
      this.uphillMoves++;
    }
    this.seating.swap(round, a, b);
    this.noteCost();
  }

  private saveBest(): void {
    if (!this.isAtBest) return;
    this.best.set(this.seating.seats);
    this.seating.meter.spend(this.best.length >> 6);
    this.isAtBest = false;
  }

  private noteCost(): void {
    if (this.seating.cost >= this.bestCost) return;
    this.bestCost = this.seating.cost;
    this.isAtBest = true;
  }
}
