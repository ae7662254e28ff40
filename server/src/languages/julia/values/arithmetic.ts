import { abs, bitLength } from "../../../core/exact";
import { fma, narrowed, signBit } from "./floats";
import { promoteType } from "./lattice";
import { allocate, fail, scan, spend, unknown, unmodelled } from "./meter";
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
import { BIG_INT, BOOL, FLOAT64, INT64, type JuliaType } from "./type";
import { byteLength, type Float, float, type Int, int, isReal, type Numeric, type Real } from "./value";

/** The results that wrapped around, for the `overflow` hint. */
export const OVERFLOWED = new WeakSet<object>();

export function wrapping(value: bigint, type: JuliaType): Int {
  const result = wrapped(value, type);
  if (result.value !== value) OVERFLOWED.add(result);
  if (type === BIG_INT) scan(byteLength(value));
  return result;
}

export const inexactFunction = (name: string): never =>
  unknown(`uses \`${name}\`, whose last digit here may differ from Julia's`);

export function negate(value: Numeric): Numeric {
  if (value.kind === "int") return wrapped(-value.value, value.type === BOOL ? INT64 : value.type);
  if (value.kind === "rational") return rational(-value.numerator, value.denominator, value.type.at(0));
  if (value.kind === "complex") return complex(negate(value.re) as Real, negate(value.im) as Real);
  return float(-value.value, value.kind === "float" ? value.type : FLOAT64);
}

/** Integers of different types are brought to one by wrapping, not by `convert`. */
export function unified(a: Real, b: Real): [Real, Real] {
  if (a.kind === "irrational" && b.kind === "irrational") return [toFloat(a), toFloat(b)];
  if (a.kind !== "int" || b.kind !== "int" || a.type === b.type) return promote(a, b) as [Real, Real];
  const type = promoteType(a.type, b.type);
  return [wrapped(a.value, type), wrapped(b.value, type)];
}

/** Julia checks each step of rational arithmetic, so only what is well within range is certain. */
function rationalResult(numerator: bigint, denominator: bigint, a: Real, b: Real): Real {
  const type = promoteType(a.type, b.type).at(0);
  const [[an, ad], [bn, bd]] = [exactly(a as Int), exactly(b as Int)];
  if (ad === 0n || bd === 0n || (numerator === 0n && denominator === 0n)) unmodelled("an infinite rational");
  const isSafe = [an * bd, bn * ad, an * bn, ad * bd, -an, -bn].every((step) => fits(step, type));
  const isWidened = [a, b].some((part) => (part.kind === "rational" ? part.type.at(0) : part.type) !== type);
  if (!isSafe && (isWidened || type !== INT64)) unmodelled("rational arithmetic near the limits of its type");
  const result = rational(numerator, denominator, type);
  return isSafe ? result : unmodelled("rational arithmetic near the limits of its type");
}

const isExact = (value: Real): boolean => value.kind === "int" || value.kind === "rational";
const isRationalPair = (a: Real, b: Real): boolean =>
  (a.kind === "rational" || b.kind === "rational") && isExact(a) && isExact(b);

function sum(left: Real, right: Real, sign: 1 | -1): Real {
  if (isRationalPair(left, right)) {
    const [[an, ad], [bn, bd]] = [exactly(left as Int), exactly(right as Int)];
    return rationalResult(an * bd + BigInt(sign) * bn * ad, ad * bd, left, right);
  }
  // Adding `false` leaves even -0.0 as it is.
  if (sign > 0 && left.kind === "float" && right.type === BOOL && (right as Int).value === 0n) return left;
  if (sign > 0 && right.kind === "float" && left.type === BOOL && (left as Int).value === 0n) return right;
  const [a, b] = unified(left, right);
  if (a.kind !== "int") return float(narrowed((a as Float).value + sign * (b as Float).value, a.type), a.type);
  return wrapping((left as Int).value + BigInt(sign) * (right as Int).value, a.type === BOOL ? INT64 : a.type);
}

export function add(a: Numeric, b: Numeric): Numeric {
  if (isReal(a)) return isReal(b) ? sum(a, b, 1) : complex(sum(a, b.re, 1), b.im);
  return isReal(b) ? complex(sum(b, a.re, 1), a.im) : complex(sum(a.re, b.re, 1), sum(a.im, b.im, 1));
}

