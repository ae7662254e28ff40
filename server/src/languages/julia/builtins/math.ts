// Base's functions on real and complex numbers: signs, rounding, roots and the properties of floats.
import { abs, roundEven, twoTo } from "../../../core/exact";
import { add, inexactFunction, inverse, multiply, negate, one } from "../values/arithmetic";
import { order } from "../values/equality";
import { exponentOf, formatOf, narrowed, signBit, ulp } from "../values/floats";
import { isFloatType, isIntegerType, promoteType } from "../values/lattice";
import type { Meter } from "../values/meter";
import {
  compare,
  complex,
  convertNumber,
  floating,
  isNaNValue,
  partsOf,
  promote,
  quoted,
  toFloat,
} from "../values/numbers";
import { fail, unmodelled } from "../values/stop";
import { BIG_INT, BOOL, FLOAT64, generic, INT64, type JuliaType } from "../values/type";
import {
  bool,
  type Float,
  float,
  int,
  isNumeric,
  isReal,
  type JuliaValue,
  MISSING,
  type Numeric,
  type Real,
  tuple,
} from "../values/value";
import {
  asCount,
  asNumber,
  asReal,
  asType,
  binary,
  type Method,
  method,
  type Methods,
  unary,
  unexpected,
  variadic,
} from "./arguments";
import { quotient, type Rounding, roundingOf } from "./integers";

const ZERO = int(0);
const isZero = (meter: Meter, value: Real): boolean => compare(meter, value, ZERO) === 0;
const isNegative = (meter: Meter, value: Real): boolean =>
  value.kind === "float" ? signBit(value.value) : compare(meter, value, ZERO) < 0;
const magnitude = (meter: Meter, value: Real): Real =>
  isNegative(meter, value) ? (negate(meter, value) as Real) : value;
const asFloat = (value: JuliaValue): Float => (value.kind === "float" ? value : unexpected(value));
const test = (holds: (meter: Meter, value: Numeric) => boolean): Method =>
  unary("constant", (meter, value) => bool(holds(meter, asNumber(value))));
const isInfinite = (value: Real): boolean =>
  value.kind === "rational" ? value.denominator === 0n : value.kind === "float" && Math.abs(value.value) === Infinity;

/** A concrete number type, given as itself or by a value. */
function numberType(value: JuliaValue): JuliaType {
  const type = value.kind === "type" ? value : asNumber(value).type;
  const part = /^(Complex|Rational)$/.test(type.name) ? type.at(0) : type;
  return isFloatType(part) || isIntegerType(part) ? type : unexpected(value);
}

const floatType = (value: JuliaValue = FLOAT64): JuliaType =>
  isFloatType(numberType(value)) ? numberType(value) : unexpected(value);

/** `max` if `sign` is 1, and `min` if it is -1. */
export function extreme(meter: Meter, sign: 1 | -1, left: JuliaValue, right: JuliaValue): JuliaValue {
  if (left === MISSING || right === MISSING) return MISSING;
  const [a, b] = isReal(left) && isReal(right) ? promote(meter, left, right) : [left, right];
  if (isNaNValue(a) || isNaNValue(b)) return isNaNValue(a) ? a : b;
  const result = order(meter, a, b, true);
  return result === 0 ? (sign > 0 ? b : a) : sign * result > 0 ? a : b;
}

const ROUNDERS: Readonly<Record<Rounding, (value: number) => number>> = {
  Down: Math.floor,
  Up: Math.ceil,
  ToZero: Math.trunc,
  Nearest: roundEven,
};

function rounded(meter: Meter, value: Real, mode: Rounding): Real {
  if (value.kind === "int") return value;
  if (value.kind !== "rational") return float(ROUNDERS[mode](value.value), floating(value).type);
  if (value.denominator === 0n) unmodelled("an infinite rational");
  return convertNumber(meter, value.type, int(quotient(value.numerator, value.denominator, mode), BIG_INT)) as Real;
}

