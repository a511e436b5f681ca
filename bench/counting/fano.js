// node fano.js BUILD TASK ARGUMENT...: one task on the library in the folder BUILD. Prints its answer and its time as JSON.
import { pathToFileURL } from "node:url";
import { median } from "../lib/measure.js";
import * as models from "./models.js";

const [build, task, ...rest] = process.argv.slice(2);
const fano = await import(pathToFileURL(`${build}/dist/index.js`));
const [a, b] = rest.map(Number);
const LIMITS = { timeLimitMs: 10_000, memoryLimitMb: 900 };

const features = () => models.clauseModel(fano, models.featureClauses(a, b, 1));
const counted = ({ model }) => fano.count(model, LIMITS);

/** Times the clicks alone: each is three choices, and all that then remains. */
function clicks() {
  const { model, flags } = features();
  const { compiled } = fano.compile(model, LIMITS);
  const times = compiled.sample({ count: 21 }).map((product, click) => {
    const picked = [1, 2, 3].map((n) => flags[(97 * n + 31 * click) % flags.length]);
    const started = performance.now();
    const left = compiled.assuming(picked.map((flag) => (product.value(flag) ? flag : flag.not())));
    for (const flag of flags) left.remaining(flag);
    return performance.now() - started;
  });
  return { ms: median(times) };
}

async function sift() {
  const { BddManager } = await import(pathToFileURL(`${build}/dist/bdd.js`));
  const manager = new BddManager(2 * a);
  const products = fano.range(0, a - 1).map((at) => manager.variable(at).and(manager.variable(a + at)));
  const sum = manager.scope(() => products.reduce((f, g) => f.or(g)));
  manager.reorder();
  return { count: sum.nodeCount };
}

const TASKS = {
  features: () => counted(features()),
  clicks,
  permutations: () => counted(models.secretSanta(fano, a)),
  draw: () => fano.sample(models.secretSanta(fano, a).model, LIMITS),
  roughDraw: () => fano.sample(models.secretSanta(fano, a).model, { approximate: true }),
  tiling: () => fano.solve(models.pentominoes(fano, a, b).model, LIMITS),
  tilingByFlags: () => fano.solve(models.pentominoesByFlags(fano, a, b).model, LIMITS),
  tilings: () => counted(models.pentominoes(fano, a, b)),
  sift,
};

const started = performance.now();
const { status, count, ms = performance.now() - started } = await TASKS[task]();
console.log(JSON.stringify({ isDone: status !== "unknown", count: count?.toString(), ms }));
