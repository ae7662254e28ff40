// The built-in methods that every number has.
import type { Machine } from "./machine";
import { exactRatioOf, floatOf, rational, ratioOf, scaled } from "../values/exact";
import {
  boolean,
  float,
  Instance,
  integer,
  type Item,
  known,
  type NumberValue,
  point,
  unsupported,
  type Value,
} from "../values/value";
import {
  arithmetic,
  compare,
  INEXACT,
  MAX_SCALE,
  negated,
  ONE,
  type Operator,
  quotient,
  raisedTo,
  remainder,
  signOf,
  squareRoot,
  toInteger,
  ZERO,
} from "./arithmetic";
import { asIndex, asInteger, asNumber, constant, linear, metered, type Method, type Methods, only } from "./method";

function operator(name: Operator): Method<NumberValue> {
  return (machine, self, other) => {
    if (known(other).kind === "point") return machine.send(point(self, self), name, other);
    return arithmetic(machine, name, self, asNumber(other));
  };
}

function comparison(selector: string, test: (order: number) => boolean): Method<NumberValue> {
  return (machine, self, other) => boolean(test(compare(machine, self, asNumber(other), selector)));
}

/** Compares two numbers for a method such as `max:`. With a NaN those differ between the dialects, so it is refused. */
function ordered(machine: Machine, a: NumberValue, b: NumberValue): number {
  const order = compare(machine, a, b, "<");
  return Number.isNaN(order) ? unsupported() : order;
}

/** A number's sign. It is unknown for -0.0, as the dialects disagree on whether that is negative. */
function plainSign(machine: Machine, value: NumberValue): number {
  return value.kind === "float" && Object.is(value.value, -0) ? unsupported() : ordered(machine, value, ZERO);
}

export function interval(start: NumberValue, stop: Item, step: Item): Instance {
  // This refuses a step of zero or NaN.
  if (Math.abs(signOf(asNumber(step))) !== 1) unsupported();
  return new Instance("interval", "Interval", [start, asNumber(stop), step]);
}

/** A function such as `sin`, whose result is exact for just one argument. For any other it depends on the C library. */
function exactAt(argument: NumberValue, result: number): Method<NumberValue> {
  return (machine, self) => {
    if (ordered(machine, self, argument) !== 0 || Object.is(floatOf(self), -0)) throw INEXACT;
    return float(result);
  };
}

function exactFraction(self: NumberValue): Value {
  return self.kind === "float" && !Number.isFinite(self.value) ? unsupported() : rational(exactRatioOf(self));
}

const multiple =
  (rounding: "rounded" | "ceiling" | "truncated"): Method<NumberValue> =>
  (machine, self, quantum) =>
    arithmetic(
      machine,
      "*",
      toInteger(machine, arithmetic(machine, "/", self, asNumber(quantum)), rounding),
      asNumber(quantum),
    );

const power: Method<NumberValue> = (machine, self, exponent) => raisedTo(machine, self, asNumber(exponent));
const notFloat = (self: NumberValue): Exclude<NumberValue, { kind: "float" }> =>
  self.kind === "float" ? unsupported() : self;
const inexact = (): never => {
  throw INEXACT;
};

