import { product, subsetsOf } from "../support/plain.js";
import { MEANINGS } from "./meanings.js";

const POOLS = [
  [0, 1, 2, 3],
  [1, 2, 3],
  [-2, -1, 0, 1, 2],
  [-3, -1, 0, 2, 5],
];
/** No new variable is declared once there are this many assignments. */
const MAX_SPACE = 400;

function show(value): string {
  return Array.isArray(value) ? `{${value}}` : String(value);
}

const constant = (value, text = show(value)) => ({ text, at: () => value });

/** A FlatZinc file small enough for brute force. Variables are declared as constraints need them. */
export class RandomFile {
  /** Each is `{ type, text, at, values, isOutput }`, and `at` reads it from an assignment. */
  variables = [];
  outputs = [];
  declarations = [];
  constraints = [];
  predicates = [];

  /** `tame` leaves out what only Fano is expected to read: missing domains, odd aliases and empty lists. */
  constructor(pick, { tame = false } = {}) {
    Object.assign(this, { pick, tame });
    this.pool = this.oneOf(POOLS);
  }

  oneOf(items) {
    return items[this.pick(items.length)];
  }

  shuffled(items) {
    const rest = [...items];
    return items.map(() => rest.splice(this.pick(rest.length), 1)[0]);
  }

  someOfPool(most = 5) {
    return this.pool.filter(() => this.pick(4) < 3).slice(-most);
  }

  setText(values) {
    const isRange = values.length === 0 || values.at(-1) - values[0] === values.length - 1;
    return isRange && this.pick(2) ? `${values[0] ?? 1}..${values.at(-1) ?? 0}` : show(values);
  }

  constant(type) {
    if (type === "b") return constant(this.pick(2) === 1);
    if (type === "i") return constant(this.oneOf([...this.pool, 1, 2]));
    const values = this.pool.filter(() => this.pick(3) === 2);
    return constant(values, this.setText(values));
  }

  /** Returns the declared type and every value that it allows. */
  domain(type) {
    if (type === "b") return { text: "bool", values: [false, true] };
    const elements = this.someOfPool(type === "s" ? 3 : 5);
    if (type === "i" && elements.length === 0 && (this.tame || this.pick(4) < 3)) elements.push(1);
    const set = this.setText(elements);
    return type === "i"
      ? { text: set, set, values: elements }
      : { text: `set of ${set}`, set, values: subsetsOf(elements) };
  }

  declare(type) {
    const index = this.variables.length;
    const text = `${type}${index}`;
    const domain = this.domain(type);
    const isOutput = index === 0 || this.pick(2) === 0;
    const variable = { type, text, at: (values) => values[index], values: domain.values, isOutput };
    const note = isOutput ? " :: output_var" : this.oneOf(["", " :: var_is_introduced :: is_defined_var"]);
    let declared = domain.text;
    if (type !== "b" && !this.tame && this.pick(5) === 4) {
      declared = type === "i" ? "int" : "set of int";
      this.constraints.push(`${type === "i" ? "set_in" : "set_subset"}(${text}, ${domain.set})`);
    }
    this.declarations.push(`var ${declared}: ${text}${note};`);
    this.variables.push(variable);
    if (isOutput) this.outputs.push(variable);
    return variable;
  }

  /** Another name for a variable or a constant, with a domain of its own. */
  alias(type, target) {
    const text = `alias${this.declarations.length}`;
    const domain = this.domain(type);
    const isOutput = this.pick(2) === 1;
    this.declarations.push(
      `var ${domain.text}: ${text}${isOutput ? " :: output_var" : ""} = ${target.text};`,
    );
    this.predicates.push((values) => domain.values.map(show).includes(show(target.at(values))));
    if (isOutput) this.outputs.push({ text, at: target.at });
    return { text, at: target.at };
  }

  variable(type) {
    const old = this.variables.filter((variable) => variable.type === type);
    const space = this.variables.reduce((size, { values }) => size * Math.max(1, values.length), 1);
    return old.length === 0 || (space < MAX_SPACE && this.pick(old.length + 2) < 2)
      ? this.declare(type)
      : this.oneOf(old);
  }

