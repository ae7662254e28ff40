// Which comments belong to which entry of a collection, and how an entry moves with them.
import type { Comment } from "../../contract/analysis";
import type { Edit } from "../../contract/diagnostic";
import type { SourceCollection, SourceValue } from "../../contract/source-value";
import type { Span } from "../../core/span";
import type { Work } from "../../core/work";
import type { OpenDocument } from "../../workspace/open-document";

/** Past this length, listing a collection's entries would make asking for actions slow. */
export const MAX_EDITED_LENGTH = 200_000;

export const ENTRIES_BETWEEN_PAUSES = 500;

/** An entry with its comments. */
export interface Slot {
  /** The entry, the comments that lead up to it, and those that follow it closely, before its separator. */
  readonly body: Span;
  /**
   * The comments that end its line, with the space before them. If there are none, it is empty and where they would go.
   */
  readonly tail: Span;
  readonly hasCommentAbove: boolean;
}

/** The literal whose entries an action may rearrange. What it does must hold whatever values the inputs are given. */
export function* editedLiteralAt({ analysis }: OpenDocument, offset: number): Work<SourceValue | undefined> {
  const literal = yield* analysis.literalAt(offset, MAX_EDITED_LENGTH);
  return literal && (analysis.editFacts?.certain?.(literal) ?? literal);
}

/** The comments that share some text with a span. */
export const commentsWithin = ({ analysis }: OpenDocument, { start, end }: Span): Comment[] =>
  analysis.commentsIn({ start, end }).filter(({ span }) => span.start < end && start < span.end);

/** The text of a span with its comments blanked out, so that offsets still hold. */
export function withoutComments({ text, analysis }: OpenDocument, span: Span): string {
  if (span.end <= span.start) return "";
  let result = "";
  let at = span.start;
  for (const comment of analysis.commentsIn(span)) {
    const [start, end] = [Math.max(at, comment.span.start), Math.min(span.end, comment.span.end)];
    if (end <= start) continue;
    result += text.slice(at, start) + " ".repeat(end - start);
    at = end;
  }
  return result + text.slice(at, span.end);
}

/** Where the separator stands in a gap between entries, if the gap begins with one. */
export function separatorIn(document: OpenDocument, gap: Span, separator: string): Span | undefined {
  const code = withoutComments(document, gap);
  const index = code.search(/\S/);
  if (separator === "" || !code.startsWith(separator, index)) return undefined;
  return { start: gap.start + index, end: gap.start + index + separator.length };
}

/** The slot of each entry of the collection that is written in `whole`. */
export function* slotsOf(document: OpenDocument, whole: Span, { entries, separator }: SourceCollection): Work<Slot[]> {
  const { text } = document;
  const comments = commentsWithin(document, whole).map(({ span }) => span);
  const lineOf = (offset: number): number => text.positionAt(offset).line;
  const between = (start: number, end: number): string => text.slice(start, end).trim();
  let next = 0;
  const takeWhile = (isWanted: (comment: Span) => boolean): Span[] => {
    const from = next;
    while (next < comments.length && isWanted(comments[next] as Span)) next++;
    return comments.slice(from, next);
  };

  const slots: Slot[] = [];
  for (const [index, { span }] of entries.entries()) {
    if (index % ENTRIES_BETWEEN_PAUSES === 0) yield;
    let start = span.start;
    for (const comment of takeWhile(({ end }) => end <= span.start).reverse()) {
      // A comment that ends the opener's line is about the whole collection.
      const isHeading = lineOf(comment.start) === lineOf(whole.start) && lineOf(comment.end) < lineOf(span.start);
      if (isHeading || between(comment.end, start) !== "") break;
      start = comment.start;
    }
    takeWhile((comment) => comment.end <= span.end);

    const following = entries[index + 1]?.span.start ?? whole.end - 1;
    const lineEnd = text.lineSpan(lineOf(span.end)).end;
    const isLast = index === entries.length - 1;
    const first = next;
    const beside = takeWhile((comment) => comment.start < Math.min(lineEnd, following));
    const endOf = (count: number): number => beside[count - 1]?.end ?? span.end;
    // Those that stand before a separator, or before a closer on the same line, are close.
    const gaps = [...beside.map((comment) => comment.start), Math.min(lineEnd, isLast ? whole.end : following)];
    const close = Math.max(
      0,
      gaps.findIndex((gapEnd, count) => between(endOf(count), gapEnd) !== ""),
    );
    const end = endOf(close);
    // The others lead up to the next entry, if that is on the same line.
    const trailing = isLast || lineOf(following) > lineOf(endOf(beside.length)) ? beside.slice(close) : [];
    next = first + close + trailing.length;
    const gap = text.slice(end, trailing[0]?.start ?? Math.min(lineEnd, following));
    const tailStart =
      end + (separator !== "" && gap.trim().startsWith(separator) ? gap.indexOf(separator) + separator.length : 0);
    const tail = { start: tailStart, end: trailing.at(-1)?.end ?? tailStart };
    slots.push({ body: { start, end }, tail, hasCommentAbove: lineOf(start) < lineOf(span.start) });
  }
  return slots;
}

/** The edits that put an entry and its comments in the place of another. `body` is its text, if that changes too. */
export function moveTo({ text }: OpenDocument, target: Slot, source: Slot, body = text.of(source.body)): Edit[] {
  const lead = ({ body: { start } }: Slot): string =>
    text.slice(text.lineSpan(text.positionAt(start).line).start, start);
  // A comment above an entry must start a line, or it would be read as being about what stands before it.
  const needsLine = source.hasCommentAbove && lead(target).trim() !== "";
  const opening = needsLine ? text.lineBreak + (/^[ \t]*/.exec(lead(source))?.[0] ?? "") : "";
  return [
    { span: target.body, text: opening + body },
    { span: target.tail, text: text.of(source.tail) },
  ].filter((edit) => edit.text !== text.of(edit.span));
}
