// Symmetry is broken by one rule: of all solutions that swaps turn into one another, keep the least, where
// solutions are compared variable by variable in index order, and sets by one total order. Constraints
// drawn from that one rule never clash.

import { FALSE } from "../../bdd/edge.js";
import { groupBy } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { BYTES } from "../../common/meter.js";
import type { TemplateSource } from "../../constraints/templates/templates.js";
import { pairs } from "../../model/helpers.js";
import { all, compare, has, leads, precedes, relate } from "../../model/terms/build.js";
import { scopeOf } from "../../model/terms/components.js";
import { type Element, rankOf } from "../../model/terms/elements.js";
import type { SetOrder } from "../../model/terms/set-orders.js";
import type { BoolTerm, IntVariable, SetVariable, Variable } from "../../model/terms/terms.js";
import type { Chain } from "./chains.js";
import type { Symmetry } from "./symmetry.js";

const MAX_SETS_TO_PAIR = 100;

function inOrder(a: Variable, b: Variable, strict: boolean, order: SetOrder): BoolTerm {
  return a.op === "intVar"
    ? compare(a, strict ? "<" : "<=", b as IntVariable)
    : precedes(a, b as SetVariable, order, strict);
}

/** What the rule says about chains. */
export function orderChains(chains: readonly Chain[], order: SetOrder): BoolTerm[] {
  return chains.flatMap(({ variables, strict }) => {
    const line = variables.toSorted((a, b) => a.index - b.index);
    return line.slice(1).map((next, at) => inOrder(line[at], next, strict, order));
  });
}

/** What must stand in for the chains where symmetry is not broken: only that the sets of a strict one differ. */
export function loosenChains({ chains, constraints }: Symmetry, source: TemplateSource): BoolTerm[] {
  const strictChains = chains.filter(({ strict }) => strict);
  if (strictChains.length === 0) return [];
  const startedBy = new Map<Variable, Chain>();
  for (const chain of strictChains) for (const set of chain.variables.slice(0, 2)) startedBy.set(set, chain);
  const onFirstTwo = groupBy(constraints, (constraint): Chain | undefined => {
    const scope = scopeOf(constraint);
    const chain = startedBy.get(scope[0]);
    return scope.every((variable) => startedBy.get(variable) === chain) ? chain : undefined;
  });
  return strictChains.flatMap((chain) => {
    const [a, b] = chain.variables;
    // The variables are interchangeable, so if the first two cannot be equal anyway then none can.
    const local = onFirstTwo.get(chain) ?? [];
    const equal = source.templates.instanceOf(all([relate("equal", a, b), ...local.map(({ term }) => term)]));
    if (equal?.template.root === FALSE) return [];
    if (chain.variables.length > MAX_SETS_TO_PAIR) return orderChains([chain], "sorted");
    return pairs(chain.variables).map(([x, y]) => relate("unequal", x, y));
  });
}

/** What the rule says about everything but chains. */
export function breakSymmetry(
  { variableClasses, elementClasses, rowSwaps }: Symmetry,
  variables: readonly Variable[],
  order: SetOrder,
  meter: Meter,
): BoolTerm[] {
  const ofVariables = variableClasses.flatMap((members) =>
    members.slice(1).map((next, at) => inOrder(members[at], next, false, order)),
  );
  const ofRows = rowSwaps.map((swap) => {
    const pairs = [...swap].filter(([a, b]) => a.index < b.index).sort(([a], [b]) => a.index - b.index);
    // For sets, the first pair alone says nearly all that the whole rows would.
    if (pairs.some(([a]) => a.op === "setVar")) return inOrder(pairs[0][0], pairs[0][1], false, order);
    return leads(
      pairs.map(([a, b]) => inOrder(a, b, true, order)),
      pairs.map(([a, b]) => inOrder(b, a, true, order)),
      false,
    );
  });
  // In every order, a set with the smaller of two elements comes before the same set with the larger.
  const ofElements = elementClasses.flatMap((members) => {
    const holders = variables.filter(
      (variable): variable is SetVariable =>
        variable.op === "setVar" && rankOf(variable.universe, members[0]) >= 0,
    );
    const columnOf = (element: Element): BoolTerm[] => holders.map((set) => has(set, element));
    return members.slice(1).map((next, at) => {
      meter.spend(16 * holders.length);
      meter.hold(4 * BYTES.map + 3 * BYTES.object * holders.length);
      return leads(columnOf(members[at]), columnOf(next), false);
    });
  });
  return [...ofVariables, ...ofRows, ...ofElements];
}
