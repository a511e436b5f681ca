import { TRUE } from "../../bdd/edge.js";
import { remember } from "../../common/lists.js";
import type { Literal } from "../../domains/bit-store.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import type { BoolTerm } from "../../model/terms/terms.js";
import { variablesOf } from "../../model/terms/walk.js";
import type { BitNetwork } from "../network/bit-network.js";
import type { BitVariables } from "../network/bit-variables.js";
import { type Layers, layersOf } from "../propagators/layers.js";
import { NarrowScan } from "../propagators/narrow-scan.js";
import { ScanTables, WideScan } from "../propagators/wide-scan.js";
import type { Template, Templates } from "../templates/templates.js";

type ScanPlan = { readonly layers: Layers; readonly scratch: Int32Array } | ScanTables;

/** Posts constraints on a network as scans of their templates. */
export class Scans {
  private readonly plans: Map<Template, ScanPlan> = new Map();

  constructor(
    private readonly network: BitNetwork,
    private readonly variables: BitVariables,
    private readonly templates: Templates,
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
    const instance = this.templates.instanceOf(term);
    if (instance === undefined) return false;
    const { template, variables } = instance;
    if (template.root <= TRUE) {
      if (template.root !== TRUE) this.network.addClause([]);
      return true;
    }
    const { owners, locals } = template.layout;
    const literalAt = (level: number): Literal =>
      this.variables.literalAt(variables[owners[level]], locals[level]);
    const plan = remember(this.plans, template, () => this.plan(template));
    if ("layers" in plan) {
      this.network.meter.spend(plan.layers.levels.length);
      new NarrowScan(this.network, plan.layers, plan.layers.levels.map(literalAt), plan.scratch);
    } else if (this.widths === "narrow") return false;
    else
      new WideScan(
        this.network,
        plan,
        Array.from(owners, (_, level) => literalAt(level)),
      );
    return true;
  }

  private plan(template: Template): ScanPlan {
    const flat = this.templates.flatten(template);
    this.network.meter.reserve(32 * flat.levels.length);
    const { meter } = this.network;
    const layers = meter.temporarily(() => layersOf(flat, meter));
    return layers ? { layers, scratch: new Int32Array(layers.levels.length + 1) } : new ScanTables(flat);
  }
}
