// How the searches share one thread, and then the parameters of each. Budgets are in units of work, so that a seed fixes a run without a time limit.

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
  /** A factor under the user's branchers: without learning, search proves an optimum slowly. */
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

/** Factors on the share of a learning search for one solution, by the LBD of its clauses. Short ones mean that a proof is near. */
export const LEARNING_PROMISE: readonly (readonly [lbd: number, factor: number])[] = [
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
  /** The part of a time limit that it may spend before that. */
  timeForUniform: 1 / 3,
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

/** Conflict-driven search. */
export const LEARNING = {
  /** Of the activities, outside the stable mode and in it. */
  focusedDecay: 0.88,
  stableDecay: 0.95,
  /** Before clauses are first deleted, and before a hint stops guiding. */
  conflictsPerReduction: 1000,
  conflictsToTrustHint: 2000,
  /** Before `LEARNING_PROMISE` applies. */
  conflictsToJudge: 100,
  /** It restarts when the LBD over the fast window passes that over the slow one by the margin, but not within the gap. */
  fastWindow: 32,
  slowWindow: 4096,
  margin: 1.1,
  leastGap: 40,
  /** Conflicts for a step of Luby's sequence. */
  stableUnit: 256,
  /** A solution that took no more conflicts than this doubles the improvement that the next is asked for. */
  maxConflictsWhenEasy: 50,
  /** Of the strides up from the bound. */
  strideGrowth: 1.3,
} as const;

/** Simulated annealing. */
export const ANNEALING = {
  /**
   * The share of uphill moves that are taken at the start of a cooling. The mildest only loosens the best solution, and
   * the last forgets it. A cooling that brings nothing is followed by the next kind.
   */
  heats: [0.0007, 0.005, 0.04],
  /** That share at the end. */
  cold: 0.00005,
  /** The temperature and the weights change once in an epoch. */
  movesPerEpoch: 512,
  leastEpochs: 16,
  epochsToBeStuck: 48,
  /** The length of the first cooling, for each thing to move, and the factor on each next one. */
  firstMovesPerSlot: 20,
  growth: 1.4,
  /** Of the steps: those that go after a fixed charge, and those that start from something costly or broken. */
  switches: 0.002,
  focus: 0.3,
  movesPerStep: 16,
  /** Of the moves that break a constraint: those that others follow to mend it. */
  chains: 0.05,
  maxLinks: 4,
  candidatesPerLink: 6,
  /** Each epoch, for a constraint that is broken; and for all, if the epoch had a solution. */
  weightUp: 1.1,
  weightDown: 0.97,
} as const;

/** Local search by repair. */
export const REPAIR = {
  maxCandidates: 12,
  maxMovesPerCandidate: 24,
  leastTabu: 2,
  tabuSpread: 3,
  /** Weights are halved after this many steps for each constraint, so that old trouble is forgotten. */
  stepsPerConstraintToFade: 10,
  /** It goes back to the best solution after a step for each thing to move, and then ever more rarely. */
  patienceGrowth: 1.3,
} as const;

/** Large neighbourhood search. */
export const NEIGHBOURHOODS = {
  firstShare: 0.1,
  shareStep: 1.15,
  /** The budget of conflicts for one neighbourhood. */
  firstConflicts: 100,
  /** It grows with each neighbourhood that brings nothing, and falls with each that improves. */
  patienceGrowth: 1.003,
  patienceFall: 1.2,
  /** The share of the neighbourhoods whose kind is drawn blindly, since what works changes as the solution does. */
  exploration: 0.3,
  fading: 0.9,
  /** An integer with more values is more likely a time or an amount than a choice. */
  maxNarrowValues: 24,
} as const;

/** The volume algorithm, which finds the multipliers. */
export const VOLUME = {
  /** A step aims to close this share of the gap. It grows after a success, and shrinks after so many misses. */
  firstStep: 0.1,
  leastStep: 1e-5,
  stepUp: 1.1,
  stepDown: 0.66,
  missesToShorten: 10,
  /** The greatest weight of the latest answer in the mean. It fades, so that the mean settles. */
  firstBlend: 0.1,
  leastBlend: 0.01,
  blendFading: 0.8,
  stepsToFade: 100,
  /** Without a solution, the steps aim this far above the bound. */
  firstGap: 0.05,
} as const;

/** Branch and bound on the Lagrangian relaxation. */
export const RELAXATION = {
  /** Steps of the multipliers. The root gets more in each round, and a node starts from its parent's. */
  stepCount: { firstAtRoot: 60, mostAtRoot: 20_000, atNode: 30, mostInDive: 200 },
  stepSize: { atRoot: 0.1, atNode: 0.2 },
  roundGrowth: 1.5,
  /** While a round closes this share of the gap, more steps pay better than a dive, for so many rounds at most. */
  rising: 0.1,
  mostRoundsToWait: 5,
  /** Before the first dive, a gap up to this is as likely the fault of the solution as of the bound. */
  maxGapToTry: 0.5,
  /** While its bound rises, it gets this much work whatever the gap. */
  trialWork: 2_000_000,
  /** The least work for the tree, as a share of the round's. */
  treeShare: 0.5,
  /** Relative noise on the means, so that each dive and each tree differs from the last. */
  noise: { dive: 0.1, tree: 0.2 },
  /** The share of the open bits that a dive sets at once, among those whose means are decided and those that are not. */
  batch: { decided: 0.5, fractional: 0.1 },
  /** A mean this near to 0 or 1 counts as decided. */
  tolerance: 0.02,
} as const;
