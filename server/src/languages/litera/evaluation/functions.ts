// The functions that a file defines, in the form that other statements, and other files, call.
import type { Context, Expression, Operation, Pattern } from "../../../core/expression";
import { Failure, type Part, tracedIn } from "../../../core/result";
import { type Closure, Scope, type Variable } from "../../../core/scope";
import type { Location, Span } from "../../../core/span";
import { attempt, type Pending, then } from "../../../core/task";
import { cannotTake } from "../builtins/builtin";
import { holeIn, type Value } from "../values/value";

/** One name or pattern that is given the value of an expression, as in a `let` or by a default. */
export interface Assignment {
  readonly pattern: Pattern<Value>;
  readonly value: Expression<Value>;
  /** Reads the name of the pattern that a hover watches, before anything later can fail. */
  readonly watched: Expression<Value> | undefined;
}

export interface CompiledParameter extends Omit<Assignment, "value"> {
  /** As a signature shows it. */
  readonly text: string;
  readonly fallback: Expression<Value> | undefined;
}

/** The arguments of calls, by function. */
export type Calls = Map<UserFunction, (readonly Value[])[]>;

/** How many calls of one function a statement remembers, for hovers in the function's body. */
export const MAX_KEPT_CALLS = 32;

/** Each is as large as the list of parameters, and a function may be called with any count of arguments. */
const MAX_CLOSURES = 8;

interface FunctionClosure extends Closure<Value> {
  readonly callee: UserFunction;
}

const variablesIn = (pattern: Pattern<Value>): Variable[] =>
  pattern.kind === "name" ? [pattern.variable] : pattern.parts.flatMap(variablesIn);

/** Makes the assignments in order, in a scope of their own, and then gives `last`. */
export const withLocals = (
  span: Span,
  assignments: readonly Assignment[],
  last: Expression<Value>,
): Expression<Value> => ({
  kind: "block",
  span,
  locals: assignments.flatMap(({ pattern }) => variablesIn(pattern)),
  steps: assignments.flatMap(({ pattern, value, watched }): Expression<Value>[] => [
    { kind: "assign", span: value.span, pattern, value },
    ...(watched ? [watched] : []),
  ]),
  last,
});

export class UserFunction {
  /** How many arguments it needs. */
  readonly #least: number;
  /** By the count of arguments, as that decides which defaults are evaluated. */
  readonly #closures = new Map<number, FunctionClosure>();

  constructor(
    readonly name: string,
    readonly parameters: readonly CompiledParameter[],
    private readonly body: Expression<Value>,
    /** Where a span of the compiled code now is. Edits may have moved the function since. */
    private readonly locate: (span: Span) => Location,
    /** It has a syntax error, which `body` gives. Its calls are still kept, for completion while it is being typed. */
    private readonly isBroken = false,
  ) {
    this.#least = parameters.findLastIndex(({ fallback }) => !fallback) + 1;
  }

  get signature(): string {
    return `${this.name}(${this.parameters.map(({ text }) => text).join(", ")})`;
  }

  /** Takes the arguments as its operands. */
  readonly operation: Operation<Value> = { run: (values, context) => this.#call(values, context) };

  takes(count: number): boolean {
    return this.isBroken || (this.#least <= count && count <= this.parameters.length);
  }

  #call(values: readonly Value[], context: Context<Value>): Pending<Part<Value>> {
    if (!this.takes(values.length)) throw cannotTake(this.signature, values.length);
    context.budget.spend(this.parameters.length - values.length);
    const closure = this.#closureFor(values.length);
    const outcome = attempt(
      () => context.call(closure, values),
      (thrown) => {
        throw this.#leaving(thrown);
      },
    );
    // A hole prints as its source, which means nothing outside the function.
    return then(outcome, (value) => holeIn(value) ?? value);
  }

  #closureFor(count: number): FunctionClosure {
    let closure = this.#closures.get(count);
    if (!closure) {
      const defaults = this.parameters
        .slice(count)
        .flatMap(({ pattern, fallback, watched }) => (fallback ? [{ pattern, value: fallback, watched }] : []));
      const given = this.parameters.slice(0, count);
      const parameters = given.map(({ pattern }) => pattern);
      const { span } = this.body;
      const steps = given.flatMap(({ watched }) => watched ?? []);
      const last = defaults.length > 0 ? withLocals(span, defaults, this.body) : this.body;
      const body: Expression<Value> = steps.length > 0 ? { kind: "block", span, locals: [], steps, last } : last;
      closure = { callee: this, parameters, body, scope: new Scope() };
      if (this.#closures.size === MAX_CLOSURES) this.#closures.clear();
      this.#closures.set(count, closure);
    }
    return closure;
  }

  /** Moves a failure's place into its trace. The evaluator then gives it the place of the call. */
  #leaving(thrown: unknown): unknown {
    if (!(thrown instanceof Failure)) return thrown;
    const { span = this.body.span, trace = [] } = thrown;
    // The steps without a file of their own are this function's loops, which lie around the place.
    // Only those are touched, as copying the whole trace at each call would take time in the square of the depth.
    const own = trace.splice(trace.findLastIndex((step) => step.locate) + 1);
    const step = { message: `in \`${this.name}\``, span, isCall: true };
    for (const each of tracedIn([step, ...own], this.locate)) trace.push(each);
    thrown.trace = trace;
    thrown.span = thrown.operand = undefined;
    return thrown;
  }
}

/** Adds a call to `calls`, for the evaluator's `onCall`. */
export function keepCall(calls: Calls, closure: Closure<Value>, values: readonly Part<Value>[]): void {
  const { callee } = closure as FunctionClosure;
  const kept = calls.get(callee);
  if (!kept) calls.set(callee, [values as Value[]]);
  else if (kept.length < MAX_KEPT_CALLS) kept.push(values as Value[]);
}
