// The two dialects that Litera evaluates, and the mode in which a file's code is read.

export type Dialect = "dolphin" | "pharo";

export const DIALECT_NAMES: Readonly<Record<Dialect, string>> = { dolphin: "Dolphin", pharo: "Pharo" };

/** Which Smalltalk some code is for. It has neither field if that is not known. */
export interface Target {
  /** If it is undefined, a value is shown only if the two dialects do not disagree on it. */
  readonly dialect?: Dialect;
  /** Another Smalltalk. Its library is not known, so only literals have values. */
  readonly foreign?: "Squeak" | "Cuis" | "GemStone" | "GNU Smalltalk";
}

/** All that decides what a unit of code means, apart from the names that it uses. */
export interface SourceMode extends Target {
  /** It is from before Squeak 4, where every `_` assigns. */
  readonly isOldSqueak?: boolean;
  /** Every `!` in the code is doubled, as in a chunk file. */
  readonly doubled: boolean;
  /** Forms that are valid today, but have been proposed as dictionary literals, are read as dictionaries. */
  readonly proposals: boolean;
}

/** Turns a file's text into the code that the compiler sees. */
export const undoubled = (text: string, { doubled }: SourceMode): string =>
  doubled && text.includes("!") ? text.replaceAll("!!", "!") : text;
/** Turns code into the text that the file must hold. */
export const redoubled = (text: string, { doubled }: SourceMode): string =>
  doubled ? text.replaceAll("!", "!!") : text;
