// What remains of a variable has the type of its choices.
import { backbone, compile, loadCompiled, Model, mapVar, valueVar } from "fano-solver";

const model = new Model();
const colour = valueVar(model, { oneOf: ["red", "blue"] });
const seats = mapVar(model, { from: ["ada", "bo"], to: [1, 2] });
const isOpen = model.boolVar();
model.add(seats.isInjection(), isOpen.implies(colour.equals("red")));

const [result, shared] = [compile(model), backbone(model)];
if (result.status !== "satisfiable" || shared.status !== "satisfiable")
  throw new Error("There is no solution.");
const left = loadCompiled(model, result.compiled.save()).assuming(isOpen, seats.has("ada", 1));
const colours: string[] = [...left.remaining(colour).keys()];
const pairs: (readonly [string, number])[] = [...left.remaining(seats).keys()];
const truths: ReadonlySet<boolean> = shared.possible(isOpen);
const found = `${left.count} ${colours} ${pairs} ${truths.size}`;
if (found !== "1 red ada,1,bo,2 2") throw new Error(`Compiling gave ${found}.`);
