import { Model, pairwise, range } from "../../src/index.js";

export const OPTIONS = { levels: ["domain"], all: true };

function tripleSystem(points) {
  const model = new Model();
  const blocks = model.setVars((points * (points - 1)) / 6, { subsetOf: range(1, points), size: 3 });
  model.add(pairwise(blocks, (a, b) => a.intersection(b).size.lessThan(2).and(a.precedes(b))));
  return model;
}

/** `search` takes a model and returns its number of nodes. */
export async function time(search, warmUp = search) {
  await warmUp(tripleSystem(7));
  const model = tripleSystem(9);
  const started = performance.now();
  const nodes = search(model);
  console.log(JSON.stringify({ ms: performance.now() - started, nodes }));
}
