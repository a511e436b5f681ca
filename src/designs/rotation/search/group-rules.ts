import { indices, remember, total } from "../../../common/lists.js";
import { hostsOfTables, type Layout, sharesIn } from "../request/layouts.js";
import type { Request } from "../request/request.js";
import { isFirm, type Rule } from "../request/rules.js";

/** In place of a table. */
export const SITTING_OUT = -1;
export const ABSENT = -2;

/** A set of people that a rule counts in each group. */
interface Feature {
  readonly rule: Rule;
  readonly members: readonly number[];
}

/** What the rules expect of one round. */
interface Expectations {
  /** By feature: how many of its members are present. */
  readonly present: readonly number[];
  /** The features of which a group may be owed a member. */
  readonly common: readonly number[];
  /** By `balance` rule. */
  readonly means: readonly number[];
  shareOf(members: number, size: number): number;
}

/** The rules that can be judged on one group. */
export class GroupRules {
  readonly isEmpty: boolean;
  private readonly features: readonly Feature[];
  private readonly featuresOf: number[][];
  private readonly balances: readonly Rule[];
  private readonly expectations: readonly Expectations[];
  /** By person: the table that a host stays at, or -1. */
  private readonly homes: Int32Array;
  private readonly counts: Int32Array;
  private readonly touched: Int32Array;

  constructor(
    request: Request,
    private readonly layouts: readonly Layout[],
  ) {
    const { names, rules } = request;
    this.features = rules
      .filter((rule) => rule.kind !== "absent" || !isFirm(rule))
      .flatMap((rule) => rule.sets.map((members) => ({ rule, members })));
    this.featuresOf = names.map(() => []);
    for (const [feature, { members }] of this.features.entries())
      for (const person of members) this.featuresOf[person].push(feature);
    this.balances = rules.filter(({ kind }) => kind === "balance");
    this.isEmpty = this.features.length + this.balances.length === 0;
    this.homes = new Int32Array(names.length).fill(-1);
    for (const [table, host] of hostsOfTables(request).entries()) this.homes[host] = table;
    this.counts = new Int32Array(this.features.length);
    this.touched = new Int32Array(this.features.length);
    const known = new Map<readonly number[], Expectations>();
    this.expectations = layouts.map((layout) =>
      remember(known, layout.present, () => this.expectationsOf(layout)),
    );
  }

  /** Adds up what `weigh` gives for each rule that the people in `seats[from..to)` break, and by how much. */
  costOf(
    round: number,
    table: number,
    seats: Int32Array,
    from: number,
    to: number,
    weigh: (rule: Rule, amount: number) => number,
  ): number {
    const { features, featuresOf, counts, touched, homes } = this;
    const { common, means } = this.expectations[round];
    let touchedCount = 0;
    let strays = 0;
    for (let seat = from; seat < to; seat++) {
      const own = featuresOf[seats[seat]];
      for (let at = 0; at < own.length; at++) if (counts[own[at]]++ === 0) touched[touchedCount++] = own[at];
      const home = homes[seats[seat]];
      if (home >= 0 && home !== table && home < this.layouts[round].sizes.length) strays++;
    }
    for (let at = 0; at < common.length; at++)
      if (counts[common[at]] === 0) touched[touchedCount++] = common[at];
    let cost = 0;
    for (let at = 0; at < touchedCount; at++) {
      const feature = touched[at];
      const amount =
        this.breachOf(feature, counts[feature], round, table, to - from) +
        (features[feature].rule.kind === "hosts" ? strays : 0);
      if (amount > 0) cost += weigh(features[feature].rule, amount);
      counts[feature] = 0;
    }
    for (let at = 0; at < means.length && table >= 0 && to > from; at++) {
      const { numbers = [], within = 0 } = this.balances[at];
      let sum = 0;
      for (let seat = from; seat < to; seat++) sum += numbers[seats[seat]];
      const excess = Math.abs(sum / (to - from) - means[at]) - within - 1e-9 * (1 + Math.abs(means[at]));
      // It grows with the excess, so that a move that only comes closer still pays.
      if (excess > 0)
        cost += weigh(this.balances[at], 1 + Math.floor(16 * (excess / (excess + within + 1e-3))) / 8);
    }
    return cost;
  }

  private breachOf(feature: number, count: number, round: number, table: number, size: number): number {
    const { rule } = this.features[feature];
    const { present, shareOf } = this.expectations[round];
    const plays = table !== SITTING_OUT;
    switch (rule.kind) {
      case "apart":
        return plays ? count - 1 : 0;
      case "hosts":
        return plays ? count - 1 : count;
      case "together":
        return (count * (present[feature] - count)) / 2;
      case "absent":
        return plays && rule.rounds?.has(round) ? count : 0;
      default: {
        const owed = shareOf(present[feature], size);
        return plays ? Math.max(count - Math.ceil(owed), Math.floor(owed) - count) : 0;
      }
    }
  }

  private expectationsOf(layout: Layout): Expectations {
    const { sizes, present: people } = layout;
    const isPresent = new Set(people);
    const present = this.features.map(
      ({ members }) => members.filter((person) => isPresent.has(person)).length,
    );
    const largest = Math.max(0, ...sizes);
    const isCommon = (feature: number): boolean =>
      this.features[feature].rule.kind === "spread" && present[feature] * largest >= people.length;
    return {
      present,
      common: indices(present.length).filter(isCommon),
      means: this.balances.map(
        ({ numbers = [] }) => total(people.map((person) => numbers[person])) / people.length,
      ),
      shareOf: sharesIn(layout),
    };
  }
}
