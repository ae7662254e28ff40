// The one evaluator, which runs the lowered expressions of every language within a budget.
import { type Budget, OverBudget } from "./budget";
import type { Context, Expression, Operand, Operation, Pattern, Semantics, Spread } from "./expression";
import { Failure, Hole, type Part, type Result } from "./result";
import { type Closure, Scope, type Variable } from "./scope";
import type { Location, Span } from "./span";

export interface Environment<V> {
  readonly semantics: Semantics<V>;
  readonly budget: Budget;
  /** The source that a hole prints as. */
  readonly textOf: (span: Span) => string;
  /** Called with every value that an expression takes, so once a turn inside a loop. */
  readonly observe?: (expression: Expression<V>, value: Part<V>) => void;
  /** Variables that are already bound. Assignments outside any block land here. */
  readonly scope?: Scope<V>;
}

type Of<V, Kind> = Extract<Expression<V>, { kind: Kind }>;
type Bind<V> = (variable: Variable, value: Part<V>) => void;

const MAX_CALL_DEPTH = 200;
const BYTES_PER_ITEM = 8;

/** Evaluates left to right. An unknown operand does not stop the rest, and the first failure is the result. */
export function evaluate<V>(expression: Expression<V>, environment: Environment<V>): Result<V> {
  try {
    const value = new Evaluator(environment).evaluate(expression, environment.scope ?? new Scope());
    return resultOf(value, environment.semantics);
  } catch (thrown) {
    if (thrown instanceof Failure) {
      const { type, reason, span = expression.span, code, inherited, cause } = thrown;
      return { status: "error", type, reason, span, code, inherited, cause };
    }
    if (thrown instanceof OverBudget) return thrown.toResult();
    // The JavaScript engine's own limits: its stack, and the size of a string, array or BigInt.
    if (thrown instanceof RangeError) {
      return { status: "unknown", reason: "is too large or too deeply nested to evaluate", overBudget: true };
    }
    throw thrown;
  }
}

export function resultOf<V>(value: Part<V>, semantics: Semantics<V>): Result<V> {
  if (value instanceof Hole) return { status: "unknown", reason: value.reason };
  const hole = semantics.holeIn(value);
  return hole ? { status: "partial", value, reason: hole.reason } : { status: "constant", value };
}

/** Gives a failure its span, unless an inner expression has already given it one. */
function located(thrown: unknown, span: Span): unknown {
  if (thrown instanceof Failure) thrown.span ??= span;
  return thrown;
}

class Evaluator<V> implements Context<V> {
  readonly budget: Budget;
  readonly #semantics: Semantics<V>;
  #loopDepth = 0;
  #callDepth = 0;

  constructor(private readonly environment: Environment<V>) {
    this.budget = environment.budget;
    this.#semantics = environment.semantics;
  }

  evaluate(expression: Expression<V>, scope: Scope<V>): Part<V> {
    let value: Part<V>;
    try {
      value = expression.kind === "apply" ? this.#apply(expression, scope) : this.#form(expression, scope);
    } catch (thrown) {
      throw located(thrown, expression.span);
    }
    this.environment.observe?.(expression, value);
    return value;
  }

  call(closure: Closure<V>, values: readonly Part<V>[]): Part<V> {
    this.budget.spend(1);
    if (this.#callDepth >= MAX_CALL_DEPTH) throw new OverBudget(`nests more than ${MAX_CALL_DEPTH} calls`);
    const scope = new Scope(closure.scope);
    closure.parameters.forEach((pattern, index) => {
      const value = values[index] ?? new Hole("depends on an argument that was not given");
      this.#match(pattern, value, (variable, part) => scope.declare(variable, part));
    });
    this.#callDepth++;
    try {
      return this.evaluate(closure.body, scope);
    } finally {
      this.#callDepth--;
    }
  }

  /** Code in a loop or a function may run many times, so there even the forms that are otherwise free cost steps. */
  get #repeats(): boolean {
    return this.#loopDepth + this.#callDepth > 0;
  }

