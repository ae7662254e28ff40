import { builders, printer } from "prettier/doc";
import { DEFAULT_SETTINGS } from "../contract/settings";
import type { Collection, Commented } from "../contract/term";
import type { WriteOptions } from "../contract/writer";

export type Doc = builders.Doc;
export const { group, hardline, ifBreak, indent, join, line, softline } = builders;
const { align, breakParent, fill, lineSuffix } = builders;

/** A language's way with lines. */
export interface Style {
  /** How many spaces make a level of indentation. */
  readonly indent: number | "tab";
  /** Writes one line of a comment. Undefined if the language has none. */
  readonly comment?: (text: string) => string;
  /** A list that is broken into lines ends with its separator. */
  readonly trailingSeparator?: boolean;
}

const TAB_WIDTH = 4;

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

export function commented(doc: Doc, comments: Commented | undefined, style: Style): Doc {
  if (!comments || !style.comment || !hasComments(comments)) return doc;
  const { before, after } = comments;
  return [above(before, style), doc, after === undefined ? "" : [lineSuffix(` ${style.comment(after)}`), breakParent]];
}

/** The entries of a collection, on one line or one a line. Numbers fill their lines. `docs` may add to the entries. */
function separated(
  { entries, closing }: Pick<Collection, "entries" | "closing">,
  docs: readonly Doc[],
  separator: string,
  style: Style,
): Doc[] {
  const isOfNumbers =
    entries.length > 1 &&
    entries.every((entry) => !entry.key && /^(integer|float)$/.test(entry.value.kind) && !hasComments(entry));
  const parts: Doc[] = [];
  const ending = style.trailingSeparator ? ifBreak(separator) : "";
  docs.forEach((doc, index) => {
    if (index > 0) parts.push(line);
    const end = index < docs.length - 1 ? separator : isOfNumbers ? "" : ending;
    const ended = end === "" ? doc : typeof doc === "string" && typeof end === "string" ? doc + end : [doc, end];
    parts.push(commented(ended, entries[index], style));
  });
  return [isOfNumbers ? [fill(parts), ending] : parts, below(closing, style)];
}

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

export function rendered(doc: Doc, style: Style, options: WriteOptions): string {
  const { lineWidth = DEFAULT_SETTINGS.format.lineWidth, preceding = "" } = options;
  const lineSoFar = preceding.slice(Math.max(preceding.lastIndexOf("\n"), preceding.lastIndexOf("\r")) + 1);
  const margin = /^[ \t]*/.exec(lineSoFar)?.[0] ?? "";
  const useTabs = style.indent === "tab" ? !margin.startsWith(" ") : margin.startsWith("\t");
  const tabWidth = useTabs || style.indent === "tab" ? TAB_WIDTH : style.indent;

  let placed = doc;
  for (const character of margin) placed = character === "\t" ? indent(placed) : align(" ", placed);
  // The printer counts columns from the start of its own output, so it is given the line so far as a filler.
  const filler = "x".repeat(lineSoFar.replaceAll("\t", " ".repeat(TAB_WIDTH)).length);
  const { formatted } = printer.printDocToString([filler, placed], { printWidth: lineWidth, tabWidth, useTabs });
  return formatted.slice(filler.length);
}

export const onOneLine = (doc: Doc, style: Style): string => rendered(doc, style, { lineWidth: Infinity });
