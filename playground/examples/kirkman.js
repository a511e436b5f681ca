// Kirkman's fifteen schoolgirls walk out in
// threes for seven days. No two of them may
// walk together twice.
import {
  elementByElement,
  Model,
  pairs,
  partition,
  range,
} from "fano-solver";

const girls = `Ada Bea Cat Dot Eve Fay Gia Hal
  Ivy Joy Kim Liv Mae Nia Oda`.split(/\s+/);

export const model = new Model();
const days = range(1, 7).map((day) =>
  model.setVars(5, {
    name: `day${day}`,
    subsetOf: girls,
    size: 3,
  }),
);

for (const day of days)
  model.add(partition(day, girls));
for (const [early, late] of pairs(days))
  for (const a of early)
    for (const b of late)
      model.add(a.intersection(b).size.atMost(1));

// Any schedule can be renamed to start like this.
const [first, ...later] = days;
for (const [at, girl] of girls.entries())
  model.add(first[Math.floor(at / 3)].has(girl));
for (const day of later)
  for (const at of [0, 1, 2])
    model.add(day[at].has(girls[at]));

export const branching = elementByElement();
export const show = days;
