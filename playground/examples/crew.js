// Choose the most skilled crew that the budget
// allows, and how many days it can stay.
import { Model } from "fano-solver";

const wage = { ada: 9, bo: 4, cy: 6, di: 7, ed: 3 };
const skill = {
  ada: 10,
  bo: 3,
  cy: 7,
  di: 8,
  ed: 4,
};

export const model = new Model();
const crew = model.setVar({
  name: "crew",
  subsetOf: Object.keys(wage),
  size: { min: 2 },
});
const days = model.intVar({
  name: "days",
  min: 2,
  max: 6,
});

const cost = crew.weight(wage).times(days);
const rivals = crew.has("ada").and(crew.has("di"));
model.add(
  cost.atMost(70).named("the budget"),
  rivals.not().named("the rivalry"),
);
model.maximize(crew.weight(skill).times(days));

export const show = { crew, days, cost };
