import { expect, test } from "vitest";
import { openTable } from "../../src/cli/input.js";
import { readNames } from "../../src/designs/formats/names.js";
import { scratch } from "./in-process.js";

const file = scratch();
const namesIn = (text: string): string[] =>
  readNames(
    openTable(file(text), () => {}),
    2,
    () => {},
  );

test.each([
  "Name,Email\nAnn Lee,a@example.org\nBob Ray,b@example.org",
  "Email;Full name\na@example.org;Ann Lee\n;Bob Ray",
  "No.\tPLAYER\tHandicap\n1\tAnn Lee\t3\n2\tBob Ray",
  "| Name | Age |\n|:--|--:|\n| Ann Lee | 30 |\n| Bob Ray | 40 |",
  "Name       Age\nAnn Lee    30\nBob Ray    40",
  'sep=;\r\n"Player name";"Club"\r\n"Ann Lee";"A, B"\r\n\r\n;\r\n"Bob Ray" ; "say ""C"""',
  'Spring league, "A" side\nPlayers\n\nName,Role\nAnn Lee,Player\nBob Ray,Player',
  "First name,Last name\nAnn,Lee\nBob,Ray",
  "Surname, given_name, Player\nLee, Ann, 1\nRay, Bob, 2",
  "Name;Surname\nAnn;Lee\nBob;Ray",
  "First,Last,Name\nA,L,Ann Lee\nB,R,Bob Ray",
  'Name,Address\nAnn Lee,"1 High St\n\nLeeds"\nName,Address\nBob Ray,',
  ",Name,\n,Ann Lee,late\n,Bob Ray,",
  "```csv\nName,Age\nAnn Lee,3\nBob Ray,4\n```",
  "Club night\nName\nAnn Lee\nBob Ray",
])("%j has its names found", (text) => {
  expect(namesIn(text)).toEqual(["Ann Lee", "Bob Ray"]);
});

test.each([
  ["Lee, Ann", "Ray, Bob"],
  ["Lee,Ann", "Ray,Bob, Jr."],
  ["Player, Gary", "Ray, Bob"],
  ["Ann", "Player"],
  ["Player 1", "Player 2"],
  ['Ann "Ace" Lee', "O'Ray; Bob"],
  ["007", "b@example.org"],
])("%s and %s are names, with or without a header", (...names) => {
  expect(namesIn(names.join("\n"))).toEqual(names);
  expect(namesIn(["Name", ...names].join("\n"))).toEqual(names);
});

test("a table keeps what is quoted", () => {
  expect(namesIn('Name,Age\n"Lee, Ann",3\n="007",4')).toEqual(["Lee, Ann", "007"]);
});

test.each([
  ['"Lee, Ann",Leeds\n"Ray, Bob",York', ":1: there is more than one column"],
  ["Nom;Ville\nAnn;Lyon\nBob;Nice", 'if line 1 is a header, call the column of names "Name"'],
  ["Name,Player name\nA,B\nC,D", ':1: the names could be in the columns "Name" and "Player name"'],
  ["Name,Club\nAnn,A\nRay, Bob,B", ':3: "B" is in no column of the header on line 1'],
  ['Name,Club\nAnn,"A\nB"\n,C', ":4: the name is empty"],
  ['Name,Club\nAnn,A\n"Bob,B', ":3: a quote here is never closed"],
  ["Name,Club\nAnn,A\nAnn,B", ":3: Ann is also on line 2"],
  ["Name,Fee\nAnn,1\nBob,2\nTotal,3", 'if "Total" on line 4 is a total or a remark'],
  ["Name,Club\nAnn,A", "has 1 name, but"],
  ["Player,Club\nAnn,A", "has 1 name, but"],
])("%j is refused", (text, message) => {
  expect(() => namesIn(text)).toThrow(message);
});

test("lines that look like columns but have no header are whole names, with a warning", () => {
  const warnings: string[] = [];
  const names = readNames(
    openTable(file("Smith, 1\nSmith, 2"), () => {}),
    2,
    (message) => warnings.push(message),
  );
  expect(names).toEqual(["Smith, 1", "Smith, 2"]);
  expect(warnings).toEqual([expect.stringContaining(":1: the whole line is taken as a name")]);
});
