// Every export of 0.1.0 as it was declared, held against today's by the compiler. It is compiled, never run.
// A released declaration refers to today's exports, which are checked in their turn, so additions pass at any depth.
// Methods are written as properties, because only then does the compiler refuse a narrowed parameter.
import {
  type Amount,
  type AnyVar,
  type Automaton,
  type BackboneOptions,
  type BackboneResult,
  type BoolVar,
  type BoolVarOptions,
  type Bounds,
  type Brancher,
  type BrancherOptions,
  type Branching,
  type CompareOptions,
  type Comparison,
  type ComparisonRun,
  type CompoundVar,
  type ConceptExpression,
  type ConceptVarOptions,
  type Consistency,
  type Constraint,
  type ConstraintLike,
  type CountOptions,
  type CountResult,
  type CustomBrancher,
  type Decision,
  type Element,
  type ExplainResult,
  type Expression,
  FanoError,
  type FanoErrorCode,
  type Graph,
  type GraphExpression,
  type GraphOptions,
  type GraphVar,
  type GraphVarOptions,
  type Ground,
  type Hierarchy,
  type IntDomain,
  type IntExpression,
  type IntLike,
  type IntVar,
  type IntVarOptions,
  type Limit,
  type LimitOptions,
  type MapExpression,
  type Member,
  Model,
  type MultisetExpression,
  type MultisetLike,
  type MultisetVar,
  type MultisetVarOptions,
  type OrderOptions,
  type PackingOptions,
  type PropagateOptions,
  type PropagateResult,
  type RelationExpression,
  type RelationLike,
  type RelationVarOptions,
  type SampleOptions,
  type SampleResult,
  type SearchOptions,
  type SearchState,
  type SetDomain,
  type SetExpression,
  type SetLike,
  type SetOrder,
  type SetVar,
  type SetVarOptions,
  type Solution,
  type Solutions,
  type SolveOptions,
  type SolveResult,
  type Statistics,
  type StringExpression,
  type StringLike,
  type StringVarOptions,
  type ValueExpression,
  type ValueOf,
  type ValueSetExpression,
  type ValueSetLike,
  type ValueSetVarOptions,
  type ValueVarOptions,
  type Weights,
  allDifferent,
  allDisjoint,
  allIntersect,
  and,
  atMostOneInCommon,
  backbone,
  backboneAsync,
  channel,
  compare,
  compareAsync,
  conceptVar,
  count,
  countAsync,
  cover,
  element,
  elementByElement,
  explain,
  explainAsync,
  graphOf,
  graphVar,
  hierarchy,
  ifThenElse,
  iff,
  implies,
  mapVar,
  max,
  min,
  not,
  occurrences,
  or,
  ordered,
  pairs,
  pairwise,
  partition,
  propagate,
  propagateAsync,
  randomOrder,
  range,
  regular,
  relationVar,
  sample,
  sampleAsync,
  setBySet,
  setOf,
  setWhere,
  smallestDomainFirst,
  solutions,
  solve,
  solveAsync,
  stringOf,
  stringVar,
  sum,
  table,
  unionOf,
  valuePrecedence,
  valueSetVar,
  valueVar,
  valuesOf,
} from "fano-solver";
import {
  type Bdd,
  BddManager,
  type BddManagerOptions,
  FanoError as BddFanoError,
  type FanoErrorCode as BddFanoErrorCode,
} from "fano-solver/bdd";
import {
  type Block,
  type CountDesignsOptions,
  type CountDesignsResult,
  type Design,
  type DesignModel,
  type DesignOptions,
  type DesignProblem,
  type DesignResult,
  type DesignVerdict,
  bibd,
  code,
  countDesigns,
  countDesignsAsync,
  covering,
  findDesign,
  findDesignAsync,
  golfers,
  kirkman,
  steiner,
  verifyDesign,
} from "fano-solver/designs";
import {
  type ParallelSolutions,
  type ThreadOptions,
  countDesignsParallel,
  countParallel,
  findDesignParallel,
  solutionsParallel,
  solveParallel,
} from "fano-solver/node";
import { type Report, type Study, compareReport } from "fano-solver/report";

/** What a user passes must be assignable to today's type, and what a user gets to the released one. */
declare function assignable<From extends To, To>(): From;
/** Assignability alone would not miss an optional key. */
type Keys<T> = T extends unknown ? keyof T : never;

// Types that exports mention, but that were not exported.

interface Backbone {
  readonly status: "satisfiable";
  readonly stoppedBy?: undefined;
  readonly stats: Statistics;
  always: <E extends Element>(variable: SetVar<E>) => ReadonlySet<E>;
  never: <E extends Element>(variable: SetVar<E>) => ReadonlySet<E>;
  fixedValue: ((variable: IntVar) => number | undefined) & ((variable: BoolVar) => boolean | undefined);
}
interface Conflict {
  readonly status: "unsatisfiable";
  readonly conflict: readonly string[];
  readonly stoppedBy?: Limit;
  readonly stats: Statistics;
}
interface Consistent {
  readonly status: "consistent";
  readonly stoppedBy?: undefined;
  readonly stats: Statistics;
  domain: (<E extends Element>(variable: SetVar<E>) => SetDomain<E>) &
    ((variable: IntVar | BoolVar) => IntDomain);
}
interface Ending {
  readonly reason?: string;
  readonly stoppedBy?: Limit;
  readonly bound?: number;
  readonly stats: Statistics;
}
type Evaluable =
  | Expression
  | readonly Evaluable[]
  | {
      readonly [key: string]: Evaluable;
    };
type GroundOf<M> = Unwrapped<M> extends infer V extends Ground ? V : never;
type Kind<E extends Element> = E extends string ? string : number;
declare const LEVELS: readonly ["bounds", "card", "lex", "length-lex", "domain"];
type Level = (typeof LEVELS)[number];
type Models = Model | ReadonlyMap<string, Model> | Readonly<Record<string, Model>>;
type MultisetConstant<E extends Element = number> = (Iterable<E> & object) | ReadonlyMap<E, number>;
interface Optimal {
  readonly status: "optimal";
  readonly solution: Solution;
  readonly stoppedBy?: undefined;
  readonly objective: number;
  readonly bound: number;
  readonly stats: Statistics;
}
type Pair<A, B = A> = readonly [A, B] | readonly (A & B)[];
type Parents<C extends Element> =
  | Iterable<readonly [concept: C, parents: C | readonly C[]] | readonly C[]>
  | Readonly<Record<string, C | readonly C[]>>;
interface ProjectionOptions {
  readonly projectOn?: Iterable<AnyVar>;
}
interface Satisfiable {
  readonly status: "satisfiable";
  readonly solution: Solution;
  readonly stoppedBy?: Limit;
  readonly objective?: number;
  readonly bound?: number;
  readonly stats: Statistics;
}
type Side<E extends Element> = (SetExpression<Element> & Expression<ReadonlySet<E>>) | (Iterable<E> & object);
interface Unknown {
  readonly status: "unknown";
  readonly stoppedBy: Limit;
  readonly stats: Statistics;
}
interface Unsatisfiable {
  readonly status: "unsatisfiable";
  readonly stoppedBy?: undefined;
  readonly stats: Statistics;
}
type Unwrapped<M> = Ground extends M
  ? Ground
  : M extends number
    ? number
    : M extends string
      ? M
      : M extends Expression<infer V>
        ? V
        : M extends ReadonlySet<infer Inner>
          ? ReadonlySet<Unwrapped<Inner>>
          : {
              readonly [K in keyof M]: Unwrapped<M[K]>;
            };
type Widened<E extends Element> = [E] extends [never] ? number : E extends number ? number : E;

// Classes and types.

