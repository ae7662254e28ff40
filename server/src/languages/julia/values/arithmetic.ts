// Addition, multiplication, division and powers for every type of number, exact to the last bit or else bounded.
import { abs, bitLength } from "../../../core/exact";
import { approximatePower, type Floating } from "./approximate";
import { complexInverse, complexQuotient } from "./complex-division";
import { fma, narrowed, signBit } from "./floats";
import { promoteType } from "./lattice";
import type { Meter } from "./meter";
import {
  checked,
  complex,
  convertNumber,
  exactly,
  fits,
  floating,
  isUnsigned,
  promote,
  quoted,
  rational,
  spendProduct,
  toFloat,
  wrapped,
} from "./numbers";
import { fail, unmodelled } from "./stop";
import { BIG_INT, BOOL, FLOAT64, INT64, type JuliaType } from "./type";
import {
  type Approximate,
  byteLength,
  type Complex,
  type Float,
  float,
  type Int,
  int,
  isReal,
  type Numeric,
  type Real,
  sizeOf,
} from "./value";

/** The result of `+`, `-` or `*` in an integer type, marked if it had to wrap around. */
export function wrapping(meter: Meter, value: bigint, type: JuliaType): Int {
  const result = wrapped(value, type);
  if (result.value !== value) result.hasOverflowed = true;
  if (type === BIG_INT) meter.scan(byteLength(value));
  return result;
}

export function negate(meter: Meter, value: Numeric): Numeric {
  meter.scan(sizeOf(value));
  if (value.kind === "int") return wrapped(-value.value, value.type === BOOL ? INT64 : value.type);
  if (value.kind === "rational") return rational(meter, -value.numerator, value.denominator, value.type.at(0));
  if (value.kind === "complex") return complex(meter, negate(meter, value.re) as Real, negate(meter, value.im) as Real);
  return float(-value.value, value.kind === "float" ? value.type : FLOAT64);
}

/** Integers of different types are brought to one by wrapping, not by `convert`. */
export function unified(meter: Meter, a: Real, b: Real): [Real, Real] {
  if (a.kind === "irrational" && b.kind === "irrational") return [toFloat(a), toFloat(b)];
  if (a.kind !== "int" || b.kind !== "int" || a.type === b.type) return promote(meter, a, b) as [Real, Real];
  const type = promoteType(meter, a.type, b.type);
  return [wrapped(a.value, type), wrapped(b.value, type)];
}

/** Julia checks each step of rational arithmetic, so only what is well within range is certain. */
function rationalResult(meter: Meter, numerator: bigint, denominator: bigint, a: Real, b: Real): Real {
  const type = promoteType(meter, a.type, b.type).at(0);
  const [[an, ad], [bn, bd]] = [exactly(a as Int), exactly(b as Int)];
  if (ad === 0n || bd === 0n || (numerator === 0n && denominator === 0n)) unmodelled("an infinite rational");
  const isSafe = [an * bd, bn * ad, an * bn, ad * bd, -an, -bn].every((step) => fits(step, type));
  const isWidened = [a, b].some((part) => (part.kind === "rational" ? part.type.at(0) : part.type) !== type);
  if (!isSafe && (isWidened || type !== INT64)) unmodelled("rational arithmetic near the limits of its type");
  const result = rational(meter, numerator, denominator, type);
  return isSafe ? result : unmodelled("rational arithmetic near the limits of its type");
}

const isExact = (value: Real): boolean => value.kind === "int" || value.kind === "rational";
const isRationalPair = (a: Real, b: Real): boolean =>
  (a.kind === "rational" || b.kind === "rational") && isExact(a) && isExact(b);

function sum(meter: Meter, left: Real, right: Real, sign: 1 | -1): Real {
  if (isRationalPair(left, right)) {
    const [[an, ad], [bn, bd]] = [exactly(left as Int), exactly(right as Int)];
    return rationalResult(meter, an * bd + BigInt(sign) * bn * ad, ad * bd, left, right);
  }
  // Adding `false` leaves even -0.0 as it is.
  if (sign > 0 && left.kind === "float" && right.type === BOOL && (right as Int).value === 0n) return left;
  if (sign > 0 && right.kind === "float" && left.type === BOOL && (left as Int).value === 0n) return right;
  const [a, b] = unified(meter, left, right);
  if (a.kind !== "int") return float(narrowed((a as Float).value + sign * (b as Float).value, a.type), a.type);
  return wrapping(meter, (left as Int).value + BigInt(sign) * (right as Int).value, a.type === BOOL ? INT64 : a.type);
}

