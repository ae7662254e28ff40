// Runs recursive work on a stack of its own, so that no depth overflows the engine's, and pauses it now and then.
import type { Budget } from "../core/budget";
import type { Work } from "../core/work";

/** A function that writes `yield* nested(inner(…))` where it would recurse. A bare `yield` allows a pause. */
export type Nested<T> = Generator<Nested<unknown> | undefined, T, never>;

/** Fewer than the evaluator takes, as a step here may have to parse the data that it reads. */
const STEPS_PER_PAUSE = 4000;

export function* nested<T>(inner: Nested<T>): Nested<T> {
  return yield inner;
}

export function* runNested<T>(outermost: Nested<T>, budget: Budget): Work<T> {
  const stack: Nested<unknown>[] = [outermost];
  let answer: unknown;
  let pausedAt = budget.steps;
  for (let top = stack.at(-1), turns = 0; top; top = stack.at(-1)) {
    const step = top.next(answer as never);
    if (step.done) {
      answer = step.value;
      stack.pop();
    } else if (step.value) {
      stack.push(step.value);
    }
    if (++turns + budget.steps - pausedAt < STEPS_PER_PAUSE) continue;
    [turns, pausedAt] = [0, budget.steps];
    yield;
  }
  return answer as T;
}
