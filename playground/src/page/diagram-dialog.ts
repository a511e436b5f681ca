import type { Drawing } from "../protocol.js";
import { byId } from "./dom.js";

/** Shows one BDD. Closing it ends a layout that is still going on. */
export class DiagramDialog {
  private readonly dialog: HTMLDialogElement = byId("diagram");
  private readonly caption: HTMLElement = byId("diagram-caption");
  private readonly canvas: HTMLElement = byId("diagram-canvas");
  private graphviz: Worker | undefined;
  private isLayingOut = false;
  private latest: Promise<Drawing> | undefined;

  constructor() {
    this.dialog.addEventListener("close", () => {
      if (!this.dialog.open) this.abandon();
    });
  }

  async show(title: string, drawing: Promise<Drawing>): Promise<void> {
    this.abandon();
    this.latest = drawing;
    byId("diagram-title").textContent = title;
    this.caption.textContent = "Drawing…";
    this.canvas.replaceChildren();
    this.dialog.showModal();
    const { dot, caption } = await drawing;
    if (this.latest !== drawing) return;
    if (dot === undefined) this.caption.textContent = caption;
    else this.layOut(dot, caption);
  }

  private layOut(dot: string, caption: string): void {
    const fail = (reason: string): void => {
      this.abandon();
      this.caption.textContent = `The diagram could not be drawn. ${reason}`;
    };
    this.isLayingOut = true;
    this.graphviz ??= new Worker(new URL("../worker/graphviz.ts", import.meta.url), { type: "module" });
    this.graphviz.onerror = (): void => fail("Graphviz did not load.");
    this.graphviz.onmessage = ({ data }: MessageEvent<{ svg: string } | { error: string }>): void => {
      if ("error" in data) fail(data.error);
      else {
        this.isLayingOut = false;
        this.caption.textContent = caption;
        this.canvas.replaceChildren(svgOf(data.svg));
      }
    };
    this.graphviz.postMessage(dot);
  }

  private abandon(): void {
    this.latest = undefined;
    if (!this.isLayingOut) return;
    this.isLayingOut = false;
    this.graphviz?.terminate();
    this.graphviz = undefined;
  }
}

/** Read as HTML, because XML forbids some characters that a name may hold. Graphviz has escaped the labels. */
function svgOf(text: string): SVGElement {
  const svg = new DOMParser().parseFromString(text, "text/html").querySelector("svg") as SVGElement;
  for (const title of svg.querySelectorAll("title")) title.remove();
  // It shrinks to fit while it can be read, and then scrolls.
  svg.style.minWidth = `calc(0.65 * ${svg.getAttribute("width")})`;
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-labelledby", "diagram-title");
  return svg;
}
