// What building a model would otherwise forget. A note hangs on a symbol, which no search and no other thread sees.
import type { Element, Elements } from "./elements.js";
import type { IntTerm, Term } from "./terms.js";

const ABSENCE: unique symbol = Symbol("absence");

/** An element that was looked up where it cannot be. */
export interface Absence {
  readonly element: Element;
  /** The variable's name, if it was looked up in one. */
  readonly owner: string | undefined;
  candidates(): Elements;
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
