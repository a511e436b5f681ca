// The shortest delivery route that calls at two customers, visits no place twice, and pays at most one toll.
// The route is a subgraph of the road network.
import { graphVar, Model, solve } from "fano-solver";

const roads = {
  depot: { mill: 4, bridge: 2, market: 7 },
  mill: { farm: 5, market: 3 },
  bridge: { market: 2, school: 4 },
  market: { farm: 6, school: 6, tunnel: 3 },
  farm: { tunnel: 2, port: 9 },
  school: { tunnel: 7, port: 12 },
  tunnel: { port: 2 },
};
const arcs = Object.entries(roads).flatMap(([from, ends]) => Object.keys(ends).map((to) => [from, to]));

const model = new Model();
const route = graphVar(model, { arcs, directed: false });
model.add(
  route.isPath("depot", "port"),
  route.nodes.isSupersetOf(["farm", "school"]),
  route.nodes.intersection(["bridge", "tunnel"]).size.atMost(1),
);
model.minimize(route.weight((from, to) => roads[from][to]));

const { status, objective, solution } = solve(model);
const places = ["depot"];
while (places.at(-1) !== "port") {
  const neighbours = [...solution.value(route.neighbours(places.at(-1)))];
  places.push(neighbours.find((place) => !places.includes(place)));
}
console.log(`${objective} km (${status})`);
console.log(`Route: ${places.join(", ")}`);
