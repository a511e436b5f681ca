import { unsafe } from "../../common/checks.js";
import { isTooLarge } from "../../common/errors.js";
import { remember } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import { ALWAYS, type Literal, NEVER } from "../../domains/bit-store.js";
import { possibleValues, valueCount } from "../../model/terms/build.js";
import { type Element, integersOf, isSubset, rankOf, sortedSet } from "../../model/terms/elements.js";
import type { BoolTerm, IntTerm, Packing, Regular, Table } from "../../model/terms/terms.js";
import { conjunctsOf, variablesOf } from "../../model/terms/walk.js";
import { Acyclicity } from "../graphs/acyclicity.js";
import { Reachability } from "../graphs/reachability.js";
import { Flow, type Placement } from "../propagators/flow.js";
import { Automata } from "../propagators/regular.js";
import { type GraphBits, pathBalances } from "../translation/graph-circuits.js";
import { A_SUM } from "../translation/linear-form.js";
import type { LinearRange } from "../translation/translator.js";

import { Decomposer } from "./decomposer.js";
import { PathBudgets } from "./path-budgets.js";

/** Past this many pairs of a term and a value, matching costs all-different more than it saves. */
const MAX_PLACEMENTS_TO_MATCH = 1024;

/** Posts constraints that must hold, which needs fewer hidden bits than giving each a truth value, and prunes more. */
export class Poster extends Decomposer {
  private readonly pathBudgets: PathBudgets = new PathBudgets(this.network, (term) => {
    const { form, min, max } = this.rangeOf(term);
    return { sum: this.sumOf(form), min, max };
  });

  private readonly automata: Automata = new Automata(this.network);

  require(term: BoolTerm): void {
    try {
      this.meter.temporarily(() => this.post(term));
    } catch (error) {
      if (!isTooLarge(error) || error.argument !== A_SUM) throw error;
      const names = variablesOf(term).map(({ name }) => name);
      throw unsafe(`a sum over ${names.slice(0, 5).join(", ")}${names.length > 5 ? " and more" : ""}`);
    }
  }

  private post(term: BoolTerm): void {
    const network = this.network;
    if (term.args.some((arg) => arg.partial)) network.addClause([this.allDefined(term.args)]);
    switch (term.op) {
      case "and":
        for (const part of conjunctsOf(term)) this.require(part);
        break;
      case "or":
        network.addClause(term.args.map((part) => this.truth(part)));
        break;
      case "iff": {
        const [a, b] = term.args.map((side) => this.truth(side));
        network.addClause([a ^ 1, b]);
        network.addClause([a, b ^ 1]);
        break;
      }
      case "subset":
      case "equal":
      case "disjoint":
        for (const clause of this.clausesOf(term.op, term.args[0], term.args[1])) network.addClause(clause);
        break;
      case "compare": {
        const range = this.rangeOf(term);
        this.requireRange(range);
        if (!range.negated) this.pathBudgets.addComparison(term);
        break;
      }
      case "member": {
        const [value, set] = term.args;
        const elements = integersOf(set.universe);
        this.requireAmong(value, elements);
        if (set.op === "set") break;
        for (const element of elements)
          network.addClause([this.equals(value, element) ^ 1, this.contains(set, element)]);
        break;
      }
      case "table":
        this.requireTable(term);
        break;
      case "packing":
        this.requirePacking(term);
        break;
      case "allDifferent":
        this.requireAllDifferent(term.args);
        break;
      case "regular":
        this.requireRegular(term);
        break;
      case "graph":
        this.requireGraph(this.graphOf(term));
        break;
      default:
        network.addClause([this.truth(term)]);
    }
  }

  private requireRange({ form, min, max, negated }: LinearRange): void {
    const sum = this.sumOf(form);
    if (!negated) this.requireWithin(sum, min, max);
    else if (!this.matchValues(sum, min, ALWAYS, false)) {
      this.network.addClause([this.within(form, -Infinity, min - 1), this.within(form, max + 1, Infinity)]);
    }
  }

