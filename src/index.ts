export { FanoError, type FanoErrorCode } from "./common/errors.js";
export type { Limit } from "./common/meter.js";
export type {
  Amount,
  BoolVarOptions,
  IntVarOptions,
  MultisetVarOptions,
  SetVarOptions,
} from "./model/declarations.js";
export type { Expression } from "./model/expressions/expression.js";
export type { MultisetExpression, MultisetLike } from "./model/expressions/multiset-expression.js";
export type {
  IntExpression,
  IntLike,
  OrderOptions,
  SetExpression,
  SetLike,
} from "./model/expressions/plain-expressions.js";
export {
  and,
  type Constraint,
  type ConstraintLike,
  iff,
  implies,
  not,
  or,
} from "./model/expressions/plain-expressions.js";
export type { Weights } from "./model/expressions/weights.js";
export {
  element,
  ifThenElse,
  max,
  min,
  setWhere,
  sum,
  timesTogether,
  together,
  unionOf,
  valuesOf,
} from "./model/functions.js";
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
export { lint, type Slip } from "./model/lint/lint.js";
export { Model } from "./model/model.js";
export type { ObjectiveOptions, PreferOptions } from "./model/objectives.js";
export { pairwise } from "./model/pairwise.js";
export type { Element } from "./model/terms/elements.js";
export type { SetOrder } from "./model/terms/set-orders.js";
export type { AnyVar, BoolVar, CompoundVar, IntVar, MultisetVar, SetVar } from "./model/variables.js";
export {
  type Brancher,
  type BrancherOptions,
  type Branching,
  elementByElement,
  randomOrder,
  setBySet,
  smallestDomainFirst,
} from "./search/branching/branchers.js";
export type { CustomBrancher, Decision, SearchState } from "./search/branching/custom-brancher.js";
export type { CompiledModel } from "./search/compiling/compiled-model.js";
export {
  type BackboneOptions,
  type BackboneResult,
  backbone,
  backboneAsync,
} from "./search/questions/backbone.js";
export { type Comparison, type ComparisonRun, compare, compareAsync } from "./search/questions/compare.js";
export type { CompareOptions } from "./search/questions/comparison-plan.js";
export { type CompileResult, compile, compileAsync, loadCompiled } from "./search/questions/compile.js";
export { type CountOptions, count, countAsync } from "./search/questions/count.js";
export { type ExplainResult, explain, explainAsync } from "./search/questions/explain.js";
export type { Hint } from "./search/questions/hint.js";
export type { LimitOptions, SearchOptions } from "./search/questions/options.js";
export {
  type PropagateOptions,
  type PropagateResult,
  propagate,
  propagateAsync,
} from "./search/questions/propagate.js";
export { type SampleOptions, type SampleResult, sample, sampleAsync } from "./search/questions/sample.js";
export { type Solutions, solutions } from "./search/questions/solutions.js";
export { type SolveOptions, solve, solveAsync } from "./search/questions/solve.js";
export type { CountResult, SolveResult } from "./search/results/results.js";
export type { Bounds, IntDomain, SetDomain } from "./search/results/root-domains.js";
export type { BrokenPreference, Solution, ValueOf } from "./search/results/solution.js";
export type { Consistency } from "./search/run/settings.js";
export type { Progress, Statistics } from "./search/run/statistics.js";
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
