// Writes the solver configuration and library that MiniZinc reads. It wants one file for each global
// constraint, and one more for its reified form.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { GLOBALS } from "./minizinc/globals.js";

const head = (name, parameters) =>
  `predicate ${name}(${parameters.map(([type, parameter]) => `${type}: ${parameter}`).join(", ")})`;

/** The files of a global, by name. A builtin may be declared again, so wrappers can share one. */
function filesOf({ name, file, parameters, flag, native, args, bounds }) {
  return ["", "_reif"].map((suffix) => {
    const last = suffix ? [["var bool", flag]] : [];
    const own = Object.entries(parameters).map(([parameter, type]) => [type, parameter]);
    const standard = head(`fzn_${name}${suffix}`, [...own, ...last]);
    if (native === undefined) return [`fzn_${file}${suffix}`, `${standard};\n`];
    const [builtin, given] = [`fano_${native}${suffix}`, [...args, ...last]];
    const declaration = head(
      builtin,
      given.map(([type], at) => [type, `a${at}`]),
    );
    const call = `${builtin}(${given.map(([, expression]) => expression).join(", ")})`;
    const body = bounds && !suffix ? `${bounds} /\\\n  ${call}` : call;
    return [`fzn_${file}${suffix}`, `${declaration};\n${standard} =\n  ${body};\n`];
  });
}

export function writeMiniZincFiles(folder, version) {
  mkdirSync(folder, { recursive: true });
  cpSync(new URL("minizinc/lib", import.meta.url), `${folder}/lib`, { recursive: true });
  const texts = new Map();
  for (const [name, text] of GLOBALS.flatMap(filesOf)) texts.set(name, (texts.get(name) ?? "") + text);
  for (const [name, text] of texts) writeFileSync(`${folder}/lib/${name}.mzn`, text);

  // Paths are relative to this file, so it works wherever the package is installed. That rules out starting
  // through `node`, as Windows needs; src/cli/minizinc-config.ts derives a configuration that does.
  const configuration = {
    id: "solver.fano",
    name: "Fano",
    description: "A solver for finite sets, built on binary decision diagrams",
    version,
    executable: "../fzn-fano.cjs",
    mznlib: "lib",
    tags: ["cp", "lcg", "int", "set"],
    stdFlags: ["-a", "-n", "-i", "-f", "-p", "-s", "-v", "-r", "-t"],
    extraFlags: [
      [
        "--consistency",
        "How strongly to propagate",
        "opt:auto:bounds:card:lex:length-lex:domain:learning",
        "auto",
      ],
      ["--memory-limit", "Megabytes for the solver's tables", "int", "2048"],
    ],
    supportsFzn: true,
    needsSolns2Out: true,
  };
  writeFileSync(`${folder}/fano.msc`, `${JSON.stringify(configuration, null, 2)}\n`);
}
