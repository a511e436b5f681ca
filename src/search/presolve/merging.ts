import { groupBy } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { BYTES } from "../../common/meter.js";
import { smallPartsOf } from "../../constraints/templates/domain-network.js";
import { all } from "../../model/terms/build.js";
import { partsOf, scopeOf } from "../../model/terms/components.js";
import type { Posted } from "../../model/terms/terms.js";

const MAX_ARITY_TO_MERGE = 3;

/**
 * Prepares constraints for propagation on whole domains. Those on the same few variables become one, which
 * prunes more and costs one image. A variable's unary constraints become its declaration.
 */
export function mergeByScope(constraints: readonly Posted[], variableCount: number, meter: Meter): Posted[] {
  const pieces = constraints.flatMap((constraint): Posted[] => {
    meter.tick(4);
    if (constraint.stamp || constraint.term.op !== "packing") return [constraint];
    const parts = smallPartsOf(constraint.term).flatMap((term) => partsOf({ ...constraint, term }));
    return [constraint, ...parts];
  });
  const groups = groupBy(pieces, (constraint): string | number | Posted => {
    meter.spend(8);
    meter.hold(BYTES.object);
    const scope = scopeOf(constraint, meter);
    if (scope.length > MAX_ARITY_TO_MERGE) return constraint;
    // Nearly all are pairs, and a number is a far cheaper key.
    if (scope.length === 2)
      return (
        Math.min(scope[0].index, scope[1].index) * variableCount + Math.max(scope[0].index, scope[1].index)
      );
    return scope
      .map(({ index }) => index)
      .sort((a, b) => a - b)
      .join();
  });
  const merged = Array.from(groups, ([key, group]): Posted => {
    meter.hold(BYTES.object);
    const isDeclaration = typeof key === "string" && !key.includes(",");
    if (group.length === 1 && !isDeclaration) return group[0];
    return { term: all(group.map(({ term }) => term)), name: group[0].name, isDeclaration };
  });
  return [
    ...merged.filter(({ isDeclaration }) => isDeclaration),
    ...merged.filter(({ isDeclaration }) => !isDeclaration),
  ];
}