export function add(meter: Meter, a: Numeric, b: Numeric): Numeric {
  if (isReal(a)) return isReal(b) ? sum(meter, a, b, 1) : complex(meter, sum(meter, a, b.re, 1), b.im);
  return isReal(b)
    ? complex(meter, sum(meter, b, a.re, 1), a.im)
    : complex(meter, sum(meter, a.re, b.re, 1), sum(meter, a.im, b.im, 1));
}

export function subtract(meter: Meter, a: Numeric, b: Numeric): Numeric {
  if (isReal(b)) return isReal(a) ? sum(meter, a, b, -1) : complex(meter, sum(meter, a.re, b, -1), a.im);
  if (!isReal(a)) return complex(meter, sum(meter, a.re, b.re, -1), sum(meter, a.im, b.im, -1));
  const re = sum(meter, a, b.re, -1);
  return complex(meter, re, negate(meter, convertNumber(meter, re.type, b.im)) as Real);
}

function product(meter: Meter, left: Real, right: Real): Real {
  if (isRationalPair(left, right)) {
    const [[an, ad], [bn, bd]] = [exactly(left as Int), exactly(right as Int)];
    return rationalResult(meter, an * bn, ad * bd, left, right);
  }
  // `false` is a strong zero: it wins over NaN and Inf.
  const [flag, other] = left.type === BOOL ? [left, right] : [right, left];
  if (flag.type === BOOL && (flag as Int).value === 0n && other.kind === "float") {
    return float(signBit(other.value) ? -0 : 0, other.type);
  }
  const [a, b] = unified(meter, left, right);
  if (a.kind !== "int") return float(narrowed((a as Float).value * (b as Float).value, a.type), a.type);
  if (a.type === BIG_INT) spendProduct(meter, a.value, (b as Int).value);
  return wrapping(meter, (left as Int).value * (right as Int).value, a.type);
}

export function multiply(meter: Meter, a: Numeric, b: Numeric): Numeric {
  if (isReal(a))
    return isReal(b) ? product(meter, a, b) : complex(meter, product(meter, a, b.re), product(meter, a, b.im));
  if (isReal(b)) return multiply(meter, b, a);
  return complex(
    meter,
    sum(meter, product(meter, a.re, b.re), product(meter, a.im, b.im), -1),
    sum(meter, product(meter, a.re, b.im), product(meter, a.im, b.re), 1),
  );
}

export function divide(meter: Meter, left: Numeric, right: Numeric): Numeric {
  if (right.kind === "complex") {
    if (left.kind === "rational" && isExact(right.re)) unmodelled("division of a rational by a complex number");
    const [dividend, divisor] = promote(meter, left, right) as [Complex, Complex];
    return left.kind === "complex"
      ? complexQuotient(meter, dividend, divisor)
      : multiply(meter, left, complexInverse(meter, divisor));
  }
  if (left.kind === "complex")
    return complex(meter, divide(meter, left.re, right) as Real, divide(meter, left.im, right) as Real);
  if (isRationalPair(left, right)) return exactQuotient(meter, left, right);
  const [a, b] =
    left.kind === "int" && right.kind === "int" ? [floating(left), floating(right)] : unified(meter, left, right);
  return float(narrowed((a as Float).value / (b as Float).value, a.type), a.type);
}

/** `//`. */
export function exactQuotient(meter: Meter, left: Real, right: Real): Real {
  if (left.kind === "int" && right.kind === "int") {
    const [a, b] = promote(meter, left, right) as [Int, Int];
    return rational(meter, a.value, b.value, a.type);
  }
  if (!isRationalPair(left, right)) fail("MethodError", "`//` needs integers or rationals");
  const [[an, ad], [bn, bd]] = [exactly(left as Int), exactly(right as Int)];
  return rationalResult(meter, an * bd, ad * bn, left, right);
}

