// Chooses among the recipes for a structure, and for their ingredients in turn. What no recipe gives is searched for.

import { remember } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import { obstructionTo } from "../bounds/obstructions.js";
import { MAX_MADE_BLOCKS, MAX_POINTS, type Rules } from "../definition/design.js";
import type { Made } from "../definition/found.js";
import { ascending, type Blocks, symbolOf } from "../definition/rules.js";
import { choose } from "../definition/subsets.js";
import { listed } from "../definition/wording.js";
import { canGuessGroups, GroupGuesser } from "../orbits/guessing.js";
import { PLANNING } from "../tuning.js";
import { curves } from "./curves.js";
import { geometries } from "./geometries.js";
import { cyclotomicFamilies, hadamardDesigns } from "./hadamard.js";
import { closures, pairProducts, tripleProducts } from "./products.js";
import type { Construction, Recipe } from "./recipe.js";
import { longerSchedules, multiples, relatedDesigns, trivialDesigns } from "./related-designs.js";
import { scheduleProducts, scheduleSums } from "./schedule-products.js";
import { starters } from "./starters.js";
import { symmetricDesigns } from "./symmetric-designs.js";
import { transversalDesigns } from "./transversal-designs.js";
import { tripleSystems } from "./triple-systems.js";

/** The first that needs no search is taken, so the direct ones lead. */
const FOR_DESIGNS: readonly Construction[] = [
  trivialDesigns,
  geometries,
  tripleSystems,
  curves,
  cyclotomicFamilies,
  hadamardDesigns,
  symmetricDesigns,
  multiples,
  tripleProducts,
  relatedDesigns,
  pairProducts,
  closures,
];
const FOR_SCHEDULES: readonly Construction[] = [
  geometries,
  starters,
  curves,
  hadamardDesigns,
  multiples,
  scheduleProducts,
  closures,
  longerSchedules,
  scheduleSums,
];

const MAX_DEPTH = 7;
/** The checker visits every t-set of every block. */
const MAX_COVERED = 20_000_000;
const BLOCKS_PER_PAUSE = 256;

interface Plan {
  readonly rules: Rules;
  /** 0 if nothing is left to search for, and infinite if there is no way. */
  readonly cost: number;
  /** Without one, the structure is searched for. */
  readonly recipe?: Recipe;
  readonly parts: readonly Plan[];
}

function canBeMade({ v, k, t, rounds, blockCount = 0 }: Rules, maxPoints: number): boolean {
  const perBlock = Math.max(k, Math.min(choose(k, t), blockCount));
  return (
    (rounds === undefined || (v % k === 0 && Number.isInteger(rounds))) &&
    v <= maxPoints &&
    blockCount <= MAX_MADE_BLOCKS &&
    blockCount * perBlock <= MAX_COVERED
  );
}

/** For a t-design, a schedule or a transversal design. */
export class Planner {
  private readonly searches: Map<string, GroupGuesser> = new Map();
  private readonly isAdmissible: Map<string, boolean> = new Map();
  private readonly plans: Map<string, Plan> = new Map();

  constructor(
    private readonly run: Run,
    private readonly wanted: Rules,
    private readonly usesRecipes: boolean,
    private readonly maxPoints: number = MAX_POINTS,
  ) {}

  /** Whether there is anything to try. */
  get hasPlan(): boolean {
    return this.planFor(this.wanted, 0).cost < Infinity;
  }

  /** By recipes alone. */
  *construct(): Task<Made | undefined> {
    const plan = this.planFor(this.wanted, 0);
    return plan.cost === 0 ? yield* this.carryOut(plan) : undefined;
  }

  /** Works on the cheapest plan. A search looks dearer the longer it has failed, so the plans take turns. */
  *search(): Task<Made | undefined> {
    const { run } = this;
    while (this.hasPlan) {
      let plan = this.planFor(this.wanted, 0);
      if (plan.cost === 0) return yield* this.carryOut(plan);
      while (plan.recipe) plan = plan.parts.reduce((a, b) => (b.cost > a.cost ? b : a));
      const { rules } = plan;
      const search = remember(this.searches, symbolOf(rules), () => new GroupGuesser(run.part(), rules));
      const until = search.work + Math.max(PLANNING.leastTurn, search.work / 4);
      while (search.work < until && !search.isOver) yield* search.tryNext();
      this.plans.clear();
    }
    return undefined;
  }

  private planFor(rules: Rules, depth: number): Plan {
    const key = symbolOf(rules);
    const known = this.plans.get(key);
    if (known) return known;
    this.run.meter.spend(16);
    const none = { rules, cost: Infinity, parts: [] };
    if (
      depth > MAX_DEPTH ||
      !remember(this.isAdmissible, key, () => canBeMade(rules, this.maxPoints) && !obstructionTo(rules))
    )
      return none;
    // Meanwhile it cannot be an ingredient of itself.
    this.plans.set(key, none);
    let best: Plan = { rules, cost: this.costOfSearch(rules), parts: [] };
    for (const recipe of best.cost > 0 ? this.recipesFor(rules) : []) {
      const parts: Plan[] = [];
      let cost = 0;
      for (const ingredient of recipe.ingredients ?? []) {
        if (cost < best.cost) cost += parts[parts.push(this.planFor(ingredient, depth + 1)) - 1].cost;
      }
      if (cost < best.cost) best = { rules, cost, recipe, parts };
      if (best.cost === 0) break;
    }
    this.plans.set(key, best);
    return best;
  }

  private *recipesFor(rules: Rules): Generator<Recipe> {
    const { v, rounds, classSize } = rules;
    if (!this.usesRecipes) return;
    const kinds = classSize ? [transversalDesigns] : rounds === undefined ? FOR_DESIGNS : FOR_SCHEDULES;
    for (const construction of kinds) {
      this.run.meter.spend(v);
      yield* construction(rules);
    }
  }

  private costOfSearch(rules: Rules): number {
    const search = this.searches.get(symbolOf(rules));
    if (search?.found) return 0;
    if (search?.isOver || !canGuessGroups(rules)) return Infinity;
    const subsets = choose(rules.v, rules.t);
    const work = search?.work ?? 0;
    const perGroup = PLANNING.workPerSubset * subsets;
    // An ingredient may not exist although the design does, so in the long run the direct search gets most.
    const doubt = rules === this.wanted ? 1 : 1 + work / (PLANNING.patienceWithIngredients + perGroup);
    return (PLANNING.leastTurn + Math.max(work, perGroup)) * doubt * subsets ** 0.25;
  }

  private *carryOut({ rules, recipe, parts }: Plan): Task<Made> {
    const { meter } = this.run;
    if (recipe === undefined) return this.searches.get(symbolOf(rules))?.found as Made;
    const ingredients: Blocks[] = [];
    const origins = new Set<string>();
    for (const part of parts) {
      const { blocks, construction, group } = yield* this.carryOut(part);
      ingredients.push(blocks);
      const search = group && !group.startsWith("(") ? `search under ${group}` : "search";
      if (blocks.length > 1) origins.add(`${symbolOf(part.rules)} [${construction ?? search}]`);
    }
    const blocks: number[][] = [];
    for (const block of recipe.make(...ingredients)) {
      meter.reserve(BYTES.object + 8 * rules.k);
      meter.spend(4 * rules.k);
      if (blocks.push(ascending(block)) === rules.blockCount) break;
      if (blocks.length % BLOCKS_PER_PAUSE === 0) yield;
    }
    return {
      blocks,
      construction: origins.size > 0 ? `${recipe.name} from ${listed([...origins])}` : recipe.name,
    };
  }
}
