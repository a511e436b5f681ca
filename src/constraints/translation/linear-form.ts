import { FALSE, TRUE } from "../../bdd/edge.js";
import { exact } from "../../common/checks.js";
import type { Meter } from "../../common/meter.js";
import type { IntTerm } from "../../model/terms/terms.js";
import type { Bit } from "./logic.js";

export const A_SUM = "a sum in the model";

/** A constant, plus weighted bits, plus weighted integer terms that are not sums themselves. */
export class LinearForm {
  constant = 0;
  /** Never negated, never constant, and never of weight zero. */
  readonly bits: Map<Bit, number> = new Map();
  readonly atoms: Map<IntTerm, number> = new Map();

  addBit(bit: Bit, weight: number): this {
    if (bit === FALSE) return this;
    if (bit & 1) this.constant = exact(this.constant + weight, A_SUM);
    if (bit !== TRUE) accumulate(this.bits, bit & ~1, bit & 1 ? -weight : weight);
    return this;
  }

  addAtom(atom: IntTerm, weight: number): this {
    accumulate(this.atoms, atom, weight);
    return this;
  }

  add(other: LinearForm, scale: number, meter: Meter): this {
    this.addBit(TRUE, exact(other.constant * scale, A_SUM));
    for (const [bit, weight] of other.bits) {
      meter.tick();
      accumulate(this.bits, bit, exact(weight * scale, A_SUM));
    }
    for (const [atom, weight] of other.atoms) accumulate(this.atoms, atom, exact(weight * scale, A_SUM));
    return this;
  }
}

export function accumulate<K>(weights: Map<K, number>, key: K, weight: number): void {
  const sum = exact((weights.get(key) ?? 0) + weight, A_SUM);
  if (sum === 0) weights.delete(key);
  else weights.set(key, sum);
}
