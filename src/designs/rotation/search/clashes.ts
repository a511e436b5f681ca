// Proves that firm rules cannot all hold, and finds a few that already cannot.
import { groupBy, indices, total } from "../../../common/lists.js";
import type { Meter } from "../../../common/meter.js";
import type { Task } from "../../../search/run/task.js";
import { hostsOf, type Layout, type Request } from "../request/request.js";
import { isFirm, type Rule } from "../request/rules.js";

const MAX_STEPS = 20_000;
const MAX_LAYOUTS = 20;

/** People who must be in one group. */
interface Party {
  readonly size: number;
  readonly hasHost: boolean;
  /** How many it has of each set that a group may only have so many of. */
  readonly counts: ReadonlyMap<number, number>;
}

/** Rules that clash, of which none could be shown to be needless. Undefined if no clash could be proved. */
export function* clashingRules(
  { names, rules }: Request,
  layouts: readonly Layout[],
  meter: Meter,
): Task<Rule[] | undefined> {
  const kinds = [...groupBy(layouts, ({ present }) => present).values()]
    .slice(0, MAX_LAYOUTS)
    .map(([layout]) => layout);
  const clashes = (some: readonly Rule[]): boolean =>
    runsOutOfTables(some, names.length, hostsOf(rules), layouts) ||
    kinds.some((layout) => hasNoRound(some, layout, meter));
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
  return needed;
}

/** A table needs other people in every round, but for its host. */
function runsOutOfTables(
  rules: readonly Rule[],
  n: number,
  hosts: readonly number[],
  layouts: readonly Layout[],
): boolean {
  if (!rules.some(({ kind }) => kind === "new-tables")) return false;
  const guests = n - hosts.length;
  const tables = Math.max(...layouts.map(({ sizes }) => sizes.length));
  const seats = (table: number): number => total(layouts.map(({ sizes }) => sizes[table] ?? 0));
  const hostSeats = hosts.length * layouts.length;
  return (
    total(indices(tables).map(seats)) - hostSeats > guests * tables ||
    (hosts.length === 0 && indices(tables).some((table) => seats(table) > guests))
  );
}

function hasNoRound(rules: readonly Rule[], { sizes, present }: Layout, meter: Meter): boolean {
  const isPresent = new Set(present);
  const setsOf = (...kinds: string[]): number[][] =>
    rules.flatMap((rule) =>
      kinds.includes(rule.kind) ? rule.sets.map((set) => set.filter((person) => isPresent.has(person))) : [],
    );
  const bench = present.length - total(sizes);
  const hosts = new Set(setsOf("hosts").flat());
  const exclusive = setsOf("apart", "hosts");
  meter.spend(4 * present.length + total(exclusive.map(({ length }) => length)));
  if (hosts.size > sizes.length || exclusive.some(({ length }) => length > sizes.length + bench)) return true;
  const spread = setsOf("spread");
  const largest = Math.max(0, ...sizes);
  const limits = [
    ...exclusive.map(() => 1),
    ...spread.map(({ length }) =>
      Math.ceil(
        bench === 0 && largest - Math.min(...sizes) <= 1
          ? length / sizes.length
          : (length * largest) / present.length,
      ),
    ),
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
      [...sizes, bench],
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

/** By backtracking. The last room is that of those who sit out. Undefined if it takes too long. */
function seat(
  parties: readonly Party[],
  rooms: number[],
  limits: readonly number[],
  meter: Meter,
): boolean | undefined {
  const bench = rooms.length - 1;
  const held = rooms.map(() => new Map<number, number>());
  const isEmpty = rooms.map(() => true);
  let steps = 0;
  const place = (at: number): boolean | undefined => {
    if (at === parties.length) return true;
    const { size, hasHost, counts } = parties[at];
    const triedEmpty = new Set<number>();
    const add = (table: number, sign: number): void => {
      rooms[table] -= sign * size;
      for (const [set, count] of counts) held[table].set(set, (held[table].get(set) ?? 0) + sign * count);
    };
    for (let table = 0; table <= bench; table++) {
      meter.spend(2 + counts.size);
      const wasEmpty = isEmpty[table];
      const fits = (): boolean =>
        [...counts].every(([set, count]) => count + (held[table].get(set) ?? 0) <= limits[set]);
      if (rooms[table] < size || (table === bench ? hasHost : !fits())) continue;
      // Empty tables of one size are alike.
      if (table < bench && wasEmpty && triedEmpty.size === triedEmpty.add(rooms[table]).size) continue;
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
