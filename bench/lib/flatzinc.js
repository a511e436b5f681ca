import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute, inProject, node } from "./process.js";

export const sourceOf = (model) => inProject(`bench/models/${model}.mzn`);

/** Flattens a model of bench/models for Gecode, with data such as `t=2;k=3;n=7`. Returns the file's path. */
export function flattenForGecode(model, data, folder) {
  const file = join(folder, `${model}-${data.replace(/\W/g, "")}.fzn`);
  return flatten(file, ["-D", data, "-D", 'dialect="gecode"', sourceOf(model)]);
}

/** As `flattenForGecode`, for data too long for a command line. Each value of `data` is MiniZinc text. */
export function flattenInstance(model, data, folder) {
  const input = join(folder, "instance.dzn");
  const lines = Object.entries(data).map(([name, value]) => `${name} = ${value};\n`);
  writeFileSync(input, lines.join(""));
  return flatten(join(folder, "instance.fzn"), [sourceOf(model), input]);
}

function flatten(file, inputs) {
  execute(["minizinc", "-c", "--solver", "gecode", "--no-output-ozn", "--fzn", file, ...inputs]);
  return file;
}

/** The array of sets in a FlatZinc solver's answer. A set is printed as `{1, 3}` or as `1..3`. */
export function setsIn(output) {
  const list = /\[(.*)\]\);\s*-{10}/s.exec(output);
  assert(list, `no solution in: ${output.slice(0, 200)}`);
  return Array.from(list[1].matchAll(/\{([^}]*)\}|(\d+)\.\.(\d+)/g), ([, items, first, last]) =>
    items === undefined
      ? Array.from({ length: last - first + 1 }, (_, step) => Number(first) + step)
      : (items.match(/\d+/g) ?? []).map(Number),
  );
}

/** Flattens a model of bench/models for the build of Fano at `root`. Returns `file`. */
export function flattenForFano({ model, data }, root, file) {
  const solver = execute(node(join(root, "dist/fano.cjs"), "minizinc-config")).stdout.trim();
  execute([
    "minizinc",
    "-c",
    "--solver",
    solver,
    "--no-output-ozn",
    "--fzn",
    file,
    "-D",
    data,
    sourceOf(model),
  ]);
  return file;
}

/** The sets in MiniZinc's output as JSON, which writes each as a list of elements and ranges. Undefined if there are none. */
export function setsInJson(output) {
  const membersOf = ({ set }) =>
    set.flatMap((item) =>
      Array.isArray(item) ? Array.from({ length: item[1] - item[0] + 1 }, (_, step) => item[0] + step) : item,
    );
  const solution = /^\{.*^\}/ms.exec(output);
  return solution ? Object.values(JSON.parse(solution[0])).flat(2).map(membersOf) : undefined;
}