function rounding(usual: Rounding): Method {
  return method(
    "metered",
    1,
    usual === "Nearest" ? 3 : 2,
    (meter, values, keywords) => {
      const type = values[0].kind === "type" ? values[0] : undefined;
      const [given, how, extra] = type ? values.slice(1) : values;
      if (extra || (how && usual !== "Nearest")) unexpected(how);
      const [value, mode] = [asReal(given), how ? roundingOf(how) : usual];
      if (!keywords.has("digits")) {
        if (type && !isIntegerType(type)) unexpected(type);
        if (type && value.kind === "rational" && type !== INT64) unexpected(value);
        return type ? convertNumber(meter, type, rounded(meter, value, mode)) : rounded(meter, value, mode);
      }
      const digits = asCount(keywords.get("digits"));
      if (type || floating(value).type !== FLOAT64 || value.kind === "int" || Math.abs(digits) > 15)
        unmodelled("this rounding");
      const [x, scale] = [floating(value).value, Number(`1e${Math.abs(digits)}`)];
      const result = digits < 0 ? ROUNDERS[mode](x / scale) * scale : ROUNDERS[mode](x * scale) / scale;
      return Number.isFinite(result) ? float(result) : unmodelled("this rounding");
    },
    "digits",
  );
}

/** A function of which only the exact results are known, since JavaScript's differ from Julia's in the last bit. */
function transcendental(
  name: string,
  exact: (x: number, type: JuliaType) => number | undefined,
  least = -Infinity,
): Method {
  return unary("constant", (meter, given) => {
    const { value, type } = floating(asReal(given));
    if (value < least) fail("DomainError", `\`${name}\` of ${quoted(meter, given)} is not a real number`);
    const result = given.kind === "irrational" ? undefined : exact(value, type);
    return result === undefined ? inexactFunction(name) : float(narrowed(result, type), type);
  });
}

const atZero = (name: string, result?: number): Method =>
  transcendental(name, (x) => (x === 0 ? (result ?? x) : undefined));
/** `whole` knows the further `Float64`s whose logarithm is a whole number. */
const logarithm = (name: string, whole?: (x: number) => number | undefined): Method =>
  transcendental(
    name,
    (x, type) => (x === 1 ? 0 : x === 0 ? -Infinity : type === FLOAT64 && Number.isFinite(x) ? whole?.(x) : undefined),
    0,
  );
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** `hypot` of small whole numbers, if that is whole too. */
function hypotenuse(meter: Meter, a: Real, b: Real): Float {
  const [x, y] = (promote(meter, a, b) as [Real, Real]).map(floating) as [Float, Float];
  const length = Math.sqrt(x.value * x.value + y.value * y.value);
  const isExact = [x.value, y.value, length].every(Number.isInteger) && length < (x.type === FLOAT64 ? 1e6 : 40);
  return isExact ? float(length, x.type) : inexactFunction("hypot");
}

function neighbour({ value, type }: Float, direction: 1 | -1): Float {
  const { max } = formatOf(type);
  if (!Number.isFinite(value)) return float(value * direction < 0 ? -direction * max : value, type);
  const size = Math.abs(value);
  const isShrinking = value * direction < 0;
  const gap = ulp(isShrinking ? size - ulp(size, type) : size, type);
  const next = isShrinking ? Math.sign(value) * (size - gap) : value + direction * gap;
  return float(Math.abs(next) > max ? direction * Infinity : next, type);
}

function approximately(left: JuliaValue, right: JuliaValue): boolean {
  if (left.kind === "int" && right.kind === "int") return left.value === right.value;
  const [a, b] = [asReal(left), asReal(right)];
  if (![a.type, b.type].every((type) => type === FLOAT64 || type === INT64)) unexpected(a.type === FLOAT64 ? b : a);
  const [x, y] = [toFloat(a).value, toFloat(b).value];
  return x === y || (Number.isFinite(x - y) && Math.abs(x - y) <= twoTo(-26) * Math.max(Math.abs(x), Math.abs(y)));
}

const conjugate = (meter: Meter, value: JuliaValue): JuliaValue =>
  value.kind === "complex" ? complex(meter, value.re, negate(meter, value.im) as Real) : asReal(value);

