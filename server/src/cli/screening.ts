// Lets other threads help a long `litera check`. They only screen files, from the last one backwards: the main thread
// passes over those that they find clean, and checks all the rest itself. So no diagnostic crosses between threads, the
// output keeps its order, and a helper that fails costs nothing but time.
import { availableParallelism } from "node:os";
import { Worker, workerData } from "node:worker_threads";

/** What the threads share. */
export interface Board {
  readonly paths: readonly string[];
  /** For each path, whether a helper has found it clean. */
  readonly clean: Uint8Array;
  /** At `FRONT`, the index that the main thread has reached; at `BACK`, the lowest that a helper has taken. */
  readonly ends: Int32Array;
}

const [FRONT, BACK] = [0, 1];
/** Each thread reads the workspace for itself, and holds it in memory. */
const MAX_HELPERS = 3;
/** Neighbouring files mostly need the same other files. */
const FILES_PER_TURN = 16;
/** A helper takes about this long to load and warm up, besides reading the workspace. */
const WARM_UP_MS = 1000;
const SAMPLE_MS = 500;
/** A processor that is busy for no more than this share of the time is free for a helper. */
const NEARLY_IDLE = 0.25;

/** In a helper, the board that it was given. */
export const helperBoard = (): Board | undefined => (workerData as { board?: Board } | null)?.board;

export function boardFor(paths: readonly string[]): Board {
  const ends = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  ends[BACK] = paths.length;
  return { paths, clean: new Uint8Array(new SharedArrayBuffer(paths.length)), ends };
}

/** The indices of the files that one helper is to screen. */
export function* helperShare({ ends }: Board): Generator<number> {
  for (;;) {
    const end = Atomics.sub(ends, BACK, FILES_PER_TURN);
    for (let index = end - 1; index >= end - FILES_PER_TURN; index--) {
      if (index <= Atomics.load(ends, FRONT)) return;
      yield index;
    }
  }
}

/**
 * The indices of the files that the main thread is to check, in order. `onClean` is told of each of the others.
 * Without a number of `threads`, helpers start only where they will pay.
 */
export function* mainShare(board: Board, threads: number | undefined, onClean: () => void): Generator<number> {
  const { paths, clean, ends } = board;
  const pace = new Pace();
  let helpers: Worker[] = [];
  try {
    for (let index = 0; index < paths.length; index++) {
      if (helpers.length === 0) {
        const left = paths.length - index;
        const wanted = threads === undefined ? pace.helpersFor(left) : threads - 1;
        if (wanted > 0) helpers = startHelpers(board, Math.min(wanted, Math.floor(left / FILES_PER_TURN)));
      }
      Atomics.store(ends, FRONT, index);
      if (Atomics.load(clean, index) === 1) onClean();
      else yield index;
    }
  } finally {
    for (const helper of helpers) void helper.terminate();
  }
}

/** Each runs this same bundle with the same arguments, and with a stack about as deep as the main thread's. */
function startHelpers(board: Board, count: number): Worker[] {
  const options = { argv: process.argv.slice(2), workerData: { board }, resourceLimits: { stackSizeMb: 1.15 } };
  const helpers: Worker[] = [];
  try {
    while (helpers.length < count)
      helpers.push(new Worker(__filename, { ...options, stdout: true, stderr: true }).on("error", () => undefined));
  } catch {
    // The system, or Node's permissions, allow no more threads.
  }
  return helpers;
}

function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Watches how long the files take, and how many processors the run already keeps busy. */
class Pace {
  readonly #start = performance.now();
  #last = this.#start;
  #files = 0;
  /** The slowest file is mostly the one that had the workspace read, which a helper would have to do as well. */
  #slowest = 0;
  #sample = { at: this.#start, used: processorTime() };

  /** How many helpers would pay. It is asked before each file, until some have started. */
  helpersFor(left: number): number {
    const now = performance.now();
    [this.#slowest, this.#last] = [Math.max(this.#slowest, now - this.#last), now];
    this.#files++;
    if (now - this.#sample.at < SAMPLE_MS) return 0;
    const { at, used } = this.#sample;
    this.#sample = { at: now, used: processorTime() };
    // V8's compilers and its garbage collector have threads of their own.
    const idle = availableParallelism() - (this.#sample.used - used) / (now - at);
    const ahead = ((now - this.#start - this.#slowest) / this.#files) * left;
    return ahead > 3 * (WARM_UP_MS + this.#slowest) ? Math.min(MAX_HELPERS, Math.floor(idle + NEARLY_IDLE)) : 0;
  }
}
