// Seat the guests so that the wishes that are
// broken weigh as little as possible.
import {
  Model,
  partition,
  together,
} from "fano-solver";

const guests = `ada bo cy di ed flo gus hal
  ivy jo kit lee max ned oz pam`.split(/\s+/);

export const model = new Model();
const tables = model.setVars(4, {
  name: "table",
  subsetOf: guests,
  size: 4,
});
model.add(
  partition(tables, guests),
  together(tables, "ada", "bo"),
);

// Each guest has two friends and a rival.
for (const [at, guest] of guests.entries()) {
  const pick = (step) =>
    guests[(at + step) % guests.length];
  const meets = (other) =>
    together(tables, guest, other);
  for (const friend of [
    pick(3),
    pick(5 + (at % 4)),
  ])
    model.prefer(
      meets(friend).named(
        `${guest} with ${friend}`,
      ),
      { weight: 1 + (at % 3) },
    );
  const rival = pick(2);
  model.prefer(
    meets(rival)
      .not()
      .named(`${guest} away from ${rival}`),
    { weight: 5 },
  );
}

export const show = tables;
