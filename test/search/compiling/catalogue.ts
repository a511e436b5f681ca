// The model of test/fixtures/saved/catalogue.compiled, which has to go on opening. Do not change it.
import { allDifferent, Model, stringVar, valueVar } from "../../../src/index.js";

export function catalogue(mostWeight = 8) {
  const model = new Model();
  const extras = model.setVar({ subsetOf: ["bell", "rack", "lamp"], name: "extras" });
  const pack = model.setVar({ oneOf: [[1], [1, 2], [2, 3]], name: "pack" });
  const size = model.intVar({ values: [50, 54, 58], name: "size" });
  const price = model.intVar({ min: 0, max: 9000, name: "price" });
  const [frame, fork] = ["frame", "fork"].map((name) => valueVar(model, { oneOf: ["red", "blue"], name }));
  const label = stringVar(model, { alphabet: "ab", length: { max: 2 }, name: "label" });
  model.add(
    extras.weight({ bell: 1, rack: 6, lamp: 2 }).atMost(mostWeight),
    extras.has("rack").implies(size.atLeast(54).and(pack.has(2))),
    price.equals(extras.size.times(100).plus(size)),
    allDifferent([frame, fork]),
    label.matches(/a*b?/),
  );
  return { model, variables: [extras, pack, size, price, frame, fork, label] };
}
