// One of the two searches in the stepping view.
import { counted, grouped } from "../../../src/common/figures.js";
import type { Cell, DomainView, SideView, Subject } from "../protocol.js";
import { type Child, h } from "./dom.js";

type Draw = (title: string, subject: Subject) => void;

const BADGES = {
  entered: "Enters",
  pruned: "Prunes",
  branch: "Branches",
  failure: "Fails",
  solution: "Solution",
} as const;

const MAX_DIGITS = 7;

export function sideElement(view: SideView, side: number, draw: Draw): HTMLElement {
  const { level, node, failures, kind, path, domains, variablesLeftOut } = view;
  const tally = `node ${grouped(node)} · ${counted(failures, "failure")}${view.isOver ? " · over" : ""}`;
  const rows = domains.map((domain) => {
    const title = `${domain.name} at ${level}, node ${grouped(node)}`;
    return rowOf(domain, () => draw(title, { side, variable: domain.variable }));
  });
  const decisions = path.map((decision) => h("li", {}, decision));
  return h(
    "section",
    { class: `side ${kind}`, "aria-label": `${side === 0 ? "Left" : "Right"}: ${level}` },
    h("header", {}, h("h3", {}, level), h("span", {}, tally)),
    h("p", { class: "event" }, h("b", {}, BADGES[kind]), " ", h("span", {}, eventOf(view, draw))),
    h(
      "div",
      { class: "domains" },
      h("table", {}, rows),
      variablesLeftOut > 0 && h("p", {}, `And ${counted(variablesLeftOut, "more variable")}.`),
    ),
    h("ol", { class: "path", "aria-label": "Decisions from the root" }, h("li", {}, "root"), decisions),
  );
}

function eventOf({ kind, path, cause, decision }: SideView, draw: Draw): Child[] {
  if (kind === "entered")
    return [path.length === 0 ? "the root, before any constraint has run" : `with ${path.at(-1)}`];
  if (kind === "branch") return [`on ${decision}, as nothing more can be pruned`];
  if (cause === undefined) return ["Every variable has its value"];
  const { text, constraint } = cause;
  const preposition = kind === "pruned" ? "by " : "on ";
  return [preposition, constraint === undefined ? text : linkTo(text, () => draw(text, { constraint }))];
}

function rowOf({ name, isSet, count, countBefore, cells }: DomainView, draw: () => void): HTMLElement {
  const isChanged = countBefore !== undefined;
  return h(
    "tr",
    { class: isChanged ? "changed" : "" },
    h("th", { scope: "row" }, linkTo(name, draw)),
    h("td", {}, typeof cells === "string" ? cells : h("div", { class: "cells" }, cells.map(cellOf))),
    h(
      "td",
      { class: "count", title: `${counted(count, isSet ? "set" : "value")} left` },
      isChanged && h("s", {}, shortened(countBefore)),
      isChanged && " ",
      shortened(count),
    ),
  );
}

function cellOf({ label, state, isChanged }: Cell): HTMLElement {
  const kind = `cell ${state}${isChanged ? " changed" : ""}`;
  return h("span", { class: kind, role: "img", "aria-label": `${label} ${state}` }, label);
}

function linkTo(text: string, draw: () => void): HTMLElement {
  const button = h("button", { type: "button", class: "link", title: `Draw the BDD of ${text}` }, text);
  button.addEventListener("click", draw);
  return button;
}

function shortened(count: bigint): string {
  const digits = String(count);
  return digits.length <= MAX_DIGITS ? grouped(count) : `${digits[0]}.${digits[1]}e${digits.length - 1}`;
}
