import { roundEven } from "../../../core/exact";
import { abs, twoTo } from "../../../core/exact";
import { add, inexactFunction, inverse, multiply, negate, one } from "../values/arithmetic";
import { order } from "../values/equality";
import { exponentOf, formatOf, narrowed, signBit, ulp } from "../values/floats";
import { isFloatType, isIntegerType, promoteType } from "../values/lattice";
import { fail, unmodelled } from "../values/meter";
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
const isZero = (value: Real): boolean => compare(value, ZERO) === 0;
const isNegative = (value: Real): boolean => (value.kind === "float" ? signBit(value.value) : compare(value, ZERO) < 0);
const magnitude = (value: Real): Real => (isNegative(value) ? (negate(value) as Real) : value);
const asFloat = (value: JuliaValue): Float => (value.kind === "float" ? value : unexpected(value));
const test = (holds: (value: Numeric) => boolean): Method => unary((value) => bool(holds(asNumber(value))));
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

export function extreme(sign: 1 | -1): (a: JuliaValue, b: JuliaValue) => JuliaValue {
  return (left, right) => {
    if (left === MISSING || right === MISSING) return MISSING;
    const [a, b] = isReal(left) && isReal(right) ? promote(left, right) : [left, right];
    if (isNaNValue(a) || isNaNValue(b)) return isNaNValue(a) ? a : b;
    const result = order(a, b, true);
    return result === 0 ? (sign > 0 ? b : a) : sign * result > 0 ? a : b;
  };
}

const ROUNDERS: Readonly<Record<Rounding, (value: number) => number>> = {
  Down: Math.floor,
  Up: Math.ceil,
  ToZero: Math.trunc,
  Nearest: roundEven,
};

function rounded(value: Real, mode: Rounding): Real {
  if (value.kind === "int") return value;
  if (value.kind !== "rational") return float(ROUNDERS[mode](value.value), floating(value).type);
  if (value.denominator === 0n) unmodelled("an infinite rational");
  return convertNumber(value.type, int(quotient(value.numerator, value.denominator, mode), BIG_INT)) as Real;
}

