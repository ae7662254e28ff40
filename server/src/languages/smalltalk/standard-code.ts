import type { Dialect } from "./dialect";

// Standard Smalltalk for dictionaries and templates, from texts. Both results are cascades: put them in parentheses
// to use them as an operand. The caller doubles any `!` for a chunk file.

export interface EntryCode {
  /** Code that can stand as a keyword argument. */
  readonly key: string;
  readonly value: string;
  /** Comments, with their quotes, to go before the entry. */
  readonly comments?: readonly string[];
}

export type TemplatePart =
  | { readonly kind: "text"; readonly text: string }
  /** Code that can take a unary message, and what its value is if that is known. */
  | { readonly kind: "string" | "number" | "character" | "any"; readonly code: string };

/** `breakText` stands before each message: a space, or a line break and indentation. */
const cascade = (receiver: string, messages: readonly string[], breakText: string): string =>
  receiver + breakText + messages.join(`;${breakText}`);

export const writeString = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** `at:put:` means the same in every dialect, and makes no associations in a LookupTable. */
export function writeDictionary(className: string, entries: readonly EntryCode[], breakText = " "): string {
  if (entries.length === 0) return `${className} new`;
  const messages = entries.map(({ key, value, comments = [] }) =>
    [...comments, `at: ${key} put: ${value}`].join(breakText),
  );
  return cascade(`${className} new`, [...messages, "yourself"], breakText);
}

function templateMessage(part: TemplatePart, dialect: Dialect | undefined): string {
  if (part.kind === "text") return `nextPutAll: ${writeString(part.text)}`;
  if (part.kind === "string") return `nextPutAll: ${part.code}`;
  if (part.kind === "character") return `nextPut: ${part.code}`;
  // Dolphin would display a number by the user's locale.
  if (part.kind === "number") return `print: ${part.code}`;
  if (dialect === "dolphin") return `display: ${part.code}`;
  // Pharo's `displayString` cuts long text short, but it is the one selector that both dialects have.
  return `nextPutAll: ${part.code} ${dialect === "pharo" ? "asString" : "displayString"}`;
}

/** A cascade to a stream. It declares no variable, so it cannot hide one that the parts use. */
export function writeTemplate(parts: readonly TemplatePart[], dialect: Dialect | undefined, breakText = " "): string {
  const stream = dialect === "dolphin" ? "String writeStream" : "String new writeStream";
  return cascade(stream, [...parts.map((part) => templateMessage(part, dialect)), "contents"], breakText);
}
