// Checks designs from their definitions, without the solver. Blocks and rounds count from 1 in the messages.

import { checkList } from "../../common/checks.js";
import { describe, invalid } from "../../common/errors.js";
import { type Block, blocksOf, type Design, DesignProblem, type Rules } from "../definition/design.js";
import { ascending } from "../definition/rules.js";
import type { DesignInSquares, Squares } from "../definition/squares.js";
import { listed, quantity, Wording } from "../definition/wording.js";
import { isPlainlyRight, tooOften, tooSeldom } from "./meetings.js";
import { faultInSquares } from "./squares.js";

export type DesignVerdict = { readonly valid: true } | { readonly valid: false; readonly fault: string };

/** Checks a design against the definition of its family. Points count from 1, in any order within a block. */
export function verifyDesign(
  problem: DesignProblem,
  design: Design | { readonly squares: Squares },
): DesignVerdict {
  if (!(problem instanceof DesignProblem)) {
    throw invalid(
      "verifyDesign: problem",
      `must be a problem such as steiner(2, 3, 7), not ${describe(problem)}`,
    );
  }
  const { rules } = problem.family;
  const fault =
    rules.classSize !== undefined && "squares" in Object(design)
      ? faultInSquares(
          checkTables((design as DesignInSquares).squares, "verifyDesign: design.squares"),
          rules,
        )
      : faultIn(problem, checkDesign(design as Design, "verifyDesign: design"));
  return fault === undefined ? { valid: true } : { valid: false, fault };
}

/** Checks the shape only, and copies Sets and other iterables into arrays. */
function checkDesign(design: Design, argument: string): Design {
  if (typeof design !== "object" || design === null || "blocks" in design === "rounds" in design) {
    throw invalid(argument, `must be an object with either blocks or rounds, not ${describe(design)}`);
  }
  return "blocks" in design
    ? { blocks: checkRows(design.blocks, `${argument}.blocks`) }
    : { rounds: checkTables(design.rounds, `${argument}.rounds`) };
}

function checkTables(tables: Squares, place: string): Block[][] {
  return checkList(tables, place).map((table, at) => checkRows(table, `${place}[${at}]`));
}

function checkRows(rows: readonly Block[], place: string): Block[] {
  return checkList(rows, place).map((row, at) => {
    const points = checkList(row, `${place}[${at}]`);
    const odd = points.findIndex((point) => typeof point !== "number");
    if (odd < 0) return points;
    throw invalid(`${place}[${at}][${odd}]`, `must be a number, not ${describe(points[odd])}`);
  });
}

/** The first fault: in a block, then in a round, then between blocks, and last in their number. */
export function faultIn(
  problem: DesignProblem,
  design: Design,
  nameOfPoint: (point: number) => string = String,
): string | undefined {
  const { rules } = problem.family;
  const words = new Wording(problem, design, nameOfPoint);
  const blocks = blocksOf(design).map((block) =>
    block.every((point, at) => at === 0 || block[at - 1] < point) ? block : ascending(block),
  );
  return (
    faultInBlocks(blocks, rules, words) ??
    faultInClasses(blocks, rules, words) ??
    faultInRounds(design, rules, words) ??
    faultBetweenBlocks(problem, blocks, words) ??
    faultInCount(problem, design, words)
  );
}

function faultInBlocks(blocks: readonly Block[], { v, k }: Rules, words: Wording): string | undefined {
  for (const [at, block] of blocks.entries()) {
    const stray = block.find((point) => !Number.isInteger(point) || point < 1 || point > v);
    if (stray !== undefined) {
      return `${words.blocks([at])} holds ${words.point(stray)}, which is not one of the ${quantity(v, "point")}`;
    }
    const twice = block.find((point, place) => point === block[place + 1]);
    if (twice !== undefined) return `${words.blocks([at])} holds point ${words.point(twice)} twice`;
    if (block.length !== k) {
      const size = words.isCode ? `weight ${block.length}` : quantity(block.length, words.member);
      return `${words.blocks([at])} has ${size}, not ${k}`;
    }
  }
  return undefined;
}

