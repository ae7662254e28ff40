import type { Machine } from "../evaluation/machine";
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
import { areEqual, positionOf } from "./equality";
import { asCode, asIndex, asInteger, isAscii, type Method, type Methods, only } from "./method";

const SMALL = 2 ** 30 - 1;

function elementAt(m: Machine, self: Value, index: bigint): Item | undefined {
  if (index < 1n || index > sizeOf(m, self)) return undefined;
  if (self.kind === "interval") {
    const { start, step } = progression(self);
    return integer(start + step * (index - 1n));
  }
  if (isText(self) && isAscii(indexable(m, self))) return character(self.text.charCodeAt(Number(index) - 1));
  return elementsOf(m, self)[Number(index) - 1];
}

function outOfBounds(m: Machine, self: Value, index: bigint): never {
  asIndex(integer(index), -SMALL, SMALL);
  const size = sizeOf(m, self);
  const range = size === 0n ? "the collection is empty" : `indices run from 1 to ${size}`;
  return m.fail("BoundsError", "SubscriptOutOfBounds", `uses the index ${index}, but ${range}`);
}

const at = (m: Machine, self: Value, index: bigint): Item => elementAt(m, self, index) ?? outOfBounds(m, self, index);

function putCharacter(m: Machine, self: Instance, index: bigint, element: Item): Item {
  const [text, added] = [indexable(m, self), String.fromCodePoint(asCode(element))];
  if (!isAscii(text + added) || index < 1n || index > text.length) unsupported();
  m.budget.allocate(text.length);
  m.change(self, 0, 0);
  self.text = text.slice(0, Number(index) - 1) + added + text.slice(Number(index));
  return element;
}

/** `first` and its like. What strings and intervals raise when they are too short varies. */
const nth =
  (index: (size: bigint) => bigint): Method<Value> =>
  (m, self) =>
    self.kind === "sequence"
      ? at(m, self, index(sizeOf(m, self)))
      : (elementAt(m, self, index(sizeOf(m, self))) ?? unsupported());

/** The elements from `first` to `last`, counted from 1. */
function slice(m: Machine, self: Value, bounds: (size: bigint) => [first: bigint, last: bigint]): Item {
  const elements = elementsOf(m, self);
  const [first, last] = bounds(BigInt(elements.length));
  if (first < 1n || last > elements.length || last < first - 1n) unsupported();
  return sequenceLike(m, self, elements.slice(Number(first) - 1, Number(last)));
}

function hasAffix(m: Machine, self: Value, other: Item, atEnd: boolean): Item {
  if (isText(self) !== isText(known(other))) unsupported();
  const [elements, affix] = [elementsOf(m, self), elementsOf(m, other)];
  const offset = atEnd ? elements.length - affix.length : 0;
  return boolean(
    affix.length <= elements.length &&
      affix.every((each, index) => areEqual(m, elements[offset + index] as Item, each)),
  );
}

const reversed: Method<Value> = (m, self) => sequenceLike(m, self, copiedElements(m, self).reverse());

function eachWithIndex(order: (element: Item, index: Item) => Item[]): Method<Value> {
  return (m, self, block) => {
    enumerate(m, self, (element, index) => void m.turn(block, ...order(element, integer(index + 1))));
    return self;
  };
}

