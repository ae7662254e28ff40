// Base's functions for division with a remainder, number theory, digits and bits.
import { abs, bitLength, gcd, roundEven } from "../../../core/exact";
import { unified } from "../values/arithmetic";
import { narrowed, signBit } from "../values/floats";
import { bitsOf, isFloatType, isIntegerType } from "../values/lattice";
import type { Meter } from "../values/meter";
import { checked, fits, isUnsigned, promote, spendProduct, wrapped } from "../values/numbers";
import { fail, unmodelled } from "../values/stop";
import { BIG_INT, BOOL, FLOAT64, INT64, type JuliaType, typeNamed } from "../values/type";
import {
  array,
  bool,
  byteLength,
  type Float,
  float,
  type Int,
  int,
  type JuliaValue,
  string,
  tuple,
  typeOf,
} from "../values/value";
import {
  asCount,
  asInteger,
  asReal,
  asSize,
  asType,
  binary,
  type Keywords,
  type Method,
  method,
  type Methods,
  unary,
  unexpected,
  variadic,
} from "./arguments";

export type Rounding = "Down" | "Up" | "ToZero" | "Nearest";

export function roundingOf(mode: JuliaValue): Rounding {
  const name = /^RoundingMode\{:(Down|Up|ToZero|Nearest)\}$/.exec(typeOf(mode).text)?.[1];
  return (name as Rounding | undefined) ?? unexpected(mode);
}

export function quotient(a: bigint, b: bigint, mode: Rounding): bigint {
  const [whole, rest] = [a / b, abs(a % b)];
  const away = a < 0n === b < 0n ? 1n : -1n;
  if (rest === 0n || mode === "ToZero") return whole;
  if (mode !== "Nearest") return away > 0n === (mode === "Up") ? whole + away : whole;
  return 2n * rest > abs(b) || (2n * rest === abs(b) && whole % 2n !== 0n) ? whole + away : whole;
}

/**
 * Two integers as one type. Division between signed and unsigned has rules of its own, so only some mixes are taken.
 */
function divisible(meter: Meter, left: Int, right: Int): [Int, Int] {
  const isMixed = isUnsigned(left.type) !== isUnsigned(right.type);
  if (left.type === BOOL || right.type === BOOL || isMixed) unmodelled("division of these integer types");
  if (right.value === 0n) fail("DivideError", "integer division by zero");
  meter.scan(byteLength(left.value));
  spendProduct(meter, left.value, right.value);
  return unified(meter, left, right) as [Int, Int];
}

/** Between a signed and an unsigned integer, the result is signed or not as `like` is, at the wider width. */
function mixedType(left: Int, right: Int, like: Int): JuliaType | undefined {
  if (isUnsigned(left.type) === isUnsigned(right.type) || left.value < 0n || right.value <= 0n) return undefined;
  const bits = Math.max(bitsOf(left.type), bitsOf(right.type));
  const isMachine = [left, right].every(({ type }) => /Int\d/.test(type.name));
  return isMachine ? typeNamed(`${isUnsigned(like.type) ? "U" : ""}Int${bits}`) : undefined;
}

function floatRemainder(x: number, y: number, mode: Rounding, type: JuliaType): number {
  const rest = x % y;
  if (mode === "ToZero") return rest;
  if (mode !== "Down" || !Number.isFinite(y)) return unmodelled("this division of floats");
  return rest === 0 ? (signBit(y) ? -0 : 0) : rest > 0 !== y > 0 ? narrowed(rest + y, type) : rest;
}

function floats(meter: Meter, left: JuliaValue, right: JuliaValue): [Float, Float] {
  if (left.kind !== "float" && right.kind !== "float") unexpected(left);
  const [a, b] = promote(meter, asReal(left), asReal(right));
  return a.kind === "float" && b.kind === "float" ? [a, b] : unexpected(a);
}

function divided(meter: Meter, left: JuliaValue, right: JuliaValue, mode: Rounding): JuliaValue {
  if (left.kind !== "int" || right.kind !== "int") {
    const [{ value: x, type }, { value: y }] = floats(meter, left, right);
    return type === FLOAT64 ? float(roundEven((x - floatRemainder(x, y, mode, type)) / y)) : unexpected(left);
  }
  const mixed = mode === "ToZero" && mixedType(left, right, left);
  if (mixed) return int(left.value / right.value, mixed);
  const [a, b] = divisible(meter, left, right);
  const result = quotient(a.value, b.value, mode);
  if (mode === "Nearest" && a.type !== INT64) unexpected(a);
  return fits(result, a.type)
    ? int(result, a.type)
    : fail("DivideError", `the quotient does not fit in \`${a.type.text}\``);
}

