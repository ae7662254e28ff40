// What a request works out from parts of statements. Each part is evaluated once, on the request's one budget.
import { Budget, type Limits, requestBudget } from "../../../core/budget";
import { PerRequest, type Work } from "../../../core/work";
import type { Lowered } from "../lower/lowered";

type Evaluate<T> = (budget: Budget) => Work<T>;

/**
 * A part may be lowered again during a request, so it is known by its place. `setting` tells apart the evaluations of
 * one part with different values for its names.
 */
export const keyOf = ({ kind, node }: Lowered, setting: string): string =>
  `${kind} ${node.start} ${node.end} ${setting}`;

const newAccounts = <T>(): PerRequest<{ outcomes: Map<string, T>; steps: number }> =>
  new PerRequest(() => ({ outcomes: new Map<string, T>(), steps: 0 }));

export class Parts<T> {
  #accounts = newAccounts<T>();

  constructor(private readonly limits: Limits) {}

  /** A request may edit a scratch document, after which the same place holds another part. */
  forget(): void {
    this.#accounts = newAccounts();
  }

  *get(key: string, evaluate: Evaluate<T>): Work<T> {
    const account = this.#accounts.get();
    const known = account.outcomes.get(key);
    if (known) return known;
    const pass = requestBudget(this.limits);
    // Whatever the statements before it have used, a hover has a statement's budget.
    const budget = account.steps < this.limits.steps ? new Budget(this.limits) : pass.next();
    const outcome = yield* evaluate(budget);
    pass.charge(budget);
    account.steps += budget.spent.steps;
    account.outcomes.set(key, outcome);
    return outcome;
  }

  /** As `get`, for code that cannot pause. */
  getNow(key: string, evaluate: Evaluate<T>): T {
    return this.#accounts.readNow(this.get(key, evaluate));
  }
}