/** For arrays, ordered collections, intervals, strings and symbols. */
export const SEQUENCE_METHODS: Methods<Value> = {
  "at:": (m, self, index) => at(m, self, asInteger(index)),
  "at:ifAbsent:": (m, self, index, block) => elementAt(m, self, asInteger(index)) ?? m.call(block),
  "at:put:": (m, self, item, element) => {
    const index = asInteger(item);
    if (self.kind === "string") return putCharacter(m, self, index, element);
    if (self.kind !== "sequence") unsupported();
    if (self.className === "ByteArray") asIndex(element, 0, 255);
    if (!self.readOnly && (index < 1n || index > self.items.length)) outOfBounds(m, self, index);
    m.change(self, Number(index) - 1, 1, element);
    return element;
  },
  first: nth(() => 1n),
  second: nth(() => 2n),
  third: nth(() => 3n),
  last: nth((size) => size),
  "indexOf:": (m, self, target) => integer(positionOf(m, searchedFor(m, self, target), target)),
  "beginsWith:": (m, self, prefix) => hasAffix(m, self, prefix, false),
  "endsWith:": (m, self, suffix) => hasAffix(m, self, suffix, true),

  "copyFrom:to:": (m, self, first, last) => slice(m, self, () => [asInteger(first), asInteger(last)]),
  "first:": (m, self, count) => slice(m, self, () => [1n, asInteger(count)]),
  "last:": (m, self, count) => slice(m, self, (size) => [size + 1n - asInteger(count), size]),
  allButFirst: (m, self) => slice(m, self, (size) => [2n, size]),
  allButLast: (m, self) => slice(m, self, (size) => [1n, size - 1n]),
  "allButFirst:": (m, self, count) => slice(m, self, (size) => [asInteger(count) + 1n, size]),
  "allButLast:": (m, self, count) => slice(m, self, (size) => [1n, size - asInteger(count)]),
  copy: (m, self) => sequenceLike(m, self, copiedElements(m, self)),
  "copyWith:": (m, self, element) => sequenceLike(m, self, [...elementsOf(m, self), m.stored(element)]),
  "copyWithout:": (m, self, target) =>
    sequenceLike(
      m,
      self,
      elementsOf(m, self).filter((each) => !areEqual(m, each, target)),
    ),
  reverse: reversed,
  reversed,
  ",": (m, self, item) => {
    const other = known(item);
    if (other.kind !== "sequence" && other.kind !== "interval") unsupported();
    return gathered(m, self, elementsOf(m, self).concat(elementsOf(m, other)));
  },

  "reverseDo:": (m, self, block) => {
    const changes = (self as Instance).changes?.length;
    for (const element of copiedElements(m, self).reverse()) {
      m.turn(block, element);
      if ((known(self) as Instance).changes?.length !== changes) unsupported();
    }
    return self;
  },
  "keysAndValuesDo:": eachWithIndex((element, index) => [index, element]),
  "with:collect:": (m, self, other, block) => {
    if (self.kind !== "sequence" || known(other).kind !== "sequence") unsupported();
    const others = elementsOf(m, other);
    if (others.length !== self.items.length) unsupported();
    const results: Item[] = [];
    enumerate(m, self, (each, index) => void results.push(known(m.turn(block, each, others[index] ?? unsupported()))));
    return sequenceLike(m, self, results);
  },
  ...only<Value>("pharo", {
    "withIndexDo:": eachWithIndex((element, index) => [element, index]),
    "doWithIndex:": eachWithIndex((element, index) => [element, index]),
  }),
};

function append(m: Machine, self: Instance, element: Item): Item {
  m.change(self, self.items.length, 0, element);
  return element;
}

function removeAt(m: Machine, self: Instance, index: number): Item {
  const element = self.items[index] ?? unsupported();
  m.change(self, index, 1);
  return element;
}

export const ORDERED_COLLECTION_METHODS: Methods<Instance> = {
  "add:": append,
  "addLast:": append,
  "addFirst:": (m, self, element) => {
    m.change(self, 0, 0, element);
    return element;
  },
  "addAll:": (m, self, source) => {
    if (source === self) unsupported();
    const elements = elementsOf(m, source);
    m.budget.spend(elements.length);
    for (const element of elements) append(m, self, element);
    return source;
  },
  removeFirst: (m, self) => removeAt(m, self, 0),
  removeLast: (m, self) => removeAt(m, self, self.items.length - 1),
  "remove:": (m, self, target) => {
    const position = positionOf(m, self.items, target);
    return position === 0 ? missingElement(m, target) : removedElement(removeAt(m, self, position - 1), target);
  },
};
