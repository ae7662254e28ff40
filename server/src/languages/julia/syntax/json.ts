// The syntax tree of JSON that stands in a Julia file: pasted in, inside a string, or given to a macro.
import type { Datum } from "../../../core/datum";
import type { Part } from "../../../core/result";
import type { Span } from "../../../core/span";

/** JSON as it is written. In a macro, a part of it may be a Julia value or be known only at run time. */
export type Json = { readonly span: Span } & (
  | { readonly kind: "object"; readonly entries: readonly JsonEntry[] }
  | { readonly kind: "array"; readonly items: readonly Json[] }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "number" | "word"; readonly text: string }
  | { readonly kind: "julia"; readonly value: Part<Datum> }
);

export interface JsonEntry {
  readonly key: Json;
  /** The offset of the colon after the key. */
  readonly colon: number;
  readonly value: Json;
}

export const partsOf = (json: Json): readonly Json[] =>
  json.kind === "array"
    ? json.items
    : json.kind === "object"
      ? json.entries.flatMap(({ key, value }) => [key, value])
      : [];

/** The value and all inside it. */
export function everyPart(json: Json): Json[] {
  const all = [json];
  for (const part of all) for (const inner of partsOf(part)) all.push(inner);
  return all;
}

export const isInteger = (text: string): boolean => /^-?\d+$/.test(text) && text !== "-0";
