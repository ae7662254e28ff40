// `{a: 1, b: 2, a: 3}` → `{a: 3, b: 2}`: the key keeps its place, and the value that wins is kept.
import type { Action } from "../../contract/analysis";
import type { SourceEntry, SourceValue } from "../../contract/source-value";
import type { Edit } from "../../contract/diagnostic";
import type { Span } from "../../core/span";
import type { Work } from "../../core/work";
import { identityOf } from "../../contract/source-value";
import { collectionsAround, type Enclosing } from "../enclosing";
import type { OpenDocument } from "../../workspace/open-document";
import { MAX_EDITED_LENGTH, separatorIn } from "./entry-gaps";

const typeOf = (source: SourceValue): string | undefined => {
  const result = source.result();
  return result.status === "constant" ? result.value.type() : undefined;
};

/** The action for the repeated key or element at `span`, unless it could change more than that. */
export function* removeDuplicate(document: OpenDocument, span: Span): Work<Action[]> {
  const root = yield* document.analysis.literalAt(span.start, MAX_EDITED_LENGTH);
  const around = collectionsAround(root, span.start).findLast(
    ({ entry }) => (entry?.key ?? entry?.value)?.span.end === span.end,
  );
  const edits = around?.entry && editsFor(document, around, around.entry);
  const title = around?.entry?.key
    ? "Remove the duplicate entry, keeping the value that wins"
    : "Remove the duplicate element";
  return edits ? [{ title, kind: "quickfix", edits }] : [];
}

function editsFor(document: OpenDocument, around: Enclosing, later: SourceEntry): Edit[] | undefined {
  const { text } = document;
  const { entries, effectless, forgetsReplaced } = around.collection;
  const keyOf = (entry: SourceEntry): SourceValue => entry.key ?? entry.value;
  const identity = identityOf(keyOf(later));
  const position = entries.indexOf(later);
  const index = entries.findLastIndex(
    (entry, at) => at < position && !entry.spread && identityOf(keyOf(entry)) === identity,
  );
  const earlier = entries[index];
  if (!earlier || identity === undefined || around.source.result().status === "error") return undefined;
  if (!forgetsReplaced && typeOf(keyOf(earlier)) !== typeOf(keyOf(later))) return undefined;
  const removal = remove(document, around, position);
  if (!earlier.key || !later.key) return earlier.key || later.key ? undefined : removal;

  // What stands between the two may set the same key, and would then win.
  const between = entries.slice(index + 1, position);
  if (between.some((entry) => entry.spread || identityOf(entry.key) === undefined)) return undefined;
  const [dropped, kept] = [typeOf(earlier.value), typeOf(later.value)];
  if (!effectless && (dropped === undefined || (kept === undefined && between.length > 0))) return undefined;
  if (!forgetsReplaced && dropped !== kept) return undefined;
  // The way that an entry is written may be what decides the kind of its bracket.
  const connector = ({ key, value }: SourceEntry): string => text.slice(key?.span.end ?? 0, value.span.start).trim();
  if (connector(later) === "=" && connector(earlier) !== "=" && connector(earlier) !== "") return undefined;

  const isShorthand = earlier.key.span.start === earlier.value.span.start;
  const [target, replacement] = isShorthand ? [earlier, later] : [earlier.value, later.value];
  return [{ span: target.span, text: text.of(replacement.span) }, ...removal];
}

/** Takes out an entry that is not the first, with one separator, and leaves every comment. */
function remove(document: OpenDocument, { source, collection }: Enclosing, position: number): Edit[] {
  const { text } = document;
  const { entries, separator } = collection;
  const { span } = entries[position] as SourceEntry;
  const previous = (entries[position - 1] as SourceEntry).span;
  const after = separatorIn(
    document,
    { start: span.end, end: entries[position + 1]?.span.start ?? source.span.end },
    separator,
  );
  const own = after ?? separatorIn(document, { start: previous.end, end: span.start }, separator);
  const blank = text.slice(previous.end, span.start);
  const followedByComment = document.analysis.commentsIn({ start: previous.end, end: span.start }).length > 0;
  const restOfLine = text.slice((after ?? span).end, text.lineSpan(text.positionAt((after ?? span).end).line).end);
  // The line break before the entry ends any comment above, so it goes only if the entry's own line break stays.
  const space = followedByComment && restOfLine.trim() !== "" ? 0 : blank.length - blank.trimEnd().length;
  const start = Math.max(span.start - space, own && own.end <= span.start ? own.end : 0);
  return [{ span: { start, end: span.end }, text: "" }, ...(own ? [{ span: own, text: "" }] : [])];
}
