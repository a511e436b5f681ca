import { describe, expect, test } from "vitest";
import { fanoHere, scratch } from "./in-process.js";

const file = scratch();
const json = async (line: string, ...words: string[]) =>
  JSON.parse((await fanoHere(`rotate --json ${line}`, ...words)).stdout);
const FOUR = ["Ann Lee", "Bob Ray", "Cy Dunn", "Di Fox"];
const AWKWARD = ["Ray, Bob", '=HYPERLINK("x")', "<script>&", "007", "Zoë | Q", "Round 1", "Sam", "Sam"];
const awkwardFile = file(`Name\n${AWKWARD.map((name) => `"${name.replaceAll('"', '""')}"`).join("\n")}`);

test.each([
  FOUR.join("\n"),
  `Spring league 2027\n\n${FOUR.join("\r\n")}\r\n`,
  `Players:\n${FOUR.map((name, at) => `${at + 1}. ${name}`).join("\n")}`,
  `Name\n${FOUR.join("\n\n")}\nTotal: 4`,
  `Staff list;;\n;;\nNo;Name;Team\n${FOUR.map((name, at) => `${at};${name};x`).join("\n")}\n;;`,
  `Employee,Dept\n${FOUR.map((name) => `${name},Sales`).join("\n")}`,
  `Spieler\tStärke\n${FOUR.map((name, at) => `${name}\t${at}`).join("\n")}`,
  FOUR.map((name, at) => `${at},${name},p${at}@example.org`).join("\n"),
  `First name,Surname\n${FOUR.map((name) => name.replace(" ", ",")).join("\n")}`,
  new Uint8Array(Buffer.from(`\uFEFFName\tAge\n${FOUR.join("\t3\n")}`, "utf16le")),
])("%j has its people found", async (text) => {
  expect((await json("--size 2 --rounds 1", file(text))).names).toEqual(FOUR);
});

test("names with commas stay whole, also in rules", async () => {
  const list = file("Lee, Ann\nRay, Bob\nDunn, Cy\nFox, Di");
  const { names, solutions } = await json("--size 2 --rounds 1", list, "--together", "Lee, Ann; Fox, Di");
  expect([names[0], solutions[0].rounds]).toEqual([
    "Lee, Ann",
    [
      [
        [1, 4],
        [2, 3],
      ],
    ],
  ]);
});

test("the JSON has rounds as golfers has", async () => {
  const document = await json("9 --size 3 --rounds 4");
  expect(document).toMatchObject({
    format: 1,
    problem: { name: "rotate", people: 9 },
    status: "optimal",
    objective: 0,
    meetings: [0, 36],
  });
  expect((await fanoHere("verify golfers 3 3 4", file(JSON.stringify(document)))).code).toBe(0);
});

test("the verdict is in plain words", async () => {
  const { code, stdout } = await fanoHere("rotate 5 --sizes 2,2 --rounds 6");
  expect([code, stdout.split("\n").slice(-4, -1)]).toEqual([
    0,
    [
      "5 people in groups of 2, for 6 rounds: 2 repeats, which is proved the fewest.",
      "8 pairs meet once and 2 twice.",
      "Everybody sits out 1 to 2 times.",
    ],
  ]);
});

describe.each(["--json", "--format text", "--format csv"])("what %s writes", (flag) => {
  test.each([awkwardFile, "8"])("is read back as earlier rounds", async (people) => {
    const first = await fanoHere(`rotate --sizes 2,2,2 --rounds 2 ${flag}`, people);
    const next = await json("--sizes 2,2,2 --rounds 2", people, "--earlier", file(first.stdout));
    expect(next).toMatchObject({ meetings: [16, 12], notes: [] });
    const outs = JSON.stringify((await json("--sizes 2,2,2 --rounds 2", people)).solutions[0].sitOut.flat());
    expect([...JSON.parse(outs), ...next.solutions[0].sitOut.flat()].sort()).toEqual([
      1, 2, 3, 4, 5, 6, 7, 8,
    ]);
  });
});

test.each([
  "Ann Lee, Bob Ray\nCy Dunn, Di Fox\n\nAnn Lee, Cy Dunn\nBob Ray, Di Fox",
  "Our club\nWeek 1: Ann Lee, Bob Ray | Cy Dunn, Di Fox\nWeek 2: ann lee, cy dunn | bob ray, di fox",
  "Week;Table;Name\n1;A;Ann Lee\n1;A;Bob Ray\n1;B;Cy Dunn\n1;B;Di Fox\n2;A;Ann Lee\n2;B;Bob Ray\n2;A;Cy Dunn\n2;B;Di Fox",
])("%j leaves one round without a repeat", async (text) => {
  const { solutions } = await json("--size 2 --rounds 1", file(FOUR.join("\n")), "--earlier", file(text));
  expect(solutions[0].rounds).toEqual([
    [
      [1, 4],
      [2, 3],
    ],
  ]);
});

test("names stay text in CSV and in the page", async () => {
  const [csv, page] = [
    await fanoHere("rotate --size 4 --rounds 1 --format csv", awkwardFile),
    await fanoHere("rotate --size 4 --rounds 1 --format html", awkwardFile),
  ];
  expect(csv.stdout).toContain('"=""007"""');
  expect(csv.stdout).not.toMatch(/,"?=HYPER/);
  expect(page.stdout).toContain("&#60;script&#62;&#38;");
  expect(page.stdout).not.toContain("<script");
  expect(page.stdout.match(/<article>/g)).toHaveLength(1 + AWKWARD.length);
  expect(page.stderr).toContain("8 people in groups of 4");
});

test("wishes and absences are typed", async () => {
  const document = await json("6 --size 3 --rounds 3 --absent 5,6:2-3 --together 1,2", "--wish", "apart 1,2");
  expect(document).toMatchObject({
    solutions: [{ absent: [[], [5, 6], [5, 6]] }],
    broken: [{ name: "1 and 2 apart", firm: false }],
  });
});

test("rules that clash are named", async () => {
  expect(await fanoHere("rotate 6 --size 3 --rounds 2 --apart 1,2 --together 2,1")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('"1 and 2 apart" and "2 and 1 together" clash'),
  });
});

test.each([
  ["6 --absent", "1", "takes names, a colon and rounds"],
  ["6 --apart", "1,9", 'names "9", who is not one of the 6 people'],
  ["", "missing.csv", "there is no such file"],
  ["", file("Name\n"), "holds no names"],
  ["6 --earlier", file("x,y"), "have none of these people"],
])("rotate %s with bad input %# is refused", async (line, last, message) => {
  expect(await fanoHere(`rotate --size 3 --rounds 2 ${line}`, last)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

test.each(["golfers 3 4 2", "golfers 12 4 15 --time-limit 0.05"])("%s points to rotate", async (line) => {
  const [groups, size, rounds] = line.match(/\d+/g).map(Number);
  const command = `fano rotate ${groups * size} --size ${size} --rounds ${rounds}`;
  expect((await fanoHere(line)).stdout).toContain(command);
  expect(JSON.parse((await fanoHere(`${line} --json`)).stdout).instead).toBe(command);
});

test("balance prints its blocks and its verdict", async () => {
  const { stdout } = await fanoHere("balance 7 3 7");
  expect(stdout).toMatch(
    /^(\d \d \d\n){7}\n7 blocks of 3 out of 7 items: no repeats\.\nEach item is in 3 of them\. Every pair meets once\.\n$/,
  );
});

test.each([
  ["Ann\nBob\nGuest\nDi", ["Ann", "Bob", "Guest", "Di"]],
  ["Ann,Sales,x\nBob,Staff,x\nCy,IT,x\nDi,IT,x", ["Ann", "Bob", "Cy", "Di"]],
])("a title's word among the people of %j is no header", async (text, names) => {
  expect((await json("--size 2 --rounds 1", file(text))).names).toEqual(names);
});

test("lines above a sure header are skipped with a warning", async () => {
  const { stderr } = await fanoHere("rotate --size 2 --rounds 1", file("Ann\nName\nBob\nCy"));
  expect(stderr).toContain("this was skipped, since it is above the header on line 2");
});

test.each(["text", "csv"])("two schedules in one %s file both count", async (format) => {
  const { stdout } = await fanoHere(`rotate 4 --size 2 --rounds 1 --format ${format}`);
  const { meetings } = await json("4 --size 2 --rounds 1 --earlier", file(stdout + stdout));
  expect(meetings).toEqual([2, 2, 2]);
});

test.each(["rotate 300 --size 4 --rounds 9", "balance 300 4 700"])(
  "%s tells of a memory limit",
  async (line) => {
    const { code, stdout } = await fanoHere(`${line} --memory-limit 0.01`);
    expect([code, stdout.trim().split("\n").at(-1)]).toEqual([3, "The search ended early (memory limit)."]);
  },
);

test("no bound is claimed for a schedule that breaks a firm rule", async () => {
  const people = file("Name,Skill\nAnn,0\nBob,0\nCy,0\nDi,9");
  const { stdout } = await fanoHere("rotate --size 2 --rounds 4 --balance Skill:1", people);
  expect(stdout).toMatch(/for 4 rounds: \d+ repeats\.\n/);
});

test.each([
  ["round,group,a,b\n1,1,1,2\n1,2,3,4\nround,group,a,b,c\n1,1,1,3,5", [7, 8]],
  ["round,group,a,b\n1,1,1,2\n1,2,3,4\nround,group,a,b\n1,1,5,6\n1,2,1,3", [8, 7]],
])("the joined tables %j each have rounds of their own", async (text, meetings) => {
  expect((await json("6 --size 2 --rounds 1 --earlier", file(text))).meetings).toEqual(meetings);
});

test("someone twice in a round of one table is refused", async () => {
  const { stderr } = await fanoHere(
    "rotate 6 --size 2 --rounds 1 --earlier",
    file("round,group,a,b\n1,1,1,2\n1,2,1,3"),
  );
  expect(stderr).toContain("has 1 twice");
});

test.each(["Spring league\nPlayers\nAnn\nBob", "Event,Party\nPlayer,Team\nAnn,a\nBob,b"])(
  "the header under the title of %j is still one",
  async (text) => {
    expect((await json("--size 2 --rounds 1", file(text))).names).toEqual(["Ann", "Bob"]);
  },
);
