import type { Context } from "../../../core/expression";
import { Failure, Hole, type Part } from "../../../core/result";
import type { Closure } from "../../../core/scope";
import type { JuliaValue } from "./value";

// Evaluation is synchronous, so the operation in progress can lend its context to all that it calls.
let current: Context<JuliaValue> | undefined;

/** Runs part of an operation, charging its work to `context`. It answers a hole if the work gives up. */
export function metered<T>(context: Context<JuliaValue> | undefined, work: () => T): T | Hole {
  const outer = current;
  current = context;
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Hole) return thrown;
    throw thrown;
  } finally {
    current = outer;
  }
}

export const spend = (steps: number): void => current?.budget.spend(Math.floor(steps));
export const allocate = (bytes: number): void => current?.budget.allocate(bytes);

/** Pays for a pass over so many bytes. */
export const scan = (bytes: number): void => spend(bytes / 32);

/** Pays for a new collection of so many items. */
export function reserve(count: number | bigint): number {
  allocate(8 * Number(count));
  spend(Number(count) / 4);
  return Number(count);
}

export const callClosure = (closure: Closure<JuliaValue>, values: readonly JuliaValue[]): Part<JuliaValue> =>
  current?.call(closure, values) ?? new Hole("calls a function");

/** Gives up: the answer is unknown. The reason completes "This …". */
export function unknown(reason: string): never {
  throw new Hole(reason);
}

export const unmodelled = (what: string): never => unknown(`uses ${what}, which Litera does not evaluate`);

/** Fails as Julia certainly would. */
export function fail(type: string, reason: string): never {
  throw new Failure(type, reason);
}
