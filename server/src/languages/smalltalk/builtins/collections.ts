import { Hole } from "../../../core/result";
import type { Machine } from "../evaluation/machine";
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
import { asBoolean, asCode, asInteger, type Method, type Methods, only } from "./method";

const NO_AS_DICTIONARY = new Hole(
  "sends `asDictionary`, which Dolphin has only in a test package: write `Dictionary withAll: {…}` instead",
);

/** Calls a block with the value, if it takes one. */
export function cull(m: Machine, block: Item, value: Item): Item {
  const callable = known(block);
  return callable.kind === "block" && callable.node.parameters.length === 0 ? m.call(block) : m.call(block, value);
}

const passes = (m: Machine, block: Item, element: Item): boolean => asBoolean(m.turn(block, element));

function filtered(m: Machine, self: Value, block: Item, wanted: boolean): Item[] {
  const kept: Item[] = [];
  enumerate(m, self, (element) => void (passes(m, block, element) === wanted && kept.push(element)));
  return kept;
}

function found(m: Machine, self: Value, block: Item, wanted: boolean): Item | undefined {
  let match: Item | undefined;
  enumerate(m, self, (element) => passes(m, block, element) === wanted && !!(match = element));
  return match;
}

function injected(m: Machine, self: Value, initial: Item, combine: (sum: Item, element: Item) => Item): Item {
  let sum = initial;
  enumerate(m, self, (element) => void (sum = combine(sum, element)));
  return sum;
}

/** The result of `collect:` or `select:`. */
export const gathered = (m: Machine, self: Value, items: Item[]): Instance =>
  self.kind === "interval" ? sequenceOf(m, "Array", items) : sequenceLike(m, self, items);

const firstOf = (m: Machine, self: Value): Item => elementsOf(m, self)[0] ?? unsupported();
const extreme =
  (selector: string): Method<Value> =>
  (m, self) =>
    injected(m, self, firstOf(m, self), (best, element) => m.send(best, selector, element));

/** Only for integers or characters, whose equal elements cannot be told apart. */
function sorted(m: Machine, self: Value): Item[] {
  const items = self.kind === "set" ? self.items.slice() : copiedElements(m, self);
  m.budget.spend(items.length * Math.ceil(Math.log2(items.length + 1)));
  const isOfCharacters = items.length > 0 && known(items[0] as Item).kind === "character";
  const ranked = items.map((item) => ({ item, rank: integer(isOfCharacters ? asCode(item) : asInteger(item)) }));
  return ranked.sort((a, b) => compareExactly(a.rank, b.rank)).map(({ item }) => item);
}

const notEmpty: Method<Value> = (m, self) => boolean(!isEmpty(m, self));
const converted =
  (className: string): Method<Value> =>
  (m, self) =>
    "className" in self && self.className === className ? self : sequenceOf(m, className, copiedElements(m, self));

export const COLLECTION_METHODS: Methods<Value> = {
  size: (m, self) => integer(sizeOf(m, self)),
  isEmpty: (m, self) => boolean(isEmpty(m, self)),
  notEmpty,
  "includes:": (m, self, target) => boolean(positionOf(m, searchedFor(m, self, target), target) > 0),
  "occurrencesOf:": (m, self, target) =>
    integer(searchedFor(m, self, target).filter((each) => areEqual(m, each, target)).length),

  "do:": (m, self, block) => injected(m, self, self, (_, element) => m.turn(block, element) && self),
  "do:separatedBy:": (m, self, block, separator) => {
    enumerate(m, self, (element, index) => {
      if (index > 0) m.turn(separator);
      return void m.turn(block, element);
    });
    return self;
  },
  "collect:": (m, self, block) => {
    const results: Item[] = [];
    enumerate(m, self, (element) => void results.push(known(m.turn(block, element))));
    return gathered(m, self, results);
  },
  "select:": (m, self, block) => gathered(m, self, filtered(m, self, block, true)),
  "reject:": (m, self, block) => gathered(m, self, filtered(m, self, block, false)),
  "count:": (m, self, block) => integer(filtered(m, self, block, true).length),
  "detect:": (m, self, block) =>
    found(m, self, block, true) ?? m.fail("NotFoundError", "NotFound", "finds no element that satisfies the block"),
  "detect:ifNone:": (m, self, block, none) => found(m, self, block, true) ?? m.call(none),
  "anySatisfy:": (m, self, block) => boolean(found(m, self, block, true) !== undefined),
  "allSatisfy:": (m, self, block) => boolean(found(m, self, block, false) === undefined),
  "inject:into:": (m, self, initial, block) =>
    injected(m, self, initial, (sum, element) => m.turn(block, sum, element)),

  // Both dialects start from the first element and take it away at the end, which shows in a sum of floats.
  sum: (m, self) => {
    const sample = firstOf(m, self);
    return m.send(
      injected(m, self, sample, (sum, element) => m.send(sum, "+", element)),
      "-",
      sample,
    );
  },
  max: extreme("max:"),

  asArray: converted("Array"),
  asOrderedCollection: converted("OrderedCollection"),
  asByteArray: converted("ByteArray"),
  asSet: (m, self) => {
    const set = hashedOf("Set");
    addAll(m, set, self);
    return set;
  },
  asDictionary: (m, self) => {
    if (m.dialect === "dolphin" && !m.reading.proposals) throw NO_AS_DICTIONARY;
    return "className" in self && self.className === "Dictionary" ? self : dictionaryFrom(m, "Dictionary", self);
  },

  ...only<Value>("dolphin", { asSortedArray: (m, self) => array(sorted(m, self)) }),
  ...only<Value>("pharo", {
    min: extreme("min:"),
    isNotEmpty: notEmpty,
    "noneSatisfy:": (m, self, block) => boolean(found(m, self, block, true) === undefined),
    "ifEmpty:": (m, self, block) => (isEmpty(m, self) ? m.call(block) : self),
    "ifNotEmpty:": (m, self, block) => (isEmpty(m, self) ? self : cull(m, block, self)),
    sorted: (m, self) => (self.kind === "sequence" ? sequenceLike(m, self, sorted(m, self)) : unsupported()),
  }),
};
