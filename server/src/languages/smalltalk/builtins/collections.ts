// The built-in methods that every collection has: searching, enumerating and converting.
import { Hole } from "../../../core/result";
import type { Machine } from "./machine";
import { compareExactly } from "../values/exact";
import { array, boolean, type Instance, integer, type Item, known, unsupported, type Value } from "../values/value";
import {
  copiedElements,
  elementsOf,
  enumerate,
  enumerateUntil,
  isEmpty,
  searchedFor,
  sequenceLike,
  sequenceOf,
  sizeOf,
} from "./elements";
import { areEqual, positionOf } from "./equality";
import { addAll, dictionaryFrom, hashedOf } from "./hashed";
import { asBoolean, asCode, asInteger, metered, type Method, type Methods, only, stepsToRead } from "./method";

const NO_AS_DICTIONARY = new Hole(
  "sends `asDictionary`, which Dolphin has only in a test package: write `Dictionary withAll: {…}` instead",
);

/** Calls a block with the value, if it takes one. */
export function cull(machine: Machine, block: Item, value: Item): Item {
  const callable = known(block);
  return callable.kind === "block" && callable.node.parameters.length === 0
    ? machine.call(block)
    : machine.call(block, value);
}

const passes = (machine: Machine, block: Item, element: Item): boolean => asBoolean(machine.turn(block, element));

function filtered(machine: Machine, self: Value, block: Item, wanted: boolean): Item[] {
  const kept: Item[] = [];
  enumerate(machine, self, (element) => {
    if (passes(machine, block, element) === wanted) kept.push(element);
  });
  return kept;
}

/** The first element for which the block answers `wanted`. */
const found = (machine: Machine, self: Value, block: Item, wanted: boolean): Item | undefined =>
  enumerateUntil(machine, self, (element) => passes(machine, block, element) === wanted);

function injected(machine: Machine, self: Value, initial: Item, combine: (sum: Item, element: Item) => Item): Item {
  let sum = initial;
  enumerate(machine, self, (element) => {
    sum = combine(sum, element);
  });
  return sum;
}

/** A collection of `items`, of the class that `collect:` or `select:` answers for this receiver. */
export const gathered = (machine: Machine, self: Value, items: Item[]): Instance =>
  self.kind === "interval" ? sequenceOf(machine, "Array", items) : sequenceLike(machine, self, items);

const firstOf = (machine: Machine, self: Value): Item => elementsOf(machine, self)[0] ?? unsupported();
const extreme =
  (selector: string): Method<Value> =>
  (machine, self) =>
    injected(machine, self, firstOf(machine, self), (best, element) => machine.send(best, selector, element));

/** Sorts integers or characters. For other elements, the order of equal ones would depend on the algorithm. */
function sorted(machine: Machine, self: Value): Item[] {
  const items = self.kind === "set" ? self.items.slice() : copiedElements(machine, self);
  const work = items.reduce((steps, item) => steps + 1 + stepsToRead(item) / 8, 0);
  machine.budget.spend(Math.floor(work) * Math.ceil(Math.log2(items.length + 1)));
  const isOfCharacters = items.length > 0 && known(items[0] as Item).kind === "character";
  const ranked = items.map((item) => ({ item, rank: integer(isOfCharacters ? asCode(item) : asInteger(item)) }));
  return ranked.sort((a, b) => compareExactly(a.rank, b.rank)).map(({ item }) => item);
}

const notEmpty: Method<Value> = (machine, self) => boolean(!isEmpty(machine, self));
const converted =
  (className: string): Method<Value> =>
  (machine, self) =>
    "className" in self && self.className === className
      ? self
      : sequenceOf(machine, className, copiedElements(machine, self));

export const COLLECTION_METHODS: Methods<Value> = {
  size: metered((machine, self) => integer(sizeOf(machine, self))),
  isEmpty: metered((machine, self) => boolean(isEmpty(machine, self))),
  notEmpty: metered(notEmpty),
  "includes:": metered((machine, self, target) =>
    boolean(positionOf(machine, searchedFor(machine, self, target), target) > 0),
  ),
  "occurrencesOf:": metered((machine, self, target) =>
    integer(searchedFor(machine, self, target).filter((each) => areEqual(machine, each, target)).length),
  ),

  "do:": metered((machine, self, block) => {
    enumerate(machine, self, (element) => machine.turn(block, element));
    return self;
  }),
  "do:separatedBy:": metered((machine, self, block, separator) => {
    enumerate(machine, self, (element, index) => {
      if (index > 0) machine.turn(separator);
      machine.turn(block, element);
    });
    return self;
  }),
  "collect:": metered((machine, self, block) => {
    const results: Item[] = [];
    enumerate(machine, self, (element) => results.push(known(machine.turn(block, element))));
    return gathered(machine, self, results);
  }),
  "select:": metered((machine, self, block) => gathered(machine, self, filtered(machine, self, block, true))),
  "reject:": metered((machine, self, block) => gathered(machine, self, filtered(machine, self, block, false))),
  "count:": metered((machine, self, block) => integer(filtered(machine, self, block, true).length)),
  "detect:": metered(
    (machine, self, block) =>
      found(machine, self, block, true) ??
      machine.fail("NotFoundError", "NotFound", "finds no element that satisfies the block"),
  ),
  "detect:ifNone:": metered((machine, self, block, none) => found(machine, self, block, true) ?? machine.call(none)),
  "anySatisfy:": metered((machine, self, block) => boolean(found(machine, self, block, true) !== undefined)),
  "allSatisfy:": metered((machine, self, block) => boolean(found(machine, self, block, false) === undefined)),
  "inject:into:": metered((machine, self, initial, block) =>
    injected(machine, self, initial, (sum, element) => machine.turn(block, sum, element)),
  ),

  // Both dialects start from the first element, add every element, and subtract the first again. With floats, that
  // rounds differently from a plain sum.
  sum: metered((machine, self) => {
    const sample = firstOf(machine, self);
    return machine.send(
      injected(machine, self, sample, (sum, element) => machine.send(sum, "+", element)),
      "-",
      sample,
    );
  }),
  max: metered(extreme("max:")),

  asArray: metered(converted("Array")),
  asOrderedCollection: metered(converted("OrderedCollection")),
  asByteArray: metered(converted("ByteArray")),
  asSet: metered((machine, self) => {
    const set = hashedOf("Set");
    addAll(machine, set, self);
    return set;
  }),
  asDictionary: metered((machine, self) => {
    if (machine.dialect === "dolphin" && !machine.mode.proposals) throw NO_AS_DICTIONARY;
    return "className" in self && self.className === "Dictionary" ? self : dictionaryFrom(machine, "Dictionary", self);
  }),

  ...only<Value>("dolphin", { asSortedArray: metered((machine, self) => array(sorted(machine, self))) }),
  ...only<Value>("pharo", {
    min: metered(extreme("min:")),
    isNotEmpty: metered(notEmpty),
    "noneSatisfy:": metered((machine, self, block) => boolean(found(machine, self, block, true) === undefined)),
    "ifEmpty:": metered((machine, self, block) => (isEmpty(machine, self) ? machine.call(block) : self)),
    "ifNotEmpty:": metered((machine, self, block) => (isEmpty(machine, self) ? self : cull(machine, block, self))),
    sorted: metered((machine, self) =>
      self.kind === "sequence" ? sequenceLike(machine, self, sorted(machine, self)) : unsupported(),
    ),
  }),
};
