import { checkInteger, checkList, checkOptions, tooMany } from "../../../common/checks.js";
import { describe, invalid } from "../../../common/errors.js";
import { total } from "../../../common/lists.js";
import type { Blocks } from "../../definition/rules.js";
import { layoutsOf, type Tables } from "./layouts.js";
import { Roster } from "./roster.js";
import { checkRule, firmHostsOf } from "./rules.js";
import { withTolerance } from "./tolerance.js";
import type { EarlierRounds, Person, PersonKey, RotateOptions } from "./types.js";

export const MAX_ROUNDS = 1000;
const MAX_SEATS = 1_000_000;
const MAX_EARLIER_ROUNDS = 10_000;
const MAX_RULES = 10_000;

/** What the user asked for, checked. People count from 0. */
export interface Request extends Tables {
  readonly rounds: number | "all-meet";
  readonly maxRounds: number;
  /** The groups of all earlier rounds. */
  readonly earlier: Blocks;
  /** By person: how much more often they have sat out than the one who has least. */
  readonly satOut: readonly number[];
  readonly notes: readonly string[];
}

export function checkRequest(
  people: number | Iterable<Person>,
  options: RotateOptions,
  caller: string,
): Request {
  const roster = new Roster(people, `${caller}: people`);
  const { count, names } = roster;
  if ((options.size === undefined) === (options.sizes === undefined))
    throw invalid(`${caller}:`, "needs either size or sizes");
  const sizes =
    options.sizes &&
    checkList(options.sizes, `${caller}: sizes`).map((size, at) =>
      checkInteger(size, `${caller}: sizes[${at}]`, 1),
    );
  if (sizes && total(sizes) > count)
    throw invalid(`${caller}: sizes`, `add up to ${total(sizes)}, but there are ${count} people`);
  const size = sizes ? Math.max(0, ...sizes) : checkInteger(options.size, `${caller}: size`, 2);
  if (size < 2) throw invalid(`${caller}: sizes`, "must have a group of at least 2");
  const maxRounds = Math.min(MAX_ROUNDS, Math.floor(MAX_SEATS / count));
  const { rounds } = options;
  if (typeof rounds !== "number" && rounds !== "all-meet")
    throw invalid(`${caller}: rounds`, `must be a number or "all-meet", not ${describe(rounds)}`);
  if (rounds !== "all-meet" && checkInteger(rounds, `${caller}: rounds`, 1) > maxRounds)
    throw tooMany(`${caller}: rounds`, maxRounds, `rounds for ${count} people`);
  const given = checkList(options.rules ?? [], `${caller}: rules`);
  if (given.length > MAX_RULES) throw tooMany(`${caller}: rules`, MAX_RULES, "rules");
  const rules = given.map((rule, at) =>
    checkRule(rule, roster, rounds === "all-meet" ? maxRounds : rounds, `${caller}: rules[${at}]`),
  );
  if (rules.filter(({ kind }) => kind === "hosts").length > 1)
    throw invalid('the rule "hosts"', "is given twice; name all hosts in one");
  const request = {
    names,
    size,
    sizes,
    rounds,
    maxRounds,
    rules,
    ...checkEarlier(options.earlier ?? { rounds: [] }, roster, firmHostsOf(rules), `${caller}: earlier`),
  };
  const [first] = layoutsOf({ ...request, rules: [] }, 1);
  return { ...request, rules: rules.map((rule) => withTolerance(rule, first.sizes)) };
}

function checkEarlier(
  given: EarlierRounds,
  roster: Roster,
  hosts: ReadonlySet<number>,
  argument: string,
): Pick<Request, "earlier" | "satOut" | "notes"> {
  // With `absent`, the design of a result will do.
  checkOptions(given, ["rounds", "sitOut", "absent"], argument);
  const strangers = new Set<PersonKey>();
  const seen = new Set<number>();
  const placesOf = (keys: Iterable<PersonKey>, place: string): number[] =>
    checkList(keys, place).flatMap((key) => {
      const person = roster.find(key, "an earlier round");
      if (person === undefined) strangers.add(key);
      else seen.add(person);
      return person ?? [];
    });
  const rounds = checkList(given.rounds, `${argument}.rounds`);
  if (rounds.length > MAX_EARLIER_ROUNDS) throw tooMany(`${argument}.rounds`, MAX_EARLIER_ROUNDS, "rounds");
  const earlier = rounds.flatMap((round, at) => {
    const groups = checkList(round, `${argument}.rounds[${at}]`).map((group, table) =>
      placesOf(group, `${argument}.rounds[${at}][${table}]`),
    );
    const seated = new Set<number>();
    const twice = groups.flat().find((person) => seated.size === seated.add(person).size);
    if (twice !== undefined) throw invalid(`earlier round ${at + 1}`, `has ${roster.names[twice]} twice`);
    return groups;
  });
  const outs = roster.names.map(() => 0);
  for (const [at, keys] of checkList(given.sitOut ?? [], `${argument}.sitOut`).entries())
    for (const person of placesOf(keys, `${argument}.sitOut[${at}]`)) outs[person]++;
  if (strangers.size > 0 && seen.size === 0)
    throw invalid(
      "the earlier rounds",
      `have none of these people; they start with ${describe([...strangers][0])}`,
    );
  const fewest = Math.min(...Array.from(seen, (person) => (hosts.has(person) ? Infinity : outs[person])));
  const notes = [...strangers].slice(0, 100).map((key) => {
    const nearest = typeof key === "string" ? roster.nearest(key) : undefined;
    const hint =
      nearest === undefined || seen.has(roster.names.indexOf(nearest))
        ? ""
        : `; is that ${describe(nearest)}?`;
    return `${describe(key)} of the earlier rounds is taken to have left${hint}`;
  });
  return { earlier, satOut: outs.map((count) => Math.max(0, count - fewest)), notes };
}
