import { type SizeBound, sizeBoundIn } from "../../model/terms/size-bound.js";
import type { BoolTerm } from "../../model/terms/terms.js";
import { conjunctsOf, variablesOf } from "../../model/terms/walk.js";
import type { BitNetwork } from "../network/bit-network.js";
import type { BitVariables } from "../network/bit-variables.js";
import { Overlaps } from "../propagators/overlap.js";
import type { TemplateSource } from "../templates/templates.js";
import { Poster } from "./poster.js";
import { Scans } from "./scans.js";

/**
 * Posts constraints for learning. Whatever reads several sets together along their universe becomes a scan
 * of its template, which needs no hidden bits. The rest is cheaper as clauses and counters.
 */
export class LearningPoster {
  private readonly scans: Scans;
  private readonly overlaps: Overlaps;
  private readonly poster: Poster;

  constructor(network: BitNetwork, bits: BitVariables, source: TemplateSource) {
    this.scans = new Scans(network, bits, source, "narrow");
    this.overlaps = new Overlaps(network, bits);
    this.poster = new Poster(network, bits);
  }

  post(term: BoolTerm): void {
    for (const part of conjunctsOf(term)) {
      const bound = sizeBoundIn(part);
      if (bound && this.postOverlap(bound)) continue;
      const sets = bound ? [bound.set] : part.op === "precedes" || part.op === "unequal" ? part.args : [];
      const readsSets =
        sets.length > 0 &&
        variablesOf(part).length > 1 &&
        sets.every((set) => set.op !== "setWhere" && set.op !== "valuesOf");
      if (!(readsSets && this.scans.post(part))) this.poster.require(part);
    }
  }

  private postOverlap({ set, min, max }: SizeBound): boolean {
    if (set.op !== "intersection" || set.args.length !== 2) return false;
    const [a, b] = set.args;
    const pairs = set.universe.length;
    if (a.op !== "setVar" || b.op !== "setVar" || a === b || max < 0 || min > pairs) return false;
    return this.overlaps.post(a, b, set.universe, min, max);
  }
}
