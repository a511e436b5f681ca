// The unique table, and garbage collection. Nodes never move, and only `collect` frees them.
import { allocate, free } from "../memory/heap.js";
import { LIST_BYTES, List, Table } from "../memory/tables.js";
import { tick } from "../memory/work.js";
import { clearCache, fitCacheTo } from "./cache.js";
import { BOTTOM, Edge, FALSE, hash, nodeOf } from "./edge.js";
import { markRoots } from "./host.js";

/** Nodes come in blocks, so that growing copies nothing, and outgrown tables are used again. */
const BLOCK_NODES = 256;
/** From one node's edge to the next one's. */
const STRIDE = 4;
const INITIAL_BUCKETS = 1 << 9;
const LEAST_BUCKETS_TO_DOUBLE = 1 << 15;
const MARK = 0x40000000;

/** The first edge of each. */
const blocks = changetype<List<Edge>>(memory.data(LIST_BYTES, 4));
let buckets = changetype<Table<Edge>>(0);
let bucketCount = 0;
let bucketShift = 0;
let firstFree: Edge = 0;
/** The node that was made last, which can have no parent yet. */
let newest: Edge = -1;

/** Nodes in use, garbage included. */
let size = 0;
let peakBeforeCollection = 0;
let leastToCollect = 0;
let collectAt = 0;

/** With `least` 0, it collects at every safe point. */
export function initialise(least: i32): void {
  nodeOf(FALSE).level = BOTTOM;
  leastToCollect = collectAt = least;
  resize(INITIAL_BUCKETS);
}

export function nodeCount(): i32 {
  return size;
}

export function peakNodeCount(): i32 {
  return max(peakBeforeCollection, size);
}

/** "If the variable at `level` then `highEdge` else `lowEdge`". Both must lie below `level`. */
export function node(level: i32, lowEdge: Edge, highEdge: Edge): Edge {
  if (lowEdge === highEdge) return lowEdge;
  const negated = lowEdge & 1;
  const low = lowEdge ^ negated;
  const high = highEdge ^ negated;
  const key = hash(level, low, high);
  if (low !== newest && (high & ~1) !== newest) {
    for (let at = buckets[key >>> bucketShift]; at !== 0; at = nodeOf(at).next) {
      const known = nodeOf(at);
      if (((known.low ^ low) | (known.high ^ high) | (known.level ^ level)) === 0) return at | negated;
    }
  }
  if (firstFree === 0) addBlock();
  const edge = firstFree;
  const fresh = nodeOf(edge);
  firstFree = fresh.next;
  fresh.level = level;
  fresh.low = low;
  fresh.high = high;
  fresh.next = buckets[key >>> bucketShift];
  buckets[key >>> bucketShift] = edge;
  size++;
  newest = edge;
  return edge | negated;
}

/** If the memory runs out, the tables stay valid. After a time limit they are of no use. */
function addBlock(): void {
  if (size >= bucketCount) resize(bucketCount * (bucketCount < LEAST_BUCKETS_TO_DOUBLE ? 4 : 2));
  blocks.reserve(blocks.length + 1);
  const first = <Edge>(allocate(BLOCK_NODES * STRIDE * 4) >> 2);
  blocks.push(first);
  const last = first + (BLOCK_NODES - 1) * STRIDE;
  for (let edge = first; edge < last; edge += STRIDE) nodeOf(edge).next = edge + STRIDE;
  firstFree = first;
}

/** Only while no node is free. */
function resize(count: i32): void {
  fitCacheTo(count);
  const larger = Table.make<Edge>(count);
  if (bucketCount > 0) free(changetype<usize>(buckets), 4 * bucketCount);
  buckets = larger;
  bucketCount = count;
  bucketShift = clz(count) + 1;
  for (let block = 0; block < blocks.length; block++) {
    tick(BLOCK_NODES);
    for (let at = 0; at < BLOCK_NODES; at++) link(blocks[block] + at * STRIDE);
  }
}

function link(edge: Edge): void {
  const linked = nodeOf(edge);
  const bucket = hash(linked.level, linked.low, linked.high) >>> bucketShift;
  linked.next = buckets[bucket];
  buckets[bucket] = edge;
}

/** A safe point: the caller holds no edge that the roots do not reach. */
export function collectIfDue(): void {
  if (size >= collectAt) collect();
}

export function collect(): void {
  markRoots();
  peakBeforeCollection = peakNodeCount();
  sweep();
  clearCache();
  // Seven eighths, so that the operation which crosses the line seldom doubles the tables.
  if (leastToCollect > 0) collectAt = max(2 * size, max(leastToCollect, bucketCount - (bucketCount >> 3)));
}

/** Only from `markRoots`. The nodes still to visit are chained by `next`, which the sweep sets anew, so it needs no room. */
export function mark(root: Edge): void {
  for (let pending = marked(root, 0); pending !== 0; ) {
    const visited = nodeOf(pending);
    pending = marked(visited.low, marked(visited.high, visited.next));
    tick(1);
  }
}

function marked(edge: Edge, pending: Edge): Edge {
  const found = nodeOf(edge);
  if (found.level >= BOTTOM) return pending;
  found.level |= MARK;
  found.next = pending;
  return edge;
}

function sweep(): void {
  memory.fill(changetype<usize>(buckets), 0, 4 * bucketCount);
  let spare: Edge = 0;
  let kept = 0;
  for (let block = blocks.length - 1; block >= 0; block--) {
    tick(BLOCK_NODES);
    const first = blocks[block];
    for (let edge = first + (BLOCK_NODES - 1) * STRIDE; edge >= first; edge -= STRIDE) {
      const swept = nodeOf(edge);
      if (swept.level & MARK) {
        swept.level ^= MARK;
        link(edge);
        kept++;
      } else {
        swept.next = spare;
        spare = edge;
      }
    }
  }
  firstFree = spare;
  size = kept;
}
