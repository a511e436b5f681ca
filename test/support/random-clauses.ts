import { Model, range, sum } from "../../src/index.js";
import { product, total } from "./plain.js";

/** Sparse rules on a dozen Booleans, as in a product configuration, with all their solutions. */
export function randomClauses(pick) {
  const model = new Model();
  const flags = model.boolVars(6 + pick(7));
  let tuples = product(flags.map(() => [false, true]));
  for (let left = 2 + pick(12); left > 0; left--) {
    const start = pick(flags.length);
    const literals = range(0, 1 + pick(3)).map(() => [(start + pick(5)) % flags.length, pick(3) > 0]);
    const terms = literals.map(([at, sign]) => (sign ? flags[at] : flags[at].not()));
    const [weights, bound] = [terms.map(() => 1 + pick(4)), 1 + pick(5)];
    const weighed = sum(terms.map((term, at) => term.toInt().times(weights[at])));
    const weightOf = (truths) => total(weights.filter((_, at) => truths[at]));
    const trues = (truths) => truths.filter(Boolean).length;
    const [constraint, holds] = [
      [terms.reduce((a, b) => a.or(b)), (truths) => trues(truths) > 0],
      [terms[0].implies(terms[1]), ([a, b]) => !a || b],
      [terms[0].iff(terms[1]), ([a, b]) => a === b],
      [terms[0].and(terms[1]).not(), ([a, b]) => !(a && b)],
      [sum(terms.map((term) => term.toInt())).equals(1), (truths) => trues(truths) === 1],
      [sum(terms.map((term) => term.toInt())).atMost(1), (truths) => trues(truths) <= 1],
      [weighed.atMost(bound), (truths) => weightOf(truths) <= bound],
      [weighed.atLeast(bound).iff(terms[0]), (truths) => weightOf(truths) >= bound === truths[0]],
    ][pick(8)];
    const kept = tuples.filter((values) => holds(literals.map(([at, sign]) => values[at] === sign)));
    if (kept.length === 0 && pick(8) > 0) continue;
    model.add(constraint);
    tuples = kept;
  }
  return { model, flags, tuples };
}
