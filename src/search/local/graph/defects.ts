// Constraints that are measured whole, since a circuit for them would say only yes or no.
import type { Meter } from "../../../common/meter.js";
import { defectsIn } from "../../../model/terms/graphs.js";
import type { BoolTerm, Dfa, GraphProperty, Regular, Table } from "../../../model/terms/terms.js";
import type { Operation } from "./netlist.js";

export type Measured = Table | Regular | GraphProperty;

export function isMeasured(term: BoolTerm): term is Measured {
  return term.op === "table" || term.op === "regular" || term.op === "graph";
}

/** Roughly how many of the arguments would have to change. It is zero exactly if the constraint holds. */
export function defectCounter(term: Measured, meter: Meter): Operation {
  return (values: readonly number[]): number => {
    if (term.op === "table") {
      meter.spend((term.rows.length * values.length) >> 4);
      return distanceFromRows(term.rows, values);
    }
    meter.spend((term.op === "graph" ? 4 : 1) * values.length);
    return term.op === "graph" ? defectsIn(term, values.map(Boolean)) : rejections(term.automaton, values);
  };
}

function distanceFromRows(rows: Table["rows"], values: readonly number[]): number {
  let least = values.length + 1;
  for (let row = 0; row < rows.length && least > 0; row++) {
    let distance = 0;
    for (let at = 0; at < values.length && distance < least; at++)
      if (rows[row][at] !== values[at]) distance++;
    least = Math.min(least, distance);
  }
  return least;
}

/** Where the automaton cannot read a letter, it reads another. */
function rejections({ moves, accepting }: Dfa, word: readonly number[]): number {
  let state = 0;
  let count = 0;
  for (const letter of word) {
    const move = moves[state].find(([symbol]) => symbol === letter);
    if (move === undefined) count++;
    state = (move ?? moves[state][0])?.[1] ?? state;
  }
  return accepting[state] ? count : count + 1;
}
