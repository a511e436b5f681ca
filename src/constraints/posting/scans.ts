import { TRUE } from "../../bdd/edge.js";
import type { Flat } from "../../bdd/flat.js";
import type { Address } from "../../common/kernel-instance.js";
import { indices, remember } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import type { Literal } from "../../domains/bit-store.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import type { BoolTerm } from "../../model/terms/terms.js";
import { variablesOf } from "../../model/terms/walk.js";
import type { BitNetwork, Definition, Supposition } from "../network/bit-network.js";
import type { BitVariables } from "../network/bit-variables.js";
import { type Layer, layersOf } from "../propagators/layers.js";

import type { Template, TemplateSource } from "../templates/templates.js";

/** What all scans of one template share. */
interface ScanPlan {
  readonly flat: Flat;
  /** The levels that it reads. */
  readonly levels: readonly number[];
  /** Takes a table of the bit at each of those levels. Undefined if the template is too wide. */
  readonly add: ((literals: readonly Literal[]) => Address) | undefined;
}

/** Posts constraints on a network as scans of their templates. */
export class Scans {
  private readonly plans: Map<Template, ScanPlan> = new Map();
  /** By content. The layers of a template over a large universe repeat. */
  private readonly layers: Map<string, Address> = new Map();

  constructor(
    private readonly network: BitNetwork,
    private readonly variables: BitVariables,
    private readonly source: TemplateSource,
    private readonly widths: "narrow" | "any",
  ) {}

  /** Returns false, having posted nothing, if the constraint has no template that can be scanned. */
  post(term: BoolTerm): boolean {
    // The network holds a large integer as bounds, not as its binary digits.
    if (
      variablesOf(term, this.network.meter).some(
        (arg) => arg.op === "intVar" && !new IntegerEncoding(arg).unary,
      )
    )
      return false;
    const instance = this.source.templates.instanceOf(term);
    if (instance === undefined) return false;
    const { template, variables } = instance;
    if (template.root <= TRUE) {
      if (template.root !== TRUE) this.network.addClause([]);
      return true;
    }
    const { owners, locals } = template.layout;
    const literalAt = (level: number): Literal =>
      this.variables.literalAt(variables[owners[level]], locals[level]);
    const { flat, levels, add } = remember(this.plans, template, () => this.plan(template));
    if (add === undefined) return false;
    this.network.meter.spend(levels.length);
    this.network.define(add(levels.map(literalAt)), new Scan(flat, literalAt));
    return true;
  }

  private plan(template: Template): ScanPlan {
    const flat = this.source.templates.flatten(template);
    const { meter, kernel, store } = this.network;
    const { instance } = store;
    meter.reserve(32 * flat.levels.length);
    return meter.temporarily((): ScanPlan => {
      const { layers, width = 0 } = layersOf(flat, meter) ?? {};
      if (layers) {
        const plan = instance.table(layers.flatMap((layer) => [this.tablesOf(layer, width), layer.matters]));
        const add = (literals: readonly Literal[]): Address =>
          kernel.addNarrowScan(plan, instance.argument(literals), literals.length, width);
        return { flat, levels: layers.map(({ level }) => level), add };
      }
      if (this.widths === "narrow") return { flat, levels: [], add: undefined };
      const nodes = instance.table(
        flat.levels.flatMap((level, at) => [level, flat.lows[at], flat.highs[at], 0]),
      );
      const add = (literals: readonly Literal[]): Address =>
        kernel.addWideScan(nodes, flat.root, instance.table(literals), literals.length);
      return { flat, levels: indices(flat.width), add };
    });
  }

  private tablesOf({ after, before }: Layer, width: number): Address {
    const { kernel, store, meter } = this.network;
    const masks = after.concat(before);
    meter.tick(masks.length);
    return remember(this.layers, masks.join(), () => {
      meter.hold(BYTES.entry + 4 * masks.length);
      const table = store.instance.argument(masks);
      return kernel.newLayer(table, table + 4 * after.length, width);
    });
  }
}

/** Some path of the template leads to true. */
class Scan implements Definition {
  constructor(
    private readonly flat: Flat,
    private readonly literalAt: (level: number) => Literal,
  ) {}

  rulesOut({ holds }: Supposition): boolean {
    const { root, levels, lows, highs } = this.flat;
    const live = [false, true];
    for (let node = 2; node < levels.length; node++) {
      const literal = this.literalAt(levels[node]);
      live.push((live[lows[node]] && !holds(literal)) || (live[highs[node]] && !holds(literal ^ 1)));
    }
    return !live[root];
  }
}
