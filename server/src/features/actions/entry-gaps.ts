// The text between a collection's entries, which an action must keep intact.
import type { Span } from "../../core/span";
import type { OpenDocument } from "../../workspace/open-document";

/** Past this length, listing a collection's entries would make asking for actions slow. */
export const MAX_EDITED_LENGTH = 200_000;

/** The text of a span with its comments blanked out, so that offsets still hold. */
export function withoutComments({ text, analysis }: Pick<OpenDocument, "text" | "analysis">, span: Span): string {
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
