// How operations on values pay for their work.
import type { Context, Expression } from "../../../core/expression";
import { Hole, type Part } from "../../../core/result";
import { type Closure, Scope } from "../../../core/scope";
import { type Pending, then } from "../../../core/task";
import type { JuliaValue } from "./value";

export const BYTES_PER_STEP = 32;
export const ITEMS_PER_STEP = 2;
const FEW_ITEMS = 16;
const CHANGES = new WeakMap<Context<JuliaValue>, number>();

/** Charges an operation's work to the budget of its evaluation. Every function that does such work takes one first. */
export class Meter {
  constructor(private readonly context: Context<JuliaValue> | undefined) {}

  /** How many times the evaluation has changed a value in place. */
  get changes(): number {
    return (this.context && CHANGES.get(this.context)) ?? 0;
  }

  noteChange(): void {
    if (this.context) CHANGES.set(this.context, this.changes + 1);
  }

  spend(steps: number): void {
    this.context?.budget.spend(Math.floor(steps));
  }

  allocate(bytes: number): void {
    this.context?.budget.allocate(bytes);
  }

  /** Refuses a value that has grown too large. */
  fit(bytes: number): void {
    this.context?.budget.mustFit(bytes);
  }

  /** Pays for a pass over so many bytes. */
  scan(bytes: number): void {
    this.spend(bytes / BYTES_PER_STEP);
  }

  /** Pays for a pass over so many items. A few cost nothing, so that a short written-out `Set([…])` stays free. */
  visit(count: number): void {
    if (count >= FEW_ITEMS) this.spend(count / ITEMS_PER_STEP);
  }

  /** Pays for a new collection of so many items, and returns their number. */
  reserve(count: number | bigint): number {
    this.allocate(8 * Number(count));
    this.spend(Number(count) / 4);
    return Number(count);
  }

  /** Has the evaluator run a lambda, on the same budget. Throws a hole if its value is not known. */
  callClosure(closure: Closure<JuliaValue>, values: readonly Part<JuliaValue>[]): Pending<JuliaValue> {
    return then(this.context?.call(closure, values) ?? new Hole("calls a function"), known) as Pending<JuliaValue>;
  }

  /** The same for code that needs no variables, such as a reference to a definition. */
  evaluate(body: Expression<JuliaValue>): Pending<JuliaValue> {
    return this.callClosure({ parameters: [], body, scope: new Scope() }, []);
  }
}

function known(part: Part<JuliaValue>): JuliaValue {
  if (part instanceof Hole) throw part;
  return part;
}

/** For work outside an evaluation, which the size of the source or of a finished value already bounds. */
export const UNMETERED = new Meter(undefined);

/** Runs part of an operation, charging its work to `context`. It returns a hole if the work gives up. */
export function metered<T>(context: Context<JuliaValue>, work: (meter: Meter) => T): T | Hole {
  try {
    return work(new Meter(context));
  } catch (thrown) {
    if (thrown instanceof Hole) return thrown;
    throw thrown;
  }
}
