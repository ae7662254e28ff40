// How sets and dictionaries find, add and remove their members, for the methods in dictionaries.ts and classes.ts. A
// member is an element of a set, or an association of a dictionary.
import { brief } from "../../../core/layout";
import { Failure, Hole } from "../../../core/result";
import type { Machine } from "./machine";
import { comparesByIdentity, isSetClass } from "../syntax/lexicon";
import { equalityKey, identityKey, isUnique } from "../values/identity";
import { layoutOf } from "../values/print";
import {
  array,
  association,
  eachInstance,
  Instance,
  integer,
  isText,
  type Item,
  keyOf,
  known,
  unsupported,
  type Value,
  valueOf,
} from "../values/value";
import { elementsOf } from "./elements";
import { asInstance } from "./method";

const MAYBE_IDENTICAL = new Hole("has two equal keys in an identity collection, and they may or may not be one object");

export const hashedOf = (className: string): Instance =>
  new Instance(isSetClass(className) ? "set" : "dictionary", className);

/** How an error's reason refers to a value. */
export function named(value: Value): string {
  return value instanceof Instance && !isText(value) ? `that ${value.className}` : `\`${brief(layoutOf(value), 40)}\``;
}

function slotOf(machine: Machine, { className }: Instance, key: Item): string {
  return comparesByIdentity(className) ? identityKey(key, machine.budget) : equalityKey(key, machine.budget);
}

const keyIn = (holder: Instance, member: Item): Item => (holder.kind === "set" ? member : keyOf(member));

/** A collection's members by key. It is built on first use, as a copy of a constant starts without one. */
function indexOf(machine: Machine, holder: Instance): Map<string, Value> {
  if (holder.index) return holder.index;
  const index = new Map(
    holder.items.map((member) => [slotOf(machine, holder, keyIn(holder, member)), member as Value]),
  );
  for (const member of index.values()) registerHolder(holder, member);
  holder.index = index;
  return index;
}

/** Records that `holder` must escape if this association, or any part of this member's key, does. */
function registerHolder(holder: Instance, member: Value): void {
  if (holder.kind === "dictionary") ((member as Instance).holders ??= []).push(holder);
  eachInstance(keyIn(holder, member), (part) => {
    part.isKey = true;
    (part.holders ??= []).push(holder);
  });
}

/** A set's element, or a dictionary's association, with this key. */
export function lookUp(machine: Machine, holder: Instance, key: Item): Value | undefined {
  const member = indexOf(machine, holder).get(slotOf(machine, holder, key));
  if (!member || !comparesByIdentity(holder.className)) return member;
  const stored = keyIn(holder, member);
  if (isUnique(known(key), machine.dialect) || (stored === key && key instanceof Instance)) return member;
  throw MAYBE_IDENTICAL;
}

function insert(machine: Machine, holder: Instance, member: Value): void {
  machine.change(holder, holder.items.length, 0, member);
  indexOf(machine, holder).set(slotOf(machine, holder, keyIn(holder, member)), member);
  registerHolder(holder, member);
}

export function remove(machine: Machine, holder: Instance, member: Value): void {
  machine.budget.spend(holder.items.length >> 6);
  machine.change(holder, holder.items.indexOf(member), 1);
  indexOf(machine, holder).delete(slotOf(machine, holder, keyIn(holder, member)));
}

/** Pays for adding so many members. Adding one charges nothing, so that a written-out dictionary stays free. */
export const chargeInsertions = (machine: Machine, count: number): void => machine.budget.spend(4 * count);

/** Only Dolphin has LookupTable. For any other class this throws a hole if the dialect is not known. */
const followsDolphin = (machine: Machine, { className }: Instance): boolean =>
  className === "LookupTable" || machine.requireDialect() === "dolphin";

export function addElement(machine: Machine, set: Instance, element: Item): void {
  const value = known(element);
  // Dolphin's sets ignore `nil`.
  if (value.kind === "nil" && followsDolphin(machine, set)) return;
  if (!lookUp(machine, set, value)) insert(machine, set, value);
}

