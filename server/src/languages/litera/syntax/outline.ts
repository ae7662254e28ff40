// The outline cuts a document into chunks of about a kilobyte, each made of whole statements or entries. A chunk is
// parsed and checked alone and knows no absolute offset, so it survives every edit that does not touch it.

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

/** The whole document, or a bracket whose contents are chunks of their own. A long or broken bracket is one. */
export interface Container {
  readonly opener: Opener | undefined;
  /** From the start of the chunk that holds it. */
  readonly offset: number;
  readonly length: number;
  readonly chunks: readonly ChunkOutline[];
  /** Where each chunk starts, from the container's start. */
  readonly starts: readonly number[];
  readonly error?: BracketError;
}

export interface TokenError {
  readonly kind: "unclosed" | "stray" | "too-deep";
  /** From the chunk's start. */
  readonly offset: number;
  readonly length: number;
}

export interface ChunkOutline {
  readonly length: number;
  /**
   * Present if the chunk is flat. A flat chunk is one entry or statement, and every bracket in it is one of these
   * containers. Any other chunk has no container inside it.
   */
  readonly containers: readonly Container[] | undefined;
  readonly error: TokenError | undefined;
  /** It has so many tokens that its syntax tree could exhaust the parser's memory. */
  readonly dense: boolean;
  /** Absent if the chunk is broken, because scanning it again could then give something else. */
  readonly resume: Resume | undefined;
}

/** Whether a chunk is past a limit, and so is not given to the parser. */
export const isRefused = ({ dense, error }: ChunkOutline): boolean => dense || error?.kind === "too-deep";

/** What the scanner must know to step over a chunk without reading it. Each bound errs on the safe side. */
export interface Resume {
  /** The indentation of the line that it starts on, and of the one that it ends on. */
  readonly indentBefore: number;
  readonly indentAfter: number;
  /** The length of the white space and comments that end it. */
  readonly tail: number;
  /** It is the last chunk of its container. */
  readonly last: boolean;
  /** The least indentation of a line in it, and how deeply its brackets nest. */
  readonly leastIndent: number;
  readonly depth: number;
  /** It may hold a closer that is indented less, or more, than its opener. */
  readonly hasOutdented: boolean;
  readonly hasIndented: boolean;
}