  #form(expression: Exclude<Expression<V>, { kind: "apply" }>, scope: Scope<V>): Part<V> {
    switch (expression.kind) {
      case "literal":
        return expression.value;
      case "unknown":
        return new Hole(expression.reason);
      case "failure":
        throw new Failure(expression.type, expression.reason, { code: expression.code });
      case "variable":
        return scope.read(expression.variable) ?? new Hole(`depends on the variable \`${expression.variable.name}\``);
      case "reference":
        return this.#reference(expression);
      case "branch":
        return this.#branch(expression, scope);
      case "loop":
        return this.#loop(expression, scope);
      case "assign": {
        if (this.#repeats) this.budget.spend(1);
        const value = this.evaluate(expression.value, scope);
        this.#match(expression.pattern, value, (variable, part) => scope.assign(variable, part));
        return value;
      }
      case "block": {
        if (this.#repeats) this.budget.spend(expression.locals.length + expression.steps.length);
        const inner = new Scope(scope);
        for (const local of expression.locals) inner.declare(local);
        for (const step of expression.steps) this.evaluate(step, inner);
        return this.evaluate(expression.last, inner);
      }
      case "function":
        return expression.wrap({ parameters: expression.parameters, body: expression.body, scope });
    }
  }

  #reference({ definition }: Of<V, "reference">): Part<V> {
    const result = definition.result();
    if ("value" in result) return result.value;
    if (result.status === "unknown" && !result.overBudget) return new Hole(result.reason);
    // An inherited reason already names the definition where it arose, so a chain of references does not lengthen it.
    const reason = result.inherited ? result.reason : undefined;
    if (result.status === "unknown") {
      throw new OverBudget(reason ?? `depends on \`${definition.name}\`, which ${result.reason}`, true, result.skipped);
    }
    const cause = result.cause ?? ((): Location | undefined => definition.locate?.(result.span));
    const details = { inherited: true, cause };
    throw new Failure(result.type, reason ?? `${result.reason} (in \`${definition.name}\`)`, details);
  }

  #apply({ operation, operands }: Of<V, "apply">, scope: Scope<V>): Part<V> {
    const values: Part<V>[] = [];
    let unknownSpread: Hole | undefined;
    // This loop calls `evaluate` directly. Data may nest 1,000 deep, and a helper would add a frame at each level.
    for (const operand of operands) {
      if (operand.kind === "spread" || operand.kind === "literals") {
        const hole = this.#expand(operand, scope, values);
        unknownSpread ??= hole;
        continue;
      }
      const value = this.evaluate(operand, scope);
      const showsHole = value instanceof Hole && operation.accepts === "holes";
      values.push(showsHole ? new Hole(value.reason, this.environment.textOf(operand.span)) : value);
    }
    if (this.#repeats) this.budget.spend(operation.isFree ? Math.max(1, operands.length) : 1 + (operands.length >> 2));
    else if (!operation.isFree) this.budget.spend(1);
    return unknownSpread ?? this.#run(operation, values, operands);
  }