export const MATH: Methods = {
  abs: unary("metered", (meter, value) =>
    value.kind === "complex" ? hypotenuse(meter, value.re, value.im) : magnitude(meter, asReal(value)),
  ),
  hypot: binary("constant", (meter, a, b) => hypotenuse(meter, asReal(a), asReal(b))),
  abs2: unary("metered", (meter, value) => {
    const [re, im] = partsOf(asNumber(value));
    return value.kind === "complex"
      ? add(meter, multiply(meter, re, re), multiply(meter, im, im))
      : multiply(meter, re, re);
  }),
  sign: unary("metered", (meter, given) => {
    const value = given.kind === "irrational" ? toFloat(given) : asReal(given);
    return isZero(meter, value) || isNaNValue(value)
      ? value
      : convertNumber(meter, value.type, int(compare(meter, value, ZERO)));
  }),
  signbit: unary("constant", (meter, value) =>
    isNaNValue(value) ? unexpected(value) : bool(isNegative(meter, asReal(value))),
  ),
  copysign: binary("metered", (meter, a, b) => {
    if (isNaNValue(b) || !/^(Float|Int)/.test(asReal(a).type.name)) unexpected(a);
    return isNegative(meter, asReal(a)) === isNegative(meter, asReal(b)) ? a : negate(meter, asReal(a));
  }),
  inv: unary("metered", (meter, value) => inverse(meter, asNumber(value))),
  min: variadic("metered", 2, (meter, values) => values.reduce((a, b) => extreme(meter, -1, a, b))),
  max: variadic("metered", 2, (meter, values) => values.reduce((a, b) => extreme(meter, 1, a, b))),
  minmax: binary("metered", (meter, a, b) =>
    tuple([extreme(meter, -1, asReal(a), asReal(b)), extreme(meter, 1, a, b)]),
  ),
  clamp: method("metered", 3, 3, (meter, values) => {
    const [x, low, high] = values.map(asReal) as [Real, Real, Real];
    const type = [x.type, low.type, high.type].reduce((a, b) => promoteType(meter, a, b));
    return convertNumber(meter, type, compare(meter, x, high) > 0 ? high : compare(meter, x, low) < 0 ? low : x);
  }),
  round: rounding("Nearest"),
  floor: rounding("Down"),
  ceil: rounding("Up"),
  trunc: rounding("ToZero"),
  "sqrt √": unary("constant", (meter, given) => {
    const { value, type } = floating(asReal(given));
    if (value < 0) fail("DomainError", `\`sqrt\` of ${quoted(meter, given)} is not a real number`);
    return float(narrowed(Math.sqrt(value), type), type);
  }),
  exp: atZero("exp", 1),
  exp2: transcendental("exp2", (x) => (Number.isInteger(x) && Math.abs(x) < 15 ? twoTo(x) : undefined)),
  log: logarithm("log"),
  log2: logarithm("log2", (x) => (x === twoTo(exponentOf(x)) ? exponentOf(x) : undefined)),
  log10: logarithm("log10", (x) => (POWERS_OF_TEN.includes(x) ? POWERS_OF_TEN.indexOf(x) : undefined)),
  cos: atZero("cos", 1),
  ...Object.fromEntries("sin tan asin atan sinh tanh expm1 log1p cbrt".split(" ").map((name) => [name, atZero(name)])),
  deg2rad: unary("constant", (_meter, value) =>
    floating(asReal(value)).type === FLOAT64
      ? float(toFloat(asReal(value)).value * (Math.PI / 180))
      : unexpected(value),
  ),
  rad2deg: unary("constant", (_meter, value) =>
    floating(asReal(value)).type === FLOAT64
      ? float(toFloat(asReal(value)).value * (180 / Math.PI))
      : unexpected(value),
  ),
  ldexp: binary("constant", (_meter, given, exponent) => {
    const { value, type } = asFloat(given);
    const result = Math.abs(asCount(exponent)) < 1000 ? value * twoTo(asCount(exponent)) : NaN;
    return Math.abs(result) >= twoTo(formatOf(type).least + 60)
      ? float(narrowed(result, type), type)
      : unexpected(given);
  }),
  exponent: unary("constant", (_meter, given) => {
    const { value } = asFloat(given);
    return value !== 0 && Number.isFinite(value) ? int(exponentOf(value)) : unexpected(given);
  }),
  iszero: test((meter, value) => partsOf(value).every((item) => isZero(meter, item))),
  isone: test((meter, value) => compare(meter, partsOf(value)[0], int(1)) === 0 && isZero(meter, partsOf(value)[1])),
  isnan: test((_meter, value) => partsOf(value).some(isNaNValue)),
  isinf: test((_meter, value) => partsOf(value).some(isInfinite)),
  isfinite: test((_meter, value) => !partsOf(value).some((part) => isInfinite(part) || isNaNValue(part))),
  isreal: test((meter, value) => isZero(meter, partsOf(value)[1])),
  isinteger: unary("constant", (_meter, given) => {
    const value = asReal(given);
    return bool(
      value.kind === "rational" ? value.denominator === 1n : value.kind === "int" || Number.isInteger(value.value),
    );
  }),
  "isapprox ≈": binary("constant", (_meter, a, b) => bool(approximately(a, b))),
  "≉": binary("constant", (_meter, a, b) => bool(!approximately(a, b))),
  zero: unary("constant", (meter, value) => convertNumber(meter, numberType(value), ZERO)),
  one: unary("constant", (meter, value) => convertNumber(meter, numberType(value), int(1))),
  oneunit: unary("constant", (meter, value) => one(meter, convertNumber(meter, numberType(value), ZERO))),
  floatmax: method("constant", 0, 1, (_meter, [value]) => float(formatOf(floatType(value)).max, floatType(value))),
  floatmin: method("constant", 0, 1, (_meter, [value]) => {
    const { least, precision } = formatOf(floatType(value));
    return float(twoTo(least + precision - 1), floatType(value));
  }),
  maxintfloat: method("constant", 0, 1, (_meter, [value]) =>
    float(twoTo(formatOf(floatType(value)).precision), floatType(value)),
  ),
  eps: method("constant", 0, 1, (_meter, values) => {
    const [given, type] = [values.at(0), floatType(values[0])];
    const at = given?.kind === "float" ? given.value : 1;
    return float(Number.isFinite(at) ? ulp(at, type) : NaN, type);
  }),
  nextfloat: unary("constant", (_meter, value) => neighbour(asFloat(value), 1)),
  prevfloat: unary("constant", (_meter, value) => neighbour(asFloat(value), -1)),
  float: unary("constant", (meter, value) => {
    if (value.kind === "complex") return complex(meter, floating(value.re), floating(value.im));
    return value.kind === "type"
      ? floating(asReal(convertNumber(meter, numberType(value), ZERO))).type
      : floating(asReal(value));
  }),
  big: unary("constant", (meter, value) => {
    if (value.kind === "rational") return convertNumber(meter, generic("Rational", BIG_INT), value);
    return value.kind === "int" ? int(value.value, BIG_INT) : unmodelled("`BigFloat`");
  }),
  complex: method("metered", 1, 2, (meter, [re, im]) =>
    im ? complex(meter, asReal(re), asReal(im)) : re.kind === "complex" ? re : complex(meter, asReal(re), int(0, BOOL)),
  ),
  real: unary("constant", (_meter, value) => partsOf(asNumber(value))[0]),
  imag: unary("constant", (meter, value) =>
    value.kind === "complex" ? value.im : convertNumber(meter, numberType(asReal(value)), ZERO),
  ),
  conj: unary("metered", conjugate),
  "adjoint '": unary("metered", conjugate),
  numerator: unary("constant", (_meter, value) =>
    value.kind === "rational"
      ? int(value.numerator, value.type.at(0))
      : value.kind === "int"
        ? value
        : unexpected(value),
  ),
  denominator: unary("constant", (meter, value) =>
    value.kind === "rational"
      ? int(abs(value.denominator), value.type.at(0))
      : value.kind === "int"
        ? one(meter, value)
        : unexpected(value),
  ),
  promote: variadic("metered", 2, (meter, values) => {
    const type = values.map((value) => asNumber(value).type).reduce((a, b) => promoteType(meter, a, b));
    return tuple(values.filter(isNumeric).map((value) => convertNumber(meter, type, value)));
  }),
  promote_type: variadic("metered", 1, (meter, values) =>
    values.map(asType).reduce((a, b) => promoteType(meter, a, b)),
  ),
};
