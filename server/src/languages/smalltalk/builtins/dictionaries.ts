import type { Machine } from "../evaluation/machine";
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
import { positionOf } from "./equality";
import {
  addAll,
  addAssociation,
  addElement,
  comparesByIdentity,
  copyEntries,
  hashedOf,
  lookUp,
  named,
  putEntry,
  remove,
  sharesAssociations,
} from "./hashed";
import { type Methods, only } from "./method";

const missingKey = (m: Machine, key: Item): never =>
  m.fail("NotFoundError", "KeyNotFound", `looks for the key ${named(known(key))}, which the dictionary does not have`);

export const missingElement = (m: Machine, element: Item): never =>
  m.fail("NotFoundError", "NotFound", `removes ${named(known(element))}, which the collection does not hold`);

/** What `remove:` answers. One dialect answers the element and the other the argument, which may be equal yet differ. */
export function removedElement(element: Item, argument: Item): Item {
  const [a, b] = [known(element), known(argument)];
  return a === b || (a.kind === b.kind && !("items" in a && a.items.length > 0) && a.kind !== "scaled")
    ? a
    : unsupported();
}

function at(m: Machine, self: Instance, key: Item, absent: () => Item): Item {
  const entry = lookUp(m, self, key);
  return entry ? valueOf(entry) : absent();
}

function removed(m: Machine, self: Instance, key: Item, absent: () => Item): Item {
  const member = lookUp(m, self, key);
  if (!member) return absent();
  remove(m, self, member);
  return self.kind === "set" ? removedElement(member, key) : valueOf(member);
}

function keySet(m: Machine, self: Instance): Instance {
  const set = hashedOf(comparesByIdentity(self.className) ? "IdentitySet" : "Set");
  m.budget.spend(self.items.length);
  for (const entry of self.items) addElement(m, set, keyOf(entry));
  return set;
}

const HASHED_METHODS: Methods<Instance> = {
  "addAll:": (m, self, source) => {
    addAll(m, self, source);
    return source;
  },
  copy: (m, self) => {
    const copy = hashedOf(self.className);
    copyEntries(m, copy, self);
    return copy;
  },
  ...only<Instance>("dolphin", { shrink: (_m, self) => self }),
};

export const SET_METHODS: Methods<Instance> = {
  ...HASHED_METHODS,
  "add:": (m, self, element) => {
    addElement(m, self, element);
    return element;
  },
  "includes:": (m, self, element) => boolean(lookUp(m, self, element) !== undefined),
  "occurrencesOf:": (m, self, element) => integer(lookUp(m, self, element) ? 1 : 0),
  "remove:": (m, self, element) => removed(m, self, element, () => missingElement(m, element)),
  "remove:ifAbsent:": (m, self, element, block) => removed(m, self, element, () => m.call(block)),
  asSet: (m, self) => (self.className === "Set" ? self : m.send(array([...unordered(self)]), "asSet")),
};

export const DICTIONARY_METHODS: Methods<Instance> = {
  ...HASHED_METHODS,
  "at:": (m, self, key) => at(m, self, key, () => missingKey(m, key)),
  "at:ifAbsent:": (m, self, key, block) => at(m, self, key, () => m.call(block)),
  "at:ifPresent:": (m, self, key, block) => {
    const entry = lookUp(m, self, key);
    return entry ? m.call(block, valueOf(entry)) : NIL;
  },
  "at:put:": (m, self, key, value) => {
    putEntry(m, self, key, value);
    return value;
  },
  "at:ifAbsentPut:": (m, self, key, block) =>
    at(m, self, key, () => m.send(self, "at:put:", key, known(m.turn(block)))),
  "add:": (m, self, entry) => {
    addAssociation(m, self, entry);
    return entry;
  },
  "removeKey:": (m, self, key) => removed(m, self, key, () => missingKey(m, key)),
  "removeKey:ifAbsent:": (m, self, key, block) => removed(m, self, key, () => m.call(block)),
  "includesKey:": (m, self, key) => boolean(lookUp(m, self, key) !== undefined),
  "includes:": (m, self, value) => boolean(positionOf(m, self.items.map(valueOf), value) > 0),
  keys: (m, self) =>
    self.className === "LookupTable" || m.decide() === "dolphin" ? keySet(m, self) : array(unordered(self).map(keyOf)),
  values: (_m, self) => array(unordered(self).map(valueOf)),
  associations: (m, self) =>
    array(
      unordered(self).map((entry) => (sharesAssociations(m, self) ? entry : association(keyOf(entry), valueOf(entry)))),
    ),
  "keysAndValuesDo:": (m, self, block) => {
    for (const entry of unordered(self).slice()) m.turn(block, keyOf(entry), valueOf(entry));
    return self;
  },
};

export const ASSOCIATION_METHODS: Methods<Instance> = {
  key: (_m, self) => keyOf(self),
  value: (_m, self) => valueOf(self),
  copy: (_m, self) => association(keyOf(self), valueOf(self)),
};
