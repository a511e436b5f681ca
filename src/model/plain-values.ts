// Values and names in a form that JSON can hold without loss.

/** A Set becomes a list. A Map becomes a list of pairs, since an object would confuse the keys 1 and "1". */
export function plainValue(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, plainValue);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plainValue(item)]));
}

/** A name that recurs gets the next number that makes it unlike all the others. */
export function withDistinctNames(names: readonly string[]): string[] {
  const given = new Set(names);
  const lastNumbers = new Map<string, number>();
  return names.map((name) => {
    let number = (lastNumbers.get(name) ?? 0) + 1;
    while (number > 1 && given.has(`${name} (${number})`)) number++;
    lastNumbers.set(name, number);
    return number === 1 ? name : `${name} (${number})`;
  });
}
