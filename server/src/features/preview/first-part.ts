// Cuts a large value short, so that writing its start costs little.
import type { Datum, Shape } from "../../core/datum";
import { Hole, type Part } from "../../core/result";
import { collectionOf, entryOf } from "./tree";

/**
 * A value without all that follows its first `limit` parts, in reading order; the value itself if it has no more.
 * A range counts as one part, unless it will be `spelledOut`. Only `shape()` is cut: the type and layout stay those of
 * the whole.
 */
export function firstPart(value: Datum, limit: number, spelledOut: boolean): Datum {
  let room = limit;

  const take = (part: Part<Datum>): Part<Datum> => {
    room--;
    const collection = collectionOf(part);
    if (part instanceof Hole || !collection || (collection.form === "range" && !spelledOut)) return part;
    const entries: (readonly [Part<Datum>, Part<Datum>])[] = [];
    while (entries.length < collection.count && (room > 0 || entries.length === 0)) {
      const [key, inner] = entryOf(collection, entries.length);
      const taken = take(inner);
      entries.push([key ?? taken, taken]);
    }
    if (room > 0) return part;
    const entry = (index: number): (typeof entries)[number] => entries[index] as (typeof entries)[number];
    const count = entries.length;
    const shape: Shape =
      collection.kind === "mapping"
        ? { ...collection, count, entry }
        : { ...collection, count, item: (index) => entry(index)[1] };
    return { shape: () => shape, identity: () => undefined, type: () => part.type(), layout: () => part.layout() };
  };
  return take(value) as Datum;
}
