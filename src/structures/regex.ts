import { describe, FanoError, invalid } from "../common/errors.js";
import { Nfa } from "./automaton.js";
import { type Syntax, syntaxOf } from "./regex-syntax.js";

const FLAG_NAMES: Readonly<Record<string, string>> = {
  d: "indices",
  g: "global",
  m: "multiline",
  v: "unicodeSets",
  y: "sticky",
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
  const refuse = (name: string, text: string, at: number): never => {
    throw invalid(argument, `has ${name}, ${text}, at character ${at + 1}, which is not supported`);
  };
  const sequence = (parts: readonly Syntax[], from: number): number =>
    parts.reduce((state, part) => after(part, state), from);

  /** Returns the state in which the syntax ends. Nothing leads back into `entry`. */
  const after = (syntax: Syntax, entry: number): number => {
    const exit = nfa.addState();
    if (syntax.kind === "group")
      for (const option of syntax.options) nfa.addSkip(sequence(option, entry), exit);
    else if (syntax.kind === "repeat") repeat(syntax.body, syntax.min, syntax.max, entry, exit);
    else {
      const letter = new RegExp(`^${syntax.source}$`, flags);
      nfa.addMove(
        entry,
        alphabet.filter((code) => letter.test(String.fromCodePoint(code))),
        exit,
      );
    }
    return exit;
  };

  /** More repeats than the word has letters are all alike. */
  const repeat = (body: Syntax, min: number, max: number, entry: number, exit: number): void => {
    let state = entry;
    for (let count = 0; count < Math.min(min, length + 1); count++) state = after(body, state);
    for (let count = min; count < max && max < length; count++) {
      nfa.addSkip(state, exit);
      state = after(body, state);
    }
    if (max >= length && max > min) {
      const loop = nfa.addState();
      nfa.addSkip(state, loop);
      nfa.addSkip(after(body, loop), loop);
      nfa.addSkip(loop, exit);
    }
    nfa.addSkip(state, exit);
  };

  try {
    nfa.accepting.add(after(syntaxOf(source, refuse), nfa.addState()));
  } catch (error) {
    if (error instanceof RangeError) throw new FanoError("too-large", argument, "is nested too deeply");
    throw error;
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
