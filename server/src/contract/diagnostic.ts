// Diagnostics, their codes and their fixes.
import type { Span } from "../core/span";

export type Severity = "error" | "warning" | "info" | "hint";

/** Every code, with its default severity. Codes are public: none is renamed or removed. */
export const CODES = {
  syntax: "error",
  "mixed-entries": "error",
  "undefined-name": "error",
  "duplicate-binding": "error",
  "not-constant": "error",
  "eval-error": "error",
  "duplicate-key": "warning",
  "duplicate-element": "warning",
  "comment-in-number": "warning",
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

export interface Diagnostic {
  readonly code: Code;
  readonly span: Span;
  /** Starts in lower case, has no full stop, and puts code in backticks. */
  readonly message: string;
  /** Where it differs from the code's default: `eval-error` is a warning in Julia and Smalltalk. */
  readonly severity?: Severity;
  /** Another place in the same document, such as the first of two equal keys. */
  readonly related?: { readonly span: Span; readonly message: string };
  /** The preferred one first. `check --fix` applies that of `legacy-syntax` and `proposed-syntax`. */
  readonly fixes?: readonly Fix[];
}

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
