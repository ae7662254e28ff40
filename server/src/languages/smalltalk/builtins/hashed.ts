import { brief } from "../../../core/layout";
import { Failure, Hole } from "../../../core/result";
import type { Machine } from "../evaluation/machine";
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

export const comparesByIdentity = (className: string): boolean => className.startsWith("Identity");
export const isDictionaryClass = (name: string): boolean =>
  /^(Dictionary|IdentityDictionary|LookupTable|Json)$/.test(name);
export const isSetClass = (name: string): boolean => name === "Set" || name === "IdentitySet";

export const hashedOf = (className: string): Instance =>
  new Instance(isSetClass(className) ? "set" : "dictionary", className);

/** A value, as a message about it shows it. */
export function named(value: Value): string {
  return value instanceof Instance && !isText(value) ? `that ${value.className}` : `\`${brief(layoutOf(value), 40)}\``;
}

function slotOf(m: Machine, { className }: Instance, key: Item): string {
  return comparesByIdentity(className) ? identityKey(key, m.budget) : equalityKey(key, m.budget);
}

const keyIn = (holder: Instance, member: Item): Item => (holder.kind === "set" ? member : keyOf(member));

function indexOf(m: Machine, holder: Instance): Map<string, Value> {
  if (holder.index) return holder.index;
  const index = new Map(holder.items.map((member) => [slotOf(m, holder, keyIn(holder, member)), member as Value]));
  for (const member of index.values()) tie(holder, member);
  return (holder.index = index);
}

/** A collection is no longer known once a key or an association of it is not. */
function tie(holder: Instance, member: Value): void {
  if (holder.kind === "dictionary") ((member as Instance).holders ??= []).push(holder);
  eachInstance(keyIn(holder, member), (part) => {
    part.isKey = true;
    (part.holders ??= []).push(holder);
  });
}

/** A set's element, or a dictionary's association, with this key. */
export function lookUp(m: Machine, holder: Instance, key: Item): Value | undefined {
  const member = indexOf(m, holder).get(slotOf(m, holder, key));
  if (!member || !comparesByIdentity(holder.className)) return member;
  const stored = keyIn(holder, member);
  if (isUnique(known(key), m.dialect) || (stored === key && key instanceof Instance)) return member;
  throw MAYBE_IDENTICAL;
}

function insert(m: Machine, holder: Instance, member: Value): void {
  m.change(holder, holder.items.length, 0, member);
  indexOf(m, holder).set(slotOf(m, holder, keyIn(holder, member)), member);
  tie(holder, member);
}

export function remove(m: Machine, holder: Instance, member: Value): void {
  m.budget.spend(holder.items.length >> 6);
  m.change(holder, holder.items.indexOf(member), 1);
  indexOf(m, holder).delete(slotOf(m, holder, keyIn(holder, member)));
}

const isDolphins = (m: Machine, { className }: Instance): boolean =>
  className === "LookupTable" || m.decide() === "dolphin";

export function addElement(m: Machine, set: Instance, element: Item): void {
  const value = known(element);
  if ((value.kind !== "nil" || !isDolphins(m, set)) && !lookUp(m, set, value)) insert(m, set, value);
}

export function putEntry(m: Machine, dictionary: Instance, key: Item, value: Item): void {
  if (known(key).kind === "nil" && isDolphins(m, dictionary))
    throw new Failure("Error", "uses `nil` as a key, which Dolphin refuses");
  const entry = lookUp(m, dictionary, key);
  if (!entry) insert(m, dictionary, association(key, m.stored(value)));
  else if (dictionary.readOnly || dictionary.isKey) m.change(dictionary, 0, 0);
  else m.change(entry as Instance, 1, 1, value);
}

/** Dolphin's LookupTable, of which IdentityDictionary is a subclass, keeps no associations. */
export const sharesAssociations = (m: Machine, { className }: Instance): boolean =>
  className !== "LookupTable" && (className !== "IdentityDictionary" || m.dialect !== "dolphin");

export function addAssociation(m: Machine, dictionary: Instance, item: Item): void {
  const entry = asInstance(item, "association");
  const key = keyOf(entry);
  const isPlain = known(key).kind !== "nil" || m.dialect === "pharo";
  if (!isPlain && sharesAssociations(m, dictionary)) unsupported();
  if (!sharesAssociations(m, dictionary) || lookUp(m, dictionary, key)) putEntry(m, dictionary, key, valueOf(entry));
  else insert(m, dictionary, entry);
}

/** What certainly does not understand `key`. */
const lacksKey = (item: Item): item is Value =>
  !(item instanceof Hole) &&
  item.kind !== "class" &&
  item.kind !== "binding" &&
  item.kind !== "association" &&
  !("lost" in item && item.lost);

export function addAssociations(m: Machine, dictionary: Instance, source: Item): void {
  const items = elementsOf(m, source);
  m.budget.spend(items.length);
  const stray = items.find(lacksKey);
  if (stray)
    throw new Failure(
      "MessageNotUnderstood",
      `needs associations such as \`#key -> 1\`, but ${named(stray)} is not one`,
    );
  for (const item of items) addAssociation(m, dictionary, item);
}

export function copyEntries(m: Machine, target: Instance, source: Instance): void {
  m.budget.spend(source.items.length);
  // Keys that are distinct by identity may be equal, and then the order decides which is kept.
  if (comparesByIdentity(source.className) && !comparesByIdentity(target.className) && source.items.length > 1)
    unsupported();
  for (const member of source.items.slice()) {
    if (source.kind === "set") addElement(m, target, member);
    else putEntry(m, target, keyOf(member), valueOf(member));
  }
}

/** `addAll:`, on which `withAll:` is built. */
export function addAll(m: Machine, target: Instance, source: Item): void {
  const value = known(source);
  if (target.kind === "set") {
    if (value.kind === "set") return copyEntries(m, target, value);
    const elements = elementsOf(m, value);
    m.budget.spend(elements.length);
    return elements.forEach((element) => addElement(m, target, element));
  }
  if (value.kind === "dictionary") return isDolphins(m, target) ? unsupported() : copyEntries(m, target, value);
  if (value.kind !== "sequence" && value.kind !== "interval") unsupported();
  const elements = elementsOf(m, value);
  if (elements.length === 0 || isDolphins(m, target)) return addAssociations(m, target, value);
  m.budget.spend(elements.length);
  elements.forEach((element, index) => putEntry(m, target, integer(index + 1), element));
}

/** Pharo's `newFrom:`. */
export function dictionaryFrom(m: Machine, className: string, source: Item): Instance {
  const [value, dictionary] = [known(source), hashedOf(className)];
  if (value.kind === "dictionary" && value.className !== className) unsupported();
  addAssociations(m, dictionary, value.kind === "dictionary" ? array(value.items) : value);
  return dictionary;
}
