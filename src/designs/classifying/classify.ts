import { describeSize, FanoError } from "../../common/errors.js";
import { groupBy, indices } from "../../common/lists.js";
import type { Division } from "../../search/dividing/job.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { choose } from "../definition/subsets.js";
import { selections } from "../solving/selection.js";
import { allOf } from "../solving/solving.js";
import { BlockByBlock } from "./by-blocks.js";
import { PointByPoint } from "./by-points.js";
import { type DesignClass, IsomorphFilter } from "./isomorph-filter.js";
import { canClassifyByBlocks } from "./partial-designs.js";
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
  if (least !== most || rounds !== undefined || t < 2 || k === v) return false;
  return !canClassifyByBlocks(rules) || (most > 1 && choose(v, k) > FEW_BLOCKS);
}

export function classSizeError(title: string, rules: Rules): FanoError | undefined {
  if (canClassifyByBlocks(rules) || goesByPoints(rulesToBuild(rules))) return undefined;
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

/** Copies of a block count as one, or each resolution would come once for every order of them. */
function* resolutionsOf(run: Run, { v, blocks }: Structure): Task<void, Structure> {
  const copies = [...groupBy(blocks, String).values()];
  const distinct = copies.map(([block]) => block);
  const once = indices(v).map(() => ({ min: 1, max: 1 }));
  const rounds = yield* allOf(selections(run, distinct, once, false));
  const times = copies.map(({ length }) => ({ min: length, max: length }));
  for (const chosen of selections(run, rounds, times, true))
    yield chosen && {
      v,
      blocks: chosen.flatMap((round) => rounds[round].map((block) => distinct[block])),
      perRound: v / blocks[0].length,
    };
}
