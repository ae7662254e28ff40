// Base's functions on real and complex numbers: signs, rounding, roots and the properties of floats.
import { abs, roundEven, twoTo } from "../../../core/exact";
import { atCorners } from "../../../core/interval";
import { asFloating, boundsOf, combined, lastDigit } from "../values/approximate";
import { add, inverse, multiply, negate, one, power } from "../values/arithmetic";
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
import { fail, unknown, unmodelled } from "../values/stop";
import { BIG_INT, BOOL, FLOAT64, generic, INT64, type JuliaType } from "../values/type";
import {
  bool,
  type Float,
  float,
  int,
  isNumeric,
  isReal,
  isScalar,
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
import { elementary, hypot } from "./elementary";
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
  if (isScalar(left) && isScalar(right) && !(isReal(left) && isReal(right)))
    return combined(meter, (a, b) => atCorners(a, b, sign > 0 ? Math.max : Math.min), left, right);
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

/** How many digits stand before the point, as Julia finds that: for a float, from its logarithm. */
function leadingPlace(meter: Meter, value: Real): number {
  if (value.kind === "int") return value.value === 0n ? 0 : String(abs(value.value)).length;
  const { value: x, type } = floating(value);
  if (x === 0 || !Number.isFinite(x)) return 0;
  const { low, high } = boundsOf(asFloating(elementary(meter, "log10", float(Math.abs(x), type))));
  return Math.floor(low) === Math.floor(high) ? 1 + Math.floor(low) : unknown(lastDigit("log10"));
}

/** Julia scales by a power of ten, rounds, and scales back, all in the float's own type. */
function toDigits(meter: Meter, { value: x, type }: Float, digits: number, mode: Rounding): Float {
  const scale = power(meter, float(10, type), int(Math.abs(digits)));
  if (scale.kind !== "float" || !Number.isFinite(scale.value)) return unmodelled("this rounding");
  const whole = ROUNDERS[mode](narrowed(digits < 0 ? x / scale.value : x * scale.value, type));
  const result = narrowed(digits < 0 ? whole * scale.value : whole / scale.value, type);
  return Number.isFinite(result) ? float(result, type) : unmodelled("this rounding");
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
      if (keywords.size === 0) {
        if (type && !isIntegerType(type)) unexpected(type);
        if (type && value.kind === "rational" && type !== INT64) unexpected(value);
        return type ? convertNumber(meter, type, rounded(meter, value, mode)) : rounded(meter, value, mode);
      }
      if (type || keywords.size > 1) unmodelled("this rounding");
      const count = asCount(keywords.get("digits") ?? keywords.get("sigdigits"));
      return toDigits(
        meter,
        floating(value),
        keywords.has("digits") ? count : count - leadingPlace(meter, value),
        mode,
      );
    },
    "digits",
    "sigdigits",
  );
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

export const MATH: Methods = {
  abs: unary("metered", (meter, value) =>
    value.kind === "complex" ? hypot(meter, value.re, value.im) : magnitude(meter, asReal(value)),
  ),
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
