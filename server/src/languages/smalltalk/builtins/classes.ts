// The built-in class-side methods, such as `Array new: 3` and `Float pi`, and the list of core classes.
import { Hole } from "../../../core/result";
import type { Task } from "../../../core/task";
import type { Dialect } from "../syntax/dialect";
import type { Machine } from "./machine";
import { SMALL_INTEGER_BITS } from "../values/identity";
import {
  array,
  association,
  character,
  type ClassValue,
  float,
  type Instance,
  integer,
  type Item,
  known,
  NIL,
  point,
  string,
  unsupported,
  type Value,
} from "../values/value";
import { ONE } from "./arithmetic";
import { characterAt } from "./characters";
import { copiedElements, elementsOf, sequenceOf } from "./elements";
import { isHashed } from "./equality";
import { addAll, addAssociations, chargeInsertions, dictionaryFrom, hashedOf, putEntry } from "./hashed";
import {
  asCode,
  asCount,
  asIndex,
  asInstance,
  asNumber,
  constant,
  metered,
  type Method,
  type Methods,
  only,
} from "./method";
import { interval } from "./numbers";
import { streamOn } from "./strings";

type ClassMethods = Methods<ClassValue>;

const constants = (values: Readonly<Record<string, Value>>): ClassMethods =>
  Object.fromEntries(Object.entries(values).map(([selector, value]) => [selector, constant(() => value)]));
const characters = (codes: Readonly<Record<string, number>>): ClassMethods =>
  constants(Object.fromEntries(Object.entries(codes).map(([selector, code]) => [selector, character(code)])));

/** `with:`, `with:with:` and so on. */
function listing(build: (machine: Machine, self: ClassValue, items: Item[]) => Item): ClassMethods {
  const method: Method<ClassValue> = (machine, self, ...args) => {
    const items = args.map((arg) => machine.stored(arg));
    return build(machine, self, items);
  };
  return Object.fromEntries([1, 2, 3, 4, 5].map((count) => ["with:".repeat(count), metered(method)]));
}

function filled(machine: Machine, { id }: ClassValue, size: Item, element: Item): Instance {
  const count = asCount(size);
  machine.allocate(count);
  if (id === "String" && count > 0) return string(String.fromCodePoint(asCode(element)).repeat(count));
  return sequenceOf(machine, id, new Array<Item>(count).fill(machine.stored(element)));
}

/** `blank` is the element that `new:` fills the collection with. A collection that grows has none. */
const sequence = (blank: Value | undefined): ClassMethods => ({
  new: constant((machine, { id }) => sequenceOf(machine, id, [])),
  "new:": metered((machine, self, size) =>
    blank ? filled(machine, self, size, blank) : withRoom(size, sequenceOf(machine, self.id, [])),
  ),
  ...(blank && { "new:withAll:": metered(filled) }),
  // Pharo's arrays ask the source for the elements at 1, 2 and so on.
  "withAll:": metered((machine, { id }, source) =>
    isHashed(known(source)) ? unsupported() : sequenceOf(machine, id, copiedElements(machine, source)),
  ),
  ...listing((machine, { id }, items) => sequenceOf(machine, id, items)),
});

/** `new:` of a collection that grows only reserves room, so its size is checked and then ignored. */
function withRoom(size: Item, empty: Instance): Instance {
  asIndex(size, 0, 2 ** 24);
  return empty;
}

function withAll(machine: Machine, { id }: ClassValue, source: Item): Instance {
  const collection = hashedOf(id);
  addAll(machine, collection, source);
  return collection;
}

const HASHED: ClassMethods = {
  new: constant((_machine, { id }) => hashedOf(id)),
  "new:": constant((_machine, { id }, size) => withRoom(size, hashedOf(id))),
  "withAll:": metered(withAll),
};

const SET: ClassMethods = {
  ...HASHED,
  ...listing((machine, self, items) => withAll(machine, self, array(items))),
  ...only<ClassValue>("pharo", { "newFrom:": metered(withAll) }),
};

const DICTIONARY: ClassMethods = {
  ...HASHED,
  ...listing((machine, { id }, items) => {
    const dictionary = hashedOf(id);
    addAssociations(machine, dictionary, array(items));
    return dictionary;
  }),
  ...only<ClassValue>("pharo", {
    "newFrom:": metered((machine, { id }, source) =>
      id === "LookupTable" ? unsupported() : dictionaryFrom(machine, id, source),
    ),
    "newFromPairs:": metered((machine, { id }, source) => {
      const [dictionary, items] = [hashedOf(id), elementsOf(machine, asInstance(source, "sequence"))];
      if (items.length % 2 !== 0 || id === "LookupTable") unsupported();
      chargeInsertions(machine, items.length / 2);
      for (let index = 0; index < items.length; index += 2)
        putEntry(machine, dictionary, items[index] as Item, items[index + 1] as Item);
      return dictionary;
    }),
  }),
};