  scalar(letter) {
    const type = letter.toLowerCase();
    if (letter !== type) return this.constant(type);
    const item = this.pick(6) === 5 ? this.constant(type) : this.variable(type);
    return !this.tame && this.pick(16) === 15 ? this.alias(type, item) : item;
  }

  list(letter, items) {
    let text = `[${items.map((item) => item.text).join(", ")}]`;
    if (this.pick(4) === 3) {
      const name = `list${this.declarations.length}`;
      const type = { i: "int", b: "bool", s: "set of int" }[letter.toLowerCase()];
      const kind = letter === letter.toLowerCase() ? "var " : "";
      this.declarations.push(`array [1..${items.length}] of ${kind}${type}: ${name} = ${text};`);
      text = name;
    }
    return { text, at: (values) => items.map((item) => item.at(values)) };
  }

  length() {
    return this.oneOf(this.tame ? [2, 3, 1] : [2, 3, 2, 3, 1, 0]);
  }

  argument(shape, common) {
    const several = (letter, length) =>
      this.list(
        letter,
        Array.from({ length }, () => this.scalar(letter)),
      );
    if (shape === "T" || shape === "U") return several(shape === "T" ? "I" : "B", common * this.pick(5));
    if (shape.length > 1) return several(shape[0], shape.includes("n") ? common : this.length());
    if (shape !== "D") return this.scalar(shape);
    const distinct = this.shuffled(this.pool).slice(0, common);
    return this.list(
      "I",
      distinct.map((value) => constant(value)),
    );
  }

  post(signature) {
    const [name, ...shapes] = signature.split(" ");
    // A table without columns cannot say how many rows it has.
    const common = Math.max(this.length(), name.includes("table") ? 1 : 0);
    const args = shapes.map((shape) => this.argument(shape, common));
    // Chosen blindly, because the hint must not be trusted.
    const hint = this.variables.length > 0 && !this.tame && this.pick(4) === 3;
    const note = hint ? ` :: defines_var(${this.oneOf(this.variables).text})` : "";
    this.constraints.push(`${name}(${args.map((arg) => arg.text).join(", ")})${note}`);
    this.predicates.push((values) => MEANINGS[signature](...args.map((arg) => arg.at(values))));
    return this;
  }

  /** Mostly takes back a constraint that leaves no solution, because such a file would show little. */
  postMildly(signature) {
    this.post(signature);
    if (this.assignments().length > 0 || this.pick(10) === 9) return;
    this.constraints.pop();
    this.predicates.pop();
  }

  /** A search over some of the variables, in any order and by any rule. */
  anySearch() {
    const selections = `input_order first_fail anti_first_fail smallest largest occurrence most_constrained
      max_regret dom_w_deg impact random_order`.split(/\s+/);
    const choices = `indomain indomain_min indomain_max indomain_middle indomain_median indomain_random
      indomain_split indomain_split_random indomain_reverse_split indomain_interval outdomain_min
      outdomain_max outdomain_median outdomain_random`.split(/\s+/);
    const phases = this.shuffled(["int", "bool", "set"]).map((kind) => {
      const own = this.variables.filter(({ type }) => type === kind[0] && this.pick(4) < 3);
      const items = this.shuffled([...own, this.constant(kind[0])]).map((item) => item.text);
      return `${kind}_search([${items}], ${this.oneOf(selections)}, ${this.oneOf(choices)}, complete)`;
    });
    return `:: seq_search([${phases.join(", ")}])`;
  }

  text(goal = "satisfy") {
    const constraints = this.shuffled(this.constraints).map((constraint) => `constraint ${constraint};`);
    return [...this.declarations, ...constraints, `solve ${goal};`, ""].join("\n");
  }

  /** Every assignment of all the variables that meets the constraints. */
  assignments() {
    return product(this.variables.map(({ values }) => values)).filter((values) =>
      this.predicates.every((holds) => holds(values)),
    );
  }

  printed(values) {
    return this.outputs
      .map(({ text, at }) => `${text}=${show(at(values))}`)
      .sort()
      .join(" ");
  }

  expected() {
    return [...new Set(this.assignments().map((values) => this.printed(values)))].sort();
  }
}
