import { indices, total } from "../../../common/lists.js";
import type { Meter } from "../../../common/meter.js";
import type { Layout } from "../request/layouts.js";
import type { Request } from "../request/request.js";
import { firmHostsOf, hostsOf, isFirm, type Rule } from "../request/rules.js";
import { leastCost } from "./bounds.js";
import { ABSENT, GroupRules, SITTING_OUT } from "./group-rules.js";
import { TableCosts } from "./table-costs.js";

/** At `round * people + seat`: a person. The tables come first, in order, then those who sit out, and then the absent. */
export type Seats = Int32Array;

/** What to minimise. */
export interface Objective {
  /** What one more meeting costs a pair that has met so often. It never falls. */
  marginal(meetings: number): number;
  readonly countsWishes: boolean;
}

/** In repeats. Firm rules come before equal turns to sit out, and those before all else. */
export const FIRM = 2 ** 30;
const UNEQUAL_TURN = 2 ** 18;

/** A schedule with its cost, which is kept up to date as people change places. */
export class Seating {
  readonly n: number;
  readonly seats: Seats;
  /** By round: the first seat of each table, of those who sit out, and of the absent. */
  readonly starts: readonly Int32Array[];
  /** At `round * n + person`: their seat, their table, and what their meetings there cost. */
  readonly seatOf: Int32Array;
  readonly tableOf: Int32Array;
  readonly ownCosts: Int32Array;
  /** At `person * n + other`. */
  readonly meetings: Uint16Array;
  readonly marginals: Int32Array;
  readonly tableCosts: TableCosts;
  readonly hasRules: boolean;
  pairCost = 0;
  ruleCost = 0;
  private readonly groupRules: GroupRules;
  /** By round and table, with those who sit out first. */
  private readonly groupCosts: readonly Float64Array[];
  /** By person: turns sat out; and at `person * tableCount + table`, visits, if those count. */
  private readonly outs: Int32Array;
  private readonly visits: Int32Array;
  private readonly tableCount: number;
  private readonly revisitCost: number;
  private readonly isHost: Uint8Array;
  private readonly leastOutCost: number;
  private readonly mostOuts: number;
  private readonly weigh = (rule: Rule, amount: number): number =>
    amount * (isFirm(rule) ? FIRM : this.objective.countsWishes ? rule.weight : 0);

  constructor(
    readonly request: Request,
    readonly layouts: readonly Layout[],
    private readonly objective: Objective,
    readonly meter: Meter,
  ) {
    const n = request.names.length;
    const seatCount = n * layouts.length;
    const tableRules = request.rules.filter(({ kind }) => kind === "new-tables");
    this.n = n;
    this.revisitCost = total(tableRules.map((rule) => this.weigh(rule, 1)));
    this.tableCount = this.revisitCost > 0 ? Math.max(...layouts.map(({ sizes }) => sizes.length)) : 0;
    meter.reserve(2 * n * n + 40 * seatCount + 4 * n * this.tableCount);
    this.seats = new Int32Array(seatCount);
    this.seatOf = new Int32Array(seatCount);
    this.tableOf = new Int32Array(seatCount);
    this.ownCosts = new Int32Array(seatCount);
    this.meetings = new Uint16Array(n * n);
    this.marginals = new Int32Array(layouts.length + request.earlier.length + 1).map((_, count) =>
      objective.marginal(count),
    );
    this.starts = layouts.map(({ sizes, present }, round) => {
      const starts = [round * n];
      for (const size of sizes) starts.push(starts[starts.length - 1] + size);
      return new Int32Array([...starts, round * n + present.length]);
    });
    this.tableCosts = new TableCosts(this, meter);
    this.groupRules = new GroupRules(request, layouts);
    this.groupCosts = layouts.map(({ sizes }) => new Float64Array(sizes.length + 1));
    this.outs = new Int32Array(n);
    this.visits = new Int32Array(n * this.tableCount);
    this.isHost = new Uint8Array(n);
    for (const host of hostsOf(request.rules)) this.isHost[host] = 1;
    const turns = total(layouts.map(({ sizes, present }) => present.length - total(sizes)));
    const hosts = firmHostsOf(request.rules);
    const satOut = request.satOut.filter((_, person) => !hosts.has(person));
    const before = indices(Math.max(0, ...satOut) + 1).fill(0);
    for (const count of satOut) before[count]++;
    this.leastOutCost = leastCost(before, turns, (count) => count);
    this.mostOuts = Math.ceil((turns + total(satOut)) / satOut.length);
    this.hasRules = !this.groupRules.isEmpty || this.tableCount > 0 || turns > 0;
  }

