import {
  checkChoice,
  checkInteger,
  checkList,
  checkNonNegative,
  checkOptions,
  checkType,
} from "../../../common/checks.js";
import { describe, invalid } from "../../../common/errors.js";
import { nounFor } from "../../../common/figures.js";
import { groupBy, total } from "../../../common/lists.js";
import { ascending } from "../../definition/rules.js";
import { listed } from "../../definition/wording.js";
import type { Roster } from "./roster.js";
import type { RotationRule } from "./types.js";

export const RULE_KINDS = [
  "apart",
  "together",
  "hosts",
  "absent",
  "new-tables",
  "spread",
  "balance",
] as const;

export interface Rule {
  readonly kind: RotationRule["kind"];
  /** In words. */
  readonly text: string;
  /** In repeats. Infinite if it is firm. */
  readonly weight: number;
  /** The people whom it is about. For `spread`, those of each value. */
  readonly sets: readonly (readonly number[])[];
  /** For `absent`, from 0. */
  readonly rounds?: ReadonlySet<number>;
  /** For `balance`: each person's number, and how far a group's average may be from that of all. */
  readonly numbers?: readonly number[];
  readonly within?: number;
}

const DEFAULT_WEIGHT = 2;
const MAX_WEIGHT = 1000;
const MAX_NAMES_SHOWN = 12;
const FIELDS: Readonly<Record<Rule["kind"], readonly string[]>> = {
  apart: ["people"],
  together: ["people"],
  hosts: ["people"],
  absent: ["people", "rounds"],
  "new-tables": [],
  spread: ["column"],
  balance: ["column", "within"],
};

export function isFirm({ weight }: Rule): boolean {
  return weight === Infinity;
}

/** `place` names it in errors about its shape. Those about its content name its kind, which is what people typed. */
export function checkRule(rule: RotationRule, roster: Roster, rounds: number, place: string): Rule {
  const kind = checkChoice(rule?.kind, RULE_KINDS, `${place}.kind`);
  checkOptions(rule, ["kind", "wish", "weight", ...FIELDS[kind]], place);
  const { wish = false } = rule;
  checkType(wish, "boolean", `${place}.wish`);
  if (!wish && rule.weight !== undefined)
    throw invalid(`${place}.weight`, "is only for a wish; add wish: true");
  const weight = wish ? checkInteger(rule.weight ?? DEFAULT_WEIGHT, `${place}.weight`, 1) : Infinity;
  if (wish && weight > MAX_WEIGHT)
    throw invalid(`${place}.weight`, `must be at most ${MAX_WEIGHT}, not ${weight}`);
  const argument = `the rule "${kind}"`;
  if (rule.kind === "new-tables") return { kind, weight, text: "no table twice", sets: [] };
  if (rule.kind === "spread") {
    const values = roster.column(rule.column, argument).map((value) => String(value).trim().toLowerCase());
    const sets = [...groupBy(values.keys(), (at) => values[at])].flatMap(([value, set]) =>
      value && set.length > 1 ? [set] : [],
    );
    return { kind, weight, text: `spread ${rule.column}`, sets };
  }
  if (rule.kind === "balance") {
    const within = rule.within === undefined ? undefined : checkNonNegative(rule.within, `${place}.within`);
    return {
      kind,
      weight,
      text: `balance ${rule.column}`,
      sets: [],
      numbers: numbersIn(rule.column, roster, argument),
      within,
    };
  }
  const people = [
    ...new Set(checkList(rule.people, `${place}.people`).map((key) => roster.get(key, argument))),
  ];
  const least = kind === "apart" || kind === "together" ? 2 : 1;
  if (people.length < least)
    throw invalid(argument, `needs at least ${least === 1 ? "one person" : "two different people"}`);
  const shown = people.slice(0, MAX_NAMES_SHOWN).map((at) => roster.names[at]);
  const names = listed(
    people.length > MAX_NAMES_SHOWN ? [...shown, `${people.length - MAX_NAMES_SHOWN} more`] : shown,
  );
  if (rule.kind !== "absent")
    return {
      kind,
      weight,
      text: kind === "hosts" ? `${names} as ${nounFor(people.length, "host")}` : `${names} ${kind}`,
      sets: [people],
    };
  const numbers = ascending(
    new Set(
      checkList(rule.rounds, `${place}.rounds`).map((round, at) =>
        checkInteger(round, `${place}.rounds[${at}]`, 1),
      ),
    ),
  );
  if (numbers.length === 0) throw invalid(argument, "needs at least one round");
  if (numbers[numbers.length - 1] > rounds)
    throw invalid(argument, `names round ${numbers.at(-1)}, but the last is ${rounds}`);
  const text = `${names} absent in ${nounFor(numbers.length, "round")} ${listed(numbers)}`;
  return { kind, weight, text, sets: [people], rounds: new Set(numbers.map((round) => round - 1)) };
}

/** A blank counts as the average. */
function numbersIn(column: string, roster: Roster, argument: string): number[] {
  const numbers = roster.column(column, argument).map((value, at) => {
    const text = String(value).trim().replace("−", "-");
    if (text === "") return undefined;
    // A comma before exactly three digits could be either a decimal or a thousands mark.
    const number = /^[-+]?(?:\d*,(?!\d{3}$)\d+|0,\d+)$/.test(text)
      ? Number(text.replace(",", "."))
      : Number(text);
    if (Math.abs(number) < 1e15) return number;
    throw invalid(
      argument,
      `needs plain numbers such as 1200 or 3.5, but ${roster.names[at]} has ${describe(value)} for ${column}`,
    );
  });
  const known = numbers.filter((number) => number !== undefined);
  return numbers.map((number) => number ?? total(known) / Math.max(1, known.length));
}

export function hostsOf(rules: readonly Rule[]): readonly number[] {
  return rules.find(({ kind }) => kind === "hosts")?.sets[0] ?? [];
}

/** They never sit out. */
export function firmHostsOf(rules: readonly Rule[]): ReadonlySet<number> {
  return new Set(hostsOf(rules.filter(isFirm)));
}
