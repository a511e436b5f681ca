import { checkInteger } from "../../common/checks.js";
import { range, sum } from "../../index.js";
import type { Task } from "../../search/run/task.js";
import { johnsonObstruction } from "../bounds/obstructions.js";
import { johnsonBound } from "../bounds/sizes.js";
import {
  type DesignInBlocks,
  type DesignModel,
  DesignProblem,
  type Purpose,
  type Rules,
} from "../definition/design.js";
import { checkAscending, checkPoints } from "../definition/parameters.js";
import { buildPacking } from "./steiner.js";

/**
 * A binary code of length n and constant weight w, with every two words at distance d or more. A word is
 * the block of its ones. Without `words`, the most that there can be.
 */
export function code(n: number, d: number, w: number, words?: number): DesignProblem<DesignInBlocks> {
  checkAscending("code", 1, { W: w, N: n });
  checkPoints("code", "N", n);
  checkInteger(d, "code: D", 1);
  if (words !== undefined) checkInteger(words, "code: words", 1);
  // Two words at distance 2i share w - i ones. With t = 0, no two words can be far enough apart.
  const t = Math.max(0, w - Math.ceil(d / 2) + 1);
  const rules: Rules = { v: n, k: w, t, least: 0, most: 1, blockCount: words, repeats: false };
  const withBlocks = (count: number): DesignProblem => code(n, d, w, count);
  return new DesignProblem({
    summary: { name: "code", n, d, w, words },
    title: `Code of length ${n}, distance ${d} and weight ${w}${words === undefined ? "" : ` with ${words} word${words === 1 ? "" : "s"}`}`,
    rules,
    obstruction: johnsonObstruction(rules)?.replace(/blocks$/, "words"),
    extremum:
      words === undefined
        ? { direction: 1, bound: johnsonBound(n, w, t), boundName: "the Johnson bound", withBlocks }
        : undefined,
    *build(purpose: Purpose): Task<DesignModel> {
      const built = yield* buildPacking(rules, purpose);
      // The words with a one in any given place form a shorter code.
      const most = johnsonBound(n - 1, w - 1, t - 1);
      if (purpose !== "textbook" && t > 0 && most < built.blocks.length) {
        built.model.add(
          range(1, n).map((place) => sum(built.blocks.map((word) => word.has(place))).atMost(most)),
        );
      }
      return built;
    },
  });
}
