// Cyclotomic difference families, and the designs of Hadamard matrices.
import { indices } from "../../common/lists.js";
import type { Rules } from "../definition/design.js";
import { type Blocks, complementOf, designRules } from "../definition/rules.js";
import { Field, isPrimePower } from "../groups/field.js";
import type { Recipe } from "./recipe.js";

/** The base blocks are the cosets of a group of multipliers, with or without 0. If -1 is no member, half of them do. */
export function* cyclotomicFamilies({ v, k, t, most, blockCount = 0 }: Rules): Generator<Recipe> {
  if (t !== 2 || !isPrimePower(v)) return;
  for (const members of [k, k - 1]) {
    const index = (v - 1) / members;
    const whole = members === k ? k - 1 : k;
    if (!Number.isInteger(index) || (most !== whole && !(2 * most === whole && (v * members) % 2 === 1)))
      continue;
    yield {
      name:
        blockCount === v && index === 2 ? `Paley's squares in GF(${v})` : `cyclotomic classes in GF(${v})`,
      *make(): Generator<number[]> {
        const field = new Field(v);
        for (let coset = 0; coset < blockCount / v; coset++) {
          const base = indices(k).map((at) => (at < members ? field.power(coset + at * index) : 0));
          for (let shift = 0; shift < v; shift++) yield base.map((x) => field.add(x, shift));
        }
      },
    };
  }
}

function hadamardRules(v: number): Rules {
  return designRules(2, v, (v - 1) / 2, (v - 3) / 4);
}

export function* hadamardDesigns({ v, k, t, least, rounds }: Rules): Generator<Recipe> {
  if (v < 7) return;
  if (v === 2 * k && v % 4 === 0 && (t === 3 ? least === v / 4 - 1 : t === 2 && least === k - 1)) {
    yield {
      name: "extension by a point",
      ingredients: [hadamardRules(v - 1)],
      make: (blocks: Blocks): Blocks =>
        blocks.flatMap((block) => [[...block, v - 1], complementOf(block, v - 1)]),
    };
  }
  if (t !== 2 || rounds !== undefined || v !== 2 * k + 1 || v !== 4 * least + 3) return;
  if (k % 4 === 1 && isPrimePower(k))
    yield {
      name: `Paley's conference matrix over GF(${k})`,
      make: (): Iterable<number[]> => fromConference(k),
    };
  if (k % 4 === 3) {
    yield {
      name: "Sylvester's doubling",
      ingredients: [hadamardRules(k)],
      *make(blocks: Blocks): Generator<number[]> {
        yield indices(k);
        for (const block of blocks) {
          yield [...block, ...block.map((point) => k + point), 2 * k];
          yield [...block, ...complementOf(block, k).map((point) => k + point)];
        }
      },
    };
  }
}

/** Each entry of the conference matrix becomes a 2 × 2 square. The first row and column are made positive, and dropped. */
function* fromConference(q: number): Generator<number[]> {
  const field = new Field(q);
  const squares = new Set(indices(q).map((x) => field.multiply(x, x)));
  const minusOne = field.power((q - 1) / 2);
  const isNegative = (row: number, column: number): boolean => {
    const [x, y] = [row >> 1, column >> 1];
    if (x === y) return ((row | column) & 1) === 1;
    const isResidue = x === q || y === q || squares.has(field.add(x, field.multiply(minusOne, y)));
    return isResidue === ((row & column & 1) === 1);
  };
  const points = indices(2 * q + 1);
  for (const row of points) {
    const isFlipped = isNegative(row + 1, 0) !== isNegative(0, 0);
    yield points.filter((at) => (isNegative(row + 1, at + 1) !== isNegative(0, at + 1)) === isFlipped);
  }
}