function remainder(meter: Meter, left: JuliaValue, right: JuliaValue, mode: Rounding): JuliaValue {
  if (left.kind === "int" && right.kind === "type")
    return isIntegerType(right) ? wrapped(left.value, right) : unexpected(right);
  if (left.kind !== "int" || right.kind !== "int") {
    const [{ value: x, type }, { value: y }] = floats(meter, left, right);
    return float(floatRemainder(x, y, mode, type), type);
  }
  const mixed = mixedType(left, right, mode === "Down" ? right : left);
  if (mixed) return int(left.value % right.value, mixed);
  const [a, b] = divisible(meter, left, right);
  return int(a.value - b.value * quotient(a.value, b.value, mode), a.type);
}

const both = (mode: Rounding): Method =>
  binary("metered", (meter, a, b) => tuple([divided(meter, a, b, mode), remainder(meter, a, b, mode)]));

/** A fixed-width integer's or a float's bits, the highest first. */
function bitsText(value: JuliaValue): string {
  if (value.kind === "int" && /Int\d/.test(value.type.name)) {
    return BigInt.asUintN(bitsOf(value.type), value.value).toString(2).padStart(bitsOf(value.type), "0");
  }
  if (value.kind !== "float" || value.type.name === "Float16" || Number.isNaN(value.value)) return unexpected(value);
  const view = new DataView(new ArrayBuffer(8));
  view[value.type === FLOAT64 ? "setFloat64" : "setFloat32"](0, value.value);
  return view.getBigUint64(0).toString(2).padStart(64, "0").slice(0, bitsOf(value.type));
}

function fromBits(type: JuliaType, bits: string): JuliaValue {
  if (!/^(U?Int\d+|Float32|Float64)$/.test(type.name) || bitsOf(type) !== bits.length) return unexpected(type);
  if (!isFloatType(type)) return wrapped(BigInt(`0b${bits}`), type);
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, BigInt(`0b${bits.padEnd(64, "0")}`));
  const value = type === FLOAT64 ? view.getFloat64(0) : view.getFloat32(0);
  return Number.isNaN(value) ? unmodelled("the bits of a NaN") : float(value, type);
}

const counting = (pattern: RegExp): Method =>
  unary("constant", (_meter, value) => int(bitsText(asInteger(value)).match(pattern)?.join("").length ?? 0));

function limit(sign: 1n | -1n): Method {
  return unary("constant", (_meter, value) => {
    const type = value.kind === "type" ? value : asReal(value).type;
    if (isFloatType(type)) return float(Number(sign) * Infinity, type);
    if (!isIntegerType(type) || type === BIG_INT) return unexpected(value);
    const least = isUnsigned(type) ? 0n : -(1n << BigInt(bitsOf(type) - 1));
    return wrapped(sign < 0n ? least : least - 1n, type);
  });
}

/** A function from a fixed-width type to another, which also applies to values. */
function retyping(rename: (name: string, bits: number) => string): Method {
  return unary("constant", (_meter, value) => {
    const given = value.kind === "type" ? value : asInteger(value).type;
    const type = /Int\d/.test(given.name) ? typeNamed(rename(given.name, bitsOf(given))) : unexpected(value);
    return value.kind === "int" ? wrapped(value.value, type) : type;
  });
}

function alike(meter: Meter, values: readonly JuliaValue[]): Int[] {
  const integers = values.map(asInteger);
  meter.spend(integers.reduce((work, { value }) => work + byteLength(value) ** 2 / 128, 0));
  const isAlike = integers.every(
    ({ type, value }) => type === integers[0]?.type && type !== BOOL && fits(abs(value), type),
  );
  return isAlike ? integers : unmodelled("integers of different types here");
}

function product(meter: Meter, from: bigint, to: bigint): bigint {
  const [count, bytes] = [Number(to - from), (Number(to - from) * bitLength(to)) / 8];
  meter.allocate(bytes);
  meter.spend(count * (1 + (bytes * byteLength(to)) / 4096));
  let result = 1n;
  for (let factor = from; factor <= to; factor++) result *= factor;
  return result;
}

export function digitsText(meter: Meter, value: Int, keywords: Keywords): string {
  const base = asCount(keywords.get("base") ?? int(10));
  const pad = asSize(keywords.get("pad") ?? int(1));
  if (base < 2 || base > 36 || pad < 1 || value.type === BOOL) unmodelled("this base or padding");
  meter.allocate(pad);
  meter.spend(byteLength(value.value));
  return abs(value.value).toString(base).padStart(pad, "0");
}

function powerNear(direction: 1 | -1): Method {
  return binary("constant", (_meter, given, bound) => {
    const [base, target] = [BigInt(asCount(given)), asInteger(bound).value];
    if (base < 2n || target < 1n || target > 1n << 40n || asInteger(bound).type !== INT64) unexpected(bound);
    let result = 1n;
    while (direction > 0 ? result < target : result * base <= target) result *= base;
    return fits(result, INT64) ? int(result) : unexpected(bound);
  });
}

