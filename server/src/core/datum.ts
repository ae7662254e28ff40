// The view of a value that is the same for every language. Features use it, and never a language's own values.
import type { Layout } from "./layout";
import type { Part } from "./result";

/** A value of any language, as features see it. */
export interface Datum {
  /** The host's name for its type. */
  type(): string;
  /** Its source text in the host language. */
  layout(): Layout;
  shape(): Shape;
  /** Equal for two values exactly if the host takes them as one key. Undefined if that is not certain. */
  identity(): string | undefined;
  /** What a hover says beside its type, if its shape does not tell: "2 fields". */
  readonly fact?: string;
  /**
   * Set for data that is not built, but read from the document when it is looked at: how many keys and values are
   * written there. Such a value is good only until the next edit.
   */
  readonly writtenParts?: number;
  /** About how many bytes it takes, if that is known without reading it. */
  readonly size?: number;
}

/** Some neighbouring items or entries of a collection. */
export interface Run {
  readonly count: number;
  /** Runs with the same token hold the same data, even across edits, so what is worked out from one can be kept. */
  readonly token?: object;
}

/** What a value is as data, whatever its language calls it. Items and entries are made on demand. */
export type Shape =
  | { readonly kind: "null" }
  | { readonly kind: "boolean"; readonly value: boolean }
  /** `spelling` is how a number was written, if JSON allows that spelling. */
  | { readonly kind: "integer"; readonly value: bigint; readonly spelling?: string }
  | { readonly kind: "float"; readonly value: number; readonly spelling?: string }
  | { readonly kind: "string" | "symbol" | "character"; readonly value: string }
  /** A string with holes. */
  | { readonly kind: "template"; readonly parts: readonly Part<string>[] }
  | {
      readonly kind: "sequence";
      readonly form: "vector" | "tuple" | "set" | "range";
      readonly count: number;
      /** Items that are not known may turn out equal, so `count` is only how many are written. */
      readonly isCountUncertain?: boolean;
      readonly item: (index: number) => Part<Datum>;
      /** All the items, in order. Only a large collection has runs. */
      readonly runs?: () => readonly Run[];
    }
  | {
      readonly kind: "mapping";
      readonly form: "dictionary" | "named-tuple" | "pair";
      readonly count: number;
      /** Keys may turn out equal, so `count` is only how many entries are written. */
      readonly isCountUncertain?: boolean;
      readonly entry: (index: number) => readonly [key: Part<Datum>, value: Part<Datum>];
      readonly runs?: () => readonly Run[];
    }
  /** A value with no counterpart in other languages: a type, a fraction, a matrix, a string that is not Unicode. */
  | { readonly kind: "other" };
