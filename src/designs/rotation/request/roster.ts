import { checkInteger, checkList, checkType, tooMany } from "../../../common/checks.js";
import { describe, invalid } from "../../../common/errors.js";
import { groupBy, indices } from "../../../common/lists.js";
import { nearestTo } from "../../../model/lint/nearest.js";
import { listed } from "../../definition/wording.js";
import type { Person, PersonKey } from "./types.js";

/** A table holds the meetings of every pair. */
const MAX_PEOPLE = 5000;

function folded(text: string): string {
  return text.normalize("NFC").trim().replace(/\s+/g, " ").toLowerCase();
}

/** The people, who go by their places from 0. */
export class Roster {
  /** All different. */
  readonly names: string[];
  private readonly columns: readonly Readonly<Record<string, string | number>>[];
  private readonly exact: Map<string, number>;
  /** By the name as it was given, and as it is shown, in lower case. */
  private readonly alike: Map<string, number[]>;

  constructor(people: number | Iterable<Person>, argument: string) {
    if (typeof people === "number" && checkInteger(people, argument, 2) > MAX_PEOPLE)
      throw tooMany(argument, MAX_PEOPLE, "people");
    const list =
      typeof people === "number" ? indices(people).map((at) => String(at + 1)) : checkList(people, argument);
    if (list.length > MAX_PEOPLE) throw tooMany(argument, MAX_PEOPLE, "people");
    if (list.length < 2) throw invalid(argument, `must be at least 2 people, not ${list.length}`);
    const given = list.map((person, at) => {
      const name: unknown = typeof person === "object" ? person?.name : person;
      if (typeof name === "string" && name.trim() !== "") return name.trim();
      throw invalid(`${argument}[${at}]`, `must be a name, or an object with one, not ${describe(name)}`);
    });
    this.columns = list.map((person) => (typeof person === "object" && person.columns) || {});
    this.names = [...given];
    const taken = new Set(given);
    for (const [name, places] of groupBy(given.keys(), (at) => given[at])) {
      let number = 0;
      for (const at of places.length > 1 ? places : []) {
        do this.names[at] = `${name} (${++number})`;
        while (taken.has(this.names[at]));
      }
    }
    this.exact = new Map(this.names.map((name, at) => [name, at]));
    this.alike = new Map(
      [this.names, given].flatMap((names) => [...groupBy(names.keys(), (at) => folded(names[at]))]),
    );
  }

  get count(): number {
    return this.names.length;
  }

  /** Undefined for someone who is not in the list. Case and spacing count only where they tell two people apart. */
  find(key: PersonKey, argument: string): number | undefined {
    if (typeof key === "number") return checkInteger(key, argument, 1) <= this.count ? key - 1 : undefined;
    checkType(key, "string", argument);
    const places = this.exact.has(key)
      ? [this.exact.get(key) as number]
      : (this.alike.get(folded(key)) ?? []);
    if (places.length < 2) return places[0];
    const names = places.map((at) => describe(this.names[at])).join(" or ");
    throw invalid(argument, `names ${describe(key)}, who could be ${names}, in the order of the list`);
  }

  get(key: PersonKey, argument: string): number {
    const place = this.find(key, argument);
    if (place !== undefined) return place;
    const nearest = this.nearest(String(key));
    const hint = nearest === undefined ? "" : `; did you mean ${describe(nearest)}?`;
    throw invalid(argument, `names ${describe(key)}, who is not one of the ${this.count} people${hint}`);
  }

  /** A slip away from the whole name, or else from the start of it or one of its words. */
  nearest(name: string): string | undefined {
    const whole = nearestTo(name, this.names) as string | undefined;
    const isPart = (other: string): boolean =>
      folded(other).startsWith(folded(name)) || nearestTo(name, other.split(/[\s,]+/)) !== undefined;
    return whole ?? (/\p{L}/u.test(name) ? this.names.find(isPart) : undefined);
  }

  /** For each person. A blank is an empty string. */
  column(title: string, argument: string): (string | number)[] {
    checkType(title, "string", argument);
    const titles = [...new Set(this.columns.flatMap((columns) => Object.keys(columns)))];
    const found = titles.includes(title) ? title : titles.find((other) => folded(other) === folded(title));
    if (found !== undefined)
      return this.columns.map((columns) => (Object.hasOwn(columns, found) ? (columns[found] ?? "") : ""));
    const known =
      titles.length === 0 ? "the people have no columns" : `the columns are ${listed(titles.map(describe))}`;
    throw invalid(argument, `names the column ${describe(title)}, but ${known}`);
  }
}
