// Proves that firm rules cannot all hold, and finds a few that already cannot.

import { groupBy, indices, total } from "../../../common/lists.js";
import type { Meter } from "../../../common/meter.js";
import type { Task } from "../../../search/run/task.js";
import { type Layout, sharesIn } from "../request/layouts.js";
import type { Request } from "../request/request.js";
import { hostsOf, isFirm, type Rule } from "../request/rules.js";

const MAX_STEPS = 20_000;
const MAX_LAYOUTS = 20;

/** People who must be in one group. */
interface Party {
  readonly size: number;
  readonly hasHost: boolean;
  /** How many it has of each set that a group may only have so many of. */
  readonly counts: ReadonlyMap<number, number>;
}

export interface Clash {
  /** None could be shown to be needless. */
  readonly rules: readonly Rule[];
  /** One in which they cannot hold, or -1 if it takes all rounds together. */
  readonly round: number;
}

/** Undefined if no clash could be proved. */
export function* findClash(
  { names, sizes, rules }: Request,
  layouts: readonly Layout[],
  meter: Meter,
): Task<Clash | undefined> {
  const kinds = [...groupBy(layouts, ({ present }) => present).values()]
    .slice(0, MAX_LAYOUTS)
    .map(([layout]) => layout);
  const hasChosenSizes = sizes === undefined || layouts.some((layout) => total(layout.sizes) < total(sizes));
  const failingIn = (some: readonly Rule[]): Layout | undefined =>
    kinds.find((layout) => hasNoRound(some, layout, meter));
  const clashes = (some: readonly Rule[]): boolean =>
    runsOutOfTables(some, names.length, hostsOf(rules), layouts, hasChosenSizes) ||
    failingIn(some) !== undefined;
  let needed = rules.filter((rule) => isFirm(rule) && rule.kind !== "absent");
  if (needed.length === 0 || !clashes(needed)) return undefined;
  for (
    let length = Math.ceil(needed.length / 2);
    length > 0;
    length = length === 1 ? 0 : Math.ceil(length / 2)
  ) {
    for (let at = 0; at < needed.length; yield) {
      const fewer = needed.toSpliced(at, length);
      if (clashes(fewer)) needed = fewer;
      else at += length;
    }
  }
  return { rules: needed, round: layouts.indexOf(failingIn(needed) as Layout) };
}

/** A table needs other people in every round, but for its host. Where Fano chose which tables are smaller, only the total proves anything. */
function runsOutOfTables(
  rules: readonly Rule[],
  n: number,
  hosts: readonly number[],
  layouts: readonly Layout[],
  hasChosenSizes: boolean,
): boolean {
  if (!rules.some(({ kind }) => kind === "new-tables")) return false;
  const guests = n - hosts.length;
  const tables = Math.max(...layouts.map(({ sizes }) => sizes.length));
  const seats = (table: number): number => total(layouts.map(({ sizes }) => sizes[table] ?? 0));
  const hostSeats = hosts.length * layouts.length;
  return (
    total(indices(tables).map(seats)) - hostSeats > guests * tables ||
    (!hasChosenSizes && hosts.length === 0 && indices(tables).some((table) => seats(table) > guests))
  );
}

function hasNoRound(rules: readonly Rule[], layout: Layout, meter: Meter): boolean {
  const { sizes, present } = layout;
  const isPresent = new Set(present);
  const setsOf = (...kinds: string[]): number[][] =>
    rules.flatMap((rule) =>
      kinds.includes(rule.kind) ? rule.sets.map((set) => set.filter((person) => isPresent.has(person))) : [],
    );
  const sittingOut = present.length - total(sizes);
  const hosts = new Set(setsOf("hosts").flat());
  const exclusive = setsOf("apart", "hosts");
  meter.spend(4 * present.length + total(exclusive.map(({ length }) => length)));
  if (hosts.size > sizes.length || exclusive.some(({ length }) => length > sizes.length + sittingOut))
    return true;
  const spread = setsOf("spread");
  const largest = Math.max(0, ...sizes);
  const shareOf = sharesIn(layout);
  const limits = [
    ...exclusive.map(() => 1),
    ...spread.map(({ length }) => Math.ceil(shareOf(length, largest))),
  ];
  const setsWith = groupBy(
    [...exclusive, ...spread].flatMap((set, at) => set.map((person) => ({ person, at }))),
    ({ person }) => person,
  );
  const parties = joined([...setsOf("together"), ...exclusive.flat().map((person) => [person])]).map(
    (members): Party => {
      const places = groupBy(
        members.flatMap((person) => setsWith.get(person) ?? []),
        ({ at }) => at,
      );
      const counts = new Map(Array.from(places, ([at, { length }]) => [at, length]));
      return { size: members.length, hasHost: members.some((person) => hosts.has(person)), counts };
    },
  );
  // Everybody has to play some time, but that is no rule of the user's, so a party may always sit out.
  return (
    seat(
      parties.sort((a, b) => b.size + b.counts.size - a.size - a.counts.size),
      [...sizes, sittingOut],
      limits,
      meter,
    ) === false
  );
}

/** The sets, with those that overlap made one. */
function joined(sets: readonly (readonly number[])[]): number[][] {
  const partyOf = new Map<number, Set<number>>();
  for (const set of sets) {
    const party = new Set(set.flatMap((person) => [...(partyOf.get(person) ?? [person])]));
    for (const person of party) partyOf.set(person, party);
  }
  return Array.from(new Set(partyOf.values()), (party) => [...party]);
}

/** By backtracking. The last table is that of those who sit out. Undefined if it takes too long. */
function seat(
  parties: readonly Party[],
  freeSeats: number[],
  limits: readonly number[],
  meter: Meter,
): boolean | undefined {
  const sittingOut = freeSeats.length - 1;
  const held = freeSeats.map(() => new Map<number, number>());
  const isEmpty = freeSeats.map(() => true);
  let steps = 0;
  const place = (at: number): boolean | undefined => {
    if (at === parties.length) return true;
    const { size, hasHost, counts } = parties[at];
    const triedEmpty = new Set<number>();
    const add = (table: number, sign: number): void => {
      freeSeats[table] -= sign * size;
      for (const [set, count] of counts) held[table].set(set, (held[table].get(set) ?? 0) + sign * count);
    };
    for (let table = 0; table <= sittingOut; table++) {
      meter.spend(2 + counts.size);
      const wasEmpty = isEmpty[table];
      const fits = (): boolean =>
        [...counts].every(([set, count]) => count + (held[table].get(set) ?? 0) <= limits[set]);
      if (freeSeats[table] < size || (table === sittingOut ? hasHost : !fits())) continue;
      // Empty tables of one size are alike.
      if (table < sittingOut && wasEmpty && triedEmpty.size === triedEmpty.add(freeSeats[table]).size)
        continue;
      if (++steps > MAX_STEPS) return undefined;
      add(table, 1);
      isEmpty[table] = false;
      const outcome = place(at + 1);
      isEmpty[table] = wasEmpty;
      add(table, -1);
      if (outcome !== false) return outcome;
    }
    return false;
  };
  return place(0);
}
