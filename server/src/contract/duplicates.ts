// Words and finds duplicate keys and set elements, in the same way for every language.
import type { Span } from "../core/span";
import type { Diagnostic } from "./diagnostic";

/** A key or a set element in the source, whose value is known. */
export interface SourceKey {
  readonly span: Span;
  /** Equal for keys that the language takes as one. */
  readonly identity: string;
  /** The key as the message shows it. */
  readonly text: () => string;
}

export type DuplicateCode = "duplicate-key" | "duplicate-element";

/** The diagnostic for the key at `span`, which repeats the one at `first`. */
export function duplicate(code: DuplicateCode, text: string, span: Span, first: Span): Diagnostic {
  const message =
    code === "duplicate-key"
      ? `duplicate key \`${text}\`: this entry replaces the earlier one`
      : `duplicate element \`${text}\`: the set already holds it`;
  return { code, span, message, related: { span: first, message: "first written here" } };
}

/** A diagnostic for each key that repeats an earlier one. */
export function findDuplicates(code: DuplicateCode, keys: Iterable<SourceKey>): Diagnostic[] {
  const firsts = new Map<string, Span>();
  const found: Diagnostic[] = [];
  for (const { span, identity, text } of keys) {
    const first = firsts.get(identity);
    if (first) found.push(duplicate(code, text(), span, first));
    else firsts.set(identity, span);
  }
  return found;
}
