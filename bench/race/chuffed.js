// node chuffed.js MODEL DATA model|free LIMIT_MS: prints one outcome as JSON.
import { readFileSync } from "node:fs";
import { setsInJson } from "../lib/flatzinc.js";
import { inProject } from "../lib/process.js";
import { finish } from "./child.js";
import { minizinc } from "./minizinc-wasm.js";

const [model, data, variant, limitMs] = process.argv.slice(2);
const read = (name) => readFileSync(inProject(`bench/models/${name}`), "utf8");
// This build throws on a constant in bool_search. The same search on 0/1 integers is accepted.
const common = read("common.mzn").replace("bool_search([e in s |", "int_search([bool2int(e in s) |");
const files = { "model.mzn": read(`${model}.mzn`), "common.mzn": common };

const flags = ["--solver", "chuffed", "-s", "--output-mode", "json", "--solver-time-limit", limitMs];
if (variant === "free") flags.push("-f");
const output = await minizinc([...flags, "-D", data, "-D", 'dialect="nosets"', "model.mzn"], files);

const msOf = (name) => Number(new RegExp(`mzn-stat: ${name}=(\\S+)`).exec(output)[1]) * 1000;

const sets = setsInJson(output);
const verdict = output.includes("=====UNSATISFIABLE=====") ? "unsat" : "unknown";
// Chuffed's clock starts before flattening, so its initTime includes flatTime.
const loadMs = Math.max(0, msOf("initTime") - msOf("flatTime"));
const ms = loadMs + msOf("solveTime");
finish({ status: sets ? "sat" : verdict, ms, loadMs, sets });