export const INTEGERS: Methods = {
  "div ÷": method("metered", 2, 3, (meter, [a, b, mode]) =>
    mode
      ? divided(meter, a, typeOf(a).is(typeOf(b as JuliaValue)) ? (b as JuliaValue) : unexpected(b), roundingOf(mode))
      : divided(meter, a, b as JuliaValue, "ToZero"),
  ),
  fld: binary("metered", (meter, a, b) => divided(meter, a, b, "Down")),
  cld: binary("metered", (meter, a, b) => divided(meter, a, b, "Up")),
  "rem %": binary("metered", (meter, a, b) => remainder(meter, a, b, "ToZero")),
  mod: binary("metered", (meter, a, b) => remainder(meter, a, b, "Down")),
  divrem: both("ToZero"),
  fldmod: both("Down"),
  mod1: binary("metered", (meter, left, right) => {
    const [a, b] = alike(meter, [left, right]) as [Int, Int];
    const rest = remainder(meter, a, b, "Down") as Int;
    return rest.value === 0n ? b : rest;
  }),
  gcd: variadic("metered", 2, (meter, values) =>
    alike(meter, values).reduce((a, b) => int(gcd(a.value, b.value), a.type)),
  ),
  lcm: binary("metered", (meter, left, right) => {
    const [{ value: a, type }, { value: b }] = alike(meter, [left, right]) as [Int, Int];
    return checked(a === 0n || b === 0n ? 0n : abs(a * b) / gcd(a, b), type);
  }),
  factorial: unary("metered", (meter, given) => {
    const { value, type } = asInteger(given);
    if (type !== INT64 && (type !== BIG_INT || value < 0n)) unexpected(given);
    if (value < 0n) fail("DomainError", "`factorial` needs a number that is not negative");
    if (type === INT64 && value > 20n) fail("OverflowError", `the factorial of ${value} does not fit in \`Int64\``);
    return int(product(meter, 1n, value), type);
  }),
  binomial: binary("metered", (meter, left, right) => {
    const [{ value: n, type }, { value: k }] = alike(meter, [left, right]) as [Int, Int];
    if (n < 0n || (type !== INT64 && type !== BIG_INT)) unexpected(left);
    const fewer = k < n - k ? k : n - k;
    return checked(fewer < 0n ? 0n : product(meter, n - fewer + 1n, n) / product(meter, 1n, fewer), type);
  }),
  isqrt: unary("constant", (_meter, given) => {
    const value = asSize(given);
    return value < 2 ** 48 ? int(Math.floor(Math.sqrt(value))) : unexpected(given);
  }),
  iseven: unary("linear", (_meter, value) => bool(asInteger(value).value % 2n === 0n)),
  isodd: unary("linear", (_meter, value) => bool(asInteger(value).value % 2n !== 0n)),
  ispow2: unary("linear", (_meter, given) => {
    const { value, type } = asInteger(given);
    if (type === BOOL) unexpected(given);
    return bool(value > 0n && (value & (value - 1n)) === 0n);
  }),
  nextpow: powerNear(1),
  prevpow: powerNear(-1),
  ndigits: method(
    "metered",
    1,
    1,
    (meter, [value], keywords) => int(digitsText(meter, asInteger(value), keywords).length),
    "base",
    "pad",
  ),
  digits: method(
    "metered",
    1,
    1,
    (meter, [value], keywords) => {
      const sign = asInteger(value).value < 0n ? -1 : 1;
      return array(
        INT64,
        [...digitsText(meter, asInteger(value), keywords)].reverse().map((digit) => int(sign * parseInt(digit, 36))),
      );
    },
    "base",
    "pad",
  ),
  count_ones: counting(/1/g),
  count_zeros: counting(/0/g),
  leading_zeros: counting(/^0*/),
  leading_ones: counting(/^1*/),
  trailing_zeros: counting(/0*$/),
  trailing_ones: counting(/1*$/),
  bitstring: unary("constant", (_meter, value) => string(bitsText(value))),
  bitreverse: unary("constant", (_meter, value) =>
    fromBits(asInteger(value).type, [...bitsText(value)].reverse().join("")),
  ),
  bswap: unary("constant", (_meter, value) =>
    fromBits(asInteger(value).type, (bitsText(value).match(/.{8}/g) ?? []).reverse().join("")),
  ),
  reinterpret: binary("constant", (_meter, type, value) => fromBits(asType(type), bitsText(value))),
  typemin: limit(-1n),
  typemax: limit(1n),
  signed: retyping((_, bits) => `Int${bits}`),
  unsigned: retyping((_, bits) => `UInt${bits}`),
  widen: retyping((name, bits) => (bits === 128 ? "BigInt" : name.replace(/\d+/, String(2 * bits)))),
};
