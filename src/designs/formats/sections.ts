// Finds the lines of each design in a file that may hold many.
import type { DesignProblem, Rules } from "../definition/design.js";
import type { Line } from "./lines.js";

const HEADING = /^\s*(?:# )?Design \d+\b/;
/** Of any family, since a Steiner system can be checked as a covering, say. */
const VERDICT =
  /^\s*(?:Steiner system S\(|Kirkman system on |Golfers schedule |Code of length |Covering \(|\d+-\(|Resolvable 2-\(|Orthogonal Latin squares \()\d[^:]*: \S.*\.$/;

export function sectionsOf(lines: readonly Line[], problem: DesignProblem): Line[][] {
  const sections = atHeadings(onlyGapBlocks(lines.map(({ text }) => text).join("\n")) ?? lines, problem);
  return sections.length > 1 ? sections : atBlankLines(sections[0], problem.family.rules);
}

/** The list of blocks in a record or a call of GAP's DESIGN package, on its own lines. */
function onlyGapBlocks(text: string): Line[] | undefined {
  const lists = [
    ...text.matchAll(/(\bblocks\s*:=\s*|\bBlockDesign\(\s*\d+\s*,\s*)(\[\s*\[[^a-z]*?\]\s*\])/g),
  ];
  if (lists.length === 0 || !/\b(?:rec|BlockDesign)\(/.test(text)) return undefined;
  return lists.flatMap((match) => {
    const first = text.slice(0, match.index + match[1].length).split("\n").length;
    return [
      { line: first, text: "Design 1" },
      ...match[2].split("\n").map((part, at) => ({ line: first + at, text: part })),
    ];
  });
}

/** Cuts at Fano's headings, and drops its closing lines. */
export function atHeadings(lines: readonly Line[], { title }: DesignProblem): Line[][] {
  const isGroup = ({ text }: Line): boolean => /^\s*Group:/.test(text);
  const sections: Line[][] = [[]];
  for (const line of lines) {
    if (HEADING.test(line.text)) sections.push([]);
    else if (
      !line.text.trimStart().startsWith(title) &&
      !VERDICT.test(line.text) &&
      !/^sep=.?$/.test(line.text)
    )
      sections[sections.length - 1].push(line);
  }
  // Several lines that start with "Group:" are groups of players.
  const kept = sections.map((section) =>
    section.filter(isGroup).length === 1 ? section.filter((line) => !isGroup(line)) : section,
  );
  const isTitle =
    kept.length > 1 &&
    kept[0].every(({ text }) => text === "" || /\p{L}{3}/u.test(text)) &&
    kept[0].length <= 3;
  return isTitle ? kept.slice(1) : kept;
}

/** Listings in the formats for programs have no headings. Blank lines part designs only if each part is a whole one. */
function atBlankLines(lines: Line[], { v, blockCount }: Rules): Line[][] {
  const parts: Line[][] = [];
  for (const [at, line] of lines.entries()) {
    if (line.text === "") continue;
    if (!lines[at - 1]?.text) parts.push([]);
    parts[parts.length - 1].push(line);
  }
  const isWhole = (part: readonly Line[]): boolean => {
    const [{ text }] = part;
    if (/^\[ \[ \[/.test(text)) return true;
    if (/^\[ \[/.test(text) && blockCount === undefined) return true;
    const isMatrix = part.length === v && part.every((line) => /^[01](?: [01])*$/.test(line.text));
    if (isMatrix)
      return blockCount === undefined ? text.length !== 2 * v - 1 : text.length === 2 * blockCount - 1;
    return part.length - Number(text.startsWith("round,group,")) === blockCount;
  };
  return parts.length > 1 && parts.every(isWhole) ? parts : [lines];
}
