// The examples that end the help texts.

export const MERGE_EXAMPLE = `
Example:
  for i in 1 2 3 4; do fano steiner 2 3 15 --count --shard $i/4 > $i.json; done
  fano merge 1.json 2.json 3.json 4.json`;

export const EXAMPLES = `
Examples:
  fano kirkman                               the fifteen schoolgirls
  fano steiner 2 3 7                         the Fano plane
  fano steiner 2 3 9 --count                 all 840 labelled systems
  fano steiner 2 3 13 --up-to-isomorphism    one system of each class
  fano steiner 5 6 12 --group 'PSL(2,11)'    a system with a given symmetry
  fano golfers 8 4 7 --json                  32 golfers for 7 weeks
  fano rotate 18 --size 4 --rounds 5         any number of people, with the fewest repeats
  fano compare steiner 2 3 9                 one search at five consistency levels
  fano verify steiner 2 3 7 mine.txt         check a design

Exit status: 0 for an answer, 1 if verify finds a fault, 2 for bad usage,
3 if the question is still open, as after a limit or Ctrl-C.`;

export const COMPARE_EXAMPLES = `
Examples:
  fano compare steiner 2 3 9 --html report.html
  fano compare steiner 2 3 7..15 --time-limit 5 --repeats 3 --csv table.csv
  fano compare model.fzn`;

export const ROTATE_EXAMPLES = `
Rules may be repeated, and are firm unless given with --wish. Part names by commas, or by semicolons if they have commas.

Examples:
  fano rotate 18 --size 4 --rounds 5
  fano rotate 30 --sizes 4,4,4,4,4,4,4 --rounds 6
  fano rotate staff.csv --size 5 --rounds 4 --apart "Ann,Bob" --wish "spread Department" --format html > plan.html
  fano rotate staff.csv --size 5 --rounds 1 --earlier week1.csv --earlier week2.csv`;

export const BALANCE_EXAMPLE = `
Example:
  fano balance 15 5 12`;
