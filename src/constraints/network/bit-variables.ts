import { BYTES } from "../../common/meter.js";
import type { Literal } from "../../domains/bit-store.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import type { Integer } from "../../domains/integer-bounds.js";
import type { IntVariable, SetVariable, Value, Variable } from "../../model/terms/terms.js";
import type { BitNetwork } from "./bit-network.js";

/** Where a problem's variables live in a network. Each gets its bits on first use, which must be at the root. */
export class BitVariables {
  /** The variables in use, in order of first use. */
  readonly used: Variable[] = [];
  /** By integer, hidden ones too: the literal for "equals this value", where a constraint has needed one. */
  readonly valueLiterals: Map<Integer, Map<number, Literal>> = new Map();
  /** By variable: a set's literal for its smallest element, or an integer's handle. */
  private readonly handles: number[] = [];
  private readonly setsByBit: SetVariable[] = [];
  private readonly byInteger: IntVariable[] = [];
  private readonly chains: Map<number, readonly Literal[]> = new Map();

  constructor(private readonly network: BitNetwork) {}

  /** The bits of a set are consecutive, by rank. */
  element(variable: SetVariable, rank: number): Literal {
    return this.handleOf(variable) + 2 * rank;
  }

  integer(variable: IntVariable): Integer {
    return this.handleOf(variable);
  }

  /** The literal at a local level of a set or a unary integer. */
  literalAt(variable: Variable, level: number): Literal {
    if (variable.op === "setVar") return this.element(variable, variable.universe.length - 1 - level);
    this.handleOf(variable);
    return (this.chains.get(variable.index) as readonly Literal[])[level];
  }

  /** The variable that a literal is about, unless it is hidden. */
  ownerOf(literal: Literal): Variable | undefined {
    const integer = this.network.integers.ownerOf(literal);
    return integer === undefined ? this.setsByBit[literal >> 1] : this.byInteger[integer >> 1];
  }

  /** For a variable that is fixed. */
  valueOf(variable: Variable): Value {
    if (variable.op === "intVar") return this.network.integers.min(this.integer(variable));
    const first = this.handleOf(variable);
    const { store } = this.network;
    this.network.meter.spend(variable.universe.length >> 1);
    return variable.universe.filter((_, rank) => store.value(first + 2 * rank) > 0);
  }

  handleOf(variable: Variable): number {
    return this.handles[variable.index] ?? this.allocate(variable);
  }

  private allocate(variable: Variable): number {
    const { store, integers, meter } = this.network;
    let handle: number;
    if (variable.op === "setVar") {
      meter.spend(variable.universe.length);
      meter.hold(BYTES.item * variable.universe.length);
      handle = store.addBits(variable.universe.length);
      for (let rank = 0; rank < variable.universe.length; rank++) {
        meter.tick();
        this.setsByBit[(handle >> 1) + rank] = variable;
      }
    } else {
      handle = integers.add(variable);
      this.byInteger[handle >> 1] = variable;
      const encoding = new IntegerEncoding(variable);
      if (encoding.unary) {
        meter.hold(BYTES.entry + BYTES.object + BYTES.item * encoding.width);
        const link = (_: unknown, level: number): Literal =>
          integers.atLeast(handle, encoding.valueAt(level + 1));
        this.chains.set(variable.index, Array.from({ length: encoding.width }, link));
      }
    }
    this.handles[variable.index] = handle;
    this.used.push(variable);
    return handle;
  }
}