  /** `values` is ascending. */
  private requireAmong(term: IntTerm, values: readonly number[]): void {
    const isNarrow = term.op === "intVar" && valueCount(term) <= values.length;
    if (isNarrow && isSubset(possibleValues(term), values)) return;
    const form = this.linear(term);
    for (let gap = 0; gap <= values.length; gap++) {
      const before = values[gap - 1] ?? -Infinity;
      const after = values[gap] ?? Infinity;
      if (before + 1 === after) continue;
      const atMost = gap === 0 ? NEVER : this.within(form, -Infinity, before);
      this.network.addClause([atMost, gap === values.length ? NEVER : this.within(form, after, Infinity)]);
    }
  }

  private requireTable({ args, rows }: Table): void {
    this.meter.borrow(BYTES.object * rows.length * args.length);
    const matches = rows.map((row) => this.all(row.map((value, column) => this.equals(args[column], value))));
    this.network.addClause(matches);
    for (const [column, term] of args.entries()) {
      const supports = new Map<number, Literal[]>();
      for (const [at, row] of rows.entries()) remember(supports, row[column], () => []).push(matches[at]);
      this.requireSupports(term, supports);
    }
  }

  /** The term takes one of these values, and then one of that value's literals is true. */
  private requireSupports(term: IntTerm, supports: ReadonlyMap<number, readonly Literal[]>): void {
    this.requireAmong(term, sortedSet(supports.keys()));
    for (const [value, literals] of supports)
      this.network.addClause([this.equals(term, value) ^ 1, ...literals]);
  }

  private requireRegular(term: Regular): void {
    const unfolded = this.automata.unfolded(term);
    if (unfolded === null) {
      this.network.addClause([]);
      return;
    }
    const literals = unfolded.symbols.map((symbols, at) => {
      this.meter.borrow(BYTES.object + BYTES.item * symbols.length);
      this.requireAmong(term.args[at], symbols);
      const own = symbols.map((symbol) => this.equals(term.args[at], symbol));
      this.network.addClause(own);
      return own;
    });
    this.automata.post(unfolded, literals);
  }

  private requireGraph(graph: GraphBits): void {
    const { network } = this;
    const { property, nodes, from, to } = graph;
    if (property === "acyclic") new Acyclicity(network, graph);
    else new Reachability(network, graph);
    if (property === "acyclic" || property === "connected") return;
    network.addClause([nodes[from]]);
    if (property !== "rooted") network.addClause([nodes[to]]);
    if (property !== "path") return;
    for (const form of pathBalances(graph)) this.requireWithin(this.sumOf(form), 0, 0);
    this.pathBudgets.addPath(graph);
  }

  private requirePacking(term: Packing): void {
    const { args, sizes, covers } = term;
    for (const range of this.packingRanges(term)) this.requireRange(range);
    // Without sizes to meet, the decomposition above already misses nothing.
    if (args.every((set, at) => sizes[at].min === 0 && sizes[at].max >= set.universe.length)) return;
    const placements = new Map<Element, Placement[]>();
    for (const [bin, set] of args.entries()) {
      for (const element of set.universe) {
        this.meter.borrow(BYTES.entry);
        remember(placements, element, () => []).push({ bin, literal: this.contains(set, element) });
      }
    }
    for (const [element, options] of placements) {
      if (rankOf(covers, element) >= 0) continue;
      options.push({ bin: args.length, literal: this.all(options.map(({ literal }) => literal ^ 1)) });
    }
    new Flow(this.network, [...placements.values()], [...sizes, { min: 0, max: placements.size }]);
  }

  private requireAllDifferent(terms: readonly IntTerm[]): void {
    if (!this.hasFewValues(terms)) {
      for (const range of this.pairwiseDifferent(terms)) this.requireRange(range);
      return;
    }
    const takers = this.occurrences(terms);
    if (takers.size < terms.length) this.network.addClause([]);
    const least = takers.size === terms.length ? 1 : 0;
    for (const form of takers.values()) this.requireWithin(this.sumOf(form), least, 1);
    const bins = new Map([...takers.keys()].map((value, bin) => [value, bin]));
    const items = terms.map((term) =>
      possibleValues(term).map((value) => ({
        bin: bins.get(value) as number,
        literal: this.equals(term, value),
      })),
    );
    // The order of an integer's values says this too, but only from the ends inwards.
    for (const options of items) this.network.addClause(options.map(({ literal }) => literal));
    if (items.flat().length > MAX_PLACEMENTS_TO_MATCH) return;
    new Flow(
      this.network,
      items,
      Array.from(bins, () => ({ min: 0, max: 1 })),
    );
  }
}
