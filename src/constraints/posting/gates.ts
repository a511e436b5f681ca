import { ALWAYS, type Literal, NEVER } from "../../domains/bit-store.js";
import type { BitNetwork } from "../network/bit-network.js";

/** A rough size of an entry in the table of gates, for the memory limit. */
const ENTRY_BYTES = 80;

/**
 * Hidden bits defined by clauses. Propagation fixes each once its inputs are fixed, so hidden bits
 * never add solutions. Equal gates are made once. At the root only.
 */
export class Gates {
  private readonly known: Map<string, Literal> = new Map();

  constructor(private readonly network: BitNetwork) {}

  all(parts: readonly Literal[]): Literal {
    this.network.meter.tick(4 + parts.length);
    const { store } = this.network;
    if (parts.length === 1 || parts.length === 2) return this.both(parts[0], parts[1] ?? ALWAYS);
    if (parts.some((part) => store.value(part) < 0)) return NEVER;
    const sorted = parts.filter((part) => store.value(part) === 0).sort((a, b) => a - b);
    const inputs = sorted.filter((part, at) => part !== sorted[at + 1]);
    if (inputs.some((part, at) => (part ^ 1) === inputs[at + 1])) return NEVER;
    if (inputs.length <= 2) return this.both(inputs[0] ?? ALWAYS, inputs[1] ?? ALWAYS);
    return this.define(inputs.join(), (output) => {
      for (const input of inputs) this.network.addClause([output ^ 1, input]);
      this.network.addClause([output, ...inputs.map((input) => input ^ 1)]);
    });
  }

  /** Most gates have two inputs, and need no lists. */
  private both(a: Literal, b: Literal): Literal {
    const { network } = this;
    const first = network.store.value(a);
    const second = network.store.value(b);
    if (first < 0 || second < 0 || a === (b ^ 1)) return NEVER;
    if (first > 0) return second > 0 ? ALWAYS : b;
    if (second > 0 || a === b) return a;
    return this.define(a < b ? `${a},${b}` : `${b},${a}`, (output) => {
      network.addClause([output ^ 1, a]);
      network.addClause([output ^ 1, b]);
      network.addClause([output, a ^ 1, b ^ 1]);
    });
  }

  ite(condition: Literal, whenTrue: Literal, whenFalse: Literal): Literal {
    const { store } = this.network;
    if (store.value(condition) > 0 || whenTrue === whenFalse) return whenTrue;
    if (store.value(condition) < 0) return whenFalse;
    if (store.value(whenTrue) < 0) return this.all([condition ^ 1, whenFalse]);
    if (store.value(whenFalse) < 0) return this.all([condition, whenTrue]);
    if (store.value(whenTrue) > 0 || store.value(whenFalse) > 0)
      return this.ite(condition, whenTrue ^ 1, whenFalse ^ 1) ^ 1;
    return this.define(`${condition}?${whenTrue}:${whenFalse}`, (output) => {
      for (const flip of [0, 1]) {
        this.network.addClause([condition ^ 1, whenTrue ^ flip ^ 1, output ^ flip]);
        this.network.addClause([condition, whenFalse ^ flip ^ 1, output ^ flip]);
        this.network.addClause([whenTrue ^ flip ^ 1, whenFalse ^ flip ^ 1, output ^ flip]);
      }
    });
  }

  /** The bit for `key`. The first time, `constrain` must tie it to its meaning in both directions. */
  define(key: string, constrain: (output: Literal) => void): Literal {
    let output = this.known.get(key);
    if (output === undefined) {
      this.network.meter.reserve(ENTRY_BYTES + key.length);
      output = this.network.store.addBits(1);
      this.known.set(key, output);
      constrain(output);
    }
    return output;
  }
}
