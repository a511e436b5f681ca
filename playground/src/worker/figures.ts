// Chooses how to show a solution from the shape of what the model exports as `show`.
import { type Element, FanoError, type Solution } from "../../../src/index.js";
import { Expression } from "../../../src/model/expressions/expression.js";
import { SetExpression } from "../../../src/model/expressions/plain-expressions.js";
import { compareElements } from "../../../src/model/terms/elements.js";
import { isVariable } from "../../../src/model/terms/walk.js";
import type { Evaluable } from "../../../src/search/results/solution.js";
import type { Figure } from "../protocol.js";

type Sets = readonly SetExpression<Element>[];
type Row = { name: string; text: string };

/** Past these, the page would stall. */
const MAX_CELLS = 10_000;
const MAX_ROWS = 1000;

export function figuresOf(show: Evaluable, solution: Solution): Figure[] {
  const parts =
    show instanceof Expression || Array.isArray(show) ? [["", show] as const] : Object.entries(show);
  const figures: Figure[] = [];
  let rows: Row[] = [];
  for (const [title, part] of parts) {
    const figure = isSets(part) ? gridOf(title, part, solution) : scheduleOf(title, part, solution);
    if (figure) figures.push(figure);
    else rows = rows.concat(rowsOf(title, part, solution));
  }
  if (rows.length > MAX_ROWS)
    rows.splice(MAX_ROWS, Infinity, { name: "…", text: `${rows.length - MAX_ROWS} more` });
  return rows.length > 0 ? [...figures, { kind: "values", title: "", rows }] : figures;
}

function isSets(part: Evaluable): part is Sets {
  return Array.isArray(part) && part.length > 0 && part.every((item) => item instanceof SetExpression);
}

function gridOf(title: string, sets: Sets, solution: Solution): Figure | undefined {
  const elements = [...new Set(sets.flatMap(({ term }) => term.universe))].sort(compareElements);
  if (elements.length * sets.length > MAX_CELLS) return undefined;
  const rows = sets.map((set, at) => {
    const value = solution.value(set);
    return { name: nameOf(set) ?? `${title}[${at}]`, holds: elements.map((element) => value.has(element)) };
  });
  return { kind: "grid", title, elements: elements.map(String), rows };
}

function scheduleOf(title: string, part: Evaluable, solution: Solution): Figure | undefined {
  if (!Array.isArray(part) || part.length === 0 || !part.every(isSets)) return undefined;
  const rounds = part.map((round: Sets) => round.map((group) => Array.from(solution.value(group), String)));
  return rounds.flat(2).length > MAX_CELLS ? undefined : { kind: "schedule", title, rounds };
}

function rowsOf(name: string, part: Evaluable, solution: Solution): Row[] {
  if (part instanceof Expression)
    return [{ name: name || (nameOf(part) ?? "value"), text: textOf(part, solution) }];
  return Object.entries(part).flatMap(([key, item]) => {
    if (!Array.isArray(part)) return rowsOf(`${name}.${key}`, item, solution);
    return rowsOf((name === "" && nameOf(item)) || `${name}[${key}]`, item, solution);
  });
}

function textOf(expression: Expression, solution: Solution): string {
  try {
    const value = solution.value(expression);
    if (value instanceof Map)
      return `{${Array.from(value, ([item, count]) => `${count} × ${item}`).join(", ")}}`;
    return value instanceof Set ? `{${[...value].join(", ")}}` : String(value);
  } catch (error) {
    // Such as a division by zero.
    if (error instanceof FanoError) return "undefined";
    throw error;
  }
}

function nameOf(part: Evaluable): string | undefined {
  return part instanceof Expression && isVariable(part.term) ? part.term.name : undefined;
}
