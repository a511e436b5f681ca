import { isOutOfMemory } from "../common/meter.js";
import type { Value } from "../model/terms.js";
import { type Goal, keyOf } from "./goal.js";
import type { Run } from "./run.js";
import type { Cube, Search, Solver, Turn } from "./search.js";
import { Team } from "./team.js";

/** A search to take part in a portfolio. */
export interface Entrant {
  /** Where its work and memory are counted. Entrants that share diagrams share a run. */
  readonly run: Run;
  /** Its share of the work, against the others. */
  readonly weight: number;
  /** How many turns a member of weight 1 has before this one starts. */
  readonly delay: number;
  /** Whether it would finish by itself, given time. */
  readonly isComplete: boolean;
  /** Entrants with the same circle may use one another's facts. */
  readonly circle: string;
  /** Called at its first turn, so an entrant that is never needed costs nothing. */
  start(): Search;
}

interface Member {
  readonly entrant: Entrant;
  search?: Search;
  /** Work divided by weight. The member with the least goes next. */
  clock: number;
  solutions: number;
  /** How many of its circle's facts it has been given. */
  factsGiven: number;
  cube?: Cube;
}

/** An enumeration settles on its most fruitful member once that has found this many solutions. */
const SOLUTIONS_TO_SETTLE = 500;

/**
 * Shares one thread between searches of the same problem, by work done and by progress. The first to
 * finish ends them all. Nothing depends on the clock, so a seed fixes the run.
 */
export class Portfolio implements Solver {
  name = "none";
  private members: Member[];
  private found: Value[] = [];
  private cube: Cube | undefined;
  /** The solutions given out while several members were still enumerating. */
  private readonly seen: Set<string> = new Set();

  constructor(
    private readonly goal: Goal,
    entrants: readonly Entrant[],
    /** Turns a solution of the entrants' problem into one of the goal's. */
    private readonly restore: (values: Value[]) => Value[],
    private readonly team: Team = new Team(),
  ) {
    this.members = entrants.map((entrant) => ({
      entrant,
      clock: entrant.run.turn * entrant.delay,
      solutions: 0,
      factsGiven: 0,
    }));
  }

  get lowerBound(): number {
    return this.team.lowerBound;
  }

  resume(work: number): Turn {
    const member = this.members.reduce((next, other) => (other.clock < next.clock ? other : next));
    try {
      return this.giveTurn(member, work);
    } catch (thrown) {
      const others = this.members.filter(({ entrant }) => entrant.run !== member.entrant.run);
      const canGoOn = others.some(({ entrant }) => entrant.isComplete);
      if (!(isOutOfMemory(thrown) && canGoOn)) throw thrown;
      this.keepOnly(others);
      return "paused";
    }
  }

  solution(): Value[] {
    return this.restore(this.found);
  }

  narrowCost(min: number, max: number): void {
    this.team.narrowCost(min, max);
  }

  confine(cube: Cube): void {
    this.cube = cube;
    this.seen.clear();
  }

  private giveTurn(member: Member, work: number): Turn {
    const { run, weight, circle } = member.entrant;
    const before = run.work;
    member.search ??= member.entrant.start();
    const { search } = member;
    const { team, cube } = this;
    if (cube && member.cube !== cube) search.confine?.(cube);
    member.cube = cube;
    const facts = team.factsOf(circle);
    if (member.factsGiven < facts.length) search.adopt(facts.slice(member.factsGiven));
    search.narrowCost(team.lowerBound, team.costLimit);

    const turn = search.resume(work);
    this.name = search.name;
    team.narrowCost(Math.min(search.lowerBound, team.costLimit + 1), Infinity);
    team.publish(circle, search.newFacts());
    member.factsGiven = team.factsOf(circle).length;
    if (turn === "solution") this.found = search.solution();
    const isRepeat = turn === "solution" && this.goal.exhaustive && this.isRepeat(member);
    member.clock += (run.work - before + 1) / (weight * search.promise);
    return isRepeat ? "paused" : turn;
  }

  private isRepeat(member: Member): boolean {
    if (this.members.length === 1 && this.seen.size === 0) return false;
    const key = keyOf(this.goal, this.found);
    member.entrant.run.meter.spend(key.length >> 1);
    const repeat = this.seen.has(key);
    // A search does not repeat itself, so one that is left alone meets each key only once more.
    if (this.members.length === 1) this.seen.delete(key);
    else if (!repeat) {
      member.entrant.run.meter.hold(key.length);
      this.seen.add(key);
    }
    if (++member.solutions === SOLUTIONS_TO_SETTLE) this.keepOnly([member]);
    return repeat;
  }

  private keepOnly(members: Member[]): void {
    for (const { entrant } of this.members)
      if (!members.some((kept) => kept.entrant.run === entrant.run)) entrant.run.close();
    this.members = members;
  }
}
