// The two ways in which an operation stops early: it gives up, or it fails as Julia would. Both are thrown.
import { Failure, Hole } from "../../../core/result";

/** Gives up, so that the result is unknown. The reason completes "This …". */
export function unknown(reason: string): never {
  throw new Hole(reason);
}

/** Gives up on something that Julia may well support, but Litera does not. */
export const unmodelled = (what: string): never => unknown(`uses ${what}, which Litera does not evaluate`);

/** Fails as Julia certainly would. */
export function fail(type: string, reason: string): never {
  throw new Failure(type, reason);
}

/** Runs work that may give up by calling `unknown`. It then returns the hole. */
export function orHole<T>(work: () => T): T | Hole {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Hole) return thrown;
    throw thrown;
  }
}