export const NUMBER_METHODS: Methods<NumberValue> = {
  "+": metered(operator("+")),
  "-": metered(operator("-")),
  "*": metered(operator("*")),
  "/": metered(operator("/")),
  "//": metered((machine, self, other) => quotient(machine, self, asNumber(other), "floor")),
  "\\\\": metered((machine, self, other) => remainder(machine, self, asNumber(other), "floor")),
  "quo:": metered((machine, self, other) => quotient(machine, self, asNumber(other), "truncated")),
  "rem:": metered((machine, self, other) => remainder(machine, self, asNumber(other), "truncated")),
  "%": metered((machine, self, other) =>
    machine.either(
      () => remainder(machine, self, asNumber(other), "truncated"),
      () => remainder(machine, self, asNumber(other), "floor"),
    ),
  ),
  "**": metered(power),
  "raisedTo:": metered(power),
  "raisedToInteger:": metered((machine, self, exponent) =>
    raisedTo(machine, notFloat(self), integer(asInteger(exponent))),
  ),
  squared: metered((machine, self) =>
    self.kind === "float" ? float(self.value * self.value) : raisedTo(machine, self, integer(2)),
  ),
  sqrt: metered(squareRoot),
  negated: metered(negated),
  abs: metered((machine, self) =>
    self.kind === "float" ? float(Math.abs(self.value)) : signOf(self) < 0 ? negated(machine, self) : self,
  ),
  reciprocal: metered((machine, self) => arithmetic(machine, "/", ONE, self)),
  exp: metered(exactAt(ZERO, 1)),
  ln: metered(exactAt(ONE, 0)),
  sin: metered(exactAt(ZERO, 0)),
  cos: metered(exactAt(ZERO, 1)),
  ...Object.fromEntries(
    ["tan", "arcSin", "arcCos", "arcTan", "log", "log:"].map((selector) => [selector, constant(inexact)]),
  ),

  "<": metered(comparison("<", (order) => order < 0)),
  ">": metered(comparison(">", (order) => order > 0)),
  "<=": metered(comparison("<=", (order) => order <= 0)),
  ">=": metered(comparison("<", (order) => order >= 0)),
  "between:and:": metered((machine, self, low, high) =>
    boolean(ordered(machine, self, asNumber(low)) >= 0 && ordered(machine, self, asNumber(high)) <= 0),
  ),
  "max:": metered((machine, self, item) => {
    const other = asNumber(item);
    const order = ordered(machine, self, other);
    if (order !== 0) return order > 0 ? self : other;
    // Of two equal numbers, Dolphin answers the receiver and Pharo the argument.
    return machine.either(
      () => self,
      () => other,
    );
  }),
  "min:": metered((machine, self, other) => (ordered(machine, self, asNumber(other)) < 0 ? self : other)),
  sign: metered((machine, self) => integer(plainSign(machine, self))),
  negative: metered((machine, self) => boolean(plainSign(machine, self) < 0)),
  positive: metered((machine, self) => boolean(plainSign(machine, self) >= 0)),
  strictlyPositive: metered((machine, self) => boolean(plainSign(machine, self) > 0)),
  isZero: constant((_machine, self) => boolean(signOf(self) === 0)),
  isNaN: constant((_machine, self) => boolean(Number.isNaN(signOf(self)))),
  isFloat: constant((_machine, self) => boolean(self.kind === "float")),
  isFinite: constant((_machine, self) =>
    self.kind === "float" ? boolean(Number.isFinite(self.value)) : unsupported(),
  ),
  isInfinite: constant((_machine, self) =>
    self.kind === "float" ? boolean(Math.abs(self.value) === Infinity) : unsupported(),
  ),

  floor: metered((machine, self) => toInteger(machine, self, "floor")),
  ceiling: metered((machine, self) => toInteger(machine, self, "ceiling")),
  truncated: metered((machine, self) => toInteger(machine, self, "truncated")),
  rounded: metered((machine, self) => toInteger(machine, self, "rounded")),
  asInteger: metered((machine, self) =>
    machine.either(
      () => toInteger(machine, self, "rounded"),
      () => toInteger(machine, self, "truncated"),
    ),
  ),
  "roundTo:": metered(multiple("rounded")),
  "roundUpTo:": metered(multiple("ceiling")),
  "truncateTo:": metered(multiple("truncated")),
  fractionPart: metered((machine, self) => {
    const part = arithmetic(machine, "-", self, toInteger(machine, self, "truncated"));
    // The sign of a zero depends on the primitive.
    return part.kind === "float" && part.value === 0 && plainSign(machine, self) < 0 ? unsupported() : part;
  }),
  asFloat: linear((_machine, self) => float(floatOf(self))),
  asTrueFraction: constant((_machine, self) => (self.kind === "float" ? exactFraction(self) : unsupported())),
  // Dolphin looks for a simple fraction near a float.
  asFraction: constant((machine, self) => exactFraction(machine.dialect === "pharo" ? self : notFloat(self))),
  "asScaledDecimal:": constant((machine, self, places) => {
    const scale = asIndex(places, 0, MAX_SCALE);
    return machine.either(
      () => scaled(ratioOf(notFloat(self)), self.kind === "integer" ? 0 : scale),
      () => scaled(exactRatioOf(exactFraction(self) as NumberValue), scale),
    );
  }),
  numerator: constant((_machine, self) => integer(ratioOf(notFloat(self)).numerator)),
  denominator: constant((_machine, self) => integer(ratioOf(notFloat(self)).denominator)),
  scale: constant((_machine, self) => (self.kind === "scaled" ? integer(self.scale) : unsupported())),

  "@": constant((machine, self, y) => point(self, machine.stored(y))),
  "to:": constant((_machine, self, stop) => interval(self, stop, ONE)),
  "to:by:": constant((_machine, self, stop, step) => interval(self, stop, step)),

  ...only<NumberValue>("pharo", {
    isFraction: constant((_machine, self) => boolean(self.kind === "fraction" || self.kind === "integer")),
  }),
};
