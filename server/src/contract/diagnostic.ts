// Diagnostics, their codes and their fixes.
import type { ErrorResult } from "../core/result";
import type { Location, Span } from "../core/span";

export type Severity = "error" | "warning" | "info" | "hint";

/** Every code, with its default severity. Codes are public: none is renamed or removed. */
export const CODES = {
  syntax: "error",
  "mixed-entries": "error",
  "undefined-name": "error",
  "duplicate-binding": "error",
  "not-constant": "error",
  "eval-error": "error",
  "import-error": "error",
  "duplicate-key": "warning",
  "duplicate-element": "warning",
  "colliding-keys": "warning",
  "comment-in-number": "warning",
  "split-expression": "warning",
  "ambiguous-set": "warning",
  "needless-escape": "warning",
  "legacy-syntax": "warning",
  "proposed-syntax": "warning",
  "over-budget": "info",
  "precision-loss": "hint",
  "bare-key": "hint",
  "unused-binding": "hint",
  "unused-value": "hint",
  "missing-comma": "hint",
  overflow: "hint",
  promotion: "hint",
  "positional-keys": "hint",
  limit: "error",
  encoding: "warning",
  schema: "warning",
  "schema-format": "warning",
  "schema-deprecated": "hint",
  "schema-unavailable": "info",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof CODES;

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** Something that is said of a place in any file. */
export interface Note extends Location {
  readonly message: string;
}

/** A longer trace keeps its two ends, which say most. */
const MAX_NOTES = 12;

/** An error's trace, the outermost step first. `uri` is that of the document in which the error was found. */
export function traceOf({ trace = [] }: ErrorResult, uri: string): Note[] {
  const steps = trace.toReversed();
  const leftOut = steps.splice(MAX_NOTES / 2, Math.max(0, steps.length - MAX_NOTES)).length;
  return steps.map(({ message, span, locate }, index) => ({
    ...(locate?.(span) ?? { uri, span }),
    message: leftOut > 0 && index === MAX_NOTES / 2 ? `after ${leftOut} more steps, ${message}` : message,
  }));
}

export interface Diagnostic {
  readonly code: Code;
  readonly span: Span;
  /** Starts in lower case, has no full stop, and puts code in backticks. */
  readonly message: string;
  /** Where it differs from the code's default: `eval-error` is a warning in Julia and Smalltalk. */
  readonly severity?: Severity;
  /** Another place in the same document, such as the first of two equal keys. */
  readonly related?: { readonly span: Span; readonly message: string };
  /** The way from `span` to the expression that failed, which may lead through other files. */
  readonly trace?: readonly Note[];
  /** The preferred one first. `check --fix` applies that of `legacy-syntax` and `proposed-syntax`. */
  readonly fixes?: readonly Fix[];
}

/** All the other places that a diagnostic of the document at `uri` names. */
export const notesOf = ({ related, trace = [] }: Pick<Diagnostic, "related" | "trace">, uri: string): Note[] => [
  ...(related ? [{ ...related, uri }] : []),
  ...trace,
];

/** The diagnostic with each of its spans replaced, as when it was found in a part of the text that has since moved. */
export function mapSpans<T extends Diagnostic>(diagnostic: T, map: (span: Span) => Span): T {
  const { span, related, fixes } = diagnostic;
  const mapFix = (fix: Fix): Fix => ({ ...fix, edits: fix.edits.map((edit) => ({ ...edit, span: map(edit.span) })) });
  return {
    ...diagnostic,
    span: map(span),
    ...(related && { related: { ...related, span: map(related.span) } }),
    ...(fixes && { fixes: fixes.map(mapFix) }),
  };
}
