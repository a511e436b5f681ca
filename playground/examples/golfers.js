// Sixteen golfers play in fours for five weeks,
// and no two meet twice. The design finder
// supplies the model.
import { range } from "fano-solver";
import { golfers } from "fano-solver/designs";

const [groups, size, weeks] = [4, 4, 5];
const design = golfers(groups, size, weeks).model();

export const model = design.model;
export const show = range(0, weeks - 1).map(
  (week) =>
    design.blocks.slice(
      week * groups,
      (week + 1) * groups,
    ),
);
