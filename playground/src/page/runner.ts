import type { Job, Jobs, Kind, Reply } from "../protocol.js";
import type { Editor } from "./editor.js";

/** How a job ends without a result. Starting another job stops it too. */
export type Ending = "stopped" | "failed";

export const ENDINGS: Readonly<Record<Ending, string>> = {
  stopped: "Stopped.",
  failed: "The model has an error.",
};

/** Runs one job at a time on the editor's model, and shows its errors there. */
export class Runner {
  private worker: Worker | undefined;
  private end: ((ending: Ending) => void) | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly onBusy: (isBusy: boolean) => void,
  ) {}

  get isBusy(): boolean {
    return this.end !== undefined;
  }

  run<K extends Kind>(
    kind: K,
    request: Jobs[K]["request"],
    onUpdate?: (news: Jobs[K]["news"]) => void,
  ): Promise<Jobs[K]["result"] | Ending> {
    this.stop();
    const { editor } = this;
    const { source } = editor;
    editor.clearFault();
    this.worker ??= new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
    const { worker } = this;
    return new Promise((resolve) => {
      const end = (outcome: Jobs[K]["result"] | Ending): void => {
        worker.onmessage = worker.onerror = null;
        this.end = undefined;
        this.onBusy(false);
        resolve(outcome);
      };
      worker.onmessage = ({ data }: MessageEvent<Reply<K>>): void => {
        if ("news" in data) onUpdate?.(data.news);
        else if ("result" in data) end(data.result);
        else if ("fault" in data) {
          editor.showFault(editor.source === source ? data.fault : { message: data.fault.message });
          end("failed");
        }
      };
      worker.onerror = ({ message }): void => {
        editor.showFault({ message: message ?? "The solver could not be loaded." });
        this.stop("failed");
      };
      this.end = end;
      this.onBusy(true);
      worker.postMessage({ kind, source, request } satisfies Job<K>);
    });
  }

  /** Ends the worker, which needs no help from the code that is running in it. */
  stop(ending: Ending = "stopped"): void {
    if (this.end === undefined) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.end(ending);
  }
}
