// Lays out generated code with Prettier's document printer: lists, comments, indentation and line width.
import { builders, printer } from "prettier/doc";
import { DEFAULT_SETTINGS } from "../contract/settings";
import type { Collection, Commented, Entry } from "../contract/term";
import type { WriteOptions } from "../contract/writer";

export type Doc = builders.Doc;
export const { group, hardline, ifBreak, indent, join, line, softline } = builders;
const { align, breakParent, fill, lineSuffix } = builders;

/** How a language indents, writes comments and ends its lists. */
export interface Style {
  /** How many spaces make a level of indentation. */
  readonly indent: number | "tab";
  /** Writes one line of a comment. Undefined if the language has none. */
  readonly comment?: (text: string) => string;
  /** A list that is broken into lines ends with its separator. */
  readonly trailingSeparator?: boolean;
}

const TAB_WIDTH = 4;

/** Writes comments that start with `mark` and run to the end of the line. */
export const lineComment =
  (mark: string) =>
  (text: string): string =>
    `${mark} ${text}`.trimEnd();

/** Each comment on a line of its own, above what follows. */
export const above = (lines: readonly string[] | undefined, { comment }: Style): Doc =>
  comment && lines?.length ? lines.map((text) => [comment(text), hardline]) : "";

/** Each comment on a line of its own, below what came before. */
export const below = (lines: readonly string[] | undefined, { comment }: Style): Doc =>
  comment && lines?.length ? lines.map((text) => [hardline, comment(text)]) : "";

const hasComments = ({ before, after }: Commented): boolean => !!before?.length || after !== undefined;

/** Code with its comments above it and after it, if the language has comments. */
export function commented(doc: Doc, comments: Commented | undefined, style: Style): Doc {
  if (!comments || !style.comment || !hasComments(comments)) return doc;
  const { before, after } = comments;
  return [above(before, style), doc, after === undefined ? "" : [lineSuffix(` ${style.comment(after)}`), breakParent]];
}

const isBareNumber = (entry: Entry): boolean =>
  !entry.key && (entry.value.kind === "integer" || entry.value.kind === "float") && !hasComments(entry);

/**
 * Lays out `docs` all on one line, or else one on each line, except that numbers fill their lines. `entries` gives the
 * comments of each doc by its index, and may be shorter than `docs`.
 */
function separated(
  { entries, closing }: Pick<Collection, "entries" | "closing">,
  docs: readonly Doc[],
  separator: string,
  style: Style,
): Doc[] {
  const isOfNumbers = entries.length > 1 && entries.every(isBareNumber);
  const parts: Doc[] = [];
  const ending = style.trailingSeparator ? ifBreak(separator) : "";
  docs.forEach((doc, index) => {
    if (index > 0) parts.push(line);
    const end = index < docs.length - 1 ? separator : isOfNumbers ? "" : ending;
    // One string takes far less memory than a list of two, and large data is mostly such entries.
    const ended = end === "" ? doc : typeof doc === "string" && typeof end === "string" ? doc + end : [doc, end];
    parts.push(commented(ended, entries[index], style));
  });
  return [isOfNumbers ? [fill(parts), ending] : parts, below(closing, style)];
}

/** A list between brackets, with the comments of the collection that it is written for. */
export function bracketed(
  [open, separator, close]: readonly [string, string, string],
  source: Pick<Collection, "entries" | "closing">,
  docs: readonly Doc[],
  style: Style,
): Doc {
  if (docs.length === 0 && !(style.comment && source.closing?.length)) return open + close;
  const inside = [docs.length > 0 ? softline : "", ...separated(source, docs, separator, style)];
  return group([open, indent(inside), softline, close]);
}

/** Prints code to fit the line width, going on from the column and indentation at which `options.preceding` ends. */
export function rendered(doc: Doc, style: Style, options: WriteOptions): string {
  const { lineWidth = DEFAULT_SETTINGS.format.lineWidth, preceding = "" } = options;
  const lineSoFar = preceding.slice(Math.max(preceding.lastIndexOf("\n"), preceding.lastIndexOf("\r")) + 1);
  const margin = /^[ \t]*/.exec(lineSoFar)?.[0] ?? "";
  const useTabs = style.indent === "tab" ? !margin.startsWith(" ") : margin.startsWith("\t");
  const tabWidth = useTabs || style.indent === "tab" ? TAB_WIDTH : style.indent;

  let indented = doc;
  for (const character of margin) indented = character === "\t" ? indent(indented) : align(" ", indented);
  // The printer counts columns from the start of its own output, so it is given the line so far as a filler.
  const filler = "x".repeat(lineSoFar.replaceAll("\t", " ".repeat(TAB_WIDTH)).length);
  const { formatted } = printer.printDocToString([filler, indented], { printWidth: lineWidth, tabWidth, useTabs });
  return formatted.slice(filler.length);
}

export const onOneLine = (doc: Doc, style: Style): string => rendered(doc, style, { lineWidth: Infinity });
