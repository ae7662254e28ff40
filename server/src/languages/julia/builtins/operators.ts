// Base's operators, and the functions that test or choose between values.
import { difference, type Interval, product, quotient, sum } from "../../../core/interval";
import { characters } from "../syntax/bytes";
import { isOneOf } from "../syntax/kinds";
import { approximatePower, combined } from "../values/approximate";
import {
  add,
  divide,
  exactQuotient,
  literalPower,
  multiply,
  negate,
  power,
  subtract,
  unified,
} from "../values/arithmetic";
import { charAt, codePoint, isArrayLike } from "../values/containers";
import { dimensionsOf, equals, isEqual, isIdentical, order } from "../values/equality";
import { elements, elementType } from "../values/iteration";
import { bitsOf, isSubtype } from "../values/lattice";
import type { Meter } from "../values/meter";
import { fits, wrapped } from "../values/numbers";
import { colon, STEP_RANGE, steps } from "../values/ranges";
import { fail, unknown, unmodelled } from "../values/stop";
import { BIG_INT, BOOL, INT64, typeNamed } from "../values/type";
import {
  asMatrix,
  bool,
  byteLength,
  float,
  IDENTITY,
  type Int,
  int,
  isa,
  isBool,
  isNumberLike,
  isNumeric,
  isRow,
  isScalar,
  isText,
  type JuliaValue,
  MISSING,
  NOTHING,
  type Numeric,
  type Scalar,
  sizeOf,
  string,
} from "../values/value";
import {
  asFlag,
  asInteger,
  asNumber,
  asReal,
  asType,
  binary,
  type Method,
  method,
  type Methods,
  noMethod,
  unary,
  unexpected,
  variadic,
} from "./arguments";
import { elementwise } from "./broadcast";
import { call } from "./call";
import { negation } from "./functions";
import { lookUp } from "./indexing";
import { ANY_ORDER, isColumn, matrixProduct } from "./matrices";
import { shifted } from "./stdlib";

export type Operator = (meter: Meter, a: JuliaValue, b: JuliaValue) => JuliaValue;

/** No arithmetic operator of Base's takes these, apart from `*` and `^` on strings. */
const isInert = (value: JuliaValue): boolean => value.kind === "string" || value.kind === "symbol" || value === NOTHING;

/** An operator on numbers, which passes `missing` on. `otherwise` may know other operands. */
function numeric(
  name: string,
  onNumbers: (meter: Meter, a: Numeric, b: Numeric) => JuliaValue,
  onApproximations: (meter: Meter, a: Scalar, b: Scalar) => JuliaValue,
  otherwise?: (meter: Meter, a: JuliaValue, b: JuliaValue) => JuliaValue | undefined,
): Operator {
  return (meter, a, b) => {
    if (isNumeric(a) && isNumeric(b)) return onNumbers(meter, a, b);
    if (isScalar(a) && isScalar(b)) return onApproximations(meter, a, b);
    if ([a, b].every((value) => value === MISSING || isNumeric(value))) return MISSING;
    const result = otherwise?.(meter, a, b);
    if (result) return result;
    const isHopeless = [a, b].every((value) => isInert(value) || isNumeric(value));
    return isHopeless ? noMethod(name, a, b) : unexpected(isNumeric(a) ? b : a);
  };
}

