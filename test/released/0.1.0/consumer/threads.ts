// The installed package must find the script of its threads.
import { Model, range } from "fano-solver";
import { steiner } from "fano-solver/designs";
import { countDesignsParallel, solutionsParallel } from "fano-solver/node";

const model = new Model();
const pair = model.setVar({ subsetOf: range(1, 4), size: 2 });
const found: ReadonlySet<number>[] = [];
for await (const solution of solutionsParallel(model, { threads: 2 })) found.push(solution.value(pair));
if (found.length !== 6) throw new Error(`Two threads found ${found.length} pairs, not 6.`);

const { count } = await countDesignsParallel(steiner(2, 3, 9), { threads: 2 });
if (count !== 840n) throw new Error(`Two threads counted ${count} systems, not 840.`);
