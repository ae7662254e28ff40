// Cuts a large value short, so that writing its start costs little.
import type { Datum, Shape } from "../../core/datum";
import { shortened } from "../../core/layout";
import { Hole, type Part } from "../../core/result";
import { collectionOf, entryOf } from "./tree";

export interface Extent {
  readonly parts: number;
  /** In its strings. One string that is longer is cut too. */
  readonly characters: number;
}

/**
 * A value without all that follows `limit`, in reading order; the value itself if it has no more.
 * A range counts as one part, unless it will be `spelledOut`. Only `shape()` is cut: the type and layout stay those of
 * the whole.
 */
export function firstPart(value: Datum, limit: Extent, spelledOut: boolean): Datum {
  let { parts: room, characters } = limit;

  const takeString = (part: Datum): Datum => {
    const shape = part.shape();
    if (shape.kind !== "string") return part;
    characters -= shape.value.length;
    if (characters < 0) room = 0;
    const start = shortened(shape.value, limit.characters);
    return start === shape.value ? part : withShape(part, { kind: "string", value: start });
  };

  const take = (part: Part<Datum>): Part<Datum> => {
    room--;
    if (part instanceof Hole) return part;
    const collection = collectionOf(part);
    if (!collection) return takeString(part);
    if (collection.form === "range" && !spelledOut) return part;
    const entries: (readonly [Part<Datum>, Part<Datum>])[] = [];
    while (entries.length < collection.count && (room > 0 || entries.length === 0)) {
      const [key, inner] = entryOf(collection, entries.length);
      const takenKey = key && !(key instanceof Hole) ? takeString(key) : key;
      const taken = take(inner);
      entries.push([takenKey ?? taken, taken]);
    }
    if (room > 0) return part;
    const entry = (index: number): (typeof entries)[number] => entries[index] as (typeof entries)[number];
    const count = entries.length;
    const shape: Shape =
      collection.kind === "mapping"
        ? { ...collection, count, entry }
        : { ...collection, count, item: (index) => entry(index)[1] };
    return withShape(part, shape);
  };
  return take(value) as Datum;
}

const withShape = (whole: Datum, shape: Shape): Datum => ({
  shape: () => shape,
  identity: () => undefined,
  type: () => whole.type(),
  layout: () => whole.layout(),
});
