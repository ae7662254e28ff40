// The limits on evaluation, and the counters that hold one statement and one whole file to them.
import type { UnknownResult } from "./result";
import { PerRequest } from "./work";

export interface Limits {
  readonly steps: number;
  readonly bytes: number;
}

export const DEFAULT_LIMITS: Limits = { steps: 1_000_000, bytes: 32_000_000 };
/** No setting raises a statement's budget past this. */
export const CEILING: Limits = { steps: 100_000_000, bytes: 128_000_000 };
export const NOTHING_SPENT: Limits = { steps: 0, bytes: 0 };
/** How many statement budgets one pass over a file, or one request, may use. */
export const STATEMENTS_PER_PASS = 10;
/** The deepest nesting of brackets, expressions or values. */
export const MAX_DEPTH = 1000;

export const difference = (after: Limits, before: Limits): Limits => ({
  steps: after.steps - before.steps,
  bytes: after.bytes - before.bytes,
});

/** A count with commas between its thousands, whatever the locale. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

/** Thrown to stop an evaluation. Not an Error: it is an answer, and needs no stack trace. */
export class OverBudget {
  constructor(
    readonly reason: string,
    /** The budget was passed by a definition that this expression uses, so it is reported there. */
    readonly inherited = false,
    /** The file's budget was already used up, so this expression, or a definition that it uses, never ran. */
    readonly skipped = false,
  ) {}

  toResult(): UnknownResult {
    const { reason, inherited, skipped } = this;
    return { status: "unknown", reason, overBudget: true, inherited, skipped };
  }
}

/** Counts work instead of timing it, so that results repeat. Charge before doing the work. */
export class Budget {
  steps = 0;
  bytes = 0;
  /** The size of the statement's literal data. A value may pass the limit on bytes by this much. */
  allowance = 0;

  constructor(readonly limits: Limits) {}

  /** What it has used. That is its limits at most, as work that it refused was never done. */
  get spent(): Limits {
    const { steps, bytes } = this.limits;
    return { steps: this.steps < steps ? this.steps : steps, bytes: Math.min(this.bytes, bytes) };
  }

  spend(steps: number): void {
    this.steps += steps;
    // Here and in `mustFit`, the comparison is negated so that a cost of NaN is refused too.
    if (!(this.steps <= this.limits.steps)) {
      throw new OverBudget(`needs more than the budget of ${grouped(this.limits.steps)} steps`);
    }
  }

  allocate(bytes: number): void {
    this.mustFit(this.bytes + bytes, 0);
    this.bytes += bytes;
  }

  /** Refuses a value that is too large. `bytes` must count a shared part every time it appears, as printing will. */
  mustFit(bytes: number, allowance = this.allowance): void {
    if (!(bytes <= this.limits.bytes + allowance)) {
      throw new OverBudget(`needs more than the budget of ${this.limits.bytes / 1e6} MB`);
    }
  }

  mustNestWithin(depth: number): void {
    if (depth > MAX_DEPTH) throw new OverBudget(`nests more than ${grouped(MAX_DEPTH)} deep`);
  }
}

/** What a pass over a file, or a request, has used. Once it is exhausted, only what costs no steps still evaluates. */
export class PassBudget {
  #steps = 0;
  #bytes = 0;

  constructor(readonly limits: Limits) {}

  get spent(): Limits {
    return { steps: this.#steps, bytes: this.#bytes };
  }

  get exhausted(): boolean {
    return !this.hasRoomFor(NOTHING_SPENT);
  }

  /** Whether it would still not be exhausted after so much more. */
  hasRoomFor({ steps, bytes }: Limits): boolean {
    return (
      this.#steps + steps < this.limits.steps * STATEMENTS_PER_PASS &&
      this.#bytes + bytes < this.limits.bytes * STATEMENTS_PER_PASS
    );
  }

  copy(): PassBudget {
    const copy = new PassBudget(this.limits);
    copy.recharge(this.spent);
    return copy;
  }

  /** The budget for the next statement. Hand it to `charge` afterwards. */
  next(): Budget {
    return this.exhausted ? new ExhaustedBudget(this.limits) : new Budget(this.limits);
  }

  /** A statement is charged its own limits at most: work that its budget refused was never done. */
  charge(used: Limits): void {
    this.#steps += Math.min(used.steps, this.limits.steps);
    this.#bytes += Math.min(used.bytes, this.limits.bytes);
  }

  /**
   * Charges for earlier work of any number of statements, so that a cache does not change where the budget runs out.
   */
  recharge({ steps, bytes }: Limits): void {
    this.#steps += steps;
    this.#bytes += bytes;
  }
}

const REQUESTS = new PerRequest<{ budget?: PassBudget }>(() => ({}));

/** The one budget of the running request, whichever documents it looks at. */
export const requestBudget = (limits: Limits): PassBudget => (REQUESTS.get().budget ??= new PassBudget(limits));

/** The reason given for a skipped statement. To recognise one, test `skipped`, not this text. */
export const SKIPPED = "was not evaluated, as the statements before it used up the file's budget";

export const SKIPPED_RESULT: UnknownResult = { status: "unknown", reason: SKIPPED, overBudget: true, skipped: true };

class ExhaustedBudget extends Budget {
  override spend(steps: number): void {
    if (steps > 0) throw new OverBudget(SKIPPED, false, true);
  }
}
