// node pauses.js NAME: one asynchronous call. Prints how long each turn of the event loop took, in milliseconds.
import * as designs from "../../dist/designs.js";
import * as fano from "../../dist/index.js";
import { secretSanta } from "../counting/models.js";

const LIMITS = { timeLimitMs: 3000 };
const triples = (points) => designs.steiner(2, 3, points).model().model;

function binPacking(count) {
  const weights = fano.range(1, count).map((item) => 20 + ((item * 7919) % 81));
  const [model, items] = [new fano.Model(), [...weights.keys()]];
  const bins = model.setVars(count / 2, { subsetOf: items });
  model.add(
    fano.partition(bins, items),
    bins.map((bin) => bin.weight(weights).atMost(150)),
  );
  model.minimize(fano.sum(bins.map((bin) => bin.size.atLeast(1))));
  return model;
}

const CALLS = {
  "solve S(2,3,19)": () => [fano.solveAsync, triples(19), LIMITS],
  "count S(2,3,13)": () => [fano.countAsync, triples(13), LIMITS],
  "pack 120 items": () => [fano.solveAsync, binPacking(120), LIMITS],
  "pack 400 items": () => [fano.solveAsync, binPacking(400), LIMITS],
  "compile permutations of 20": () => [fano.compileAsync, secretSanta(fano, 20).model, LIMITS],
  "find a code": () => [designs.findDesignAsync, designs.code(20, 6, 8), LIMITS],
  "rotate 200 people": () => [designs.rotateAsync, 200, { size: 10, rounds: 15, ...LIMITS }],
};

if (process.argv[2] === undefined) console.log(JSON.stringify(Object.keys(CALLS)));
else {
  const [call, ...args] = CALLS[process.argv[2]]();
  const moments = [performance.now()];
  const note = () => {
    moments.push(performance.now());
    timer = setImmediate(note);
  };
  let timer = setImmediate(note);
  await call(...args);
  clearImmediate(timer);
  moments.push(performance.now());
  console.log(JSON.stringify(moments.slice(1).map((moment, at) => moment - moments[at])));
}
