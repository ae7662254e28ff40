// The one evaluator, which runs the lowered expressions of every language within a budget, and pauses as it goes.
import { type Budget, OverBudget } from "./budget";
import type {
  Clause,
  Context,
  Definition,
  Expression,
  Literals,
  Operand,
  Operation,
  Pattern,
  Semantics,
  Spread,
} from "./expression";
import { Failure, Hole, type Part, type Result, tracedIn } from "./result";
import { type Closure, Scope } from "./scope";
import type { Location, Span } from "./span";
import { isTask, type Pending, type Task, then } from "./task";
import { pause, stepsUntilPause, type Work } from "./work";

export interface Environment<V> extends Pick<Context<V>, "onMerge"> {
  readonly semantics: Semantics<V>;
  readonly budget: Budget;
  /** The source that a hole prints as. */
  readonly textOf: (span: Span) => string;
  /** Called with every value that an expression takes, so once a turn inside a loop. */
  readonly observe?: (expression: Expression<V>, value: Part<V>) => void;
  /** Called before the body of each function is evaluated. */
  readonly onCall?: (closure: Closure<V>, values: readonly Part<V>[]) => void;
  /** Variables that are already bound. Assignments outside any block land here. */
  readonly scope?: Scope<V>;
}

type Of<V, Kind> = Extract<Expression<V>, { kind: Kind }>;
type Outcome<V> = Pending<Part<V>>;

/** A `for` clause that is under way. */
interface Iteration<V> {
  readonly clause: Extract<Clause<V>, { kind: "for" }>;
  readonly items: Iterator<Part<V>>;
  /** That of the clause after it. */
  readonly index: number;
  readonly scope: Scope<V>;
  /** That of the turn that is running. */
  item: Part<V> | undefined;
}

const MAX_CALL_DEPTH = 200;
/** How deep evaluation goes on the stack of JavaScript, before it goes on from its own. */
const MAX_RECURSION = 64;
const BYTES_PER_ITEM = 8;

