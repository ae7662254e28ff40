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
import { asIndex, asInteger, asNumber, type Method, type Methods, only } from "./method";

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
  "+": operator("+"),
  "-": operator("-"),
  "*": operator("*"),
  "/": operator("/"),
  "//": (machine, self, other) => quotient(machine, self, asNumber(other), "floor"),
  "\\\\": (machine, self, other) => remainder(machine, self, asNumber(other), "floor"),
  "quo:": (machine, self, other) => quotient(machine, self, asNumber(other), "truncated"),
  "rem:": (machine, self, other) => remainder(machine, self, asNumber(other), "truncated"),
  "%": (machine, self, other) =>
    machine.either(
      () => remainder(machine, self, asNumber(other), "truncated"),
      () => remainder(machine, self, asNumber(other), "floor"),
    ),
  "**": power,
  "raisedTo:": power,
  "raisedToInteger:": (machine, self, exponent) => raisedTo(machine, notFloat(self), integer(asInteger(exponent))),
  squared: (machine, self) =>
    self.kind === "float" ? float(self.value * self.value) : raisedTo(machine, self, integer(2)),
  sqrt: squareRoot,
  negated,
  abs: (machine, self) =>
    self.kind === "float" ? float(Math.abs(self.value)) : signOf(self) < 0 ? negated(machine, self) : self,
  reciprocal: (machine, self) => arithmetic(machine, "/", ONE, self),
  exp: exactAt(ZERO, 1),
  ln: exactAt(ONE, 0),
  sin: exactAt(ZERO, 0),
  cos: exactAt(ZERO, 1),
  ...Object.fromEntries(["tan", "arcSin", "arcCos", "arcTan", "log", "log:"].map((selector) => [selector, inexact])),

  "<": comparison("<", (order) => order < 0),
  ">": comparison(">", (order) => order > 0),
  "<=": comparison("<=", (order) => order <= 0),
  ">=": comparison("<", (order) => order >= 0),
  "between:and:": (machine, self, low, high) =>
    boolean(ordered(machine, self, asNumber(low)) >= 0 && ordered(machine, self, asNumber(high)) <= 0),
  "max:": (machine, self, item) => {
    const other = asNumber(item);
    const order = ordered(machine, self, other);
    if (order !== 0) return order > 0 ? self : other;
    // Of two equal numbers, Dolphin answers the receiver and Pharo the argument.
    return machine.either(
      () => self,
      () => other,
    );
  },
  "min:": (machine, self, other) => (ordered(machine, self, asNumber(other)) < 0 ? self : other),
  sign: (machine, self) => integer(plainSign(machine, self)),
  negative: (machine, self) => boolean(plainSign(machine, self) < 0),
  positive: (machine, self) => boolean(plainSign(machine, self) >= 0),
  strictlyPositive: (machine, self) => boolean(plainSign(machine, self) > 0),
  isZero: (_machine, self) => boolean(signOf(self) === 0),
  isNaN: (_machine, self) => boolean(Number.isNaN(signOf(self))),
  isFloat: (_machine, self) => boolean(self.kind === "float"),
  isFinite: (_machine, self) => (self.kind === "float" ? boolean(Number.isFinite(self.value)) : unsupported()),
  isInfinite: (_machine, self) => (self.kind === "float" ? boolean(Math.abs(self.value) === Infinity) : unsupported()),

  floor: (machine, self) => toInteger(machine, self, "floor"),
  ceiling: (machine, self) => toInteger(machine, self, "ceiling"),
  truncated: (machine, self) => toInteger(machine, self, "truncated"),
  rounded: (machine, self) => toInteger(machine, self, "rounded"),
  asInteger: (machine, self) =>
    machine.either(
      () => toInteger(machine, self, "rounded"),
      () => toInteger(machine, self, "truncated"),
    ),
  "roundTo:": multiple("rounded"),
  "roundUpTo:": multiple("ceiling"),
  "truncateTo:": multiple("truncated"),
  fractionPart: (machine, self) => {
    const part = arithmetic(machine, "-", self, toInteger(machine, self, "truncated"));
    // The sign of a zero depends on the primitive.
    return part.kind === "float" && part.value === 0 && plainSign(machine, self) < 0 ? unsupported() : part;
  },
  asFloat: (_machine, self) => float(floatOf(self)),
  asTrueFraction: (_machine, self) => (self.kind === "float" ? exactFraction(self) : unsupported()),
  // Dolphin looks for a simple fraction near a float.
  asFraction: (machine, self) => exactFraction(machine.dialect === "pharo" ? self : notFloat(self)),
  "asScaledDecimal:": (machine, self, places) => {
    const scale = asIndex(places, 0, MAX_SCALE);
    return machine.either(
      () => scaled(ratioOf(notFloat(self)), self.kind === "integer" ? 0 : scale),
      () => scaled(exactRatioOf(exactFraction(self) as NumberValue), scale),
    );
  },
  numerator: (_machine, self) => integer(ratioOf(notFloat(self)).numerator),
  denominator: (_machine, self) => integer(ratioOf(notFloat(self)).denominator),
  scale: (_machine, self) => (self.kind === "scaled" ? integer(self.scale) : unsupported()),

  "@": (machine, self, y) => point(self, machine.stored(y)),
  "to:": (_machine, self, stop) => interval(self, stop, ONE),
  "to:by:": (_machine, self, stop, step) => interval(self, stop, step),

  ...only<NumberValue>("pharo", {
    isFraction: (_machine, self) => boolean(self.kind === "fraction" || self.kind === "integer"),
  }),
};
