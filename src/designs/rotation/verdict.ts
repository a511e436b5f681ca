// Judges a schedule afresh, so that no figure in a result comes from the search's own bookkeeping.

import { FanoError } from "../../common/errors.js";
import { counted } from "../../common/figures.js";
import { remember, total } from "../../common/lists.js";
import { meetingCounts, repeatsIn } from "../definition/repeats.js";
import { ascending } from "../definition/rules.js";
import { hasTables } from "./request/layouts.js";
import type { Request } from "./request/request.js";
import { hostsOf, isFirm, type Rule } from "./request/rules.js";
import type { BrokenRule, RotateResult, Rotation } from "./request/types.js";
import type { PairsBefore } from "./search/bounds.js";
import { GroupRules, SITTING_OUT } from "./search/group-rules.js";
import type { Schedule } from "./search/plans.js";
import { groupsIn } from "./search/starts.js";

type Judged = Omit<Extract<RotateResult, { design: Rotation }>, "names" | "notes" | "stats">;

export function judge(
  schedule: Schedule,
  request: Request,
  before: PairsBefore,
  leastRounds: number | undefined,
): Judged {
  const { seats, layouts, construction } = schedule;
  const n = request.names.length;
  const rounds = groupsIn(seats, layouts);
  const design = rotationOf(rounds, schedule, request);
  const meetings = meetingCounts(n, [...request.earlier, ...rounds.flat()]);
  const objective = repeatsIn(meetings);
  const bound = before.repeatsBoundFor(layouts);
  const broken = brokenRules(rounds, schedule, request);
  const firm = broken.filter((rule) => rule.firm).map(({ name }) => `"${name}"`);
  const missing = leastRounds === undefined ? 0 : meetings[0] - before.barred;
  const figures = { design, objective, bound, meetings, broken, leastRounds, construction };
  if (firm.length > 0)
    return {
      status: "unknown",
      ...figures,
      reason: `no schedule was found that keeps ${firm.join(" and ")} with the other rules`,
    };
  if (missing > 0)
    return {
      status: "unknown",
      ...figures,
      reason: `no schedule was found in which the last ${counted(missing, "pair")} can meet`,
    };
  if (objective < bound)
    throw new FanoError("internal", "a schedule", "beats its own bound; please report this");
  const isBest = leastRounds === undefined ? objective === bound : layouts.length === leastRounds;
  return { status: isBest && broken.length === 0 ? "optimal" : "satisfiable", ...figures };
}

/** Where tables do not matter, the groups go by their hosts, or else by their first people. */
function rotationOf(rounds: readonly number[][][], { seats, layouts }: Schedule, request: Request): Rotation {
  const n = request.names.length;
  const hosts = new Map(hostsOf(request.rules).map((host, table) => [host, table - n]));
  const rank = (group: readonly number[]): number =>
    Math.min(...group.map((person) => hosts.get(person) ?? person));
  const fromOne = (people: Iterable<number>): number[] => ascending(people).map((person) => person + 1);
  return {
    rounds: rounds.map((groups) =>
      (hasTables(request) ? groups : groups.toSorted((a, b) => rank(a) - rank(b))).map(fromOne),
    ),
    sitOut: layouts.map(({ sizes, present }, round) =>
      fromOne(seats.subarray(round * n + total(sizes), round * n + present.length)),
    ),
    absent: layouts.map(({ present }, round) =>
      fromOne(seats.subarray(round * n + present.length, (round + 1) * n)),
    ),
  };
}

function brokenRules(
  rounds: readonly number[][][],
  { seats, layouts }: Schedule,
  request: Request,
): BrokenRule[] {
  const { names, rules } = request;
  const groupRules = new GroupRules(request, layouts);
  const hosts = new Set(hostsOf(rules));
  const visits = new Set<number>();
  const tableRules = rules.filter(({ kind }) => kind === "new-tables");
  const broken = new Map<Rule, Set<number>>();
  for (const [round, groups] of rounds.entries()) {
    const note = (rule: Rule): number => remember(broken, rule, () => new Set()).add(round + 1).size;
    let seat = round * names.length;
    for (const [table, group] of groups.entries()) {
      groupRules.costOf(round, table, seats, seat, seat + group.length, note);
      seat += group.length;
      for (const person of tableRules.length > 0 ? group : [])
        if (!hosts.has(person) && visits.size === visits.add(table * names.length + person).size)
          tableRules.forEach(note);
    }
    groupRules.costOf(
      round,
      SITTING_OUT,
      seats,
      seat,
      round * names.length + layouts[round].present.length,
      note,
    );
  }
  return rules.flatMap((rule) =>
    broken.has(rule) ? [{ name: rule.text, firm: isFirm(rule), rounds: [...(broken.get(rule) ?? [])] }] : [],
  );
}
