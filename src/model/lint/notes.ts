// What building a model would otherwise forget. A note hangs on a symbol, which no search and no other thread sees.
import type { Element, Elements } from "../elements.js";
import type { IntTerm, Term } from "../terms.js";

const REPEATS: unique symbol = Symbol("repeats");
const ABSENCE: unique symbol = Symbol("absence");

/** An element that was looked up where it cannot be. */
export interface Absence {
  readonly element: Element;
  /** The variable's name, if it was looked up in one. */
  readonly owner: string | undefined;
  candidates(): Elements;
}

/** Returns `set`, which was made from `listed`. */
export function noteRepeats<S extends Elements>(set: S, listed: Elements): S {
  if (set.length === listed.length) return set;
  const seen = new Set<Element>();
  const repeats = new Set(listed.filter((element) => seen.size === seen.add(element).size));
  return Object.defineProperty(set, REPEATS, { value: [...repeats] });
}

/** The elements that were listed more than once. */
export function repeatsIn(set: Elements): Elements | undefined {
  return (set as { readonly [REPEATS]?: Elements })[REPEATS];
}

/** Returns `constant`, which stands for the failed look-up of `element` in `subject`. */
export function noteAbsence(
  constant: IntTerm,
  element: Element,
  subject: object,
  candidates: () => Elements,
): IntTerm {
  const value: Absence = { element, owner: "name" in subject ? String(subject.name) : undefined, candidates };
  return Object.defineProperty(constant, ABSENCE, { value });
}

export function absenceIn(term: Term): Absence | undefined {
  return (term as { readonly [ABSENCE]?: Absence })[ABSENCE];
}
