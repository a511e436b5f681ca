import { formatRotation } from "../../../src/designs/rotation/output/format.js";
import {
  cardsOf,
  pictureOf,
  ROTATION_STYLE,
  roundsOf,
  summaryOf,
} from "../../../src/designs/rotation/output/page.js";
import { capitalised, repeatsText, type Scheduled } from "../../../src/designs/rotation/output/sentences.js";
import { byId, h, onPress, setEnabled } from "../page/dom.js";
import type { GroupsReply, GroupsRequest } from "./protocol.js";
import { RuleList } from "./rule-list.js";

const LONG_SEARCH_MS = 60_000;
const DOWNLOAD_MS = 60_000;
/** Past this many places, the rounds are drawn only when the search has ended. */
const MAX_PLACES_TO_REDRAW = 3000;

const form = byId<HTMLFormElement>("request");
const allMeet = byId<HTMLInputElement>("all-meet");
const rounds = byId<HTMLInputElement>("rounds");
const rules = new RuleList(byId("rules"), byId("add-rule"));
const textOf = (id: string): string => byId<HTMLInputElement>(id).value;
let worker: Worker | undefined;
let shown: Scheduled | undefined;

function start(timeLimitMs?: number): void {
  worker?.terminate();
  show(undefined, false);
  byId("fault").textContent = "";
  byId("notes").replaceChildren();
  setState("Searching…", true);
  worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<GroupsReply>): void => receive(data);
  worker.onerror = ({ message }): void => fail(message ?? "The solver could not be loaded");
  worker.postMessage({
    people: textOf("people"),
    size: textOf("size"),
    rounds: allMeet.checked ? "all-meet" : rounds.valueAsNumber,
    rules: rules.rules,
    earlier: textOf("earlier"),
    timeLimitMs,
  } satisfies GroupsRequest);
}

function receive(reply: GroupsReply): void {
  if ("fault" in reply) {
    fail(reply.fault);
    return;
  }
  const { result, warnings, isFinal } = reply;
  byId("notes").replaceChildren(...[...warnings, ...result.notes].map((note) => h("li", {}, note)));
  if (result.status === "unsatisfiable") {
    fail(`${result.reason}. Remove one, or set it to "If possible"`);
    return;
  }
  const isFirst = shown === undefined;
  show(result, isFinal);
  if (isFinal) end(endingOf(result));
  else setState(`Searching… ${repeatsText(result)} so far.`, true);
  if (isFirst) byId("answer").scrollIntoView({ block: "nearest" });
}

function endingOf({ status, leastRounds, broken }: Scheduled): string {
  if (status === "satisfiable") return "Done.";
  if (status === "optimal")
    return leastRounds === undefined ? "Done. This is proved best." : "Done. No fewer rounds will do.";
  return broken.some(({ firm }) => firm)
    ? "Done, but not all rules are kept."
    : "Done, but not everybody meets.";
}

function fail(message: string): void {
  byId("fault").textContent = capitalised(/[.?]$/.test(message) ? message : `${message}.`);
  end("There is no schedule.");
}

function end(state: string): void {
  worker?.terminate();
  worker = undefined;
  setState(state, false);
}

function setState(text: string, isBusy: boolean): void {
  byId("state").textContent = text;
  byId("saving").hidden = isBusy || shown === undefined;
  setEnabled(byId("stop"), isBusy);
  setEnabled(byId("longer"), !isBusy && shown !== undefined && shown.status !== "optimal");
}

function show(result: Scheduled | undefined, isFinal: boolean): void {
  shown = result;
  const isSmall =
    result !== undefined && result.names.length * result.design.rounds.length <= MAX_PLACES_TO_REDRAW;
  const parts = [
    summaryOf,
    ...(isFinal || isSmall ? [roundsOf, pictureOf] : []),
    ...(isFinal ? [cardsOf] : []),
  ];
  // The markup escapes every name.
  byId("schedule").innerHTML = result ? parts.map((part) => part(result).text).join("") : "";
}

function download(format: "csv" | "html"): void {
  if (shown === undefined) return;
  const href = URL.createObjectURL(
    new Blob([formatRotation(shown, format)], { type: `text/${format};charset=utf-8` }),
  );
  h("a", { href, download: `groups.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

document.head.append(h("style", {}, ROTATION_STYLE));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  start();
});
allMeet.addEventListener("change", () => {
  rounds.disabled = allMeet.checked;
});
onPress(byId("longer"), () => form.reportValidity() && start(LONG_SEARCH_MS));
onPress(byId("stop"), () => {
  show(shown, true);
  end(shown ? "Stopped. This is the best so far." : "Stopped.");
});
onPress(byId("print"), () => window.print());
onPress(byId("save-csv"), () => download("csv"));
onPress(byId("save-html"), () => download("html"));
