// Optimisation problems at the sizes that people ask about in public, modelled as a newcomer would.
// `state(fano, model)` posts one and returns its set variables. `score(sets)` gives the objective of those sets,
// as plain arrays, or false if they break a rule.
import { generator, holders, isPartition, total, twos, upTo } from "./kit.js";

/** Each student ranks some classes and takes a few. The view is a set for each student. */
export function electives(students, classes, ranked, takes, seats) {
  const random = generator(1);
  const wishes = upTo(students).map(() =>
    random.order(upTo(classes), (c) => 1 + (3 * c) / classes).slice(0, ranked),
  );
  return {
    sense: "min",
    data: { wishes, classes, takes, seats },
    state({ occurrences, sum }, model) {
      const picks = wishes.map((wish) => model.setVar({ subsetOf: wish, size: takes }));
      for (const c of upTo(classes)) model.add(occurrences(picks, c).atMost(seats));
      model.minimize(sum(picks.map((pick, s) => pick.weight((c) => wishes[s].indexOf(c)))));
      return picks;
    },
    score: (picks) =>
      picks.every((pick, s) => pick.length === takes && pick.every((c) => wishes[s].includes(c))) &&
      upTo(classes).every((c) => holders(picks, c) <= seats) &&
      total(picks, (pick, s) => total(pick, (c) => wishes[s].indexOf(c))),
  };
}

export function setCover(rows, columns) {
  const random = generator(2);
  const costs = upTo(columns).map(() => random.between(1, 100));
  const covers = upTo(rows).map(() => random.order(upTo(columns)).slice(0, random.between(10, 30)));
  return {
    sense: "min",
    data: { costs, covers },
    state(_, model) {
      const chosen = model.setVar({ subsetOf: upTo(columns) });
      for (const cover of covers) model.add(chosen.intersection(cover).size.atLeast(1));
      model.minimize(chosen.weight((c) => costs[c]));
      return [chosen];
    },
    score: ([chosen]) =>
      covers.every((cover) => cover.some((c) => chosen.includes(c))) && total(chosen, (c) => costs[c]),
  };
}

