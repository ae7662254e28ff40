// The built-in methods that are not tied to one class: tests of nil and of type, equality and printing.
import { Hole } from "../../../core/result";
import { typeOf } from "../values/datum";
import {
  association,
  boolean,
  coreClass,
  Instance,
  isNumber,
  isText,
  known,
  string,
  unsupported,
  type Value,
} from "../values/value";
import { cull } from "./collections";
import { arm } from "./control";
import { areEqual, areIdentical } from "./equality";
import { asBoolean, asText, constant, metered, type Method, type Methods, only } from "./method";
import { displayString, printString } from "./strings";

const testing =
  (test: (self: Value) => boolean): Method<Value> =>
  (_machine, self) =>
    boolean(test(self));

/** Every receiver has these, even a class of the user's, which can be trusted not to override them. */
export const UNIVERSAL_METHODS: Methods<Value> = {
  yourself: constant((_machine, self) => self),
  "->": constant((machine, self, value) => association(self, machine.stored(value))),
  "==": metered((machine, self, other) => boolean(areIdentical(machine, self, other))),
  "~~": metered((machine, self, other) => boolean(!areIdentical(machine, self, other))),
  isNil: constant(testing((self) => self.kind === "nil")),
  notNil: constant(testing((self) => self.kind !== "nil")),
  "ifNil:": metered((machine, self, block) => (self.kind === "nil" ? arm(machine, block) : self)),
  "ifNotNil:": metered((machine, self, block) => (self.kind === "nil" ? self : cull(machine, block, self))),
  "ifNil:ifNotNil:": metered((machine, self, ifNil, block) =>
    self.kind === "nil" ? arm(machine, ifNil) : cull(machine, block, self),
  ),
  "ifNotNil:ifNil:": metered((machine, self, block, ifNil) =>
    self.kind === "nil" ? arm(machine, ifNil) : cull(machine, block, self),
  ),
  ...only<Value>("dolphin", { "??": constant((_machine, self, other) => (self.kind === "nil" ? other : self)) }),
};

/** The types for which `typeOf` gives the value's exact class in both dialects. A string's class, for one, varies. */
const EXACT_TYPES = new Set([
  ...["SmallInteger", "Fraction", "ScaledDecimal", "True", "False", "UndefinedObject", "Character"],
  ...["Array", "ByteArray", "OrderedCollection", "Association", "Point", "Interval"],
  ...["Set", "IdentitySet", "Dictionary", "IdentityDictionary", "LookupTable"],
]);

export const WAS_READ_ONLY = new Hole("answers whether the object was read-only before");

function makeReadOnly(self: Value): Hole {
  if (self instanceof Instance) self.readOnly = true;
  return WAS_READ_ONLY;
}

const perform: Method<Value> = (machine, self, selector, ...args) => {
  const text = known(selector).kind === "symbol" ? asText(selector) : unsupported();
  machine.budget.spend(text.length >> 3);
  const arity = /^\w/.test(text) ? text.split(":").length - 1 : 1;
  return arity === args.length ? machine.perform(self, text, args) : unsupported();
};

export const OBJECT_METHODS: Methods<Value> = {
  "=": metered((machine, self, other) => boolean(areEqual(machine, self, other))),
  "~=": metered((machine, self, other) => boolean(!areEqual(machine, self, other))),
  isNumber: constant((_machine, self) => (self.kind === "point" ? unsupported() : boolean(isNumber(self)))),
  isInteger: constant(testing((self) => self.kind === "integer")),
  isString: constant(testing(isText)),
  isSymbol: constant(testing((self) => self.kind === "symbol")),
  isCharacter: constant(testing((self) => self.kind === "character")),
  // Each of the dictionary classes is a kind of Dictionary in both dialects, and no other core class here is.
  "isKindOf:": constant((_machine, self, item) => {
    const kind = known(item);
    const isAsked = kind.kind === "class" && kind.isCore && kind.id === "Dictionary" && self.kind !== "class";
    return isAsked ? boolean(self.kind === "dictionary") : unsupported();
  }),
  copy: constant((_machine, self) =>
    self instanceof Instance || self.kind === "class" || self.kind === "block" ? unsupported() : self,
  ),
  class: constant((machine, self) => {
    const type = typeOf(self, machine.dialect);
    return EXACT_TYPES.has(type) ? coreClass(type) : unsupported();
  }),
  "perform:": metered(perform),
  "perform:with:": metered(perform),
  printString: metered((machine, self) => string(printString(machine, self))),
  displayString: metered(displayString),
  ...only<Value>("dolphin", {
    beImmutableObject: constant((_machine, self) => makeReadOnly(self)),
    "isImmutable:": constant((_machine, self, flag) => (asBoolean(flag) ? makeReadOnly(self) : unsupported())),
  }),
  ...only<Value>("pharo", {
    asString: metered((machine, self) =>
      self instanceof Instance ? unsupported() : string(printString(machine, self)),
    ),
    isNotNil: constant(testing((self) => self.kind !== "nil")),
    isArray: constant(testing((self) => self instanceof Instance && self.className === "Array")),
  }),
};
