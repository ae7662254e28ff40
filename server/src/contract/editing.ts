// What an editor asks of a language for which Litera is the main tool, and not a guest beside another.
import type { Datum } from "../core/datum";
import type { Part } from "../core/result";
import type { Location, Span } from "../core/span";
import type { Work } from "../core/work";
import type { SourceText } from "../text/source-text";
import type { Diagnostic, Edit } from "./diagnostic";
import type { RequestFiles } from "./files";
import type { Capped } from "./structure";

export interface Editing {
  /** At most `limit`, in source order. */
  colours(limit: number): Work<Capped<Colour>>;
  links(limit: number): Work<Capped<Link>>;
  /** What "expand selection" goes through at an offset, the outermost first. Each encloses the next. */
  selectionsAt(offset: number): Work<Span[]>;
  /** The likeliest first. If capped, typing on may bring up others. */
  completionsAt(offset: number, files: RequestFiles): Work<Capped<Completion>>;
  /** The key or value at an offset, and where it goes in the file's value. */
  partAt(offset: number): Work<WrittenPart | undefined>;
  /** The key or value that is being typed at an offset, or could be. */
  openingAt(offset: number): Work<Opening | undefined>;
  signatureAt(offset: number): Work<Signature | undefined>;
  /** Without `files`, only those within the document. */
  referencesAt(offset: number, files?: RequestFiles): Work<Reference[]>;
  renameableAt(offset: number, files: RequestFiles): Work<{ readonly span: Span } | Refusal>;
  rename(offset: number, name: string, files: RequestFiles): Work<FileEdits[] | Refusal>;
  /** The formatter's code is loaded when it is first wanted. */
  loadFormatter(): Promise<Formatter>;
}

/** A string that spells a colour, with its quotes, or an expression that works one out. */
export interface Colour {
  readonly span: Span;
  /** Three, four, six or eight hexadecimal digits. */
  readonly digits: string;
}

export interface Link {
  readonly span: Span;
  readonly target: string;
}

export interface Completion {
  readonly label: string;
  readonly kind: "variable" | "constant" | "key" | "value" | "function" | "type" | "keyword" | "file" | "folder";
  /** One line: its value or signature. */
  readonly detail?: string;
  /** Prose, with code in backticks. */
  readonly documentation?: string;
  /** `text` replaces `span`. What has been typed there is matched against `filter`, or else the label. */
  readonly span: Span;
  readonly text: string;
  readonly filter?: string;
  /** Parentheses may be added after it. */
  readonly opensCall?: boolean;
}

/** A place in the file's value, or in a record of JSON Lines. It is found even in text that is half typed. */
export interface Destination {
  /** The names of keys, and positions counted from 1. */
  readonly path: readonly (string | number)[];
  /** A sketch of the whole value: the collections along `path`, with those of their entries that are cheap to know. */
  readonly value: Part<Datum>;
}

export interface WrittenPart {
  /** The destinations are then those of the entry's value. */
  readonly isKey: boolean;
  readonly destinations: readonly Destination[];
}

/** How keys and strings are written at some place. */
export interface Spelling {
  key(name: string): string;
  /** What stands between two of `quote`. */
  escaped(text: string): string;
  readonly quote: string;
}

export interface Opening {
  /** What a completion replaces. */
  readonly span: Span;
  /** Of the value or, where a key is wanted, of the mapping that it is for. */
  readonly destinations: readonly Destination[];
  /** For a value, and for all that is inside it. */
  readonly spelling: Spelling;
  /** A string has been begun. */
  readonly isQuoted: boolean;
  /** Where the entry before lacks its comma, if it does. */
  readonly missingComma?: number;
  /** Another entry follows, with no comma before it. */
  readonly needsComma?: boolean;
  /** Set if a key is wanted. */
  readonly key?: {
    /** Undefined if the mapping has that key already, or cannot have it. */
    spell(name: string): string | undefined;
    /** What stands between the key and its value. Undefined if that is written already. */
    readonly separator: string | undefined;
  };
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly summary: string;
  /** The index of the parameter at the cursor. It is past the last if there are too many arguments. */
  readonly active: number;
}

export interface Reference extends Location {
  readonly declares: boolean;
}

/** Edits to one file, and the text that they count in. */
export interface FileEdits {
  readonly uri: string;
  readonly text: SourceText;
  readonly edits: readonly Edit[];
}

/** A file or folder that is about to be renamed or moved. Neither URI ends with a slash. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

export interface Refusal {
  /** As a diagnostic's message. */
  readonly refusal: string;
}

/** Formats the part of its document that lies in `span`. */
export type Formatter = (style: Style, span: Span) => Work<Formatting>;

/** A document with a syntax error, or past a limit, is left alone. */
export type Formatting = { readonly edits: Edit[] } | { readonly error: Diagnostic };

export interface Style {
  readonly lineWidth: number;
  /** One level: spaces or a tab. By default, what the document uses. */
  readonly indent?: string;
  /** The columns that a tab counts for. */
  readonly tabWidth?: number;
  /** A space stands inside braces that are on one line. */
  readonly bracketSpacing?: boolean;
}
