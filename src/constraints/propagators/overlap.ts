import type { Address } from "../../common/kernel-instance.js";
import { remember } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import type { Literal } from "../../domains/bit-store.js";
import { type Elements, rankOf } from "../../model/terms/elements.js";
import type { SetVariable } from "../../model/terms/terms.js";
import type { BitNetwork, Definition, Supposition } from "../network/bit-network.js";
import type { BitVariables } from "../network/bit-variables.js";

/** A set's literals for some elements, and the kernel's rows of them: as they are, and negated. */
interface Row {
  readonly literals: readonly Literal[];
  readonly addresses: (Address | undefined)[];
}

/** Posts bounds on the size of the intersection of two sets, for `kernel/network/overlap.ts`. */
export class Overlaps {
  /** By variable. Null if it lacks one of the elements. */
  private readonly rows: Map<Elements, Row | null>[] = [];

  constructor(
    private readonly network: BitNetwork,
    private readonly bits: BitVariables,
  ) {}

  /** `universe` holds what both may have. Returns false, having posted nothing, if one of them cannot. */
  post(a: SetVariable, b: SetVariable, universe: Elements, min: number, max: number): boolean {
    const [first, second] = [this.rowOf(a, universe), this.rowOf(b, universe)];
    if (first === null || second === null) return false;
    if (max < universe.length) this.add(first, second, 0, max);
    if (min > 0) this.add(first, second, 1, universe.length - min);
    return true;
  }

  private add(first: Row, second: Row, flip: number, limit: number): void {
    const { network } = this;
    network.meter.spend(16);
    const overlap = network.kernel.addOverlap(
      this.addressOf(first, flip),
      this.addressOf(second, flip),
      limit,
    );
    if (network.definitions)
      network.define(overlap, new Overlap(first.literals, second.literals, flip, limit));
  }

  private addressOf({ literals, addresses }: Row, flip: number): Address {
    const { kernel, store } = this.network;
    addresses[flip] ??= kernel.addOverlapRow(
      store.instance.table(literals.map((literal) => literal ^ flip)),
      literals.length,
      flip === 0,
    );
    return addresses[flip];
  }

  private rowOf(set: SetVariable, universe: Elements): Row | null {
    this.rows[set.index] ??= new Map();
    const known = this.rows[set.index].get(universe);
    if (known !== undefined) return known;
    return remember(this.rows[set.index], universe, () => {
      this.network.meter.spend(3 * universe.length);
      this.network.meter.hold(BYTES.map + BYTES.item * universe.length);
      const ranks = universe.map((element) => rankOf(set.universe, element));
      // A set that was put in for a variable may lack elements that the variable could hold.
      if (ranks.includes(-1)) return null;
      return { literals: ranks.map((rank) => this.bits.element(set, rank)), addresses: [] };
    });
  }
}

/** At most `limit` elements are in both sets or, with `flip` 1, missing from either. */
class Overlap implements Definition {
  constructor(
    private readonly firsts: readonly Literal[],
    private readonly seconds: readonly Literal[],
    private readonly flip: number,
    private readonly limit: number,
  ) {}

  rulesOut({ holds }: Supposition): boolean {
    const { firsts, seconds, flip } = this;
    const counts = (first: Literal, at: number): boolean =>
      Number(holds(first ^ flip)) + Number(holds(seconds[at] ^ flip)) >= 2 - flip;
    return firsts.filter(counts).length > this.limit;
  }
}
