export type Dialect = "dolphin" | "pharo";

export const DIALECT_NAMES: Readonly<Record<Dialect, string>> = { dolphin: "Dolphin", pharo: "Pharo" };

/** All that decides what a unit of code means, apart from the names that it uses. */
export interface SourceMode {
  /** Undefined if it is not known. A value is then shown only if the dialects do not disagree on it. */
  readonly dialect: Dialect | undefined;
  /** The file belongs to this other Smalltalk, whose library is not known: only literals have values. */
  readonly foreign?: string;
  /** Every `!` is doubled, as in a chunk. */
  readonly doubled: boolean;
  /** Valid code that has been proposed as a dictionary literal is read as one. */
  readonly proposals: boolean;
}

/** Code as the compiler sees it. */
export const undoubled = (text: string, { doubled }: SourceMode): string =>
  doubled ? text.replaceAll("!!", "!") : text;
/** Code as the file must hold it. */
export const redoubled = (text: string, { doubled }: SourceMode): string =>
  doubled ? text.replaceAll("!", "!!") : text;
