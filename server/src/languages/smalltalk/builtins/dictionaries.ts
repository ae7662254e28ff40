// The built-in methods of sets, dictionaries and associations.
import { type Pending, type Task, then } from "../../../core/task";
import type { Machine } from "./machine";
import { comparesByIdentity } from "../syntax/lexicon";
import {
  array,
  association,
  boolean,
  type Instance,
  integer,
  type Item,
  keyOf,
  known,
  NIL,
  unsupported,
  valueOf,
} from "../values/value";
import { unordered } from "./elements";
import { areEqual } from "./equality";
import {
  addAll,
  addAssociation,
  addElement,
  chargeInsertions,
  copyEntries,
  hashedOf,
  lookUp,
  named,
  putEntry,
  remove,
  sharesAssociations,
} from "./hashed";
import { constant, metered, type Methods, only } from "./method";

const missingKey = (machine: Machine, key: Item): never =>
  machine.fail(
    "NotFoundError",
    "KeyNotFound",
    `looks for the key ${named(known(key))}, which the dictionary does not have`,
  );

export const missingElement = (machine: Machine, element: Item): never =>
  machine.fail("NotFoundError", "NotFound", `removes ${named(known(element))}, which the collection does not hold`);

/**
 * What `remove:` answers. One dialect answers the element and the other the argument. They are equal, but may still
 * differ, as 1 and 1.0 do, and then the result is unknown.
 */
export function removedElement(element: Item, argument: Item): Item {
  const [a, b] = [known(element), known(argument)];
  return a === b || (a.kind === b.kind && !("items" in a && a.items.length > 0) && a.kind !== "scaled")
    ? a
    : unsupported();
}

function at(machine: Machine, self: Instance, key: Item, absent: () => Pending<Item>): Pending<Item> {
  const entry = lookUp(machine, self, key);
  return entry ? valueOf(entry) : absent();
}

function removed(machine: Machine, self: Instance, key: Item, absent: () => Pending<Item>): Pending<Item> {
  const member = lookUp(machine, self, key);
  if (!member) return absent();
  remove(machine, self, member);
  return self.kind === "set" ? removedElement(member, key) : valueOf(member);
}

function keySet(machine: Machine, self: Instance): Instance {
  const set = hashedOf(comparesByIdentity(self.className) ? "IdentitySet" : "Set");
  chargeInsertions(machine, self.items.length);
  for (const entry of self.items) addElement(machine, set, keyOf(entry));
  return set;
}

const HASHED_METHODS: Methods<Instance> = {
  "addAll:": metered((machine, self, source) => {
    addAll(machine, self, source);
    return source;
  }),
  copy: metered((machine, self) => {
    const copy = hashedOf(self.className);
    copyEntries(machine, copy, self);
    return copy;
  }),
  ...only<Instance>("dolphin", { shrink: constant((_machine, self) => self) }),
};

export const SET_METHODS: Methods<Instance> = {
  ...HASHED_METHODS,
  "add:": metered((machine, self, element) => {
    addElement(machine, self, element);
    return element;
  }),
  "includes:": metered((machine, self, element) => boolean(lookUp(machine, self, element) !== undefined)),
  "occurrencesOf:": metered((machine, self, element) => integer(lookUp(machine, self, element) ? 1 : 0)),
  "remove:": metered((machine, self, element) =>
    removed(machine, self, element, () => missingElement(machine, element)),
  ),
  "remove:ifAbsent:": metered((machine, self, element, block) =>
    removed(machine, self, element, () => machine.call(block)),
  ),
  asSet: constant((_machine, self) => self),
};

export const DICTIONARY_METHODS: Methods<Instance> = {
  ...HASHED_METHODS,
  "at:": metered((machine, self, key) => at(machine, self, key, () => missingKey(machine, key))),
  "at:ifAbsent:": metered((machine, self, key, block) => at(machine, self, key, () => machine.call(block))),
  "at:ifPresent:": metered((machine, self, key, block) => {
    const entry = lookUp(machine, self, key);
    return entry ? machine.call(block, valueOf(entry)) : NIL;
  }),
  "at:put:": metered((machine, self, key, value) => {
    putEntry(machine, self, key, value);
    return value;
  }),
  "at:ifAbsentPut:": metered((machine, self, key, block) =>
    at(machine, self, key, () =>
      then(machine.turn(block), (value) => machine.send(self, "at:put:", key, known(value))),
    ),
  ),
  "add:": metered((machine, self, entry) => {
    addAssociation(machine, self, entry);
    return entry;
  }),
  "removeKey:": metered((machine, self, key) => removed(machine, self, key, () => missingKey(machine, key))),
  "removeKey:ifAbsent:": metered((machine, self, key, block) => removed(machine, self, key, () => machine.call(block))),
  "includesKey:": metered((machine, self, key) => boolean(lookUp(machine, self, key) !== undefined)),
  "includes:": metered((machine, self, value) =>
    boolean(self.items.some((entry) => areEqual(machine, valueOf(entry), value))),
  ),
  keys: metered((machine, self) =>
    self.className === "LookupTable" || machine.requireDialect() === "dolphin"
      ? keySet(machine, self)
      : array(unordered(self).map(keyOf)),
  ),
  values: constant((_machine, self) => array(unordered(self).map(valueOf))),
  associations: metered((machine, self) =>
    array(
      unordered(self).map((entry) =>
        sharesAssociations(machine, self) ? entry : association(keyOf(entry), valueOf(entry)),
      ),
    ),
  ),
  "keysAndValuesDo:": metered(function* (machine, self, block): Task<Item> {
    for (const entry of unordered(self).slice()) yield machine.turn(block, keyOf(entry), valueOf(entry));
    return self;
  }),
};

export const ASSOCIATION_METHODS: Methods<Instance> = {
  key: constant((_machine, self) => keyOf(self)),
  value: constant((_machine, self) => valueOf(self)),
  copy: constant((_machine, self) => association(keyOf(self), valueOf(self))),
};
