// Builds, converts, promotes and compares numbers.
import { abs, gcd, type Ratio, ratioOf } from "../../../core/exact";
import { brief } from "../../../core/layout";
import { narrowed, nearest } from "./floats";
import { bitsOf, isFloatType, isIntegerType, isSubtype, promoteType } from "./lattice";
import type { Meter } from "./meter";
import { show } from "./show";
import { fail, unmodelled } from "./stop";
import { BIG_INT, BOOL, FLOAT64, generic, INT64, type JuliaType, typeNamed } from "./type";
import {
  byteLength,
  type Complex,
  type Float,
  float,
  type Int,
  int,
  type JuliaValue,
  type Numeric,
  type Rational,
  type Real,
  sizeOf,
} from "./value";

/** A value as a message names it. */
export const quoted = (meter: Meter, value: JuliaValue): string => `\`${brief(show(meter, value), 40)}\``;

export const isUnsigned = (type: JuliaType): boolean => type === BOOL || type.name.startsWith("U");

export function wrapped(value: bigint, type: JuliaType): Int {
  if (type === INT64) return int(BigInt.asIntN(64, value));
  if (type === BIG_INT) return int(value, type);
  return int(isUnsigned(type) ? BigInt.asUintN(bitsOf(type), value) : BigInt.asIntN(bitsOf(type), value), type);
}

export const fits = (value: bigint, type: JuliaType): boolean => wrapped(value, type).value === value;

export const checked = (value: bigint, type: JuliaType): Int =>
  fits(value, type) ? int(value, type) : fail("OverflowError", `the result does not fit in \`${type.text}\``);

/** Pays for multiplying or dividing two integers. */
export const spendProduct = (meter: Meter, a: bigint, b: bigint): void =>
  meter.spend((byteLength(a) * byteLength(b)) / 4096);

export function rational(meter: Meter, numerator: bigint, denominator: bigint, part: JuliaType): Rational {
  if (numerator === 0n && denominator === 0n) fail("ArgumentError", "`0//0` is not a valid rational");
  if (part === BOOL) unmodelled("`Rational{Bool}`");
  meter.spend((byteLength(numerator) * byteLength(denominator)) / 128);
  const divisor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  return {
    kind: "rational",
    type: generic("Rational", part),
    numerator: checked(numerator / divisor, part).value,
    denominator: checked(denominator / divisor, part).value,
  };
}

export function complex(meter: Meter, real: Real, imaginary: Real): Complex {
  const [re, im] = promote(meter, real, imaginary) as [Real, Real];
  if (re.kind === "irrational") unmodelled("a complex irrational");
  return { kind: "complex", type: generic("Complex", re.type), re, im };
}

/** The exact value, with a zero denominator for an infinity and 0/0 for NaN. */
export function exactly(value: Int | Float | Rational): Ratio {
  if (value.kind === "int") return [value.value, 1n];
  if (value.kind === "rational") return [value.numerator, value.denominator];
  return Number.isFinite(value.value) ? ratioOf(value.value) : [BigInt(Math.sign(value.value) || 0), 0n];
}

export function toFloat(value: Real, type = FLOAT64): Float {
  if (value.kind === "rational") {
    if (value.type.at(0) === BIG_INT) unmodelled("`BigFloat`");
    const [n, d] = [toFloat(int(value.numerator), type).value, toFloat(int(value.denominator), type).value];
    const isRounded = n !== Number(value.numerator) || d !== Number(value.denominator);
    if (isRounded && type !== FLOAT64) unmodelled("a rational with very large parts");
    return float(narrowed(n / d, type), type);
  }
  if (value.kind !== "int") return float(narrowed(value.value, type), type);
  return float(type === FLOAT64 ? Number(value.value) : nearest([value.value, 1n], type), type);
}

/** Julia's `float`. */
export function floating(value: Real): Float {
  if (value.type === BIG_INT) unmodelled("`BigFloat`");
  return value.kind === "float" ? value : toFloat(value);
}

