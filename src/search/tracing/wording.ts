import type { Value, Variable } from "../../model/terms/terms.js";
import type { Fact } from "../branching/choices.js";

/** Such as `9 ∉ block[0]` or `x ≥ 3`. */
export function decisionText({ variable, point, first }: Fact, variables: readonly Variable[]): string {
  const term = variables[variable];
  if (term.op === "setVar") return `${term.universe[point]} ${first ? "∈" : "∉"} ${term.name}`;
  return first ? `${term.name} ≥ ${point}` : `${term.name} ≤ ${point - 1}`;
}

export function valueText(value: Value): string {
  return typeof value === "number" ? String(value) : `{${value.join(", ")}}`;
}
