// The lowered form that every language translates its syntax to, and what a language supplies to have it evaluated.
import type { Budget } from "./budget";
import type { Hole, Part, Result, TraceStep } from "./result";
import type { Closure, Variable } from "./scope";
import type { Location, Span } from "./span";
import type { Pending } from "./task";
import type { Work } from "./work";

/** What every language lowers to. `V` is the language's own type of value, which the core never looks into. */
export type Expression<V> = { readonly span: Span } & (
  | { readonly kind: "literal"; readonly value: V }
  | { readonly kind: "unknown"; readonly reason: string }
  | { readonly kind: "failure"; readonly type: string; readonly reason: string; readonly code?: string }
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "reference"; readonly definition: Definition<V> }
  | { readonly kind: "apply"; readonly operation: Operation<V>; readonly operands: readonly Operand<V>[] }
  | {
      readonly kind: "branch";
      readonly test: Expression<V>;
      /** The index of the arm to evaluate, or undefined to answer the test's own value. */
      readonly choose: (test: V) => number | undefined | Hole;
      readonly arms: readonly Expression<V>[];
    }
  | {
      readonly kind: "loop";
      readonly clauses: readonly Clause<V>[];
      /** Evaluated on every turn; `collect` gets the values of all turns as its operands, after `leading`. */
      readonly body: readonly Operand<V>[];
      readonly leading?: readonly Expression<V>[];
      readonly collect: Operation<V>;
      /** The first unknown turn ends it. Otherwise it goes on, as a later turn may fail. */
      readonly stopsAtHole?: boolean;
    }
  | { readonly kind: "assign"; readonly pattern: Pattern<V>; readonly value: Expression<V> }
  | {
      /** Evaluates its steps in a new scope that holds `locals`, and answers `last`. */
      readonly kind: "block";
      readonly locals: readonly Variable[];
      readonly steps: readonly Expression<V>[];
      readonly last: Expression<V>;
    }
  | {
      readonly kind: "function";
      readonly parameters: readonly Pattern<V>[];
      readonly body: Expression<V>;
      readonly wrap: (closure: Closure<V>) => V;
    }
);

export type Operand<V> = Expression<V> | Spread<V> | Literals<V>;

/** Stands for as many operands as its source yields. An unknown source makes the whole operation unknown. */
export interface Spread<V> {
  readonly kind: "spread";
  readonly span: Span;
  readonly source: Expression<V>;
  /** By default, what a loop over the source yields. */
  readonly expand?: (source: V, context: Context<V>) => Iterable<Part<V>> | Hole;
}

/** Many literal operands at once, for long runs of literal data. */
export interface Literals<V> {
  readonly kind: "literals";
  readonly span: Span;
  readonly values: readonly V[];
}

export type Clause<V> =
  | {
      readonly kind: "for";
      readonly pattern: Pattern<V>;
      readonly source: Expression<V>;
      /** What to say of the item on whose turn something failed. */
      readonly traceStep?: (item: Part<V>) => TraceStep;
    }
  | { readonly kind: "if"; readonly test: Expression<V> };

export type Pattern<V> =
  | { readonly kind: "name"; readonly variable: Variable }
  | {
      readonly kind: "parts";
      readonly span: Span;
      readonly parts: readonly Pattern<V>[];
      /** One value for each of `parts`. It may be given a partial value. */
      readonly split: (value: V, context: Context<V>) => readonly Part<V>[] | Hole;
    };

/** A constant defined by another statement, perhaps in another file. Its language evaluates and caches it. */
export interface Definition<V> {
  readonly name: string;
  /** The result, or the work that gives it. */
  result(): Result<V> | Work<Result<V>>;
  /** The current location of an error's span in `result`. Edits may have moved the definition since it ran. */
  readonly locate?: (span: Span) => Location;
}

/** An entry of a language's closed table of pure operations. It throws a Failure where the host would. */
export type Operation<V> = {
  /** The operation only gathers its operands into a collection, so it costs no steps outside loops and functions. */
  readonly isFree?: boolean;
} & (
  | {
      /**
       * An operand that `run` does not accept makes the result unknown, and `run` is not called. "constants", the
       * default, accepts no hole at any depth. "partials" accepts holes inside an operand, but not in place of one.
       */
      readonly accepts?: "constants" | "partials";
      readonly run: (operands: V[], context: Context<V>) => Pending<Part<V>>;
    }
  | { readonly accepts: "holes"; readonly run: (operands: Part<V>[], context: Context<V>) => Pending<Part<V>> }
);

/** What the evaluator lends to an operation. */
export interface Context<V> {
  readonly budget: Budget;
  call(closure: Closure<V>, values: readonly Part<V>[]): Pending<Part<V>>;
  /** To be told that some of a comprehension's entries had one key. `place` is in the language's own terms. */
  readonly onMerge?: (place: object, entries: readonly V[]) => void;
}

/** All that the evaluator needs to know about a language's values. */
export interface Semantics<V> {
  /** The first hole at any depth. The evaluator asks often, so work it out when the value is built. */
  holeIn(value: V): Hole | undefined;
  /** What a loop or spread yields. The evaluator charges for each item, so this may be lazy and endless. */
  iterate(value: V, context: Context<V>): Iterable<Part<V>> | Hole;
  /** The truth of a loop's condition. */
  isTrue(value: V): boolean;
}
