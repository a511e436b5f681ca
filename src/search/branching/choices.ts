/** What a brancher may ask about the current domains. Variables go by index, and elements by rank. */
export interface Domains {
  isFixed(variable: number): boolean;
  /** Of a set: 1 if the element is in, -1 if it is out, 0 if it is undecided. */
  membership(variable: number, rank: number): number;
  /** Of a set that is not fixed: its largest or smallest undecided element. */
  undecidedRank(variable: number, largest: boolean): number;
  /** The logarithm of the number of values left, roughly. */
  logSize(variable: number): number;
  min(variable: number): number;
  max(variable: number): number;
}

/**
 * A split in two. For a set: whether it holds the element of rank `point`. For an integer: whether it is
 * at least `point`. `first` is the answer to try first.
 */
export interface Choice {
  readonly variable: number;
  readonly point: number;
  readonly first: boolean;
}

/** Something that holds at the root: an element's membership by rank, or a bound on an integer. */
export type Fact = Choice;

/** A part of the search space: where all of these hold. */
export type Cube = readonly Fact[];