function additive(meter: Meter, name: "+" | "-", a: JuliaValue, b: JuliaValue): JuliaValue | undefined {
  const code = (value: JuliaValue): bigint => BigInt("bytes" in value ? codePoint(value.bytes) : 0);
  if (a.kind === "char" && b.kind === "char") return name === "+" ? noMethod(name, a, b) : int(code(a) - code(b));
  const [letter, shift] = name === "+" && b.kind === "char" ? [b, a] : [a, b];
  if (letter.kind === "char" && shift.kind === "int") {
    const moved = code(letter) + (name === "+" ? shift.value : -shift.value);
    return moved >= 0n && moved < 0x200000n ? charAt(moved) : undefined;
  }
  const operate = name === "+" ? plus : minus;
  if (b === IDENTITY && !isRow(a))
    return shifted(
      meter,
      asMatrix(a),
      (item) => operate(meter, item, int(1)),
      (item) => item,
    );
  if (a === IDENTITY && b.kind === "array")
    return shifted(
      meter,
      b,
      (item) => operate(meter, int(1), item),
      (item) => (name === "+" ? item : negated(meter, item)),
    );
  // Beside a plain array, a transposed one acts as a matrix.
  if ((a.kind === "array" && b.kind === "transposed") || (a.kind === "transposed" && b.kind === "array"))
    return additive(meter, name, asMatrix(a), asMatrix(b));
  if ((isArrayLike(a) && isNumeric(b)) || (isNumeric(a) && isArrayLike(b))) return noMethod(name, a, b);
  if (!isArrayLike(a) || !isArrayLike(b) || (a.kind === "range" && b.kind === "range")) return undefined;
  const [left, right] = [dimensionsOf(a), dimensionsOf(b)];
  if (left.length !== right.length) return undefined;
  if (left.join() !== right.join())
    fail("DimensionMismatch", `the sizes ${left.join("×")} and ${right.join("×")} differ`);
  return elementwise(meter, name, [a, b]);
}

/** A transposed vector stays one when it is scaled, while a transposed matrix becomes plain. */
const isScalable = (value: JuliaValue): boolean => isArrayLike(asMatrix(value)) && !isRow(value);

function scaled(meter: Meter, a: JuliaValue, b: JuliaValue): JuliaValue | undefined {
  if (isText(a) && isText(b)) {
    meter.allocate(b.bytes.length);
    return string(a.bytes + b.bytes);
  }
  const isScaling = (isNumberLike(a) && isScalable(b)) || (isScalable(a) && isNumberLike(b));
  return isScaling ? elementwise(meter, "*", [a, b]) : matrixProduct(meter, a, b);
}

export function repeated(meter: Meter, text: JuliaValue, times: JuliaValue): JuliaValue | undefined {
  if (!isText(text) || times.kind !== "int") return undefined;
  if (!fits(times.value, INT64)) unexpected(times);
  if (times.value < 0n) fail("ArgumentError", "a string cannot be repeated a negative number of times");
  meter.allocate(text.bytes.length * Number(times.value));
  return string(text.bytes.repeat(Number(times.value)));
}

const bounding =
  (operate: (a: Interval, b: Interval) => Interval) =>
  (meter: Meter, a: Scalar, b: Scalar): JuliaValue =>
    combined(meter, operate, a, b);

/** Adding `false` leaves even -0.0 as it is, as adding -0.0 does. */
const addend = (value: Scalar): Scalar =>
  isBool(value) && (value as Int).value === 0n ? float(-0, typeNamed("Float16")) : value;

export const plus = numeric(
  "+",
  add,
  (meter, a, b) => combined(meter, sum, addend(a), addend(b)),
  (meter, a, b) => additive(meter, "+", a, b),
);
export const minus = numeric("-", subtract, bounding(difference), (meter, a, b) => additive(meter, "-", a, b));
export const times = numeric("*", multiply, bounding(product), scaled);
export const over = numeric("/", divide, bounding(quotient), (meter, a, b) =>
  isScalable(a) && isNumberLike(b) ? elementwise(meter, "/", [a, b]) : undefined,
);
const raised = numeric("^", power, approximatePower, repeated);

/** Julia chooses the cheapest order for a chain of arrays, which makes no difference only to machine integers. */
function chainProduct(meter: Meter, values: readonly JuliaValue[]): JuliaValue {
  const factors = values.map(asMatrix);
  const isChain = factors.length > 2 && factors.filter(isArrayLike).length > 1;
  if (isChain && factors.some((factor) => elementType(meter, factor) !== INT64)) unknown(ANY_ORDER);
  // With a vector inside the chain, the order also decides which method runs, and whether there is one.
  if (isChain && (values.slice(1).some(isRow) || values.slice(0, -1).some(isColumn)))
    unknown("multiplies a chain of arrays, in an order that Litera does not model");
  return values.length === 1 ? asNumber(values[0]) : values.reduce((a, b) => times(meter, a, b));
}

