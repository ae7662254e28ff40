// Reads the elements of any collection, whether it stores them or not, and builds new sequences.
import { Hole } from "../../../core/result";
import type { Machine } from "./machine";
import { type Progression, progressionOf } from "../values/interval";
import {
  array,
  character,
  Instance,
  integer,
  isText,
  type Item,
  known,
  string,
  unsupported,
  type Value,
  valueOf,
} from "../values/value";
import { asCode, asIndex, asNumber, asText, isAscii } from "./method";
import { wordsOf } from "../values/exact";

const HASH_ORDER = new Hole("depends on the order of a Set or Dictionary, which follows its elements' hashes");
const ENCODED = new Hole("indexes a string beyond ASCII, which Dolphin holds as UTF-8 bytes and Pharo as characters");

/** Finding an interval's size or an element is charged as constant work, so its bounds must be small. */
const MAX_BOUND_WORDS = 8;

export function progression(interval: Instance): Progression {
  if (interval.items.some((bound) => wordsOf(asNumber(bound)) > MAX_BOUND_WORDS)) unsupported();
  return progressionOf(interval) ?? unsupported();
}

/** A string's text, for use with indices. Throws a hole unless each index means one character. */
export function indexable(machine: Machine, item: Item): string {
  const text = asText(item);
  machine.budget.spend(text.length >> 5);
  if (machine.dialect !== "pharo" && !isAscii(text)) throw ENCODED;
  return text;
}

/** A set's elements or a dictionary's associations. Throws a hole if there are several, as their order is not known. */
export function unordered({ items }: Instance): readonly Item[] {
  if (items.length > 1) throw HASH_ORDER;
  return items;
}

/** What `do:` yields. It may be the collection's own list, which must not be changed. */
export function elementsOf(machine: Machine, item: Item): readonly Item[] {
  const value = known(item);
  if (isText(value)) {
    const text = indexable(machine, value);
    machine.budget.spend(text.length >> 2);
    return Array.from(text, (each) => character(each.codePointAt(0) as number));
  }
  if (!(value instanceof Instance)) unsupported();
  if (value.kind === "sequence") return value.items;
  if (value.kind === "set") return unordered(value);
  if (value.kind === "dictionary") return unordered(value).map(valueOf);
  if (value.kind !== "interval") unsupported();
  const { start, step, count } = progression(value);
  machine.budget.spend(Number(count));
  return Array.from({ length: Number(count) }, (_, index) => integer(start + step * BigInt(index)));
}

/**
 * The elements to search for `target`. Strings, byte arrays and intervals each have their own way with a target of
 * another kind than their elements, so that case is not evaluated.
 */
export function searchedFor(machine: Machine, collection: Value, target: Item): readonly Item[] {
  const isOfIntegers =
    collection.kind === "interval" || (collection.kind === "sequence" && collection.className === "ByteArray");
  const kind = isText(collection) ? "character" : isOfIntegers ? "integer" : undefined;
  return !kind || known(target).kind === kind ? elementsOf(machine, collection) : unsupported();
}

/** A copy of the elements, charged to the budget. */
export function copiedElements(machine: Machine, item: Item): Item[] {
  const elements = elementsOf(machine, item);
  machine.allocate(elements.length);
  return elements.slice();
}

/** The elements, one at a time. Throws a hole if the collection changes or escapes on the way. */
export function* enumerate(machine: Machine, collection: Value): Iterable<Item> {
  if (collection.kind === "interval") {
    const { start, step, count } = progression(collection);
    for (let left = Number(count), value = start; left > 0; left--, value += step) {
      yield integer(value);
      known(collection);
    }
    return;
  }
  const version = (): number | undefined => (collection instanceof Instance ? collection.changes?.length : 0);
  const before = version();
  for (const element of elementsOf(machine, collection)) {
    yield element;
    known(collection);
    if (version() !== before) unsupported();
  }
}

/** A new sequence of this class. */
export function sequenceOf(machine: Machine, className: string, items: Item[]): Instance {
  machine.allocate(items.length);
  if (className === "String") return string(items.map((item) => String.fromCodePoint(asCode(item))).join(""));
  if (className === "ByteArray") items.forEach((item) => asIndex(item, 0, 255));
  else if (className !== "Array" && className !== "OrderedCollection") unsupported();
  return className === "Array" ? array(items) : new Instance("sequence", className, items);
}

/** A new sequence of `model`'s class. Not for a symbol or an interval: the dialects disagree on the class of those. */
export function sequenceLike(machine: Machine, model: Value, items: Item[]): Instance {
  return model instanceof Instance ? sequenceOf(machine, model.className, items) : unsupported();
}

export function sizeOf(machine: Machine, value: Value): bigint {
  if (value.kind === "interval") return progression(value).count;
  if (!isText(value)) return BigInt((value as Instance).items.length);
  const text = asText(value);
  machine.budget.spend(text.length >> 5);
  if (isAscii(text)) return BigInt(text.length);
  return machine.either(
    () => integer(new TextEncoder().encode(text).length),
    () => integer(text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, " ").length),
  ).value;
}

export const isEmpty = (machine: Machine, value: Value): boolean =>
  isText(value) ? value.text === "" : sizeOf(machine, value) === 0n;
