// Models for counting, sampling and compiling. Each takes the library, so that two builds can share it.
import seedrandom from "seedrandom";

/** DIMACS clauses over the variables 1..count. */
export function clauseModel({ Model, or }, { count, clauses }) {
  const model = new Model();
  const flags = model.boolVars(count);
  model.add(clauses.map((clause) => or(clause.map((n) => (n > 0 ? flags[n - 1] : flags[-n - 1].not())))));
  return { model, flags };
}

/** A random tree of features in groups, with rules across it that one planted product keeps. Numbered at random. */
export function featureClauses(count, ruleCount, seed) {
  const random = seedrandom(String(seed));
  const below = (bound) => Math.floor(random() * bound);
  const clauses = [[1]];
  const isPlanted = [false, true];
  const parents = [undefined, 0];
  while (isPlanted.length <= count) {
    const parent = 1 + below(isPlanted.length - 1);
    const kind = ["optional", "optional", "mandatory", "some", "one", "one"][below(6)];
    const size = Math.min(2 + below(5), count + 1 - isPlanted.length);
    const children = Array.from({ length: size }, (_, at) => isPlanted.length + at);
    for (const [at, child] of children.entries()) {
      isPlanted.push(isPlanted[parent] && (at === 0 || kind === "mandatory"));
      parents.push(parent);
      clauses.push([-child, parent]);
      if (kind === "mandatory") clauses.push([-parent, child]);
      if (kind === "one") clauses.push(...children.slice(0, at).map((other) => [-child, -other]));
    }
    if (kind === "some" || kind === "one") clauses.push([-parent, ...children]);
  }
  for (let left = ruleCount; left > 0; ) {
    const a = 1 + below(count);
    // Most rules are between cousins, as in real catalogues.
    const cousins = parents.flatMap((parent, other) =>
      parents[parent] === parents[parents[a]] && other > 1 && other !== a ? other : [],
    );
    const b = below(10) === 0 || cousins.length === 0 ? 1 + below(count) : cousins[below(cousins.length)];
    const sign = below(2) ? 1 : -1;
    if (isPlanted[a] && isPlanted[b] !== sign > 0) continue;
    clauses.push([-a, sign * b]);
    left--;
  }
  const names = Array.from({ length: count }, (_, at) => [random(), at + 1]).sort(([a], [b]) => a - b);
  return {
    count,
    clauses: clauses.map((clause) => clause.map((n) => Math.sign(n) * names[Math.abs(n) - 1][1])),
  };
}

/** Nobody draws themselves or their partner. */
export const mayGive = (giver, taker) => giver >> 1 !== taker >> 1;

export function secretSanta({ Model, allDifferent, range }, people) {
  const model = new Model();
  const everyone = range(0, people - 1);
  const takers = everyone.map((giver) => model.intVar({ values: everyone.filter((n) => mayGive(giver, n)) }));
  model.add(allDifferent(takers));
  return { model };
}

const PENTOMINOES =
  ".##/##./.#. ##### ####/#... ###./..## ###/##. ###/.#./.#. #.#/### #../#../### #../##./.## .#./###/.#. ####/.#.. ##./.#./.##";

function placements(picture, height, width) {
  let cells = picture
    .split("/")
    .flatMap((row, y) => [...row].flatMap((mark, x) => (mark === "#" ? [[y, x]] : [])));
  const found = new Map();
  for (let turn = 0; turn < 8; turn++) {
    cells = cells.map(([y, x]) => (turn === 4 ? [x, y] : [x, -y]));
    for (let at = 0; at < height * width; at++) {
      const moved = cells.map(([y, x]) => [
        y - cells[0][0] + Math.floor(at / width),
        x - cells[0][1] + (at % width),
      ]);
      const set = moved.map(([y, x]) => y * width + x).sort((a, b) => a - b);
      if (moved.every(([y, x]) => y >= 0 && y < height && x >= 0 && x < width)) found.set(String(set), set);
    }
  }
  return [...found.values()];
}

/** Each piece is a set of cells. */
export function pentominoes({ Model, partition, range }, height, width) {
  const model = new Model();
  const pieces = PENTOMINOES.split(" ").map((picture) =>
    model.setVar({ oneOf: placements(picture, height, width) }),
  );
  model.add(partition(pieces, range(0, height * width - 1)));
  return { model };
}

/** The same puzzle with a Boolean for each placement. */
export function pentominoesByFlags({ Model, range, sum }, height, width) {
  const model = new Model();
  const covers = range(1, height * width).map(() => []);
  for (const picture of PENTOMINOES.split(" ")) {
    const flags = placements(picture, height, width).map((cells) => {
      const flag = model.boolVar().toInt();
      for (const cell of cells) covers[cell].push(flag);
      return flag;
    });
    model.add(sum(flags).equals(1));
  }
  model.add(covers.map((flags) => sum(flags).equals(1)));
  return { model };
}
