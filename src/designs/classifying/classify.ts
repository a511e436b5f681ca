import { describeSize, FanoError } from "../../common/errors.js";
import type { Division } from "../../search/dividing/job.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { choose } from "../definition/subsets.js";
import { selections } from "../solving/selections.js";
import { allOf } from "../solving/solving.js";
import { BlockByBlock } from "./by-blocks.js";
import { PointByPoint } from "./by-points.js";
import { type DesignClass, IsomorphFilter } from "./isomorph-filter.js";
import { canListAllBlocks } from "./partial-designs.js";
import type { Structure } from "./refinement.js";

/** With no more possible blocks than this, either way is quick. */
const FEW_BLOCKS = 100;

/** Where all pairs meet, there are far fewer designs to resolve than partial schedules. */
function rulesToBuild(rules: Rules): Rules {
  return rules.least > 0 && rules.k > 2 ? { ...rules, rounds: undefined } : rules;
}

/** Two blocks can meet in many ways if λ > 1, but two points only in one. */
function goesByPoints(rules: Rules): boolean {
  const { v, k, t, least, most, rounds } = rules;
  if (least !== most || rounds !== undefined || t < 2) return false;
  return !canListAllBlocks(rules) || (most > 1 && choose(v, k) > FEW_BLOCKS);
}

export function classSizeError(title: string, rules: Rules): FanoError | undefined {
  if (canListAllBlocks(rules) || goesByPoints(rulesToBuild(rules))) return undefined;
  const blocks = describeSize(choose(rules.v, rules.k));
  return new FanoError("too-large", title, `has too many possible blocks to classify: ${blocks}`);
}

export class Classifier {
  private readonly builder: BlockByBlock | PointByPoint;
  private readonly built: IsomorphFilter;
  /** If what is built still has to be divided into rounds. */
  private readonly resolved: IsomorphFilter | undefined;

  constructor(
    private readonly run: Run,
    rules: Rules,
  ) {
    const toBuild = rulesToBuild(rules);
    this.builder = goesByPoints(toBuild) ? new PointByPoint(run, toBuild) : new BlockByBlock(run, toBuild);
    this.built = new IsomorphFilter(toBuild, run.meter);
    this.resolved = toBuild.rounds === rules.rounds ? undefined : new IsomorphFilter(rules, run.meter);
  }

  /** Yields one design of each class. */
  classes(): Task<void, DesignClass> {
    return this.classesAmong(this.builder.designs());
  }

  /** Two parts may hold the same class. */
  *divide(wanted: number): Task<Division<DesignClass>> {
    const division = yield* this.builder.divide(wanted);
    return {
      ...division,
      explore: (part: number): Task<void, DesignClass> => this.classesAmong(division.explore(part)),
    };
  }

  private *classesAmong(structures: Task<void, Structure>): Task<void, DesignClass> {
    const { run, built, resolved } = this;
    for (const structure of structures) {
      const found = structure && built.classOf(structure);
      if (!found || !resolved) yield found;
      else
        for (const resolution of resolutionsOf(run, structure))
          yield resolution && resolved.classOf(resolution);
    }
  }
}

function* resolutionsOf(run: Run, { v, blocks }: Structure): Task<void, Structure> {
  const once = (length: number): { min: number; max: number }[] =>
    Array.from({ length }, () => ({ min: 1, max: 1 }));
  const rounds = yield* allOf(selections(run, blocks, once(v), false));
  for (const chosen of selections(run, rounds, once(blocks.length), false))
    yield chosen && {
      v,
      blocks: chosen.flatMap((round) => rounds[round].map((block) => blocks[block])),
      perRound: v / blocks[0].length,
    };
}