export function warehouses(sites, customers) {
  const random = generator(3);
  const places = (count) => upTo(count).map(() => [random.between(0, 999), random.between(0, 999)]);
  const [at, homes] = [places(sites), places(customers)];
  const trips = at.map(([x, y]) => homes.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
  const rents = at.map(() => random.between(500, 1000));
  return {
    sense: "min",
    data: { trips, rents },
    state({ partition, sum }, model) {
      const served = model.setVars(sites, { subsetOf: upTo(customers) });
      model.add(partition(served, upTo(customers)));
      model.minimize(
        sum(served.map((set, w) => set.weight((c) => trips[w][c]))).plus(
          sum(
            served.map((set) => set.size.atLeast(1)),
            rents,
          ),
        ),
      );
      return served;
    },
    score: (served) =>
      isPartition(served, customers) &&
      total(served, (set, w) => total(set, (c) => trips[w][c]) + (set.length ? rents[w] : 0)),
  };
}

export function binPacking(items, room) {
  const random = generator(4);
  const weights = upTo(items).map(() => random.between(20, 100));
  return {
    sense: "min",
    data: { weights, room },
    state({ partition, sum }, model) {
      const bins = model.setVars(Math.ceil((1.25 * total(weights)) / room), { subsetOf: upTo(items) });
      model.add(
        partition(bins, upTo(items)),
        bins.map((bin) => bin.weight((i) => weights[i]).atMost(room)),
      );
      model.minimize(sum(bins.map((bin) => bin.size.atLeast(1))));
      return bins;
    },
    score: (bins) =>
      isPartition(bins, items) &&
      bins.every((bin) => total(bin, (i) => weights[i]) <= room) &&
      total(bins, (bin) => +(bin.length > 0)),
  };
}

/** Circles of friends that do not match the size of a table. */
export function wedding(tables, seats) {
  const random = generator(5);
  const guests = random.order(upTo(tables * seats));
  const likes = [];
  for (let from = 0, to; from < guests.length; from = to) {
    to = from + random.between(4, 14);
    for (const [a, b] of twos(guests.slice(from, to)))
      if (random.fraction() < 0.7) likes.push([a, b, random.between(1, 3)]);
  }
  for (const _ of guests) likes.push([...random.order(guests).slice(0, 2), 1]);
  return {
    sense: "max",
    data: { likes, sizes: Array(tables).fill(seats) },
    state({ or, partition, sum }, model) {
      const plan = model.setVars(tables, { subsetOf: guests, size: seats });
      model.add(partition(plan, guests));
      model.maximize(
        sum(
          likes.map(([a, b]) => or(plan.map((table) => table.has(a).and(table.has(b))))),
          likes.map((like) => like[2]),
        ),
      );
      return plan;
    },
    score: (plan) =>
      isPartition(plan, guests.length) &&
      plan.every((table) => table.length === seats) &&
      total(likes, ([a, b, weight]) =>
        plan.some((table) => table.includes(a) && table.includes(b)) ? weight : 0,
      ),
  };
}

/** Groups of these sizes in every round, with the fewest repeated meetings. */
export function rotation(sizes, rounds) {
  const people = upTo(total(sizes));
  return {
    sense: "min",
    data: { sizes, rounds },
    state({ max, or, partition, sum }, model) {
      const plan = upTo(rounds).map(() => sizes.map((size) => model.setVar({ subsetOf: people, size })));
      for (const round of plan) model.add(partition(round, people));
      const meetings = ([a, b]) =>
        sum(plan.map((round) => or(round.map((group) => group.has(a).and(group.has(b))))));
      model.minimize(sum(twos(people).map((two) => max([0, meetings(two).minus(1)]))));
      return plan.flat();
    },
    score: (groups) =>
      groups.every((group, at) => group.length === sizes[at % sizes.length]) &&
      upTo(rounds).every((r) =>
        isPartition(groups.slice(r * sizes.length, (r + 1) * sizes.length), people.length),
      ) &&
      total(twos(people), ([a, b]) =>
        Math.max(0, groups.filter((group) => group.includes(a) && group.includes(b)).length - 1),
      ),
  };
}

/** The strongest and the weakest team should be close in every skill. */
export function fairTeams(teams, size, skills) {
  const random = generator(6);
  const people = upTo(teams * size);
  const ratings = upTo(skills).map(() => people.map(() => random.between(1, 100)));
  return {
    sense: "min",
    data: { ratings, sizes: Array(teams).fill(size) },
    state({ max, min, partition, sum }, model) {
      const plan = model.setVars(teams, { subsetOf: people, size });
      model.add(partition(plan, people));
      model.minimize(
        sum(
          ratings
            .map((rating) => plan.map((team) => team.weight((p) => rating[p])))
            .map((sums) => max(sums).minus(min(sums))),
        ),
      );
      return plan;
    },
    score: (plan) =>
      isPartition(plan, people.length) &&
      plan.every((team) => team.length === size) &&
      total(
        ratings.map((rating) => plan.map((team) => total(team, (p) => rating[p]))),
        (sums) => Math.max(...sums) - Math.min(...sums),
      ),
  };
}

/** A set of working days for each person: even loads, at most four days running, and no lone day of work. */
export function rota(people, days, needed) {
  const random = generator(7);
  const dislikes = upTo(people).map(() =>
    upTo(days).map((d) => random.between(0, 5) + (d % 7 > 4 ? random.between(0, 5) : 0)),
  );
  const load = { min: Math.floor((days * needed) / people), max: Math.ceil((days * needed) / people) };
  const runs = upTo(days - 4).map((d) => upTo(5).map((k) => d + k));
  const inner = upTo(days).slice(1, -1);
  return {
    sense: "min",
    data: { dislikes, needed, load, runs, inner },
    state({ occurrences, sum }, model) {
      const works = model.setVars(people, { subsetOf: upTo(days), size: load });
      for (const d of upTo(days)) model.add(occurrences(works, d).equals(needed));
      for (const set of works) {
        for (const run of runs) model.add(set.intersection(run).size.atMost(4));
        for (const d of inner) model.add(set.has(d).implies(set.has(d - 1).or(set.has(d + 1))));
      }
      model.minimize(sum(works.map((set, p) => set.weight((d) => dislikes[p][d]))));
      return works;
    },
    score: (works) =>
      upTo(days).every((d) => holders(works, d) === needed) &&
      works.every(
        (set) =>
          set.length >= load.min &&
          set.length <= load.max &&
          runs.every((run) => run.some((d) => !set.includes(d))) &&
          inner.every((d) => !set.includes(d) || set.includes(d - 1) || set.includes(d + 1)),
      ) &&
      total(works, (set, p) => total(set, (d) => dislikes[p][d])),
  };
}

export default {
  "electives 200": () => electives(200, 20, 4, 1, 11),
  "classes 400": () => electives(400, 30, 10, 6, 90),
  "set cover 200x1000": () => setCover(200, 1000),
  "warehouses 30x100": () => warehouses(30, 100),
  "bin packing 120": () => binPacking(120, 150),
  "rota 20x28": () => rota(20, 28, 11),
  "wedding 130": () => wedding(13, 10),
  "rotation 30x8": () => rotation([4, 4, 4, 4, 4, 4, 3, 3], 8),
  "rotation 23x6": () => rotation([5, 5, 5, 4, 4], 6),
  "fair teams 60": () => fairTeams(6, 10, 4),
};
