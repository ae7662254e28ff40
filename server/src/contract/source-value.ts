// Expressions as they are written, in no language's syntax, for features that work on entries.
import type { Datum } from "../core/datum";
import type { Result } from "../core/result";
import type { Location, Span } from "../core/span";
import type { Work } from "../core/work";

/** One step of a path into a value: a key, or a position counted from 1. */
export type Step = Datum | number;

export interface SourceValue {
  readonly span: Span;
  /** The file that `span` is in, if that is not the document. The entries of a collection are in the same file. */
  readonly file?: Omit<Location, "span">;
  result(): Result<Datum>;
  /** Undefined unless it is a collection written out entry by entry. */
  collection(): SourceCollection | undefined;
  /** Which other expressions it takes its value from. Undefined if it makes a new value, or if that is not certain. */
  derivation?(): Work<Derivation | undefined>;
  /** A sentence that names the input whose default or sample its result rests on, if there is one. */
  assumption?(): string | undefined;
}

/** How an expression passes on values that were written elsewhere. `originOf` follows these, one at a time. */
export type Derivation =
  /** The whole value of `source`: a name, parentheses, the arm that a conditional takes. */
  | { readonly kind: "same"; readonly source: SourceValue }
  /**
   * One part of the value of `source`: a lookup, or a name in a pattern. If that value is not known and the lookup
   * would take either of two keys, `otherwise` is the second. Only a search that guesses tries it.
   */
  | { readonly kind: "part"; readonly source: SourceValue; readonly step: Step; readonly otherwise?: Step }
  /** The entries of all the `sources`. Of two with one key, the later wins. */
  | { readonly kind: "merge"; readonly sources: readonly SourceValue[] };

export interface SourceCollection {
  readonly form: "vector" | "tuple" | "set" | "dictionary" | "named-tuple";
  /** What stands between two entries: ",", ".", ";", or "" for white space. */
  readonly separator: string;
  readonly entries: readonly SourceEntry[];
  /** Spares a search from reading all of a long mapping: `entries`, without some that cannot give this key. */
  entriesWithKey?(identity: string): readonly SourceEntry[];
  /** The same for a long sequence: the entries that may give the item at a position, after `skipped` items. */
  entriesNear?(position: number): { readonly skipped: number; readonly entries: readonly SourceEntry[] };
  /** The entries around an offset, after `skipped` items. That is undefined if a spread is among those. */
  entriesAt?(offset: number): { readonly skipped: number | undefined; readonly entries: readonly SourceEntry[] };
  /** Evaluating an entry has no effect, even where its value is not known. */
  readonly effectless?: boolean;
  /** An entry that a later one replaces leaves no trace in the collection's type. */
  readonly forgetsReplaced?: boolean;
}

export interface SourceEntry {
  /** Without its separator. */
  readonly span: Span;
  readonly key?: SourceValue;
  readonly value: SourceValue;
  /** It stands for any number of entries. */
  readonly spread?: boolean;
  /** The set that it is written in may leave it out, as one in Dolphin does `nil`. */
  readonly mayBeDropped?: boolean;
}

/**
 * Equal for two expressions exactly if their language takes their values as one key. Undefined if that is not known.
 */
export function identityOf(source: SourceValue | undefined): string | undefined {
  const result = source?.result();
  return result?.status === "constant" ? result.value.identity() : undefined;
}