type ReleasedAmount =
  | number
  | {
      readonly min?: number;
      readonly max?: number;
    };
assignable<ReleasedAmount, Amount>();

type ReleasedAnyVar = SetVar<Element> | IntVar | BoolVar | MultisetVar<Element> | CompoundVar;
assignable<ReleasedAnyVar, AnyVar>();

interface ReleasedAutomaton<Letter extends Element = number> {
  readonly start: Element;
  readonly accepting: Iterable<Element>;
  readonly transitions: Iterable<readonly [from: Element, symbol: Letter, to: Element] | readonly Element[]>;
}
assignable<ReleasedAutomaton<number>, Automaton<number>>();
assignable<ReleasedAutomaton<string>, Automaton<string>>();
assignable<ReleasedAutomaton, Automaton>();

interface ReleasedBackboneOptions extends SearchOptions, ProjectionOptions {}
assignable<ReleasedBackboneOptions, BackboneOptions>();
assignable<Keys<ReleasedBackboneOptions>, Keys<BackboneOptions>>();

type ReleasedBackboneResult = Backbone | Unsatisfiable | Unknown;
assignable<BackboneResult, ReleasedBackboneResult>();
assignable<Keys<ReleasedBackboneResult>, Keys<BackboneResult>>();
assignable<ReleasedBackboneResult["status"], BackboneResult["status"]>();

interface ReleasedBdd {
  readonly isTrue: boolean;
  readonly isFalse: boolean;
  readonly nodeCount: number;
  equals: (other: Bdd) => boolean;
  not: () => Bdd;
  and: (other: Bdd) => Bdd;
  or: (other: Bdd) => Bdd;
  xor: (other: Bdd) => Bdd;
  ite: (whenTrue: Bdd, whenFalse: Bdd) => Bdd;
  restrict: (variable: number, value: boolean) => Bdd;
  exists: (variables: Iterable<number>) => Bdd;
  forAll: (variables: Iterable<number>) => Bdd;
  andExists: (other: Bdd, variables: Iterable<number>) => Bdd;
  evaluate: (assignment: readonly boolean[]) => boolean;
  count: () => bigint;
  assignments: () => IterableIterator<boolean[]>;
  sample: (options?: { readonly count?: number; readonly seed?: number }) => boolean[][];
  toDot: (options?: { readonly names?: readonly string[] }) => string;
  release: () => void;
}
assignable<Bdd, ReleasedBdd>();
assignable<Keys<ReleasedBdd>, Keys<Bdd>>();

interface ReleasedBddManager {
  readonly variableCount: number;
  readonly nodeCount: number;
  constant: (value: boolean) => Bdd;
  variable: (index: number) => Bdd;
  scope: <T>(compute: () => T) => T;
  collectGarbage: () => void;
}
assignable<BddManager, ReleasedBddManager>();
assignable<Keys<ReleasedBddManager>, Keys<BddManager>>();

interface ReleasedBddManagerOptions {
  readonly memoryLimitMb?: number;
}
assignable<ReleasedBddManagerOptions, BddManagerOptions>();
assignable<Keys<ReleasedBddManagerOptions>, Keys<BddManagerOptions>>();

type ReleasedBlock = readonly number[];
assignable<ReleasedBlock, Block>();
assignable<Block, ReleasedBlock>();

interface ReleasedBoolVar extends Constraint {
  readonly name: string;
}
assignable<BoolVar, ReleasedBoolVar>();
assignable<Keys<ReleasedBoolVar>, Keys<BoolVar>>();

interface ReleasedBoolVarOptions {
  readonly name?: string;
}
assignable<ReleasedBoolVarOptions, BoolVarOptions>();
assignable<Keys<ReleasedBoolVarOptions>, Keys<BoolVarOptions>>();

interface ReleasedBounds<T> {
  readonly min: T;
  readonly max: T;
}
assignable<Bounds<number>, ReleasedBounds<number>>();
assignable<Keys<ReleasedBounds<number>>, Keys<Bounds<number>>>();
assignable<Bounds<string>, ReleasedBounds<string>>();
assignable<Keys<ReleasedBounds<string>>, Keys<Bounds<string>>>();

interface ReleasedBrancher {}
assignable<Brancher, ReleasedBrancher>();
assignable<Keys<ReleasedBrancher>, Keys<Brancher>>();

interface ReleasedBrancherOptions {
  readonly variables?: Iterable<AnyVar>;
  readonly from?: "smallest" | "largest";
  readonly first?: "include" | "exclude";
}
assignable<ReleasedBrancherOptions, BrancherOptions>();
assignable<Keys<ReleasedBrancherOptions>, Keys<BrancherOptions>>();

type ReleasedBranching = Brancher | CustomBrancher | readonly Branching[];
assignable<ReleasedBranching, Branching>();

interface ReleasedCompareOptions extends Omit<SearchOptions, "consistency"> {
  readonly levels?: Iterable<Consistency>;
  readonly all?: boolean;
  readonly repeats?: number;
}
assignable<ReleasedCompareOptions, CompareOptions>();
assignable<Keys<ReleasedCompareOptions>, Keys<CompareOptions>>();

interface ReleasedComparison {
  readonly runs: readonly ComparisonRun[];
}
assignable<Comparison, ReleasedComparison>();
assignable<Keys<ReleasedComparison>, Keys<Comparison>>();

interface ReleasedComparisonRun {
  readonly consistency: Consistency;
  readonly status: SolveResult["status"];
  readonly stoppedBy?: Limit;
  readonly stats: Statistics;
}
assignable<ComparisonRun, ReleasedComparisonRun>();
assignable<Keys<ReleasedComparisonRun>, Keys<ComparisonRun>>();

interface ReleasedCompoundVar {
  readonly name: string;
  readonly parts: readonly (SetVar<Element> | IntVar)[];
}
assignable<CompoundVar, ReleasedCompoundVar>();
assignable<Keys<ReleasedCompoundVar>, Keys<CompoundVar>>();

interface ReleasedConceptExpression<C extends Element = string> extends ValueExpression<C> {
  isA: (other: C | ConceptExpression<C>) => Constraint;
  meet: (other: C | ConceptExpression<C>) => ConceptExpression<C>;
  join: (other: C | ConceptExpression<C>) => ConceptExpression<C>;
}
assignable<ConceptExpression<number>, ReleasedConceptExpression<number>>();
assignable<Keys<ReleasedConceptExpression<number>>, Keys<ConceptExpression<number>>>();
assignable<ConceptExpression<string>, ReleasedConceptExpression<string>>();
assignable<Keys<ReleasedConceptExpression<string>>, Keys<ConceptExpression<string>>>();
assignable<ConceptExpression, ReleasedConceptExpression>();
assignable<Keys<ReleasedConceptExpression>, Keys<ConceptExpression>>();

interface ReleasedConceptVarOptions<C extends Element> {
  readonly of: Hierarchy<C>;
  readonly name?: string;
}
assignable<ReleasedConceptVarOptions<number>, ConceptVarOptions<number>>();
assignable<Keys<ReleasedConceptVarOptions<number>>, Keys<ConceptVarOptions<number>>>();
assignable<ReleasedConceptVarOptions<string>, ConceptVarOptions<string>>();
assignable<Keys<ReleasedConceptVarOptions<string>>, Keys<ConceptVarOptions<string>>>();

type ReleasedConsistency = Level | "learning" | "auto";
assignable<ReleasedConsistency, Consistency>();

interface ReleasedConstraint extends Expression<boolean> {
  and: (...others: ConstraintLike[]) => Constraint;
  or: (...others: ConstraintLike[]) => Constraint;
  not: () => Constraint;
  implies: (consequence: ConstraintLike) => Constraint;
  iff: (other: ConstraintLike) => Constraint;
  toInt: () => IntExpression;
  named: (name: string) => Constraint;
}
assignable<Constraint, ReleasedConstraint>();
assignable<Keys<ReleasedConstraint>, Keys<Constraint>>();

