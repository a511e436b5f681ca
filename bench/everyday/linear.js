// The everyday problems as integer programs, for HiGHS and CP-SAT. `sets` has a variable for each set and element.
import { total, twos, upTo } from "./kit.js";

class Program {
  /** By variable: its greatest value. All start at 0. */
  maxes = [];
  rows = [];
  costs = [];

  variable(max = 1, cost = 0) {
    this.costs.push(cost);
    return this.maxes.push(max) - 1;
  }

  /** `terms` are variables, or pairs of a variable and a weight. */
  row(terms, low, high) {
    this.rows.push({ terms: terms.map((term) => (Array.isArray(term) ? term : [term, 1])), low, high });
  }

  /** Sets over 0..count-1 that share out the elements. */
  partition(sizes, count, costOf = () => 0) {
    const sets = sizes.map((_, set) => upTo(count).map((element) => this.variable(1, costOf(set, element))));
    for (const element of upTo(count))
      this.row(
        sets.map((set) => set[element]),
        1,
        1,
      );
    for (const [at, size] of sizes.entries()) if (size !== undefined) this.row(sets[at], size, size);
    return sets;
  }
}

const FORMULATIONS = {
  wishes(p, { wishes, classes, takes, seats }) {
    const sets = wishes.map((wish) => {
      const picks = [];
      for (const [rank, c] of wish.entries()) picks[c] = p.variable(1, rank);
      p.row(
        picks.filter(() => true),
        takes,
        takes,
      );
      return picks;
    });
    for (const c of upTo(classes))
      p.row(
        sets.flatMap((picks) => picks[c] ?? []),
        -Infinity,
        seats,
      );
    return sets;
  },
  covers(p, { costs, covers }) {
    const chosen = costs.map((cost) => p.variable(1, cost));
    for (const cover of covers) p.row(cover, 1, Infinity);
    return [chosen];
  },
  rents(p, { trips, rents }) {
    const sets = p.partition(
      rents.map(() => undefined),
      trips[0].length,
      (w, c) => trips[w][c],
    );
    for (const [w, set] of sets.entries()) {
      const open = p.variable(1, rents[w]);
      for (const served of set) p.row([served, [open, -1]], -Infinity, 0);
    }
    return sets;
  },
  room(p, { weights, room }) {
    const bins = p.partition(
      upTo(Math.ceil((1.25 * total(weights)) / room)).map(() => undefined),
      weights.length,
    );
    for (const bin of bins)
      p.row([...bin.map((item, at) => [item, weights[at]]), [p.variable(1, 1), -room]], -Infinity, 0);
    return bins;
  },
  dislikes(p, { dislikes, needed, load, runs, inner }) {
    const works = dislikes.map((days) => days.map((dislike) => p.variable(1, dislike)));
    for (const d of dislikes[0].keys())
      p.row(
        works.map((days) => days[d]),
        needed,
        needed,
      );
    for (const days of works) {
      p.row(days, load.min, load.max);
      for (const run of runs)
        p.row(
          run.map((d) => days[d]),
          -Infinity,
          4,
        );
      for (const d of inner) p.row([days[d - 1], days[d + 1], [days[d], -1]], 0, Infinity);
    }
    return works;
  },
  likes(p, { likes, sizes }) {
    const tables = p.partition(sizes, total(sizes));
    for (const [a, b, weight] of likes) {
      const together = p.variable(1, -weight);
      for (const table of tables) p.row([together, table[a], [table[b], -1]], -Infinity, 1);
    }
    return tables;
  },
  rounds(p, { sizes, rounds }) {
    const plan = upTo(rounds).map(() => p.partition(sizes, total(sizes)));
    for (const [a, b] of twos(upTo(total(sizes)))) {
      const meetings = plan.map((round) => {
        const meet = p.variable();
        for (const group of round) p.row([group[a], group[b], [meet, -1]], -Infinity, 1);
        return meet;
      });
      p.row([...meetings, [p.variable(rounds, 1), -1]], -Infinity, 1);
    }
    return plan.flat();
  },
  ratings(p, { ratings, sizes }) {
    const teams = p.partition(sizes, total(sizes));
    for (const rating of ratings) {
      const [most, least] = [1, -1].map((cost) => p.variable(total(rating), cost));
      for (const team of teams) {
        const strength = team.map((member, at) => [member, rating[at]]);
        p.row([...strength, [most, -1]], -Infinity, 0);
        p.row([...strength, [least, -1]], 0, Infinity);
      }
    }
    return teams;
  },
};

/** The cost is minimised. `setsIn` reads the sets from the variables' values. */
export function programFor({ data }) {
  const program = new Program();
  const sets = FORMULATIONS[Object.keys(FORMULATIONS).find((key) => key in data)](program, data);
  const setsIn = (values) =>
    sets.map((set) => set.flatMap((variable, element) => (values[variable] > 0.5 ? [element] : [])));
  return { ...program, setsIn };
}
