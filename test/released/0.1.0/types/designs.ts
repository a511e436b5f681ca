// Ways to handle designs that compiled in 0.1.0, where every family had one type. It is compiled, never run.
import {
  type Block,
  bibd,
  type CountDesignsOptions,
  countDesigns,
  type Design,
  type DesignProblem,
  type DesignResult,
  findDesign,
  golfers,
  kirkman,
  steiner,
} from "fano-solver/designs";

const plane = findDesign(steiner(2, 3, 7));
const schedule = findDesign(golfers(3, 3, 4));
if (plane.status === "satisfiable" && schedule.status === "satisfiable") {
  const [a, b] = [plane.design, schedule.design];
  ("blocks" in a ? a.blocks : a.rounds.flat()) satisfies readonly Block[];
  ("rounds" in a ? a.rounds.flat() : a.blocks) satisfies readonly Block[];
  ("blocks" in b ? b.blocks : b.rounds.flat()) satisfies readonly Block[];
  ("rounds" in b ? b.rounds.flat() : b.blocks) satisfies readonly Block[];
  let design = a;
  design = b;
  design satisfies Design;
}

let problem = steiner(2, 3, 7);
problem = kirkman(9);
let result = findDesign(bibd(7, 3, 2));
result = findDesign(golfers(2, 2, 3));
result satisfies DesignResult;

const problems = [steiner(2, 3, 7)];
problems.push(kirkman(9), problem satisfies DesignProblem);
new Map([
  ["plane", steiner(2, 3, 7)],
  ["schedule", kirkman(9)],
]) satisfies Map<string, DesignProblem>;

const options: CountDesignsOptions = { onDesign: (design: Design) => void design };
countDesigns(kirkman(9), options);
countDesigns(kirkman(9), { onDesign: (design) => void ("rounds" in design ? design.rounds : design.blocks) });

export function sizeOf<P extends DesignProblem>(given: P): number {
  const found = findDesign(given);
  if (!("design" in found)) return 0;
  return "blocks" in found.design ? found.design.blocks.length : found.design.rounds.length;
}

export const findAny: (given: Parameters<typeof findDesign>[0]) => ReturnType<typeof findDesign> = findDesign;
