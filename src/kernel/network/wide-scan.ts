// Bounds propagation for any template: marks the bit values that lie on a path to true.
import { DEFERRED, NEVER } from "../codes.js";
import { LIST_BYTES, List, Records, Table } from "../memory/tables.js";
import { spend } from "../memory/work.js";
import { Literal, values } from "./bits.js";
import { Kind, newPropagator, Propagator, subscribe } from "./propagator.js";
import { infer } from "./store.js";

const LIVE = 1;
const REACHED = 2;
const FALSE_SUPPORTED = 1;
const TRUE_SUPPORTED = 2;

/** Of a flat copy, in which children come before their parents, and the root last. */
@unmanaged
export class FlatNode {
  level: i32;
  low: i32;
  high: i32;
  mark: i32;
}

@unmanaged
export class WideScan extends Propagator {
  /** Shared by all scans of one template. */
  nodes: Records<FlatNode>;
  root: i32;
  /** The bit at each level. */
  literals: Table<Literal>;
  width: i32;
}

/** By level: its supported values, and the furthest level that a live edge from just above it skips to. */
const supported = changetype<List<i32>>(memory.data(LIST_BYTES, 4));
const skippedUntil = changetype<List<i32>>(memory.data(LIST_BYTES, 4));

export function addWideScan(
  nodes: Records<FlatNode>,
  root: i32,
  literals: Table<Literal>,
  width: i32,
): WideScan {
  const scan = newPropagator<WideScan>(Kind.WideScan);
  scan.nodes = nodes;
  scan.root = root;
  scan.literals = literals;
  scan.width = width;
  supported.reserve(width + 1);
  skippedUntil.reserve(width + 1);
  for (let level = 0; level < width; level++) {
    subscribe(literals[level], scan, DEFERRED);
    subscribe(literals[level] ^ 1, scan, DEFERRED);
  }
  return scan;
}

export function propagateWideScan(scan: WideScan): bool {
  const nodes = scan.nodes;
  const literals = scan.literals;
  const root = nodes[scan.root];
  spend(scan.root >> 1);
  nodes[1].mark = LIVE;
  for (let at = 2; at <= scan.root; at++) {
    const node = nodes[at];
    const value = values[literals[node.level]];
    node.mark = select(nodes[node.low].mark, 0, value <= 0) | select(nodes[node.high].mark, 0, value >= 0);
  }
  if (root.mark === 0) return infer(NEVER, scan.reason(), 0);

  for (let level = 0; level <= scan.width; level++) supported[level] = skippedUntil[level] = 0;
  skippedUntil[0] = root.level;
  root.mark |= REACHED;
  for (let at = scan.root; at >= 2; at--) {
    const node = nodes[at];
    if ((node.mark & REACHED) === 0) continue;
    const value = values[literals[node.level]];
    if (value <= 0) reach(node.level, nodes[node.low], FALSE_SUPPORTED);
    if (value >= 0) reach(node.level, nodes[node.high], TRUE_SUPPORTED);
  }
  for (let level = 0, freeUntil = 0; level < scan.width; level++) {
    freeUntil = max(freeUntil, skippedUntil[level]);
    if (level < freeUntil || supported[level] === (FALSE_SUPPORTED | TRUE_SUPPORTED)) continue;
    if (!infer(literals[level] ^ i32(supported[level] !== TRUE_SUPPORTED), scan.reason(), 0)) return false;
  }
  return true;
}

function reach(level: i32, child: FlatNode, support: i32): void {
  if (child.mark === 0) return;
  child.mark |= REACHED;
  supported[level] |= support;
  skippedUntil[level + 1] = max(skippedUntil[level + 1], child.level);
}
