import { describe, invalid } from "../../common/errors.js";
import type { DesignProblem } from "../definition/design.js";
import { bibd, tDesign } from "./bibd.js";
import { code } from "./code.js";
import { covering } from "./covering.js";
import { golfers, kirkman } from "./golfers.js";
import { mols } from "./mols.js";
import { resolvable } from "./resolvable.js";
import { steiner } from "./steiner.js";

/** Each family, with the names that its summary gives to its parameters. */
const FAMILIES: Readonly<
  Record<string, readonly [make: (...parameters: number[]) => DesignProblem, ...string[]]>
> = {
  steiner: [steiner, "t", "k", "n"],
  kirkman: [kirkman, "v"],
  golfers: [golfers, "g", "s", "w"],
  bibd: [bibd, "v", "k", "lambda"],
  "t-design": [tDesign, "t", "v", "k", "lambda"],
  resolvable: [resolvable, "v", "k", "lambda"],
  mols: [mols, "n", "m"],
  code: [code, "n", "d", "w", "words"],
  covering: [covering, "v", "k", "t", "blocks"],
};

/** The problem that has this summary, for one that comes from a file or another thread. */
export function problemFrom(summary: DesignProblem["summary"]): DesignProblem {
  if (!Object.hasOwn(FAMILIES, summary.name))
    throw invalid("problem.name", `is ${describe(summary.name)}, which is no family of designs`);
  const [make, ...names] = FAMILIES[summary.name];
  return make(...names.map((name) => summary[name] as number));
}
