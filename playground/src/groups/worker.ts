// Reads the form and searches. The page stops it by ending it, and keeps the last schedule that it sent.
import * as csv from "csv-parse/browser/esm/sync";
import { FanoError, invalid } from "../../../src/common/errors.js";
import { TableFile } from "../../../src/designs/formats/table.js";
import { readEarlier } from "../../../src/designs/rotation/input/earlier.js";
import { readPeople } from "../../../src/designs/rotation/input/people.js";
import { columnsIn, rulesFrom } from "../../../src/designs/rotation/input/rule-text.js";
import { rotate } from "../../../src/designs/rotation/rotate.js";
import type { GroupsReply, GroupsRequest } from "./protocol.js";

const send: (reply: GroupsReply) => void = (reply) => self.postMessage(reply);

function answer({ people: list, size, rounds, rules, earlier, timeLimitMs }: GroupsRequest): void {
  const warnings: string[] = [];
  if (!/^\s*\d+(?:[\s,;]+\d+)*[\s,;]*$/.test(size))
    throw invalid("The group size", "must be a number, or a list such as 4, 4, 3");
  const sizes = size.match(/\d+/g)?.map(Number) ?? [];
  // Names that are pasted as one line are a list too.
  const lines = list.trim().includes("\n") ? list : list.replace(/[,;\t]/g, "\n");
  const people = /^\s*\d+\s*$/.test(list)
    ? Number(list)
    : readPeople(new TableFile("People", lines, csv), columnsIn(rules), (text) => warnings.push(text));
  const result = rotate(people, {
    ...(sizes.length === 1 ? { size: sizes[0] } : { sizes }),
    rounds,
    rules: rulesFrom(rules, people),
    earlier: earlier.trim() === "" ? undefined : readEarlier(new TableFile("Earlier rounds", earlier, csv)),
    timeLimitMs,
    onSchedule: (better) => send({ result: better, warnings, isFinal: false }),
  });
  send({ result, warnings, isFinal: true });
}

self.onmessage = ({ data }: MessageEvent<GroupsRequest>): void => {
  try {
    answer(data);
  } catch (error) {
    if (!(error instanceof FanoError)) throw error;
    send({ fault: error.message.replace(/^rotate: /, "") });
  }
};
