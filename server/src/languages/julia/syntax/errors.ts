// Syntax errors, and the limits on what the parser will read.
import { grouped, MAX_DEPTH } from "../../../core/budget";
import type { Span } from "../../../core/span";

/**
 * `literal` is a mistake inside a literal, `code` is any other mistake, and `limit` is valid code that is too large.
 */
export type ErrorKind = "code" | "literal" | "limit";

/**
 * Thrown to give up on a statement, and then kept in the tree's list of errors. Not an Error: it needs no stack trace.
 */
export class ParseError {
  constructor(
    readonly message: string,
    readonly span: Span,
    public kind: ErrorKind = "code",
    /** The parser read to the end of the file, looking for a closing bracket, quote or `=#`. */
    readonly reachedEnd = false,
  ) {}
}

export const tooDeep = (span: Span): ParseError =>
  new ParseError(`this nests more than the limit of ${grouped(MAX_DEPTH)} deep`, span, "limit");

/** More tokens than this make a tree that would not fit in memory. */
export const MAX_TOKENS = 5_000_000;
export const TOO_DENSE = new ParseError(
  `this file has more than the limit of ${grouped(MAX_TOKENS)} tokens`,
  { start: 0, end: 1 },
  "limit",
);
