import { tooMany } from "../common/checks.js";
import { groupBy } from "../common/lists.js";
import type { HintReader } from "../model/encoding.js";
import type { Expression } from "../model/expressions/expression.js";
import { type SetExpression, setTerm } from "../model/expressions/plain-expressions.js";
import type { Model, Widened } from "../model/model.js";
import * as build from "../model/terms/build.js";
import {
  checkElement,
  checkElements,
  type Element,
  type Elements,
  sortedSet,
} from "../model/terms/elements.js";
import type { SetTerm } from "../model/terms/terms.js";
import type { CompoundVar, SetVar } from "../model/variables.js";
import { asVariable, checkDeclaration } from "./compound.js";
import { checkPairs } from "./pairs.js";
import { isInhabited, MapExpression, RelationExpression } from "./relation.js";

/** As `SetLike`, in a form from which TypeScript infers the elements of a variable too. */
type Side<E extends Element> = (SetExpression<Element> & Expression<ReadonlySet<E>>) | (Iterable<E> & object);

/** Either set may be a variable, or any other set expression. */
export interface RelationVarOptions<A extends Element, B extends Element> {
  readonly from: Side<A>;
  readonly to: Side<B>;
  readonly name?: string;
}

const MAX_PAIRS = 1_000_000;

/** An unknown set of pairs, each of an element of `from` and one of `to`. */
export function relationVar<A extends Element, B extends Element>(
  model: Model,
  options: RelationVarOptions<A, B>,
): RelationExpression<Widened<A>, Widened<B>> & CompoundVar {
  const { name, from, to, rows } = declareRows(model, options, "relationVar");
  return asVariable(
    model,
    new RelationExpression(
      from,
      to,
      rows.map(({ term }) => term),
    ),
    name,
    rows,
    rowReader(from, []),
    (b, row) => [from.universe[row], b],
  );
}

/** An unknown function from all of `from` into `to`. */
export function mapVar<A extends Element, B extends Element>(
  model: Model,
  options: RelationVarOptions<A, B>,
): MapExpression<Widened<A>, Widened<B>> & CompoundVar {
  const { name, from, to, rows } = declareRows(model, options, "mapVar");
  const map = new MapExpression<Widened<A>, Widened<B>>(
    from,
    to,
    rows.map(({ term }) => term),
  );
  for (const condition of map.singleSuccessors()) model.declare(name, [condition]);
  // An element that is sure to have a successor is left open by a hint that lacks it.
  return asVariable(model, map, name, rows, rowReader(from, from.op === "set" ? undefined : []), (b, row) => [
    from.universe[row],
    b,
  ]);
}

/** Reads pairs of an element and one successor or a collection of them. An element with no pair gets `absent`. */
function rowReader(from: SetTerm, absent: Elements | undefined): HintReader {
  const checkRow = (row: unknown, place: string): Element[] =>
    typeof row === "object" ? checkElements(row as Iterable<Element>, place) : [checkElement(row, place)];
  return (value: unknown, argument: string): (Elements | undefined)[] => {
    const rows = groupBy(checkPairs(value as Iterable<unknown>, checkRow, argument), ([a]) => a);
    return from.universe.map((a) => {
      const pairs = rows.get(a);
      return pairs ? sortedSet(pairs.flatMap(([, row]) => row)) : absent;
    });
  };
}

function declareRows(
  model: Model,
  options: RelationVarOptions<Element, Element>,
  caller: string,
): { name: string; from: SetTerm; to: SetTerm; rows: SetVar<Element>[] } {
  const name = checkDeclaration(model, options, ["from", "to"], caller);
  const [from, to] = (["from", "to"] as const).map((side) => {
    const term = setTerm(options[side], `${caller}: ${side}`);
    model.checkOwns(term, `${caller}: ${side}`);
    return term;
  });
  if (from.universe.length * to.universe.length > MAX_PAIRS)
    throw tooMany(`${caller}: from × to`, MAX_PAIRS, "pairs");
  // An undefined side would leave the relation without a value.
  for (const side of [from, to]) if (side.partial) model.declare(name, [build.relate("subset", side, side)]);
  const rows = from.universe.map((a) => {
    const row = model.setVar({ subsetOf: to.universe, name: `${name}(${a})` });
    if (to.op !== "set") model.declare(name, [build.relate("subset", row.term, to)]);
    if (from.op !== "set") model.declare(name, [build.implies(isInhabited(row.term), build.has(from, a))]);
    return row;
  });
  return { name, from, to, rows };
}
