// Arithmetic and comparison across integers, fractions, scaled decimals and floats, with the places where Dolphin and
// Pharo differ. The methods in numbers.ts are built on it.
import { abs } from "../../../core/exact";
import { Failure, Hole } from "../../../core/result";
import type { Machine } from "./machine";
import {
  chargeWords,
  compareExactly,
  exactRatioOf,
  fitsWord,
  floatOf,
  floatOfRatio,
  floorDivide,
  power,
  rational,
  ratioOf,
  reduced,
  scaled,
  squareRootFloor,
  wordsIn,
  wordsOf,
} from "../values/exact";
import { type Exact, float, type Integer, integer, type NumberValue, type Ratio, unsupported } from "../values/value";

export type Operator = "+" | "-" | "*" | "/";

export const ZERO = integer(0);
export const ONE = integer(1);
export const INEXACT = new Hole("is a floating-point function whose last digit depends on the C library");
/** The most decimal places that a scaled decimal may have. The time to print one grows with its scale. */
export const MAX_SCALE = 1000;

export const signOf = (value: NumberValue): number =>
  compareExactly("value" in value ? value : integer(value.numerator), ZERO);
export const zeroDivide = (): Failure => new Failure("ZeroDivide", "divides by zero");

function floatArithmetic(machine: Machine, operator: Operator, a: number, b: number): NumberValue {
  if (operator === "/" && b === 0) {
    // Dolphin leaves the check to the processor, which does not count 0, an infinity or NaN over 0 as dividing by zero.
    if (machine.dialect !== "pharo" && (a === 0 || !Number.isFinite(a))) unsupported();
    throw zeroDivide();
  }
  const result = operator === "+" ? a + b : operator === "-" ? a - b : operator === "*" ? a * b : a / b;
  // Dolphin does not mask the processor's invalid-operation exception.
  const isInvalid = Number.isNaN(result) && !Number.isNaN(a) && !Number.isNaN(b);
  return isInvalid && machine.dialect !== "pharo" ? unsupported() : float(result);
}

function ratioArithmetic(machine: Machine, operator: Operator, a: Ratio, b: Ratio): Ratio {
  if (operator === "*") return reduced(machine.budget, a.numerator * b.numerator, a.denominator * b.denominator);
  const [left, right] = [a.numerator * b.denominator, b.numerator * a.denominator];
  if (operator !== "/")
    return reduced(machine.budget, operator === "+" ? left + right : left - right, a.denominator * b.denominator);
  if (right === 0n) throw zeroDivide();
  return left % right === 0n ? { numerator: left / right, denominator: 1n } : reduced(machine.budget, left, right);
}

/** Charges for a product or a quotient. With one small operand it is no more work than a sum. */
export function chargeProduct(machine: Machine, a: NumberValue, b: NumberValue): void {
  const x = wordsOf(a);
  const y = wordsOf(b);
  if (Math.min(x, y) > 2) chargeWords(machine.budget, x + y);
  else chargeSum(machine, x + y);
}

export function chargeSum(machine: Machine, words: number): void {
  if (words > 4) machine.budget.spend(words >> 1);
}

export function arithmetic(machine: Machine, operator: Operator, a: NumberValue, b: NumberValue): NumberValue {
  if (a.kind === "integer" && b.kind === "integer" && (operator === "+" || operator === "-")) {
    chargeSum(machine, wordsIn(a.value) + wordsIn(b.value));
    return integer(operator === "+" ? a.value + b.value : a.value - b.value);
  }
  chargeProduct(machine, a, b);
  if (a.kind === "integer" && b.kind === "integer" && operator === "*") return integer(a.value * b.value);
  if (a.kind === "float" || b.kind === "float") return floatArithmetic(machine, operator, floatOf(a), floatOf(b));
  const ratio = ratioArithmetic(machine, operator, ratioOf(a), ratioOf(b));
  return a.kind === "scaled" || b.kind === "scaled" ? withScale(machine, operator, a, b, ratio) : rational(ratio);
}

/** The result of an operation that has a scaled decimal among its operands. */
function withScale(machine: Machine, operator: Operator, a: Exact, b: Exact, ratio: Ratio): NumberValue {
  const [x, y] = [a.kind === "scaled" ? a.scale : 0, b.kind === "scaled" ? b.scale : 0];
  const larger = (): NumberValue => scaled(ratio, Math.max(x, y));
  // The scale of a product is the larger of the two in Dolphin, and their sum in Pharo.
  return operator === "*"
    ? machine.either(larger, () => (x + y > MAX_SCALE ? unsupported() : scaled(ratio, x + y)))
    : larger();
}

export type Rounding = "floor" | "ceiling" | "truncated" | "rounded";

export function toInteger(machine: Machine, value: NumberValue, rounding: Rounding): Integer {
  if (value.kind === "integer") return value;
  if (value.kind === "float" && !Number.isFinite(value.value)) unsupported();
  chargeWords(machine.budget, wordsOf(value));
  const { numerator, denominator } = exactRatioOf(value);
  if (rounding === "floor") return integer(floorDivide(numerator, denominator));
  if (rounding === "ceiling") return integer(-floorDivide(-numerator, denominator));
  if (rounding === "truncated") return integer(numerator / denominator);
  return integer((2n * numerator + (numerator < 0n ? -denominator : denominator)) / (2n * denominator));
}

