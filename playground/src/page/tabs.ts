import { byId } from "./dom.js";

/** The ARIA pattern: one stop for Tab, and the arrow keys move between the tabs. */
export class Tabs {
  selected = 0;
  private readonly tabs: HTMLElement[];

  constructor(
    list: HTMLElement,
    private readonly onSelect: () => void,
  ) {
    this.tabs = [...list.querySelectorAll<HTMLElement>("[role=tab]")];
    const count = this.tabs.length;
    for (const [at, tab] of this.tabs.entries()) {
      tab.addEventListener("click", () => this.select(at));
      tab.addEventListener("keydown", (event) => {
        const targets: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
        if (!(event.key in targets)) return;
        event.preventDefault();
        this.select((targets[event.key] + count) % count);
      });
    }
  }

  private select(chosen: number): void {
    this.selected = chosen;
    for (const [at, tab] of this.tabs.entries()) {
      tab.setAttribute("aria-selected", String(at === chosen));
      tab.tabIndex = at === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls") as string).hidden = at !== chosen;
    }
    this.tabs[chosen].focus();
    this.onSelect();
  }
}
