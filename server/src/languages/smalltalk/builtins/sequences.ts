// The built-in methods of collections that have an order, and those with which an OrderedCollection grows and shrinks.
import type { Task } from "../../../core/task";
import type { Machine } from "./machine";
import {
  boolean,
  character,
  type Instance,
  integer,
  isText,
  type Item,
  known,
  unsupported,
  type Value,
} from "../values/value";
import { gathered } from "./collections";
import { missingElement, removedElement } from "./dictionaries";
import {
  copiedElements,
  elementsOf,
  enumerate,
  indexable,
  progression,
  searchedFor,
  sequenceLike,
  sizeOf,
} from "./elements";
import { areEqual, isHashed, positionOf } from "./equality";
import { asCode, asIndex, asInteger, isAscii, metered, type Method, type Methods, only } from "./method";

const SMALL = 2 ** 30 - 1;

function elementAt(machine: Machine, self: Value, index: bigint): Item | undefined {
  if (index < 1n || index > sizeOf(machine, self)) return undefined;
  if (self.kind === "interval") {
    const { start, step } = progression(self);
    return integer(start + step * (index - 1n));
  }
  if (isText(self) && isAscii(indexable(machine, self))) return character(self.text.charCodeAt(Number(index) - 1));
  return elementsOf(machine, self)[Number(index) - 1];
}

function outOfBounds(machine: Machine, self: Value, index: bigint): never {
  // Which exception an index beyond the SmallIntegers raises is not certain.
  asIndex(integer(index), -SMALL, SMALL);
  const size = sizeOf(machine, self);
  const range = size === 0n ? "the collection is empty" : `indices run from 1 to ${size}`;
  return machine.fail("BoundsError", "SubscriptOutOfBounds", `uses the index ${index}, but ${range}`);
}

const at = (machine: Machine, self: Value, index: bigint): Item =>
  elementAt(machine, self, index) ?? outOfBounds(machine, self, index);

function putCharacter(machine: Machine, self: Instance, index: bigint, element: Item): Item {
  const [text, added] = [indexable(machine, self), String.fromCodePoint(asCode(element))];
  if (!isAscii(text + added) || index < 1n || index > text.length) unsupported();
  machine.budget.allocate(text.length);
  // No item changes, but this checks that the string is writable, and records its old text.
  machine.change(self, 0, 0);
  self.text = text.slice(0, Number(index) - 1) + added + text.slice(Number(index));
  return element;
}

/** `first`, `last` and so on. A string or interval that is too short gives unknown, as what those raise varies. */
const nth =
  (index: (size: bigint) => bigint): Method<Value> =>
  (machine, self) =>
    self.kind === "sequence"
      ? at(machine, self, index(sizeOf(machine, self)))
      : (elementAt(machine, self, index(sizeOf(machine, self))) ?? unsupported());

/** The elements from `first` to `last`, counted from 1. */
function slice(machine: Machine, self: Value, bounds: (size: bigint) => [first: bigint, last: bigint]): Item {
  const elements = elementsOf(machine, self);
  const [first, last] = bounds(BigInt(elements.length));
  if (first < 1n || last > elements.length || last < first - 1n) unsupported();
  return sequenceLike(machine, self, elements.slice(Number(first) - 1, Number(last)));
}

function hasAffix(machine: Machine, self: Value, other: Item, atEnd: boolean): Item {
  if (isText(self) !== isText(known(other)) || isHashed(known(other))) unsupported();
  const [elements, affix] = [elementsOf(machine, self), elementsOf(machine, other)];
  const offset = atEnd ? elements.length - affix.length : 0;
  return boolean(
    affix.length <= elements.length &&
      affix.every((each, index) => areEqual(machine, elements[offset + index] as Item, each)),
  );
}

const reversed: Method<Value> = (machine, self) => sequenceLike(machine, self, copiedElements(machine, self).reverse());

function eachWithIndex(order: (element: Item, index: Item) => Item[]): Method<Value> {
  return function* (machine, self, block): Task<Item> {
    let index = 1;
    for (const element of enumerate(machine, self)) yield machine.turn(block, ...order(element, integer(index++)));
    return self;
  };
}

