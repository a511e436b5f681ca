// wasm2js writes asm.js, whose conversions and loops are a sixth of its compressed size. This drops what says nothing.
import { parse } from "acorn";

const BITWISE = new Set(["|", "&", "^", "<<", ">>", ">>>"]);
const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">="]);

const isConversion = ({ operator, right }) => operator === "|" && right.value === 0;
const isSigned = ({ operator }) => BITWISE.has(operator) && operator !== ">>>";
/** Every variable and table that is converted for a comparison already holds a signed integer or a Boolean. */
const isStored = ({ type }) => type === "Identifier" || type === "MemberExpression";
const jumps = (statement, type, { name }) => statement?.type === type && statement.label?.name === name;

export function tidied(source) {
  /** `use` is "bits" if only the value's low 32 bits matter, and "order" if it is compared. */
  function textOf(node, use) {
    if (node.type === "BinaryExpression") {
      const { left, operator, right } = node;
      const isIdle = use === "bits" || isSigned(left) || (use === "order" && isStored(left));
      if (isConversion(node) && isIdle) return `(${textOf(left, use)})`;
      const keepsBits = BITWISE.has(operator) || (use === "bits" && ["+", "-"].includes(operator));
      const inner = keepsBits ? "bits" : COMPARISONS.has(operator) ? "order" : undefined;
      // A quotient is no integer until it is converted.
      if (isConversion(node) || operator !== "/")
        return `((${operand(left, inner)}) ${operator} (${operand(right, inner)}))`;
    }
    return whileLoopFor(node) ?? withChildren(node);
  }

  function operand(node, use) {
    return textOf(node, isConversion(node) && ["/", "%"].includes(node.left.operator) ? undefined : use);
  }

  /** For `label: while (1) { if (test) { ...; continue label; } break label; }`. */
  function whileLoopFor({ type, label, body: loop }) {
    if (type !== "LabeledStatement" || loop.type !== "WhileStatement") return undefined;
    const [branch, exit] = loop.body.body;
    const steps = branch?.alternate ? undefined : branch?.consequent?.body;
    if (!jumps(exit, "BreakStatement", label) || !jumps(steps?.at?.(-1), "ContinueStatement", label))
      return undefined;
    const body = steps.slice(0, -1).map((step) => textOf(step));
    return `${label.name}: while (${textOf(branch.test)}) { ${body.join("\n")} }`;
  }

  function withChildren(node) {
    const children = Object.values(node)
      .flat()
      .filter((child) => child?.type)
      .sort((a, b) => a.start - b.start);
    let [text, end] = ["", node.start];
    for (const child of children) {
      if (child.start < end) continue;
      text += source.slice(end, child.start) + textOf(child);
      end = child.end;
    }
    return text + source.slice(end, node.end);
  }

  return textOf(parse(source, { ecmaVersion: 2022 }));
}
