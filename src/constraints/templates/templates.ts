import type { Edge } from "../../bdd/edge.js";
import type { Flat } from "../../bdd/flat.js";
import type { Kernel } from "../../bdd/kernel.js";
import { remember, total } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import type { BoolTerm, Posted, Variable } from "../../model/terms/terms.js";
import { Layout, widthOf } from "./layout.js";
import { Shapes } from "./shapes.js";
import { TemplateCompiler } from "./template-compiler.js";

/** One diagram for all constraints of one shape. */
export interface Template {
  readonly root: Edge;
  readonly layout: Layout;
}

/** A template, and the variable for each of its arguments. */
export interface Instance {
  readonly template: Template;
  readonly variables: readonly Variable[];
}

/** The work that one compilation may take: a fixed part, and a part for each bit of its arguments. */
export interface CompilationBudget {
  readonly base: number;
  readonly perBit: number;
}

/** Projecting a relation on each of its arguments costs more than it is worth beyond this. */
const MAX_ARITY = 128;

/** Compiles each shape of constraint once. */
export class Templates {
  readonly shapes: Shapes;
  private readonly templates: Map<string, Template | null> = new Map();
  private readonly patterns: Map<BoolTerm, Instance | undefined> = new Map();
  private readonly layouts: Map<string, Layout> = new Map();

  constructor(
    readonly kernel: Kernel,
    private readonly budget: CompilationBudget,
  ) {
    this.shapes = new Shapes(kernel.meter, MAX_ARITY);
    kernel.rootSources.add((keep) => {
      for (const template of this.templates.values()) if (template) keep(template.root);
    });
  }

  /** Undefined if the constraint is too large for one diagram. A safe point for garbage collection. */
  instanceOf(term: BoolTerm): Instance | undefined {
    const { key, variables } = this.shapes.of(term);
    this.kernel.meter.spend(8 + (key.length >> 3));
    if (variables.length > MAX_ARITY) return undefined;
    let template = this.templates.get(key);
    if (template === undefined) {
      this.kernel.meter.hold(BYTES.map + key.length);
      template = this.compile(term, variables) ?? null;
      this.templates.set(key, template);
    }
    return template ? { template, variables } : undefined;
  }

  instanceOfPosted(constraint: Posted): Instance | undefined {
    const { stamp } = constraint;
    if (stamp === undefined) return this.instanceOf(constraint.term);
    if (!this.patterns.has(stamp.pattern)) this.patterns.set(stamp.pattern, this.instanceOf(stamp.pattern));
    const instance = this.patterns.get(stamp.pattern);
    this.kernel.meter.spend(4);
    return (
      instance && {
        template: instance.template,
        variables: instance.variables.map(({ index }) => stamp.args[index]),
      }
    );
  }

  flatten({ root, layout }: Template): Flat {
    return this.kernel.flatten(root, layout.width);
  }

  private compile(term: BoolTerm, variables: readonly Variable[]): Template | undefined {
    const kernel = this.kernel;
    kernel.collectIfDue();
    const signature = variables.map((variable) => this.shapes.typeOf(variable)).join();
    const layout = remember(this.layouts, signature, () => {
      const bits = total(variables.map(widthOf));
      kernel.meter.spend(bits + Math.floor(bits / 3));
      return new Layout(variables, kernel.meter);
    });
    return kernel.attempt(this.budget.base + this.budget.perBit * layout.width, () => {
      const compiler = new TemplateCompiler(
        kernel,
        layout,
        new Map(variables.map((variable, slot) => [variable, slot])),
      );
      return { root: kernel.and(compiler.truth(term), compiler.validCodes()), layout };
    });
  }
}

/** Makes its templates, and their kernel, only if they are asked for. */
export interface TemplateSource {
  readonly templates: Templates;
}
