import { EXAMPLES, type Example, FIRST_EXAMPLE } from "./examples.js";

const PREFIX = "fano-playground:";

/** The user's version of each example, and which one is open. Picking another example thus loses nothing. */
export class Drafts {
  /** False once the browser has refused to store one. They then last only as long as the page. */
  areStored = true;
  private readonly written: Map<string, string | null> = new Map();

  get current(): Example {
    const id = this.read("example");
    return EXAMPLES.find((example) => example.id === id) ?? FIRST_EXAMPLE;
  }

  pick(id: string): void {
    this.write("example", id);
  }

  sourceOf(example: Example): string {
    return this.read(`source:${example.id}`) ?? example.source;
  }

  isEdited(example: Example): boolean {
    return this.sourceOf(example) !== example.source;
  }

  save(example: Example, source: string): void {
    this.write(`source:${example.id}`, source === example.source ? null : source);
  }

  private read(key: string): string | null {
    const written = this.written.get(key);
    try {
      return written === undefined ? localStorage.getItem(PREFIX + key) : written;
    } catch {
      return null;
    }
  }

  private write(key: string, value: string | null): void {
    this.written.set(key, value);
    try {
      if (value === null) localStorage.removeItem(PREFIX + key);
      else localStorage.setItem(PREFIX + key, value);
    } catch {
      this.areStored = false;
    }
  }
}
