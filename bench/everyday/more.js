// Other kinds of problem, other wordings, and the everyday ones at ten times their size.
import { generator, total, twos, upTo } from "./kit.js";
import {
  binPacking,
  electives,
  fairTeams,
  rota,
  rotation,
  setCover,
  warehouses,
  wedding,
} from "./problems.js";

const problem = (sense, state) => () => ({ sense, state });
const table = (rows, columns, cell) =>
  upTo(rows).map((row) => upTo(columns).map((column) => cell(row, column)));

function randomGraph(nodes, density, seed) {
  const random = generator(seed);
  return twos(upTo(nodes)).filter(() => random.fraction() < density);
}

export const OTHERS = {
  "warehouses as Booleans": problem("min", ({ sum }, model) => {
    const { trips, rents } = warehouses(30, 100).data;
    const open = model.boolVars(30);
    const serves = trips.map(() => model.boolVars(100));
    for (const c of upTo(100)) model.add(sum(serves.map((row) => row[c])).equals(1));
    for (const [w, row] of serves.entries()) model.add(row.map((flag) => flag.implies(open[w])));
    model.minimize(sum(serves.flat(), trips.flat()).plus(sum(open, rents)));
  }),
  "wedding as integers": problem("max", ({ occurrences, sum }, model) => {
    const { likes } = wedding(13, 10).data;
    const seat = model.intVars(130, { min: 0, max: 12 });
    for (const t of upTo(13)) model.add(occurrences(seat, t).equals(10));
    model.maximize(
      sum(
        likes.map(([a, b]) => seat[a].equals(seat[b])),
        likes.map((like) => like[2]),
      ),
    );
  }),
  "rotation by overlaps": problem("min", ({ max, partition, sum }, model) => {
    const plan = upTo(6).map(() => model.setVars(5, { subsetOf: upTo(20), size: 4 }));
    for (const round of plan) model.add(partition(round, upTo(20)));
    const pairs = twos(plan).flatMap(([r, s]) => r.flatMap((a) => s.map((b) => a.intersection(b).size)));
    model.minimize(sum(pairs.map((size) => max([0, size.minus(1)]))));
  }),
  "generalised assignment": problem("min", ({ partition, sum }, model) => {
    const random = generator(11);
    const [costs, needs] = [
      table(10, 100, () => random.between(10, 50)),
      table(10, 100, () => random.between(5, 25)),
    ];
    const jobs = model.setVars(10, { subsetOf: upTo(100) });
    model.add(partition(jobs, upTo(100)));
    model.add(jobs.map((set, a) => set.weight(needs[a]).atMost(Math.floor(0.08 * total(needs[a])))));
    model.minimize(sum(jobs.map((set, a) => set.weight(costs[a]))));
  }),
  knapsacks: problem("max", (_, model) => {
    const random = generator(12);
    const needs = table(5, 100, () => random.between(1, 1000));
    const taken = model.setVar({ subsetOf: upTo(100) });
    model.add(needs.map((row) => taken.weight(row).atMost(Math.floor(total(row) / 4))));
    model.maximize(
      taken.weight(
        upTo(100).map((i) => Math.round(total(needs, (row) => row[i]) / 5) + random.between(1, 500)),
      ),
    );
  }),
  colouring: problem("min", ({ max }, model) => {
    const colour = model.intVars(125, { min: 1, max: 30 });
    model.add(randomGraph(125, 0.5, 13).map(([a, b]) => colour[a].differsFrom(colour[b])));
    model.minimize(max(colour));
  }),
  "independent set": problem("max", (_, model) => {
    const set = model.setVar({ subsetOf: upTo(400) });
    model.add(randomGraph(400, 0.05, 14).map(([a, b]) => set.has(a).and(set.has(b)).not()));
    model.maximize(set.size);
  }),
  tour: problem("min", ({ allDifferent, element, sum }, model) => {
    const random = generator(15);
    const places = table(25, 2, () => random.between(0, 100));
    const distances = places.flatMap(([x, y]) =>
      places.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))),
    );
    const stops = model.intVars(25, { min: 0, max: 24 });
    model.add(allDifferent(stops));
    model.minimize(
      sum(stops.map((stop, at) => element(distances, stop.times(25).plus(stops[(at + 1) % 25])))),
    );
  }),
  "job shop": problem("min", ({ max }, model) => {
    const random = generator(16);
    const tasks = upTo(15).map(() =>
      random.order(upTo(15)).map((machine) => ({ machine, length: random.between(1, 99) })),
    );
    for (const task of tasks.flat()) task.start = model.intVar({ min: 0, max: 12_000 });
    const end = (task) => task.start.plus(task.length);
    for (const job of tasks) model.add(job.slice(1).map((next, at) => end(job[at]).atMost(next.start)));
    for (const [a, b] of twos(tasks.flat()))
      if (a.machine === b.machine) model.add(end(a).atMost(b.start).or(end(b).atMost(a.start)));
    model.minimize(max(tasks.map((job) => end(job.at(-1)))));
  }),
  "shift patterns": problem("min", ({ occurrences, sum }, model) => {
    const random = generator(17);
    const pattern = () => random.order(upTo(21)).slice(0, random.between(8, 12));
    const works = upTo(30).map(() => model.setVar({ subsetOf: upTo(21), oneOf: upTo(40).map(pattern) }));
    for (const day of upTo(21)) model.add(occurrences(works, day).atLeast(14));
    model.minimize(sum(works.map((set) => set.weight(upTo(21).map(() => random.between(1, 9))))));
  }),
  "most coverage": problem("max", ({ sum }, model) => {
    const random = generator(18);
    const sites = model.setVar({ subsetOf: upTo(300), size: 20 });
    const near = upTo(1000).map(() => random.order(upTo(300)).slice(0, 10));
    model.maximize(
      sum(
        near.map((some) => sites.isDisjointFrom(some).not()),
        near.map(() => random.between(1, 20)),
      ),
    );
  }),
};

/** Ten times the bits or the terms. */
export const LARGE = {
  "electives 2000": () => electives(2000, 200, 4, 1, 11),
  "classes 4000": () => electives(4000, 300, 10, 6, 90),
  "set cover 2000x10000": () => setCover(2000, 10_000),
  "warehouses 100x300": () => warehouses(100, 300),
  "bin packing 400": () => binPacking(400, 150),
  "rota 200x28": () => rota(200, 28, 110),
  "wedding 420": () => wedding(42, 10),
  "rotation 64x8": () => rotation(Array(16).fill(4), 8),
  "fair teams 200": () => fairTeams(20, 10, 4),
};

/** Ten times the people or the items, which is a hundred times the bits. */
export const HUGE = {
  "warehouses 300x1000": () => warehouses(300, 1000),
  "bin packing 1200": () => binPacking(1200, 150),
  "wedding 1300": () => wedding(130, 10),
  "fair teams 600": () => fairTeams(60, 10, 4),
};