type ReleasedConstraintLike = Constraint | boolean;
assignable<ReleasedConstraintLike, ConstraintLike>();

interface ReleasedCountDesignsOptions extends DesignOptions {
  readonly upToIsomorphism?: boolean;
  readonly onDesign?: (design: Design, automorphisms?: bigint) => void;
}
assignable<ReleasedCountDesignsOptions, CountDesignsOptions>();
assignable<Keys<ReleasedCountDesignsOptions>, Keys<CountDesignsOptions>>();

interface ReleasedCountDesignsResult {
  readonly status: "satisfiable" | "unsatisfiable" | "unknown";
  readonly count: bigint;
  readonly objective?: number;
  readonly reason?: string;
  readonly stoppedBy?: Limit;
  readonly stats: Statistics;
}
assignable<CountDesignsResult, ReleasedCountDesignsResult>();
assignable<Keys<ReleasedCountDesignsResult>, Keys<CountDesignsResult>>();
assignable<ReleasedCountDesignsResult["status"], CountDesignsResult["status"]>();

interface ReleasedCountOptions extends SearchOptions, ProjectionOptions {}
assignable<ReleasedCountOptions, CountOptions>();
assignable<Keys<ReleasedCountOptions>, Keys<CountOptions>>();

type ReleasedCountResult = {
  readonly count: bigint;
} & (
  | {
      readonly status: "satisfiable";
      readonly stoppedBy?: undefined;
      readonly stats: Statistics;
    }
  | Unsatisfiable
  | Unknown
);
assignable<CountResult, ReleasedCountResult>();
assignable<Keys<ReleasedCountResult>, Keys<CountResult>>();
assignable<ReleasedCountResult["status"], CountResult["status"]>();

type ReleasedCustomBrancher = (state: SearchState) => Decision | undefined;
assignable<ReleasedCustomBrancher, CustomBrancher>();

type ReleasedDecision =
  | {
      readonly variable: SetVar<Element>;
      readonly include: Element;
    }
  | {
      readonly variable: SetVar<Element>;
      readonly exclude: Element;
    }
  | {
      readonly variable: IntVar | BoolVar;
      readonly atMost: number;
    }
  | {
      readonly variable: IntVar | BoolVar;
      readonly atLeast: number;
    };
assignable<ReleasedDecision, Decision>();

type ReleasedDesign =
  | {
      readonly blocks: readonly Block[];
    }
  | {
      readonly rounds: readonly (readonly Block[])[];
    };
assignable<ReleasedDesign, Design>();
assignable<Design, ReleasedDesign>();
assignable<Keys<ReleasedDesign>, Keys<Design>>();

interface ReleasedDesignModel {
  readonly model: Model;
  readonly blocks: readonly SetExpression[];
  read: (solution: Solution) => Design;
}
assignable<DesignModel, ReleasedDesignModel>();
assignable<Keys<ReleasedDesignModel>, Keys<DesignModel>>();

interface ReleasedDesignOptions extends Omit<SearchOptions, "branching" | "assuming"> {
  readonly textbook?: boolean;
  readonly group?: string;
}
assignable<ReleasedDesignOptions, DesignOptions>();
assignable<Keys<ReleasedDesignOptions>, Keys<DesignOptions>>();

interface ReleasedDesignProblem {
  readonly summary: { readonly name: string } & Readonly<Record<string, string | number | undefined>>;
  readonly title: string;
  model: (options?: { readonly textbook?: boolean }) => DesignModel;
}
assignable<DesignProblem, ReleasedDesignProblem>();
assignable<Keys<ReleasedDesignProblem>, Keys<DesignProblem>>();

type ReleasedDesignResult = Ending &
  (
    | {
        readonly status: "satisfiable" | "optimal";
        readonly design: Design;
        readonly group?: string;
        readonly objective?: number;
      }
    | {
        readonly status: "unsatisfiable" | "unknown";
      }
  );
assignable<DesignResult, ReleasedDesignResult>();
assignable<Keys<ReleasedDesignResult>, Keys<DesignResult>>();
assignable<ReleasedDesignResult["status"], DesignResult["status"]>();

type ReleasedDesignVerdict =
  | {
      readonly valid: true;
    }
  | {
      readonly valid: false;
      readonly fault: string;
    };
assignable<DesignVerdict, ReleasedDesignVerdict>();
assignable<Keys<ReleasedDesignVerdict>, Keys<DesignVerdict>>();

type ReleasedElement = number | string;
assignable<ReleasedElement, Element>();
assignable<Element, ReleasedElement>();

type ReleasedExplainResult =
  | Conflict
  | {
      readonly status: "satisfiable";
      readonly solution: Solution;
      readonly stoppedBy?: undefined;
      readonly stats: Statistics;
    }
  | Unknown;
assignable<ExplainResult, ReleasedExplainResult>();
assignable<Keys<ReleasedExplainResult>, Keys<ExplainResult>>();
assignable<ReleasedExplainResult["status"], ExplainResult["status"]>();

interface ReleasedExpression<Value = unknown> {
  readonly valueType?: Value;
  [Symbol.toPrimitive]: (hint: string) => string;
}
assignable<Expression<number>, ReleasedExpression<number>>();
assignable<Keys<ReleasedExpression<number>>, Keys<Expression<number>>>();
assignable<Expression<string>, ReleasedExpression<string>>();
assignable<Keys<ReleasedExpression<string>>, Keys<Expression<string>>>();
assignable<Expression, ReleasedExpression>();
assignable<Keys<ReleasedExpression>, Keys<Expression>>();

interface ReleasedFanoError extends Error {
  readonly code: FanoErrorCode;
  readonly argument: string;
  readonly name: string;
}
assignable<FanoError, ReleasedFanoError>();
assignable<Keys<ReleasedFanoError>, Keys<FanoError>>();

type ReleasedFanoErrorCode = "invalid-argument" | "too-large" | "released" | "thread-failed" | "internal";
assignable<ReleasedFanoErrorCode, FanoErrorCode>();

interface ReleasedGraph<N extends Element = number> {
  readonly nodes: ReadonlySet<N>;
  readonly arcs: readonly (readonly [N, N])[];
}
assignable<Graph<number>, ReleasedGraph<number>>();
assignable<Keys<ReleasedGraph<number>>, Keys<Graph<number>>>();
assignable<Graph<string>, ReleasedGraph<string>>();
assignable<Keys<ReleasedGraph<string>>, Keys<Graph<string>>>();
assignable<Graph, ReleasedGraph>();
assignable<Keys<ReleasedGraph>, Keys<Graph>>();

interface ReleasedGraphExpression<N extends Element = number> extends Expression<Graph<N>> {
  readonly nodes: SetExpression<N>;
  readonly arcs: ValueSetExpression<readonly [N, N]>;
  hasArc: (from: N, to: N) => Constraint;
  successors: (node: N) => SetExpression<N>;
  predecessors: (node: N) => SetExpression<N>;
  neighbours: (node: N) => SetExpression<N>;
  degree: (node: N) => IntExpression;
  weight: (weigh: (from: N, to: N) => number) => IntExpression;
  isSubgraphOf: (other: GraphExpression<N>) => Constraint;
  equals: (other: GraphExpression<N>) => Constraint;
  reaches: (from: N, to: N) => Constraint;
  isPath: (from: N, to: N) => Constraint;
  isConnected: () => Constraint;
  isAcyclic: () => Constraint;
  isTree: (root?: N) => Constraint;
  embeds: <P extends Element>(
    pattern: GraphExpression<P>,
    map: RelationLike<P, N>,
    options?: { readonly induced?: boolean },
  ) => Constraint;
}
assignable<GraphExpression<number>, ReleasedGraphExpression<number>>();
assignable<Keys<ReleasedGraphExpression<number>>, Keys<GraphExpression<number>>>();
assignable<GraphExpression<string>, ReleasedGraphExpression<string>>();
assignable<Keys<ReleasedGraphExpression<string>>, Keys<GraphExpression<string>>>();
assignable<GraphExpression, ReleasedGraphExpression>();
assignable<Keys<ReleasedGraphExpression>, Keys<GraphExpression>>();