function negated(meter: Meter, value: JuliaValue): JuliaValue {
  if (value.kind === "approximate") return times(meter, int(-1), value);
  if (value.kind === "array") return elementwise(meter, "-", [value]);
  if (value.kind !== "range" || value.type.at(0) !== INT64)
    return value === MISSING ? value : negate(meter, asNumber(value));
  const type = value.type.name === "StepRangeLen" ? value.type : STEP_RANGE;
  return steps(type, -(value.at(0n) as Int).value, -(value.step as Int).value, value.length);
}

/** An operator that takes any number of operands, from the left. */
const folding = (operator: Operator, alone: (meter: Meter, value: JuliaValue) => JuliaValue): Method =>
  variadic("metered", 1, (meter, values) =>
    values.length === 1 ? alone(meter, values[0] as JuliaValue) : values.reduce((a, b) => operator(meter, a, b)),
  );

function bitwise(operate: (a: bigint, b: bigint) => bigint): Operator {
  return (meter, left, right) => {
    const [a, b] = unified(meter, asInteger(left), asInteger(right)) as [Int, Int];
    meter.scan(byteLength(a.value) + byteLength(b.value));
    return wrapped(operate(a.value, b.value), a.type);
  };
}

function shift(direction: 1n | -1n, fillsWithZeros = false): Method {
  return binary("metered", (meter, left, right) => {
    const { value, type: given } = asInteger(left);
    const type = given === BOOL ? INT64 : given;
    meter.scan(sizeOf(right));
    const count = asInteger(right).value * direction;
    if (type === BIG_INT) {
      meter.allocate(byteLength(value) + Math.max(0, Number(count)) / 8);
      meter.scan(byteLength(value) + Math.max(0, Number(count)) / 8);
      return int(value << count, type);
    }
    const bounded = count > 128n ? 128n : count < -128n ? -128n : count;
    return wrapped((fillsWithZeros ? BigInt.asUintN(bitsOf(type), value) : value) << bounded, type);
  });
}

const truth = (value: boolean | undefined): JuliaValue => (value === undefined ? MISSING : bool(value));
const not = (value: JuliaValue): JuliaValue => (value === MISSING ? value : bool(!asFlag(value)));

/** `<` if `sign` is -1, and `>` if it is 1. */
function ordering(sign: 1 | -1, orEqual: boolean): Method {
  return binary("metered", (meter, a, b) => {
    if (a === MISSING || b === MISSING) return MISSING;
    // `<=` is `<` or `==`. Vectors and pairs are ordered by `isless`, which differs from `==` on NaN and on zeros.
    return truth(sign * order(meter, a, b, false) > 0 || (orEqual && equals(meter, a, b)));
  });
}

export function isMember(meter: Meter, item: JuliaValue, collection: JuliaValue): JuliaValue {
  if (collection.kind === "set") return bool(collection.items.length > 0 && !!lookUp(meter, collection, item));
  if (collection.kind === "range" && item.kind === "int" && collection.type.at(0) === INT64) {
    meter.scan(sizeOf(item));
    const [distance, step] = [item.value - (collection.at(0n) as Int).value, (collection.step as Int).value];
    if (step !== 0n)
      return bool(distance % step === 0n && distance / step >= 0n && distance / step < collection.length);
  }
  if (collection.kind === "string" && item.kind === "char") {
    meter.reserve(collection.bytes.length);
    return bool(characters(collection.bytes).includes(item.bytes));
  }
  const isPlain = isOneOf(collection.kind, "array", "tuple") || (collection.kind === "range" && item.kind === "char");
  const results = (isPlain ? elements(meter, collection) : unexpected(collection)).map((member) =>
    equals(meter, member, item),
  );
  return truth(results.includes(true) || (results.includes(undefined) ? undefined : false));
}