export const one = (meter: Meter, like: Numeric): Numeric =>
  like.kind === "irrational" ? int(1, BOOL) : convertNumber(meter, like.type, int(1));

export function inverse(meter: Meter, value: Numeric): Numeric {
  if (value.kind === "complex") return complexInverse(meter, value);
  if (value.kind === "rational") return rational(meter, value.denominator, value.numerator, value.type.at(0));
  return divide(meter, int(1, BOOL), value.kind === "irrational" ? toFloat(value) : value);
}

const fitsRegister = (type: JuliaType): boolean => /^U?Int(8|16|32|64)$/.test(type.name);

/** `x^n` where `n` is written as an integer, which Julia treats apart. */
export function literalPower(meter: Meter, base: Numeric, exponent: bigint): Numeric | Approximate {
  if (base.kind === "irrational" && base.name !== "π") return approximatePower(meter, base, int(exponent));
  if (exponent === -1n && base.kind === "float") return inverse(meter, base);
  if (base.kind === "complex" && exponent < -1n) return unmodelled("this power of a complex number");
  if (base.kind === "complex" && exponent === -1n) return inverse(meter, base);
  if (base.kind === "complex" && base.re.type !== BOOL && exponent >= 2n && exponent <= 3n) {
    return exponent === 2n ? multiply(meter, base, base) : multiply(meter, multiply(meter, base, base), base);
  }
  if (base.kind === "rational" && fitsRegister(base.type.at(0)) && abs(exponent) < 2n) {
    return exponent === 0n ? one(meter, base) : exponent === 1n ? base : inverse(meter, base);
  }
  if (base.type.name === "Float32" && exponent === 2n) return multiply(meter, base, base);
  if (exponent >= 0n || base.kind === "float") return power(meter, base, int(exponent));
  if (base.kind !== "int" || !fitsRegister(base.type)) return power(meter, inverse(meter, base), int(-exponent));
  return exponent === -1n ? inverse(meter, base) : power(meter, toFloat(base), int(exponent));
}

export function power(meter: Meter, base: Numeric, exponent: Numeric): Numeric | Approximate {
  if (base.kind === "irrational" && base.name !== "π") return approximatePower(meter, base, exponent);
  if (exponent.kind !== "int") {
    if (base.kind === "complex" || exponent.kind !== "float") return approximatePower(meter, base, exponent);
    const [x, y] = promote(meter, base, exponent) as [Float, Float];
    if (Number.isSafeInteger(y.value) && Math.abs(y.value) < 4096) return floatPower(meter, x, BigInt(y.value));
    if (x.value < 0 && Number.isFinite(x.value + y.value) && !Number.isInteger(y.value)) {
      fail("DomainError", `${quoted(meter, base)} to a fractional power is not a real number`);
    }
    return x.value === 1 || (Object.is(x.value, 0) && y.value > 0) ? x : approximatePower(meter, x, y);
  }
  const count = exponent.value;
  if (base.kind === "float") return floatPower(meter, base, count);
  if (base.kind === "int") return integerPower(meter, base, exponent);
  if (base.kind === "irrational")
    return count === 2n ? multiply(meter, base, base) : approximatePower(meter, base, exponent);
  if (exponent.type !== INT64) return unmodelled("this type of exponent");
  if (base.kind === "rational") {
    const { numerator, denominator } = count < 0n ? (inverse(meter, base) as typeof base) : base;
    const type = base.type.at(0);
    const raised = (part: bigint): bigint => checked(bigPower(meter, part, abs(count)), type).value;
    // Julia squares the base whatever the exponent is, so even `x^0` and `x^1` can overflow.
    if (abs(count) < 2n) multiply(meter, base, base);
    return rational(meter, raised(numerator), raised(denominator), type);
  }
  if (base.re.kind !== "int" || count < 0n || count > 1000n) return approximatePower(meter, base, exponent);
  let result = multiply(meter, base, int(1, base.re.type === BOOL ? INT64 : base.re.type));
  meter.spend(Number(count));
  for (let done = 1n; done < count; done++) result = multiply(meter, result, base);
  return count === 0n ? one(meter, result) : result;
}