interface ReleasedGraphOptions<N extends Element> {
  readonly arcs: Iterable<Pair<N>>;
  readonly directed: boolean;
  readonly nodes?: Iterable<N>;
}
assignable<ReleasedGraphOptions<number>, GraphOptions<number>>();
assignable<Keys<ReleasedGraphOptions<number>>, Keys<GraphOptions<number>>>();
assignable<ReleasedGraphOptions<string>, GraphOptions<string>>();
assignable<Keys<ReleasedGraphOptions<string>>, Keys<GraphOptions<string>>>();

interface ReleasedGraphVar<N extends Element = number> extends GraphExpression<N>, CompoundVar {
  readonly nodes: SetVar<N>;
}
assignable<GraphVar<number>, ReleasedGraphVar<number>>();
assignable<Keys<ReleasedGraphVar<number>>, Keys<GraphVar<number>>>();
assignable<GraphVar<string>, ReleasedGraphVar<string>>();
assignable<Keys<ReleasedGraphVar<string>>, Keys<GraphVar<string>>>();
assignable<GraphVar, ReleasedGraphVar>();
assignable<Keys<ReleasedGraphVar>, Keys<GraphVar>>();

interface ReleasedGraphVarOptions<N extends Element> extends GraphOptions<N> {
  readonly name?: string;
}
assignable<ReleasedGraphVarOptions<number>, GraphVarOptions<number>>();
assignable<Keys<ReleasedGraphVarOptions<number>>, Keys<GraphVarOptions<number>>>();
assignable<ReleasedGraphVarOptions<string>, GraphVarOptions<string>>();
assignable<Keys<ReleasedGraphVarOptions<string>>, Keys<GraphVarOptions<string>>>();

type ReleasedGround = Element | readonly Ground[] | ReadonlySet<Ground>;
assignable<ReleasedGround, Ground>();
assignable<Ground, ReleasedGround>();

interface ReleasedHierarchy<C extends Element = string> {
  readonly concepts: readonly C[];
  readonly leaves: readonly C[];
}
assignable<Hierarchy<number>, ReleasedHierarchy<number>>();
assignable<Keys<ReleasedHierarchy<number>>, Keys<Hierarchy<number>>>();
assignable<Hierarchy<string>, ReleasedHierarchy<string>>();
assignable<Keys<ReleasedHierarchy<string>>, Keys<Hierarchy<string>>>();
assignable<Hierarchy, ReleasedHierarchy>();
assignable<Keys<ReleasedHierarchy>, Keys<Hierarchy>>();

interface ReleasedIntDomain {
  readonly count: bigint;
  readonly bounds: Bounds<number>;
  values: () => IterableIterator<number>;
  toDot: () => string;
}
assignable<IntDomain, ReleasedIntDomain>();
assignable<Keys<ReleasedIntDomain>, Keys<IntDomain>>();

interface ReleasedIntExpression extends Expression<number> {
  plus: (other: IntLike) => IntExpression;
  minus: (other: IntLike) => IntExpression;
  times: (other: IntLike) => IntExpression;
  div: (divisor: IntLike) => IntExpression;
  mod: (divisor: IntLike) => IntExpression;
  abs: () => IntExpression;
  isIn: (set: SetLike<number>) => Constraint;
  equals: (other: IntLike) => Constraint;
  differsFrom: (other: IntLike) => Constraint;
  atMost: (other: IntLike) => Constraint;
  atLeast: (other: IntLike) => Constraint;
  lessThan: (other: IntLike) => Constraint;
  greaterThan: (other: IntLike) => Constraint;
}
assignable<IntExpression, ReleasedIntExpression>();
assignable<Keys<ReleasedIntExpression>, Keys<IntExpression>>();

type ReleasedIntLike = IntExpression | number;
assignable<ReleasedIntLike, IntLike>();

interface ReleasedIntVar extends IntExpression {
  readonly name: string;
}
assignable<IntVar, ReleasedIntVar>();
assignable<Keys<ReleasedIntVar>, Keys<IntVar>>();

type ReleasedIntVarOptions = {
  readonly name?: string;
} & (
  | {
      readonly min: number;
      readonly max: number;
    }
  | {
      readonly values: Iterable<number>;
    }
);
assignable<ReleasedIntVarOptions, IntVarOptions>();
assignable<Keys<ReleasedIntVarOptions>, Keys<IntVarOptions>>();

type ReleasedLimit = "time" | "nodes" | "memory" | "aborted";
assignable<ReleasedLimit, Limit>();

interface ReleasedLimitOptions {
  readonly timeLimitMs?: number;
  readonly nodeLimit?: number;
  readonly memoryLimitMb?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (stats: Statistics) => void;
}
assignable<ReleasedLimitOptions, LimitOptions>();
assignable<Keys<ReleasedLimitOptions>, Keys<LimitOptions>>();

interface ReleasedMapExpression<A extends Element = number, B extends Element = number>
  extends RelationExpression<A, B, ReadonlyMap<A, B>> {
  get: (this: MapExpression<A, number>, a: A) => IntExpression;
}
assignable<MapExpression<number, number>, ReleasedMapExpression<number, number>>();
assignable<Keys<ReleasedMapExpression<number, number>>, Keys<MapExpression<number, number>>>();
assignable<MapExpression<string, string>, ReleasedMapExpression<string, string>>();
assignable<Keys<ReleasedMapExpression<string, string>>, Keys<MapExpression<string, string>>>();
assignable<MapExpression, ReleasedMapExpression>();
assignable<Keys<ReleasedMapExpression>, Keys<MapExpression>>();

type ReleasedMember =
  | Element
  | IntExpression
  | SetExpression<Element>
  | ValueExpression
  | ValueSetExpression
  | readonly Member[]
  | ReadonlySet<Member>;
assignable<ReleasedMember, Member>();

interface ReleasedModel {
  setVar: <E extends Element = number>(options: SetVarOptions<E>) => SetVar<Widened<E>>;
  setVars: <E extends Element = number>(count: number, options: SetVarOptions<E>) => SetVar<Widened<E>>[];
  intVar: (options: IntVarOptions) => IntVar;
  intVars: (count: number, options: IntVarOptions) => IntVar[];
  boolVar: (options?: BoolVarOptions) => BoolVar;
  boolVars: (count: number, options?: BoolVarOptions) => BoolVar[];
  multisetVar: <E extends Element = number>(options: MultisetVarOptions<E>) => MultisetVar<Widened<E>>;
  multisetVars: <E extends Element = number>(
    count: number,
    options: MultisetVarOptions<E>,
  ) => MultisetVar<Widened<E>>[];
  minimize: (objective: IntLike) => void;
  maximize: (objective: IntLike) => void;
  add: (...constraints: (Constraint | Iterable<Constraint>)[]) => void;
}
assignable<Model, ReleasedModel>();
assignable<Keys<ReleasedModel>, Keys<Model>>();

