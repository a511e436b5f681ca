import { INTEGER_BOUNDS, LENGTH_LEX_BOUNDS, LEX_BOUNDS, SUBSET_BOUNDS } from "../codes.js";
import { make } from "../memory/heap.js";
import { and } from "./apply.js";
import { findLengthLexBound, findLexBounds, findSizeBounds, findSubsetBounds, paths } from "./bounds.js";
import { cached, newTag, remember } from "./cache.js";
import { Edge, FALSE, UNKNOWN } from "./edge.js";
import { flatten } from "./flat.js";
import { codesBetween, lengthLexInterval, setsWithin } from "./intervals.js";

/** Widens a non-empty family to the smallest domain around it that a level can hold. */
@unmanaged
export class Projection {
  kind: i32;
  width: i32;
  /** The codes that stand for a value. */
  valid: Edge;
  tag: i32;
}

export function newProjection(kind: i32, width: i32, valid: Edge): Projection {
  const projection = make<Projection>();
  projection.kind = kind;
  projection.width = width;
  projection.valid = valid;
  projection.tag = newTag();
  return projection;
}

/** The allowed values of a domain, widened again. False if there are none. */
export function narrowed(projection: Projection, domain: Edge, allowed: Edge): Edge {
  const supported = and(domain, allowed);
  if (supported === domain || supported === FALSE) return supported;
  let result = cached(supported, 0, projection.tag);
  if (result === UNKNOWN) {
    result = widened(projection, supported);
    remember(supported, 0, projection.tag, result);
  }
  return result;
}

function widened(projection: Projection, family: Edge): Edge {
  const kind = projection.kind;
  const width = projection.width;
  if (kind === LEX_BOUNDS || kind === INTEGER_BOUNDS) findLexBounds(family, width);
  if (kind === INTEGER_BOUNDS) return and(codesBetween(width), projection.valid);
  const root = flatten(family, width);
  findSubsetBounds(root, width);
  if (kind === SUBSET_BOUNDS) return setsWithin(width, 0, width, false);
  findSizeBounds(width);
  const minSize = paths[root].fewestOnes;
  const maxSize = width - paths[root].fewestZeros;
  if (kind !== LENGTH_LEX_BOUNDS) return setsWithin(width, minSize, maxSize, kind === LEX_BOUNDS);
  findLengthLexBound(root, width, true);
  findLengthLexBound(root, width, false);
  return lengthLexInterval(width, minSize, maxSize);
}
