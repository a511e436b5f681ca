import type { Block, Design, Rules } from "../definition/design.js";
import type { Place } from "./pieces.js";

/** Groups blocks into rounds, if the rules have any: by label, list, line, paragraph or column, or else in order. */
export function inRounds(
  blocks: readonly Block[],
  places: readonly Place[],
  { v, k, rounds }: Rules,
): Design {
  if (rounds === undefined) return { blocks };
  const perRound = Math.ceil(v / k);
  const by = (keyOf: (at: number) => unknown): Block[][] => {
    const groups = new Map<unknown, Block[]>();
    for (const [at, block] of blocks.entries()) {
      const key = keyOf(at);
      if (!groups.get(key)?.push(block)) groups.set(key, [block]);
    }
    return [...groups.values()];
  };
  const [labels, lists, lines, paragraphs] = (["round", "list", "line", "paragraph"] as const).map((key) =>
    by((at) => places[at]?.[key]),
  );
  const marked = [labels, lists].find((groups) => groups.length > 1);
  // Line breaks and blank lines may be mere layout, so they count only if they give the right number of rounds.
  const laidOut = [lines, paragraphs].find(
    (groups) => groups.length === rounds && rounds > 1 && groups.length < blocks.length,
  );
  const isInColumns = lines.length === perRound && lines.every((line) => line.length === rounds);
  return { rounds: marked ?? laidOut ?? by((at) => (isInColumns ? at % rounds : Math.floor(at / perRound))) };
}
