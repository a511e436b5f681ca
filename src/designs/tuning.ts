// The shares and budgets of the searches for designs. Work is in the meter's units, some 30 million to a second.

export const PLANNING = {
  /** For one structure, before the plans are compared again. */
  leastTurn: 500_000,
  /** After this much work in vain, a search for an ingredient gets half its share. */
  patienceWithIngredients: 2_000_000,
  /** Times the number of t-sets: about what one large group takes. */
  workPerSubset: 8,
} as const;

/** The search for an exact structure under guessed groups. */
export const GUESSING = {
  /** For one group. It grows by `growth` with each group that outlasts it. */
  firstBudget: 300_000,
  growth: 1.02,
  /** The named and the random groups get a share of 1 each. These are for unfinished groups, patterns of rounds and difference matrices. */
  retryShare: 1,
  patternShare: 1,
  matrixShare: 1,
  patternBudget: 6_000_000,
  matrixTries: 2000,
  /** An unfinished group gets this times its last budget. */
  retryFactor: 3,
  /** It is taken up sooner if it came closer than so many base blocks, has an odd order, or has a full orbit of rounds. */
  farOff: 3,
  oddWeight: 3,
  freeWeight: 6,
  /** Groups drawn at random. After them only the unfinished ones are left. */
  randomGroups: 20_000,
  maxRandomOrder: 2000,
  /** A named group may have this many elements for each block, and a random one less. */
  maxOrderPerBlock: 16,
  /** The orders of random groups are spread over so many doublings. */
  orderOctaves: 5,
  /** Actions on the rounds, for each group on the players. */
  roundActions: 6,
  maxSubsets: 4_000_000,
  maxBytes: 256 * 2 ** 20,
} as const;

/** How the full model, which alone can prove that there is no design, shares the work with the other searches. */
export const FULL_MODEL = {
  /** A small search gets as much as the others together. It is small up to these many blocks, or bits in a code or covering. */
  fewBlocks: 30,
  fewBits: 130,
  shareWhenLarge: 0.1,
  /** Times the square of the number of blocks: the work that the others do before it is built. */
  delayWhenSmall: 3000,
  delayWhenLarge: 30_000,
  /** When optimising it waits this much longer, since the best design may still be changing. */
  delayAfterGain: 300_000,
  /** For an attempt at more than one block better. */
  workPerLeap: 8_000_000,
  /** On one thread, before threads or shards divide the search. */
  workBeforeDividing: 8_000_000,
  /** The least that the others go on for once it has run out of memory, if there is no time limit. */
  workAfterMemory: 10_000_000,
} as const;

/** The searches for better codes and coverings. */
export const IMPROVING = {
  /** Without a better design for this long, they end. Where a proof is in reach, threads go over to it sooner. */
  patience: 1_500_000_000,
  patienceBeforeProof: 30_000_000,
  /** Blocks × C(k, t), which the checker has to go through. Where t-sets are too many to number, it is 16 times as slow. */
  maxCovered: 4_000_000,
  maxWords: 400_000,
  /** Before the searches with neighbouring parameters start. */
  neighbourDelay: 15_000_000,
  /** One try of a local search, at first and at most. */
  firstBudget: 200_000,
  maxBudget: 40_000_000,
  maxRandomOrder: 3000,
  /** The groups with the best results, which are searched again and whose subgroups are tried. */
  elite: 8,
  /** Their part of the work after `eliteDelay`, and that of the named groups. */
  eliteShare: 0.35,
  eliteDelay: 3_000_000,
  namedShare: 0.25,
  /** A group whose result is further than this from the best is left sooner. */
  promisingGap: 0.1,
  /** To list the orbits of one group. */
  maxSetUp: 8_000_000,
  maxBytes: 256 * 2 ** 20,
} as const;

/** The searches for a code. That under groups has a share of 1. */
export const CODES = {
  greedyShare: 4,
  /** With more than `fewWords`, moving single words seldom matches the groups. */
  swapShares: { few: 0.4, many: 0.05 },
  fewWords: 60,
  maxWordsToSwap: 1500,
  /** With words of up to six ones. */
  partitioningShareWhenLight: 0.3,
  /** For each longer code to shorten. */
  longerShare: 0.12,
  /** Before partitioning and the groups start. */
  delay: 20_000,
} as const;

