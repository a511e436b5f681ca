import { expect, test } from "vitest";
import { count, Model, regular, solutions, stringOf, stringVar } from "../../src/index.js";
import { product } from "../support/plain.js";
import { forRandomChoices } from "../support/random-model.js";
import { lift } from "../support/terms.js";
import { atom, constant, testKinds } from "./world.js";

const wordsOver = (alphabet, min, max) =>
  min > max
    ? []
    : [
        ...product(Array(min).fill([...alphabet])).map((word) => word.join("")),
        ...wordsOver(alphabet, min + 1, max),
      ];

function unknown(w, max) {
  const [alphabet, min] = [w.oneOf(["ab", "ab", "bc", "a"]), w.oneOf([0, 0, 1, max])];
  return w.declare(stringVar(w.model, { alphabet, length: { min, max } }), wordsOver(alphabet, min, max));
}

const literal = (w) => constant(w.oneOf(["a", "ab", "", "bab", "c"]));
const operand = (w) => (w.pick(2) ? unknown(w, 1 + w.pick(2)) : literal(w));
const fixedPosition = (w) => constant(w.pick(6) - 1);
const position = (w) =>
  w.oneOf([() => fixedPosition(w), () => w.int([-1, 1, 2]), () => w.partialInt([1, 4])])();

const subject = (w) => (w.pick(4) ? unknown(w, 2) : lift([literal(w)], stringOf, (text) => text));
const concat = (w, s) =>
  lift(
    [s, literal(w), operand(w)],
    (a, b, c) => a.concat(b, c),
    (a, b, c) => a + b + c,
  );
const substring = (w, s) => {
  const cut = (text, ...ends) => text.substring(...ends);
  return lift(
    [s, position(w), ...w.oneOf([() => [], () => [fixedPosition(w)], () => [w.int([0, 2])]])()],
    cut,
    cut,
  );
};
const at = (w, s) =>
  lift(
    [s, position(w)],
    (text, index) => text.at(index),
    (text, index) => text.charAt(index),
  );
const prefixed = (w, s) => lift([literal(w), s], stringOf, (a, b) => a + b);
const string = (w) =>
  w.oneOf([substring, prefixed, at, () => unknown(w, 2)])(
    w,
    w.pick(2) ? subject(w) : lift([constant("bab")], stringOf, String),
  );

const LETTERS = [
  "a",
  "b",
  "a",
  "b",
  ".",
  "[ac]",
  "[^a]",
  "\\w",
  "\\d",
  "\\u0061",
  "\\p{Ll}",
  "B",
  "[]",
  "😀",
  "(?:)",
];
const REPEATS = ["*", "+", "?", "*?", "{2}", "{0}", "{1,2}", "{0,3}", "{2,}", "{2,9}", "{7}"];

function randomPattern(pick, depth) {
  const part = () => randomPattern(pick, depth - 1);
  if (depth === 0) return LETTERS[pick(LETTERS.length)];
  return [
    () => part() + part(),
    () => `(${part()}|${part()})`,
    () => `(?:${part()})${REPEATS[pick(REPEATS.length)]}`,
    () => `(${part()}|)`,
    part,
  ][pick(5)]();
}

function randomAutomaton(w, symbols) {
  const transitions = product([[0, 1, "x"], symbols, [0, 1, "x"]]).filter(() => w.pick(5) < 2);
  const accepting = w.some([0, ...transitions.map(([, , to]) => to).slice(0, 2)]);
  const accepts = (word, state = 0) =>
    word.length === 0
      ? accepting.includes(state)
      : transitions.some(
          ([from, symbol, to]) => from === state && symbol === word[0] && accepts(word.slice(1), to),
        );
  return { automaton: { start: 0, accepting, transitions }, accepts: (word) => accepts(word) };
}

const ofTwo = (name, compute) => (w) => atom([string(w), operand(w)], (a, b) => a[name](b), compute);

testKinds(3, {
  length: (w) =>
    w.pinned(
      lift(
        [string(w)],
        (s) => s.length,
        (s) => s.length,
      ),
    ),
  concat: (w) => w.pinned(concat(w, string(w))),
  substring: (w) => w.pinned(substring(w, w.pick(2) ? unknown(w, 3) : prefixed(w, subject(w)))),
  at: (w) => w.pinned(at(w, string(w))),
  includes: ofTwo("includes", (a, b) => a.includes(b)),
  "includes, of an expression": (w) =>
    atom(
      [subject(w), at(w, subject(w))],
      (a, b) => a.includes(b),
      (a, b) => a.includes(b),
    ),
  equals: ofTwo("equals", (a, b) => a === b),
  differsFrom: ofTwo("differsFrom", (a, b) => a !== b),
  "matches, with a pattern": (w) => {
    const pattern = `${randomPattern(w.pick, 2)}.?`;
    const s = w.pick(2) ? unknown(w, 4) : string(w);
    return atom(
      [s],
      (term) => term.matches(pattern),
      (text) => new RegExp(`^${pattern}$`, "u").test(text),
    );
  },
  "matches, with an automaton": (w) => {
    const { automaton, accepts } = randomAutomaton(w, ["a", "b"]);
    return atom([w.pick(2) ? unknown(w, 4) : string(w)], (s) => s.matches(automaton), accepts);
  },
  regular: (w) => {
    const { automaton, accepts } = randomAutomaton(w, [-1, 1, 2]);
    const pool = [w.int([-1, 1, 2]), w.int([1, 2, 3]), w.partialInt([1, 2]), constant(1)];
    const row = Array.from({ length: w.pick(5) }, () => w.oneOf(pool));
    return atom(
      row,
      (...terms) => regular(terms, automaton),
      (...word) => accepts(word),
    );
  },
});

test("a pattern accepts the words that JavaScript's RegExp does", () => {
  forRandomChoices(200, (pick) => {
    const [source, flags] = [randomPattern(pick, 3), ["u", "iu", "su"][pick(3)]];
    const [alphabet, max] = [["ab", "ab1", "a😀\n"][pick(3)], pick(5)];
    const model = new Model();
    const word = stringVar(model, { alphabet, length: { max } });
    model.add(word.matches(new RegExp(pick(2) ? source : `^${source}$`, flags)));
    const whole = new RegExp(`^${source}$`, flags);
    const found = Array.from(solutions(model, { consistency: "bounds" }), (one) => one.value(word));
    expect(found.sort(), source).toEqual(
      wordsOver(alphabet, 0, max)
        .filter((one) => whole.test(one))
        .sort(),
    );
  });
});

test("an automaton over a long row is one diagram, and search on it never fails", () => {
  const model = new Model();
  const word = stringVar(model, { alphabet: "abc", length: 60 });
  model.add(word.matches(/(a{20}|b{30})*c?/));
  const result = count(model, { consistency: "domain", branching: [] });
  expect(result.count).toBe(2n);
  expect(result.stats).toMatchObject({ failures: 0, split: [] });
});
