import { expect, test } from "vitest";
import { count, Model, propagate, range, regular, sum } from "../../../src/index.js";
import { product } from "../../support/plain.js";
import { forRandomChoices } from "../../support/random-model.js";

const SYMBOLS = [0, 1, 2];
const NO_TEMPLATES = { base: -1, perBit: 0 };

/** Up to 70 states, so that a set of them can take several words. */
function randomAutomaton(pick) {
  const states = range(0, pick(2) ? 1 + pick(4) : 69);
  const moves = states.map(() =>
    SYMBOLS.map((symbol) => (symbol === 0 || pick(6) > 0 ? pick(states.length) : undefined)),
  );
  const accepting = states.filter(() => pick(3) === 0);
  const transitions = moves.flatMap((own, from) =>
    own.flatMap((to, symbol) => (to === undefined ? [] : [[from, symbol, to]])),
  );
  const accepts = (word) => accepting.includes(word.reduce((state, symbol) => moves[state]?.[symbol], 0));
  return { automaton: { start: 0, accepting, transitions }, accepts };
}

test("audited learning on crossing automata agrees with brute force", () => {
  forRandomChoices(60, (pick) => {
    const model = new Model();
    const letters = model.intVars(8, { min: 0, max: 2 });
    const rows = range(1, 3).map(() => {
      const places = range(0, pick(9)).map(() => pick(8));
      const { automaton, accepts } = randomAutomaton(pick);
      model.add(
        regular(
          places.map((place) => letters[place]),
          automaton,
        ),
      );
      return (word) => accepts(places.map((place) => word[place]));
    });
    const total = 4 + pick(8);
    model.add(sum(letters).equals(total));
    const words = product(letters.map(() => SYMBOLS));
    const expected = words.filter(
      (word) => word.reduce((a, b) => a + b) === total && rows.every((row) => row(word)),
    );
    const options = { consistency: "learning", branching: [], testing: { audit: true } };
    expect(count(model, options).count).toBe(BigInt(expected.length));
  });
});

test("split, it leaves only the symbols of accepted words", () => {
  forRandomChoices(200, (pick) => {
    const model = new Model();
    const letters = model.intVars(7, { min: 0, max: 2 });
    const { automaton, accepts } = randomAutomaton(pick);
    const allowed = letters.map(() => (pick(2) ? SYMBOLS : [[0, 1], [1, 2], [0], [2]][pick(4)]));
    model.add(regular(letters, automaton));
    for (const [at, own] of allowed.entries())
      model.add(letters[at].atLeast(own[0]), letters[at].atMost(own.at(-1)));
    const words = product(allowed).filter(accepts);
    const result = propagate(model, { consistency: "bounds", testing: { budget: NO_TEMPLATES } });
    expect(result.status === "unsatisfiable").toBe(words.length === 0);
    for (const [at, letter] of words.length > 0 ? letters.entries() : []) {
      const symbols = words.map((word) => word[at]);
      expect(result.domain(letter).bounds).toEqual({ min: Math.min(...symbols), max: Math.max(...symbols) });
    }
  });
});
