// How the searches share one thread. All of it is in units of work, never of time, so that a seed fixes the run.

/** A few milliseconds: long enough to warm the caches, and short enough for an asynchronous call to stay responsive. */
export const WORK_PER_TURN = 200_000;

/** As a part of that. */
export const SHORTEST_TURN = 1 / 8;

/** Each member's share of the work. A learning search has 1. */
export const SHARES = {
  /** A tight budget prunes most of a graph, so on paths this search usually wins. */
  leastCostFirst: 3,
  /** For one solution, it wins only on loose coverings and packings, but there nothing else does. */
  localSearch: 0.25,
  /** The same search when optimising, where it wins on tight packings. */
  repair: 0.8,
  /** When optimising, it finds the best solutions of most problems on sets, and needs long runs to. */
  annealing: 2,
  /** A factor on both. */
  localSearchOnWideIntegers: 0.2,
  /** A factor on annealing while none of its moves leads to a solution. */
  annealingWhenStuck: 0.15,
  /** It wins on tight constraints, where no small move is a solution. */
  neighbourhoods: 1,
  /** Before the factor of `RELAXATION_PROMISE`. */
  relaxation: 1.5,
  /** Filling each set greedily finds many designs in one cheap dive. */
  forwardChecking: 0.4,
  /** On listed sets in a packing, its nodes are many times as cheap as those of learning. */
  exactCover: 3,
  /** Domain propagation under the user's branchers. */
  asBranched: 0.5,
  /** With the labelling that suits the model, it wins where pairs of sets are tightly tied. */
  mainLabelling: 0.2,
  /** The others win rarely, and then quickly. */
  otherLabelling: 0.03,
  /** A factor on both: without learning, search proves an optimum slowly. */
  labellingWhenOptimising: 1 / 5,
} as const;

/** In turns, for the first learning search. On an easy problem the others would cost more to start than it needs. */
export const HEAD_START = 3;
/** It grows by this much for each unit of posting, which runs cold and so takes several times as long as a unit of search. */
export const START_UP_WAIT = 12;
/** With more, posting for learning takes longer than a dive by forward checking, which then has the head start. */
export const MANY_CONSTRAINTS = 2000;
/** Before the heuristics, on a model that suits learning. */
export const HEAD_START_WHEN_OPTIMISING = 6;

/** Local search for one solution waits about as long as its netlist takes to build: these turns, and one more for so many constraints. */
export const LOCAL_SEARCH_DELAY = 9;
export const CONSTRAINTS_PER_TURN_OF_DELAY = 1000;

/** Diagrams or circuits that outgrow this are too slow to win, so their searches drop out. Learning never does. */
export const MAX_SIDE_BYTES = 256 * 2 ** 20;

/** An enumeration settles on the first member to find this many solutions, since racing means remembering them all. */
export const SOLUTIONS_TO_SETTLE = 500;

/** Factors on the share of a learning search for one solution, by how many levels its clauses span. Short ones mean that a proof is near. */
export const LEARNING_PROMISE: readonly (readonly [span: number, factor: number])[] = [
  [7, 3],
  [9, 1.5],
  [Infinity, 1],
];

/** Factors on the share of a depth-first search, by how it is going. */
export const TREE_PROMISE = {
  /** A dive with fewer failures than this is likely to reach a solution. */
  fewFailures: 32,
  diving: 10,
  /** With this much of the tree finished, the rest is within reach. */
  wellUnderWay: 0.05,
  advancing: 2,
  /** With less than this finished, it is thrashing deep down. */
  barelyBegun: 0.001,
  thrashing: 1 / 4,
  /** Propagations that take this much work mean that the diagrams have exploded. */
  maxStall: 1_000_000,
  stalled: 1 / 8,
} as const;

/** The race of search, one joint diagram and a circuit, behind `count`, `sample` and `backbone`. */
export const COUNTING = {
  /** For each independent part, before any search: most parts are tiny. */
  quickDiagramWork: 20_000,
  /** A diagram that is not built by then has usually exploded. */
  diagramTurns: 100,
  /** Before a count is divided. Every thread and shard pays for it. */
  quickDiagramTurns: 2,
  /** Search has the first turn, and then a share of 1, since its work is never lost. */
  diagramShare: 1 / 2,
  /** A circuit that does not show promise in its early turns is only a slower way to list solutions. */
  circuitShares: { promising: 16, early: 1, late: 1 / 8 },
  earlyTurns: 15,
  delayPerBulk: 4,
  /** Sampling by search has to keep every solution, and gives up at either of these. */
  maxValuesKept: 5_000_000,
  turnsToList: 500,
  /** Before `sample` settles for draws that are not uniform, and the steps of its walk for each value and element. */
  turnsForUniform: 150,
  stepsPerPart: 24,
} as const;

/** For compiling a circuit. */
export const COMPILING = {
  /** For trying both values of each bit beforehand. */
  probingWork: 3_000_000,
  /** It branches in the order of the decomposition for this long, and half as long again each time. */
  firstRound: 200_000,
  /** In between it branches on the tightest group, for this many times as long. It is tight if this part of the branches failed. */
  tightestShares: { tight: 8, loose: 1 / 8, promising: 1 / 64 },
  tightFailures: 0.4,
  /** A part with so many solutions for each node made so far is promising. */
  solutionsPerNode: 16,
} as const;

/** How a thread shares its work between racing for the whole answer and its parts of the divided search. */
export const THREADS = {
  /** Most solutions that come at all come this early, so the race has the first few seconds to itself. */
  raceHeadStart: 60_000_000,
  /** Work on parts for each unit in the race: while parts keep being finished, a proof is under way. */
  partsShareWhenAdvancing: 8,
  /** They are, if one was finished in this last part of their work. */
  recentPart: 1 / 16,
} as const;

/** When optimising, a member's share grows with its part in the latest improvements. */
export const CREDIT = {
  /** The one that made them all gets this many times its share on top. */
  bonus: 4,
  /** A solution moves this part of all credit to its finder, so the last few count. */
  forSolution: 0.3,
  /** A bound that closes one part in this many of the gap counts as much. */
  boundScale: 10,
} as const;

/** Factors on the share of the relaxation once its bound has settled, by the gap that it leaves. */
export const RELAXATION_PROMISE: readonly (readonly [gap: number, factor: number])[] = [
  // Its dives are then near the optimum, and its tree is small.
  [0.03, 3],
  [0.1, 1],
  [0.25, 0.25],
  // The bound says nothing about where solutions are.
  [Infinity, 0.03],
];

/** For optimising a large model, whose size is in bits and gates. */
export const LARGE = {
  /** Each systematic search posts a copy of its own, so it waits this much work for each unit of size. Local search then has a solution. */
  delayPerBulk: 20,
  /** Once there is a solution they wait longer, since they seldom improve it early. */
  delayToProvePerBulk: 500,
  maxDelayToProve: 4_000_000,
  /** Past this size there is one learning search, since each takes about a kilobyte for each unit. */
  maxBulkForCopies: 150_000,
  /** Past this size the relaxation stays out too. */
  maxBulkForRelaxation: 1_200_000,
} as const;
