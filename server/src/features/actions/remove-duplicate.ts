// `{a: 1, b: 2, a: 3}` → `{a: 3, b: 2}`: the key keeps its place, and the entry that wins moves there with its
// comments.
import type { Action } from "../../contract/analysis";
import type { Edit } from "../../contract/diagnostic";
import { identityOf, type SourceEntry, type SourceValue } from "../../contract/source-value";
import type { Span } from "../../core/span";
import type { Work } from "../../core/work";
import type { OpenDocument } from "../../workspace/open-document";
import { collectionsAround, type Enclosing } from "../enclosing";
import { inOrder } from "./edits";
import { commentsWithin, editedLiteralAt, moveTo, separatorIn, type Slot, slotsOf } from "./slots";

const keyOf = (entry: SourceEntry): SourceValue => entry.key ?? entry.value;

const typeOf = (source: SourceValue): string | undefined => {
  const result = source.result();
  return result.status === "constant" ? result.value.type() : undefined;
};

/** The action for the repeated key or element at `span`. */
export function* removeDuplicate(document: OpenDocument, span: Span): Work<Action[]> {
  const root = yield* editedLiteralAt(document, span.start);
  const around = collectionsAround(root, span.start).findLast(
    ({ entry }) => entry && keyOf(entry).span.end === span.end,
  );
  const later = around?.entry;
  const identity = later && identityOf(keyOf(later));
  if (!around || !later || identity === undefined) return [];
  const { entries } = around.collection;
  const from = entries.findIndex((entry) => entry.span.start === later.span.start);
  const to = entries.findLastIndex((entry, at) => at < from && !entry.spread && identityOf(keyOf(entry)) === identity);
  const earlier = entries[to];
  if (!earlier || !earlier.key !== !later.key) return [];

  const title = later.key ? "Remove the duplicate entry, keeping the value that wins" : "Remove the duplicate element";
  const withheld = doubtOf(around, earlier, later, entries.slice(to + 1, from));
  if (withheld) return [{ title, kind: "quickfix", edits: [], withheld }];

  const slots = yield* slotsOf(document, around.source.span, around.collection);
  const [target, source] = [slots[to] as Slot, slots[from] as Slot];
  const hasComments = commentsWithin(document, { start: source.body.start, end: source.tail.end }).length > 0;
  const move =
    later.key || hasComments ? moveTo(document, target, source, merged(document, earlier, later, source)) : [];
  return [{ title, kind: "quickfix", edits: inOrder([...move, ...remove(document, around, slots, from)]) }];
}

/** What may go wrong that the guard cannot see, because a part of the collection is not known. */
function doubtOf(
  { source, collection: { effectless, forgetsReplaced } }: Enclosing,
  earlier: SourceEntry,
  later: SourceEntry,
  between: readonly SourceEntry[],
): string | undefined {
  const { status } = source.result();
  if (status === "error") return "The collection has an error, which must be mended first";
  const [dropped, kept] = [typeOf(earlier.value), typeOf(later.value)];
  if (later.key && !effectless && (dropped === undefined || (kept === undefined && between.length > 0)))
    return "A value may have an effect, which would be dropped or happen earlier";
  if (status === "constant") return undefined;
  if (later.key && between.some((entry) => entry.spread || identityOf(entry.key) === undefined))
    return "An entry between the two may have the same key, and would then win";
  const keepsTypes = dropped === kept && typeOf(keyOf(earlier)) === typeOf(keyOf(later));
  return forgetsReplaced || keepsTypes ? undefined : "This may change the type of the collection";
}

/** The later entry with its comments. Its key is spelt as the earlier one's, where that can be done. */
function merged(document: OpenDocument, earlier: SourceEntry, later: SourceEntry, { body }: Slot): string {
  const { text } = document;
  const head = ({ span, value }: SourceEntry): Span => ({ start: span.start, end: value.span.start });
  const rest = ({ span, value }: SourceEntry): Span => ({ start: value.span.end, end: span.end });
  const connector = ({ key, value }: SourceEntry): string =>
    text.slice(key?.span.end ?? Infinity, value.span.start).trim();
  // A shorthand entry has no connector, and an `=` may be what decides the kind of the bracket.
  const movesWhole =
    (earlier.key && connector(earlier) === "") ||
    (connector(later) === "=" && connector(earlier) !== "=") ||
    [head(later), rest(later)].some((part) => commentsWithin(document, part).length > 0);
  if (movesWhole) return text.of(body);
  const entry = earlier.key
    ? text.of(head(earlier)) + text.of(later.value.span) + text.of(rest(earlier))
    : text.of(earlier.span);
  return text.slice(body.start, later.span.start) + entry + text.slice(later.span.end, body.end);
}

/** Takes out a slot that is not the first, with one separator. */
function remove(
  document: OpenDocument,
  { source, collection }: Enclosing,
  slots: readonly Slot[],
  index: number,
): Edit[] {
  const { text } = document;
  const { body, tail } = slots[index] as Slot;
  const before = { start: (slots[index - 1] as Slot).body.end, end: body.start };
  const behind = { start: body.end, end: slots[index + 1]?.body.start ?? source.span.end };
  const separator =
    separatorIn(document, behind, collection.separator) ?? separatorIn(document, before, collection.separator);
  const restOfLine = text.slice(tail.end, text.lineSpan(text.positionAt(tail.end).line).end);
  // The line break before the entry ends any comment above, so it goes only if the entry's own line break stays.
  const keepsSpace = commentsWithin(document, before).length > 0 && restOfLine.trim() !== "";
  const start = keepsSpace ? body.start : before.start + text.of(before).trimEnd().length;
  const spans = [{ start, end: body.end }, tail, ...(separator ? [separator] : [])];
  return spans.filter((span) => span.end > span.start).map((span) => ({ span, text: "" }));
}