interface ReleasedMultisetExpression<E extends Element = number> extends Expression<ReadonlyMap<E, number>> {
  readonly size: IntExpression;
  readonly support: SetExpression<E>;
  count: (element: E) => IntExpression;
  weight: (weights: Weights<E>) => IntExpression;
  union: <F extends Kind<E>>(other: MultisetLike<F>) => MultisetExpression<E | F>;
  plus: <F extends Kind<E>>(other: MultisetLike<F>) => MultisetExpression<E | F>;
  intersection: (other: MultisetLike<Kind<E>>) => MultisetExpression<E>;
  difference: (other: MultisetLike<Kind<E>>) => MultisetExpression<E>;
  has: (element: E) => Constraint;
  isSubsetOf: (other: MultisetLike<Kind<E>>) => Constraint;
  isSupersetOf: (other: MultisetLike<Kind<E>>) => Constraint;
  equals: (other: MultisetLike<Kind<E>>) => Constraint;
  differsFrom: (other: MultisetLike<Kind<E>>) => Constraint;
  precedes: (other: MultisetLike<Kind<E>>, options?: Pick<OrderOptions, "orEqual">) => Constraint;
}
assignable<MultisetExpression<number>, ReleasedMultisetExpression<number>>();
assignable<Keys<ReleasedMultisetExpression<number>>, Keys<MultisetExpression<number>>>();
assignable<MultisetExpression<string>, ReleasedMultisetExpression<string>>();
assignable<Keys<ReleasedMultisetExpression<string>>, Keys<MultisetExpression<string>>>();
assignable<MultisetExpression, ReleasedMultisetExpression>();
assignable<Keys<ReleasedMultisetExpression>, Keys<MultisetExpression>>();

type ReleasedMultisetLike<E extends Element = number> = MultisetExpression<E> | MultisetConstant<E>;
assignable<ReleasedMultisetLike<number>, MultisetLike<number>>();
assignable<ReleasedMultisetLike<string>, MultisetLike<string>>();
assignable<ReleasedMultisetLike, MultisetLike>();

interface ReleasedMultisetVar<E extends Element = number> extends MultisetExpression<E> {
  readonly name: string;
}
assignable<MultisetVar<number>, ReleasedMultisetVar<number>>();
assignable<Keys<ReleasedMultisetVar<number>>, Keys<MultisetVar<number>>>();
assignable<MultisetVar<string>, ReleasedMultisetVar<string>>();
assignable<Keys<ReleasedMultisetVar<string>>, Keys<MultisetVar<string>>>();
assignable<MultisetVar, ReleasedMultisetVar>();
assignable<Keys<ReleasedMultisetVar>, Keys<MultisetVar>>();

interface ReleasedMultisetVarOptions<E extends Element = number> {
  readonly subsetOf: MultisetConstant<E>;
  readonly maxCount?: number;
  readonly supersetOf?: MultisetConstant<E>;
  readonly size?: Amount;
  readonly name?: string;
}
assignable<ReleasedMultisetVarOptions<number>, MultisetVarOptions<number>>();
assignable<Keys<ReleasedMultisetVarOptions<number>>, Keys<MultisetVarOptions<number>>>();
assignable<ReleasedMultisetVarOptions<string>, MultisetVarOptions<string>>();
assignable<Keys<ReleasedMultisetVarOptions<string>>, Keys<MultisetVarOptions<string>>>();
assignable<ReleasedMultisetVarOptions, MultisetVarOptions>();
assignable<Keys<ReleasedMultisetVarOptions>, Keys<MultisetVarOptions>>();

interface ReleasedOrderOptions {
  readonly order?: SetOrder;
  readonly orEqual?: boolean;
}
assignable<ReleasedOrderOptions, OrderOptions>();
assignable<Keys<ReleasedOrderOptions>, Keys<OrderOptions>>();

interface ReleasedPackingOptions {
  readonly sizes?: Amount | readonly Amount[];
}
assignable<ReleasedPackingOptions, PackingOptions>();
assignable<Keys<ReleasedPackingOptions>, Keys<PackingOptions>>();

interface ReleasedParallelSolutions extends AsyncIterable<Solution> {
  readonly result: CountResult | undefined;
}
assignable<ParallelSolutions, ReleasedParallelSolutions>();
assignable<Keys<ReleasedParallelSolutions>, Keys<ParallelSolutions>>();

type ReleasedPropagateOptions = Omit<SearchOptions, "branching" | "seed">;
assignable<ReleasedPropagateOptions, PropagateOptions>();
assignable<Keys<ReleasedPropagateOptions>, Keys<PropagateOptions>>();

type ReleasedPropagateResult = Consistent | Unsatisfiable | Unknown;
assignable<PropagateResult, ReleasedPropagateResult>();
assignable<Keys<ReleasedPropagateResult>, Keys<PropagateResult>>();
assignable<ReleasedPropagateResult["status"], PropagateResult["status"]>();

interface ReleasedRelationExpression<
  A extends Element = number,
  B extends Element = number,
  Value = ReadonlyMap<A, ReadonlySet<B>>,
> extends Expression<Value> {
  readonly size: IntExpression;
  readonly domain: SetExpression<A>;
  readonly range: SetExpression<B>;
  has: (a: A, b: B) => Constraint;
  successors: (a: A) => SetExpression<B>;
  predecessors: (b: B) => SetExpression<A>;
  image: (set: SetLike<A>) => SetExpression<B>;
  inverse: () => RelationExpression<B, A>;
  compose: <C extends Element>(other: RelationLike<B, C>) => RelationExpression<A, C>;
  weight: (weigh: (a: A, b: B) => number) => IntExpression;
  isSubsetOf: (other: RelationLike<A, B>) => Constraint;
  equals: (other: RelationLike<A, B>) => Constraint;
  isFunction: () => Constraint;
  isInjection: () => Constraint;
  isSurjection: () => Constraint;
  isBijection: () => Constraint;
}
assignable<RelationExpression<number, number>, ReleasedRelationExpression<number, number>>();
assignable<Keys<ReleasedRelationExpression<number, number>>, Keys<RelationExpression<number, number>>>();
assignable<RelationExpression<string, string>, ReleasedRelationExpression<string, string>>();
assignable<Keys<ReleasedRelationExpression<string, string>>, Keys<RelationExpression<string, string>>>();
assignable<RelationExpression, ReleasedRelationExpression>();
assignable<Keys<ReleasedRelationExpression>, Keys<RelationExpression>>();

type ReleasedRelationLike<A extends Element, B extends Element> =
  RelationExpression<A, B, unknown> | Iterable<Pair<A, B> | readonly [A, ReadonlySet<B>]>;
assignable<ReleasedRelationLike<number, number>, RelationLike<number, number>>();
assignable<ReleasedRelationLike<string, string>, RelationLike<string, string>>();

interface ReleasedRelationVarOptions<A extends Element, B extends Element> {
  readonly from: Side<A>;
  readonly to: Side<B>;
  readonly name?: string;
}
assignable<ReleasedRelationVarOptions<number, number>, RelationVarOptions<number, number>>();
assignable<Keys<ReleasedRelationVarOptions<number, number>>, Keys<RelationVarOptions<number, number>>>();
assignable<ReleasedRelationVarOptions<string, string>, RelationVarOptions<string, string>>();
assignable<Keys<ReleasedRelationVarOptions<string, string>>, Keys<RelationVarOptions<string, string>>>();

interface ReleasedReport {
  readonly studies: readonly Study[];
  toHtml: () => Promise<string>;
  toCsv: () => string;
  toLatex: () => string;
}
assignable<Report, ReleasedReport>();
assignable<Keys<ReleasedReport>, Keys<Report>>();

interface ReleasedSampleOptions extends Omit<SearchOptions, "branching"> {
  readonly count?: number;
}
assignable<ReleasedSampleOptions, SampleOptions>();
assignable<Keys<ReleasedSampleOptions>, Keys<SampleOptions>>();

