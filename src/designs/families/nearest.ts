// For parameters that fail a classical condition, the nearest that pass them all.

import { FanoError } from "../../common/errors.js";
import { leastLambda } from "../bounds/conditions.js";
import type { DesignProblem } from "../definition/design.js";
import { choose } from "../definition/subsets.js";
import { problemFrom } from "./by-name.js";

type Summary = DesignProblem["summary"];

const MAX_STEPS = 400;

/** They need not exist. */
export function nearestTo(problem: DesignProblem): Summary[] {
  const { summary, family } = problem;
  const { t, v, k, most } = family.rules;
  const stepping = (
    name: string,
    step: number,
    from: number = (summary[name] as number) + step,
    base: Summary = summary,
  ): Summary[] => {
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      const other = problemOrNone({ ...base, [name]: from + steps * step });
      if (other === undefined) break;
      if (!other.family.obstruction && other.family.rules.k < other.family.rules.v) return [other.summary];
    }
    return [];
  };
  const around = (name: string): Summary[] => [...stepping(name, -1), ...stepping(name, 1)];
  const withLeastLambda = (base: Summary): Summary[] => {
    const least = leastLambda(t, v, k);
    return stepping("lambda", least, least, base);
  };
  switch (summary.name) {
    case "steiner":
      return [...around("n"), ...withLeastLambda({ name: t === 2 ? "bibd" : "t-design", t, v, k })];
    case "kirkman":
      return around("v");
    case "golfers": {
      const weeks = Math.min(summary.w as number, k * k > v ? 1 : Math.floor((v - 1) / (k - 1)));
      const groups = Math.max(k, v / k + 1, Math.ceil(((summary.w as number) * (k - 1) + 1) / k));
      return [...stepping("w", -1, weeks), ...stepping("g", 1, groups)];
    }
    case "mols":
      return [
        ...stepping("m", -1, Math.min(k - 3, v / k - 1)),
        ...stepping("n", 1, Math.max(k - 1, v / k + 1)),
      ];
    case "code":
    case "covering": {
      const name = most === 1 ? "words" : "blocks";
      const bound = problemFrom({ ...summary, [name]: undefined }).family.extremum?.bound;
      return stepping(name, 1, most > 1 && (summary.blocks as number) > choose(v, k) ? choose(v, k) : bound);
    }
    default:
      return [...withLeastLambda(summary), ...around("v")];
  }
}

function problemOrNone(summary: Summary): DesignProblem | undefined {
  try {
    return problemFrom(summary);
  } catch (error) {
    if (error instanceof FanoError) return undefined;
    throw error;
  }
}
