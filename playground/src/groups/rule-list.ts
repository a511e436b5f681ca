import type { TypedRule } from "../../../src/designs/rotation/input/rule-text.js";
import { h } from "../page/dom.js";

type Kind = TypedRule["kind"];

/** What each kind is called, and an example of what follows it. */
const KINDS: Readonly<Record<Kind, readonly [label: string, example: string]>> = {
  apart: ["Keep apart", "Ann, Bob"],
  together: ["Keep together", "Ann, Bob"],
  hosts: ["One host to each group", "Ann, Bob, Cy"],
  absent: ["Absent in some rounds", "Ann: 2, 4-5"],
  "new-tables": ["No table twice", ""],
  spread: ["Spread a column's values", "Department"],
  balance: ["Balance a column's numbers", "Skill"],
};

export class RuleList {
  private readonly readers: Set<() => TypedRule> = new Set();

  constructor(
    private readonly list: HTMLElement,
    private readonly addButton: HTMLElement,
  ) {
    addButton.addEventListener("click", () => this.add());
  }

  /** Without those that were left blank. */
  get rules(): TypedRule[] {
    return Array.from(this.readers, (read) => read()).filter(
      ({ kind, text }) => kind === "new-tables" || text.trim() !== "",
    );
  }

  private add(): void {
    const kind = h(
      "select",
      { "aria-label": "Kind of rule" },
      Object.entries(KINDS).map(([value, [label]]) => new Option(label, value)),
    );
    const strength = h(
      "select",
      { "aria-label": "Strength" },
      new Option("Must", "firm"),
      new Option("If possible", "wish"),
    );
    const text = h("input", { "aria-label": "Names or column", spellcheck: "false", autocapitalize: "off" });
    const remove = h("button", { type: "button", "aria-label": "Remove the rule" }, "×");
    const row = h("li", {}, kind, strength, remove, text);
    const read = (): TypedRule => ({
      kind: kind.value as Kind,
      text: text.value,
      wish: strength.value === "wish",
    });
    const showExample = (): void => {
      [, text.placeholder] = KINDS[kind.value as Kind];
      text.hidden = text.placeholder === "";
    };
    kind.addEventListener("change", showExample);
    remove.addEventListener("click", () => {
      this.readers.delete(read);
      row.remove();
      this.addButton.focus();
    });
    showExample();
    this.readers.add(read);
    this.list.append(row);
    kind.focus();
  }
}
