// Each family's designs have the family's own shape, with no test for it.
import {
  type Block,
  bibd,
  code,
  countDesigns,
  countDesignsAsync,
  covering,
  findDesign,
  findDesignAsync,
  golfers,
  kirkman,
  steiner,
} from "fano-solver/designs";
import { countDesignsParallel, findDesignParallel } from "fano-solver/node";

const schedule = findDesign(golfers(3, 3, 4));
if (schedule.status !== "satisfiable" || schedule.design.rounds.length !== 4)
  throw new Error("The schedule lacks its four rounds.");

/** Never called. */
export async function shapes(seen: (readonly Block[] | undefined)[]): Promise<void> {
  for (const problem of [steiner(2, 3, 7), bibd(7, 3, 2), code(7, 4, 3), covering(7, 3, 2)]) {
    for (const result of [
      findDesign(problem),
      await findDesignAsync(problem),
      await findDesignParallel(problem),
    ]) {
      if (result.status !== "optimal") continue;
      seen.push(result.design.blocks);
      // @ts-expect-error: these families have no rounds
      result.design.rounds;
    }
    countDesigns(problem, { onDesign: (design) => seen.push(design.blocks) });
  }
  await countDesignsAsync(kirkman(9), { onDesign: (design) => seen.push(design.rounds[0]) });
  await countDesignsParallel(kirkman(9), { threads: 2, onDesign: (design) => seen.push(...design.rounds) });
  for (const problem of [steiner(2, 3, 7), kirkman(9)]) {
    // @ts-expect-error: it may have rounds instead
    countDesigns(problem, { onDesign: (design) => design.blocks });
    // @ts-expect-error: it may have blocks instead
    countDesigns(problem, { onDesign: (design) => design.rounds });
  }
}
