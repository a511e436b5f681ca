import { grouped } from "../../../src/common/figures.js";
import { type CompiledModel, type Constraint, compile, type Solution } from "../../../src/index.js";
import { byId, h, onPress } from "../page/dom.js";
import { model, PARTS, type Part, price, RULES } from "./catalogue.js";

interface Option {
  readonly part: Part;
  readonly name: string;
  readonly choice: Constraint;
  readonly button: HTMLButtonElement;
}

const result = compile(model);
if (result.status !== "satisfiable") throw new Error(`The catalogue is ${result.status}`);
const { compiled } = result;

const options: readonly Option[] = PARTS.flatMap((part) =>
  part.options.map((name) => ({
    part,
    name,
    choice: part.variable.has(name),
    button: h("button", { type: "button" }),
  })),
);
/** The earliest first. */
let chosen: readonly Option[] = [];

const under = (some: readonly Option[]): CompiledModel => compiled.assuming(some.map(({ choice }) => choice));
const rivals = (a: Option, b: Option): boolean => a === b || (a.part === b.part && a.part.takesOne);

function toggle(option: Option): void {
  const wanted = [
    ...chosen.filter((other) => !rivals(other, option)),
    ...(chosen.includes(option) ? [] : [option]),
  ];
  const clashing = under(wanted).toUndo();
  const undone = wanted.filter(({ choice }) => clashing.includes(choice));
  chosen = wanted.filter((other) => !undone.includes(other));
  show(undone);
}

function show(undone: readonly Option[]): void {
  const left = under(chosen);
  byId("count").textContent =
    `${grouped(left.count)} ${left.count === 1n ? "bicycle" : "bicycles"}, from €${grouped(left.cheapest(price)?.value(price) ?? 0)}`;
  byId("undone").textContent =
    undone.length > 0
      ? `Undone: ${undone.map(({ part, name }) => `${part.name.toLowerCase()} ${name}`).join(", ")}.`
      : "";
  byId("offer").textContent = "";
  for (const option of options) {
    // Pressing it would replace the choice for its own part, so that one does not count against it.
    const others = chosen.filter((other) => !rivals(other, option));
    const count = (others.length === chosen.length ? left : under(others))
      .remaining(option.part.variable)
      .get(option.name);
    option.button.replaceChildren(option.name, " ", h("small", {}, grouped(count ?? 0)));
    option.button.setAttribute("aria-pressed", String(chosen.includes(option)));
    option.button.classList.toggle("impossible", count === undefined);
  }
}

function offer(bicycle: Solution | undefined): void {
  if (bicycle === undefined) return;
  const parts = PARTS.map(
    ({ name, variable }) => `${name}: ${[...bicycle.value(variable)].join(", ") || "none"}.`,
  );
  byId("offer").textContent = `€${grouped(bicycle.value(price))}. ${parts.join(" ")}`;
}

for (const part of PARTS) {
  const buttons = options.filter((option) => option.part === part).map(({ button }) => button);
  byId("options").append(h("fieldset", {}, h("legend", {}, part.name), buttons));
}
byId("rules").append(...Object.keys(RULES).map((rule) => h("li", {}, rule)));
for (const option of options) onPress(option.button, () => toggle(option));
onPress(byId("cheapest"), () => offer(under(chosen).cheapest(price)));
onPress(byId("random"), () => offer(under(chosen).sample({ seed: Date.now() })[0]));
onPress(byId("clear"), () => {
  chosen = [];
  show([]);
});
show([]);
