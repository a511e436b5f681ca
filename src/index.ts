export { FanoError, type FanoErrorCode } from "./common/errors.js";
export type { Limit } from "./common/meter.js";
export { and, type Constraint, type ConstraintLike, iff, implies, not, or } from "./model/constraint.js";
export type {
  Amount,
  BoolVarOptions,
  IntVarOptions,
  MultisetVarOptions,
  SetVarOptions,
} from "./model/declarations.js";
export type { Element } from "./model/elements.js";
export type { Expression } from "./model/expression.js";
export { element, ifThenElse, max, min, setWhere, sum, unionOf, valuesOf } from "./model/functions.js";
export {
  allDifferent,
  allDisjoint,
  allIntersect,
  atMostOneInCommon,
  channel,
  cover,
  occurrences,
  ordered,
  type PackingOptions,
  partition,
  table,
  valuePrecedence,
} from "./model/globals.js";
export { pairs, range } from "./model/helpers.js";
export type { IntExpression, IntLike } from "./model/int-expression.js";
export { lint, type Slip } from "./model/lint/lint.js";
export { Model } from "./model/model.js";
export type { MultisetExpression, MultisetLike } from "./model/multiset-expression.js";
export type { SetOrder } from "./model/orders.js";
export { pairwise } from "./model/pairwise.js";
export type { OrderOptions, SetExpression, SetLike } from "./model/set-expression.js";
export type { AnyVar, BoolVar, CompoundVar, IntVar, MultisetVar, SetVar } from "./model/variables.js";
export type { Weights } from "./model/weights.js";
export { type BackboneOptions, type BackboneResult, backbone, backboneAsync } from "./search/backbone.js";
export {
  type Brancher,
  type BrancherOptions,
  type Branching,
  elementByElement,
  randomOrder,
  setBySet,
  smallestDomainFirst,
} from "./search/branchers.js";
export { type Comparison, type ComparisonRun, compare, compareAsync } from "./search/compare.js";
export type { CompareOptions } from "./search/contest.js";
export { type CountOptions, count, countAsync } from "./search/count.js";
export type { CustomBrancher, Decision, SearchState } from "./search/custom-brancher.js";
export { type ExplainResult, explain, explainAsync } from "./search/explain.js";
export type { Consistency, LimitOptions, SearchOptions } from "./search/options.js";
export {
  type PropagateOptions,
  type PropagateResult,
  propagate,
  propagateAsync,
} from "./search/propagate.js";
export type { CountResult, SolveResult } from "./search/results.js";
export type { Bounds, IntDomain, SetDomain } from "./search/root-domains.js";
export type { Statistics } from "./search/run.js";
export { type SampleOptions, type SampleResult, sample, sampleAsync } from "./search/sample.js";
export type { Solution, ValueOf } from "./search/solution.js";
export { type Solutions, solutions } from "./search/solutions.js";
export { type SolveOptions, solve, solveAsync } from "./search/solve.js";
export { type Automaton, regular } from "./structures/automaton.js";
export { type ConceptExpression, type ConceptVarOptions, conceptVar } from "./structures/concept.js";
export type { Graph, GraphExpression } from "./structures/graph.js";
export { type GraphVar, type GraphVarOptions, graphOf, graphVar } from "./structures/graph-var.js";
export type { Ground } from "./structures/ground.js";
export { type Hierarchy, hierarchy } from "./structures/hierarchy.js";
export type { GraphOptions } from "./structures/host-graph.js";
export type { MapExpression, RelationExpression, RelationLike } from "./structures/relation.js";
export { mapVar, type RelationVarOptions, relationVar } from "./structures/relation-var.js";
export {
  type StringExpression,
  type StringLike,
  type StringVarOptions,
  stringOf,
  stringVar,
} from "./structures/string.js";
export { type ValueExpression, type ValueVarOptions, valueVar } from "./structures/value.js";
export {
  type Member,
  setOf,
  type ValueSetExpression,
  type ValueSetLike,
  type ValueSetVarOptions,
  valueSetVar,
} from "./structures/value-set.js";
