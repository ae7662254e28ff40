// Changes arrays, dictionaries, sets and mutable structs in place. Only variables may refer to a value that is changed:
// it gives up on one that is held, since a holder's measures, and any cached result, would then be stale.
import { convert, identityIn, storedKey } from "./containers";
import type { Meter } from "./meter";
import { unknown, unmodelled } from "./stop";
import { generic, type JuliaType } from "./type";
import {
  array,
  type Box,
  doubtOf,
  hold,
  type Instance,
  type JuliaArray,
  type JuliaValue,
  type Keyed,
  measure,
  type Measures,
  mutabilityOf,
  pair,
  sizeOf,
  UNASSIGNED,
  type Unfilled,
  UNSHARED,
} from "./value";

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

function mustBeFree(target: Measures): void {
  if (target.isHeld) unknown("changes a value that something else refers to");
  if (target.mutability === 0) unmodelled("a change to a value that cannot be changed");
}

/** Brings the measures up to date. All but the size stay as they were if `added` is less than what it replaces. */
function account(
  meter: Meter,
  target: Writable<Measures>,
  added: JuliaValue | undefined,
  removed?: JuliaValue,
  levels = 1,
): void {
  // This comes after the item is held, so that nothing can be put into itself.
  if (added) hold(added);
  mustBeFree(target);
  meter.noteChange();
  target.size += (added ? sizeOf(added) : 0) - (removed ? sizeOf(removed) : 0);
  meter.fit(target.size);
  if (!added) return;
  target.depth = Math.max(target.depth, ("depth" in added ? added.depth : 0) + 1);
  target.mutability = Math.max(target.mutability, mutabilityOf(added) + levels);
  target.doubt ??= doubtOf(added);
}

/** The target's items, as a list that it shares with no other value. */
function ownItems(meter: Meter, target: Writable<JuliaArray | Keyed | Box>): JuliaValue[] {
  mustBeFree(target);
  if (!UNSHARED.has(target.items)) {
    meter.spend(target.items.length / ("index" in target ? 1 : 8));
    target.items = [...target.items];
    if ("index" in target) target.index = new Map(target.index);
    UNSHARED.set(
      target.items,
      new Map("index" in target ? Array.from(target.index.keys(), (key, at) => [key, at]) : []),
    );
  }
  return target.items as JuliaValue[];
}

/** A new value with the same contents, which nothing holds. A value that cannot be changed is its own copy. */
export function copied(meter: Meter, value: JuliaValue): JuliaValue {
  if (value.kind === "instance") return value.type.own?.form === "mutable" ? { ...value, isHeld: false } : value;
  if (value.kind === "unfilled") return { ...value, array: copied(meter, value.array) as JuliaArray, isHeld: false };
  if (!("items" in value) || !/^(array|dict|set|box)$/.test(value.kind) || value.mutability === 0) return value;
  meter.reserve(value.items.length);
  // With a list of its own, it is not taken for a view of the original, and the original stops owning the index.
  UNSHARED.delete(value.items);
  return { ...value, items: [...value.items], isHeld: false } as JuliaValue;
}

export function setItem(meter: Meter, target: JuliaArray | Box, place: number, value: JuliaValue): void {
  const item = convert(meter, target.kind === "box" ? target.type.at(0) : target.element, value);
  account(meter, target, item, target.items[place]);
  ownItems(meter, target)[place] = item;
}

export function unfilled(meter: Meter, element: JuliaType, dimensions: readonly number[]): JuliaValue {
  const missing = meter.reserve(dimensions.reduce((a, b) => a * b, 1));
  const empty = array(element, [], dimensions);
  const items = Array<JuliaValue>(missing).fill(UNASSIGNED);
  const blank = { ...empty, items, size: empty.size + missing * sizeOf(UNASSIGNED) };
  return missing === 0 ? blank : { kind: "unfilled", array: blank, missing, ...measure([], true), size: blank.size };
}

/** Sets some items of an unfilled array, by `change`. If they are the last, the value itself becomes an array. */
export function fillIn(
  target: Writable<Unfilled>,
  places: readonly number[],
  change: (array: JuliaArray) => void,
): void {
  mustBeFree(target);
  const { array: inner } = target;
  const filled = new Set(places.filter((place) => inner.items[place] === UNASSIGNED)).size;
  change(inner);
  target.missing -= filled;
  Object.assign(target, target.missing === 0 ? inner : { size: inner.size, mutability: inner.mutability });
}

/** As JavaScript's `splice` does to a vector. */
export function splice(
  meter: Meter,
  target: Writable<JuliaArray>,
  start: number,
  count: number,
  values: readonly JuliaValue[],
): JuliaValue[] {
  const added = values.map((value) => convert(meter, target.element, value));
  meter.reserve(added.length);
  for (const item of added) account(meter, target, item);
  const items = ownItems(meter, target);
  meter.spend((items.length - start + added.length) / 2);
  const after = items.splice(start);
  for (const item of [...added, ...after.splice(count)]) items.push(item);
  for (const item of after) account(meter, target, undefined, item);
  if (target.dimensions.length === 1) target.dimensions = [items.length];
  return after;
}

export const replaceItems = (meter: Meter, target: JuliaArray, values: readonly JuliaValue[]): void =>
  void splice(meter, target, 0, target.items.length, values);

/** Adds an element to a set or, with a value, an entry to a dictionary. */
export function setEntry(meter: Meter, target: Keyed, given: JuliaValue, value?: JuliaValue): void {
  const { type } = target;
  const key = storedKey(meter, type, given);
  const item = value ? pair(key, convert(meter, type.at(1), value), generic("Pair", type.at(0), type.at(1))) : key;
  const identity = identityIn(meter, type, key);
  meter.reserve(4);
  // The pair of an entry does not count as a level of mutability.
  account(meter, target, item, target.index.get(identity), value ? 0 : 1);
  const items = ownItems(meter, target);
  const positions = UNSHARED.get(items) as Map<string, number>;
  if (!positions.has(identity)) positions.set(identity, items.length);
  items[positions.get(identity) as number] = item;
  (target.index as Map<string, JuliaValue>).set(identity, item);
}

export function removeEntries(meter: Meter, target: Writable<Keyed>, identities: readonly string[]): void {
  mustBeFree(target);
  meter.spend(target.items.length);
  const index = new Map(target.index);
  for (const identity of identities) {
    account(meter, target, undefined, index.get(identity));
    index.delete(identity);
  }
  target.index = index;
  target.items = [...index.values()];
}

/** The value must already have the field's type. */
export function setField(meter: Meter, target: Writable<Instance>, index: number, value: JuliaValue): void {
  account(meter, target, value, target.fields[index]);
  meter.visit(target.fields.length);
  target.fields = target.fields.with(index, value);
}