type ReleasedSampleResult = {
  readonly solutions: readonly Solution[];
} & (
  | {
      readonly status: "satisfiable";
      readonly stoppedBy?: undefined;
      readonly stats: Statistics;
    }
  | Unsatisfiable
  | {
      readonly status: "unknown";
      readonly stoppedBy: Limit | "size";
      readonly stats: Statistics;
    }
);
assignable<SampleResult, ReleasedSampleResult>();
assignable<Keys<ReleasedSampleResult>, Keys<SampleResult>>();
assignable<ReleasedSampleResult["status"], SampleResult["status"]>();

interface ReleasedSearchOptions extends LimitOptions {
  readonly consistency?: Consistency;
  readonly branching?: Branching;
  readonly seed?: number;
  readonly assuming?: Constraint | Iterable<Constraint>;
}
assignable<ReleasedSearchOptions, SearchOptions>();
assignable<Keys<ReleasedSearchOptions>, Keys<SearchOptions>>();

interface ReleasedSearchState {
  isFixed: (variable: AnyVar) => boolean;
  included: <E extends Element>(variable: SetVar<E>) => E[];
  undecided: <E extends Element>(variable: SetVar<E>) => E[];
  min: (variable: IntVar | BoolVar) => number;
  max: (variable: IntVar | BoolVar) => number;
}
assignable<SearchState, ReleasedSearchState>();
assignable<Keys<ReleasedSearchState>, Keys<SearchState>>();

interface ReleasedSetDomain<E extends Element = number> {
  readonly count: bigint;
  readonly subsetBounds: Bounds<ReadonlySet<E>>;
  readonly sizeBounds: Bounds<number>;
  readonly lexBounds: Bounds<ReadonlySet<E>>;
  readonly lengthLexBounds: Bounds<ReadonlySet<E>>;
  values: () => IterableIterator<ReadonlySet<E>>;
  toDot: () => string;
}
assignable<SetDomain<number>, ReleasedSetDomain<number>>();
assignable<Keys<ReleasedSetDomain<number>>, Keys<SetDomain<number>>>();
assignable<SetDomain<string>, ReleasedSetDomain<string>>();
assignable<Keys<ReleasedSetDomain<string>>, Keys<SetDomain<string>>>();
assignable<SetDomain, ReleasedSetDomain>();
assignable<Keys<ReleasedSetDomain>, Keys<SetDomain>>();

interface ReleasedSetExpression<E extends Element = number> extends Expression<ReadonlySet<E>> {
  readonly size: IntExpression;
  union: <F extends Kind<E> = E & Kind<E>>(...others: SetLike<F>[]) => SetExpression<E | F>;
  with: <F extends Kind<E> = E & Kind<E>>(
    element: F | (E extends number ? IntExpression : never),
  ) => SetExpression<E | F>;
  intersection: (...others: SetLike<Kind<E>>[]) => SetExpression<E>;
  difference: (other: SetLike<Kind<E>>) => SetExpression<E>;
  symmetricDifference: <F extends Kind<E>>(other: SetLike<F>) => SetExpression<E | F>;
  complement: <F extends Kind<E> = E & Kind<E>>(universe?: SetLike<F>) => SetExpression<E | F>;
  weight: (weights: Weights<E>) => IntExpression;
  min: (this: SetExpression<number>) => IntExpression;
  max: (this: SetExpression<number>) => IntExpression;
  has: (element: E | (E extends number ? IntExpression : never)) => Constraint;
  isSubsetOf: (other: SetLike<Kind<E>>) => Constraint;
  isSupersetOf: (other: SetLike<Kind<E>>) => Constraint;
  isDisjointFrom: (other: SetLike<Kind<E>>) => Constraint;
  equals: (other: SetLike<Kind<E>>) => Constraint;
  differsFrom: (other: SetLike<Kind<E>>) => Constraint;
  precedes: (other: SetLike<Kind<E>>, options?: OrderOptions) => Constraint;
}
assignable<SetExpression<number>, ReleasedSetExpression<number>>();
assignable<Keys<ReleasedSetExpression<number>>, Keys<SetExpression<number>>>();
assignable<SetExpression<string>, ReleasedSetExpression<string>>();
assignable<Keys<ReleasedSetExpression<string>>, Keys<SetExpression<string>>>();
assignable<SetExpression, ReleasedSetExpression>();
assignable<Keys<ReleasedSetExpression>, Keys<SetExpression>>();

type ReleasedSetLike<E extends Element = number> = SetExpression<E> | (Iterable<E> & object);
assignable<ReleasedSetLike<number>, SetLike<number>>();
assignable<ReleasedSetLike<string>, SetLike<string>>();
assignable<ReleasedSetLike, SetLike>();

type ReleasedSetOrder = "colex" | "sorted" | "length-lex";
assignable<ReleasedSetOrder, SetOrder>();

interface ReleasedSetVar<E extends Element = number> extends SetExpression<E> {
  readonly name: string;
  readonly universe: readonly E[];
}
assignable<SetVar<number>, ReleasedSetVar<number>>();
assignable<Keys<ReleasedSetVar<number>>, Keys<SetVar<number>>>();
assignable<SetVar<string>, ReleasedSetVar<string>>();
assignable<Keys<ReleasedSetVar<string>>, Keys<SetVar<string>>>();
assignable<SetVar, ReleasedSetVar>();
assignable<Keys<ReleasedSetVar>, Keys<SetVar>>();

type ReleasedSetVarOptions<E extends Element = number> = {
  readonly subsetOf?: Iterable<E>;
  readonly supersetOf?: Iterable<E>;
  readonly oneOf?: Iterable<Iterable<E>>;
  readonly size?: Amount;
  readonly name?: string;
} & (
  | {
      readonly subsetOf: unknown;
    }
  | {
      readonly oneOf: unknown;
    }
);
assignable<ReleasedSetVarOptions<number>, SetVarOptions<number>>();
assignable<Keys<ReleasedSetVarOptions<number>>, Keys<SetVarOptions<number>>>();
assignable<ReleasedSetVarOptions<string>, SetVarOptions<string>>();
assignable<Keys<ReleasedSetVarOptions<string>>, Keys<SetVarOptions<string>>>();
assignable<ReleasedSetVarOptions, SetVarOptions>();
assignable<Keys<ReleasedSetVarOptions>, Keys<SetVarOptions>>();

interface ReleasedSolution {
  readonly objective: number | undefined;
  value: <const T extends Evaluable>(expression: T) => ValueOf<T>;
}
assignable<Solution, ReleasedSolution>();
assignable<Keys<ReleasedSolution>, Keys<Solution>>();

interface ReleasedSolutions extends Iterable<Solution>, AsyncIterable<Solution> {
  readonly result: CountResult | undefined;
}
assignable<Solutions, ReleasedSolutions>();
assignable<Keys<ReleasedSolutions>, Keys<Solutions>>();

interface ReleasedSolveOptions extends SearchOptions {
  readonly onSolution?: (solution: Solution) => void;
}
assignable<ReleasedSolveOptions, SolveOptions>();
assignable<Keys<ReleasedSolveOptions>, Keys<SolveOptions>>();

type ReleasedSolveResult = Satisfiable | Optimal | Unsatisfiable | Unknown;
assignable<SolveResult, ReleasedSolveResult>();
assignable<Keys<ReleasedSolveResult>, Keys<SolveResult>>();
assignable<ReleasedSolveResult["status"], SolveResult["status"]>();

interface ReleasedStatistics {
  readonly nodes: number;
  readonly failures: number;
  readonly propagations: number;
  readonly solutions: number;
  readonly peakBddNodes: number;
  readonly timeMs: number;
  readonly split: readonly string[];
  readonly engine: string;
}
assignable<Statistics, ReleasedStatistics>();
assignable<Keys<ReleasedStatistics>, Keys<Statistics>>();