export function subtract(a: Numeric, b: Numeric): Numeric {
  if (isReal(b)) return isReal(a) ? sum(a, b, -1) : complex(sum(a.re, b, -1), a.im);
  if (!isReal(a)) return complex(sum(a.re, b.re, -1), sum(a.im, b.im, -1));
  const re = sum(a, b.re, -1);
  return complex(re, negate(convertNumber(re.type, b.im)) as Real);
}

function product(left: Real, right: Real): Real {
  if (isRationalPair(left, right)) {
    const [[an, ad], [bn, bd]] = [exactly(left as Int), exactly(right as Int)];
    return rationalResult(an * bn, ad * bd, left, right);
  }
  // `false` is a strong zero: it wins over NaN and Inf.
  const [flag, other] = left.type === BOOL ? [left, right] : [right, left];
  if (flag.type === BOOL && (flag as Int).value === 0n && other.kind === "float") {
    return float(signBit(other.value) ? -0 : 0, other.type);
  }
  const [a, b] = unified(left, right);
  if (a.kind !== "int") return float(narrowed((a as Float).value * (b as Float).value, a.type), a.type);
  if (a.type === BIG_INT) spendProduct(a.value, (b as Int).value);
  return wrapping((left as Int).value * (right as Int).value, a.type);
}

export function multiply(a: Numeric, b: Numeric): Numeric {
  if (isReal(a)) return isReal(b) ? product(a, b) : complex(product(a, b.re), product(a, b.im));
  if (isReal(b)) return multiply(b, a);
  return complex(sum(product(a.re, b.re), product(a.im, b.im), -1), sum(product(a.re, b.im), product(a.im, b.re), 1));
}

export function divide(left: Numeric, right: Numeric): Numeric {
  if (right.kind === "complex") return unmodelled("division by a complex number");
  if (left.kind === "complex") return complex(divide(left.re, right) as Real, divide(left.im, right) as Real);
  if (isRationalPair(left, right)) return exactQuotient(left, right);
  const [a, b] = left.kind === "int" && right.kind === "int" ? [floating(left), floating(right)] : unified(left, right);
  return float(narrowed((a as Float).value / (b as Float).value, a.type), a.type);
}

/** `//`. */
export function exactQuotient(left: Real, right: Real): Real {
  if (left.kind === "int" && right.kind === "int") {
    const [a, b] = promote(left, right) as [Int, Int];
    return rational(a.value, b.value, a.type);
  }
  if (!isRationalPair(left, right)) fail("MethodError", "`//` needs integers or rationals");
  const [[an, ad], [bn, bd]] = [exactly(left as Int), exactly(right as Int)];
  return rationalResult(an * bd, ad * bn, left, right);
}

export const one = (like: Numeric): Numeric =>
  like.kind === "irrational" ? int(1, BOOL) : convertNumber(like.type, int(1));

export function inverse(value: Numeric): Numeric {
  if (value.kind === "rational") return rational(value.denominator, value.numerator, value.type.at(0));
  return divide(int(1, BOOL), value.kind === "irrational" ? toFloat(value) : value);
}

/** `x^n` where `n` is written as an integer, which Julia treats apart. */
export function literalPower(base: Numeric, exponent: bigint): Numeric {
  if (base.kind === "irrational" && base.name !== "π") return inexactFunction("exp");
  if (exponent === -1n && base.kind === "float") return inverse(base);
  if (base.kind === "complex" && base.re.type !== BOOL && exponent >= 2n && exponent <= 3n) {
    return exponent === 2n ? multiply(base, base) : multiply(multiply(base, base), base);
  }
  if (base.type.name === "Float32" && exponent === 2n) return multiply(base, base);
  if (exponent >= 0n || base.kind === "float") return power(base, int(exponent));
  if (base.kind !== "int" || !/^U?Int(8|16|32|64)$/.test(base.type.name)) return power(inverse(base), int(-exponent));
  return exponent === -1n ? inverse(base) : power(toFloat(base), int(exponent));
}