function rounding(usual: Rounding): Method {
  return method(
    1,
    usual === "Nearest" ? 3 : 2,
    (values, keywords) => {
      const type = values[0].kind === "type" ? values[0] : undefined;
      const [given, how, extra] = type ? values.slice(1) : values;
      if (extra || (how && usual !== "Nearest")) unexpected(how);
      const [value, mode] = [asReal(given), how ? roundingOf(how) : usual];
      if (!keywords.has("digits")) {
        if (type && !isIntegerType(type)) unexpected(type);
        if (type && value.kind === "rational" && type !== INT64) unexpected(value);
        return type ? convertNumber(type, rounded(value, mode)) : rounded(value, mode);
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
  return unary((given) => {
    const { value, type } = floating(asReal(given));
    if (value < least) fail("DomainError", `\`${name}\` of ${quoted(given)} is not a real number`);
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
function hypotenuse(a: Real, b: Real): Float {
  const [x, y] = promote(floating(a), floating(b)) as [Float, Float];
  const length = Math.sqrt(x.value * x.value + y.value * y.value);
  const isExact = x.type === FLOAT64 && [x.value, y.value, length].every(Number.isInteger) && length < 1e6;
  return isExact ? float(length) : inexactFunction("hypot");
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

const conjugate = (value: JuliaValue): JuliaValue =>
  value.kind === "complex" ? complex(value.re, negate(value.im) as Real) : asReal(value);

export const MATH: Methods = {
  abs: unary((value) => (value.kind === "complex" ? hypotenuse(value.re, value.im) : magnitude(asReal(value)))),
  hypot: binary((a, b) => hypotenuse(asReal(a), asReal(b))),
  abs2: unary((value) => {
    const [re, im] = partsOf(asNumber(value));
    return value.kind === "complex" ? add(multiply(re, re), multiply(im, im)) : multiply(re, re);
  }),
  sign: unary((given) => {
    const value = given.kind === "irrational" ? toFloat(given) : asReal(given);
    return isZero(value) || isNaNValue(value) ? value : convertNumber(value.type, int(compare(value, ZERO)));
  }),
  signbit: unary((value) => (isNaNValue(value) ? unexpected(value) : bool(isNegative(asReal(value))))),
  copysign: binary((a, b) => {
    if (isNaNValue(b) || !/^(Float|Int)/.test(asReal(a).type.name)) unexpected(a);
    return isNegative(asReal(a)) === isNegative(asReal(b)) ? a : negate(asReal(a));
  }),
  inv: unary((value) => inverse(asNumber(value))),
  min: variadic(2, (values) => values.reduce(extreme(-1))),
  max: variadic(2, (values) => values.reduce(extreme(1))),
  minmax: binary((a, b) => tuple([extreme(-1)(asReal(a), asReal(b)), extreme(1)(a, b)])),
  clamp: method(3, 3, (values) => {
    const [x, low, high] = values.map(asReal) as [Real, Real, Real];
    const type = [x.type, low.type, high.type].reduce(promoteType);
    return convertNumber(type, compare(x, high) > 0 ? high : compare(x, low) < 0 ? low : x);
  }),
  round: rounding("Nearest"),
  floor: rounding("Down"),
  ceil: rounding("Up"),
  trunc: rounding("ToZero"),
  "sqrt √": unary((given) => {
    const { value, type } = floating(asReal(given));
    if (value < 0) fail("DomainError", `\`sqrt\` of ${quoted(given)} is not a real number`);
    return float(narrowed(Math.sqrt(value), type), type);
  }),
  exp: atZero("exp", 1),
  exp2: transcendental("exp2", (x) => (Number.isInteger(x) && Math.abs(x) < 15 ? twoTo(x) : undefined)),
  log: logarithm("log"),
  log2: logarithm("log2", (x) => (x === twoTo(exponentOf(x)) ? exponentOf(x) : undefined)),
  log10: logarithm("log10", (x) => (POWERS_OF_TEN.includes(x) ? POWERS_OF_TEN.indexOf(x) : undefined)),
  cos: atZero("cos", 1),
  ...Object.fromEntries("sin tan asin atan sinh tanh expm1 log1p cbrt".split(" ").map((name) => [name, atZero(name)])),
  deg2rad: unary((value) =>
    floating(asReal(value)).type === FLOAT64
      ? float(toFloat(asReal(value)).value * (Math.PI / 180))
      : unexpected(value),
  ),
  rad2deg: unary((value) =>
    floating(asReal(value)).type === FLOAT64
      ? float(toFloat(asReal(value)).value * (180 / Math.PI))
      : unexpected(value),
  ),
  ldexp: binary((given, exponent) => {
    const { value, type } = asFloat(given);
    const result = Math.abs(asCount(exponent)) < 1000 ? value * twoTo(asCount(exponent)) : NaN;
    return Math.abs(result) >= twoTo(formatOf(type).least + 60)
      ? float(narrowed(result, type), type)
      : unexpected(given);
  }),
  exponent: unary((given) => {
    const { value } = asFloat(given);
    return value !== 0 && Number.isFinite(value) ? int(exponentOf(value)) : unexpected(given);
  }),
  iszero: test((value) => partsOf(value).every(isZero)),
  isone: test((value) => compare(partsOf(value)[0], int(1)) === 0 && isZero(partsOf(value)[1])),
  isnan: test((value) => partsOf(value).some(isNaNValue)),
  isinf: test((value) => partsOf(value).some(isInfinite)),
  isfinite: test((value) => !partsOf(value).some((part) => isInfinite(part) || isNaNValue(part))),
  isreal: test((value) => isZero(partsOf(value)[1])),
  isinteger: unary((given) => {
    const value = asReal(given);
    return bool(
      value.kind === "rational" ? value.denominator === 1n : value.kind === "int" || Number.isInteger(value.value),
    );
  }),
  "isapprox ≈": binary((a, b) => bool(approximately(a, b))),
  "≉": binary((a, b) => bool(!approximately(a, b))),
  zero: unary((value) => convertNumber(numberType(value), ZERO)),
  one: unary((value) => convertNumber(numberType(value), int(1))),
  oneunit: unary((value) => one(convertNumber(numberType(value), ZERO))),
  floatmax: method(0, 1, ([value]) => float(formatOf(floatType(value)).max, floatType(value))),
  floatmin: method(0, 1, ([value]) => {
    const { least, precision } = formatOf(floatType(value));
    return float(twoTo(least + precision - 1), floatType(value));
  }),
  maxintfloat: method(0, 1, ([value]) => float(twoTo(formatOf(floatType(value)).precision), floatType(value))),
  eps: method(0, 1, (values) => {
    const [given, type] = [values.at(0), floatType(values[0])];
    const at = given?.kind === "float" ? given.value : 1;
    return float(Number.isFinite(at) ? ulp(at, type) : NaN, type);
  }),
  nextfloat: unary((value) => neighbour(asFloat(value), 1)),
  prevfloat: unary((value) => neighbour(asFloat(value), -1)),
  float: unary((value) => {
    if (value.kind === "complex") return complex(floating(value.re), floating(value.im));
    return value.kind === "type"
      ? floating(asReal(convertNumber(numberType(value), ZERO))).type
      : floating(asReal(value));
  }),
  big: unary((value) => {
    if (value.kind === "rational") return convertNumber(generic("Rational", BIG_INT), value);
    return value.kind === "int" ? int(value.value, BIG_INT) : unmodelled("`BigFloat`");
  }),
  complex: method(1, 2, ([re, im]) =>
    im ? complex(asReal(re), asReal(im)) : re.kind === "complex" ? re : complex(asReal(re), int(0, BOOL)),
  ),
  real: unary((value) => partsOf(asNumber(value))[0]),
  imag: unary((value) => (value.kind === "complex" ? value.im : convertNumber(numberType(asReal(value)), ZERO))),
  conj: unary(conjugate),
  "adjoint '": unary(conjugate),
  numerator: unary((value) =>
    value.kind === "rational"
      ? int(value.numerator, value.type.at(0))
      : value.kind === "int"
        ? value
        : unexpected(value),
  ),
  denominator: unary((value) =>
    value.kind === "rational"
      ? int(abs(value.denominator), value.type.at(0))
      : value.kind === "int"
        ? one(value)
        : unexpected(value),
  ),
  promote: variadic(2, (values) => {
    const type = values.map((value) => asNumber(value).type).reduce(promoteType);
    return tuple(values.filter(isNumeric).map((value) => convertNumber(type, value)));
  }),
  promote_type: variadic(1, (values) => values.map(asType).reduce(promoteType)),
};
