// The rules of indentation that every way of formatting shares.
import type { Style } from "./editing";

const USUAL_INDENTS = ["  ", "    ", "\t"] as const;
const TAB_WIDTH = 4;

/** One level, for a document whose first indented line starts with `first`. */
export const usualIndent = (first?: string): string =>
  USUAL_INDENTS.find((usual) => usual === first) ?? USUAL_INDENTS[0];

/** The columns that one level takes. */
export const widthOf = (indent: string, { tabWidth = TAB_WIDTH }: Style): number =>
  indent === "\t" ? tabWidth : indent.length;
