// The values of a document that a schema is for.
import type { Evaluated } from "../../contract/analysis";
import type { Work } from "../../core/work";
import type { OpenDocument } from "../../workspace/open-document";
import type { Choice } from "../../workspace/schemas/choice";

/** The file's value, each record of JSON Lines, or the literal that starts on the line below a comment. */
export function* subjectsOf({ analysis, text }: OpenDocument, { isForLiteral, span }: Choice): Work<Evaluated[]> {
  if (!isForLiteral || !span) return yield* analysis.fileValue();
  const next = (yield* analysis.records()).find((record) => record.span.start >= span.end);
  if (!next) return [];
  // Other comments may stand between the two, and so may the start of the literal's own statement.
  const last = analysis.commentsIn({ start: span.start, end: next.span.start }).at(-1)?.span ?? span;
  const lineOf = (offset: number): number => text.positionAt(offset).line;
  const between = text.slice(span.end, last.start);
  const isBelow = lineOf(next.span.start) <= lineOf(last.end) + 1 && !/\n\s*\n/.test(between);
  return isBelow ? [next] : [];
}
