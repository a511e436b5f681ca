import { Assignments } from "../../../src/bdd/assignments.js";
import type { Flat } from "../../../src/bdd/flat.js";
import { grouped } from "../../../src/common/figures.js";
import { IntegerEncoding } from "../../../src/domains/encoding.js";
import { subsetBounds } from "../../../src/domains/subset-bounds.js";
import type { Variable } from "../../../src/model/terms/terms.js";
import { IntDomain } from "../../../src/search/results/root-domains.js";
import type { Cell, DomainView } from "../protocol.js";

const MAX_CELLS = 64;
const STATES = ["out", "undecided", "in"] as const;

/** `before` is given if the last step changed the domain. */
export function domainView(variable: Variable, domain: Flat, before: Flat | undefined): DomainView {
  const { count } = new Assignments(domain);
  return {
    variable: variable.index,
    name: variable.name,
    isSet: variable.op === "setVar",
    count,
    countBefore: before && new Assignments(before).count,
    cells: count === 0n ? "" : (summaryOf(variable, domain) ?? cellsOf(variable, domain, before)),
  };
}

/** Undefined if there is room for cells. */
function summaryOf(variable: Variable, domain: Flat): string | undefined {
  if (variable.op === "intVar") {
    const encoding = new IntegerEncoding(variable);
    if (encoding.count <= MAX_CELLS) return undefined;
    const { min, max } = new IntDomain(domain, encoding).bounds;
    return min === max ? grouped(min) : `${grouped(min)} to ${grouped(max)}`;
  }
  if (variable.universe.length <= MAX_CELLS) return undefined;
  const states = statesOf(variable, domain);
  const tally = (state: Cell["state"]): string => grouped(states.filter((other) => other === state).length);
  return `${tally("in")} in, ${tally("undecided")} undecided, ${tally("out")} out`;
}

function cellsOf(variable: Variable, domain: Flat, before: Flat | undefined): Cell[] {
  const labels = variable.op === "setVar" ? variable.universe : valuesOf(new IntegerEncoding(variable));
  const earlier = before && statesOf(variable, before);
  return statesOf(variable, domain).map((state, at) => ({
    label: String(labels[at]),
    state,
    isChanged: earlier !== undefined && earlier[at] !== state,
  }));
}

/** For each element or value, ascending. */
function statesOf(variable: Variable, domain: Flat): Cell["state"][] {
  if (variable.op === "setVar") return Array.from(subsetBounds(domain), (bit) => STATES[bit + 1]).reverse();
  const encoding = new IntegerEncoding(variable);
  const left = new Set(new IntDomain(domain, encoding).values());
  return valuesOf(encoding).map((value) => (left.has(value) ? (left.size > 1 ? "undecided" : "in") : "out"));
}

function valuesOf(encoding: IntegerEncoding): number[] {
  return Array.from({ length: encoding.count }, (_, rank) => encoding.valueAt(rank));
}