  #run(operation: Operation<V>, values: Part<V>[], operands: readonly Operand<V>[]): Part<V> {
    try {
      if (operation.accepts === "holes") return operation.run(values, this);
      for (const value of values) {
        const hole = operation.accepts === "partials" && !(value instanceof Hole) ? undefined : this.#holeIn(value);
        if (hole) return hole;
      }
      return operation.run(values as V[], this);
    } catch (thrown) {
      // A failure names an index into `values`. If a spread has changed their number, it does not fit `operands`.
      const operand = thrown instanceof Failure && values.length === operands.length && operands[thrown.operand ?? -1];
      throw operand ? located(thrown, operand.span) : thrown;
    }
  }

  /** Adds an operand's values to `values`. Answers a hole if their number is not known. */
  #expand(operand: Operand<V>, scope: Scope<V>, values: Part<V>[]): Hole | undefined {
    if (operand.kind === "spread") return this.#spread(operand, scope, values);
    if (operand.kind === "literals") {
      if (this.#repeats) this.budget.spend(operand.values.length);
      for (const value of operand.values) values.push(value);
    } else {
      this.budget.allocate(BYTES_PER_ITEM);
      values.push(this.evaluate(operand, scope));
    }
    return undefined;
  }

  #spread({ source, expand, span }: Spread<V>, scope: Scope<V>, values: Part<V>[]): Hole | undefined {
    const collection = this.evaluate(source, scope);
    if (collection instanceof Hole) return collection;
    try {
      const items = expand ? expand(collection, this) : this.#semantics.iterate(collection, this);
      if (items instanceof Hole) return items;
      for (const item of items) {
        this.budget.spend(1);
        this.budget.allocate(BYTES_PER_ITEM);
        values.push(item);
      }
    } catch (thrown) {
      throw located(thrown, span);
    }
    return undefined;
  }

  #branch({ test, choose, arms }: Of<V, "branch">, scope: Scope<V>): Part<V> {
    this.budget.spend(1);
    const value = this.evaluate(test, scope);
    if (value instanceof Hole) return value;
    let choice: number | undefined | Hole;
    try {
      choice = choose(value);
    } catch (thrown) {
      throw located(thrown, test.span);
    }
    if (choice instanceof Hole) return choice;
    const arm = choice === undefined ? undefined : arms[choice];
    return arm ? this.evaluate(arm, scope) : value;
  }

  #loop({ clauses, body, leading = [], collect }: Of<V, "loop">, outer: Scope<V>): Part<V> {
    const values = leading.map((expression) => this.evaluate(expression, outer));
    let unknown: Hole | undefined;
    const note = (hole: Hole | undefined): void => {
      unknown ??= hole;
    };

    const turn = (index: number, scope: Scope<V>): void => {
      const clause = clauses[index];
      if (!clause) return body.forEach((operand) => note(this.#expand(operand, scope, values)));
      // A long chain of clauses is work on every turn, even if no clause costs a step itself.
      if (index > 0 && index % 4 === 0) this.budget.spend(1);
      const subject = clause.kind === "if" ? clause.test : clause.source;
      const value = this.evaluate(subject, scope);
      const hole = this.#holeIn(value);
      if (hole) return note(hole);
      try {
        if (clause.kind === "if") return this.#semantics.isTrue(value as V) ? turn(index + 1, scope) : undefined;
        const items = this.#semantics.iterate(value as V, this);
        if (items instanceof Hole) return note(items);
        this.#loopDepth++;
        try {
          for (const item of items) {
            this.budget.spend(1);
            const inner = new Scope(scope);
            this.#match(clause.pattern, item, (variable, part) => inner.declare(variable, part));
            turn(index + 1, inner);
          }
        } finally {
          this.#loopDepth--;
        }
      } catch (thrown) {
        throw located(thrown, subject.span);
      }
    };
    turn(0, outer);

    // A loop's result is never partial: a hole prints as its source, which here means something else on each turn.
    for (const value of values) note(this.#holeIn(value));
    return unknown ?? this.#run(collect, values, []);
  }

  #match(pattern: Pattern<V>, value: Part<V>, bind: Bind<V>): void {
    if (pattern.kind === "name") return bind(pattern.variable, value);
    if (this.#repeats) this.budget.spend(pattern.parts.length >> 2);
    let parts: readonly Part<V>[] | Hole;
    try {
      parts = value instanceof Hole ? value : pattern.split(value, this);
    } catch (thrown) {
      throw located(thrown, pattern.span);
    }
    pattern.parts.forEach((part, index) => {
      this.#match(part, parts instanceof Hole ? parts : (parts[index] as Part<V>), bind);
    });
  }

  #holeIn(value: Part<V>): Hole | undefined {
    return value instanceof Hole ? value : this.#semantics.holeIn(value);
  }
}
