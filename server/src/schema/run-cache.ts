// Keeps what was worked out from runs of a value, from one validation to the next.
// A validation pays once for each result that it uses, whether that is new or kept, so the cache changes no answer.
import { type Budget, grouped, OverBudget } from "../core/budget";
import type { Nested } from "./nested";

interface Kept {
  readonly result: unknown;
  /** The steps that it took, apart from those of `uses`. */
  readonly steps: number;
  /** The results for the runs inside it. */
  readonly uses: readonly Kept[];
  /** How many schemas it had under way at once. */
  readonly height: number;
}

/** By a run's token, and then by what was asked of it. It serves one compiled schema. */
export type RunCache = WeakMap<object, Map<string, Kept>>;

/** Each schema that is under way holds memory. */
const MAX_HEIGHT = 200_000;

/** One validation's use of the cache. */
export class RunAccount {
  readonly #paid = new Set<Kept>();
  /** The steps that were paid for results in `#paid`. */
  #steps = 0;
  #uses: Kept[] = [];
  #height = 0;
  #highest = 0;

  constructor(
    private readonly cache: RunCache,
    private readonly budget: Budget,
  ) {}

  enter(): void {
    this.#reach(++this.#height);
  }

  leave(): void {
    this.#height--;
  }

  /** `work` must depend on nothing but the run's data and `question`. */
  *answer<T>(token: object, question: string, work: () => Nested<T>): Nested<T> {
    const answers = this.cache.get(token) ?? new Map<string, Kept>();
    this.cache.set(token, answers);
    let kept = answers.get(question);
    if (!kept) {
      const outer = { uses: this.#uses, highest: this.#highest, own: this.budget.steps - this.#steps };
      [this.#uses, this.#highest] = [[], this.#height];
      const result = yield* work();
      const steps = this.budget.steps - this.#steps - outer.own;
      // Another validation may have got there during a pause.
      kept = answers.get(question) ?? { result, steps, uses: this.#uses, height: this.#highest - this.#height };
      answers.set(question, kept);
      this.#paid.add(kept);
      this.#steps += steps;
      [this.#uses, this.#highest] = [outer.uses, outer.highest];
    }
    this.#uses.push(kept);
    this.#reach(this.#height + kept.height);
    this.#pay(kept);
    return kept.result as T;
  }

  #pay(outermost: Kept): void {
    const pending = [outermost];
    for (let kept = pending.pop(); kept; kept = pending.pop()) {
      if (this.#paid.has(kept)) continue;
      this.#paid.add(kept);
      this.#steps += kept.steps;
      this.budget.spend(kept.steps);
      for (const inner of kept.uses) pending.push(inner);
    }
  }

  #reach(height: number): void {
    if (height > this.#highest) this.#highest = height;
    if (height > MAX_HEIGHT) throw new OverBudget(`applies schemas more than ${grouped(MAX_HEIGHT)} deep`);
  }
}
