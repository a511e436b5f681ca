// A worker of its own, so that Graphviz is fetched only when a diagram is wanted, and can be ended.
import { instance } from "@viz-js/viz";

const viz = instance();

addEventListener("message", async ({ data }: MessageEvent<string>) => {
  try {
    postMessage({ svg: (await viz).renderString(data, { format: "svg" }) });
  } catch (error) {
    postMessage({ error: String(error) });
  }
});
