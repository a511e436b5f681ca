import type { BoolTerm } from "../../model/terms/terms.js";
import { conjunctsOf } from "../../model/terms/walk.js";
import type { BitNetwork } from "../network/bit-network.js";
import type { BitVariables } from "../network/bit-variables.js";
import type { TemplateSource } from "../templates/templates.js";
import { Poster } from "./poster.js";
import { Scans } from "./scans.js";

/** Posts constraints with the strength of the `bounds` level: each as one scan of its template, where it has one. */
export class BoundsPoster {
  private readonly scans: Scans;
  private readonly poster: Poster;

  constructor(network: BitNetwork, bits: BitVariables, source: TemplateSource) {
    this.scans = new Scans(network, bits, source, "any");
    this.poster = new Poster(network, bits);
  }

  post(term: BoolTerm, onSplit: () => void): void {
    if (this.scans.post(term)) return;
    onSplit();
    if (term.op !== "and") this.poster.require(term);
    else for (const part of conjunctsOf(term)) this.post(part, onSplit);
  }
}
