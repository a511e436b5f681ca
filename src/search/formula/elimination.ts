import { indices } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import { pausing, type Task } from "../run/task.js";

/** A longer constraint counts as a chain, since little has to be remembered along it. */
const MAX_CLIQUE = 48;
/** A vertex with more neighbours is judged by their number alone. */
const MAX_DEGREE_FOR_FILL = 32;
const MOST_FILL = MAX_DEGREE_FOR_FILL ** 2 / 2;
/** Where every vertex has more, the graph has no structure worth finding. */
const MAX_DEGREE = 120;

/**
 * The vertices of a constraint graph from the root of a tree decomposition down, one subtree after another. Once a
 * vertex and those above it have values, its subtrees are independent. Vertices are eliminated by least fill-in.
 */
export function* decompositionOrder(
  count: number,
  scopes: readonly (readonly number[])[],
  meter: Meter,
): Task<number[]> {
  meter.reserve(2 * BYTES.map * count);
  const neighbours = indices(count).map(() => new Set<number>());
  const join = (vertices: readonly number[], reach: number): void => {
    for (const [at, a] of vertices.entries()) {
      const before = neighbours[a].size;
      for (const b of vertices.slice(at + 1, at + 1 + reach)) {
        neighbours[a].add(b);
        neighbours[b].add(a);
      }
      meter.spend(1 + Math.min(reach, vertices.length - at));
      meter.hold(BYTES.entry * (neighbours[a].size - before));
    }
  };
  yield* pausing(scopes, meter, (scope) => join(scope, scope.length > MAX_CLIQUE ? 1 : MAX_CLIQUE));

  const scores = new Int32Array(count).fill(-1);
  const buckets = indices(MOST_FILL + MAX_DEGREE + 1).map((): number[] => []);
  let lowest = 0;
  const rate = (vertex: number): void => {
    const { size } = neighbours[vertex];
    const around = size > MAX_DEGREE_FOR_FILL ? [] : [...neighbours[vertex]];
    let score = size > MAX_DEGREE_FOR_FILL ? MOST_FILL + size : 0;
    for (let a = 1; a < around.length; a++)
      for (let b = 0; b < a; b++) if (!neighbours[around[a]].has(around[b])) score++;
    meter.spend(2 + ((around.length ** 2) >> 2));
    if (score !== scores[vertex]) buckets[score]?.push(vertex);
    scores[vertex] = score;
    lowest = Math.min(lowest, score);
  };
  yield* pausing(neighbours.keys(), meter, rate);

  function* candidates(): Generator<number> {
    while (lowest < buckets.length) {
      const vertex = buckets[lowest].pop();
      if (vertex === undefined) lowest++;
      else if (scores[vertex] === lowest) yield vertex;
    }
  }
  const times = new Int32Array(count).map((_, vertex) => 2 * count - vertex);
  let time = 0;
  yield* pausing(candidates(), meter, (vertex) => {
    const around = [...neighbours[vertex]];
    times[vertex] = time++;
    for (const other of around) neighbours[other].delete(vertex);
    if (scores[vertex] > 0) join(around, count);
    scores[vertex] = -1;
    for (const other of around) rate(other);
  });
  return preorder(neighbours, times, meter);
}

/** A vertex hangs from the neighbour that was eliminated next. Those that never were form a path, as declared. */
function preorder(neighbours: readonly Set<number>[], times: Int32Array, meter: Meter): number[] {
  const children = neighbours.map((): number[] => []);
  const roots: number[] = [];
  let lastLeft: number | undefined;
  for (const [vertex, around] of neighbours.entries()) {
    let parent: number | undefined;
    meter.spend(2 + around.size);
    if (times[vertex] >= times.length) [parent, lastLeft] = [lastLeft, vertex];
    else for (const other of around) if (parent === undefined || times[other] < times[parent]) parent = other;
    (parent === undefined ? roots : children[parent]).push(vertex);
  }
  const order: number[] = [];
  for (const stack = roots.reverse(); stack.length > 0; ) {
    const vertex = stack.pop() as number;
    order.push(vertex);
    for (const child of children[vertex].reverse()) stack.push(child);
  }
  return order;
}
