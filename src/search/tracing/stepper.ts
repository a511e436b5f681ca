import { type Edge, FALSE } from "../../bdd/edge.js";
import type { Flat } from "../../bdd/flat.js";
import type { Outcome } from "../../constraints/network/bit-network.js";
import { DomainNetwork } from "../../constraints/templates/domain-network.js";
import type { Templates } from "../../constraints/templates/templates.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import type { BoolTerm, Posted, Variable } from "../../model/terms/terms.js";
import { conjunctsOf, variablesOf } from "../../model/terms/walk.js";
import { DiagramEngine } from "../engines/diagram-engine.js";
import { type ComparisonPlan, goalOf } from "../questions/comparison-plan.js";
import { copyDomains } from "../results/root-domains.js";
import { Run } from "../run/run.js";
import type { Level } from "../run/settings.js";
import { type NodeOutcome, TracedSearch } from "./traced-search.js";
import { decisionText } from "./wording.js";

/** A constraint, the demand to beat the best solution so far, or the constraints that were split, which run together. */
export type Cause = Posted | "objective" | "split";

/** One thing that happened in a search. */
export interface Step {
  /** A node is `entered` by a decision, is `pruned` any number of times, and ends with its outcome. */
  readonly kind: "entered" | "pruned" | NodeOutcome;
  /** From 1, in the order of the search. */
  readonly node: number;
  /** The decisions from the root. */
  readonly path: readonly string[];
  /** What pruned or failed. */
  readonly cause: Cause | undefined;
  /** The variables whose domains differ from the step before. */
  readonly changed: readonly number[];
}

/** A diagram, and what each of its levels asks. */
export interface Diagram {
  readonly flat: Flat;
  readonly labelOf: (level: number) => string;
}

/** Less than any link costs, so that each ends a moment. With none at all, a split constraint would never run. */
const WORK_PER_MOMENT = 1;

/** Remembers what acted last. */
class NamingEngine extends DiagramEngine {
  cause: Cause | undefined;
  private isBounded = false;

  forget(): void {
    this.cause = undefined;
    this.isBounded = false;
  }

  /** Within a node, only the bound on the objective calls this. */
  override setRange(variable: number, min: number, max: number): void {
    super.setRange(variable, min, max);
    this.cause = "objective";
    this.isBounded = true;
  }

  /** Pauses after a bound, which would otherwise be taken for the work of the next constraint. */
  override propagate(until: number): Outcome {
    if (this.isBounded) {
      this.isBounded = false;
      return "paused";
    }
    const outcome = super.propagate(until);
    this.cause = this.network.origins[this.kernel.exports.takeLastLink(this.address)] ?? this.cause;
    return outcome;
  }
}

/**
 * A search in slow motion, one constraint at a time. It has the same nodes as the real search, since each
 * level has one fixpoint, but none of its shortcuts. A limit of the plan throws `LimitReached`.
 */
export class Stepper {
  readonly variables: readonly Variable[];
  readonly constraints: readonly Posted[];
  private readonly run: Run;
  private readonly engine: NamingEngine;
  private readonly steps: Generator<Step, void, void>;
  /** A constraint that no values satisfy. It fails the root without being run. */
  private readonly contradiction: Posted | undefined;
  private readonly split: Set<Posted> = new Set();
  /** By the part that stands for it at `bounds`. */
  private readonly wholes: Map<Cause | undefined, Posted> = new Map();

