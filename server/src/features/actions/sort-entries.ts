// `{b: 1, a: 2}` → `{a: 2, b: 1}`. The comments above an entry, and the one that ends its line, go with it.
import type { Action, Comment } from "../../contract/analysis";
import type { SourceEntry } from "../../contract/source-value";
import type { Edit } from "../../contract/diagnostic";
import type { Datum } from "../../core/datum";
import { flat } from "../../core/layout";
import type { Span } from "../../core/span";
import type { Work } from "../../core/work";
import { collectionsAround, type Enclosing } from "../enclosing";
import type { OpenDocument } from "../../workspace/open-document";
import { MAX_EDITED_LENGTH, withoutComments } from "./entry-gaps";

type SortKey = number | bigint | string;

/** What moves: an entry with the comments above it, and the comments after its separator. */
interface Slot {
  readonly body: Span;
  readonly tail: Span;
}

function sortKeyOf(key: Datum): SortKey {
  const shape = key.shape();
  return "value" in shape && typeof shape.value !== "boolean" ? shape.value : flat(key.layout());
}

/** Numbers first, by value; then text, by its units, as `jq -S` and most tools have it. */
function compare(a: SortKey, b: SortKey): number {
  if ((typeof a === "string") !== (typeof b === "string")) return typeof a === "string" ? 1 : -1;
  return a < b ? -1 : a > b ? 1 : 0;
}

export function* sortEntries(document: OpenDocument, { start }: Span): Work<Action[]> {
  const root = yield* document.analysis.literalAt(start, MAX_EDITED_LENGTH);
  // A NamedTuple's order is part of its type.
  const around = collectionsAround(root, start).findLast(({ collection }) => collection.form === "dictionary");
  const order = around && sortedOrder(around);
  const slots = order && slotsOf(document, around);
  if (!slots) return [];
  const edits = order.flatMap((from, to): Edit[] => {
    const [source, target] = [slots[from] as Slot, slots[to] as Slot];
    if (from === to) return [];
    const moves = (["body", "tail"] as const).map((part) => ({
      span: target[part],
      text: document.text.of(source[part]),
    }));
    return moves.filter((edit) => edit.text !== document.text.of(edit.span));
  });
  return [{ title: "Sort entries by key", kind: "refactor.rewrite", edits }];
}

/**
 * For each place, the entry that belongs there. Undefined if they are sorted, or if moving them could change a value.
 */
function sortedOrder({ collection: { entries, effectless } }: Enclosing): number[] | undefined {
  const keys: SortKey[] = [];
  const identities = new Set<string>();
  for (const { key, spread } of entries) {
    const result = spread ? undefined : key?.result();
    if (result?.status !== "constant") return undefined;
    const identity = result.value.identity();
    if (identity === undefined || identities.has(identity)) return undefined;
    identities.add(identity);
    keys.push(sortKeyOf(result.value));
  }
  const order = [...keys.keys()].sort((a, b) => compare(keys[a] as SortKey, keys[b] as SortKey));
  if (order.every((from, to) => from === to)) return undefined;
  return effectless || entries.every(({ value }) => value.result().status === "constant") ? order : undefined;
}

function slotsOf({ text, analysis }: OpenDocument, { source, collection }: Enclosing): Slot[] | undefined {
  const { entries, separator } = collection;
  const comments = analysis.commentsIn(source.span).filter(({ span }) => span.start > source.span.start);
  const lineOf = (offset: number): number => text.positionAt(offset).line;
  let next = 0;
  const takeWhile = (wanted: (comment: Comment) => boolean): Comment[] => {
    const from = next;
    while (next < comments.length && wanted(comments[next] as Comment)) next++;
    return comments.slice(from, next);
  };

  // A comment on the opener's line is about the whole collection.
  const first = (entries[0] as SourceEntry).span;
  takeWhile(
    ({ span }) =>
      span.end <= first.start &&
      lineOf(span.start) === lineOf(source.span.start) &&
      lineOf(first.start) > lineOf(span.end),
  );
  const slots = entries.map(({ span }, index): Slot & { endsLine: boolean } => {
    const above = takeWhile((comment) => comment.span.end <= span.start);
    takeWhile((comment) => comment.span.end <= span.end);
    const following = entries[index + 1]?.span.start ?? source.span.end - 1;
    const lineEnd = text.lineSpan(lineOf(span.end)).end;
    const trailing = following > lineEnd ? takeWhile((comment) => comment.span.start < lineEnd) : [];
    const gap = text.slice(span.end, trailing[0]?.span.start ?? Math.min(lineEnd, following)).trimEnd();
    const tailStart = span.end + gap.length;
    const tail = { start: tailStart, end: trailing.at(-1)?.span.end ?? tailStart };
    const endsLine =
      following > lineEnd && [separator, ""].includes(gap.trim()) && text.slice(tail.end, lineEnd).trim() === "";
    const holdsSeparator = trailing
      .slice(1)
      .some((comment, at) => text.slice(trailing[at]?.span.end ?? 0, comment.span.start).trim() !== "");
    return {
      body: { start: above[0]?.span.start ?? span.start, end: span.end },
      tail,
      endsLine: endsLine && !holdsSeparator,
    };
  });
  // A comment that ends a line can only go where a line ends, and no separator may move with a comment.
  const hasTails = slots.some(({ tail }) => tail.end > tail.start);
  const movesSeparator = slots.some(({ body }, index) => {
    const { span } = entries[index] as SourceEntry;
    return (
      separator !== "" && withoutComments({ text, analysis }, { start: body.start, end: span.start }).trim() !== ""
    );
  });
  return movesSeparator || (hasTails && !slots.every(({ endsLine }) => endsLine)) ? undefined : slots;
}
