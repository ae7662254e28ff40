// The built-in methods that every collection has: searching, enumerating and converting.
import { Hole } from "../../../core/result";
import type { Pending, Task } from "../../../core/task";
import type { Machine } from "./machine";
import { compareExactly } from "../values/exact";
import { array, boolean, type Instance, integer, type Item, known, unsupported, type Value } from "../values/value";
import {
  copiedElements,
  elementsOf,
  enumerate,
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
export function cull(machine: Machine, block: Item, value: Item): Pending<Item> {
  const callable = known(block);
  return callable.kind === "block" && callable.node.parameters.length === 0
    ? machine.call(block)
    : machine.call(block, value);
}

/** A method that makes its answer from the elements for which the block answers `wanted`. */
const filtering = (wanted: boolean, answer: (machine: Machine, self: Value, kept: Item[]) => Item): Method<Value> =>
  function* (machine, self, block): Task<Item> {
    const kept: Item[] = [];
    for (const element of enumerate(machine, self)) {
      if (asBoolean(yield machine.turn(block, element)) === wanted) kept.push(element);
    }
    return answer(machine, self, kept);
  };

/** The first element for which the block answers `wanted`. */
function* found(machine: Machine, self: Value, block: Item, wanted: boolean): Task<Item, Item | undefined> {
  for (const element of enumerate(machine, self)) {
    if (asBoolean(yield machine.turn(block, element)) === wanted) return element;
  }
  return undefined;
}

/** A method that answers `ifFound` if the block answers `wanted` for some element, and otherwise its opposite. */
const satisfying = (wanted: boolean, ifFound: boolean): Method<Value> =>
  function* (machine, self, block): Task<Item> {
    return boolean((yield* found(machine, self, block, wanted)) ? ifFound : !ifFound);
  };

function* injected(
  machine: Machine,
  self: Value,
  initial: Item,
  combine: (sum: Item, element: Item) => Pending<Item>,
): Task<Item> {
  let sum = initial;
  for (const element of enumerate(machine, self)) sum = yield combine(sum, element);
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

  "do:": metered(function* (machine, self, block): Task<Item> {
    for (const element of enumerate(machine, self)) yield machine.turn(block, element);
    return self;
  }),
  "do:separatedBy:": metered(function* (machine, self, block, separator): Task<Item> {
    let isFirst = true;
    for (const element of enumerate(machine, self)) {
      if (!isFirst) yield machine.turn(separator);
      isFirst = false;
      yield machine.turn(block, element);
    }
    return self;
  }),
  "collect:": metered(function* (machine, self, block): Task<Item> {
    const results: Item[] = [];
    for (const element of enumerate(machine, self)) results.push(known(yield machine.turn(block, element)));
    return gathered(machine, self, results);
  }),
  "select:": metered(filtering(true, gathered)),
  "reject:": metered(filtering(false, gathered)),
  "count:": metered(filtering(true, (_machine, _self, kept) => integer(kept.length))),
  "detect:": metered(function* (machine, self, block): Task<Item> {
    const element = yield* found(machine, self, block, true);
    return element ?? machine.fail("NotFoundError", "NotFound", "finds no element that satisfies the block");
  }),
  "detect:ifNone:": metered(function* (machine, self, block, none): Task<Item> {
    return (yield* found(machine, self, block, true)) ?? (yield machine.call(none));
  }),
  "anySatisfy:": metered(satisfying(true, true)),
  "allSatisfy:": metered(satisfying(false, false)),
  "inject:into:": metered((machine, self, initial, block) =>
    injected(machine, self, initial, (sum, element) => machine.turn(block, sum, element)),
  ),

  // Both dialects start from the first element, add every element, and subtract the first again. With floats, that
  // rounds differently from a plain sum.
  sum: metered(function* (machine, self): Task<Item> {
    const sample = firstOf(machine, self);
    const total = yield injected(machine, self, sample, (sum, element) => machine.send(sum, "+", element));
    return machine.send(total, "-", sample);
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
    "noneSatisfy:": metered(satisfying(true, false)),
    "ifEmpty:": metered((machine, self, block) => (isEmpty(machine, self) ? machine.call(block) : self)),
    "ifNotEmpty:": metered((machine, self, block) => (isEmpty(machine, self) ? self : cull(machine, block, self))),
    sorted: metered((machine, self) =>
      self.kind === "sequence" ? sequenceLike(machine, self, sorted(machine, self)) : unsupported(),
    ),
  }),
};
