import { expect, test } from "vitest";
import { Model, propagate } from "../../src/index.js";
import { csvTable, latexTable, textTable } from "../../src/report/data/tables.js";
import { shortTitles } from "../../src/report/plots/titles.js";
import { NO_WORK } from "../../src/search/run/statistics.js";
import { tripleSystem } from "../search/examples.js";
import { reportOf } from "./reports.js";

const stats = {
  ...NO_WORK,
  solutions: 1,
  nodes: 2345,
  failures: 3,
  propagations: 4,
  peakBddNodes: 5,
  timeMs: 6.5,
};
const FINISHED = { consistency: "domain", status: "satisfiable", stats } as const;
const STOPPED = { consistency: "bounds", status: "satisfiable", stoppedBy: "time", stats } as const;
const titled = (title: string) => [{ title, runs: [FINISHED] }];

test("a run that met a limit has no figure in any table", () => {
  const studies = [{ title: "plane", runs: [STOPPED, FINISHED] }];
  expect(csvTable(studies).split("\n")).toEqual([
    "instance,level,result,solutions,nodes,failures,propagations,peakBddNodes,timeMs",
    '"plane",bounds,time limit,,,,,,',
    '"plane",domain,satisfiable,1,2345,3,4,5,6.5',
    "",
  ]);
  expect(latexTable(studies).split("\n").slice(4)).toEqual([
    "plane & bounds & time limit & -- & -- & -- & -- & -- & -- \\\\",
    " & domain & satisfiable & 1 & 2,345 & 3 & 4 & 5 & 7 ms \\\\",
    "\\hline",
    "\\end{tabular}",
    "",
  ]);
  expect(textTable([STOPPED]).split("\n")[1]).toMatch(/^bounds +time limit( +-){6}$/);
});

test.each([
  ['a,"b"\nc', '"a,""b""\nc"'],
  ["=1+1", `"'=1+1"`],
  [" @SUM(A1)", `"' @SUM(A1)"`],
  ["-2", `"'-2"`],
  ["\tx", `"'\tx"`],
])("the title %j stays one cell of text in CSV", (title, cell) => {
  expect(csvTable(titled(title))).toContain(`\n${cell},domain,`);
});

test.each([
  ["\\input{x}", "\\textbackslash{}input\\{x\\}"],
  ["a_b & 5% #$", "a\\_b \\& 5\\% \\#\\$"],
  ["^^5c~", "\\textasciicircum{}\\textasciicircum{}5c\\textasciitilde{}"],
  ["a\n\nb<|>", "a b\\textless{}\\textbar{}\\textgreater{}"],
])("the title %j stays text in LaTeX", (title, cell) => {
  expect(latexTable(titled(title))).toContain(`\n${cell} & domain &`);
});

test("an element stays one label in DOT", () => {
  const model = new Model();
  const set = model.setVar({ oneOf: [['"]; evil [label="\\N&lt;\n']] });
  const labels = propagate(model)
    .domain(set)
    .toDot()
    .split("\n")
    .filter((line) => line.includes("evil"));
  expect(labels).toEqual([String.raw`  n2 [label="\"]; evil [label=\"\\N&amp;lt;\n"];`]);
});

test.each([
  [
    ["Kirkman system on 9 points", "Kirkman system on 15 points"],
    ["9", "15"],
  ],
  [
    ["runs/a.fzn", "runs/b.fzn"],
    ["a.fzn", "b.fzn"],
  ],
  [
    ["same one", "same one"],
    ["one", "one"],
  ],
  [
    ["a", "abcdefghijklmnopqrstuvwxyz"],
    ["a", "abcdefghi…stuvwxyz"],
  ],
])("the axis shortens %j", (titles, short) => {
  expect(shortTitles(titles)).toEqual(short);
});

test("models come alone, in an object or in a Map, and share an iterator of levels", async () => {
  const { model } = tripleSystem(7);
  for (const [models, titles] of [
    [model, ["Model"]],
    [{ b: model, a: model }, ["b", "a"]],
    [
      new Map([
        ["9", model],
        ["7", model],
      ]),
      ["9", "7"],
    ],
  ]) {
    const { studies } = await reportOf(models, { levels: new Set(["card", "lex"]).values() });
    expect(studies).toMatchObject(
      titles.map((title) => ({ title, runs: [{ stats: { nodes: 13 } }, { stats: { nodes: 7 } }] })),
    );
  }
});

test.each([
  [{}, {}, "compareReport: models"],
  [[new Model()], {}, "compareReport: models"],
  [{ plane: 7 }, {}, "compareReport: model"],
  [new Map([[7, new Model()]]), {}, "compareReport: a title"],
  [new Model(), { repeats: 0 }, "compareReport: repeats"],
  [new Model(), { consistency: "domain" }, "compareReport: consistency"],
])("bad input is refused, case %#", async (models, options, argument) => {
  await expect(reportOf(models, options)).rejects.toThrow(argument);
});
