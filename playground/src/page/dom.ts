export type Child = Node | string | false | undefined;

/** Strings become text nodes, so nothing from a model is ever read as markup. */
export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Child | readonly Child[])[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

export function optionsOf(values: readonly string[], selected: string): HTMLOptionElement[] {
  return values.map((value) => new Option(value, value, false, value === selected));
}

/** For what may be wider than a phone. It can be scrolled from the keyboard. */
export function scroller(label: string, content: Node): HTMLElement {
  return h("div", { class: "scroller", role: "region", "aria-label": label, tabindex: "0" }, content);
}

/** Unlike `disabled`, this does not take the focus away from a button that was just pressed. */
export function setEnabled(button: HTMLElement, isEnabled: boolean): void {
  button.setAttribute("aria-disabled", String(!isEnabled));
}

export function onPress(button: HTMLElement, act: () => void): void {
  button.addEventListener("click", () => {
    if (button.getAttribute("aria-disabled") !== "true") act();
  });
}
