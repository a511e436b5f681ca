import type { Element, Elements } from "../terms/elements.js";

/** Longer strings are compared only for case, spaces and accents. */
const MAX_EDITED_LENGTH = 64;

/** The candidate that was most likely meant: the same but for type, case, spaces or accents, or a typing slip away. */
export function nearestTo(element: Element, candidates: Elements): Element | undefined {
  if (typeof element === "number") return candidates.includes(String(element)) ? String(element) : undefined;
  const wanted = folded(element);
  // In a short name, or one such as "room 12", any change gives another name.
  const mayEdit = wanted.length > 2 && wanted.length <= MAX_EDITED_LENGTH;
  let fewest = mayEdit ? (wanted.length > 7 ? 3 : 2) : 1;
  let nearest: Element | undefined;
  for (const candidate of candidates) {
    const other = typeof candidate === "number" ? String(candidate) : folded(candidate);
    if (other === wanted) return candidate;
    if (!mayEdit || Math.abs(other.length - wanted.length) >= fewest || digitsOf(other) !== digitsOf(wanted))
      continue;
    const edits = editDistance(wanted, other);
    if (edits < fewest) [fewest, nearest] = [edits, candidate];
  }
  return nearest;
}

function folded(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\p{M}\s]/gu, "")
    .toLowerCase();
}

function digitsOf(text: string): string {
  return text.replace(/\D/g, "");
}

/** Insertions, deletions, substitutions and swaps of neighbours: the optimal string alignment distance. */
function editDistance(a: string, b: string): number {
  let earlier: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], earlier[j - 2] + 1);
    }
    [earlier, last] = [last, row];
  }
  return last[b.length];
}
