// Folds literal data into one value while compiling, so that it costs nothing however often it is evaluated.
import { OverBudget } from "../../../core/budget";
import type { Context, Expression, Operand, Operation } from "../../../core/expression";
import { Failure, Hole } from "../../../core/result";
import { type Span, spanOf } from "../../../core/span";
import { UNLIMITED } from "../values/unlimited";
import type { Value } from "../values/value";

export const literal = (span: Span, value: Value): Expression<Value> => ({
  kind: "literal",
  span: spanOf(span),
  value,
});

export const isFolded = ({ kind }: Operand<Value>): boolean => kind === "literal" || kind === "literals";

const FOLDING: Context<Value> = { budget: UNLIMITED, call: () => new Hole("is a call") };

/** The expression that applies an operation, or its value if that is free to work out. */
export function apply(span: Span, operation: Operation<Value>, operands: readonly Operand<Value>[]): Expression<Value> {
  if (operation.isFree && operands.every(isFolded)) {
    const values: Value[] = [];
    for (const operand of operands) {
      if (operand.kind === "literal") values.push(operand.value);
      else if (operand.kind === "literals") for (const value of operand.values) values.push(value);
    }
    try {
      return literal(span, operation.run(values, FOLDING) as Value);
    } catch (thrown) {
      // The evaluator will meet the same failure, and only if it gets here.
      if (!(thrown instanceof Failure || thrown instanceof OverBudget)) throw thrown;
    }
  }
  return { kind: "apply", span: spanOf(span), operation, operands };
}