  constructor(plan: ComparisonPlan, level: Level) {
    const goal = goalOf(plan);
    const whole = new Run({ ...plan.settings, consistency: level });
    // A count searches in the first part of its run, which has a seed of its own.
    const run = plan.all ? whole.part() : whole;
    const { variables, constraints } = goal.problem;
    const noteSplit = (constraint: Posted): void => {
      this.split.add(constraint);
    };
    const rest: BoolTerm[] = [];
    const linked: Posted[] = [];
    for (const constraint of constraints) {
      if (level !== "bounds") linked.push(constraint);
      else this.splitAsBounds(run.templates, constraint, constraint.term, linked, rest);
    }
    const network = new DomainNetwork(run.templates, variables, linked, level, noteSplit, true);
    for (const term of rest) network.splitConstraints.push(term);
    network.compile(Infinity);
    this.variables = variables;
    this.constraints = constraints;
    this.contradiction = network.contradictory
      ? constraints.find((constraint) => run.templates.instanceOfPosted(constraint)?.template.root === FALSE)
      : undefined;
    this.run = run;
    this.engine = new NamingEngine(run, network);
    this.engine.start();
    this.steps = this.stepsOf(new TracedSearch(run, this.engine, goal, run.settings.strategies ?? [], level));
  }

  /** Undefined once the search is over. */
  next(): Step | undefined {
    return this.steps.next().value ?? undefined;
  }

  /** A copy, as it is after the last step. */
  domain(variable: number): Flat {
    return copyDomains(this.run, this.engine, [this.variables[variable]])[0];
  }

  /** The constraint's template. Undefined if it is too large to have one. */
  diagramOf(constraint: Posted): Diagram | undefined {
    const { templates } = this.run;
    const instance = templates.instanceOfPosted(constraint);
    if (instance === undefined) return undefined;
    const { owners, locals } = instance.template.layout;
    return {
      flat: templates.flatten(instance.template),
      labelOf: (level: number): string => nameOfBit(instance.variables[owners[level]], locals[level]),
    };
  }

  /**
   * The real engine for `bounds` scans no large integer, and counts no sizes. So that the strength is the
   * same here, a large integer splits a constraint, and no part passes for a declaration.
   */
  private splitAsBounds(
    templates: Templates,
    whole: Posted,
    term: BoolTerm,
    linked: Posted[],
    rest: BoolTerm[],
  ): void {
    const isSmall = variablesOf(term).every((arg) => arg.op === "setVar" || new IntegerEncoding(arg).unary);
    if (isSmall && templates.instanceOf(term)) {
      const part = { term, name: whole.name, isDeclaration: false };
      this.wholes.set(part, whole);
      linked.push(part);
    } else if (term.op === "and") {
      for (const part of conjunctsOf(term)) this.splitAsBounds(templates, whole, part, linked, rest);
    } else {
      this.split.add(whole);
      rest.push(term);
    }
  }

  private causeOfStep(): Cause {
    const { cause } = this.engine;
    const [onlySplit] = this.split.size === 1 ? this.split : [];
    return this.wholes.get(cause) ?? cause ?? this.contradiction ?? onlySplit ?? "split";
  }

  private *stepsOf(search: TracedSearch): Generator<Step, void, void> {
    const { run, engine, variables } = this;
    const shown: Edge[] = [];
    let path: readonly string[] = [];
    run.templates.kernel.rootSources.add((keep) => shown.forEach(keep));
    for (const moment of search.moments(WORK_PER_MOMENT)) {
      if (moment === undefined) continue;
      const changed: number[] = [];
      for (let at = 0; at < variables.length; at++) {
        if (shown[at] !== engine.diagram(at)) changed.push(at);
        shown[at] = engine.diagram(at);
      }
      if (moment === "propagating" && changed.length === 0) {
        // A bound that changed nothing left no value, and the failure that comes next is its own.
        if (engine.cause !== "objective") engine.forget();
        continue;
      }
      if (moment === "entered") path = search.path.map((decision) => decisionText(decision, variables));
      const kind = moment === "propagating" ? "pruned" : moment;
      const cause = kind === "pruned" || kind === "failure" ? this.causeOfStep() : undefined;
      engine.forget();
      yield { kind, node: run.counters.nodes, path, cause, changed };
    }
  }
}

/** What one level of a variable's domain asks, such as `9 ∈ block[0]`. */
export function nameOfBit(variable: Variable, level: number): string {
  return variable.op === "setVar"
    ? `${variable.universe.at(-1 - level)} ∈ ${variable.name}`
    : `${variable.name} ${new IntegerEncoding(variable).nameOfBit(level)}`;
}