export const OPERATORS: Methods = {
  "+": folding(plus, (meter, value) =>
    isBool(value) || (!isScalar(value) && asNumber(value).type.text === "Complex{Bool}")
      ? plus(meter, value, int(0))
      : value,
  ),
  "-": method("metered", 1, 2, (meter, [a, b]) => (b ? minus(meter, a, b) : negated(meter, a))),
  "*": variadic("metered", 1, chainProduct),
  "/": binary("metered", over),
  "\\": binary("metered", (meter, a, b) => divide(meter, asNumber(b), asNumber(a))),
  "//": binary("metered", (meter, a, b) => exactQuotient(meter, asReal(a), asReal(b))),
  "^": binary("metered", raised),
  // What `x^2` is lowered to. No code can name it.
  "literal^": binary("metered", (meter, a, b) =>
    isNumeric(a)
      ? literalPower(meter, a, asInteger(b).value)
      : asInteger(b).value < 0n && a.kind !== "approximate"
        ? unexpected(a)
        : raised(meter, a, b),
  ),
  "&": folding(
    bitwise((a, b) => a & b),
    (_meter, value) => asInteger(value),
  ),
  "|": folding(
    bitwise((a, b) => a | b),
    (_meter, value) => asInteger(value),
  ),
  "xor ⊻": folding(
    bitwise((a, b) => a ^ b),
    (_meter, value) => asInteger(value),
  ),
  "nand ⊼": binary(
    "metered",
    bitwise((a, b) => ~(a & b)),
  ),
  "nor ⊽": binary(
    "metered",
    bitwise((a, b) => ~(a | b)),
  ),
  "~": unary("linear", (_meter, value) => wrapped(~asInteger(value).value, asInteger(value).type)),
  "!": unary("constant", (_meter, value) =>
    value.kind === "int" && !isBool(value)
      ? noMethod("!", value)
      : value.kind === "builtin" || value.kind === "lambda"
        ? negation(value)
        : not(value),
  ),
  "<<": shift(1n),
  ">>": shift(-1n),
  ">>>": shift(-1n, true),
  "==": binary("metered", (meter, a, b) => truth(equals(meter, a, b))),
  "!= ≠": binary("metered", (meter, a, b) => not(truth(equals(meter, a, b)))),
  "=== ≡": binary("metered", (meter, a, b) => bool(isIdentical(meter, a, b))),
  "!== ≢": binary("metered", (meter, a, b) => bool(!isIdentical(meter, a, b))),
  "<": ordering(-1, false),
  "<= ≤": ordering(-1, true),
  ">": ordering(1, false),
  ">= ≥": ordering(1, true),
  isequal: binary("metered", (meter, a, b) => bool(isEqual(meter, a, b))),
  isless: binary("metered", (meter, a, b) => bool(order(meter, a, b, true) < 0)),
  cmp: binary("metered", (meter, a, b) =>
    a.kind === b.kind ? int(Math.sign(order(meter, a, b, true))) : unexpected(b),
  ),
  "in ∈": binary("metered", isMember),
  "∉": binary("metered", (meter, a, b) => not(isMember(meter, a, b))),
  "∋": binary("metered", (meter, a, b) => isMember(meter, b, a)),

  ":": method("metered", 2, 3, (meter, [a, b, c]) => colon(meter, a, c && b, c ?? (b as JuliaValue))),
  "|>": binary("metered", (meter, value, callee) => call(meter, callee, [value])),
  isa: binary("metered", (meter, value, type) => bool(isa(meter, value, asType(type)))),
  "<:": binary("metered", (meter, a, b) => bool(isSubtype(meter, asType(a), asType(b)))),
  ">:": binary("metered", (meter, a, b) => bool(isSubtype(meter, asType(b), asType(a)))),
  identity: unary("constant", (_meter, value) => value),
  ifelse: method("constant", 3, 3, (_meter, [test, a, b]) => (asFlag(test) ? a : b) as JuliaValue),
  isnothing: unary("constant", (meter, value) => bool(isa(meter, value, typeNamed("Nothing")))),
  ismissing: unary("constant", (meter, value) => bool(isa(meter, value, typeNamed("Missing")))),
  coalesce: variadic("constant", 0, (_meter, values) => values.find((value) => value !== MISSING) ?? MISSING),
  something: variadic("constant", 1, (_meter, values) => {
    const found = values.find((value) => value !== NOTHING) ?? unmodelled("`something` of nothing");
    return found.kind === "box" && found.type.name === "Some" ? (found.items[0] as JuliaValue) : found;
  }),
};