  get cost(): number {
    return this.pairCost + this.ruleCost;
  }

  load(seats: Seats): void {
    const { n, layouts, starts, seatOf, tableOf, request, meter } = this;
    this.seats.set(seats);
    this.meetings.fill(0);
    this.visits.fill(0);
    this.outs.set(request.satOut);
    tableOf.fill(ABSENT);
    this.pairCost = 0;
    this.ruleCost = -UNEQUAL_TURN * this.leastOutCost;
    meter.spend((n * n) >> 7);
    for (const group of request.earlier) this.addMeetings(group);
    for (let round = 0; round < layouts.length; round++) {
      for (let seat = round * n; seat < (round + 1) * n; seat++) seatOf[round * n + seats[seat]] = seat;
      for (let table = SITTING_OUT; table < layouts[round].sizes.length; table++) {
        const group = seats.subarray(this.firstSeat(round, table), this.endSeat(round, table));
        for (const person of group) this.enter(round, person, table);
        if (table >= 0) this.addMeetings(group);
        this.groupCosts[round][table + 1] = this.groupCost(round, table);
        this.ruleCost += this.groupCosts[round][table + 1];
      }
    }
    this.tableCosts.reset();
    this.ownCosts.fill(0);
    for (const [round, { length }] of starts.entries())
      for (let table = 0; table < length - 2; table++) this.sumOwnCosts(round, table);
  }

  firstSeat(round: number, table: number): number {
    const starts = this.starts[round];
    return starts[table >= 0 ? table : starts.length - 2];
  }

  endSeat(round: number, table: number): number {
    const starts = this.starts[round];
    return starts[table >= 0 ? table + 1 : starts.length - 1];
  }

  /** Whether moving the person could mend a rule. */
  breaksRule(round: number, person: number): boolean {
    const table = this.tableOf[round * this.n + person];
    if (this.groupCosts[round][table + 1] > 0) return true;
    if (table === SITTING_OUT) return this.outs[person] >= this.mostOuts;
    return this.tableCount > 0 && this.visits[person * this.tableCount + table] > 1;
  }

  /** What the meetings would cost more if two people of different tables changed places. */
  pairChange(round: number, a: number, b: number): number {
    const first = round * this.n;
    return (
      this.costAt(round, a, b) +
      this.costAt(round, b, a) -
      this.ownCosts[first + a] -
      this.ownCosts[first + b]
    );
  }

  /** The same for the rules. */
  ruleChange(round: number, a: number, b: number): number {
    const g = this.tableOf[round * this.n + a];
    const h = this.tableOf[round * this.n + b];
    let change =
      this.entryCost(a, h, 0) + this.entryCost(b, g, 0) - this.entryCost(a, g, 1) - this.entryCost(b, h, 1);
    if (this.groupRules.isEmpty) return change;
    this.exchange(round, a, b);
    change +=
      this.groupCost(round, g) +
      this.groupCost(round, h) -
      this.groupCosts[round][g + 1] -
      this.groupCosts[round][h + 1];
    this.exchange(round, a, b);
    return change;
  }

  swap(round: number, a: number, b: number): void {
    const g = this.tableOf[round * this.n + a];
    const h = this.tableOf[round * this.n + b];
    this.changeMeetings(round, a, g, -1);
    this.changeMeetings(round, b, h, -1);
    this.leave(round, a);
    this.leave(round, b);
    this.exchange(round, a, b);
    this.enter(round, a, h);
    this.enter(round, b, g);
    this.tableCosts.replace(round, g, a, b);
    this.tableCosts.replace(round, h, b, a);
    this.changeMeetings(round, a, h, 1);
    this.changeMeetings(round, b, g, 1);
    this.refresh(round, g);
    this.refresh(round, h);
  }

  private groupCost(round: number, table: number): number {
    if (this.groupRules.isEmpty) return 0;
    const from = this.firstSeat(round, table);
    const to = this.endSeat(round, table);
    this.meter.spend(2 + ((to - from) >> 1));
    return this.groupRules.costOf(round, table, this.seats, from, to, this.weigh);
  }

