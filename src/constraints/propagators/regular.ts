import type { Address } from "../../common/kernel-instance.js";
import { remember } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import type { Literal } from "../../domains/bit-store.js";
import type { Regular } from "../../model/terms/terms.js";
import type { BitNetwork, Definition, Supposition } from "../network/bit-network.js";
import { Shapes } from "../templates/shapes.js";
import { type Move, unfold } from "../translation/unfolding.js";

/** An automaton along a row, with the tables that `kernel/network/regular.ts` reads. */
export interface Unfolded {
  readonly layers: readonly (readonly (readonly Move[])[])[];
  /** By position, ascending: those that are on some way to acceptance. */
  readonly symbols: readonly (readonly number[])[];
  readonly tables: readonly [positions: Address, moves: Address, positionOfSymbol: Address];
}

/** Posts automata. Rows with the same automaton and the same domains share their tables. */
export class Automata {
  private readonly shapes: Shapes;
  /** Null if no word is accepted. */
  private readonly known: Map<string, Unfolded | null> = new Map();

  constructor(private readonly network: BitNetwork) {
    this.shapes = new Shapes(network.meter);
  }

  unfolded(term: Regular): Unfolded | null {
    const { shapes, network } = this;
    const domains = term.args.map((arg) =>
      arg.op === "intVar" ? shapes.typeOf(arg) : `r${arg.min}:${arg.max}`,
    );
    network.meter.spend(2 * domains.length);
    return remember(this.known, `${shapes.detailOf(term)} ${domains}`, () => {
      const layers = unfold(term, network.meter);
      return layers ? this.tabulated(layers) : null;
    });
  }

  /** `literals` has one for each of the `symbols`. */
  post({ layers, symbols, tables }: Unfolded, literals: readonly (readonly Literal[])[]): void {
    const { network } = this;
    const address = network.kernel.addRegular(
      ...tables,
      network.store.instance.table(literals.flat()),
      layers.length,
    );
    network.define(address, new Automaton(layers, symbols, literals));
  }

  private tabulated(layers: Unfolded["layers"]): Unfolded {
    const { meter, store } = this.network;
    const [positions, moves, positionOfSymbol]: number[][] = [[], [], []];
    let word = 0;
    const symbols = layers.map((layer, at) => {
      const own = [...new Set(layer.flatMap((state) => state.flatMap((move) => move.symbols)))].sort(
        (a, b) => a - b,
      );
      const numbers = new Map(own.map((symbol, rank) => [symbol, positionOfSymbol.length + rank]));
      const nextWord = word + Math.ceil(layer.length / 32);
      positions.push(moves.length / 3, positionOfSymbol.length, word);
      for (const [from, state] of layer.entries()) {
        for (const { symbols: taken, to } of state) {
          meter.borrow(3 * BYTES.item * taken.length);
          for (const symbol of taken)
            moves.push(32 * word + from, 32 * nextWord + to, numbers.get(symbol) as number);
        }
      }
      for (const _ of own) positionOfSymbol.push(at);
      word = nextWord;
      return own;
    });
    for (const end of [word, word + 1]) positions.push(moves.length / 3, positionOfSymbol.length, end);
    const { instance } = store;
    return {
      layers,
      symbols,
      tables: [instance.table(positions), instance.table(moves), instance.table(positionOfSymbol)],
    };
  }
}

/** Some way leads to acceptance, and a letter is only one symbol. */
class Automaton implements Definition {
  constructor(
    private readonly layers: Unfolded["layers"],
    private readonly symbols: Unfolded["symbols"],
    private readonly literals: readonly (readonly Literal[])[],
  ) {}

  rulesOut({ holds }: Supposition): boolean {
    let states = [0];
    for (const [at, layer] of this.layers.entries()) {
      const literals = this.literals[at];
      const isAllowed = (symbol: number): boolean =>
        literals.every((literal, rank) => !holds(literal ^ Number(this.symbols[at][rank] === symbol)));
      const moves = states.flatMap((state) => layer[state]).filter((move) => move.symbols.some(isAllowed));
      states = [...new Set(moves.map(({ to }) => to))];
    }
    return states.length === 0;
  }
}
