// A link holds the model after its #, which a browser sends to no server.
import { byId, onPress } from "./dom.js";

const PREFIX = "#model=";
const MAX_BYTES = 1_000_000;

async function linkTo(source: string): Promise<string> {
  const packed = new Blob([source]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const text = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return new URL(PREFIX + text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""), location.href)
    .href;
}

/** Undefined if it is damaged, or unpacks to more than any model needs. */
async function sourceIn(hash: string): Promise<string | undefined> {
  let size = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk: Uint8Array, output: TransformStreamDefaultController<Uint8Array>): void {
      size += chunk.length;
      if (size > MAX_BYTES) output.error();
      else output.enqueue(chunk);
    },
  });
  try {
    const text = atob(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(text, (letter) => letter.charCodeAt(0))]).stream();
    return await new Response(
      packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limited),
    ).text();
  } catch {
    return undefined;
  }
}

/** `accept` is called only once the visitor has seen a link's model, and agreed. */
export function enableSharing(currentSource: () => string, accept: (source: string) => void): void {
  const [link, received] = ["link", "received"].map((id) => byId<HTMLTextAreaElement>(id));
  const receive = async (): Promise<void> => {
    const { hash, pathname, search } = location;
    if (!hash.startsWith(PREFIX)) return;
    history.replaceState(null, "", pathname + search);
    const source = await sourceIn(hash);
    received.value = source ?? "";
    received.hidden = byId("accept").hidden = source === undefined;
    byId("received-note").textContent =
      source === undefined
        ? "This link is damaged, cut short or too long. Ask for it again."
        : "A model is a program that runs in your browser, and can use the network. Open it only if you trust it. Nothing has run yet.";
    byId<HTMLDialogElement>("receiving").showModal();
  };
  onPress(byId("share"), async () => {
    link.value = await linkTo(currentSource());
    byId<HTMLDialogElement>("sharing").showModal();
    link.focus();
    link.select();
  });
  onPress(byId("accept"), () => accept(received.value));
  addEventListener("hashchange", receive);
  void receive();
}
