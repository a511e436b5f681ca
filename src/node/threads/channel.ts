import { Worker } from "node:worker_threads";
import { FanoError, type FanoErrorCode } from "../../common/errors.js";
import { LimitReached } from "../../common/meter.js";
import { NO_WORK } from "../../search/run/statistics.js";
import { nextMacrotask } from "../../search/run/task.js";
import { type Reply, type Request, SearchWorker } from "./search-worker.js";

/** A way to a worker. A `FanoError` from `ask` is the job's own; any other means that the worker is lost. */
export interface Channel {
  ask(request: Request): Promise<Reply>;
  close(): void;
}

/** An error as it crosses between threads. */
export interface Refusal {
  readonly code: FanoErrorCode;
  readonly argument: string;
  readonly problem: string;
}

/** Keeps the worker of the latest job. */
export class WorkerHost {
  private worker: SearchWorker | undefined;

  answer(request: Request): Reply {
    try {
      if (request.setup) this.worker = new SearchWorker(request.setup);
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
      const update = { ...request.update, facts: [] };
      return { items: [], count: 0n, stoppedBy: thrown.limit, isRacing: false, update, stats: NO_WORK };
    }
    return (this.worker as SearchWorker).work(request);
  }
}

export function inThisThread(): Channel {
  const host = new WorkerHost();
  return {
    ask: async (request: Request): Promise<Reply> => {
      await nextMacrotask();
      return host.answer(request);
    },
    close: (): void => {},
  };
}

/** The worker keeps the process alive only while a reply is awaited, so a loop that is abandoned cannot hang it. */
export class WorkerChannel implements Channel {
  private readonly worker: Worker;
  private waiting: { resolve(reply: Reply): void; reject(error: Error): void } | undefined;
  private death: Error | undefined;

  constructor(script: string | URL) {
    // Flags such as --input-type are for the main script alone.
    this.worker = new Worker(script, { execArgv: [] });
    this.worker.on("message", (message: Reply | Refusal) => {
      this.worker.unref();
      if ("code" in message)
        this.waiting?.reject(new FanoError(message.code, message.argument, message.problem));
      else this.waiting?.resolve(message);
    });
    this.worker.on("error", (error) => this.die(error));
    this.worker.on("messageerror", (error) => this.die(error));
    this.worker.on("exit", (status) => this.die(new Error(`it exited with status ${status}`)));
  }

  ask(request: Request): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.death) throw this.death;
      this.waiting = { resolve, reject };
      this.worker.ref();
      this.worker.postMessage(request);
    });
  }

  close(): void {
    void this.worker.terminate();
  }

  private die(error: Error): void {
    this.death ??= error;
    this.waiting?.reject(this.death);
  }
}