function bigPower(meter: Meter, base: bigint, count: bigint): bigint {
  if (abs(base) <= 1n) return count === 0n ? 1n : count % 2n === 0n ? abs(base) : base;
  const bytes = (bitLength(base) * Number(count)) / 8;
  meter.allocate(bytes);
  meter.spend(bytes);
  return base ** count;
}

function integerPower(meter: Meter, { value, type }: Int, exponent: Int): Int {
  const count = exponent.value;
  if (
    count < 0n &&
    (type === BIG_INT || exponent.type === BIG_INT || (isUnsigned(type) && value > 100n) || type === BOOL)
  )
    unmodelled("this negative power");
  if (count < 0n && abs(value) !== 1n) {
    fail("DomainError", "an integer cannot be raised to a negative power unless that is written as a literal");
  }
  if (type === BIG_INT || (exponent.type === BIG_INT && type !== BOOL))
    return int(bigPower(meter, value, count), BIG_INT);
  meter.spend(byteLength(count) ** 2 / 32);
  let result = 1n;
  for (let rest = abs(count), square = value; rest > 0n; rest >>= 1n, square = wrapped(square * square, type).value) {
    if (rest & 1n) result = wrapped(result * square, type).value;
  }
  const answer = int(result, type);
  if (abs(value) > 1n && (count > 128n || value ** count !== result)) answer.hasOverflowed = true;
  return answer;
}

function floatPower(meter: Meter, base: Float, count: bigint): Floating {
  const { value: x, type } = base;
  const round = (value: number): number => narrowed(value, type);
  if (count === 0n) return float(1, type);
  if (count === 3n) return float(round(round(x * x) * x), type);
  if (count === -2n) return float(round(round(1 / x) * round(1 / x)), type);
  if (count < -4096n || count > 24576n) return approximatePower(meter, base, int(count));
  const n = Number(count);
  meter.spend(40);
  if (type !== FLOAT64) {
    let result = 1;
    for (let rest = Math.abs(n), square = n < 0 ? 1 / x : x; rest > 0; rest >>= 1, square *= square) {
      if (rest & 1) result *= square;
    }
    return type.name === "Float32" ? float(round(result), type) : approximatePower(meter, base, int(count));
  }
  // Whether Julia fuses a multiplication with an addition depends on the processor, so both ways must agree.
  const fused = compensatedPower(x, n, (a, b, c) => fma(a, b, c, FLOAT64));
  const plain = compensatedPower(x, n, (a, b, c) => a * b + c);
  const isCertain = Object.is(fused, plain) || Object.is(fused, exactPower(x, n));
  return isCertain ? float(fused) : approximatePower(meter, base, int(count));
}

/** The power, if it is a whole number that a double holds exactly. */
function exactPower(x: number, n: number): number | undefined {
  if (!Number.isInteger(x) || n < 0 || n > 64) return undefined;
  const whole = BigInt(x) ** BigInt(n);
  return abs(whole) < 1n << 53n ? Number(whole) : undefined;
}

/** Squares and multiplies while carrying the rounding error along, as Julia does. */
function compensatedPower(base: number, n: number, muladd: (a: number, b: number, c: number) => number): number {
  const lost = (a: number, b: number): number => fma(a, b, -(a * b), FLOAT64);
  let x = n < 0 ? 1 / base : base;
  let xError = n < 0 && Number.isFinite(base) ? -fma(base, x, -1, FLOAT64) * x : -0;
  let [y, yError] = [1, 0];
  for (let rest = Math.abs(n); rest > 1; rest >>= 1) {
    if (rest & 1) [y, yError] = [x * y, lost(x, y) + muladd(y, xError, x * yError)];
    [x, xError] = [x * x, lost(x, x) + x * 2 * xError];
  }
  const error = muladd(y, xError, x * yError);
  return Number.isFinite(x) && Number.isFinite(error) ? muladd(x, y, error) : x * y;
}