  /** Of the person's meetings in the place of another. */
  private costAt(round: number, person: number, other: number): number {
    const { meetings, marginals, n } = this;
    const table = this.tableOf[round * n + other];
    return table < 0
      ? 0
      : this.tableCosts.costFor(round, table, person) - marginals[meetings[person * n + other]];
  }

  /** Of one more turn there, or with `less` 1, of the last one. */
  private entryCost(person: number, table: number, less: number): number {
    if (table === SITTING_OUT) return UNEQUAL_TURN * (this.outs[person] - less);
    return this.tableCount > 0 && !this.isHost[person] && this.visits[person * this.tableCount + table] > less
      ? this.revisitCost
      : 0;
  }

  private countTurn(person: number, table: number, by: number): void {
    if (table === SITTING_OUT) this.outs[person] += by;
    else if (this.tableCount > 0 && !this.isHost[person]) this.visits[person * this.tableCount + table] += by;
  }

  private enter(round: number, person: number, table: number): void {
    this.tableOf[round * this.n + person] = table;
    this.ownCosts[round * this.n + person] = 0;
    this.ruleCost += this.entryCost(person, table, 0);
    this.countTurn(person, table, 1);
  }

  private leave(round: number, person: number): void {
    const table = this.tableOf[round * this.n + person];
    this.ruleCost -= this.entryCost(person, table, 1);
    this.countTurn(person, table, -1);
  }

  private exchange(round: number, a: number, b: number): void {
    const { seats, seatOf } = this;
    const first = round * this.n;
    const seat = seatOf[first + a];
    seatOf[first + a] = seatOf[first + b];
    seatOf[first + b] = seat;
    seats[seat] = b;
    seats[seatOf[first + a]] = a;
  }

  private addMeetings(group: ArrayLike<number>): void {
    const { meetings, marginals, n } = this;
    for (let at = 1; at < group.length; at++) {
      for (let other = 0; other < at; other++) {
        this.pairCost += marginals[meetings[group[at] * n + group[other]]++];
        meetings[group[other] * n + group[at]]++;
      }
    }
    this.meter.spend(2 + ((group.length ** 2) >> 2));
  }

  /** With the others at the table. That changes what their meetings in the other rounds cost. */
  private changeMeetings(round: number, person: number, table: number, by: 1 | -1): void {
    const { seats, meetings, marginals, tableOf, ownCosts, n } = this;
    if (table < 0) return;
    let steps = 0;
    for (
      let seat = this.starts[round][table], end = this.starts[round][table + 1];
      seat < end;
      seat++, steps += 8
    ) {
      const other = seats[seat];
      if (other === person) continue;
      const elsewhere = meetings[person * n + other] - (by > 0 ? 0 : 1);
      meetings[person * n + other] += by;
      meetings[other * n + person] += by;
      this.pairCost += by * marginals[elsewhere];
      this.tableCosts.reprice(person, other, by * (marginals[elsewhere + 1] - marginals[elsewhere]));
      const change = elsewhere > 0 ? by * (marginals[elsewhere] - marginals[elsewhere - 1]) : 0;
      for (let first = 0; change !== 0 && first < tableOf.length; first += n, steps += 2) {
        if (tableOf[first + person] !== tableOf[first + other] || tableOf[first + person] < 0) continue;
        ownCosts[first + person] += change;
        ownCosts[first + other] += change;
      }
    }
    this.meter.spend(1 + (steps >> 4));
  }

  private refresh(round: number, table: number): void {
    if (table >= 0) this.sumOwnCosts(round, table);
    const cost = this.groupCost(round, table);
    this.ruleCost += cost - this.groupCosts[round][table + 1];
    this.groupCosts[round][table + 1] = cost;
  }

  private sumOwnCosts(round: number, table: number): void {
    const { seats, meetings, marginals, n } = this;
    const from = this.starts[round][table];
    const to = this.starts[round][table + 1];
    for (let seat = from; seat < to; seat++) {
      let cost = 0;
      for (let other = from; other < to; other++)
        if (other !== seat) cost += marginals[meetings[seats[seat] * n + seats[other]] - 1];
      this.ownCosts[round * n + seats[seat]] = cost;
    }
    this.meter.spend(((to - from) ** 2) >> 4);
  }
}
