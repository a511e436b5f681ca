import {
  bibd,
  code,
  covering,
  type DesignProblem,
  golfers,
  kirkman,
  mols,
  resolvable,
  steiner,
  tDesign,
} from "../designs/index.js";

export interface FamilyCommand {
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly (readonly [name: string, description: string])[];
  /** An option that fixes the number of blocks, which is otherwise optimised. */
  readonly sizeOption?: readonly [flags: string, description: string];
  readonly example: string;
  readonly problem: (...parameters: number[]) => DesignProblem;
}

export const FAMILIES: readonly FamilyCommand[] = [
  {
    name: "steiner",
    description: "a Steiner system: every T points are together in exactly one block",
    parameters: [
      ["<T>", "points that determine a block"],
      ["<K>", "points in a block"],
      ["<N>", "points in all"],
    ],
    example: "2 3 9",
    problem: steiner,
  },
  {
    name: "kirkman",
    description: "a Kirkman system: rounds of triples in which every two points meet once",
    parameters: [["[V]", "points (default: 15)"]],
    example: "9",
    problem: kirkman,
  },
  {
    name: "golfers",
    description: "a schedule in which no two golfers share a group twice",
    parameters: [
      ["<G>", "groups in a round"],
      ["<S>", "players in a group"],
      ["<W>", "rounds"],
    ],
    example: "3 2 5",
    problem: golfers,
  },
  {
    name: "bibd",
    description: "a block design: every two points are together in LAMBDA blocks",
    parameters: [
      ["<V>", "points in all"],
      ["<K>", "points in a block"],
      ["<LAMBDA>", "blocks through two points"],
    ],
    example: "6 3 2",
    problem: bibd,
  },
  {
    name: "t-design",
    description: "a t-design: every T points are together in LAMBDA blocks",
    parameters: [
      ["<T>", "points that are counted together"],
      ["<V>", "points in all"],
      ["<K>", "points in a block"],
      ["<LAMBDA>", "blocks through T points"],
    ],
    example: "3 8 4 1",
    problem: tDesign,
  },
  {
    name: "resolvable",
    description: "rounds of blocks in which every two points meet LAMBDA times",
    parameters: [
      ["<V>", "points in all"],
      ["<K>", "points in a block"],
      ["<LAMBDA>", "meetings of two points"],
    ],
    example: "4 2 2",
    problem: resolvable,
  },
  {
    name: "mols",
    description: "mutually orthogonal Latin squares",
    parameters: [
      ["<N>", "rows, columns and symbols"],
      ["<M>", "squares"],
    ],
    example: "3 2",
    problem: mols,
  },
  {
    name: "code",
    description: "a binary code of constant weight, with as many words as possible",
    parameters: [
      ["<N>", "length"],
      ["<D>", "least distance"],
      ["<W>", "ones in a word"],
    ],
    sizeOption: ["--words <M>", "ask for exactly this many words"],
    example: "7 4 3 --words 7",
    problem: code,
  },
  {
    name: "covering",
    description: "a covering: every T points are together in some block, with as few blocks as possible",
    parameters: [
      ["<V>", "points in all"],
      ["<K>", "points in a block"],
      ["<T>", "points to cover"],
    ],
    sizeOption: ["--blocks <B>", "ask for exactly this many blocks"],
    example: "6 3 2 --blocks 6",
    problem: covering,
  },
];
