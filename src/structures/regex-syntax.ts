// The structure of a regular expression that JavaScript has already accepted in Unicode mode.

export type Syntax =
  | { readonly kind: "letter"; readonly source: string }
  | { readonly kind: "group"; readonly options: Syntax[][] }
  | { readonly kind: "repeat"; readonly body: Syntax; readonly min: number; readonly max: number };

const QUANTIFIER = /(?:[*+?]|\{(\d+)(,(\d*))?\})\??/y;
const OPENING = /\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?/y;
const CLASS = /\[(?:\\.|[^\\\]])*\]/suy;
const ESCAPE =
  /\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u\w{4}|x\w\w|c\w|k<[^>]*>|[1-9]\d*|.)/suy;
const CHARACTER = /./suy;

const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/^\\[k1-9]/, "a backreference"],
  [/^\\[bB]/, "a word boundary"],
  [/^[$^]/, "an anchor inside the pattern"],
  [/^\(\?=/, "a lookahead"],
  [/^\(\?!/, "a negative lookahead"],
  [/^\(\?<=/, "a lookbehind"],
  [/^\(\?<!/, "a negative lookbehind"],
  [/^\(\?[a-z-]/, "a group with flags"],
];

/** @internal `refuse` gets the name of what has no automaton, its text, and where that starts. */
export function syntaxOf(source: string, refuse: (name: string, text: string, at: number) => never): Syntax {
  let at = source.startsWith("^") ? 1 : 0;
  const take = (token: RegExp): RegExpExecArray | null => {
    token.lastIndex = at;
    const match = token.exec(source);
    if (match) at = token.lastIndex;
    return match;
  };
  const atom = (): Syntax => {
    const start = at;
    const [token] = take(OPENING) ?? take(CLASS) ?? take(ESCAPE) ?? (take(CHARACTER) as RegExpExecArray);
    const syntax: Syntax = token[0] === "(" ? group() : { kind: "letter", source: token };
    const name = UNSUPPORTED.find(([form]) => form.test(token))?.[1];
    return name ? refuse(name, source.slice(start, at), start) : syntax;
  };
  const group = (): Syntax => {
    const options: Syntax[][] = [[]];
    while (at < source.length && !take(/\)|\$$/y)) {
      if (take(/\|/y)) options.push([]);
      else options[options.length - 1].push(repeated(atom(), take(QUANTIFIER)));
    }
    return { kind: "group", options };
  };
  return group();
}

function repeated(body: Syntax, quantifier: RegExpExecArray | null): Syntax {
  if (quantifier === null) return body;
  const [[sign], least, comma, most] = quantifier;
  if (sign !== "{")
    return { kind: "repeat", body, min: sign === "+" ? 1 : 0, max: sign === "?" ? 1 : Infinity };
  return { kind: "repeat", body, min: Number(least), max: Number(comma ? most || Infinity : least) };
}
