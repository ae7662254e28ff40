// `{b: 1, a: 2}` → `{a: 2, b: 1}`. The comments above an entry, and the one that ends its line, go with it.
import type { Action } from "../../contract/analysis";
import { COMMENT_KEY } from "../../contract/duplicates";
import type { SourceCollection, SourceEntry } from "../../contract/source-value";
import type { Datum } from "../../core/datum";
import { flat } from "../../core/layout";
import type { Span } from "../../core/span";
import type { Work } from "../../core/work";
import { collectionsAround } from "../enclosing";
import type { OpenDocument } from "../../workspace/open-document";
import { editedLiteralAt, ENTRIES_BETWEEN_PAUSES, moveTo, type Slot, slotsOf } from "./slots";

type SortKey = number | bigint | string;

function sortKeyOf(key: Datum): SortKey {
  const shape = key.shape();
  return "value" in shape && typeof shape.value !== "boolean" ? shape.value : flat(key.layout());
}

/** Numbers first, by value; then text, by its units, as `jq -S` and most tools have it. */
function compare(a: SortKey, b: SortKey): number {
  if ((typeof a === "string") !== (typeof b === "string")) return typeof a === "string" ? 1 : -1;
  return a < b ? -1 : a > b ? 1 : 0;
}

/** JSON's customary comment. As the first entry it is about the whole object. */
function isComment({ key }: SourceEntry): boolean {
  const result = key?.result();
  return result?.status === "constant" && sortKeyOf(result.value) === COMMENT_KEY;
}

export function* sortEntries(document: OpenDocument, { start }: Span): Work<Action[]> {
  const root = yield* editedLiteralAt(document, start);
  // A NamedTuple's order is part of its type.
  const around = collectionsAround(root, start).findLast(({ collection }) => collection.form === "dictionary");
  const order = around && (yield* sortedOrder(around.collection));
  if (!order) return [];
  const { source, collection } = around;
  const action = { title: "Sort entries by key", kind: "refactor.rewrite", changes: "order" } as const;
  if (!collection.effectless && collection.entries.some(({ value }) => value.result().status !== "constant"))
    return [{ ...action, edits: [], withheld: "The values may have effects, whose order would change" }];
  if (collection.entries.slice(1).some(isComment))
    return [{ ...action, edits: [], withheld: `This would part a \`"${COMMENT_KEY}"\` comment from its entry` }];
  const slots = yield* slotsOf(document, source.span, collection);
  const edits = order.flatMap((from, to) =>
    from === to ? [] : moveTo(document, slots[to] as Slot, slots[from] as Slot),
  );
  return [{ ...action, edits }];
}

/** For each place, the entry that belongs there. Undefined if they are sorted, or if a key is unknown or repeated. */
function* sortedOrder({ entries }: SourceCollection): Work<number[] | undefined> {
  const keys: SortKey[] = [];
  const identities = new Set<string>();
  for (const { key, spread } of entries) {
    const result = spread ? undefined : key?.result();
    if (result?.status !== "constant") return undefined;
    const identity = result.value.identity();
    if (identity === undefined || identities.has(identity)) return undefined;
    identities.add(identity);
    keys.push(sortKeyOf(result.value));
    if (keys.length % ENTRIES_BETWEEN_PAUSES === 0) yield;
  }
  const order = [...keys.keys()].sort((a, b) => compare(keys[a] as SortKey, keys[b] as SortKey));
  return order.every((from, to) => from === to) ? undefined : order;
}