/** For arrays, ordered collections, intervals, strings and symbols. */
export const SEQUENCE_METHODS: Methods<Value> = {
  "at:": metered((machine, self, index) => at(machine, self, asInteger(index))),
  "at:ifAbsent:": metered(
    (machine, self, index, block) => elementAt(machine, self, asInteger(index)) ?? machine.call(block),
  ),
  "at:put:": metered((machine, self, item, element) => {
    const index = asInteger(item);
    if (self.kind === "string") return putCharacter(machine, self, index, element);
    if (self.kind !== "sequence") unsupported();
    if (self.className === "ByteArray") asIndex(element, 0, 255);
    if (!self.readOnly && (index < 1n || index > self.items.length)) outOfBounds(machine, self, index);
    machine.change(self, Number(index) - 1, 1, element);
    return element;
  }),
  first: metered(nth(() => 1n)),
  second: metered(nth(() => 2n)),
  third: metered(nth(() => 3n)),
  last: metered(nth((size) => size)),
  "indexOf:": metered((machine, self, target) =>
    integer(positionOf(machine, searchedFor(machine, self, target), target)),
  ),
  "beginsWith:": metered((machine, self, prefix) => hasAffix(machine, self, prefix, false)),
  "endsWith:": metered((machine, self, suffix) => hasAffix(machine, self, suffix, true)),

  "copyFrom:to:": metered((machine, self, first, last) =>
    slice(machine, self, () => [asInteger(first), asInteger(last)]),
  ),
  "first:": metered((machine, self, count) => slice(machine, self, () => [1n, asInteger(count)])),
  "last:": metered((machine, self, count) => slice(machine, self, (size) => [size + 1n - asInteger(count), size])),
  allButFirst: metered((machine, self) => slice(machine, self, (size) => [2n, size])),
  allButLast: metered((machine, self) => slice(machine, self, (size) => [1n, size - 1n])),
  "allButFirst:": metered((machine, self, count) => slice(machine, self, (size) => [asInteger(count) + 1n, size])),
  "allButLast:": metered((machine, self, count) => slice(machine, self, (size) => [1n, size - asInteger(count)])),
  copy: metered((machine, self) => sequenceLike(machine, self, copiedElements(machine, self))),
  "copyWith:": metered((machine, self, element) =>
    sequenceLike(machine, self, [...elementsOf(machine, self), machine.stored(element)]),
  ),
  "copyWithout:": metered((machine, self, target) =>
    sequenceLike(
      machine,
      self,
      elementsOf(machine, self).filter((each) => !areEqual(machine, each, target)),
    ),
  ),
  reverse: metered(reversed),
  reversed: metered(reversed),
  ",": metered((machine, self, item) => {
    const other = known(item);
    if (other.kind !== "sequence" && other.kind !== "interval") unsupported();
    return gathered(machine, self, elementsOf(machine, self).concat(elementsOf(machine, other)));
  }),

  "reverseDo:": metered(function* (machine, self, block): Task<Item> {
    const changes = (self as Instance).changes?.length;
    for (const element of copiedElements(machine, self).reverse()) {
      yield machine.turn(block, element);
      if ((known(self) as Instance).changes?.length !== changes) unsupported();
    }
    return self;
  }),
  "keysAndValuesDo:": metered(eachWithIndex((element, index) => [index, element])),
  ...only<Value>("pharo", {
    "with:collect:": metered(function* (machine, self, other, block): Task<Item> {
      if (self.kind !== "sequence" || known(other).kind !== "sequence") unsupported();
      const others = elementsOf(machine, other);
      if (others.length !== self.items.length) unsupported();
      const results: Item[] = [];
      for (const each of enumerate(machine, self)) {
        results.push(known(yield machine.turn(block, each, others[results.length] ?? unsupported())));
      }
      return sequenceLike(machine, self, results);
    }),
    "withIndexDo:": metered(eachWithIndex((element, index) => [element, index])),
    "doWithIndex:": metered(eachWithIndex((element, index) => [element, index])),
  }),
};

function append(machine: Machine, self: Instance, element: Item): Item {
  machine.change(self, self.items.length, 0, element);
  return element;
}

function removeAt(machine: Machine, self: Instance, index: number): Item {
  const element = self.items[index] ?? unsupported();
  machine.change(self, index, 1);
  return element;
}

export const ORDERED_COLLECTION_METHODS: Methods<Instance> = {
  "add:": metered(append),
  "addLast:": metered(append),
  "addFirst:": metered((machine, self, element) => {
    machine.change(self, 0, 0, element);
    return element;
  }),
  "addAll:": metered((machine, self, source) => {
    if (source === self) unsupported();
    const elements = elementsOf(machine, source);
    machine.budget.spend(elements.length);
    for (const element of elements) append(machine, self, element);
    return source;
  }),
  removeFirst: metered((machine, self) => removeAt(machine, self, 0)),
  removeLast: metered((machine, self) => removeAt(machine, self, self.items.length - 1)),
  "remove:": metered((machine, self, target) => {
    const position = positionOf(machine, self.items, target);
    return position === 0
      ? missingElement(machine, target)
      : removedElement(removeAt(machine, self, position - 1), target);
  }),
};
