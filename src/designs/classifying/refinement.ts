import { indices } from "../../common/lists.js";
import { countOnes } from "../definition/masks.js";

/** Blocks on the points 0..v-1, each ascending. With `perRound`, they come in unordered rounds of that many, the last perhaps short. */
export interface Structure {
  readonly v: number;
  readonly blocks: readonly (readonly number[])[];
  readonly perRound?: number;
}

/** The count of cliques is cubic in the number of blocks. */
export const MAX_BLOCKS_FOR_CLIQUES = 128;

function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  const twice = Math.imul(once ^ (once >>> 12), 0x297a2d39);
  return (twice ^ (twice >>> 15)) + 0x3c6ef372;
}

/**
 * Splits cells of points that the structure tells apart. A point's colour is the position at which its cell
 * starts. Points are compared by hashes, and a collision only leaves a cell unsplit: it never gives a wrong result.
 */
export class Refiner {
  /** About how much one pass costs. */
  readonly workPerPass: number;
  passes = 0;
  private readonly seeds: Int32Array;
  private readonly blockHashes: Int32Array;
  private readonly pointHashes: Int32Array;
  private readonly order: Int32Array;

  constructor(private readonly structure: Structure) {
    const { v, blocks } = structure;
    this.seeds =
      blocks.length <= MAX_BLOCKS_FOR_CLIQUES ? seedsFor(structure) : new Int32Array(blocks.length);
    this.blockHashes = new Int32Array(blocks.length);
    this.pointHashes = new Int32Array(v);
    this.order = new Int32Array(v).map((_, point) => point);
    this.workPerPass = 4 + ((v + blocks.length * (blocks[0]?.length ?? 0)) >> 2);
  }

  /** Refines in place. Returns a hash of how it went, which is equal for isomorphic inputs. */
  refine(colours: Int32Array): number {
    const { order, pointHashes } = this;
    let trace = 0;
    for (let changed = true; changed; ) {
      this.hashPoints(colours);
      // Nearly sorted already, after the first pass.
      for (let at = 1; at < order.length; at++) {
        const point = order[at];
        let place = at;
        for (
          ;
          place > 0 &&
          (colours[order[place - 1]] - colours[point] || pointHashes[order[place - 1]] - pointHashes[point]) >
            0;
          place--
        )
          order[place] = order[place - 1];
        order[place] = point;
      }
      changed = false;
      let cells = 0;
      for (let at = 0, start = 0; at < order.length; at++) {
        const point = order[at];
        if (colours[point] === at || pointHashes[point] !== pointHashes[order[at - 1]]) {
          start = at;
          cells++;
          trace = mix(trace + pointHashes[point] + at) | 0;
        }
        changed ||= colours[point] !== start;
        colours[point] = start;
      }
      if (cells === order.length) break;
    }
    return trace;
  }

  private hashPoints(colours: Int32Array): void {
    const { blocks, perRound } = this.structure;
    const { seeds, blockHashes, pointHashes } = this;
    this.passes++;
    for (let point = 0; point < colours.length; point++) pointHashes[point] = mix(colours[point]);
    for (let at = 0; at < blocks.length; at++) {
      const block = blocks[at];
      let hash = seeds[at];
      for (let place = 0; place < block.length; place++) hash = (hash + pointHashes[block[place]]) | 0;
      blockHashes[at] = mix(hash);
    }
    for (let start = 0; perRound !== undefined && start < blocks.length; start += perRound) {
      const end = Math.min(start + perRound, blocks.length);
      let hash = 0;
      for (let at = start; at < end; at++) hash = (hash + blockHashes[at]) | 0;
      for (let at = start; at < end; at++) blockHashes[at] = mix(blockHashes[at] ^ mix(hash));
    }
    pointHashes.fill(0);
    for (let at = 0; at < blocks.length; at++) {
      const block = blocks[at];
      for (let place = 0; place < block.length; place++) pointHashes[block[place]] += blockHashes[at];
    }
  }
}

/** For each block, a hash of how it meets each two others and they each other; unless blocks only meet or miss. */
function seedsFor(structure: Structure): Int32Array {
  const { v, blocks } = structure;
  const count = blocks.length;
  const overlaps = new Int32Array(count * count);
  const through = indices(v).map((): number[] => []);
  for (const [block, points] of blocks.entries()) {
    for (const point of points) {
      for (const other of through[point]) overlaps[other * count + block] = ++overlaps[block * count + other];
      through[point].push(block);
    }
  }
  if (overlaps.every((overlap) => overlap < 2)) return cliqueCounts(structure);
  const codes = overlaps.map(mix);
  return new Int32Array(count).map((_, block) => {
    let hash = 0;
    for (let a = 0; a < count; a++) {
      let sum = 0;
      for (let b = 0; b < a; b++)
        sum = (sum + Math.imul(codes[block * count + b], codes[a * count + b] >> 3)) | 0;
      hash = (hash + Math.imul(sum, codes[block * count + a])) | 0;
    }
    return mix(hash);
  });
}

/**
 * For each block, a count of the ways that three others meet it and one another. Designs are too regular
 * for refinement to start by itself, and this (in a triple system, the Pasch count) mostly starts it.
 */
function cliqueCounts({ v, blocks }: Structure): Int32Array {
  const words = (blocks.length + 31) >> 5;
  const through = new Int32Array(v * words);
  for (const [at, block] of blocks.entries())
    for (const point of block) through[point * words + (at >> 5)] |= 1 << at;
  const meets = new Int32Array(blocks.length * words);
  for (const [at, block] of blocks.entries()) {
    for (const point of block)
      for (let word = 0; word < words; word++) meets[at * words + word] |= through[point * words + word];
  }
  const counts = new Int32Array(blocks.length);
  for (let a = 0; a < blocks.length; a++) {
    for (let b = a + 1; b < blocks.length; b++) {
      if ((meets[a * words + (b >> 5)] & (1 << b)) === 0) continue;
      for (let c = b + 1; c < blocks.length; c++) {
        if ((meets[a * words + (c >> 5)] & meets[b * words + (c >> 5)] & (1 << c)) === 0) continue;
        let common = 0;
        for (let word = 0; word < words; word++)
          common += countOnes(meets[a * words + word] & meets[b * words + word] & meets[c * words + word]);
        // Squared, so that the spread counts too and not only the total.
        counts[a] += common * common;
        counts[b] += common * common;
        counts[c] += common * common;
      }
    }
  }
  return counts.map(mix);
}
