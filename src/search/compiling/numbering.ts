import { TRUE } from "../../bdd/edge.js";
import type { Meter } from "../../common/meter.js";
import { decompositionOrder } from "../formula/elimination.js";
import { type Formula, isExactlyOne, type Literal, type Row, renamed } from "../formula/formula.js";
import { pausing, type Task } from "../run/task.js";

/** Its bits are in the order in which to decide them. Groups of exactly one act as one variable with many values. */
export interface NumberedFormula extends Formula {
  /** By bit: the first of its group, or 0 if it is in none. A group's bits are consecutive, and it holds just one. */
  readonly leaders: Int32Array;
}

/** Leaves out the bits that nothing uses. A group is made of the `shown` variables' bits alone, or has none of them. */
export function* numbered(
  formula: Formula,
  shown: readonly number[] | undefined,
  meter: Meter,
): Task<NumberedFormula> {
  const { bitCount, rows, codes } = formula;
  meter.reserve(48 * bitCount);
  const isShown = new Uint8Array(bitCount);
  for (const variable of shown ?? [])
    for (const literal of codes[variable].literals) isShown[literal >> 1] = 1;
  const vertices: (readonly Literal[])[] = [];
  const vertexOf = new Int32Array(bitCount).fill(-1);
  const addVertex = (literals: readonly Literal[]): void => {
    for (const literal of literals) vertexOf[literal >> 1] = vertices.length;
    vertices.push(literals);
  };
  yield* pausing(rows, meter, (row) => {
    const fits = (literal: Literal): boolean =>
      vertexOf[literal >> 1] < 0 && isShown[literal >> 1] === isShown[row.literals[0] >> 1];
    meter.spend(1);
    if (row.literals.length > 1 && isExactlyOne(row) && row.literals.every(fits)) addVertex(row.literals);
  });
  const scopes: number[][] = [];
  yield* pausing([...codes, ...rows], meter, (holder) => {
    const literals = holder.literals.filter((literal) => literal > TRUE);
    meter.spend(4 + literals.length);
    for (const literal of literals) if (vertexOf[literal >> 1] < 0) addVertex([literal & ~1]);
    if ("min" in holder) scopes.push([...new Set(literals.map((literal) => vertexOf[literal >> 1]))]);
  });
  const images = new Int32Array(bitCount);
  const leaders = [0];
  for (const vertex of yield* decompositionOrder(vertices.length, scopes, meter)) {
    const leader = vertices[vertex].length > 1 ? leaders.length : 0;
    for (const literal of vertices[vertex])
      images[literal >> 1] = (2 * (leaders.push(leader) - 1)) ^ (literal & 1);
  }
  const moved: Row[] = [];
  yield* pausing(rows, meter, (row) => {
    meter.spend(4 + (row.literals.length >> 2));
    moved.push(renamed(row, images));
  });
  return {
    bitCount: leaders.length,
    rows: moved,
    codes: codes.map((code) => renamed(code, images)),
    leaders: Int32Array.from(leaders),
  };
}
