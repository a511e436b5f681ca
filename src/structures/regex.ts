import parser from "regjsparser";
import { describe, FanoError, invalid } from "../common/errors.js";
import { Nfa } from "./automaton.js";

type Syntax = parser.RootNode<{ lookbehind: true; namedGroups: true; unicodePropertyEscape: true }>;

const FEATURES = { lookbehind: true, namedGroups: true, unicodePropertyEscape: true } as const;
const FLAG_NAMES: Readonly<Record<string, string>> = {
  d: "indices",
  g: "global",
  m: "multiline",
  v: "unicodeSets",
  y: "sticky",
};
const ASSERTION_NAMES: Readonly<Record<string, string>> = {
  lookahead: "a lookahead",
  negativeLookahead: "a negative lookahead",
  lookbehind: "a lookbehind",
  negativeLookbehind: "a negative lookbehind",
  boundary: "a word boundary",
  "not-boundary": "a word boundary",
  start: "an anchor inside the pattern",
  end: "an anchor inside the pattern",
};

/**
 * @internal Thompson's construction, for a match of the whole of a word over `alphabet` that is no longer than
 * `length`. JavaScript itself says which letters a literal or a class stands for.
 */
export function compileRegex(
  pattern: string | RegExp,
  alphabet: readonly number[],
  length: number,
  argument: string,
): Nfa {
  const { source, flags } = checkRegex(pattern, argument);
  const nfa = new Nfa(argument);
  const refuse = ({ raw, range }: Syntax, name: string): never => {
    throw invalid(argument, `has ${name}, ${raw}, at character ${range[0] + 1}, which is not supported`);
  };
  const sequence = (parts: readonly Syntax[], from: number): number =>
    parts.reduce((state, part) => after(part, state), from);

  /** Returns the state in which the syntax ends. Nothing leads back into `entry`. */
  const after = (syntax: Syntax, entry: number): number => {
    const exit = nfa.addState();
    if (syntax.type === "reference") refuse(syntax, "a backreference");
    else if (syntax.type === "anchor") {
      const isAtEdge =
        syntax.kind === "start"
          ? syntax.range[0] === 0
          : syntax.kind === "end" && syntax.range[1] === source.length;
      if (!isAtEdge) refuse(syntax, ASSERTION_NAMES[syntax.kind]);
      nfa.addSkip(entry, exit);
    } else if (syntax.type === "group" || syntax.type === "alternative") {
      if ("behavior" in syntax && syntax.behavior in ASSERTION_NAMES)
        refuse(syntax, ASSERTION_NAMES[syntax.behavior]);
      nfa.addSkip(sequence(syntax.body, entry), exit);
    } else if (syntax.type === "disjunction")
      for (const option of syntax.body) nfa.addSkip(after(option, entry), exit);
    else if (syntax.type === "quantifier")
      repeat(syntax.body, syntax.min, syntax.max ?? Infinity, entry, exit);
    else if (syntax.raw === "") nfa.addSkip(entry, exit);
    else {
      const letter = new RegExp(`^${syntax.raw}$`, flags);
      nfa.addMove(
        entry,
        alphabet.filter((code) => letter.test(String.fromCodePoint(code))),
        exit,
      );
    }
    return exit;
  };

  /** More repeats than the word has letters are all alike. */
  const repeat = (body: readonly Syntax[], min: number, max: number, entry: number, exit: number): void => {
    let state = entry;
    for (let count = 0; count < Math.min(min, length + 1); count++) state = sequence(body, state);
    for (let count = min; count < max && max < length; count++) {
      nfa.addSkip(state, exit);
      state = sequence(body, state);
    }
    // Built even if nothing leads to it, so that whether its syntax is refused does not depend on the length.
    const loop = nfa.addState();
    if (max >= length && max > min) nfa.addSkip(state, loop);
    if (max === 0 || (max >= length && max > min)) nfa.addSkip(sequence(body, loop), loop);
    nfa.addSkip(loop, exit);
    nfa.addSkip(state, exit);
  };

  try {
    nfa.accepting.add(after(parser.parse(source, "u", FEATURES), nfa.addState()));
  } catch (error) {
    if (error instanceof RangeError) throw new FanoError("too-large", argument, "is nested too deeply");
    throw error instanceof SyntaxError
      ? invalid(argument, `has syntax that is not supported: ${error.message}`)
      : error;
  }
  return nfa;
}

function checkRegex(pattern: string | RegExp, argument: string): { source: string; flags: string } {
  const { source, flags } = typeof pattern === "string" ? { source: pattern, flags: "" } : pattern;
  const odd = [...flags].find((flag) => flag in FLAG_NAMES);
  if (odd) throw invalid(argument, `has the ${FLAG_NAMES[odd]} flag, ${odd}, which is not supported`);
  try {
    return { source, flags: new RegExp(source, flags.includes("u") ? flags : `${flags}u`).flags };
  } catch (error) {
    const cause = (error as Error).message.split(": ").at(-1);
    throw invalid(argument, `is not a regular expression in Unicode mode: ${cause} in ${describe(source)}`);
  }
}