export function putEntry(machine: Machine, dictionary: Instance, key: Item, value: Item): void {
  if (known(key).kind === "nil" && followsDolphin(machine, dictionary))
    throw new Failure("Error", "uses `nil` as a key, which Dolphin refuses");
  const entry = lookUp(machine, dictionary, key);
  if (!entry) insert(machine, dictionary, association(key, machine.stored(value)));
  // Only the association would change, so an empty change is made to have the dictionary refuse it.
  else if (dictionary.readOnly || dictionary.isKey) machine.change(dictionary, 0, 0);
  else machine.change(entry as Instance, 1, 1, value);
}

/** Whether `add:` keeps the very association it is given. Dolphin's LookupTable and IdentityDictionary do not. */
export const sharesAssociations = (machine: Machine, { className }: Instance): boolean =>
  className !== "LookupTable" && (className !== "IdentityDictionary" || machine.dialect !== "dolphin");

export function addAssociation(machine: Machine, dictionary: Instance, item: Item): void {
  const entry = asInstance(item, "association");
  const key = keyOf(entry);
  const isPlain = known(key).kind !== "nil" || machine.dialect === "pharo";
  if (!isPlain && sharesAssociations(machine, dictionary)) unsupported();
  if (!sharesAssociations(machine, dictionary) || lookUp(machine, dictionary, key))
    putEntry(machine, dictionary, key, valueOf(entry));
  else insert(machine, dictionary, entry);
}

/** Whether an item certainly does not understand `key`. */
const lacksKey = (item: Item): item is Value =>
  !(item instanceof Hole) &&
  item.kind !== "class" &&
  item.kind !== "binding" &&
  item.kind !== "association" &&
  !("escaped" in item && item.escaped);

export function addAssociations(machine: Machine, dictionary: Instance, source: Item): void {
  const items = elementsOf(machine, source);
  chargeInsertions(machine, items.length);
  const stray = items.find(lacksKey);
  if (stray)
    throw new Failure(
      "MessageNotUnderstood",
      `needs associations such as \`#key -> 1\`, but ${named(stray)} is not one`,
    );
  for (const item of items) addAssociation(machine, dictionary, item);
}

export function copyEntries(machine: Machine, target: Instance, source: Instance): void {
  chargeInsertions(machine, source.items.length);
  // Keys that are distinct by identity may be equal, and then the order decides which is kept.
  if (comparesByIdentity(source.className) && !comparesByIdentity(target.className) && source.items.length > 1)
    unsupported();
  for (const member of source.items.slice()) {
    if (source.kind === "set") addElement(machine, target, member);
    else putEntry(machine, target, keyOf(member), valueOf(member));
  }
}

/** `addAll:`, on which `withAll:` is built. */
export function addAll(machine: Machine, target: Instance, source: Item): void {
  const value = known(source);
  if (target.kind === "set") {
    if (value.kind === "set") return copyEntries(machine, target, value);
    const elements = elementsOf(machine, value);
    chargeInsertions(machine, elements.length);
    return elements.forEach((element) => addElement(machine, target, element));
  }
  if (value.kind === "dictionary")
    return followsDolphin(machine, target) ? unsupported() : copyEntries(machine, target, value);
  if (value.kind !== "sequence" && value.kind !== "interval") unsupported();
  const elements = elementsOf(machine, value);
  // Dolphin takes a sequence's elements as associations. Pharo takes them as values, under the keys 1, 2 and so on.
  if (elements.length === 0 || followsDolphin(machine, target)) return addAssociations(machine, target, value);
  chargeInsertions(machine, elements.length);
  elements.forEach((element, index) => putEntry(machine, target, integer(index + 1), element));
}

/** Pharo's `newFrom:`. */
export function dictionaryFrom(machine: Machine, className: string, source: Item): Instance {
  const [value, dictionary] = [known(source), hashedOf(className)];
  if (value.kind === "dictionary" && value.className !== className) unsupported();
  addAssociations(machine, dictionary, value.kind === "dictionary" ? array(value.items) : value);
  return dictionary;
}
