// Symmetric designs from nets and from affine spaces.
import { indices } from "../../common/lists.js";
import type { Rules } from "../definition/design.js";
import { type Blocks, transversalRules } from "../definition/rules.js";
import { isPrimePower } from "../groups/field.js";
import { affineFlats, subspaceCount } from "./geometries.js";
import { type Recipe, roundsOf } from "./recipe.js";

export function* symmetricDesigns({ v, k, t, blockCount }: Rules): Generator<Recipe> {
  if (t !== 2 || blockCount !== v) return;
  const u = Math.sqrt(v) / 2;
  if (Number.isInteger(u) && u > 1 && k === 2 * u * u - u) {
    yield {
      name: "the neighbours in a net",
      ingredients: [transversalRules(u, 2 * u)],
      make: (cells: Blocks): Blocks =>
        cells.map((own) =>
          indices(v).filter(
            (at) => cells[at] !== own && cells[at].some((point, place) => point === own[place]),
          ),
        ),
    };
  }
  for (const q of indices(k).filter(isPrimePower)) {
    for (let n = 2; q ** n < v; n++) {
      const directions = subspaceCount(q, n, 1);
      if (v === q ** n * (directions + 1) && k === q ** (n - 1) * directions)
        yield {
          name: `McFarland's difference set over GF(${q})`,
          make: (): Iterable<number[]> => mcFarland(q, n),
        };
    }
  }
}

/** There is one more copy of the space than it has directions. A block has a hyperplane of each direction, in a copy of its own. */
function* mcFarland(q: number, n: number): Generator<number[]> {
  const classes = roundsOf([...affineFlats(q, n, n - 1)], q);
  const copies = classes.length + 1;
  for (let x = 0; x < q ** n; x++) {
    const through = classes.flatMap((parallels) => parallels.filter((plane) => plane.includes(x)));
    for (let shift = 0; shift < copies; shift++)
      yield through.flatMap((plane, at) => plane.map((point) => ((at + shift) % copies) * q ** n + point));
  }
}
