import { abs } from "../../../core/exact";
import { characters } from "../syntax/bytes";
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
import { charAt, codePoint, isArrayLike, typedArray } from "../values/containers";
import { dimensionsOf, equals, isEqual, isIdentical, order } from "../values/equality";
import { elements } from "../values/iteration";
import { bitsOf, isSubtype } from "../values/lattice";
import { allocate, fail, reserve, scan, spend, unmodelled } from "../values/meter";
import { wrapped } from "../values/numbers";
import { colon, STEP_RANGE, steps } from "../values/ranges";
import { BIG_INT, BOOL, INT64, typeNamed } from "../values/type";
import {
  bool,
  byteLength,
  type Int,
  int,
  isa,
  isBool,
  isNumeric,
  isText,
  type JuliaValue,
  MISSING,
  NOTHING,
  type Numeric,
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
import { broadcast } from "./broadcast";
import { builtin, call } from "./call";
import { negation } from "./functions";

type Operator = (a: JuliaValue, b: JuliaValue) => JuliaValue;

const isInert = (value: JuliaValue): boolean => value.kind === "string" || value.kind === "symbol" || value === NOTHING;

/** An operator on numbers, which passes `missing` on. `otherwise` may know other operands. */
function numeric(
  name: string,
  onNumbers: (a: Numeric, b: Numeric) => JuliaValue,
  otherwise?: (a: JuliaValue, b: JuliaValue) => JuliaValue | undefined,
): Operator {
  return (a, b) => {
    if (isNumeric(a) && isNumeric(b)) return onNumbers(a, b);
    if ([a, b].every((value) => value === MISSING || isNumeric(value))) return MISSING;
    const result = otherwise?.(a, b);
    if (result) return result;
    const isHopeless = [a, b].every((value) => isInert(value) || isNumeric(value));
    return isHopeless ? noMethod(name, a, b) : unexpected(isNumeric(a) ? b : a);
  };
}

function additive(name: "+" | "-", a: JuliaValue, b: JuliaValue): JuliaValue | undefined {
  const code = (value: JuliaValue): bigint => BigInt("bytes" in value ? codePoint(value.bytes) : 0);
  if (a.kind === "char" && b.kind === "char") return name === "+" ? noMethod(name, a, b) : int(code(a) - code(b));
  const [letter, shift] = name === "+" && b.kind === "char" ? [b, a] : [a, b];
  if (letter.kind === "char" && shift.kind === "int") {
    const moved = code(letter) + (name === "+" ? shift.value : -shift.value);
    return moved >= 0n && moved < 0x200000n ? charAt(moved) : undefined;
  }
  if ((isArrayLike(a) && isNumeric(b)) || (isNumeric(a) && isArrayLike(b))) return noMethod(name, a, b);
  if (!isArrayLike(a) || !isArrayLike(b) || (a.kind === "range" && b.kind === "range")) return undefined;
  const [left, right] = [dimensionsOf(a), dimensionsOf(b)];
  if (left.length !== right.length) return undefined;
  if (left.join() !== right.join())
    fail("DimensionMismatch", `the sizes ${left.join("×")} and ${right.join("×")} differ`);
  return broadcast(builtin(name), [a, b]);
}

function matrixProduct(a: JuliaValue, b: JuliaValue): JuliaValue | undefined {
  // Floats go to BLAS, which adds in an order of its own.
  if (a.kind !== "array" || b.kind !== "array" || a.element !== INT64 || b.element !== INT64) return undefined;
  const [[rows = 0, inner], [shared = 0, columns]] = [a.dimensions, b.dimensions];
  if (a.dimensions.length !== 2 || b.dimensions.length > 2) return undefined;
  if (inner !== shared) fail("DimensionMismatch", `a matrix with ${inner} columns cannot multiply ${shared} rows`);
  spend(reserve(rows * (columns ?? 1)) * shared);
  const cell = (index: number): Int => {
    let total = 0n;
    for (let k = 0; k < shared; k++) {
      total +=
        (a.items[(index % rows) + k * rows] as Int).value *
        (b.items[k + Math.floor(index / rows) * shared] as Int).value;
    }
    return wrapped(total, INT64);
  };
  const cells = Array.from({ length: rows * (columns ?? 1) }, (_, index) => cell(index));
  return typedArray(INT64, cells, columns === undefined ? [rows] : [rows, columns]);
}

function scaled(a: JuliaValue, b: JuliaValue): JuliaValue | undefined {
  if (isText(a) && isText(b)) {
    allocate(b.bytes.length);
    return string(a.bytes + b.bytes);
  }
  const isScaling = (isNumeric(a) && isArrayLike(b)) || (isArrayLike(a) && isNumeric(b));
  return isScaling ? broadcast(builtin("*"), [a, b]) : matrixProduct(a, b);
}

export function repeated(text: JuliaValue, times: JuliaValue): JuliaValue | undefined {
  if (!isText(text) || times.kind !== "int" || times.type !== INT64) return undefined;
  if (times.value < 0n) fail("ArgumentError", "a string cannot be repeated a negative number of times");
  allocate(text.bytes.length * Number(times.value));
  return string(text.bytes.repeat(Number(times.value)));
}

export const plus = numeric("+", add, (a, b) => additive("+", a, b));
export const minus = numeric("-", subtract, (a, b) => additive("-", a, b));
export const times = numeric("*", multiply, scaled);
const over = numeric("/", divide, (a, b) =>
  isArrayLike(a) && isNumeric(b) ? broadcast(builtin("/"), [a, b]) : undefined,
);
const raised = numeric("^", power, repeated);

function negated(value: JuliaValue): JuliaValue {
  if (value.kind === "array") return broadcast(builtin("-"), [value]);
  if (value.kind !== "range" || value.type.at(0) !== INT64) return value === MISSING ? value : negate(asNumber(value));
  const type = value.type.name === "StepRangeLen" ? value.type : STEP_RANGE;
  return steps(type, -(value.at(0n) as Int).value, -(value.step as Int).value, value.length);
}

/** An operator that takes any number of operands, from the left. */
const folding = (operator: Operator, alone: (value: JuliaValue) => JuliaValue): Method =>
  variadic(1, (values) =>
    values.length === 1 ? alone(values[0] as JuliaValue) : values.reduce((a, b) => operator(a, b)),
  );

function bitwise(operate: (a: bigint, b: bigint) => bigint): Operator {
  return (left, right) => {
    const [a, b] = unified(asInteger(left), asInteger(right)) as [Int, Int];
    scan(byteLength(a.value) + byteLength(b.value));
    return wrapped(operate(a.value, b.value), a.type);
  };
}

function shift(direction: 1n | -1n, fillsWithZeros = false): Method {
  return binary((left, right) => {
    const { value, type: given } = asInteger(left);
    const type = given === BOOL ? INT64 : given;
    const count = asInteger(right).value * direction;
    if (type === BIG_INT) {
      allocate(byteLength(value) + Math.max(0, Number(count)) / 8);
      scan(byteLength(value) + Math.max(0, Number(count)) / 8);
      return int(value << count, type);
    }
    const bounded = abs(count) > 128n ? (128n * count) / abs(count) : count;
    return wrapped((fillsWithZeros ? BigInt.asUintN(bitsOf(type), value) : value) << bounded, type);
  });
}

const truth = (value: boolean | undefined): JuliaValue => (value === undefined ? MISSING : bool(value));
const not = (value: JuliaValue): JuliaValue => (value === MISSING ? value : bool(!asFlag(value)));

function ordering(holds: (order: number) => boolean): Method {
  return binary((a, b) => (a === MISSING || b === MISSING ? MISSING : bool(holds(order(a, b, false)))));
}

export function isMember(item: JuliaValue, collection: JuliaValue): JuliaValue {
  if (collection.kind === "set") return bool(collection.items.some((member) => isEqual(member, item)));
  if (collection.kind === "range" && item.kind === "int" && collection.type.at(0) === INT64) {
    const [distance, step] = [item.value - (collection.at(0n) as Int).value, (collection.step as Int).value];
    if (step !== 0n)
      return bool(distance % step === 0n && distance / step >= 0n && distance / step < collection.length);
  }
  if (collection.kind === "string" && item.kind === "char")
    return bool(characters(collection.bytes).includes(item.bytes));
  const isPlain = /^(array|tuple)$/.test(collection.kind) || (collection.kind === "range" && item.kind === "char");
  const results = (isPlain ? elements(collection) : unexpected(collection)).map((member) => equals(member, item));
  return truth(results.includes(true) || (results.includes(undefined) ? undefined : false));
}

export const OPERATORS: Methods = {
  "+": folding(plus, (value) =>
    isBool(value) || asNumber(value).type.text === "Complex{Bool}" ? plus(value, int(0)) : value,
  ),
  "-": method(1, 2, ([a, b]) => (b ? minus(a, b) : negated(a))),
  "*": folding(times, asNumber),
  "/": binary(over),
  "\\": binary((a, b) => divide(asNumber(b), asNumber(a))),
  "//": binary((a, b) => exactQuotient(asReal(a), asReal(b))),
  "^": binary(raised),
  // What `x^2` is lowered to. No code can name it.
  "literal^": binary((a, b) =>
    isNumeric(a) ? literalPower(a, asInteger(b).value) : asInteger(b).value < 0n ? unexpected(a) : raised(a, b),
  ),
  "&": folding(
    bitwise((a, b) => a & b),
    asInteger,
  ),
  "|": folding(
    bitwise((a, b) => a | b),
    asInteger,
  ),
  "xor ⊻": folding(
    bitwise((a, b) => a ^ b),
    asInteger,
  ),
  "nand ⊼": binary(bitwise((a, b) => ~(a & b))),
  "nor ⊽": binary(bitwise((a, b) => ~(a | b))),
  "~": unary((value) => wrapped(~asInteger(value).value, asInteger(value).type)),
  "!": unary((value) =>
    value.kind === "int" && !isBool(value)
      ? noMethod("!", value)
      : value.kind === "builtin" || value.kind === "lambda"
        ? negation(value)
        : not(value),
  ),
  "<<": shift(1n),
  ">>": shift(-1n),
  ">>>": shift(-1n, true),
  "==": binary((a, b) => truth(equals(a, b))),
  "!= ≠": binary((a, b) => not(truth(equals(a, b)))),
  "=== ≡": binary((a, b) => bool(isIdentical(a, b))),
  "!== ≢": binary((a, b) => bool(!isIdentical(a, b))),
  "<": ordering((result) => result < 0),
  "<= ≤": ordering((result) => result <= 0),
  ">": ordering((result) => result > 0),
  ">= ≥": ordering((result) => result >= 0),
  isequal: binary((a, b) => bool(isEqual(a, b))),
  isless: binary((a, b) => bool(order(a, b, true) < 0)),
  cmp: binary((a, b) => (a.kind === b.kind ? int(Math.sign(order(a, b, true))) : unexpected(b))),
  "in ∈": binary(isMember),
  "∉": binary((a, b) => not(isMember(a, b))),
  "∋": binary((a, b) => isMember(b, a)),

  ":": method(2, 3, ([a, b, c]) => colon(a, c && b, c ?? (b as JuliaValue))),
  "|>": binary((value, callee) => call(callee, [value])),
  isa: binary((value, type) => bool(isa(value, asType(type)))),
  "<:": binary((a, b) => bool(isSubtype(asType(a), asType(b)))),
  ">:": binary((a, b) => bool(isSubtype(asType(b), asType(a)))),
  identity: unary((value) => value),
  ifelse: method(3, 3, ([test, a, b]) => (asFlag(test) ? a : b) as JuliaValue),
  isnothing: unary((value) => bool(isa(value, typeNamed("Nothing")))),
  ismissing: unary((value) => bool(isa(value, typeNamed("Missing")))),
  coalesce: variadic(0, (values) => values.find((value) => value !== MISSING) ?? MISSING),
  something: variadic(1, (values) => {
    const found = values.find((value) => value !== NOTHING) ?? unmodelled("`something` of nothing");
    return found.kind === "box" && found.type.name === "Some" ? (found.items[0] as JuliaValue) : found;
  }),
};
