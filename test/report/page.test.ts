import { describe, expect, test } from "vitest";
import { Model, range } from "../../src/index.js";
import { pageOf } from "../../src/report/html/page.js";
import { tripleSystem } from "../search/examples.js";
import { HOSTILE, hostileModel } from "./hostile.js";
import { reportOf } from "./reports.js";

const pageFor = async (...args: Parameters<typeof reportOf>) => (await reportOf(...args)).toHtml();
const all = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), (match) => match[1]);
const textOf = (markup: string) =>
  markup
    .replace(/<\/?(?:b|code|em|small)>/g, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ")
    .trim();
const captionsOf = (page: string) => all(page, /<figcaption>(.*?)<\/figcaption>/gs).map(textOf);
const dataOf = (page: string) => JSON.parse(all(page, /id="studies">(.*?)<\/script>/gs)[0]);
const rowsOf = (page: string, table: string) =>
  all(
    all(page, new RegExp(`<table class="${table}">.*?<tbody>(.*?)</tbody>`, "gs"))[0],
    /<tr.*?>(.*?)<\/tr>/gs,
  ).map(textOf);
const dotsOf = (page: string, kind: string) =>
  all(page, new RegExp(`class="dots ${kind}" d="(.*?)"`, "g")).map((path) => path.split("M").length - 1);

const ENDS = { levels: ["bounds", "domain"] } as const;

test("names stay text", async () => {
  const page = await pageFor({ [HOSTILE]: hostileModel(), other: hostileModel() });
  expect(page).not.toMatch(/<img|<!--|onerror="/);
  expect(page.match(/<\/script/g)).toHaveLength(2);
  expect(dataOf(page)[0].title).toBe(HOSTILE);
  expect(rowsOf(page, "root")[0]).toContain(`${HOSTILE}[0]`);
  expect(textOf(page)).toContain(`ruled out: ${HOSTILE}[0] = {${HOSTILE}`);
});

test("the plot script cannot end its element, and keeps its meaning", () => {
  const [script] = all(pageOf([], '"</SCRIPT><!--"'), /<script>(.*?)<\/script/gis);
  expect(script).not.toContain("<");
  expect(new Function(`return ${script}`)()).toBe("</SCRIPT><!--");
});

describe("trees", () => {
  test("have a mark for each node, and one unit of width for each leaf", async () => {
    const page = await pageFor(tripleSystem(9).model, ENDS);
    expect(captionsOf(page)).toEqual(["bounds 681 nodes 325 failures", "domain 34 nodes 9 failures"]);
    expect(["branch", "failure", "solution"].map((kind) => dotsOf(page, kind))).toEqual([
      [355, 24],
      [325, 9],
      [1, 1],
    ]);
    expect(all(page, /--units: (\d+)/g)).toEqual(["326", "10"]);
  });

  test("put a parent midway between its children", async () => {
    const model = new Model();
    model.intVar({ min: 1, max: 3 });
    const page = await pageFor(model, { levels: ["domain"], all: true });
    expect(all(page, /class="edges" d="(.*?)"/g)).toEqual([
      "M1.25 0.5L0.5 1.5M1.25 0.5L2 1.5M2 1.5L1.5 2.5M2 1.5L2.5 2.5",
    ]);
  });

  test("are all summarised if one is large, with areas in proportion to their nodes", async () => {
    const model = new Model();
    model.setVars(4, { subsetOf: range(1, 4), oneOf: [[1, 2], [1, 3], [2, 4], [3, 4], [1, 4], [2, 3], []] });
    const { studies } = await reportOf(model, { ...ENDS, all: true });
    const page = await pageFor(model, { ...ENDS, all: true });
    const [full] = all(page, /<span>([\d,]+) nodes<\/span><\/div>/g).map((text) =>
      Number(text.replace(",", "")),
    );
    const areas = all(page, /<svg class="tree"(.*?)<\/svg>/gs).map((svg) =>
      Array.from(svg.matchAll(/M([\d.]+) (\d+)H([\d.]+)V(\d+)/g)).reduce(
        (sum, [, left, top, right, bottom]) => sum + ((right - left) * (bottom - top) * full) / 100,
        0,
      ),
    );
    expect(dotsOf(page, "branch")).toEqual([]);
    expect(areas).toEqual(studies[0].runs.map(({ stats }) => expect.closeTo(stats.nodes, -1)));
  });

  test("say so where the timed run took strides", async () => {
    const model = new Model();
    model.setVar({ subsetOf: range(1, 300) });
    expect(captionsOf(await pageFor(model, { levels: ["domain"] }))[0]).toContain(
      "drawn as 301 single steps",
    );
  });
});

test("a run that met a limit has no figure in the table, the captions or the plots' data", async () => {
  const page = await pageFor(tripleSystem(9).model, { ...ENDS, nodeLimit: 123 });
  expect(rowsOf(page, "runs")[0]).toBe("bounds node limit – – – – – –");
  expect(captionsOf(page)).toEqual(["bounds node limit tree cut short", "domain 34 nodes 9 failures"]);
  expect(dataOf(page)[0].runs[0]).toMatchObject({ stoppedBy: "nodes", stats: { nodes: 0, failures: 0 } });
});

describe("the root", () => {
  test("groups equal neighbours, and shortens huge counts", async () => {
    const model = new Model();
    model.setVars(3, { subsetOf: range(1, 5), size: 2, name: "s" });
    model.setVar({ subsetOf: range(1, 2000), supersetOf: range(1, 1990), name: "big" });
    model.intVar({ values: [1, 5, 9], name: "x" });
    expect(rowsOf(await pageFor(model, ENDS), "root")).toEqual([
      "s[0] to s[2] (3 variables) 32 32 10",
      "big 1.15 × 10 602 1,024 1,024",
      "x 3 3 3",
    ]);
  });

  test("has a bounded number of rows", async () => {
    const model = new Model();
    for (const max of range(1, 50)) model.intVar({ min: 0, max });
    const page = await pageFor(model, ENDS);
    expect(rowsOf(page, "root")).toHaveLength(40);
    expect(page).toContain("leaves out the last 10 variables");
  });
});

function failingAtRoot(): Model {
  const model = new Model();
  const s = model.setVar({ subsetOf: range(1, 4), size: 2, name: "s" });
  model.add(s.size.equals(3));
  return model;
}

test.each([
  ["a root that fails", failingAtRoot(), ENDS, "At domain, the root fails"],
  [
    "a parting at the root",
    failingAtRoot(),
    ENDS,
    "before any decision: bounds has to guess, and tries 4 ∉ s domain sees that this is a dead end Here bounds still allows a value that domain has ruled out, along with all others: s = {",
  ],
  ["equal trees", tripleSystem(7).model, { levels: ["lex", "lex"] }, "both search the same tree of 7 nodes"],
  [
    "a limit before a parting",
    tripleSystem(7).model,
    { levels: ["lex", "lex"], nodeLimit: 3 },
    "only the start",
  ],
  ["a limit before the root", tripleSystem(7).model, { nodeLimit: 0 }, "A limit came before they could be"],
  ["one level", tripleSystem(7).model, { levels: ["card"] }, "card 13 nodes 0 failures"],
  [
    "no level with a tree",
    tripleSystem(7).model,
    { levels: ["learning", "auto"] },
    "no tree for learning or auto",
  ],
  ["no variable", new Model(), ENDS, "same tree of 1 node."],
  ["repeats", new Model(), { repeats: 3 }, "medians of 3 runs"],
])("the page explains %s", async (_case, model, options, sentence) => {
  const page = await pageFor(model, options);
  expect(textOf(page)).toContain(sentence);
  expect(page).not.toMatch(/NaN|Infinity|undefined|\[object/);
});

test("only several instances have an overview", async () => {
  const { model } = tripleSystem(7);
  const pages = [pageOf([], ""), await pageFor(model, ENDS), await pageFor({ a: model, b: model }, ENDS)];
  expect(pages.map((page) => all(page, /data-plots="(\w+)"/g))).toEqual([[], ["0"], ["all", "0", "1"]]);
  expect(pages[0]).toContain("No instance was searched");
});