/** `//` and `quo:`. */
export function quotient(machine: Machine, a: NumberValue, b: NumberValue, rounding: "floor" | "truncated"): Integer {
  if (a.kind === "integer" && b.kind === "integer") {
    if (b.value === 0n) throw zeroDivide();
    chargeProduct(machine, a, b);
    return integer(rounding === "floor" ? floorDivide(a.value, b.value) : a.value / b.value);
  }
  // Dolphin's integer 0 answers itself before it looks at such a divisor.
  if (a.kind === "integer" && a.value === 0n && signOf(b) === 0 && machine.dialect !== "pharo") unsupported();
  const answer = toInteger(machine, arithmetic(machine, "/", a, b), rounding);
  if (rounding === "truncated" || a.kind === "float" || b.kind !== "float") return answer;
  if (a.kind !== "integer") return machine.dialect === "pharo" ? answer : unsupported();
  // An integer's `//` takes `quo:`, and subtracts one if that is negative and inexact. With a float divisor the test
  // for exactness can round, so the same steps are taken here.
  const truncated = quotient(machine, a, b, "truncated");
  const isLow =
    truncated.value < 0n
      ? compareExactly(arithmetic(machine, "*", truncated, b), a) !== 0
      : truncated.value === 0n && a.value !== 0n && a.value < 0n !== b.value < 0;
  return integer(truncated.value - (isLow ? 1n : 0n));
}

/** `\\` and `rem:`. */
export function remainder(
  machine: Machine,
  a: NumberValue,
  b: NumberValue,
  rounding: "floor" | "truncated",
): NumberValue {
  return arithmetic(machine, "-", a, arithmetic(machine, "*", quotient(machine, a, b, rounding), b));
}

export function negated(machine: Machine, value: NumberValue): NumberValue {
  return value.kind === "float" ? float(-value.value) : arithmetic(machine, "-", ZERO, value);
}

/**
 * The sign of `a - b`, or NaN. To compare with a float, Dolphin first rounds a scaled decimal, or an integer on the
 * left of `<`. Where that would change the answer, it is unknown.
 */
export function compare(machine: Machine, a: NumberValue, b: NumberValue, selector: string): number {
  if (a.kind !== "integer" || b.kind !== "integer") chargeProduct(machine, a, b);
  else if (!fitsWord(a.value) && !fitsWord(b.value)) chargeSum(machine, Math.max(wordsIn(a.value), wordsIn(b.value)));
  const order = compareExactly(a, b);
  if (order === 0 || machine.dialect === "pharo" || (a.kind === "float") === (b.kind === "float")) return order;
  const rounds = a.kind === "scaled" || b.kind === "scaled" || (a.kind === "integer" && order < 0 && selector === "<");
  return rounds && floatOf(a) === floatOf(b) ? unsupported() : order;
}

function ratioPower(machine: Machine, { numerator, denominator }: Ratio, exponent: bigint): Ratio {
  if (numerator === 0n && exponent < 0n) throw zeroDivide();
  const [top, bottom] = [
    power(machine.budget, numerator, abs(exponent)),
    power(machine.budget, denominator, abs(exponent)),
  ];
  if (exponent >= 0n) return { numerator: top, denominator: bottom };
  return { numerator: top < 0n ? -bottom : bottom, denominator: abs(top) };
}

export function raisedTo(machine: Machine, base: NumberValue, exponent: NumberValue): NumberValue {
  if (exponent.kind !== "integer") throw INEXACT;
  if (base.kind !== "float") {
    const ratio = ratioPower(machine, ratioOf(base), exponent.value);
    return base.kind === "scaled" ? scaled(ratio, base.scale) : rational(ratio);
  }
  // Every way of computing a power agrees where the result is exact and far from the ends of the range.
  if (!Number.isFinite(base.value) || base.value === 0 || abs(exponent.value) > 1023n) throw INEXACT;
  const ratio = rational(ratioPower(machine, exactRatioOf(base), exponent.value));
  const result = float(floatOf(ratio));
  if (compareExactly(result, ratio) !== 0 || Math.abs(result.value) < 2 ** -1022) throw INEXACT;
  return result;
}

/** Pharo answers an exact root where there is one. */
function exactSquareRoot(machine: Machine, value: Exact): NumberValue {
  if (value.kind === "integer") {
    machine.budget.spend(wordsOf(value) ** 2);
    const root = squareRootFloor(value.value);
    if (root * root === value.value) return integer(root);
    // From here on, Pharo rounds the integer root instead, or not, by the last byte of the number.
    return Number(value.value) < 2 ** 106 ? float(Math.sqrt(Number(value.value))) : unsupported();
  }
  const [top, bottom] = [
    exactSquareRoot(machine, integer(value.numerator)),
    exactSquareRoot(machine, integer(value.denominator)),
  ];
  const root = arithmetic(machine, "/", top, bottom);
  return value.kind === "scaled" && root.kind !== "float" ? scaled(ratioOf(root), value.scale) : root;
}

export function squareRoot(machine: Machine, value: NumberValue): NumberValue {
  if (!(signOf(value) >= 0)) unsupported();
  if (value.kind === "float") return float(Math.sqrt(value.value));
  const rounded = (): NumberValue => {
    chargeSum(machine, wordsOf(value));
    const near = floatOfRatio(ratioOf(value));
    return Number.isFinite(near) ? float(Math.sqrt(near)) : unsupported();
  };
  return machine.either(rounded, () => exactSquareRoot(machine, value));
}
