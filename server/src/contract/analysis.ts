import type { Datum } from "../core/datum";
import type { Result } from "../core/result";
import type { Span } from "../core/span";
import type { Work } from "../core/work";
import type { Change } from "../text/source-text";
import type { ConvertOptions, Reading } from "./writer";
import type { Diagnostic, Fix } from "./diagnostic";
import type { Editing } from "./editing";

/** What a language knows about one open document. Features are written against this alone. */
export interface Analysis extends Editing {
  /** The language and what was detected of it, for people: "Smalltalk (Dolphin)". */
  label(): string;
  /** The document's text has just been changed. Must be quick. */
  edited(change: Change): void;
  close?(): void;
  /**
   * Settles when the other files that this one depends on have been read. The command line waits for it.
   * The server does not, so until then a name that they might define is unknown.
   */
  contextLoaded?(): Promise<void>;

  diagnostics(): Work<Diagnostic[]>;
  /** The records of `litera values`, in source order. */
  records(): Work<Finding[]>;
  /** What `litera eval` prints: the last statement, or every record of JSON Lines. */
  fileValue(): Work<Finding[]>;
  /** What to show on hover. */
  findingAt(offset: number): Work<Finding | undefined>;
  /** The outermost constant expressions that overlap `span` and are not written-out values: `60 * 60`, not `-1`. */
  computedIn(span: Span): Work<Finding[]>;
  /**
   * The outermost written-out collection at `offset`, or else the outermost constant expression there.
   * One longer than `maxLength` may be passed over for one inside it, to save time.
   */
  literalAt(offset: number, maxLength?: number): Work<WrittenValue | undefined>;
  /** The comments that overlap `span`, in order. */
  commentsIn(span: Span): Comment[];
  /** The code that looks up a path of keys and one-based positions: `["a"][2]`, `at: #a`. */
  pathText(path: readonly (Datum | number)[]): string;

  /** The errors that parsing alone finds, where Litera is the judge of the language's syntax. */
  syntaxErrors?(): Work<Diagnostic[]>;
  /** The names that the file takes from outside, where the language has such. */
  inputs?(): Work<string[]>;
  /** The file with its run-time parts, where the language can read more than `fileValue` and `literalAt` show. */
  forConversion?(): Promise<Reading | undefined>;
  /** How code must be written to stand in this file. */
  codeOptions?(): ConvertOptions;
  /** Actions other than the fixes of diagnostics. */
  actionsAt?(span: Span): Work<Action[]>;
  /** In source order, none overlapping. */
  tokensIn?(span: Span): Work<Token[]>;
  /** At most `limit` in all, the outermost first. */
  symbols?(limit: number): Work<Capped<OutlineSymbol>>;
  folds?(limit: number): Work<Capped<Fold>>;
  definitionAt?(offset: number): Work<Location | undefined>;
}

/** An expression and what it is worth. */
export interface Finding {
  readonly span: Span;
  readonly result: Result<Datum>;
  /** Its source names nothing but the language's built-ins, so it can be checked alone. */
  readonly closed: boolean;
  /** The language to highlight the value as, if it is not the document's. */
  readonly valueLanguage?: string;
  /** Sentences for the hover, with code in backticks. */
  readonly notes?: readonly string[];
  /** On a key: the key and the path to its entry. `result` is then the entry's value. */
  readonly entry?: { readonly key: Datum; readonly path: string };
  /** Inside a loop: the first values that the expression takes, and whether more follow. */
  readonly turns?: { readonly values: readonly Datum[]; readonly more: boolean };
  /** Text that can stand in `span` with the same value and type. Undefined where that is not certain. */
  readonly replacement?: () => string | undefined;
}

/** An expression as it is written, for features that work on entries: paths, sorting, converting. */
export interface WrittenValue {
  readonly span: Span;
  result(): Result<Datum>;
  /** Undefined unless it is a collection written out entry by entry. */
  collection(): WrittenCollection | undefined;
}

export interface WrittenCollection {
  readonly form: "vector" | "tuple" | "set" | "dictionary" | "named-tuple";
  /** What stands between two entries: ",", ".", ";", or "" for white space. */
  readonly separator: string;
  readonly entries: readonly WrittenEntry[];
  /** Evaluating an entry has no effect, even where its value is not known. */
  readonly effectless?: boolean;
  /** An entry that a later one replaces leaves no trace in the collection's type. */
  readonly forgetsReplaced?: boolean;
}

export interface WrittenEntry {
  /** Without its separator. */
  readonly span: Span;
  readonly key?: WrittenValue;
  readonly value: WrittenValue;
  /** It stands for any number of entries. */
  readonly spread?: boolean;
}

export interface Comment {
  readonly span: Span;
  /** Without its delimiters. */
  readonly text: string;
}

export interface Action extends Fix {
  readonly kind: "quickfix" | "refactor.rewrite" | "refactor.extract" | "refactor.inline";
}

/** LSP's standard names, so that every theme colours them. */
export const TOKEN_TYPES = [
  "property",
  "enumMember",
  "type",
  "variable",
  "parameter",
  "function",
  "method",
  "class",
  "macro",
  "keyword",
  "operator",
  "string",
  "number",
  "comment",
] as const;
export const TOKEN_MODIFIERS = ["declaration", "readonly", "defaultLibrary"] as const;

export interface Token {
  readonly span: Span;
  readonly type: (typeof TOKEN_TYPES)[number];
  readonly modifiers?: readonly (typeof TOKEN_MODIFIERS)[number][];
}

export interface Capped<T> {
  readonly items: T[];
  /** Some were left out. */
  readonly capped: boolean;
}

export type SymbolKind =
  "class" | "method" | "constant" | "variable" | "object" | "array" | "string" | "number" | "boolean" | "null" | "key";

export interface OutlineSymbol {
  readonly name: string;
  readonly detail?: string;
  readonly kind: SymbolKind;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: OutlineSymbol[];
}

export interface Fold {
  readonly span: Span;
  readonly kind: "brackets" | "comment" | "block" | "region";
}

export interface Location {
  readonly uri: string;
  /** In the file's text as `Host.readFile` gives it. */
  readonly span: Span;
}
