// Long computations that the server can interleave with other requests.

/**
 * A computation that pauses (`yield`) now and then, so that the server can answer other requests, or drop it.
 * It may be dropped at any pause: leave caches consistent there, and hold no syntax tree across one.
 */
export type Work<T> = Generator<undefined, T, undefined>;

/** Runs the work to its end without pausing. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Runs work in the background, awaiting `pause` wherever it yields. */
export async function finishWithPauses<T>(work: Work<T>, pause: () => Promise<void>): Promise<T> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    await pause();
  }
}
