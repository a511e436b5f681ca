// A fortnight's shift roster. Each nurse's row is a string of days (d), nights (n) and days off (-), and the
// rules on sequences of shifts are regular expressions.
import { Model, range, solve, stringVar, sum } from "fano-solver";

const nurses = ["Ada", "Bo", "Cy", "Di", "Ed"];
const days = range(0, 13);

const model = new Model();
const rows = nurses.map((name) => stringVar(model, { alphabet: "dn-", length: days.length, name }));
for (const row of rows) {
  model.add(
    row.matches(/(d{2,4}|n{2,3}|-)*/),
    row.matches(/.*[dn]{5}.*/).not(),
    row.includes("nd").not(),
    row.includes("--"),
  );
}
for (const day of days) {
  const onShift = (shift) => sum(rows.map((row) => row.at(day).equals(shift)));
  model.add(onShift("d").equals(2), onShift("n").equals(1));
}
// Ada has the first weekend off.
model.add(rows[0].substring(5, 7).equals("--"));

const { solution } = solve(model);
for (const [at, row] of solution.value(rows).entries()) console.log(`${nurses[at]}: ${row}`);