/** Evaluates left to right. An unknown operand does not stop the rest, and the first failure is the result. */
export function* evaluate<V>(expression: Expression<V>, environment: Environment<V>): Work<Result<V>> {
  try {
    const value = yield* new Evaluator(environment).run(expression, environment.scope ?? new Scope());
    return resultOf(value, environment.semantics);
  } catch (thrown) {
    if (thrown instanceof Failure) {
      const { type, reason, span = expression.span, code, inherited, cause, trace } = thrown;
      return { status: "error", type, reason, span, code, inherited, cause, trace };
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

/** A failure names an index into `values`. If a spread has changed their number, it does not fit the operands. */
function atOperand<V>(thrown: unknown, { operands }: Of<V, "apply">, values: readonly Part<V>[]): unknown {
  const operand = thrown instanceof Failure && values.length === operands.length && operands[thrown.operand ?? -1];
  return operand ? located(thrown, operand.span) : thrown;
}

/** Adds the items of the turns that were running to a failure's trace. */
function onTurns<V>(thrown: unknown, running: readonly Iteration<V>[]): unknown {
  if (!(thrown instanceof Failure) || thrown.inherited) return thrown;
  for (const { clause, item } of running.toReversed()) {
    if (clause.traceStep && item !== undefined) (thrown.trace ??= []).push(clause.traceStep(item));
  }
  return thrown;
}

function* appliedLater<V>(apply: Of<V, "apply">, values: readonly Part<V>[], task: Task<Part<V>>): Task<Part<V>> {
  try {
    return yield task;
  } catch (thrown) {
    throw atOperand(thrown, apply, values);
  }
}

/** What a reference to a definition with this result gives. */
function valueOf<V>(definition: Definition<V>, result: Result<V>): Part<V> {
  if ("value" in result) return result.value;
  if (result.status === "unknown" && !result.overBudget) return new Hole(result.reason);
  // An inherited reason already names the definition where it arose, so a chain of references does not lengthen it.
  const reason = result.inherited ? result.reason : undefined;
  if (result.status === "unknown") {
    throw new OverBudget(reason ?? `depends on \`${definition.name}\`, which ${result.reason}`, true, result.skipped);
  }
  const cause = result.cause ?? ((): Location | undefined => definition.locate?.(result.span));
  const trace = result.trace && tracedIn(result.trace, definition.locate).map((step) => ({ ...step, isCall: false }));
  const details = { inherited: true, cause, trace };
  throw new Failure(result.type, reason ?? `${result.reason} (in \`${definition.name}\`)`, details);
}

/**
 * It recurses for as long as it can, which is quick. Where a pause is due, or where the recursion is deep, an
 * expression answers a task, and so does each one around it. `#advance` runs those tasks on a stack of its own.
 *
 * A function that holds a closure allocates on every call, even one that never reaches the closure. So the methods that
 * run most often hold none.
 */
class Evaluator<V> implements Context<V> {
  readonly budget: Budget;
  readonly onMerge: Context<V>["onMerge"];
  readonly #semantics: Semantics<V>;
  #loopDepth = 0;
  #callDepth = 0;
  #recursion = 0;
  /** The tasks that have begun. Each waits for the one after it. */
  readonly #tasks: Task<Part<V>>[] = [];
  /** What the last of them is to be given next. */
  #value!: Part<V>;
  /** Free work takes time too, so this count brings a pause nearer, as steps do. */
  #visits = 0;
  #pauseAt = 0;

  constructor(private readonly environment: Environment<V>) {
    this.budget = environment.budget;
    this.onMerge = environment.onMerge;
    this.#semantics = environment.semantics;
  }

  *run(expression: Expression<V>, scope: Scope<V>): Work<Part<V>> {
    this.#tasks.push(this.#evaluateLater(expression, scope));
    while (this.#tasks.length > 0) {
      if (stepsUntilPause(0) <= 0) yield* pause();
      const before = this.#effort();
      this.#pauseAt = before + stepsUntilPause(0);
      let isWaiting: boolean;
      try {
        isWaiting = this.#advance(0);
      } finally {
        stepsUntilPause(this.#effort() - before);
      }
      if (isWaiting) yield;
    }
    return this.#value;
  }

  /** This and `#repeats` are methods because V8 makes a slow call into its runtime for each use of a private getter. */
  #effort(): number {
    return this.budget.steps + this.#visits;
  }

  /**
   * Runs the tasks from the one at `base` on, until all are done, a pause is due, or one waits for a definition.
   * Answers whether one waits.
   */
  #advance(base: number): boolean {
    const tasks = this.#tasks;
    let failure: { thrown: unknown } | undefined;
    while (tasks.length > base) {
      const task = tasks[tasks.length - 1] as Task<Part<V>>;
      if (!failure && this.#effort() >= this.#pauseAt) return false;
      try {
        const {
          done,
          value,
        }: IteratorResult<Outcome<V>, Part<V>> = failure ? task.throw(failure.thrown) : task.next(this.#value);
        failure = undefined;
        if (done) tasks.pop();
        if (value === undefined) return true;
        if (isTask(value)) tasks.push(value);
        else this.#value = value;
      } catch (thrown) {
        failure = { thrown };
        tasks.pop();
      }
      this.#visits++;
    }
    if (failure) throw failure.thrown;
    return false;
  }

  /** Runs a task at once. Most end before a pause is due, and the expressions around them then need no tasks. */
  #begin(task: Task<Part<V>>): Outcome<V> {
    // The task must have room left to recurse in, or it would never get anywhere.
    if (this.#recursion >= MAX_RECURSION / 2 || this.#effort() >= this.#pauseAt) return task;
    const base = this.#tasks.push(task) - 1;
    const isWaiting = this.#advance(base);
    if (this.#tasks.length === base) return this.#value;
    return this.#resumed(this.#tasks.splice(base), isWaiting ? undefined : this.#value);
  }

  /** Puts unfinished tasks back, above those of the expressions around them. The last is given `value`, or waits. */
  *#resumed(tasks: readonly Task<Part<V>>[], value: Part<V> | undefined): Task<Part<V>> {
    for (const task of tasks) this.#tasks.push(task);
    return yield value as Part<V>;
  }

  call(closure: Closure<V>, values: readonly Part<V>[]): Outcome<V> {
    this.budget.spend(1);
    if (this.#callDepth >= MAX_CALL_DEPTH) throw new OverBudget(`nests more than ${MAX_CALL_DEPTH} calls`);
    this.environment.onCall?.(closure, values);
    const scope = new Scope(closure.scope);
    for (let index = 0; index < closure.parameters.length; index++) {
      const value = values[index] ?? new Hole("depends on an argument that was not given");
      this.#match(closure.parameters[index] as Pattern<V>, value, scope, "declare");
    }
    let outcome: Outcome<V>;
    this.#callDepth++;
    try {
      outcome = this.#evaluate(closure.body, scope);
    } finally {
      this.#callDepth--;
    }
    return isTask(outcome) ? this.#callLater(outcome) : outcome;
  }

  *#callLater(body: Task<Part<V>>): Task<Part<V>> {
    this.#callDepth++;
    try {
      return yield body;
    } finally {
      this.#callDepth--;
    }
  }

  /** Code in a loop or a function may run many times, so there even the forms that are otherwise free cost steps. */
  #repeats(): boolean {
    return this.#loopDepth + this.#callDepth > 0;
  }

  #evaluate(expression: Expression<V>, scope: Scope<V>): Outcome<V> {
    if (this.#recursion >= MAX_RECURSION || this.#effort() >= this.#pauseAt)
      return this.#evaluateLater(expression, scope);
    let outcome: Outcome<V>;
    this.#recursion++;
    try {
      outcome = this.#form(expression, scope);
    } catch (thrown) {
      throw located(thrown, expression.span);
    } finally {
      this.#recursion--;
    }
    this.#visits++;
    return isTask(outcome) ? this.#completed(expression, outcome) : this.#observed(expression, outcome);
  }

  *#evaluateLater(expression: Expression<V>, scope: Scope<V>): Task<Part<V>> {
    return yield this.#evaluate(expression, scope);
  }

  *#completed(expression: Expression<V>, task: Task<Part<V>>): Task<Part<V>> {
    try {
      return this.#observed(expression, yield task);
    } catch (thrown) {
      throw located(thrown, expression.span);
    }
  }

  #observed(expression: Expression<V>, value: Part<V>): Part<V> {
    this.environment.observe?.(expression, value);
    return value;
  }

  #form(expression: Expression<V>, scope: Scope<V>): Outcome<V> {
    switch (expression.kind) {
      case "apply":
        return this.#apply(expression, scope);
      case "literal":
        return expression.value;
      case "variable":
        return scope.read(expression.variable) ?? new Hole(`depends on the variable \`${expression.variable.name}\``);
      case "unknown":
        return new Hole(expression.reason);
      case "failure":
        throw new Failure(expression.type, expression.reason, { code: expression.code });
      case "reference":
        return this.#reference(expression.definition);
      case "branch":
        return this.#branch(expression, scope);
      case "loop":
        return this.#begin(this.#loop(expression, scope));
      case "assign":
        return this.#assign(expression, scope);
      case "block": {
        if (this.#repeats()) this.budget.spend(expression.locals.length + expression.steps.length);
        const inner = new Scope(scope);
        for (const local of expression.locals) inner.declare(local);
        return this.#steps(expression, inner, 0);
      }
      case "function":
        return expression.wrap({ parameters: expression.parameters, body: expression.body, scope });
    }
  }

  #assign({ pattern, value: source }: Of<V, "assign">, scope: Scope<V>): Outcome<V> {
    if (this.#repeats()) this.budget.spend(1);
    return then(this.#evaluate(source, scope), (value) => {
      this.#match(pattern, value, scope, "assign");
      return value;
    });
  }

  /** A block's steps from the one at `from`, and then its value. */
  #steps(block: Of<V, "block">, scope: Scope<V>, from: number): Outcome<V> {
    for (let index = from; index < block.steps.length; index++) {
      const step = this.#evaluate(block.steps[index] as Expression<V>, scope);
      if (isTask(step)) return this.#stepsLater(block, scope, index, step);
    }
    return this.#evaluate(block.last, scope);
  }

  *#stepsLater(block: Of<V, "block">, scope: Scope<V>, index: number, step: Task<Part<V>>): Task<Part<V>> {
    yield step;
    return yield this.#steps(block, scope, index + 1);
  }

  #reference(definition: Definition<V>): Outcome<V> {
    const result = definition.result();
    return "status" in result ? valueOf(definition, result) : this.#referenceLater(definition, result);
  }

  *#referenceLater(definition: Definition<V>, work: Work<Result<V>>): Task<Part<V>> {
    // The work's pauses pass through this task as they are: they alone yield nothing.
    return valueOf(definition, yield* work as unknown as Task<Part<V>, Result<V>>);
  }

  #apply(apply: Of<V, "apply">, scope: Scope<V>): Outcome<V> {
    const { operands } = apply;
    // A list that grows by `push` starts with room for 17, and most operations have two or three operands.
    const values = new Array<Part<V>>(operands.length);
    for (let index = 0; index < operands.length; index++) {
      const operand = operands[index] as Operand<V>;
      if (operand.kind === "spread" || operand.kind === "literals")
        return this.#applyLater(apply, scope, values, index);
      if (operand.kind === "literal") {
        values[index] = this.#observed(operand, operand.value);
        continue;
      }
      const value = this.#evaluate(operand, scope);
      if (isTask(value)) return this.#applyLater(apply, scope, values, index, value);
      values[index] = this.#given(apply, operand, value);
    }
    this.#charge(apply);
    return this.#applied(apply, values);
  }

  /** Goes on from the first operand that has no value at once. `begun` is its task, if it has one already. */
  *#applyLater(
    apply: Of<V, "apply">,
    scope: Scope<V>,
    values: Part<V>[],
    from: number,
    begun?: Task<Part<V>>,
  ): Task<Part<V>> {
    values.length = from;
    let unknownSpread: Hole | undefined;
    for (let index = from; index < apply.operands.length; index++) {
      const operand = apply.operands[index] as Operand<V>;
      if (operand.kind === "spread" || operand.kind === "literals") {
        const hole = yield* this.#expand(operand, scope, values);
        unknownSpread ??= hole;
      } else {
        const value = yield begun && index === from ? begun : this.#evaluate(operand, scope);
        values.push(this.#given(apply, operand, value));
      }
    }
    this.#charge(apply);
    return unknownSpread ?? (yield this.#applied(apply, values));
  }

  /** An operation that accepts holes gets each with the source that it prints as. */
  #given({ operation }: Of<V, "apply">, operand: Expression<V>, value: Part<V>): Part<V> {
    const showsHole = value instanceof Hole && operation.accepts === "holes";
    return showsHole ? value.printedAs(this.environment.textOf(operand.span)) : value;
  }

  #charge({ operation, operands }: Of<V, "apply">): void {
    if (this.#repeats())
      this.budget.spend(operation.isFree ? Math.max(1, operands.length) : 1 + (operands.length >> 2));
    else if (!operation.isFree) this.budget.spend(1);
  }

  #applied(apply: Of<V, "apply">, values: Part<V>[]): Outcome<V> {
    try {
      const pending = this.#run(apply.operation, values);
      const outcome = isTask(pending) ? this.#begin(pending) : pending;
      return isTask(outcome) ? appliedLater(apply, values, outcome) : outcome;
    } catch (thrown) {
      throw atOperand(thrown, apply, values);
    }
  }

  #run(operation: Operation<V>, values: Part<V>[]): Outcome<V> {
    if (operation.accepts === "holes") return operation.run(values, this);
    for (let index = 0; index < values.length; index++) {
      const value = values[index] as Part<V>;
      const hole = operation.accepts === "partials" && !(value instanceof Hole) ? undefined : this.#holeIn(value);
      if (hole) return hole;
    }
    return operation.run(values as V[], this);
  }

  /** Adds the values that an operand stands for to `values`. Answers a hole if their number is not known. */
  *#expand(operand: Spread<V> | Literals<V>, scope: Scope<V>, values: Part<V>[]): Task<Part<V>, Hole | undefined> {
    if (operand.kind === "literals") {
      if (this.#repeats()) this.budget.spend(operand.values.length);
      for (const value of operand.values) values.push(value);
      return undefined;
    }
    const { source, expand, span } = operand;
    const collection = yield this.#evaluate(source, scope);
    if (collection instanceof Hole) return collection;
    try {
      const items = expand ? expand(collection, this) : this.#semantics.iterate(collection, this);
      if (items instanceof Hole) return items;
      for (const item of items) {
        this.budget.spend(1);
        this.budget.allocate(BYTES_PER_ITEM);
        // The items may be made on the way, so each is yielded, as a chance to pause.
        values.push(yield item);
      }
    } catch (thrown) {
      throw located(thrown, span);
    }
    return undefined;
  }

  #branch({ test, choose, arms }: Of<V, "branch">, scope: Scope<V>): Outcome<V> {
    this.budget.spend(1);
    return then(this.#evaluate(test, scope), (value) => {
      if (value instanceof Hole) return value;
      let choice: number | undefined | Hole;
      try {
        choice = choose(value);
      } catch (thrown) {
        throw located(thrown, test.span);
      }
      if (choice instanceof Hole) return choice;
      const arm = choice === undefined ? undefined : arms[choice];
      return arm ? this.#evaluate(arm, scope) : value;
    });
  }

  *#loop(loop: Of<V, "loop">, scope: Scope<V>): Task<Part<V>> {
    const values: Part<V>[] = [];
    for (const expression of loop.leading ?? []) values.push(yield this.#evaluate(expression, scope));
    const depth = this.#loopDepth;
    const running: Iteration<V>[] = [];
    let unknown: Hole | undefined;
    try {
      unknown = yield* this.#turns(loop, scope, values, running);
    } catch (thrown) {
      throw onTurns(thrown, running);
    } finally {
      this.#loopDepth = depth;
    }
    // A loop's result is never partial: a hole prints as its source, which here means something else on each turn.
    for (const value of values) unknown ??= this.#holeIn(value);
    return unknown ?? (yield this.#run(loop.collect, values));
  }

  /** Adds the values of a loop's turns to `values`. Answers the first hole that left their number unknown. */
  *#turns(
    { clauses, body, stopsAtHole }: Of<V, "loop">,
    outer: Scope<V>,
    values: Part<V>[],
    running: Iteration<V>[],
  ): Task<Part<V>, Hole | undefined> {
    let unknown: Hole | undefined;
    // The next clause, and the variables that it sees.
    let [index, scope] = [0, outer];
    for (;;) {
      const clause = clauses[index];
      if (clause) {
        // A long chain of clauses is work on every turn, even if no clause costs a step itself.
        if (index > 0 && index % 4 === 0) this.budget.spend(1);
        index++;
        const subject = clause.kind === "if" ? clause.test : clause.source;
        const begun = this.#evaluate(subject, scope);
        const value = isTask(begun) ? yield begun : begun;
        const outcome = this.#holeIn(value) ?? this.#enter(clause, value as V, subject.span);
        if (outcome === true) continue;
        if (outcome instanceof Hole) {
          unknown ??= outcome;
        } else if (outcome && clause.kind === "for") {
          running.push({ clause, items: outcome, index, scope, item: undefined });
          this.#loopDepth++;
        }
      } else {
        // In a generator, `for … of` would make an iterator on every turn.
        for (let at = 0; at < body.length; at++) {
          const operand = body[at] as Operand<V>;
          if (operand.kind === "spread" || operand.kind === "literals") {
            const hole = yield* this.#expand(operand, scope, values);
            unknown ??= hole;
          } else {
            this.budget.allocate(BYTES_PER_ITEM);
            // `#evaluate` sees to the pauses, so a value that is there need not pay for a `yield`.
            const outcome = this.#evaluate(operand, scope);
            values.push(isTask(outcome) ? yield outcome : outcome);
          }
        }
      }
      if (stopsAtHole && (unknown || values.at(-1) instanceof Hole)) return unknown;
      const next = this.#nextTurn(running);
      if (!next) return unknown;
      index = (running.at(-1) as Iteration<V>).index;
      scope = next;
    }
  }

  /** Whether a condition holds, or the items of a `for`. */
  #enter(clause: Clause<V>, value: V, span: Span): boolean | Iterator<Part<V>> | Hole {
    try {
      if (clause.kind === "if") return this.#semantics.isTrue(value);
      const items = this.#semantics.iterate(value, this);
      return items instanceof Hole ? items : items[Symbol.iterator]();
    } catch (thrown) {
      throw located(thrown, span);
    }
  }

  /** Binds the next item of the innermost `for` that has one, after leaving those that have none. */
  #nextTurn(running: Iteration<V>[]): Scope<V> | undefined {
    for (let innermost = running.at(-1); innermost; innermost = running.at(-1)) {
      const { clause, items } = innermost;
      let item: IteratorResult<Part<V>>;
      innermost.item = undefined;
      try {
        item = items.next();
      } catch (thrown) {
        throw located(thrown, clause.source.span);
      }
      if (!item.done) {
        this.budget.spend(1);
        innermost.item = item.value;
        const scope = new Scope(innermost.scope);
        this.#match(clause.pattern, item.value, scope, "declare");
        return scope;
      }
      running.pop();
      this.#loopDepth--;
    }
    return undefined;
  }

  #match(pattern: Pattern<V>, value: Part<V>, scope: Scope<V>, bind: "declare" | "assign"): void {
    if (pattern.kind === "name")
      return bind === "declare" ? scope.declare(pattern.variable, value) : scope.assign(pattern.variable, value);
    if (this.#repeats()) this.budget.spend(pattern.parts.length >> 2);
    let parts: readonly Part<V>[] | Hole;
    try {
      parts = value instanceof Hole ? value : pattern.split(value, this);
    } catch (thrown) {
      throw located(thrown, pattern.span);
    }
    for (const [index, part] of pattern.parts.entries())
      this.#match(part, parts instanceof Hole ? parts : (parts[index] as Part<V>), scope, bind);
  }

  #holeIn(value: Part<V>): Hole | undefined {
    return value instanceof Hole ? value : this.#semantics.holeIn(value);
  }
}
