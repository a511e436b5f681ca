import { and, cube } from "../bdd/apply.js";
import { type Edge, UNKNOWN } from "../bdd/edge.js";
import type { Flat, Flattener } from "../bdd/flat.js";
import type { Kernel } from "../bdd/kernel.js";
import { sizeBounds, sizeInterval } from "./cardinality-bounds.js";
import type { IntegerEncoding } from "./encoding.js";
import { lengthLexBound, lengthLexInterval } from "./length-lex-bounds.js";
import { lexBound, lexInterval } from "./lex-bounds.js";
import { subsetBounds } from "./subset-bounds.js";

/** `bounds` needs only bits, and uses diagrams only when it is stepped through. */
export type DiagramLevel = "bounds" | "card" | "lex" | "length-lex" | "domain";

/** Widens a non-empty family to the smallest domain around it that a level can hold. */
export type Projection = (family: Edge) => Edge;

export function setProjection(
  kernel: Kernel,
  flattener: Flattener,
  level: Exclude<DiagramLevel, "domain">,
  width: number,
): Projection {
  return cachedProjection(kernel, flattener, width, (flat) => {
    const code = subsetBounds(flat);
    const bounds = cube(kernel, code);
    if (level === "bounds") return bounds;
    if (level === "length-lex") {
      const interval = lengthLexInterval(
        kernel,
        code,
        lengthLexBound(flat, "min"),
        lengthLexBound(flat, "max"),
      );
      return and(kernel, bounds, interval);
    }
    const { min, max } = sizeBounds(flat);
    const card = and(kernel, bounds, sizeInterval(kernel, code, min, max));
    if (level === "card") return card;
    return and(kernel, card, lexInterval(kernel, lexBound(flat, "min"), lexBound(flat, "max")));
  });
}

/** At every level but `domain`, an integer's domain is an interval. */
export function integerProjection(
  kernel: Kernel,
  flattener: Flattener,
  encoding: IntegerEncoding,
): Projection {
  return cachedProjection(kernel, flattener, encoding.width, (flat) =>
    encoding.interval(kernel, encoding.decode(lexBound(flat, "min")), encoding.decode(lexBound(flat, "max"))),
  );
}

function cachedProjection(
  kernel: Kernel,
  flattener: Flattener,
  width: number,
  widen: (flat: Flat) => Edge,
): Projection {
  const tag = kernel.newTag();
  return (family: Edge): Edge => {
    let widened = kernel.cached(family, 0, tag);
    if (widened === UNKNOWN) {
      widened = widen(flattener.flatten(family, width));
      kernel.store(family, 0, tag, widened);
    }
    return widened;
  };
}
