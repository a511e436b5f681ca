import { Assignments } from "../../bdd/assignments.js";
import { toDot } from "../../bdd/dot.js";
import type { Flat } from "../../bdd/flat.js";
import { remember } from "../../common/lists.js";
import { widthOf } from "../../constraints/templates/layout.js";
import { sizeBounds } from "../../domains/cardinality-bounds.js";
import { decodeSet, IntegerEncoding } from "../../domains/encoding.js";
import { lengthLexBound } from "../../domains/length-lex-bounds.js";
import { lexBound } from "../../domains/lex-bounds.js";
import { subsetBounds } from "../../domains/subset-bounds.js";
import type { Element } from "../../model/terms/elements.js";
import type { Variable } from "../../model/terms/terms.js";
import type { Engine } from "../engines/engine.js";
import type { Run } from "../run/run.js";

/** Both ends are included. */
export interface Bounds<T> {
  readonly min: T;
  readonly max: T;
}

/** The sets that a variable may still be. Each property is worked out when it is read. */
export class SetDomain<E extends Element = number> {
  private readonly flat: Flat;
  private readonly universe: readonly E[];

  /** @internal */
  constructor(flat: Flat, universe: readonly E[]) {
    this.flat = flat;
    this.universe = universe;
  }

  get count(): bigint {
    return new Assignments(this.flat).count;
  }

  /** The elements in all of the sets, and those in any. */
  get subsetBounds(): Bounds<ReadonlySet<E>> {
    const code = subsetBounds(this.flat);
    return { min: this.decode(code), max: this.decode(code.map((bit) => bit + 1)) };
  }

  get sizeBounds(): Bounds<number> {
    return sizeBounds(this.flat);
  }

  /** The first and the last set in `colex` order. */
  get lexBounds(): Bounds<ReadonlySet<E>> {
    return { min: this.decode(lexBound(this.flat, "min")), max: this.decode(lexBound(this.flat, "max")) };
  }

  /** The first and the last set in `length-lex` order. */
  get lengthLexBounds(): Bounds<ReadonlySet<E>> {
    return {
      min: this.decode(lengthLexBound(this.flat, "min")),
      max: this.decode(lengthLexBound(this.flat, "max")),
    };
  }

  /** Lazily, in `colex` order. */
  *values(): IterableIterator<ReadonlySet<E>> {
    for (const bits of new Assignments(this.flat)) yield this.decode(bits.map(Number));
  }

  /** The domain's diagram, as Graphviz source. */
  toDot(): string {
    return toDot(this.flat, (level) => String(this.universe[this.universe.length - 1 - level]));
  }

  private decode(code: ArrayLike<number>): ReadonlySet<E> {
    return new Set(decodeSet(code, this.universe));
  }
}

/** The values that an integer may still take. */
export class IntDomain {
  private readonly flat: Flat;
  private readonly encoding: IntegerEncoding;

  /** @internal */
  constructor(flat: Flat, encoding: IntegerEncoding) {
    this.flat = flat;
    this.encoding = encoding;
  }

  get count(): bigint {
    return new Assignments(this.flat).count;
  }

  get bounds(): Bounds<number> {
    const { flat, encoding } = this;
    return { min: encoding.decode(lexBound(flat, "min")), max: encoding.decode(lexBound(flat, "max")) };
  }

  /** Lazily, ascending. */
  *values(): IterableIterator<number> {
    for (const bits of new Assignments(this.flat)) yield this.encoding.decode(bits.map(Number));
  }

  /** The domain's diagram, as Graphviz source. */
  toDot(): string {
    return toDot(this.flat, (level) => this.encoding.nameOfBit(level));
  }
}

/** @internal By variable. The copies outlive the run. */
export function copyDomains(run: Run, engine: Engine, variables: readonly Variable[]): Flat[] {
  const copies = new Map<string, Flat>();
  return variables.map((variable) => {
    const [edge, width] = [engine.diagram(variable.index), widthOf(variable)];
    return remember(copies, `${edge} ${width}`, () => run.templates.kernel.flatten(edge, width));
  });
}

/** @internal */
export function domainOf(variable: Variable, flat: Flat): SetDomain<Element> | IntDomain {
  return variable.op === "setVar"
    ? new SetDomain(flat, variable.universe)
    : new IntDomain(flat, new IntegerEncoding(variable));
}
