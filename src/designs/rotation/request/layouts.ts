import { indices, total } from "../../../common/lists.js";
import { hostsOf, isFirm, type Rule } from "./rules.js";

/** What the layouts depend on. */
export interface Tables {
  readonly names: readonly string[];
  readonly size: number;
  readonly sizes: readonly number[] | undefined;
  readonly rules: readonly Rule[];
}

/** One round before anyone is seated. */
export interface Layout {
  readonly sizes: readonly number[];
  readonly present: readonly number[];
}

/** Whether it matters at which table a group is, or only who is in it. */
export function hasTables({ sizes, rules }: Tables): boolean {
  return new Set(sizes).size > 1 || rules.some(({ kind }) => kind === "new-tables");
}

/** By table: the host who stays at it. None does unless each table has one. */
export function hostsOfTables(request: Tables): readonly number[] {
  const { names, size, sizes, rules } = request;
  const hosts = hostsOf(rules);
  return hasTables(request) && hosts.length >= (sizes?.length ?? names.length / size) ? hosts : [];
}

export function layoutsOf({ names, size, sizes, rules }: Tables, rounds: number): Layout[] {
  const everybody = indices(names.length);
  const absences = rules.filter((rule) => rule.kind === "absent" && isFirm(rule));
  const hosts = hostsOf(rules);
  const mostGroups = Math.ceil(names.length / size);
  const layouts = indices(rounds).map((round) => {
    const absent = new Set(absences.flatMap((rule) => (rule.rounds?.has(round) ? rule.sets[0] : [])));
    const present = absent.size === 0 ? everybody : everybody.filter((person) => !absent.has(person));
    if (sizes) {
      const shrunk = [...sizes];
      for (let seats = total(sizes); seats > present.length; seats--)
        shrunk[shrunk.lastIndexOf(Math.max(...shrunk))]--;
      return { sizes: shrunk, present };
    }
    // A host keeps a group when others are absent.
    const hosted = Math.min(hosts.filter((host) => !absent.has(host)).length, mostGroups);
    const groups = Math.max(Math.ceil(present.length / size), hosted);
    return { sizes: indices(groups).map(() => Math.floor(present.length / groups)), present };
  });
  if (sizes) return layouts;
  // Nobody could stay clear of a table that was always one of the larger, so the odd seats go to the least used.
  const takesTurns = rules.some(({ kind }) => kind === "new-tables");
  const seats = indices(mostGroups).map((table) => total(layouts.map((layout) => layout.sizes[table] ?? 0)));
  for (const { sizes: own, present } of layouts) {
    const tables = indices(own.length).sort((a, b) => (takesTurns ? seats[a] - seats[b] : 0));
    for (const table of tables.slice(0, present.length - total(own))) {
      own[table]++;
      seats[table]++;
    }
  }
  return layouts;
}

/** By a group's size: how many of a set's members it is owed. Groups that differ by at most one are owed the same if all play. */
export function sharesIn({ sizes, present }: Layout): (members: number, size: number) => number {
  const isEven = total(sizes) === present.length && Math.max(0, ...sizes) - Math.min(...sizes) <= 1;
  return (members: number, size: number): number =>
    isEven ? members / sizes.length : (members * size) / present.length;
}
