/**
 * The outline cuts a document into pieces of about a kilobyte, each a run of whole statements or entries. A piece is
 * parsed and checked alone, and knows no absolute offset, so it survives every edit that does not touch it.
 */

export type Opener = "{" | "[" | "(";
export const CLOSERS: Readonly<Record<Opener, string>> = { "{": "}", "[": "]", "(": ")" };

export type BracketError =
  /** Its closer is missing, and the indentation or an outer closer shows where it should be. */
  | "unclosed"
  /** The text ends inside it. */
  | "cut-off"
  /** The text ends inside a bracket within it, which is the one reported. */
  | "outer"
  /** It is closed by the wrong kind of bracket. */
  | "mismatched";

/** The whole document, or a bracket whose contents are pieces of their own. */
export interface Container {
  readonly opener: Opener | undefined;
  /** From the start of the piece that holds it. */
  readonly offset: number;
  readonly length: number;
  readonly chunks: readonly ChunkOutline[];
  /** Of each piece, from the section's start. */
  readonly starts: readonly number[];
  readonly error?: BracketError;
}

export interface TokenError {
  readonly kind: "unclosed" | "stray" | "too-deep";
  /** From the piece's start. */
  readonly offset: number;
  readonly length: number;
}

export interface ChunkOutline {
  readonly length: number;
  /** If present, the piece is flat: one entry or statement, every bracket of which is one of these. */
  readonly containers: readonly Container[] | undefined;
  readonly error: TokenError | undefined;
  /** It has so many tokens that its syntax tree could exhaust the parser's memory. */
  readonly dense: boolean;
  /** Absent if scanning it again could give something else, as it is broken. */
  readonly resume: Resume | undefined;
}

/** What the scanner must know to step over a piece without reading it. Each bound errs on the safe side. */
export interface Resume {
  readonly indentBefore: number;
  readonly indentAfter: number;
  /** The length of the white space and comments that end it. */
  readonly tail: number;
  /** It is the last of its section. */
  readonly last: boolean;
  readonly leastIndent: number;
  readonly depth: number;
  /** It may hold a closer that is indented less, or more, than its opener. */
  readonly hasOutdented: boolean;
  readonly hasIndented: boolean;
}
