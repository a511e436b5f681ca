// Runs each example against the built package. The answers come from brute force on a copy of its data, or
// from the literature.
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

async function run(name: string): Promise<string[]> {
  const file = fileURLToPath(new URL(`examples/${name}.js`, import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [file], { timeout: 100_000 });
  return stdout.trimEnd().split(/\r?\n */);
}

const total = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
const numbersIn = (line: string): number[] => (line.match(/\d+/g) ?? []).map(Number);
const listIn = (line: string): string[] => line.split(": ")[1].split(", ");

function subsets<T>(items: T[]): T[][] {
  return items.reduce<T[][]>((all, item) => all.flatMap((set) => [set, [...set, item]]), [[]]);
}

function tuples<T>(values: T[], length: number): T[][] {
  if (length === 0) return [[]];
  return tuples(values, length - 1).flatMap((rest) => values.map((value) => [...rest, value]));
}

const least = (numbers: number[]): number => numbers.reduce((a, b) => Math.min(a, b));

test("bin packing", async () => {
  const weights: Record<string, number> = {
    ...{ anvil: 62, books: 48, clock: 44, drum: 37, easel: 35, fan: 33 },
    ...{ globe: 31, harp: 29, iron: 26, jug: 21, kettle: 18, lamp: 14 },
  };
  const [headline, ...lines] = await run("bin-packing");
  const bins = lines.map(listIn);
  // A valid packing into as few bins as the total weight allows is optimal.
  const fewest = Math.ceil(total(Object.values(weights)) / 100);
  expect(headline).toBe(`${fewest} bins (optimal)`);
  expect(bins).toHaveLength(fewest);
  expect(bins.flat().sort()).toEqual(Object.keys(weights));
  for (const bin of bins) expect(total(bin.map((item) => weights[item]))).toBeLessThanOrEqual(100);
});

test("set partitioning", async () => {
  const names = [..."ABCDEFGHIJKL"];
  const flights = ["12", "135", "1468", "24", "237", "34", "368", "5", "56", "457", "6", "78"];
  const costs = [50, 65, 90, 40, 85, 45, 70, 35, 55, 80, 30, 60];
  const costOf = (duties: string[]): number => {
    const places = duties.map((duty) => names.indexOf(duty));
    const flown = places.flatMap((at) => [...flights[at]]).sort();
    return flown.join("") === "12345678" ? total(places.map((at) => costs[at])) : Infinity;
  };
  const best = least(subsets(names).map(costOf));
  const [headline, ...lines] = await run("set-partitioning");
  expect(headline).toBe(`Cost ${best} (optimal)`);
  expect(costOf(lines.map((line) => line["duty ".length]))).toBe(best);
});

test("warehouse location", async () => {
  const rents = [40, 55, 35, 60];
  const capacities = [3, 4, 2, 4];
  const deliveries = [
    [12, 30, 55, 41, 68, 25, 74, 50],
    [45, 18, 22, 60, 35, 48, 29, 66],
    [70, 52, 15, 33, 20, 64, 38, 27],
    [58, 63, 40, 14, 31, 19, 57, 23],
  ];
  const costOf = (suppliers: number[]): number => {
    if (capacities.some((most, at) => suppliers.filter((other) => other === at).length > most))
      return Infinity;
    const rent = total(rents.filter((_, at) => suppliers.includes(at)));
    return rent + total(suppliers.map((at, shop) => deliveries[at][shop]));
  };
  const best = least(tuples([0, 1, 2, 3], 8).map(costOf));
  const [headline, ...lines] = await run("warehouse-location");
  expect(headline).toBe(`Cost ${best} (optimal)`);
  const suppliers = deliveries[0].map((_, shop) => lines.findIndex((line) => numbersIn(line).includes(shop)));
  expect(costOf(suppliers)).toBe(best);
});

test("SONET rings", async () => {
  const demands = ["12", "13", "16", "23", "25", "34", "37", "45", "47", "56", "67"].map((pair) =>
    [...pair].map(Number),
  );
  const serves = (ring: number[], demand: number[]): boolean => demand.every((node) => ring.includes(node));
  const possible = subsets([1, 2, 3, 4, 5, 6, 7]).filter((ring) => ring.length <= 4);
  const fewest = (open: number[][], spare: number): number => {
    if (open.length === 0) return 0;
    if (spare === 0) return Infinity;
    const after = (ring: number[]): number[][] => open.filter((demand) => !serves(ring, demand));
    const choices = possible.filter((ring) => serves(ring, open[0]));
    return least(choices.map((ring) => ring.length + fewest(after(ring), spare - 1)));
  };
  const best = fewest(demands, 4);
  const [headline, ...lines] = await run("sonet-rings");
  const rings = lines.map(numbersIn);
  expect(headline).toBe(`${best} multiplexers (optimal)`);
  expect(rings.flat()).toHaveLength(best);
  for (const ring of rings) expect(possible).toContainEqual(ring);
  for (const demand of demands) expect(rings.some((ring) => serves(ring, demand))).toBe(true);
});

test("template design", async () => {
  const orders = {
    liver: 250,
    rabbit: 255,
    tuna: 260,
    twin: 500,
    pilchard: 500,
    chicken: 800,
    herring: 1100,
  };
  const lines = await run("template-design");
  // The optima are those of CSPLib problem 2.
  for (const [at, best] of [550, 418, 408].entries()) {
    const [headline, ...templates] = lines.splice(0, at + 2);
    expect(headline).toBe(`With ${at + 1}: ${best} pressings (optimal)`);
    const pressings = templates.map((line) => numbersIn(line)[0]);
    expect(total(pressings)).toBe(best);
    for (const line of templates) expect(total(numbersIn(line).slice(1))).toBe(9);
    for (const [design, order] of Object.entries(orders)) {
      const copies = templates.map((line) => Number(new RegExp(`(\\d) ${design}`).exec(line)?.[1] ?? 0));
      expect(total(copies.map((count, which) => count * pressings[which]))).toBeGreaterThanOrEqual(order);
    }
  }
});

test("circuit diagnosis", async () => {
  const gates = ["and1", "and2", "or", "xor1", "xor2"];
  const fits = (stuck: (number | undefined)[]): boolean =>
    tuples([0, 1], 3).every(([a, b, carryIn]) => {
      const [and1, and2, or, xor1, xor2] = stuck;
      const half = xor1 ?? a ^ b;
      const carryOut = or ?? (and1 ?? a & b) | (and2 ?? half & carryIn);
      return (xor2 ?? half ^ carryIn) === carryIn && carryOut === 1;
    });
  const diagnoses = tuples([undefined, 0, 1], gates.length)
    .filter(fits)
    .map((stuck) =>
      gates.flatMap((gate, at) => (stuck[at] === undefined ? [] : `${gate} stuck at ${stuck[at]}`)),
    );
  const fewest = least(diagnoses.map((faults) => faults.length));
  const smallest = diagnoses.filter((faults) => faults.length === fewest).map((faults) => faults.join(", "));
  const [headline, ...lines] = await run("circuit-diagnosis");
  expect(headline).toContain(`${fewest} faults (optimal)`);
  expect(lines.sort()).toEqual(smallest.sort());
});

test("team rota", async () => {
  const people = ["Ada", "Bo", "Cy", "Di"];
  const rules: Record<string, (rota: string[][]) => boolean> = {
    "Ada is away on Friday": (rota) => !rota[4].includes("Ada"),
    "Bo is away on Monday": (rota) => !rota[0].includes("Bo"),
    "Cy works on Tuesday": (rota) => rota[1].includes("Cy"),
    "Di works on Thursday": (rota) => rota[3].includes("Di"),
    "Ada or Bo is there to unlock": (rota) => rota.every((day) => day.includes("Ada") || day.includes("Bo")),
    "Nobody works over three days": (rota) =>
      people.every((person) => rota.filter((day) => day.includes(person)).length <= 3),
    "Nobody works both Thursday and Friday": (rota) => !rota[3].some((person) => rota[4].includes(person)),
    "Di works only with Bo": (rota) => rota.every((day) => !day.includes("Di") || day.includes("Bo")),
  };
  const shifts = subsets(people).filter((shift) => shift.length === 2);
  const rotas = tuples(shifts, 5);
  const canKeep = (names: string[]): boolean =>
    rotas.some((rota) => names.every((name) => rules[name](rota)));

  const lines = await run("team-rota");
  const conflict = lines.slice(1, -6);
  expect(canKeep(conflict)).toBe(false);
  for (const name of conflict) expect(canKeep(conflict.filter((other) => other !== name))).toBe(true);

  const rota = lines.slice(-5).map(listIn);
  const broken = Object.keys(rules).filter((name) => !rules[name](rota));
  expect(rotas).toContainEqual(rota);
  expect(broken.map((name) => `Without "${name}":`)).toEqual([lines.at(-6)]);
});

test("relation assignment", async () => {
  const hours: Record<string, number>[] = [
    { Ada: 4, Bo: 6, Ed: 9 },
    { Ada: 3, Cy: 7, Di: 8 },
    { Bo: 5, Cy: 4, Ed: 8 },
    { Bo: 2, Cy: 3, Di: 6, Ed: 5 },
  ];
  const costOf = (workers: string[]): number =>
    new Set(workers).size < 4 || (workers.includes("Ed") && !workers.includes("Di"))
      ? Infinity
      : total(workers.map((worker, job) => hours[job][worker] ?? Infinity));
  const best = least(tuples(["Ada", "Bo", "Cy", "Di", "Ed"], 4).map(costOf));
  const [headline, ...lines] = await run("relation-assignment");
  const workerFor = Object.fromEntries(lines.map((line) => line.split(": ")));
  expect(headline).toBe(`${best} hours (optimal)`);
  expect(costOf(["wiring", "plumbing", "tiling", "painting"].map((job) => workerFor[job]))).toBe(best);
});

test("graph route", async () => {
  const roads: Record<string, Record<string, number>> = {
    depot: { mill: 4, bridge: 2, market: 7 },
    mill: { farm: 5, market: 3 },
    bridge: { market: 2, school: 4 },
    market: { farm: 6, school: 6, tunnel: 3 },
    farm: { tunnel: 2, port: 9 },
    school: { tunnel: 7, port: 12 },
    tunnel: { port: 2 },
    port: {},
  };
  const between = (a: string, b: string): number => roads[a][b] ?? roads[b][a] ?? Infinity;
  const costOf = (path: string[]): number => total(path.slice(1).map((to, at) => between(path[at], to)));
  const paths = [["depot"]];
  for (const path of paths) {
    const further = Object.keys(roads).flatMap((place) => (path.includes(place) ? [] : [[...path, place]]));
    paths.push(...further.filter((longer) => costOf(longer) < Infinity));
  }
  const allowed = paths
    .filter((path) => path.at(-1) === "port" && path.includes("farm") && path.includes("school"))
    .filter((path) => !path.includes("bridge") || !path.includes("tunnel"));
  const best = least(allowed.map(costOf));
  const [headline, line] = await run("graph-route");
  expect(headline).toBe(`${best} km (optimal)`);
  expect(allowed.filter((path) => costOf(path) === best)).toContainEqual(listIn(line));
});

test("string roster", async () => {
  const rows = (await run("string-roster")).map((line) => listIn(line)[0]);
  for (const row of rows) {
    expect(row).toMatch(/^(?=.{14}$)(?=.*--)(d{2,4}|n{2,3}|-)*$/);
    expect(row).not.toMatch(/[dn]{5}|nd/);
  }
  for (let day = 0; day < 14; day++) expect(rows.map((row) => row[day]).sort()).toEqual([..."--ddn"]);
  expect(rows[0].slice(5, 7)).toBe("--");
});

test("taxonomy configuration", async () => {
  // Disc brakes leave only the gravel wheels, and the light brake costs 90 more where the light frame costs 750.
  expect(await run("taxonomy-configuration")).toEqual([
    `Price ${450 + 260 + 180} (optimal)`,
    "Parts: alloy frame, gravel wheels, hydraulic disc",
    "The frame and the wheels are each a disc part",
  ]);
});

test("constructed unification", async () => {
  const links = ["{1, 2}", "{2, 3}", "{2, 4}", "{4, 5}"];
  const expected = tuples([1, 2, 3, 4, 5], 3).flatMap(([x, y, z]) => {
    const used = [x, z].map((end) => `{${[end, y].sort().join(", ")}}`);
    const rest = links.filter((link) => !used.includes(link));
    return x < z && rest.length === 2 ? [`X = ${x}, Y = ${y}, Z = ${z}, Rest = {${rest.join(", ")}}`] : [];
  });
  expect(await run("constructed-unification")).toEqual(expected.sort());
});