interface ReleasedStringExpression extends Expression<string> {
  readonly length: IntExpression;
  concat: (...others: StringLike[]) => StringExpression;
  substring: (start: IntLike, end?: IntLike) => StringExpression;
  at: (position: IntLike) => StringExpression;
  matches: (pattern: string | RegExp | Automaton<string>) => Constraint;
  includes: (other: StringLike) => Constraint;
  equals: (other: StringLike) => Constraint;
  differsFrom: (other: StringLike) => Constraint;
}
assignable<StringExpression, ReleasedStringExpression>();
assignable<Keys<ReleasedStringExpression>, Keys<StringExpression>>();

type ReleasedStringLike = StringExpression | string;
assignable<ReleasedStringLike, StringLike>();

interface ReleasedStringVarOptions {
  readonly alphabet: string | Iterable<string>;
  readonly length: Amount;
  readonly name?: string;
}
assignable<ReleasedStringVarOptions, StringVarOptions>();
assignable<Keys<ReleasedStringVarOptions>, Keys<StringVarOptions>>();

interface ReleasedStudy {
  readonly title: string;
  readonly runs: readonly ComparisonRun[];
}
assignable<Study, ReleasedStudy>();
assignable<Keys<ReleasedStudy>, Keys<Study>>();

interface ReleasedThreadOptions {
  readonly threads?: number;
}
assignable<ReleasedThreadOptions, ThreadOptions>();
assignable<Keys<ReleasedThreadOptions>, Keys<ThreadOptions>>();

interface ReleasedValueExpression<T extends Ground = Ground> extends Expression<T> {
  equals: (other: T | ValueExpression) => Constraint;
  differsFrom: (other: T | ValueExpression) => Constraint;
  isIn: (values: Iterable<T>) => Constraint;
  weight: (weigh: (value: T) => number) => IntExpression;
}
assignable<ValueExpression<number>, ReleasedValueExpression<number>>();
assignable<Keys<ReleasedValueExpression<number>>, Keys<ValueExpression<number>>>();
assignable<ValueExpression<string>, ReleasedValueExpression<string>>();
assignable<Keys<ReleasedValueExpression<string>>, Keys<ValueExpression<string>>>();
assignable<ValueExpression, ReleasedValueExpression>();
assignable<Keys<ReleasedValueExpression>, Keys<ValueExpression>>();

type ReleasedValueOf<T> =
  T extends Expression<infer V>
    ? V
    : {
        -readonly [K in keyof T]: ValueOf<T[K]>;
      };
assignable<
  ValueOf<{ sets: readonly SetVar[]; size: IntVar }>,
  ReleasedValueOf<{ sets: readonly SetVar[]; size: IntVar }>
>();
assignable<
  Keys<ReleasedValueOf<{ sets: readonly SetVar[]; size: IntVar }>>,
  Keys<ValueOf<{ sets: readonly SetVar[]; size: IntVar }>>
>();

interface ReleasedValueSetExpression<T extends Ground = Ground> extends Expression<ReadonlySet<T>> {
  readonly size: IntExpression;
  with: <M extends Member>(member: M) => ValueSetExpression<T | GroundOf<M>>;
  union: (other: ValueSetLike) => ValueSetExpression;
  intersection: (other: ValueSetLike) => ValueSetExpression<T>;
  difference: (other: ValueSetLike) => ValueSetExpression<T>;
  filter: (test: (value: T) => boolean) => ValueSetExpression<T>;
  weight: (weigh: (value: T) => number) => IntExpression;
  has: (member: Member) => Constraint;
  isSubsetOf: (other: ValueSetLike) => Constraint;
  isSupersetOf: (other: ValueSetLike) => Constraint;
  isDisjointFrom: (other: ValueSetLike) => Constraint;
  equals: (other: ValueSetLike) => Constraint;
  differsFrom: (other: ValueSetLike) => Constraint;
}
assignable<ValueSetExpression<number>, ReleasedValueSetExpression<number>>();
assignable<Keys<ReleasedValueSetExpression<number>>, Keys<ValueSetExpression<number>>>();
assignable<ValueSetExpression<string>, ReleasedValueSetExpression<string>>();
assignable<Keys<ReleasedValueSetExpression<string>>, Keys<ValueSetExpression<string>>>();
assignable<ValueSetExpression, ReleasedValueSetExpression>();
assignable<Keys<ReleasedValueSetExpression>, Keys<ValueSetExpression>>();

type ReleasedValueSetLike = ValueSetExpression | SetExpression<Element> | (Iterable<Member> & object);
assignable<ReleasedValueSetLike, ValueSetLike>();

interface ReleasedValueSetVarOptions<T extends Ground> {
  readonly subsetOf: Iterable<T>;
  readonly supersetOf?: Iterable<T>;
  readonly size?: Amount;
  readonly name?: string;
}
assignable<ReleasedValueSetVarOptions<number>, ValueSetVarOptions<number>>();
assignable<Keys<ReleasedValueSetVarOptions<number>>, Keys<ValueSetVarOptions<number>>>();
assignable<ReleasedValueSetVarOptions<string>, ValueSetVarOptions<string>>();
assignable<Keys<ReleasedValueSetVarOptions<string>>, Keys<ValueSetVarOptions<string>>>();

interface ReleasedValueVarOptions<T extends Ground> {
  readonly oneOf: Iterable<T>;
  readonly name?: string;
}
assignable<ReleasedValueVarOptions<number>, ValueVarOptions<number>>();
assignable<Keys<ReleasedValueVarOptions<number>>, Keys<ValueVarOptions<number>>>();
assignable<ReleasedValueVarOptions<string>, ValueVarOptions<string>>();
assignable<Keys<ReleasedValueVarOptions<string>>, Keys<ValueVarOptions<string>>>();

type ReleasedWeights<E extends Element = number> =
  | {
      weigh(element: E): number;
    }["weigh"]
  | ReadonlyMap<Element, number>
  | readonly number[]
  | Readonly<Record<string, number>>;
assignable<ReleasedWeights<number>, Weights<number>>();
assignable<ReleasedWeights<string>, Weights<string>>();
assignable<ReleasedWeights, Weights>();

// Functions and constructors.

