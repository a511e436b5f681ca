// Structured variables as a user writes them. The annotations say what types must come back.
import {
  conceptVar,
  type Graph,
  graphOf,
  graphVar,
  hierarchy,
  type MapExpression,
  type Member,
  Model,
  mapVar,
  propagate,
  regular,
  relationVar,
  type SetVar,
  setOf,
  solve,
  stringVar,
  type ValueSetExpression,
  valueSetVar,
  valueVar,
} from "fano-solver";

const model = new Model();
const arcs: number[][] = [
  [1, 2],
  [2, 3],
];
const route = graphVar(model, { arcs, directed: true });
const towns = graphVar(model, { arcs: [["Ayr", "Ely"]], directed: false });
const small = graphVar(model, { arcs: [[1, 2]], directed: true });
const job = mapVar(model, { from: ["ada", "bo"], to: [1, 2, 3] });
const next = relationVar(model, { from: route.nodes, to: [1, 2, 3] });
const word = stringVar(model, { alphabet: "ab", length: { max: 3 } });
const animal = conceptVar(model, { of: hierarchy({ cat: "pet", dog: ["pet", "canine"] }) });
const level = conceptVar(model, { of: hierarchy(arcs) });
const colour = valueVar(model, { oneOf: ["red", "green"] });
const digit = valueVar(model, { oneOf: [1, 2] });
const cell = valueVar(model, { oneOf: arcs });
const blocks = valueSetVar(model, { subsetOf: [new Set([1]), new Set([1, 2])] });
const digits = valueSetVar(model, { subsetOf: [1, 2] });
const x = model.intVar({ min: 1, max: 3 });
const transitions = [
  [0, 1, 0],
  [0, 2, 0],
];
const some: number = 2;

model.add(
  route.isPath(1, 3),
  route.isSubgraphOf(graphOf({ arcs, directed: true })),
  route.embeds(small, mapVar(model, { from: small.nodes, to: route.nodes })),
  route.arcs.has([x, 3]),
  towns.hasArc("Ely", "Ayr"),
  job.isInjection(),
  job.get("ada").equals(x),
  job.isSubsetOf([
    ["ada", 2],
    ["bo", 1],
  ]),
  job.compose(next).size.atLeast(1),
  next.equals(arcs),
  word.concat("b").matches(/a+b/),
  word.matches({ start: 0, accepting: [0], transitions: [[0, "a", 0]] }),
  regular([x, 1], { start: 0, accepting: [0], transitions }),
  animal.meet("canine").isA("pet"),
  level.isA(some),
  colour.differsFrom("red"),
  digit.equals(some),
  cell.equals([1, 2]),
  blocks.filter((block) => block.has(some)).size.equals(1),
  digits.filter((value) => value > 1).has(x),
  setOf(x, [colour, 1]).with(blocks).differsFrom([1]),
  route.nodes.with(x).has(3),
);
model.minimize(route.weight((from, to) => from + to));

const result = solve(model, { assuming: job.has("bo", 1) });
if (result.status !== "optimal") throw new Error(`The structures are ${result.status}.`);
const { solution } = result;

export const graph: Graph<number> = solution.value(route);
export const town: string | undefined = solution.value(towns).arcs[0]?.[0];
export const jobs: ReadonlyMap<"ada" | "bo", number> = solution.value(job);
export const successors: ReadonlyMap<number, ReadonlySet<number>> = solution.value(next);
export const texts: string[] = solution.value([word, animal]);
export const chosen: "red" | "green" = solution.value(colour);
export const position: readonly number[] = solution.value(cell);
export const family: ReadonlySet<ReadonlySet<number>> = solution.value(blocks);
export const members: ReadonlySet<number> = solution.value(setOf(x, 4));
export const rows: ReadonlySet<readonly number[]> = solution.value(setOf([x, 4]));
export const hasOne: boolean = solution.value(digits).has(some) || solution.value(setOf(1, 2)).has(some);
export const pairs: ReadonlySet<readonly number[]> = solution.value(route.arcs.with([x, 1]));
export const general = (set: ValueSetExpression, member: Member): ValueSetExpression => set.with(member);
export const named = (from: SetVar<"a" | "b">): MapExpression<"a" | "b", number> =>
  mapVar(model, { from, to: route.nodes.union([4]) });
export const again = [next.equals(successors), route.equals(graphOf({ ...graph, directed: true }))];
const root = propagate(model, { consistency: "bounds" });
export const needed: ReadonlySet<number> | false =
  root.status === "consistent" && root.domain(route.nodes).subsetBounds.min;

/** Never called. Each line would compile if its types had decayed to `any`. */
export function mistakes(): void {
  // @ts-expect-error: its nodes are numbers
  route.isPath("a", "b");
  // @ts-expect-error: not in the domain
  job.has("cy", 1);
  // @ts-expect-error: only a map to integers has it
  mapVar(model, { from: [1], to: ["a"] }).get(1);
  // @ts-expect-error: not one of its values
  colour.equals("blue");
  // @ts-expect-error: internals are not published
  route.host;
}