/** `convert(type, value)`. */
export function convertNumber(meter: Meter, type: JuliaType, value: Numeric): Numeric {
  if (isSubtype(meter, value.type, type)) return value;
  const inexact = (): never =>
    fail("InexactError", `${quoted(meter, value)} cannot be held exactly in \`${type.text}\``);
  if (type.name === "Complex") {
    const [re, im] = value.kind === "complex" ? [value.re, value.im] : [value, int(0, BOOL)];
    const part = (real: Real): Real => (type.isOpen ? real : (convertNumber(meter, type.at(0), real) as Real));
    return type.text.includes("<:") || !isSubtype(meter, type, typeNamed("Complex")) || isAbstractPart(type)
      ? unmodelled(`\`${type.text}\``)
      : complex(meter, part(re), part(im));
  }
  if (value.kind === "complex")
    return compare(meter, value.im, int(0)) === 0 ? convertNumber(meter, type, value.re) : inexact();
  if (isFloatType(type)) return toFloat(value, type);
  if (type.name === "AbstractFloat") return floating(value);
  if (value.kind === "irrational") return unmodelled(`an irrational as \`${type.text}\``);
  const [numerator, denominator] = exactly(value);
  if (type.name === "Rational" && !isAbstractPart(type) && !(type.isOpen && value.kind === "float")) {
    const part = type.isOpen ? value.type : type.at(0);
    if (fits(numerator, part) && fits(denominator, part) && denominator !== 0n) {
      return rational(meter, numerator, denominator, part);
    }
    return value.kind === "float" || denominator === 0n ? unmodelled("this conversion to a rational") : inexact();
  }
  const target = isIntegerType(type) ? type : concreteInteger(type, value);
  return denominator === 1n && fits(numerator, target) ? int(numerator, target) : inexact();
}

const isAbstractPart = (type: JuliaType): boolean =>
  !type.isOpen && !isFloatType(type.at(0)) && !isIntegerType(type.at(0)) && type.at(0).name !== "Rational";

function concreteInteger(type: JuliaType, value: Real): JuliaType {
  if (!/^(Integer|Signed|Unsigned)$/.test(type.name) || value.kind === "rational" || value.type === BIG_INT) {
    unmodelled(`conversion to \`${type.text}\``);
  }
  const bits = value.kind === "int" && value.type !== BOOL ? bitsOf(value.type) : 64;
  return typeNamed(`${type.name === "Unsigned" ? "U" : ""}Int${bits}`);
}

export function promote(meter: Meter, a: Numeric, b: Numeric): [Numeric, Numeric] {
  if (a.type === b.type) return [a, b];
  const type = promoteType(meter, a.type, b.type);
  return [convertNumber(meter, type, a), convertNumber(meter, type, b)];
}

/** Negative, zero or positive by the exact values; NaN if either is. */
export function compare(meter: Meter, a: Real, b: Real): number {
  if ((a.kind === "int" || a.kind === "float") && (b.kind === "int" || b.kind === "float")) {
    if (a.type === BIG_INT && b.type === BIG_INT) meter.scan(Math.min(sizeOf(a), sizeOf(b)));
    return a.value < b.value ? -1 : a.value > b.value ? 1 : a.value >= b.value ? 0 : NaN;
  }
  if (a.kind === "irrational" || b.kind === "irrational") {
    const [x, y] = [toFloat(a).value, toFloat(b).value];
    return a.type.is(b.type) ? 0 : Math.abs(x - y) < 1e-6 ? unmodelled("a close comparison with an irrational") : x - y;
  }
  const [[an, ad], [bn, bd]] = [exactly(a), exactly(b)];
  if ((an === 0n && ad === 0n) || (bn === 0n && bd === 0n)) return NaN;
  spendProduct(meter, abs(an) + ad, abs(bn) + bd);
  const difference = ad === 0n && bd === 0n ? an - bn : an * bd - bn * ad;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export const isNaNValue = (value: JuliaValue): boolean => value.kind === "float" && Number.isNaN(value.value);
export const partsOf = (value: Numeric): [Real, Real] =>
  value.kind === "complex" ? [value.re, value.im] : [value, int(0, BOOL)];
