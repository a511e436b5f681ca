import { type Literal, NEVER } from "../../domains/bit-store.js";
import type { BitNetwork, Supposition } from "../network/bit-network.js";
import { Propagator } from "../network/propagator.js";

const OVER_LIMIT = -1;

/**
 * At most `limit` pairs of literals count, where a pair counts if both are true or, in the other mode, if
 * either is. That bounds the overlap of two sets from above, or from below. It infers what a scan of the
 * template would, in constant time for each literal, and the overlap is most of the work in most designs.
 */
export class Overlap extends Propagator {
  /** The pairs that count, in order, each by the literal that made it count. Only their number is restored. */
  private readonly counted: Int32Array;
  private readonly cell: number;

  /** A pair is `literals[2i]` and `literals[2i + 1]`. No bit occurs twice. */
  constructor(
    network: BitNetwork,
    private readonly literals: readonly Literal[],
    private readonly needsBoth: boolean,
    private readonly limit: number,
  ) {
    super(network);
    this.counted = new Int32Array(limit + 1);
    this.cell = this.store.addCells(1);
    network.meter.reserve(8 * literals.length);
    for (let at = 0; at < literals.length; at++) network.subscribe(literals[at], this, at);
  }

  override wake(at: number): boolean {
    const { store, limit } = this;
    const partner = this.literals[at ^ 1];
    const value = store.values[partner];
    const count = store.cells[this.cell];
    const isSecond = value > 0 && store.positions[partner >> 1] < store.positions[this.literals[at] >> 1];
    if (isSecond !== this.needsBoth) {
      if (value === 0 && count === limit) store.assign(partner ^ 1, this.reason, at ^ 1);
      return true;
    }
    this.counted[count] = at;
    if (count === limit) return store.infer(NEVER, this.reason, OVER_LIMIT);
    store.setCell(this.cell, count + 1);
    return count + 1 < limit || this.propagate();
  }

  propagate(): boolean {
    const { store, literals, needsBoth } = this;
    const { values } = store;
    if (store.cells[this.cell] < this.limit) return true;
    store.meter.work += literals.length >> 4;
    for (let at = 0; at < literals.length; at++) {
      if (values[literals[at]] === 0 && values[literals[at ^ 1]] > 0 === needsBoth)
        store.assign(literals[at] ^ 1, this.reason, at);
    }
    return true;
  }

  explain(_literal: Literal, hint: number, _position: number, causes: Literal[]): void {
    const { literals, counted, needsBoth } = this;
    for (let pair = hint === OVER_LIMIT ? this.limit : this.limit - 1; pair >= 0; pair--) {
      causes.push(literals[counted[pair]]);
      if (needsBoth) causes.push(literals[counted[pair] ^ 1]);
    }
    if (needsBoth && hint !== OVER_LIMIT) causes.push(literals[hint ^ 1]);
  }

  rulesOut({ holds }: Supposition): boolean {
    const counts = (first: Literal, at: number): boolean =>
      at % 2 === 0 && Number(holds(first)) + Number(holds(this.literals[at + 1])) >= (this.needsBoth ? 2 : 1);
    return this.literals.filter(counts).length > this.limit;
  }
}
