// Standard Smalltalk for dictionaries and templates, for both the `proposed-syntax` fixes and conversion. `T` is how
// the caller holds code. The caller also lays the messages out, and doubles any `!` for a chunk file.
import type { Dialect } from "./dialect";

export interface Cascade<T> {
  readonly receiver: string;
  /** Each message, as the fragments that make up its text. */
  readonly messages: readonly (readonly (string | T)[])[];
}

/** A part of a template, with its type as far as that is known. `code` needs no parentheses before a unary message. */
export interface TemplatePart<T> {
  readonly kind: "string" | "number" | "character" | "any";
  readonly code: T;
}

/** `at:put:` means the same in every dialect, and makes no associations in a LookupTable. */
export const putMessage = <T>(key: T, value: T): (string | T)[] => ["at: ", key, " put: ", value];

/** The keys and values must be code that needs no parentheses as the argument of a keyword message. */
export function dictionaryCascade<T>(className: string, entries: readonly { key: T; value: T }[]): Cascade<T> {
  const messages = entries.map(({ key, value }) => putMessage(key, value));
  return { receiver: `${className} new`, messages: entries.length > 0 ? [...messages, ["yourself"]] : [] };
}

/** The message that writes one part of a template to a stream. */
export function streamMessage<T>({ kind, code }: TemplatePart<T>, dialect: Dialect | undefined): (string | T)[] {
  if (kind === "string") return ["nextPutAll: ", code];
  if (kind === "character") return ["nextPut: ", code];
  // Dolphin would display a number by the user's locale.
  if (kind === "number") return ["print: ", code];
  if (dialect === "dolphin") return ["display: ", code];
  // Pharo's `displayString` cuts long text short, but it is the one selector that both dialects have.
  return ["nextPutAll: ", code, dialect === "pharo" ? " asString" : " displayString"];
}

/** A cascade to a stream. It declares no variable, so it cannot hide one that the parts use. */
export function templateCascade<T>(parts: readonly TemplatePart<T>[], dialect: Dialect | undefined): Cascade<T> {
  return {
    receiver: dialect === "dolphin" ? "String writeStream" : "String new writeStream",
    messages: [...parts.map((part) => streamMessage(part, dialect)), ["contents"]],
  };
}
