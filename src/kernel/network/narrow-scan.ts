// Bounds propagation for a template whose layers fit in a word. For each boundary between layers it keeps the
// states that can be reached from the root, and those that can reach true. A new value is carried only as far
// as it changes them, which is usually a layer or two.
import { NEVER } from "../codes.js";
import { LIST_BYTES, List, Records, shifted, Table } from "../memory/tables.js";
import { accrue } from "../memory/work.js";
import { bitOf, Literal, values } from "./bits.js";
import { follow, Layer } from "./layers.js";
import { causes, Kind, newPropagator, Propagator, subscribe } from "./propagator.js";
import { assign, infer, setCell } from "./store.js";

/** A hint for a failure, as opposed to an inference at some layer. */
const NO_PATH = -1;

/** The boundary above a layer, and that layer. */
@unmanaged
class Step {
  /** Cells. */
  reached: i32;
  live: i32;
  literal: Literal;
  layer: Layer;
}

@unmanaged
export class NarrowScan extends Propagator {
  length: i32;
  /** One more than the layers. */
  steps: Records<Step>;
}

const FALSE_MATTERS = 1;
const TRUE_MATTERS = 2;

/** `plan` holds two numbers for each layer: its tables, and which of its values can ever rule anything out. */
export function addNarrowScan(
  plan: Table<i32>,
  literals: Table<Literal>,
  length: i32,
  width: i32,
): NarrowScan {
  const scan = newPropagator<NarrowScan>(Kind.NarrowScan);
  scan.length = length;
  scan.steps = Records.make<Step>(length + 1);
  // All states count as reachable and live until the first run.
  for (let at = 0; at <= length; at++) scan.steps[at].reached = scan.steps[at].live = (1 << width) - 1;
  scan.steps[0].reached = scan.steps[length].live = 1;
  for (let at = 0; at < length; at++) {
    scan.steps[at].literal = literals[at];
    scan.steps[at].layer = changetype<Layer>(plan[2 * at]);
    if (plan[2 * at + 1] & FALSE_MATTERS) subscribe(literals[at] ^ 1, scan, at);
    if (plan[2 * at + 1] & TRUE_MATTERS) subscribe(literals[at], scan, at);
  }
  return scan;
}

function reachedAfter(step: Step, value: i32): i32 {
  return follow(step.layer.successors, value, step.reached);
}

function liveBefore(step: Step, value: i32): i32 {
  return follow(step.layer.predecessors, value, shifted(step, 1).live);
}

/** Takes in the values of the layers from `top` to `bottom`. */
export function updateScan(scan: NarrowScan, top: i32, bottom: i32): bool {
  const steps = scan.steps;
  let last = top;
  for (; last < scan.length; last++) {
    const step = steps[last];
    const next = shifted(step, 1);
    const reached = reachedAfter(step, values[step.literal]);
    if ((reached & next.live) === 0) return infer(NEVER, scan.reason(), NO_PATH);
    if (reached !== next.reached) setCell(changetype<usize>(next) + offsetof<Step>("reached"), reached);
    else if (last >= bottom) break;
  }
  let first = bottom;
  for (; first >= 0; first--) {
    const step = steps[first];
    const live = liveBefore(step, values[step.literal]);
    if (live !== step.live) setCell(changetype<usize>(step) + offsetof<Step>("live"), live);
    else if (first <= top) break;
  }
  accrue((last - first + 1) >> 1);

  for (let at = max(first, 0); at <= last && at < scan.length; at++) {
    const step = steps[at];
    if (values[step.literal] !== 0) continue;
    const live = shifted(step, 1).live;
    if ((reachedAfter(step, 1) & live) === 0) assign(step.literal ^ 1, scan.reason(), at);
    else if ((reachedAfter(step, -1) & live) === 0) assign(step.literal, scan.reason(), at);
  }
  return true;
}

const live = changetype<List<i32>>(memory.data(LIST_BYTES, 4));

/**
 * Supposes the inference false, so that no path is left, and then frees each value in turn unless that
 * would open a path. No cause in the result can be dropped (Gange, Stuckey and Lagoon, JAIR 38, 2010).
 */
export function explainScan(scan: NarrowScan, literal: Literal, hint: i32, position: i32): void {
  const steps = scan.steps;
  const supposed = hint !== NO_PATH && steps[hint].literal === literal ? -1 : 1;
  accrue(scan.length);
  live.reserve(scan.length + 1);
  live[scan.length] = 1;
  for (let at = scan.length - 1; at >= 0; at--) {
    const step = steps[at];
    const known: i32 = bitOf(step.literal).position < position ? values[step.literal] : 0;
    live[at] = follow(step.layer.predecessors, at === hint ? supposed : known, live[at + 1]);
  }
  for (let at = 0, reached = 1; at < scan.length && reached !== 0; at++) {
    const step = steps[at];
    const successors = step.layer.successors;
    const bit = bitOf(step.literal);
    let value: i32 = values[step.literal];
    if (at === hint) value = supposed;
    else if (value === 0 || bit.level > 0 || bit.position >= position) {
      if ((follow(successors, 0, reached) & live[at + 1]) === 0) value = 0;
      else causes.push(value > 0 ? step.literal : step.literal ^ 1);
    }
    reached = follow(successors, value, reached);
  }
}
