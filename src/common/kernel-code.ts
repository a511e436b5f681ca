// The two builds of a kernel, and the choice between them.

/** The exports of a file in `kernel/built`. */
export interface Built {
  /** WebAssembly, in the form that `bytesOf` reads. */
  readonly binary: string;
  /** The same code as JavaScript. */
  instantiate(imports: object): object;
}

/** A running copy of a kernel, with a memory of its own. */
export interface Machine {
  readonly exports: object;
  readonly isWebAssembly: boolean;
  buffer(): ArrayBuffer;
  /** Replaces the buffer, of which the first `used` bytes matter. Throws a `RangeError` if there is no room. */
  grow(bytes: number, used: number, tick: (steps: number) => void): void;
}

/** What is used of WebAssembly. Its own types come only with those of the DOM. */
interface WebAssemblyApi {
  Module: new (binary: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { readonly buffer: ArrayBuffer; grow(pages: number): void };
  Instance: new (module: object, imports: object) => { readonly exports: object };
}

/** What the build in JavaScript has besides the kernel's functions. */
interface JavaScriptExports {
  useBuffer(buffer: ArrayBuffer): void;
  variables(): number[];
}

const FIRST_JAVASCRIPT_BYTES = 3 << 13;
const TILDE = 126;

export const PAGE_BYTES = 1 << 16;
/** A long copy reads the clock after this many bytes. */
const STRETCH = 1 << 20;
/** Each refusal of a memory costs several garbage collections, so this many requests then pass, and twice as many next time. */
const FIRST_REQUESTS_TO_SKIP = 64;

/** Starts copies of one kernel. It remembers only what the host has refused, never anything about a problem. */
export class KernelCode {
  private module: object | undefined;
  private requestsToSkip = 0;
  private refusals = 0;

  constructor(private readonly built: Built) {}

  /** Undefined where WebAssembly is missing or forbidden, or has no address space left. */
  inWebAssembly(host: object, bytes: number): Machine | undefined {
    const api = (globalThis as { WebAssembly?: WebAssemblyApi }).WebAssembly;
    if (api === undefined || this.requestsToSkip-- > 0) return undefined;
    try {
      this.module ??= new api.Module(bytesOf(this.built.binary));
      const memory = new api.Memory({ initial: bytes / PAGE_BYTES });
      const { exports } = new api.Instance(this.module, { "host.js": host, env: { memory } });
      this.refusals = 0;
      return {
        exports,
        isWebAssembly: true,
        buffer: (): ArrayBuffer => memory.buffer,
        grow: (larger: number): void => memory.grow((larger - memory.buffer.byteLength) / PAGE_BYTES),
      };
    } catch {
      this.requestsToSkip = this.module ? FIRST_REQUESTS_TO_SKIP * 2 ** this.refusals++ : Infinity;
      return undefined;
    }
  }

  inJavaScript(host: object): Machine {
    let buffer = new ArrayBuffer(FIRST_JAVASCRIPT_BYTES);
    const exports = this.built.instantiate({ "host.js": host, env: { memory: { buffer } } });
    const grow: Machine["grow"] = (bytes, used, tick): void => {
      const [from, to] = [new Uint8Array(buffer), new Uint8Array(bytes)];
      for (let at = 0; at < used; at += STRETCH) {
        to.set(from.subarray(at, Math.min(used, at + STRETCH)), at);
        tick(STRETCH >> 6);
      }
      buffer = to.buffer;
      (exports as JavaScriptExports).useBuffer(buffer);
    };
    return { exports, isWebAssembly: false, buffer: (): ArrayBuffer => buffer, grow };
  }
}

/** Each byte is a sum, of 125 for each leading tilde and one less than the code of the next character. */
function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    bytes[length] += code - 1;
    if (code !== TILDE) length++;
  }
  return bytes.subarray(0, length);
}

/** Copies the whole state of a machine in JavaScript to one in WebAssembly, which exports its variables as `$0`, `$1` and so on. */
export function copyState(from: Machine, to: Machine): void {
  new Uint8Array(to.buffer()).set(new Uint8Array(from.buffer()));
  const globals = to.exports as Record<string, { value: number }>;
  for (const [at, value] of (from.exports as JavaScriptExports).variables().entries())
    globals[`$${at}`].value = value;
}
