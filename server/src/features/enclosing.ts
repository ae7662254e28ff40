// The collections and entries around a cursor.
import type { SourceCollection, SourceEntry, SourceValue } from "../contract/source-value";
import { contains } from "../core/span";

/** A collection, and the entry of it that an offset is in, if any. */
export interface Enclosing {
  readonly source: SourceValue;
  readonly collection: SourceCollection;
  readonly entry: SourceEntry | undefined;
}

/** The written collections around an offset, the outermost first. */
export function collectionsAround(root: SourceValue | undefined, offset: number): Enclosing[] {
  const around: Enclosing[] = [];
  for (let source = root; source && contains(source.span, offset);) {
    const collection = source.collection();
    if (!collection) break;
    const entry = collection.entries.find(({ span }) => contains(span, offset));
    around.push({ source, collection, entry });
    source = entry?.value;
  }
  return around;
}
