import { BYTES, type Meter } from "../../common/meter.js";
import { patternOf } from "./components.js";
import { type Elements, isSubset } from "./elements.js";
import type { Posted, SetVariable } from "./terms.js";

/** The values that one constraint allows a set. They all differ, and lie in its universe. */
export interface Listing {
  readonly values: readonly Elements[];
  readonly source: Posted;
}

/** The sets that are said to be one of some constants, as by `oneOf`. `constraints` must have no conjunctions at the top. */
export function listingsIn(constraints: readonly Posted[], meter: Meter): Map<SetVariable, Listing> {
  const listings = new Map<SetVariable, Listing>();
  for (const source of constraints) {
    meter.tick();
    if (patternOf(source).op !== "or" || source.stamp) continue;
    const options = source.term.args;
    const variable = options[0]?.args[0];
    if (variable?.op !== "setVar" || listings.has(variable)) continue;
    const sets = options.flatMap(({ op, args }) =>
      op === "equal" && args[0] === variable && args[1].op === "set" ? [args[1].universe] : [],
    );
    if (sets.length < options.length) continue;
    const distinct = new Map<string, Elements>();
    for (const set of sets) {
      meter.hold(BYTES.entry + BYTES.item * set.length);
      if (isSubset(set, variable.universe)) distinct.set(JSON.stringify(set), set);
    }
    listings.set(variable, { values: [...distinct.values()], source });
  }
  return listings;
}
