import { parentPort } from "node:worker_threads";
import { FanoError } from "../common/errors.js";
import { type Refusal, WorkerHost } from "./threads/channel.js";
import type { Request } from "./threads/search-worker.js";

const host = new WorkerHost();

parentPort?.on("message", (request: Request) => {
  try {
    parentPort?.postMessage(host.answer(request));
  } catch (error) {
    if (!(error instanceof FanoError)) throw error;
    const { code, argument, message } = error;
    parentPort?.postMessage({
      code,
      argument,
      problem: message.slice(argument.length + 1),
    } satisfies Refusal);
  }
});

// A request that cannot be read would otherwise be awaited for ever.
parentPort?.on("messageerror", (error: Error) => {
  throw error;
});
