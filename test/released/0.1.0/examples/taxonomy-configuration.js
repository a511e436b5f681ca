// Configures the cheapest bicycle that suits a customer. The parts form a taxonomy in which a part may be of
// several kinds, and the rules speak of kinds, so a new part needs no new rule.
import { conceptVar, hierarchy, Model, solve, sum } from "fano-solver";

const parts = hierarchy({
  "disc brake": ["brake", "disc part"],
  "steel frame": "frame",
  "alloy frame": ["frame", "disc part"],
  "carbon frame": ["frame", "disc part", "light part"],
  "touring wheels": "wheels",
  "gravel wheels": ["wheels", "disc part"],
  "racing wheels": ["wheels", "light part"],
  "rim brake": ["brake", "light part"],
  "cable disc": "disc brake",
  "hydraulic disc": ["disc brake", "light part"],
});
const prices = {
  ...{ "steel frame": 300, "alloy frame": 450, "carbon frame": 1200 },
  ...{ "touring wheels": 150, "gravel wheels": 260, "racing wheels": 400 },
  ...{ "rim brake": 40, "cable disc": 90, "hydraulic disc": 180 },
};

const model = new Model();
const slots = ["frame", "wheels", "brake"];
const chosen = slots.map((name) => conceptVar(model, { of: parts, name }));
const [frame, wheels, brake] = chosen;
for (const [at, part] of chosen.entries()) model.add(part.isA(slots[at]), part.isIn(parts.leaves));
model.add(brake.isA("disc brake").implies(frame.isA("disc part").and(wheels.isA("disc part"))));
// The customer wants disc brakes, and at least one light part.
model.add(brake.isA("disc brake"), sum(chosen.map((part) => part.isA("light part"))).atLeast(1));
model.minimize(sum(chosen.map((part) => part.weight((name) => prices[name] ?? 0))));

const { status, objective, solution } = solve(model);
console.log(`Price ${objective} (${status})`);
console.log(`Parts: ${solution.value(chosen).join(", ")}`);
console.log(`The frame and the wheels are each a ${solution.value(frame.join(wheels))}`);
