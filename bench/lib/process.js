import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

// Loading a certificate file doubles Node's start-up, and NODE_OPTIONS can change anything.
const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...env } = process.env;
export const ENVIRONMENT = env;
/** The exit status of `fano` after a limit. */
export const CUT_SHORT = 3;
const PEAK_LINE = /^peak-kb (\d+)$/m;

/** The absolute form of a path from the root of the repository. */
export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

// A command is an array: the program, then its arguments.
export const node = (...args) => [process.execPath, ...args];
export const fano = (...args) => node(inProject("dist/fano.cjs"), ...args);

/** Runs a command to its end. Throws unless it exits with `status`, which may be a list. */
export function execute(command, { status = 0, input } = {}) {
  const [program, ...args] = command.map(String);
  const result = spawnSync(program, args, { env, input, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (result.error) throw result.error;
  if ([status].flat().includes(result.status)) return result;
  throw new Error(`${command.join(" ")} ended with ${result.status ?? result.signal}\n${result.stderr}`);
}

/** As `execute`, with the peak resident memory from GNU time. */
export function executeWithPeak(command, options) {
  const { stdout, stderr } = execute(["time", "-f", "\npeak-kb %M", ...command], options);
  return { stdout, peakMb: Number(PEAK_LINE.exec(stderr)[1]) / 1024 };
}
