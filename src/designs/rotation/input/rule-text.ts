// Rules as people type them, on the command line and in the playground.

import { describe, invalid } from "../../../common/errors.js";
import { pointsFrom } from "../../constructions/recipe.js";
import { unquoted } from "../../formats/quotes.js";
import { MAX_ROUNDS } from "../request/request.js";
import type { Person, RotationRule } from "../request/types.js";

/** Parted by commas; or, if names have commas, by semicolons or in quotes. */
export function namesIn(text: string): string[] {
  const separator = text.replace(/"[^"]*"/g, "").includes(";") ? ";" : ",";
  const cells =
    text.match(new RegExp(`\\s*"(?:[^"]|"")*"\\s*(?=${separator}|$)|[^${separator}]+`, "g")) ?? [];
  return cells.map((cell) => unquoted(cell.trim()).trim()).filter(Boolean);
}

export interface TypedRule {
  readonly kind: RotationRule["kind"];
  /** What follows the kind, as in `Ann, Bob`, `Ann: 2, 4-5` or `skill: 0.5`. */
  readonly text: string;
  readonly wish: boolean;
}

export function rulesFrom(typed: readonly TypedRule[], people: number | readonly Person[]): RotationRule[] {
  const names = new Set(
    typeof people === "number"
      ? []
      : people.map((person) => (typeof person === "string" ? person : person.name)),
  );
  return typed.map((rule) => ruleFrom(rule, names));
}

/** The titles of the columns that the rules name. */
export function columnsIn(typed: readonly TypedRule[]): string[] {
  return rulesFrom(typed, []).flatMap((rule) => ("column" in rule ? rule.column : []));
}

function ruleFrom({ kind, text, wish }: TypedRule, names: ReadonlySet<string>): RotationRule {
  const [, subject = text, detail] = /^(.*):([^:]*)$/s.exec(text) ?? [];
  const peopleIn = (list: string): string[] => (names.has(list.trim()) ? [list.trim()] : namesIn(list));
  switch (kind) {
    case "new-tables":
      return { kind, wish };
    case "spread":
      return { kind, wish, column: text.trim() };
    case "balance":
      return /^\s*\d*\.?\d+\s*$/.test(detail ?? "")
        ? { kind, wish, column: subject.trim(), within: Number(detail) }
        : { kind, wish, column: text.trim() };
    case "absent":
      return { kind, wish, people: peopleIn(subject), rounds: roundsIn(detail ?? "", text) };
    default:
      return { kind, wish, people: peopleIn(text) };
  }
}

function roundsIn(list: string, rule: string): number[] {
  return list
    .trim()
    .replace(/\s*(?:-|–|\.\.)\s*/g, "-")
    .split(/\s*[,\s]\s*/)
    .flatMap((part) => {
      const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
      if (Number(first) >= 1 && Number(last) >= Number(first) && Number(last) <= MAX_ROUNDS)
        return pointsFrom(Number(first), Number(last) - Number(first) + 1);
      throw invalid(
        'the rule "absent"',
        `takes names, a colon and rounds from 1, such as "Ann: 2, 4-5", not ${describe(rule)}`,
      );
    });
}
