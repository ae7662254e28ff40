// Walks nested data on a stack of its own, so that no depth overflows the engine's, and builds text within a budget.
import type { Budget } from "../../core/budget";
import { TextBuilder } from "../../core/layout";

/** A function that writes `yield inner(…)` where it would recurse. */
export type Nested = Generator<Nested, void, void>;

export function runNested(outermost: Nested, budget: Budget): void {
  const stack = [outermost];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { done, value } = top.next();
    if (done) stack.pop();
    else budget.mustNestWithin(stack.push(value) - 1);
  }
}

/** Adds a piece to the text, having charged for it. */
export type Put = (piece: string) => void;

export function nestedText(budget: Budget, write: (put: Put) => Nested): string {
  const text = new TextBuilder();
  const put: Put = (piece) => {
    budget.allocate(piece.length);
    text.add(piece);
  };
  runNested(write(put), budget);
  return text.toString();
}