/** The searches for a covering. That under groups has a share of 1, except on a smaller covering to induce from. */
export const COVERINGS = {
  polishingShare: 0.5,
  inductionShare: 0.7,
  nestedGroupShare: 0.3,
  groupDelay: 1_000_000,
  /** Each round of polishing is longer by `firstBudget`, up to so many times that. */
  maxBudgetFactor: 200,
} as const;

/** The searches for schedules and blocks with the fewest repeats. */
export const ROTATING = {
  /** For each person in each round, up to `maxWork`. Past `manyPeople`, that grows with the cube root of their number. */
  workPerSeat: 200_000,
  maxWork: 60_000_000,
  manyPeople: 200,
  /** The parts of that for a first schedule, and for a perfect one under groups. */
  beginningShare: 0.04,
  perfectShare: 0.2,
  /** Under a time limit, the factor on each next pass. */
  growth: 1.5,
  /** Past these, there is no search for a perfect schedule, or for a cyclic one. */
  maxPeopleForPerfect: 130,
  maxPeopleForCyclic: 600,
  /** Of a cyclic attempt, the part before polishing: where the period divides the rounds and there is no rule, or not. */
  cyclicShares: { whole: 0.95, otherwise: 0.7 },
  /** One run takes at most this times the square of its seats. */
  workPerSquaredSeat: 600,
  /** Rates of uphill moves, and first temperatures: from a random start, and from a good one. */
  cooling: { from: 0.016, to: 0.001, temperature: 0.33 },
  polishing: { from: 0.001, to: 0.0002, temperature: 0.15 },
  /** When all are to meet: the rounds to add for a round's worth of pairs that have not, and how often that may be in vain. */
  roundsPerMissing: 2.5,
  roundsInVain: 6,
} as const;

/** The parts of one pass of `balance`: a first annealing, the search for a design, polishing that, and annealing afresh. */
export const BALANCING = {
  firstShare: 1 / 20,
  designShare: 1 / 3,
  polishingShare: 1 / 10,
  annealingShare: 0.7,
  /** A design is a start if its number of blocks is off by no more than this part. */
  nearDesign: 1 / 4,
} as const;

/** The search for base blocks under one group. */
export const EXACT_COVER = {
  /** The first run may filter all columns this often. Each restart doubles it. */
  filtersBeforeRestart: 30,
  /** For each column. With more, a column that displaces only one other is too rare. */
  maxEntriesToClimb: 6,
  /** Where each player misses no more others than this, choosing those too makes the cover exact, which prunes far more. */
  maxMissed: 3,
  workForShortOrbits: 100_000,
  /** Before clause learning takes over, which is slower for each step but better on a long search. */
  workBeforeLearning: 30_000_000,
} as const;

/** The tabu searches for codes and coverings. */
export const TABU = {
  /** The spread of the random number of steps for which a move is tabu, in each search. */
  independentSetTenure: 7,
  setCoverTenure: 3,
  blockTenure: 4,
  wordTenure: 4,
  stepsBetweenFadings: 2000,
  maxMovesCompared: 400,
  /** In steps without a gain, for each chosen orbit: before a random orbit is forced in, and before a fresh start. */
  stepsBeforeKick: 6,
  stepsBeforeRestart: 150,
} as const;

/** The annealing of a rotation, and its temperature. */
export const SEATING = {
  /** A move that costs this many temperatures more than the best is not drawn. */
  cutoff: 11,
  ruleTries: 12,
  visitsPerChain: 12,
  /** Of the people without a repeat in a round, one in so many gets a turn, and no more than a few. */
  idleTurn: 24,
  maxIdleTurns: 4,
  /** The rate of uphill moves goes with about the seventh power of the temperature. This corrects half of an error. */
  gain: 0.07,
  coldest: 0.1,
  hottest: 1,
  /** The last part of the work goes into the nearest minimum. */
  quenchFrom: 0.93,
} as const;
