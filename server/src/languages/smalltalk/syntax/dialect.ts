// The two dialects that Litera evaluates, and the mode in which a file's code is read.

export type Dialect = "dolphin" | "pharo";

export const DIALECT_NAMES: Readonly<Record<Dialect, string>> = { dolphin: "Dolphin", pharo: "Pharo" };

/** All that decides what a unit of code means, apart from the names that it uses. */
export interface SourceMode {
  /** Undefined if it is not known. A value is then shown only if the two dialects do not disagree on it. */
  readonly dialect: Dialect | undefined;
  /** The name of another Smalltalk that the file is from. Its library is not known, so only literals have values. */
  readonly foreign?: string;
  /** Every `!` in the code is doubled, as in a chunk file. */
  readonly doubled: boolean;
  /** Forms that are valid today, but have been proposed as dictionary literals, are read as dictionaries. */
  readonly proposals: boolean;
}

/** Turns a file's text into the code that the compiler sees. */
export const undoubled = (text: string, { doubled }: SourceMode): string =>
  doubled ? text.replaceAll("!!", "!") : text;
/** Turns code into the text that the file must hold. */
export const redoubled = (text: string, { doubled }: SourceMode): string =>
  doubled ? text.replaceAll("!", "!!") : text;
