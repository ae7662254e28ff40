// What evaluating an expression gives (a constant, a partial value, unknown or an error), and its holes and failures.
import type { Datum } from "./datum";
import type { Location, Span } from "./span";

/** An unknown value, or an unknown part of one. Inside a collection it prints as `source`. */
export class Hole {
  constructor(
    /** Completes the sentence "This …": "depends on input `user`". Code stands in backticks. */
    readonly reason: string,
    readonly source = "",
  ) {}

  /** A language whose holes know more than their reason overrides this, to keep that. */
  printedAs(source: string): Hole {
    return new Hole(this.reason, source);
  }
}

export type Part<V> = V | Hole;

/** A place on the way to a failure: an expression in a function that was called, or a loop on one of its turns. */
export interface TraceStep {
  readonly message: string;
  readonly span: Span;
  /** It is the place in a function that this very evaluation called, and not a loop or the step of a definition. */
  readonly isCall?: boolean;
  /** Where `span` now is, if it does not count in the same text as the failure's own. */
  readonly locate?: (span: Span) => Location;
}

/** The same steps, as seen from outside the definition in which `locate` finds them. */
export const tracedIn = (trace: readonly TraceStep[] = [], locate: TraceStep["locate"]): TraceStep[] =>
  trace.map((step) => (step.locate ? step : { ...step, locate }));

/** Thrown by an operation that the host language would fail in. Not an Error: it needs no stack trace. */
export class Failure {
  /** Where it failed. The evaluator fills it in if the operation did not. */
  span?: Span;
  /** The diagnostic code, if it is not `eval-error`. */
  code?: string;
  /** The failure arose in a definition that this expression uses, so it is reported there. */
  inherited?: boolean;
  /** Where that definition failed. */
  cause?: () => Location | undefined;
  /** The index of the operand to locate the failure at, instead of the whole expression. */
  operand?: number;
  /** The innermost first. */
  trace?: TraceStep[];

  constructor(
    /** The host's name for the exception. */
    readonly type: string,
    readonly reason: string,
    details?: Pick<Failure, "span" | "code" | "inherited" | "cause" | "operand" | "trace">,
  ) {
    Object.assign(this, details);
  }
}

export interface ErrorResult {
  readonly status: "error";
  readonly type: string;
  readonly reason: string;
  /** Where in the expression it failed. For an inherited error, that is the name of the definition. */
  readonly span: Span;
  readonly code?: string;
  readonly inherited?: boolean;
  /** For an inherited error, where it first arose, through any number of definitions. */
  readonly cause?: () => Location | undefined;
  /** The calls, loops and imports that lie between the expression that failed and `span`. The innermost first. */
  readonly trace?: readonly TraceStep[];
}

/** What can be shown of a value that is known but for the last digits of its floats. It is never source or data. */
export interface Approximation {
  /** Its text has `≈` before each number that is not exact. */
  readonly shown: Datum;
  /** For a lone number: the digits that are certain. */
  readonly decimal?: string;
}

export interface UnknownResult {
  readonly status: "unknown";
  readonly reason: string;
  readonly approximation?: Approximation;
  /** A limit stopped the evaluation. Otherwise the value depends on something that is not known. */
  readonly overBudget?: boolean;
  /** With `overBudget`: the limit stopped a definition that this expression uses, so it is reported there. */
  readonly inherited?: boolean;
  /** With `overBudget`: the file's budget was already used up, so this, or a definition that it uses, never ran. */
  readonly skipped?: boolean;
}

export type Result<V> =
  | { readonly status: "constant"; readonly value: V }
  | { readonly status: "partial"; readonly value: V; readonly reason: string }
  | UnknownResult
  | ErrorResult;

export function mapResult<V, W>(result: Result<V>, convert: (value: V) => W): Result<W> {
  return "value" in result ? { ...result, value: convert(result.value) } : result;
}

export const approximationOf = (result: Result<unknown>): Approximation | undefined =>
  result.status === "unknown" ? result.approximation : undefined;
