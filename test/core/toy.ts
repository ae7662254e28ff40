// A toy language for testing the evaluator alone. Its values are numbers, lists and functions. It has no syntax:
// expressions are built by the functions below, and each gets a span that no other has.
import { Budget, DEFAULT_LIMITS, type Limits } from "../../server/src/core/budget";
import { type Environment, evaluate } from "../../server/src/core/evaluator";
import type {
  Clause,
  Definition,
  Expression,
  Operand,
  Operation,
  Pattern,
  Semantics,
  Spread,
} from "../../server/src/core/expression";
import { Failure, Hole, type Part, type Result } from "../../server/src/core/result";
import type { Closure, Variable } from "../../server/src/core/scope";
import type { Span } from "../../server/src/core/span";
import { finish } from "../../server/src/core/work";

export type Toy = number | Part<Toy>[] | Closure<Toy>;
type Code = Expression<Toy>;

/** Iterating over this gives 0, 1, 2 and so on, without end. */
export const ENDLESS = Infinity;
/** Iterating over this gives an unknown number of items. */
export const OPAQUE = -1;

function* naturals() {
  for (let item = 0; ; item++) yield item;
}

export const SEMANTICS: Semantics<Toy> = {
  holeIn: (value) =>
    Array.isArray(value)
      ? value.map((item) => (item instanceof Hole ? item : SEMANTICS.holeIn(item))).find(Boolean)
      : undefined,
  iterate(value) {
    if (Array.isArray(value)) return value;
    if (value === ENDLESS) return naturals();
    if (value === OPAQUE) return new Hole("opaque");
    throw new Failure("NotIterable", "is no list");
  },
  isTrue(value) {
    if (value !== 0 && value !== 1) throw new Failure("NotBoolean", "is neither 0 nor 1");
    return value === 1;
  },
};

export const LIST: Operation<Toy> = { accepts: "holes", isFree: true, run: (items) => items };
export const SUM: Operation<Toy> = {
  run(items) {
    const operand = items.findIndex((item) => typeof item !== "number");
    if (operand >= 0) throw new Failure("NotNumber", "is no number", { operand });
    return (items as number[]).reduce((total, item) => total + item, 0);
  },
};
const CALL: Operation<Toy> = {
  accepts: "holes",
  run: ([closure, ...values], context) => context.call(closure as Closure<Toy>, values),
};

let offset = 0;
export const newSpan = (): Span => ({ start: offset, end: ++offset });

export const literal = (value: Toy): Code => ({ kind: "literal", span: newSpan(), value });
export const unknown = (reason: string): Code => ({ kind: "unknown", span: newSpan(), reason });
export const fail = (type: string, code?: string): Code => ({
  kind: "failure",
  span: newSpan(),
  type,
  reason: "fails",
  code,
});
export const read = (variable: Variable): Code => ({ kind: "variable", span: newSpan(), variable });
export const refer = (definition: Definition<Toy>): Code => ({ kind: "reference", span: newSpan(), definition });

/** Where an expression is wanted, a number stands for its literal. */
const coded = <T>(code: T | number) => (typeof code === "number" ? literal(code) : code);
type Operands = (Operand<Toy> | number)[];

export const apply = (operation: Operation<Toy>, ...operands: Operands): Code => ({
  kind: "apply",
  span: newSpan(),
  operation,
  operands: operands.map(coded),
});
export const list = (...operands: Operands) => apply(LIST, ...operands);
export const sum = (...operands: Operands) => apply(SUM, ...operands);
export const call = (...operands: Operands) => apply(CALL, ...operands);
export const spread = (source: Code, expand?: Spread<Toy>["expand"]): Operand<Toy> => ({
  kind: "spread",
  span: newSpan(),
  source,
  expand,
});
export const literals = (...values: Toy[]): Operand<Toy> => ({ kind: "literals", span: newSpan(), values });

/** The test's value is the index of the arm. A list as the test answers itself. */
export const branch = (test: Code | number, ...arms: (Code | number)[]): Code => ({
  kind: "branch",
  span: newSpan(),
  test: coded(test),
  arms: arms.map(coded),
  choose(value) {
    if (Array.isArray(value)) return undefined;
    if (value === OPAQUE) return new Hole("opaque");
    if (typeof value !== "number" || value >= arms.length) throw new Failure("NoArm", "picks no arm");
    return value;
  },
});

type Target = Pattern<Toy> | Variable;
const patternOf = (target: Target): Pattern<Toy> => ("kind" in target ? target : { kind: "name", variable: target });

export const parts = (...targets: Target[]): Pattern<Toy> & { span: Span } => ({
  kind: "parts",
  span: newSpan(),
  parts: targets.map(patternOf),
  split(value) {
    if (value === OPAQUE) return new Hole("opaque");
    if (!Array.isArray(value) || value.length !== targets.length) throw new Failure("NoMatch", "has other parts");
    return value;
  },
});

export const each = (target: Target, source: Code): Clause<Toy> => ({
  kind: "for",
  pattern: patternOf(target),
  source,
});
export const when = (test: Code | number): Clause<Toy> => ({ kind: "if", test: coded(test) });
export const loop = (clauses: Clause<Toy>[], body: Operands, collect = LIST, leading?: Code[]): Code => ({
  kind: "loop",
  span: newSpan(),
  clauses,
  body: body.map(coded),
  collect,
  leading,
});
export const assign = (target: Target, value: Code | number): Code => ({
  kind: "assign",
  span: newSpan(),
  pattern: patternOf(target),
  value: coded(value),
});
export const block = (locals: Variable[], steps: Code[], last: Code | number): Code => ({
  kind: "block",
  span: newSpan(),
  locals,
  steps,
  last: coded(last),
});
export const lambda = (parameters: Target[], body: Code | number): Code => ({
  kind: "function",
  span: newSpan(),
  parameters: parameters.map(patternOf),
  body: coded(body),
  wrap: (closure) => closure,
});

export const budgetOf = (limits: Partial<Limits> = {}) => new Budget({ ...DEFAULT_LIMITS, ...limits });
export const textOf = (span: Span) => `@${span.start}`;

export const run = (expression: Code, environment: Partial<Environment<Toy>> = {}): Result<Toy> =>
  finish(evaluate(expression, { semantics: SEMANTICS, budget: budgetOf(), textOf, ...environment }));
