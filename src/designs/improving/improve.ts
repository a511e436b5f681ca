import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import type { Made } from "../definition/found.js";
import { complementOf } from "../definition/rules.js";
import { improveCode } from "./codes.js";
import { canSearchCovering, improveCovering, offerPerfectCovering } from "./coverings.js";
import { Incumbent } from "./incumbent.js";

/** What to improve, and how far. */
export interface Improving {
  readonly rules: Rules;
  readonly constructions: boolean;
  /** It ends at this number of blocks, or a better one. */
  readonly goal: number;
  /** It gives up after this much work without a better design. */
  readonly patience: number;
  readonly start?: Made;
}

/** Hands `onBetter` better and better codes or coverings. It proves nothing. */
export function* improve(run: Run, improving: Improving, onBetter: (made: Made) => void): Task<void> {
  const { rules, goal, patience, start } = improving;
  const { v, k, t, least } = rules;
  // The complements of the words are as far apart as the words.
  const isFlipped = least === 0 && 2 * k > v && k < v;
  const flipped = (made: Made): Made =>
    isFlipped ? { ...made, blocks: made.blocks.map((block) => complementOf(block, v)) } : made;
  const part = run.part();
  let lastGain = 0;
  const incumbent = new Incumbent(
    isFlipped ? { ...rules, k: v - k, t: Math.max(0, v - 2 * k + t) } : rules,
    (made) => {
      lastGain = part.work;
      onBetter(flipped(made));
    },
  );
  incumbent.best = start && flipped(start);
  try {
    if (!incumbent.isBeatenBy(goal)) return;
    for (const _ of searchesFor(part, incumbent, improving)) {
      if (!incumbent.isBeatenBy(goal) || (incumbent.best && part.work - lastGain > patience)) return;
      yield;
    }
  } finally {
    part.close();
  }
}

function* searchesFor(run: Run, incumbent: Incumbent, { rules, constructions }: Improving): Task<void> {
  if (rules.least === 0) return yield* improveCode(run, incumbent, constructions);
  if (constructions) yield* offerPerfectCovering(run, incumbent);
  yield;
  if (canSearchCovering(rules)) yield* improveCovering(run, incumbent, constructions);
}
