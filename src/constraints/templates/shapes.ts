import { remember } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import type { SetVariable, Term, Variable } from "../../model/terms/terms.js";
import { isIntTerm, isSetTerm, SHARING_DEPTH } from "../../model/terms/walk.js";

/** A term with its variables taken out. Terms with equal keys differ only in which variables they use. */
export interface Shape {
  readonly key: string;
  readonly variables: readonly Variable[];
}

const SHORT_LIST = 8;

export class Shapes {
  private readonly idsByList: Map<readonly unknown[], number> = new Map();
  private readonly idsByContent: Map<string, number> = new Map();

  private recent: (Shape & { readonly term: Term })[] = [];

  private variables: Variable[] = [];
  private slots: Map<Variable, number> | undefined;
  private shared: Map<Term, number> | undefined;

  /** The key of a term with more than `maxVariables` means nothing, and its variables are not all listed. */
  constructor(
    private readonly meter: Meter,
    private readonly maxVariables: number = Infinity,
  ) {}

  of(term: Term): Shape {
    this.variables = [];
    this.slots = this.shared = undefined;
    // Constraints mostly come in runs of one or two shapes, and matching is far cheaper than spelling.
    if (term.depth <= SHARING_DEPTH) {
      for (const recent of this.recent) {
        if (this.matches(term, recent.term, recent.variables))
          return { key: recent.key, variables: this.variables };
        this.variables.length = 0;
      }
    }
    const shape = { key: this.meter.temporarily(() => this.spell(term)), variables: this.variables };
    if (this.variables.length < SHORT_LIST) this.recent = [{ term, ...shape }, ...this.recent.slice(0, 1)];
    return shape;
  }

  /** Collects the term's variables on the way. */
  private matches(term: Term, model: Term, modelVariables: readonly Variable[]): boolean {
    const { op, args } = term;
    if (op !== model.op || args.length !== model.args.length) return false;
    if (op === "setVar" || op === "intVar") {
      const { variables } = this;
      const slot = modelVariables.indexOf(model as Variable);
      if (slot < variables.length) return variables[slot] === term;
      if (variables.includes(term)) return false;
      variables.push(term);
      const sameUniverse = op === "setVar" && term.universe === (model as SetVariable).universe;
      return sameUniverse || this.typeOf(term) === this.typeOf(model as Variable);
    }
    for (let at = 0; at < args.length; at++)
      if (!this.matches(args[at], model.args[at], modelVariables)) return false;
    return this.detailOf(term) === this.detailOf(model) && this.extentOf(term) === this.extentOf(model);
  }

  /**
   * What a template may assume about a term. It does not follow from the arguments once presolve has put a
   * wider expression in place of a variable.
   */
  private extentOf(term: Term): string | number {
    if (term.depth === 0) return "";
    if (isSetTerm(term)) return 2 * this.idOf(term.universe) + Number(term.partial);
    if (term.op === "size") return term.max;
    return isIntTerm(term) ? `${term.min}${term.partial ? "?" : ":"}${term.max}` : "";
  }

  /** Equal for variables with the same universe or the same values. */
  typeOf(variable: Variable): string {
    if (variable.op === "setVar") return `s${this.idOf(variable.universe)}`;
    return variable.values ? `v${this.idOf(variable.values)}` : `r${variable.min}:${variable.max}`;
  }

  private spell(term: Term): string {
    this.meter.borrow(2 * BYTES.object);
    if (term.op === "setVar" || term.op === "intVar") return this.spellVariable(term);
    if (term.depth > SHARING_DEPTH) {
      this.shared ??= new Map();
      const earlier = this.shared.get(term);
      if (earlier !== undefined) return `@${earlier}`;
      this.shared.set(term, this.shared.size);
    }
    let text = `${term.op}${this.detailOf(term)}/${this.extentOf(term)}(`;
    for (const arg of term.args) {
      if (this.variables.length > this.maxVariables) break;
      text += `${this.spell(arg)},`;
    }
    return `${text})`;
  }

  private spellVariable(variable: Variable): string {
    const slot = this.slots ? (this.slots.get(variable) ?? -1) : this.variables.indexOf(variable);
    if (slot >= 0) return `$${slot}`;
    this.slots?.set(variable, this.variables.length);
    if (this.variables.push(variable) === SHORT_LIST)
      this.slots = new Map(this.variables.map((known, at) => [known, at]));
    return this.typeOf(variable);
  }

  /** Whatever besides its operator and arguments gives a term its meaning. */
  detailOf(term: Term): string | number {
    switch (term.op) {
      case "set":
      case "setWhere":
        return this.idOf(term.universe);
      case "int":
        return term.min;
      case "sum":
        this.meter.tick(term.args.length);
        return `${term.coefficients}+${term.offset}`;
      case "weight":
        return `${this.idOf(term.elements)}:${this.idOf(term.weights)}`;
      case "has":
        return JSON.stringify(term.element);
      case "compare":
        return term.relation;
      case "precedes":
        return term.strict ? term.order : `${term.order}=`;
      case "packing":
        return `${this.idOf(term.covers)}:${this.idOf(term.sizes)}`;
      case "table":
        return this.idOf(term.rows);
      case "regular":
        return `${this.idOf(term.automaton.moves)}:${this.idOf(term.automaton.accepting)}`;
      case "graph": {
        const { tails, heads, directed } = term.topology;
        return [term.property, this.idOf(tails), this.idOf(heads), directed, term.from, term.to].join(":");
      }
      default:
        return "";
    }
  }

  /** Equal for lists with equal contents. */
  idOf(list: readonly unknown[]): number {
    return (
      this.idsByList.get(list) ??
      remember(this.idsByList, list, () => {
        const content = JSON.stringify(list);
        this.meter.tick(4 + list.length);
        return remember(this.idsByContent, content, () => this.idsByContent.size);
      })
    );
  }
}
