// One layer of a narrow template, as tables from a set of states to those after it, or before it.
import { make } from "../memory/heap.js";
import { Table } from "../memory/tables.js";
import { spend } from "../memory/work.js";

/** A set of states is looked up this many at a time. */
const CHUNK = 6;
const ENTRIES = 1 << CHUNK;

/** In each table, the entry for a set of states and a value is at `4 * states + 1 + value`. The value is 0 for either. */
@unmanaged
export class Layer {
  successors: Table<i32>;
  predecessors: Table<i32>;
}

/** Each of `after` and `before` holds two masks for each state: its neighbours by false, and by true. */
export function newLayer(after: Table<i32>, before: Table<i32>, width: i32): Layer {
  const layer = make<Layer>();
  layer.successors = tabulate(after, width);
  layer.predecessors = tabulate(before, width);
  return layer;
}

function tabulate(neighbours: Table<i32>, width: i32): Table<i32> {
  const chunks = (width + CHUNK - 1) / CHUNK;
  const table = Table.make<i32>(4 * (chunks > 1 ? chunks * ENTRIES : 1 << width));
  for (let state = 0; state < width; state++) {
    const chunk = table.from(4 * ENTRIES * (state / CHUNK));
    const bit = 1 << (state % CHUNK);
    spend(bit >> 2);
    for (let others = 0; others < bit; others++) {
      const entry = chunk.from(4 * (bit + others));
      entry[0] = chunk[4 * others] | neighbours[2 * state];
      entry[2] = chunk[4 * others + 2] | neighbours[2 * state + 1];
      entry[1] = entry[0] | entry[2];
    }
  }
  return table;
}

export function follow(moves: Table<i32>, value: i32, states: i32): i32 {
  const first = moves.from(1 + value)[4 * (states & (ENTRIES - 1))];
  return states < ENTRIES ? first : first | followRest(moves.from(1 + value), states);
}

function followRest(moves: Table<i32>, states: i32): i32 {
  let result = 0;
  for (let rest = states >> CHUNK, chunk = ENTRIES; rest !== 0; rest >>= CHUNK, chunk += ENTRIES)
    result |= moves[4 * (chunk + (rest & (ENTRIES - 1)))];
  return result;
}
