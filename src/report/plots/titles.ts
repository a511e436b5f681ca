const MAX_LENGTH = 18;

/** For an axis: without the words and folders that all titles start with, or the words that all end with. */
export function shortTitles(titles: readonly string[]): string[] {
  const lists = titles.map((title) => title.split(/(?<=[ /\\])/));
  for (const end of [0, -1]) {
    while (lists.every((words) => words.length > 1 && words.at(end) === lists[0].at(end)))
      for (const words of lists) words.splice(end, 1);
  }
  return lists.map((words) => {
    const letters = [...words.join("").trim()];
    const half = MAX_LENGTH / 2;
    if (letters.length > MAX_LENGTH) letters.splice(half, letters.length - MAX_LENGTH + 1, "…");
    return letters.join("");
  });
}
