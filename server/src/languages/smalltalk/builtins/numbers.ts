import type { Machine } from "../evaluation/machine";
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
  return (m, self, other) => {
    if (known(other).kind === "point") return m.send(point(self, self), name, other);
    return arithmetic(m, name, self, asNumber(other));
  };
}

function comparison(selector: string, test: (order: number) => boolean): Method<NumberValue> {
  return (m, self, other) => boolean(test(compare(m, self, asNumber(other), selector)));
}

/** A NaN makes each dialect's comparisons take a different turn. */
function ordered(m: Machine, a: NumberValue, b: NumberValue): number {
  const order = compare(m, a, b, "<");
  return Number.isNaN(order) ? unsupported() : order;
}

/** The dialects disagree on whether -0.0 is negative. */
function plainSign(m: Machine, value: NumberValue): number {
  return value.kind === "float" && Object.is(value.value, -0) ? unsupported() : ordered(m, value, ZERO);
}

export function interval(start: NumberValue, stop: Item, step: Item): Instance {
  if (Math.abs(signOf(asNumber(step))) !== 1) unsupported();
  return new Instance("interval", "Interval", [start, asNumber(stop), step]);
}

/** A function that is only certain at one argument. */
function exactAt(argument: NumberValue, result: number): Method<NumberValue> {
  return (m, self) => {
    if (ordered(m, self, argument) !== 0 || Object.is(floatOf(self), -0)) throw INEXACT;
    return float(result);
  };
}

function exactFraction(self: NumberValue): Value {
  return self.kind === "float" && !Number.isFinite(self.value) ? unsupported() : rational(exactRatioOf(self));
}

const multiple =
  (rounding: "rounded" | "ceiling" | "truncated"): Method<NumberValue> =>
  (m, self, quantum) =>
    arithmetic(m, "*", toInteger(m, arithmetic(m, "/", self, asNumber(quantum)), rounding), asNumber(quantum));

const power: Method<NumberValue> = (m, self, exponent) => raisedTo(m, self, asNumber(exponent));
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
  "//": (m, self, other) => quotient(m, self, asNumber(other), "floor"),
  "\\\\": (m, self, other) => remainder(m, self, asNumber(other), "floor"),
  "quo:": (m, self, other) => quotient(m, self, asNumber(other), "truncated"),
  "rem:": (m, self, other) => remainder(m, self, asNumber(other), "truncated"),
  "%": (m, self, other) =>
    m.either(
      () => remainder(m, self, asNumber(other), "truncated"),
      () => remainder(m, self, asNumber(other), "floor"),
    ),
  "**": power,
  "raisedTo:": power,
  "raisedToInteger:": (m, self, exponent) => raisedTo(m, notFloat(self), integer(asInteger(exponent))),
  squared: (m, self) => (self.kind === "float" ? float(self.value * self.value) : raisedTo(m, self, integer(2))),
  sqrt: squareRoot,
  negated,
  abs: (m, self) => (self.kind === "float" ? float(Math.abs(self.value)) : signOf(self) < 0 ? negated(m, self) : self),
  reciprocal: (m, self) => arithmetic(m, "/", ONE, self),
  exp: exactAt(ZERO, 1),
  ln: exactAt(ONE, 0),
  sin: exactAt(ZERO, 0),
  cos: exactAt(ZERO, 1),
  ...Object.fromEntries(["tan", "arcSin", "arcCos", "arcTan", "log", "log:"].map((selector) => [selector, inexact])),

  "<": comparison("<", (order) => order < 0),
  ">": comparison(">", (order) => order > 0),
  "<=": comparison("<=", (order) => order <= 0),
  ">=": comparison("<", (order) => order >= 0),
  "between:and:": (m, self, low, high) =>
    boolean(ordered(m, self, asNumber(low)) >= 0 && ordered(m, self, asNumber(high)) <= 0),
  "max:": (m, self, item) => {
    const other = asNumber(item);
    const order = ordered(m, self, other);
    return order === 0
      ? m.either(
          () => self,
          () => other,
        )
      : order > 0
        ? self
        : other;
  },
  "min:": (m, self, other) => (ordered(m, self, asNumber(other)) < 0 ? self : other),
  sign: (m, self) => integer(plainSign(m, self)),
  negative: (m, self) => boolean(plainSign(m, self) < 0),
  positive: (m, self) => boolean(plainSign(m, self) >= 0),
  strictlyPositive: (m, self) => boolean(plainSign(m, self) > 0),
  isZero: (_m, self) => boolean(signOf(self) === 0),
  isNaN: (_m, self) => boolean(Number.isNaN(signOf(self))),
  isFloat: (_m, self) => boolean(self.kind === "float"),
  isFinite: (_m, self) => (self.kind === "float" ? boolean(Number.isFinite(self.value)) : unsupported()),
  isInfinite: (_m, self) => (self.kind === "float" ? boolean(Math.abs(self.value) === Infinity) : unsupported()),

  floor: (m, self) => toInteger(m, self, "floor"),
  ceiling: (m, self) => toInteger(m, self, "ceiling"),
  truncated: (m, self) => toInteger(m, self, "truncated"),
  rounded: (m, self) => toInteger(m, self, "rounded"),
  asInteger: (m, self) =>
    m.either(
      () => toInteger(m, self, "rounded"),
      () => toInteger(m, self, "truncated"),
    ),
  "roundTo:": multiple("rounded"),
  "roundUpTo:": multiple("ceiling"),
  "truncateTo:": multiple("truncated"),
  fractionPart: (m, self) => {
    const part = arithmetic(m, "-", self, toInteger(m, self, "truncated"));
    // The sign of a zero depends on the primitive.
    return part.kind === "float" && part.value === 0 && plainSign(m, self) < 0 ? unsupported() : part;
  },
  asFloat: (_m, self) => float(floatOf(self)),
  asTrueFraction: (_m, self) => (self.kind === "float" ? exactFraction(self) : unsupported()),
  // Dolphin looks for a simple fraction near a float.
  asFraction: (m, self) => exactFraction(m.dialect === "pharo" ? self : notFloat(self)),
  "asScaledDecimal:": (m, self, places) => {
    const scale = asIndex(places, 0, MAX_SCALE);
    return m.either(
      () => scaled(ratioOf(notFloat(self)), self.kind === "integer" ? 0 : scale),
      () => scaled(exactRatioOf(exactFraction(self) as NumberValue), scale),
    );
  },
  numerator: (_m, self) => integer(ratioOf(notFloat(self)).numerator),
  denominator: (_m, self) => integer(ratioOf(notFloat(self)).denominator),
  scale: (_m, self) => (self.kind === "scaled" ? integer(self.scale) : unsupported()),

  "@": (m, self, y) => point(self, m.stored(y)),
  "to:": (_m, self, stop) => interval(self, stop, ONE),
  "to:by:": (_m, self, stop, step) => interval(self, stop, step),

  ...only<NumberValue>("pharo", {
    isFraction: (_m, self) => boolean(self.kind === "fraction" || self.kind === "integer"),
  }),
};
