// Words and finds duplicate keys, set elements and colliding keys, in the same way for every language.
import { brief, type Layout } from "../core/layout";
import type { Span } from "../core/span";
import type { Diagnostic } from "./diagnostic";

/** A key or a set element in the source, whose value is known. */
export interface SourceKey {
  readonly span: Span;
  /** Equal for keys that the language takes as one. */
  readonly identity: string;
  /** The key's value in the language's notation. For a lone literal, its source will do. */
  readonly layout: () => Layout;
  /** The key's text, if it is a string. */
  readonly string?: string;
}

export type DuplicateCode = "duplicate-key" | "duplicate-element";

/** JSON's customary comment. */
export const COMMENT_KEY = "//";
const MAX_KEY_LENGTH = 40;

/** A key as a message shows it. */
export const keyText = (key: Layout): string => brief(key, MAX_KEY_LENGTH);

/** A comment may repeat as a key. In a set it is an element like any other. */
export const mayRepeat = (code: DuplicateCode, string: string | undefined): boolean =>
  code === "duplicate-key" && string === COMMENT_KEY;

/** The diagnostic for the key at `span`, which repeats the one at `first`. */
export function duplicate(code: DuplicateCode, key: Layout, span: Span, first: Span): Diagnostic {
  const text = keyText(key);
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
  for (const { span, identity, layout, string } of keys) {
    if (mayRepeat(code, string)) continue;
    const first = firsts.get(identity);
    if (first) found.push(duplicate(code, layout(), span, first));
    else firsts.set(identity, span);
  }
  return found;
}

/** What a language says of the keys and values that a comprehension gives a dictionary. Each charges for its work. */
export interface EntryRules<V> {
  identityOf(key: V): string;
  isSame(earlier: V, later: V): boolean;
  layoutOf(value: V): Layout;
}

/** The message for the first key that comes twice with different values, if one does. */
export function collisionIn<V>(entries: Iterable<readonly [V, V]>, rules: EntryRules<V>): string | undefined {
  const values = new Map<string, V>();
  for (const [key, value] of entries) {
    const identity = rules.identityOf(key);
    const earlier = values.get(identity);
    if (earlier === undefined) values.set(identity, value);
    else if (earlier !== value && !rules.isSame(earlier, value)) {
      const [shown, first, second] = [key, earlier, value].map((each) => keyText(rules.layoutOf(each)));
      return `this gives the key \`${shown}\` twice: \`${second}\` replaces \`${first}\``;
    }
  }
  return undefined;
}