BddManager satisfies new (
  variableCount: number,
  options?: BddManagerOptions,
) => BddManager;
FanoError satisfies new (
  code: FanoErrorCode,
  argument: string,
  problem: string,
) => FanoError;
Model satisfies new () => Model;
allDifferent satisfies <E extends Element>(items: Iterable<IntLike> | Iterable<SetLike<E>>) => Constraint;
allDisjoint satisfies <E extends Element>(sets: Iterable<SetLike<E>>, options?: PackingOptions) => Constraint;
allIntersect satisfies <E extends Element>(sets: Iterable<SetLike<E>>, size: Amount) => Constraint;
and satisfies (...parts: (ConstraintLike | Iterable<ConstraintLike>)[]) => Constraint;
atMostOneInCommon satisfies <E extends Element>(sets: Iterable<SetLike<E>>) => Constraint;
backbone satisfies (model: Model, options?: BackboneOptions) => BackboneResult;
backboneAsync satisfies (model: Model, options?: BackboneOptions) => Promise<BackboneResult>;
bibd satisfies (v: number, k: number, lambda: number) => DesignProblem;
channel satisfies (
  first: Iterable<IntLike> | Iterable<SetLike>,
  second: Iterable<IntLike> | Iterable<SetLike>,
) => Constraint;
code satisfies (n: number, d: number, w: number, words?: number) => DesignProblem;
compare satisfies (model: Model, options?: CompareOptions) => Comparison;
compareAsync satisfies (model: Model, options?: CompareOptions) => Promise<Comparison>;
compareReport satisfies (models: Models, options?: CompareOptions) => Promise<Report>;
conceptVar satisfies <C extends Element>(
  model: Model,
  options: ConceptVarOptions<C>,
) => ConceptExpression<C> & CompoundVar;
count satisfies (model: Model, options?: CountOptions) => CountResult;
countAsync satisfies (model: Model, options?: CountOptions) => Promise<CountResult>;
countDesigns satisfies (problem: DesignProblem, options?: CountDesignsOptions) => CountDesignsResult;
countDesignsAsync satisfies (
  problem: DesignProblem,
  options?: CountDesignsOptions,
) => Promise<CountDesignsResult>;
countDesignsParallel satisfies (
  problem: DesignProblem,
  options?: CountDesignsOptions & ThreadOptions,
) => Promise<CountDesignsResult>;
countParallel satisfies (model: Model, options?: CountOptions & ThreadOptions) => Promise<CountResult>;
cover satisfies <E extends Element>(sets: Iterable<SetLike<E>>, whole: SetLike<E>) => Constraint;
covering satisfies (v: number, k: number, t: number, blocks?: number) => DesignProblem;
element satisfies (entries: Iterable<IntLike>, index: IntLike) => IntExpression;
element satisfies <E extends Element>(entries: Iterable<SetLike<E>>, index: IntLike) => SetExpression<E>;
elementByElement satisfies (options?: BrancherOptions) => Brancher;
explain satisfies (model: Model, options?: SearchOptions) => ExplainResult;
explainAsync satisfies (model: Model, options?: SearchOptions) => Promise<ExplainResult>;
findDesign satisfies (problem: DesignProblem, options?: DesignOptions) => DesignResult;
findDesignAsync satisfies (problem: DesignProblem, options?: DesignOptions) => Promise<DesignResult>;
findDesignParallel satisfies (
  problem: DesignProblem,
  options?: DesignOptions & ThreadOptions,
) => Promise<DesignResult>;
golfers satisfies (groups: number, size: number, weeks: number) => DesignProblem;
graphOf satisfies <N extends Element>(options: GraphOptions<N>) => GraphExpression<Widened<N>>;
graphVar satisfies <N extends Element>(model: Model, options: GraphVarOptions<N>) => GraphVar<Widened<N>>;
hierarchy satisfies <C extends Element = string>(
  parents: Parents<C>,
) => Hierarchy<C extends string ? string : number>;
ifThenElse satisfies (condition: ConstraintLike, whenTrue: IntLike, whenFalse: IntLike) => IntExpression;
ifThenElse satisfies (
  condition: ConstraintLike,
  whenTrue: ConstraintLike,
  whenFalse: ConstraintLike,
) => Constraint;
ifThenElse satisfies <E extends Element>(
  condition: ConstraintLike,
  whenTrue: SetLike<E>,
  whenFalse: SetLike<E>,
) => SetExpression<E>;
iff satisfies (a: ConstraintLike, b: ConstraintLike) => Constraint;
implies satisfies (condition: ConstraintLike, consequence: ConstraintLike) => Constraint;
kirkman satisfies (v?: number) => DesignProblem;
mapVar satisfies <A extends Element, B extends Element>(
  model: Model,
  options: RelationVarOptions<A, B>,
) => MapExpression<Widened<A>, Widened<B>> & CompoundVar;
max satisfies (terms: Iterable<IntLike>) => IntExpression;
min satisfies (terms: Iterable<IntLike>) => IntExpression;
not satisfies (constraint: ConstraintLike) => Constraint;
occurrences satisfies (items: Iterable<IntLike>, value: IntLike) => IntExpression;
occurrences satisfies <E extends Element>(
  items: Iterable<SetLike<E>>,
  value: NoInfer<E> | IntExpression | SetLike<E>,
) => IntExpression;
or satisfies (...parts: (ConstraintLike | Iterable<ConstraintLike>)[]) => Constraint;
ordered satisfies <E extends Element>(
  items: Iterable<IntLike> | Iterable<SetLike<E>>,
  options?: OrderOptions,
) => Constraint;
pairs satisfies <T>(items: Iterable<T>) => [T, T][];
pairwise satisfies <E extends Element>(
  sets: Iterable<SetExpression<E>>,
  relation: (a: SetExpression<E>, b: SetExpression<E>) => Constraint,
) => Constraint[];
partition satisfies <E extends Element>(
  parts: Iterable<SetLike<E>>,
  whole: SetLike<E>,
  options?: PackingOptions,
) => Constraint;
propagate satisfies (model: Model, options?: PropagateOptions) => PropagateResult;
propagateAsync satisfies (model: Model, options?: PropagateOptions) => Promise<PropagateResult>;
randomOrder satisfies (options?: Pick<BrancherOptions, "variables">) => Brancher;
range satisfies (first: number, last: number) => number[];
regular satisfies (integers: Iterable<IntLike>, automaton: Automaton) => Constraint;
relationVar satisfies <A extends Element, B extends Element>(
  model: Model,
  options: RelationVarOptions<A, B>,
) => RelationExpression<Widened<A>, Widened<B>> & CompoundVar;
sample satisfies (model: Model, options?: SampleOptions) => SampleResult;
sampleAsync satisfies (model: Model, options?: SampleOptions) => Promise<SampleResult>;
setBySet satisfies (options?: BrancherOptions) => Brancher;
setOf satisfies <M extends Member[]>(...members: M) => ValueSetExpression<GroundOf<M[number]>>;
setWhere satisfies <E extends Element>(
  elements: Iterable<E>,
  condition: (element: E) => ConstraintLike,
) => SetExpression<E>;
smallestDomainFirst satisfies (options?: BrancherOptions) => Brancher;
solutions satisfies (model: Model, options?: CountOptions) => Solutions;
solutionsParallel satisfies (model: Model, options?: CountOptions & ThreadOptions) => ParallelSolutions;
solve satisfies (model: Model, options?: SolveOptions) => SolveResult;
solveAsync satisfies (model: Model, options?: SolveOptions) => Promise<SolveResult>;
solveParallel satisfies (model: Model, options?: SolveOptions & ThreadOptions) => Promise<SolveResult>;
steiner satisfies (t: number, k: number, n: number) => DesignProblem;
stringOf satisfies (...parts: StringLike[]) => StringExpression;
stringVar satisfies (model: Model, options: StringVarOptions) => StringExpression & CompoundVar;
sum satisfies (terms: Iterable<IntLike | Constraint>, coefficients?: Iterable<number>) => IntExpression;
table satisfies (integers: Iterable<IntLike>, rows: Iterable<Iterable<number>>) => Constraint;
unionOf satisfies <E extends Element>(sets: Iterable<SetLike<E>>) => SetExpression<E>;
valuePrecedence satisfies <E extends Element>(
  items: Iterable<IntLike> | Iterable<SetLike<E>>,
  values: Iterable<E>,
) => Constraint;
valueSetVar satisfies <T extends Ground>(
  model: Model,
  options: ValueSetVarOptions<T>,
) => ValueSetExpression<GroundOf<T>> & CompoundVar;
valueVar satisfies <T extends Ground>(
  model: Model,
  options: ValueVarOptions<T>,
) => ValueExpression<GroundOf<T>> & CompoundVar;
valuesOf satisfies (integers: Iterable<IntLike>) => SetExpression<number>;
verifyDesign satisfies (problem: DesignProblem, design: Design) => DesignVerdict;
BddFanoError satisfies typeof FanoError;
assignable<FanoErrorCode, BddFanoErrorCode>();
