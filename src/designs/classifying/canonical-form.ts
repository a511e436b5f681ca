import { indices } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { imageOf, type Permutation } from "../groups/group.js";
import { MAX_BLOCKS_FOR_CLIQUES, Refiner, type Structure } from "./refinement.js";

export interface CanonicalForm {
  /** Equal exactly for isomorphic structures on the same number of points. */
  readonly certificate: string;
  /** Of the permutations of the points that preserve the structure. */
  readonly generators: readonly Permutation[];
  readonly order: bigint;
}

interface Leaf {
  readonly path: readonly number[];
  readonly traces: readonly number[];
  readonly labels: Permutation;
  readonly certificate: string;
}

/**
 * Individualisation and refinement, after McKay. Points are singled out one at a time until all differ,
 * and the least such labelling wins. Two equal leaves give an automorphism, which prunes the rest.
 */
export function canonicalForm(structure: Structure, meter: Meter): CanonicalForm {
  const { v } = structure;
  const refiner = new Refiner(structure);
  meter.tick((Math.min(structure.blocks.length, MAX_BLOCKS_FOR_CLIQUES) ** 3) >> 5);
  const generators: Permutation[] = [];
  const path: number[] = [];
  const traces: number[] = [];
  let first: Leaf | undefined;
  let best: Leaf | undefined;
  let order = 1n;

  const against = (leaf: Leaf): number => {
    const at = traces.findIndex((trace, depth) => trace !== leaf.traces[depth]);
    return at < 0 ? 0 : traces[at] - (leaf.traces[at] ?? -Infinity);
  };

  /** Returns the depth at which to go on. */
  const reachLeaf = (labels: Permutation): number => {
    const leaf = {
      path: [...path],
      traces: [...traces],
      labels,
      certificate: certificateOf(structure, labels),
    };
    first ??= leaf;
    best ??= leaf;
    const twin = [first, best].find((other) => other !== leaf && other.certificate === leaf.certificate);
    if (twin) {
      const points = indices(v).sort((a, b) => labels[a] - labels[b]);
      generators.push(twin.labels.map((label) => points[label]));
      return path.findIndex((point, depth) => point !== twin.path[depth]);
    }
    if (
      (against(best) ||
        traces.length - best.traces.length ||
        (leaf.certificate < best.certificate ? -1 : 1)) < 0
    )
      best = leaf;
    return path.length;
  };

  const visit = (colours: Int32Array): number => {
    const depth = path.length;
    const passes = refiner.passes;
    traces.length = depth;
    traces.push(refiner.refine(colours));
    meter.spend((refiner.passes - passes) * refiner.workPerPass + 16);
    if (first && best && against(first) !== 0 && against(best) > 0) return depth;
    const cell = targetCell(colours);
    if (cell.length === 0) return reachLeaf(Array.from(colours));

    const isOnFirstPath = first === undefined;
    const orbits = new StabiliserOrbits(v, generators, [...path]);
    const tried: number[] = [];
    for (const point of cell) {
      if (tried.some((other) => orbits.areJoined(other, point))) continue;
      tried.push(point);
      const child = colours.slice();
      for (const other of cell) if (other !== point) child[other]++;
      path.push(point);
      const resumeAt = visit(child);
      path.pop();
      if (resumeAt < depth) return resumeAt;
    }
    if (isOnFirstPath) order *= BigInt(cell.filter((point) => orbits.areJoined(cell[0], point)).length);
    return depth;
  };

  visit(new Int32Array(v));
  return { certificate: (best as Leaf).certificate, generators, order };
}

/** The points of the first largest cell, or none if all cells are single points. */
function targetCell(colours: Int32Array): number[] {
  const sizes = new Array<number>(colours.length).fill(0);
  for (const colour of colours) sizes[colour]++;
  const colour = sizes.indexOf(Math.max(2, ...sizes));
  const cell: number[] = [];
  for (let point = 0; point < colours.length; point++) if (colours[point] === colour) cell.push(point);
  return cell;
}

function certificateOf({ blocks, perRound }: Structure, labels: Permutation): string {
  const image: number[] = [];
  const words = blocks.map((block) => String.fromCharCode(...imageOf(block, labels, image)));
  if (perRound === undefined) return words.sort().join("");
  const rounds = indices(Math.ceil(words.length / perRound)).map((at) =>
    words
      .slice(at * perRound, (at + 1) * perRound)
      .sort()
      .join(""),
  );
  return rounds.sort().join("\uffff");
}

/** The orbits of the automorphisms found so far that fix some points. */
class StabiliserOrbits {
  private leaders: number[] | undefined;
  private used = 0;

  constructor(
    private readonly v: number,
    private readonly generators: readonly Permutation[],
    private readonly fixed: readonly number[],
  ) {}

  areJoined(a: number, b: number): boolean {
    for (; this.used < this.generators.length; this.used++) {
      const generator = this.generators[this.used];
      if (this.fixed.some((point) => generator[point] !== point)) continue;
      this.leaders ??= indices(this.v);
      for (let point = 0; point < this.v; point++)
        this.leaders[this.leaderOf(point)] = this.leaderOf(generator[point]);
    }
    return this.leaderOf(a) === this.leaderOf(b);
  }

  private leaderOf(point: number): number {
    const { leaders } = this;
    let at = point;
    for (; leaders && leaders[at] !== at; at = leaders[at]) leaders[at] = leaders[leaders[at]];
    return at;
  }
}