/** The two methods, under a dialect's own selectors, that give the range of SmallInteger. */
function limits(dialect: Dialect, lowest: string, highest: string): ClassMethods {
  const bound = 1n << SMALL_INTEGER_BITS[dialect];
  const limit =
    (value: bigint): Method<ClassValue> =>
    (machine) => {
      if (machine.fitsAnyWordSize) throw new Hole("depends on the image's word size, which this code tests for");
      return integer(value);
    };
  return only(dialect, { [lowest]: constant(limit(-bound)), [highest]: constant(limit(bound - 1n)) });
}

/** The class-side methods of each core class that has any in the table. */
export const CLASS_METHODS: Readonly<Record<string, ClassMethods>> = {
  Array: sequence(NIL),
  ByteArray: sequence(integer(0)),
  OrderedCollection: sequence(undefined),
  String: {
    ...sequence(character(0)),
    "streamContents:": metered(function* (machine, _self, block): Task<Item> {
      const stream = streamOn(string(""));
      yield machine.call(block, stream);
      return machine.send(stream, "contents");
    }),
    ...only<ClassValue>("dolphin", { writeStream: constant(() => streamOn(string(""))) }),
  },
  WriteStream: { "on:": constant((_machine, _self, collection) => streamOn(collection)) },
  Set: SET,
  IdentitySet: SET,
  Dictionary: DICTIONARY,
  IdentityDictionary: DICTIONARY,
  LookupTable: DICTIONARY,
  Association: {
    "key:value:": metered((machine, _self, key, value) => association(known(key), machine.stored(value))),
  },
  Point: { "x:y:": metered((machine, _self, x, y) => point(machine.stored(x), machine.stored(y))) },
  Interval: {
    "from:to:": constant((_machine, _self, start, stop) => interval(asNumber(start), stop, ONE)),
    "from:to:by:": constant((_machine, _self, start, stop, step) => interval(asNumber(start), stop, step)),
  },
  Character: {
    "value:": constant((_machine, _self, code) => characterAt(code)),
    "codePoint:": constant((_machine, _self, code) => characterAt(code)),
    "digitValue:": constant((_machine, _self, digit) =>
      character(asIndex(digit, 0, 35).toString(36).toUpperCase().charCodeAt(0)),
    ),
    ...characters({ null: 0, backspace: 8, tab: 9, lf: 10, newPage: 12, cr: 13, space: 32 }),
    ...only("dolphin", characters({ nl: 10, esc: 27 })),
    ...only("pharo", characters({ escape: 27 })),
  },
  SmallInteger: { ...limits("dolphin", "minimum", "maximum"), ...limits("pharo", "minVal", "maxVal") },
  Float: constants({
    pi: float(Math.PI),
    infinity: float(Infinity),
    negativeInfinity: float(-Infinity),
    nan: float(NaN),
    fmax: float(Number.MAX_VALUE),
    zero: float(0),
    one: float(1),
    precision: integer(53),
  }),
};

/** Classes that both dialects have, and that have no class-side methods here. */
const SHARED_CLASSES = `Object Behavior Class Metaclass UndefinedObject Boolean True False Magnitude Number Integer
  Fraction ScaledDecimal Symbol Collection SequenceableCollection ArrayedCollection SortedCollection Bag Rectangle
  Stream ReadStream ReadWriteStream BlockClosure CompiledMethod Message Exception Error Warning Notification
  ZeroDivide ArithmeticError MessageNotUnderstood Date Time DateAndTime Duration Random Process Semaphore Delay`;

const CORE_CLASSES: ReadonlyMap<string, Dialect | "both"> = new Map([
  ...[...Object.keys(CLASS_METHODS), ...SHARED_CLASSES.split(/\s+/)].map((name) => [name, "both"] as const),
  ...["LookupTable", "LargeInteger", "BoundsError", "NotFoundError", "Utf8String"].map(
    (name) => [name, "dolphin"] as const,
  ),
  ...["LargePositiveInteger", "SubscriptOutOfBounds", "KeyNotFound", "ByteString"].map(
    (name) => [name, "pharo"] as const,
  ),
]);

/** Whether every image of the dialect has a class of this name. If the dialect is not known, either will do. */
export function isCoreClass(name: string, dialect: Dialect | undefined): boolean {
  const owner = CORE_CLASSES.get(name);
  return owner !== undefined && (owner === "both" || !dialect || owner === dialect);
}
