import type { Location, Span } from "./span";

/** What stands for a value that is not known. Inside a collection it prints as `source`. */
export class Hole {
  constructor(
    /** Completes the sentence "This …": "depends on input `user`". Code stands in backticks. */
    readonly reason: string,
    readonly source = "",
  ) {}
}

export type Part<V> = V | Hole;

/** Thrown by an operation that the host language would fail in. Not an Error: it needs no stack trace. */
export class Failure {
  /** Where it failed. The evaluator fills it in if the operation did not. */
  span?: Span;
  /** The diagnostic code, if it is not `eval-error`. */
  code?: string;
  /** It was a definition used here that failed, so it is reported there. */
  inherited?: boolean;
  /** Where that definition failed. */
  cause?: () => Location | undefined;
  /** Which operand to blame instead of the whole expression. */
  operand?: number;

  constructor(
    /** The host's name for the exception. */
    readonly type: string,
    readonly reason: string,
    details?: Pick<Failure, "span" | "code" | "inherited" | "cause" | "operand">,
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
}

export interface UnknownResult {
  readonly status: "unknown";
  readonly reason: string;
  readonly overBudget?: boolean;
  readonly inherited?: boolean;
}

export type Result<V> =
  | { readonly status: "constant"; readonly value: V }
  | { readonly status: "partial"; readonly value: V; readonly reason: string }
  | UnknownResult
  | ErrorResult;

export function mapResult<V, W>(result: Result<V>, convert: (value: V) => W): Result<W> {
  return "value" in result ? { ...result, value: convert(result.value) } : result;
}
