// What the sweep needs of a language, and how it finds and makes the calls of one built-in.
import { Budget, type Limits } from "../../server/src/core/budget";
import type { Datum } from "../../server/src/core/datum";
import { evaluate } from "../../server/src/core/evaluator";
import type { Expression, Operation, Semantics } from "../../server/src/core/expression";
import { Hole, type Result } from "../../server/src/core/result";
import { type Closure, Scope } from "../../server/src/core/scope";
import { finish } from "../../server/src/core/work";

/** How large the arguments are. */
export interface Size {
  readonly items: number;
  readonly characters: number;
  readonly digits: number;
  readonly depth: number;
}

export const SMALL: Size = { items: 2, characters: 4, digits: 2, depth: 2 };
/** One pass over any of these fits the default budget with room to spare, so that few calls are refused at once. */
export const LARGE: Size = { items: 20_000, characters: 100_000, digits: 50_000, depth: 900 };

/** Arguments by name. Those that are functions grow with the size. */
export type Samples<V> = Readonly<Record<string, V | ((size: Size) => V)>>;

export interface Callee<V> {
  readonly name: string;
  readonly operation: Operation<V>;
  /** The fewest and the most arguments that it takes. */
  readonly least: number;
  readonly most: number;
  /** The samples that can be its first argument, if not all can. */
  readonly receivers?: readonly string[];
}

export interface Subject<V> {
  readonly language: string;
  readonly semantics: Semantics<V>;
  readonly samples: Samples<V>;
  readonly callees: readonly Callee<V>[];
  /** The value as features see it, if they can. */
  readonly datumOf: (value: V) => Datum | undefined;
  /** Whether a call has changed this sample, which must then be made again. */
  readonly wasChanged?: (value: V) => boolean;
}

const span = { start: 0, end: 0 };

export const times = <T>(length: number, item: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => item(index));

export const nested = <V>(depth: number, inner: V, wrap: (value: V) => V): V =>
  times(depth, () => wrap).reduce((value, each) => each(value), inner);

/** An integer of this many digits, with no pattern in them. */
export const integerOf = (digits: number, base = 7): bigint =>
  BigInt(base) ** BigInt(Math.floor(digits / Math.log10(base)));

/** A text that is almost found at every place in a run of `a`. */
export const nearMiss = (length: number): string => `${"a".repeat(length / 8)}b${"a".repeat(length / 8)}`;

/** A function of `count` arguments that answers `result`, or else its last argument. */
export function closureOf<V>(count: number, result?: V): Closure<V> {
  const variables = times(count, () => ({ name: "x" }));
  const body: Expression<V> = result
    ? { kind: "literal", span, value: result }
    : { kind: "variable", span, variable: variables[count - 1] };
  return { parameters: variables.map((variable) => ({ kind: "name", variable })), body, scope: new Scope() };
}

/** Calls a subject's built-ins on its samples at one size. */
export class Caller<V> {
  readonly #made = new Map<string, V>();

  constructor(
    readonly subject: Subject<V>,
    readonly size: Size,
    readonly limits: Limits,
  ) {}

  /** Makes the arguments, and returns the call, so that it can be timed alone. */
  prepare({ operation }: Callee<V>, names: readonly string[]): () => { result: Result<V>; budget: Budget } {
    const values = names.map((name) => this.#sample(name));
    const expression: Expression<V> = {
      kind: "apply",
      span,
      operation,
      operands: [{ kind: "literals", span, values }],
    };
    return () => {
      const budget = new Budget(this.limits);
      try {
        return {
          result: finish(evaluate(expression, { semantics: this.subject.semantics, budget, textOf: () => "" })),
          budget,
        };
      } catch (thrown) {
        if (thrown instanceof Hole) return { result: { status: "unknown", reason: thrown.reason }, budget };
        throw thrown;
      }
    };
  }

  /** Whether the built-in does its work on these arguments: it gives a value, or runs until the budget stops it. */
  accepts(callee: Callee<V>, names: readonly string[]): boolean {
    const { result } = this.prepare(callee, names)();
    return result.status === "constant" || (result.status === "unknown" && result.overBudget === true);
  }

  #sample(name: string): V {
    const [sample, made] = [this.subject.samples[name], this.#made.get(name)];
    if (made && !this.subject.wasChanged?.(made)) return made;
    const value = typeof sample === "function" ? (sample as (size: Size) => V)(this.size) : sample;
    this.#made.set(name, value);
    return value;
  }
}

/** Calls on small samples, to find out which arguments a built-in takes. */
export const trialCaller = <V>(subject: Subject<V>): Caller<V> =>
  new Caller(subject, SMALL, { steps: 200, bytes: 1e6 });

/** How many arguments vary freely. Any further ones repeat the last of those. */
const FREE_ARGUMENTS = 3;

/** Every list of samples that the built-in could be called with, the shortest first. */
export function* argumentLists<V>({ samples }: Subject<V>, callee: Callee<V>): Generator<string[]> {
  const names = Object.keys(samples);
  function* extending(start: string[], count: number): Generator<string[]> {
    if (start.length === count) return yield start;
    const choices = start.length >= FREE_ARGUMENTS ? start.slice(-1) : start.length > 0 ? names : callee.receivers;
    for (const name of choices ?? names) yield* extending([...start, name], count);
  }
  // A third argument shows little that is new of a built-in that takes any number.
  const most = callee.most === Infinity ? Math.max(callee.least, 2) : callee.most;
  for (let count = callee.least; count <= most; count++) yield* extending([], count);
}
