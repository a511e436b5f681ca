// The orbits of blocks that a local search chooses among.
import { indices } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import { countOnes, maskOf, pointsOf } from "../definition/masks.js";
import type { Blocks } from "../definition/rules.js";
import type { ListedGroup } from "../groups/listed-group.js";
import type { OrbitMatrix } from "../orbits/matrix.js";

export interface BlockOrbits {
  readonly sizes: readonly number[];
  baseBlock(orbit: number): number[];
  /** The orbits that these blocks are made of. */
  within(blocks: Blocks): number[];
}

export interface MaskOrbits extends BlockOrbits {
  readonly masks: readonly number[];
  /** At `point * order + element`: the bit of the point's image. */
  readonly imageBits: Int32Array;
}

const WORK_PER_PAUSE = 100_000;
/** Flipped in every image, so that signed comparison orders the masks. */
const SIGN = 1 << 31;

export function orbitsOfMatrix(matrix: OrbitMatrix): BlockOrbits {
  const baseBlock = (orbit: number): number[] => matrix.baseBlock(orbit);
  return {
    sizes: matrix.sizes,
    baseBlock,
    within(blocks: Blocks): number[] {
      const keys = new Set(blocks.map(String));
      return keys.size === 0
        ? []
        : indices(matrix.width).filter((orbit) => keys.has(String(baseBlock(orbit))));
    },
  };
}

/**
 * On at most 32 points: the orbits of at most `maxSize` blocks of k, of which no two share `apart` points. Undefined
 * if there are more than `maxCount`. It is orderly: a mask that is greatest in its orbit stays so without its lowest bit.
 */
export function* maskOrbits(
  group: ListedGroup,
  k: number,
  apart: number,
  maxSize: number,
  maxCount: number,
  meter: Meter,
): Task<MaskOrbits | undefined> {
  const { order, degree } = group;
  meter.reserve(4 * order * (degree + k + 1));
  const imageBits = new Int32Array(degree * order);
  for (let g = 0; g < order; g++)
    for (let point = 0; point < degree; point++)
      imageBits[point * order + g] = 1 << group.images[g * degree + point];
  const images = new Int32Array((k + 1) * order).fill(SIGN, 0, order);
  const masks: number[] = [];
  const sizes: number[] = [];
  const points = new Int32Array(k + 1).fill(degree);
  let [steps, sincePause] = [0, 0];

  /** The order of the stabiliser of the mask with one point more, or 0 if no wanted orbit starts so. */
  const extend = (depth: number, point: number): number => {
    const from = depth * order;
    const bits = point * order;
    const own = images[from] ^ imageBits[bits];
    // Two images that overlap too much must become the same block, so their union has to fit in one.
    const sameFrom = 2 * (depth + 1) - k;
    const mayClash = sameFrom > apart;
    let symmetries = 0;
    for (let g = 0; g < order; g++) {
      const image = images[from + g] ^ imageBits[bits + g];
      images[from + order + g] = image;
      if (image === own) symmetries++;
      else {
        const overlap = mayClash ? countOnes((image ^ SIGN) & (own ^ SIGN)) : 0;
        if (image < own && (overlap < apart || overlap >= sameFrom)) continue;
        steps += g + 8;
        return 0;
      }
    }
    steps += order + 8;
    return symmetries;
  };

  /** Goes on for a while, and says whether more is left. */
  let depth = 0;
  const advance = (): boolean => {
    for (steps = 0; steps < 1 << 16; ) {
      const point = --points[depth];
      if (point < k - 1 - depth) {
        if (--depth < 0) return false;
        continue;
      }
      const symmetries = extend(depth, point);
      if (symmetries === 0) continue;
      if (depth + 1 < k) points[++depth] = point;
      else if (order <= maxSize * symmetries) {
        masks.push(images[k * order] ^ SIGN);
        sizes.push(order / symmetries);
      }
    }
    return true;
  };

  for (let isOpen = true; isOpen; ) {
    const before = masks.length;
    isOpen = advance();
    meter.reserve(24 * (masks.length - before));
    meter.spend(steps >> 4);
    if (masks.length > maxCount) return undefined;
    sincePause += steps >> 4;
    if (sincePause < WORK_PER_PAUSE) continue;
    sincePause = 0;
    yield;
  }
  return {
    masks,
    sizes,
    imageBits,
    baseBlock: (orbit: number): number[] => pointsOf(masks[orbit]),
    within(blocks: Blocks): number[] {
      const held = new Set(blocks.map(maskOf));
      return held.size === 0 ? [] : indices(masks.length).filter((orbit) => held.has(masks[orbit]));
    },
  };
}
