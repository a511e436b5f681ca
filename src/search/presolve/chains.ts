import { groupBy, remember } from "../../common/lists.js";
import { relate } from "../../model/terms/build.js";
import { patternOf } from "../../model/terms/components.js";
import type { SetOrder } from "../../model/terms/set-orders.js";
import type { Posted, Precedence, SetTerm, SetVariable } from "../../model/terms/terms.js";
import type { KnownSizes } from "./sizes.js";

/** Set variables that the user's constraints put in one line. */
export interface Chain {
  readonly variables: readonly SetVariable[];
  readonly order: SetOrder;
  readonly strict: boolean;
  /** The constraints that do so. */
  readonly sources: readonly Posted[];
  /** With the variables in order, these say the same as the rest of `sources`, and treat all variables alike. */
  readonly implied: readonly Posted[];
}

type Link = Posted & { readonly term: Precedence };

/** `constraints` must have no conjunctions at the top. */
export function findChains(constraints: readonly Posted[], sizes: KnownSizes): Chain[] {
  const orderings = constraints.filter(
    (constraint): constraint is Link => patternOf(constraint).op === "precedes",
  );
  const links = orderings.filter(({ term }) => term.args.every(({ op }) => op === "setVar"));
  const after = groupBy(links, ({ term }) => term.args[0]);
  const before = groupBy(orderings, ({ term }) => term.args[1]);
  const unmet = new Map<SetTerm, number>();
  for (const { term } of links) unmet.set(term.args[1], (unmet.get(term.args[1]) ?? 0) + 1);

  const chains: Chain[] = [];
  for (const first of after.keys()) {
    if (unmet.has(first)) continue;
    // Topological sorting, which finds a line only if exactly one variable is ready at each step.
    const line: SetTerm[] = [];
    const met = new Map<SetTerm, { count: number }>();
    const sources: Link[] = [];
    let ready = [first];
    while (ready.length === 1) {
      const outgoing = after.get(ready[0]) ?? [];
      line.push(ready[0]);
      for (const link of outgoing) sources.push(link);
      ready = outgoing
        .map(({ term }) => term.args[1])
        .filter((next) => ++remember(met, next, () => ({ count: 0 })).count === unmet.get(next));
    }
    const [{ order, strict }] = sources.map(({ term }) => term);
    const isLine =
      met.size === line.length - 1 &&
      sources.every(({ term }) => term.order === order && term.strict === strict);
    if (!isLine) continue;
    const heads = (before.get(first) ?? []).filter(({ term }) => isLeastOfItsSize(term.args[0], line, sizes));
    const implied = heads
      .filter(({ term }) => term.strict)
      .flatMap((head) =>
        line.map((variable) => ({
          term: relate("unequal", head.term.args[0], variable),
          name: head.name,
          isDeclaration: false,
        })),
      );
    chains.push({
      variables: line as SetVariable[],
      order,
      strict,
      sources: [...sources, ...heads],
      implied,
    });
  }
  return chains;
}

/** Among sets of one size, the first elements of the universe come first in every order. */
function isLeastOfItsSize(head: SetTerm, line: readonly SetTerm[], sizes: KnownSizes): boolean {
  const fits = (set: SetTerm): boolean =>
    sizes.exactly(set) === head.universe.length &&
    head.universe.every((element, rank) => set.universe[rank] === element);
  return head.op === "set" && line.every(fits);
}