export function power(base: Numeric, exponent: Numeric): Numeric {
  if (base.kind === "irrational" && base.name !== "π") return inexactFunction("exp");
  if (exponent.kind !== "int") {
    if (base.kind === "complex" || exponent.kind !== "float") return inexactFunction("^");
    const [x, y] = promote(base, exponent) as [Float, Float];
    if (Number.isSafeInteger(y.value) && Math.abs(y.value) < 4096) return floatPower(x, BigInt(y.value));
    if (x.value < 0 && Number.isFinite(x.value + y.value) && !Number.isInteger(y.value)) {
      fail("DomainError", `${quoted(base)} to a fractional power is not a real number`);
    }
    return x.value === 1 ? x : inexactFunction("^");
  }
  const count = exponent.value;
  if (base.kind === "float") return floatPower(base, count);
  if (base.kind === "int") return integerPower(base, exponent);
  if (base.kind === "irrational") return count === 2n ? multiply(base, base) : inexactFunction("^");
  if (exponent.type !== INT64) return unmodelled("this type of exponent");
  if (base.kind === "rational") {
    const { numerator, denominator } = count < 0n ? (inverse(base) as typeof base) : base;
    const type = base.type.at(0);
    const raised = (part: bigint): bigint => checked(bigPower(part, abs(count)), type).value;
    return rational(raised(numerator), raised(denominator), type);
  }
  if (base.re.kind !== "int" || count < 0n || count > 1000n) return inexactFunction("^");
  let result = multiply(base, int(1, base.re.type === BOOL ? INT64 : base.re.type));
  spend(Number(count));
  for (let done = 1n; done < count; done++) result = multiply(result, base);
  return count === 0n ? one(result) : result;
}

function bigPower(base: bigint, count: bigint): bigint {
  if (abs(base) <= 1n) return count === 0n ? 1n : count % 2n === 0n ? abs(base) : base;
  const bytes = (bitLength(base) * Number(count)) / 8;
  allocate(bytes);
  spend(bytes);
  return base ** count;
}

function integerPower({ value, type }: Int, exponent: Int): Int {
  const count = exponent.value;
  if (
    count < 0n &&
    (type === BIG_INT || exponent.type === BIG_INT || (isUnsigned(type) && value > 100n) || type === BOOL)
  )
    unmodelled("this negative power");
  if (count < 0n && abs(value) !== 1n) {
    fail("DomainError", "an integer cannot be raised to a negative power unless that is written as a literal");
  }
  if (type === BIG_INT || (exponent.type === BIG_INT && type !== BOOL)) return int(bigPower(value, count), BIG_INT);
  let result = 1n;
  for (let rest = abs(count), square = value; rest > 0n; rest >>= 1n, square = wrapped(square * square, type).value) {
    if (rest & 1n) result = wrapped(result * square, type).value;
  }
  const answer = int(result, type);
  if (abs(value) > 1n && (count > 128n || value ** count !== result)) OVERFLOWED.add(answer);
  return answer;
}

function floatPower({ value: x, type }: Float, count: bigint): Float {
  const round = (value: number): number => narrowed(value, type);
  if (count === 0n) return float(1, type);
  if (count === 3n) return float(round(round(x * x) * x), type);
  if (count === -2n) return float(round(round(1 / x) * round(1 / x)), type);
  if (count < -4096n || count > 24576n) return inexactFunction("^");
  const n = Number(count);
  spend(40);
  if (type !== FLOAT64) {
    let result = 1;
    for (let rest = Math.abs(n), square = n < 0 ? 1 / x : x; rest > 0; rest >>= 1, square *= square) {
      if (rest & 1) result *= square;
    }
    return type.name === "Float32" ? float(round(result), type) : inexactFunction("^");
  }
  // Whether Julia fuses a multiplication with an addition depends on the processor, so both ways must agree.
  const fused = compensatedPower(x, n, (a, b, c) => fma(a, b, c, FLOAT64));
  const plain = compensatedPower(x, n, (a, b, c) => a * b + c);
  const isCertain = Object.is(fused, plain) || Object.is(fused, exactPower(x, n));
  return isCertain ? float(fused) : inexactFunction("^");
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
