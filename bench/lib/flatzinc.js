import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute, inProject } from "./process.js";

const sourceOf = (model) => inProject(`bench/models/${model}.mzn`);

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
