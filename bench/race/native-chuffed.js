import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setsInJson, sourceOf } from "../lib/flatzinc.js";
import { execute } from "../lib/process.js";

/** MiniZinc's own entry for Chuffed, with its library. Failing that, one that only turns sets into Booleans. */
function solverFor(scratch) {
  const known = JSON.parse(execute(["minizinc", "--solvers-json"]).stdout);
  if (known.some(({ id }) => id === "org.chuffed.chuffed")) return "org.chuffed.chuffed";
  const [mznlib, file] = [join(scratch, "nosets"), join(scratch, "chuffed.msc")];
  mkdirSync(mznlib, { recursive: true });
  writeFileSync(join(mznlib, "redefinitions.mzn"), 'include "nosets.mzn";\n');
  const entry = { id: "local.chuffed", name: "Chuffed", version: "0", executable: "fzn-chuffed", mznlib };
  writeFileSync(file, JSON.stringify(entry));
  return file;
}

/** The FlatZinc `file`, and a way to `decode` the sets from the solver's output. */
export function flattenForChuffed({ model, data }, scratch) {
  const [file, ozn] = ["fzn", "ozn"].map((extension) => join(scratch, `chuffed.${extension}`));
  const flags = ["--solver", solverFor(scratch), "--output-mode", "json", "--fzn", file, "--ozn", ozn];
  execute(["minizinc", "-c", ...flags, "-D", data, "-D", 'dialect="nosets"', sourceOf(model)]);
  const decode = (input) => setsInJson(execute(["minizinc", "--ozn-file", ozn], { input }).stdout);
  return { file, decode };
}
