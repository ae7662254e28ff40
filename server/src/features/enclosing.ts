// The collections and entries around a cursor.
import type { SourceCollection, SourceEntry, SourceValue } from "../contract/source-value";
import { contains } from "../core/span";

/** A collection, and the entry of it that an offset is in, if any. */
export interface Enclosing {
  readonly source: SourceValue;
  readonly collection: SourceCollection;
  readonly entry: SourceEntry | undefined;
  /** The entry's position, from 1. Undefined if it is a spread, or comes after one. */
  readonly position?: number;
}

/** The written collections around an offset, the outermost first. Of a long one, it reads only what is near. */
export function collectionsAround(root: SourceValue | undefined, offset: number): Enclosing[] {
  const around: Enclosing[] = [];
  for (let source = root; source && contains(source.span, offset);) {
    const collection = source.collection();
    if (!collection) break;
    const { skipped, entries } = collection.entriesAt?.(offset) ?? { skipped: 0, entries: collection.entries };
    const index = entries.findIndex(({ span }) => contains(span, offset));
    const entry = entries[index];
    const isPlaced = entry && skipped !== undefined && !entries.slice(0, index + 1).some(({ spread }) => spread);
    around.push({ source, collection, entry, position: isPlaced ? skipped + index + 1 : undefined });
    source = entry?.value;
  }
  return around;
}