function faultInClasses(blocks: readonly Block[], { classSize }: Rules, words: Wording): string | undefined {
  if (classSize === undefined) return undefined;
  for (const [at, block] of blocks.entries()) {
    const lacking = block.findIndex(
      (_, place) => !block.some((point) => Math.ceil(point / classSize) === place + 1),
    );
    if (lacking >= 0)
      return `${words.blocks([at])} has none of the points ${lacking * classSize + 1} to ${(lacking + 1) * classSize}`;
  }
  return undefined;
}

function faultInRounds(design: Design, { v, rounds }: Rules, words: Wording): string | undefined {
  if (rounds === undefined) return undefined;
  if ("blocks" in design) return "the blocks are not divided into rounds";
  let index = 0;
  for (const [at, round] of design.rounds.entries()) {
    const holderOf = new Map<number, number>();
    for (const block of round) {
      for (const point of block) {
        const earlier = holderOf.get(point);
        if (earlier !== undefined) return `${words.subject([point])} in ${words.blocks([earlier, index])}`;
        holderOf.set(point, index);
      }
      index++;
    }
    let absent = 1;
    while (holderOf.has(absent)) absent++;
    if (absent <= v) return `${words.subject([absent])} in no ${words.noun} of round ${at + 1}`;
  }
  return undefined;
}

function faultBetweenBlocks(
  problem: DesignProblem,
  blocks: readonly Block[],
  words: Wording,
): string | undefined {
  const { rules } = problem.family;
  const meetsRightly = isPlainlyRight(blocks, rules);
  // Equal blocks would cover their t-sets twice.
  if (meetsRightly && rules.most === 1) return undefined;
  return (
    faultInRepeats(blocks, rules, words) ??
    (meetsRightly ? undefined : faultInMeetings(problem, blocks, words))
  );
}

function faultInRepeats(blocks: readonly Block[], { repeats }: Rules, words: Wording): string | undefined {
  if (repeats) return undefined;
  const seen = new Map<string, number>();
  for (const [at, block] of blocks.entries()) {
    const key = block.join();
    const earlier = seen.get(key);
    if (earlier !== undefined) return `${words.blocks([earlier, at])} are the same`;
    seen.set(key, at);
  }
  return undefined;
}

function faultInMeetings(
  problem: DesignProblem,
  blocks: readonly Block[],
  words: Wording,
): string | undefined {
  const { rules } = problem.family;
  const meeting = tooOften(blocks, rules) ?? tooSeldom(blocks, rules);
  if (!meeting) return undefined;
  const { points, holders } = meeting;
  if (words.isCode) {
    const [a, b] = holders;
    const distance = 2 * blocks[a].filter((point) => !blocks[b].includes(point)).length;
    return `${words.blocks([a, b])} are at distance ${distance}, less than ${problem.summary.d}`;
  }
  if (holders.length === 0) {
    const subject =
      points.length === 1
        ? words.subject(points)
        : `points ${listed(points.map((point) => words.point(point)))} are`;
    return `${subject} in no ${words.noun}`;
  }
  const fault = `${words.subject(points)} in ${words.blocks(holders)}`;
  return rules.most === 1 ? fault : `${fault}, but must be in ${quantity(rules.least, words.noun)}`;
}

function faultInCount(problem: DesignProblem, design: Design, words: Wording): string | undefined {
  const { rules, obstruction } = problem.family;
  const [found, wanted, noun] =
    rules.rounds !== undefined && "rounds" in design
      ? [design.rounds.length, rules.rounds, "round"]
      : [blocksOf(design).length, rules.blockCount, words.noun];
  if (wanted === undefined || found === wanted) return undefined;
  if (!Number.isInteger(wanted)) return `there is no such design, because ${obstruction}`;
  return `there ${found === 1 ? "is" : "are"} ${quantity(found, noun)}, not ${wanted}`;
}
