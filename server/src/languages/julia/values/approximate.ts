// Builds approximate floats, and does arithmetic and comparisons on them.
import { ELEMENTARY, power } from "../../../core/elementary";
import { type Interval, isBounded, isPoint, point, widened } from "../../../core/interval";
import { formatOf, narrowed } from "./floats";
import { isFloatType, promoteType } from "./lattice";
import type { Meter } from "./meter";
import { compare, floating, promote, toFloat } from "./numbers";
import { unknown } from "./stop";
import type { JuliaType } from "./type";
import {
  type Approximate,
  doubtOf,
  type Float,
  float,
  isReal,
  isScalar,
  type JuliaValue,
  type Real,
  type Scalar,
} from "./value";

export type Floating = Float | Approximate;

/** The error that is allowed for in Julia's own functions, in units in the last place. */
const LIBRARY_ERROR = 4;

export const lastDigit = (name: string): string => `uses \`${name}\`, whose last digit here may differ from Julia's`;

/** The float of this type that lies in the interval. If only one does, it is exact. */
export function within({ low, high }: Interval, type: JuliaType, doubt: string): Floating {
  if (type.name !== "Float64" && type.name !== "Float32") unknown(doubt);
  const bounds = { low: narrowed(low, type), high: narrowed(high, type) };
  if (!isBounded(bounds)) unknown(doubt);
  return isPoint(bounds) ? float(bounds.low, type) : { kind: "approximate", type, ...bounds, doubt };
}

/** What Julia's function `name` gives, where its true value lies in the interval. */
export function fromLibrary(name: string, bounds: Interval, type: JuliaType): Floating {
  return within(widened(bounds, LIBRARY_ERROR, formatOf(type)), type, lastDigit(name));
}

export const asFloating = (value: Scalar): Floating => (isReal(value) ? floating(value) : value);
export const boundsOf = (value: Floating): Interval => (value.kind === "float" ? point(value.value) : value);

/** The least and the greatest that it may be. */
export const endsOf = (value: Scalar): [Real, Real] =>
  isReal(value) ? [value, value] : [float(value.low, value.type), float(value.high, value.type)];

/** Two numbers as floats of one type, as `float.(promote(a, b))` gives them. */
export function promotedFloats(meter: Meter, a: Scalar, b: Scalar): [Floating, Floating] {
  if (isReal(a) && isReal(b)) return (promote(meter, a, b) as Real[]).map(floating) as [Float, Float];
  const type = promoteType(meter, a.type, b.type);
  if (!isFloatType(type)) unknown(firstDoubt(a, b));
  return [a, b].map((value) => (isReal(value) ? toFloat(value, type) : { ...value, type })) as [Floating, Floating];
}

const firstDoubt = (a: Scalar, b: Scalar): string => (doubtOf(a) ?? doubtOf(b)) as string;

/** An operation that Julia rounds once, on two numbers of which one at least is approximate. */
export function combined(
  meter: Meter,
  operate: (a: Interval, b: Interval) => Interval,
  a: Scalar,
  b: Scalar,
): Floating {
  meter.spend(1);
  const [x, y] = promotedFloats(meter, a, b);
  return within(operate(boundsOf(x), boundsOf(y)), x.type, firstDoubt(a, b));
}

/** Negative or positive, for two numbers of which one at least is approximate. It gives up if they may be equal. */
export function apart(meter: Meter, a: JuliaValue, b: JuliaValue): number {
  if (isScalar(a) && isScalar(b)) {
    const [[aLow, aHigh], [bLow, bHigh]] = [endsOf(a), endsOf(b)];
    if (compare(meter, aHigh, bLow) < 0) return -1;
    if (compare(meter, aLow, bHigh) > 0) return 1;
  }
  return undecided(doubtOf(a) ?? (doubtOf(b) as string));
}

/** Gives up on something that only the exact value could settle. */
export const undecided = (doubt: string): never => unknown(`needs the exact value of a number that ${doubt}`);

/** `base^exponent`, where the exact result is not known. */
export function approximatePower(meter: Meter, base: JuliaValue, exponent: JuliaValue): Floating {
  meter.spend(4);
  if (!isScalar(base) || !isScalar(exponent)) return unknown(lastDigit("^"));
  if (base.kind === "irrational" && base.name === "ℯ") {
    const x = asFloating(exponent);
    return fromLibrary("exp", ELEMENTARY.exp(boundsOf(x)), x.type);
  }
  if (exponent.kind === "int") {
    const count = Number(exponent.value);
    // Julia multiplies π out, so the error grows with the exponent.
    const isSure = base.kind === "irrational" ? count >= 2 && count <= 6 : Math.abs(count) < 2 ** 31;
    const x = isSure && exponent.type.name !== "BigInt" ? asFloating(base) : unknown(lastDigit("^"));
    return fromLibrary("^", power(boundsOf(x), point(count)), x.type);
  }
  const [x, y] = promotedFloats(
    meter,
    base,
    exponent.kind === "rational" ? toFloat(exponent, asFloating(base).type) : exponent,
  );
  return fromLibrary("^", power(boundsOf(x), boundsOf(y)), x.type);
}
