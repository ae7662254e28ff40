// What a language knows about one open document. Features are written against this alone.
import type { Datum } from "../core/datum";
import type { Result } from "../core/result";
import type { Location, Span } from "../core/span";
import type { Work } from "../core/work";
import type { Change } from "../text/source-text";
import type { Diagnostic, Fix } from "./diagnostic";
import type { EditFacts, Intent } from "./edit-facts";
import type { Editing } from "./editing";
import type { Dependencies, RequestFiles } from "./files";
import type { SourceValue, Step } from "./source-value";
import type { Structure } from "./structure";
import type { ConvertOptions, ReadResult } from "./writer";

/** Every language implements the methods. It offers each optional group whole, or not at all. */
export interface Analysis {
  /** The language and what was detected of it, for people: "Smalltalk (Dolphin)". */
  label(): string;
  /** The document's text has just been changed. Must be quick. */
  edited(change: Change): void;

  diagnostics(): Work<Diagnostic[]>;
  /** The records of `litera values`, in source order. */
  records(): Work<Evaluated[]>;
  /** What `litera eval` prints: the last statement, or every record of JSON Lines. */
  fileValue(): Work<Evaluated[]>;
  /** What to show on hover. */
  valueAt(offset: number): Work<Evaluated | undefined>;
  /** The outermost constant expressions that overlap `span` and are not written-out values: `60 * 60`, not `-1`. */
  computedIn(span: Span): Work<Evaluated[]>;
  /**
   * The outermost written-out collection at `offset`, or else the outermost constant expression there.
   * One longer than `maxLength` may be passed over for one inside it, to save time.
   */
  literalAt(offset: number, maxLength?: number): Work<SourceValue | undefined>;
  /** Where the name at `offset` is defined, or where the entry that a lookup there finds is written. */
  definitionAt(offset: number): Work<Location | undefined>;
  /** Actions other than the fixes of diagnostics. Without `files`, none that takes a search of the workspace. */
  actionsAt(span: Span, files?: RequestFiles): Work<Action[]>;
  /** The comments that overlap `span`, in order. */
  commentsIn(span: Span): Comment[];
  /** The code that looks up a path of keys and positions: `["a"][2]`, `at: #a`. */
  pathText(path: readonly Step[]): string;
  /** How code must be written to stand in this file. */
  codeOptions(): ConvertOptions;

  /** The code that Litera cannot read, in order, where no diagnostic says so. */
  unreadCode?(): Work<Span[]>;
  /** Tokens, symbols and folds. A language leaves them out if its users' own tools give them. */
  readonly structure?: Structure;
  readonly editing?: Editing;
  readonly wholeFile?: WholeFile;
  readonly dependencies?: Dependencies;
  /** Without it, an edit is checked only for the comments that it keeps. */
  readonly editFacts?: EditFacts;
  /** Without it, positions are shown from 1, and a type as `Datum.type` has it. */
  readonly notation?: Notation;
}

/** How people speak of the values of a language that has no types or lookups of its own. */
export interface Notation {
  /** What the position of a first item is shown as. */
  readonly firstPosition: number;
  typeName(value: Datum): string;
}

/** For a language of which Litera understands every statement, and not only the constants. */
export interface WholeFile {
  /**
   * Whether the text is known to be strict JSON about which there is nothing to report, so that it can be passed on as
   * text: one value or, in JSON Lines, one on each line. This may be false although it is.
   */
  isPlainJson(): Work<boolean>;
  /** The errors that parsing alone finds. */
  syntaxErrors(): Work<Diagnostic[]>;
  /**
   * The first statement that has a syntax error, defines a name again, or is an import or assertion that fails, with
   * that failure as its result. With `inputsAreOpen`, an input that was not given counts as unknown.
   */
  firstFlaw(inputsAreOpen?: boolean): Work<Evaluated | undefined>;
  /** The first assertion of the run of which it is not known whether it holds, or an import that may hide one. */
  undecidedAssertion(): Work<{ readonly location: Location; readonly message: string } | undefined>;
  /** What the file's value most likely has at a key that is a string. It is found even beside a syntax error. */
  entryOfValue(key: string): Work<SourceValue | undefined>;
  /** The names that the file, and those that it imports, take from outside. */
  inputs(): Work<string[]>;
  /** The file with its run-time parts. Undefined if `fileValue` shows all that there is to convert. */
  forConversion(): Promise<ReadResult | undefined>;
}

/** How many of the values that an expression takes in a loop are shown. */
export const MAX_TURNS = 5;

/** An expression and what it is worth. */
export interface Evaluated {
  readonly span: Span;
  readonly result: Result<Datum>;
  /** Its source names nothing but the language's built-ins, so it can be checked alone. */
  readonly closed: boolean;
  /** The language to highlight the value as, if it is not the document's. */
  readonly valueLanguage?: string;
  /** On the name of a function, which has no value: what the hover shows in place of `result`. */
  readonly signature?: string;
  /** Sentences for the hover, with code in backticks. */
  readonly notes?: readonly string[];
  /** On a key: the key and the path to its entry. `result` is then the entry's value. */
  readonly entry?: { readonly key: Datum; readonly path: string };
  /** In a file of data: the way from its root to this value. */
  readonly path?: readonly Step[];
  /**
   * In `computedIn`: it is all of a statement, a right side, a default or a collection's item ("whole"), or a name that
   * is also its entry's key ("shorthand"). Undefined for a part of a larger expression.
   */
  readonly role?: "whole" | "shorthand";
  /** Inside a loop or function: up to `MAX_TURNS` values that the expression takes, and whether more follow. */
  readonly turns?: { readonly values: readonly Datum[]; readonly more: boolean };
  /** Text that can stand in `span` with the same value and type. Undefined where that is not certain. */
  readonly replacement?: () => string | undefined;
  /** The expression whose value `result` is, from which to find where the parts of that value were written. */
  readonly source?: () => Work<SourceValue | undefined>;
}

export interface Comment {
  readonly span: Span;
  /** Without its delimiters. */
  readonly text: string;
}

export interface Action extends Fix, Intent {
  readonly kind: "quickfix" | "refactor.rewrite" | "refactor.extract" | "refactor.inline";
}
