import { tooMany } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { remember } from "../common/lists.js";
import { type Element, sortedSet } from "../model/terms/elements.js";
import { keyedElement } from "./ground.js";
import { checkPairs } from "./pairs.js";

/** Each concept with its parent, or its parents: as pairs, a Map, or an object. */
export type Parents<C extends Element> =
  | Iterable<readonly [concept: C, parents: C | readonly C[]] | readonly C[]>
  | Readonly<Record<string, C | readonly C[]>>;

const MAX_CONCEPTS = 5000;

/** A taxonomy or any other finite partial order, from `hierarchy`. */
export class Hierarchy<C extends Element = string> {
  /** Each comes before all that it is a kind of. */
  readonly concepts: readonly C[];
  /** The concepts that have nothing below them. */
  readonly leaves: readonly C[];
  /** @internal By position: the positions at or below it, and at or above it, ascending. */
  readonly below: readonly (readonly number[])[];
  /** @internal */
  readonly above: readonly (readonly number[])[];
  /** @internal Whether no concept has two parents. */
  readonly isForest: boolean;
  private readonly positions: ReadonlyMap<C, number>;

  /** @internal `children` has every concept as a key. */
  constructor(children: ReadonlyMap<C, ReadonlySet<C>>) {
    this.concepts = Object.freeze(bottomUp(children));
    this.leaves = Object.freeze(this.concepts.filter((concept) => children.get(concept)?.size === 0));
    this.positions = new Map(this.concepts.map((concept, at) => [concept, at]));
    const below: number[][] = [];
    const above = this.concepts.map((): number[] => []);
    for (const [at, concept] of this.concepts.entries()) {
      const lower = new Set([at]);
      for (const child of children.get(concept) ?? []) {
        const position = this.positions.get(child) as number;
        if (!lower.has(position)) for (const kind of below[position]) lower.add(kind);
      }
      below.push(sortedSet(lower));
      for (const kind of lower) above[kind].push(at);
    }
    this.below = below;
    this.above = above;
    const links = [...children.values()].flatMap((kinds) => [...kinds]);
    this.isForest = new Set(links).size === links.length;
  }

  /** @internal */
  positionOf(concept: unknown, argument: string): number {
    const position = this.positions.get(concept as C);
    if (position === undefined)
      throw invalid(argument, `is ${describe(concept)}, which is not in the hierarchy`);
    return position;
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "Hierarchy";
  }
}

/** The order in which each concept is a kind of its parents, and of theirs. */
export function hierarchy<C extends Element = string>(
  parents: Parents<C>,
): Hierarchy<C extends string ? string : number> {
  const isRecord = typeof parents === "object" && parents !== null && !(Symbol.iterator in parents);
  const entries = isRecord ? Object.entries(parents) : (parents as Iterable<unknown>);
  const children = new Map<Element, Set<Element>>();
  const childrenOf = (concept: unknown, place: string): Set<Element> =>
    remember(children, keyedElement(concept, place).key, () => new Set());
  for (const [concept, above] of checkPairs(entries, (value) => [value].flat(), "hierarchy: parents")) {
    const place = `hierarchy: a parent of ${describe(concept)}`;
    for (const parent of above) {
      if (isRecord && typeof parent === "number")
        throw invalid(place, "is a number, but an object's keys are strings; give pairs or a Map");
      childrenOf(parent, place).add(concept);
    }
    childrenOf(concept, "hierarchy: a concept");
  }
  if (children.size === 0) throw invalid("hierarchy: parents", "must name at least one concept");
  if (children.size > MAX_CONCEPTS) throw tooMany("hierarchy: parents", MAX_CONCEPTS, "concepts");
  return new Hierarchy(children) as Hierarchy<C extends string ? string : number>;
}

/** Depth first from the top, so that in a tree all kinds of a concept are one run of positions. */
function bottomUp<C extends Element>(children: ReadonlyMap<C, ReadonlySet<C>>): C[] {
  const finished = new Set<C>();
  const hasParent = new Set([...children.values()].flatMap((kinds) => [...kinds]));
  const open = new Map<C, Iterator<C>>();
  const path: C[] = [];
  const enter = (concept: C): void => {
    if (open.has(concept)) {
      const cycle = [...path.slice(path.indexOf(concept)), concept].reverse();
      throw invalid("hierarchy: parents", `has a cycle: ${cycle.map(describe).join(" is a ")}`);
    }
    if (finished.has(concept)) return;
    open.set(concept, (children.get(concept) as ReadonlySet<C>).values());
    path.push(concept);
  };
  for (const top of [...children.keys()].sort(
    (a, b) => Number(hasParent.has(a)) - Number(hasParent.has(b)),
  )) {
    for (enter(top); path.length > 0; ) {
      const concept = path[path.length - 1];
      const step = (open.get(concept) as Iterator<C>).next();
      if (!step.done) enter(step.value);
      else {
        open.delete(concept);
        finished.add(path.pop() as C);
      }
    }
  }
  return [...finished];
}
