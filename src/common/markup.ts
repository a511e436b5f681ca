/** Text that is HTML already. Any other value is escaped on its way into a page. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** Attributes must be in quotes. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  const source = parts.map((part, at) => part.replace(/\n\s+/g, "\n") + render(values[at]));
  return new Markup(source.join(""));
}

function render(content: Content): string {
  if (content === undefined || content === false) return "";
  if (content instanceof Markup) return content.text;
  if (typeof content === "object") return content.map(render).join("");
  return String(content).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Inside a script element entities mean nothing, but JSON has an escape of its own. */
export function scriptData(value: unknown): Markup {
  return new Markup(JSON.stringify(value).replaceAll("<", "\\u003c"));
}

/** Code of our own, in which only a string, a pattern or a comment can hold what would end the element. */
export function scriptCode(code: string): Markup {
  return new Markup(code.replace(/<(?=\/script|!--)/gi, "\\x3c"));
}
