// Julia's three equalities (`==`, `isequal` and `===`) and its orderings.
import { combinedKey, hashable } from "../../../core/keys";
import { isOneOf } from "../syntax/kinds";
import { apart, undecided } from "./approximate";
import { signBit } from "./floats";
import { elements, members } from "./iteration";
import { isSubtype } from "./lattice";
import type { Meter } from "./meter";
import { compare, exactly, isNaNValue, partsOf } from "./numbers";
import { mustNotOverload } from "./overloads";
import { represented, symbolBytes } from "./show";
import { fail, unmodelled } from "./stop";
import {
  asMatrix,
  contentsOf,
  IDENTITY,
  isNumberLike,
  isNumeric,
  isReal,
  isScalar,
  type JuliaValue,
  keyOf,
  MISSING,
  type Real,
  sizeOf,
  typeOf,
  valueOf,
} from "./value";

export const dimensionsOf = (value: JuliaValue): readonly number[] =>
  "dimensions" in value ? value.dimensions : value.kind === "range" ? [Number(value.length)] : [];

function realKey(value: Real): string {
  if (value.kind === "irrational") return value.name;
  if (value.kind === "int") return value.value.toString(16);
  if (value.kind === "float" && Object.is(value.value, -0)) return "-0";
  const [numerator, denominator] = exactly(value);
  return denominator === 1n ? numerator.toString(16) : `${numerator.toString(16)}/${denominator.toString(16)}`;
}

const EQUALITIES = ["==", "isequal", "hash"];

const counted = (mark: string, text: string): string => `${mark}${text.length}:${text}`;

/** A key up to this size costs nothing, so that a written-out Dict stays free. */
const FREE_KEY_BYTES = 256;

const chargeKey = (meter: Meter, value: JuliaValue): void =>
  meter.spend(Math.max(0, sizeOf(value) - FREE_KEY_BYTES) / ("items" in value ? 8 : 32));

/** Equal for two values exactly if they are `isequal`, and so one key. */
export function keyIdentity(meter: Meter, value: JuliaValue): string {
  chargeKey(meter, value);
  return hashable(keyText(meter, value));
}

function keyText(meter: Meter, value: JuliaValue): string {
  if (isReal(value)) return realKey(value);
  const keys = (items: readonly JuliaValue[]): string[] => items.map((item) => keyText(meter, item));
  switch (value.kind) {
    case "approximate":
      return undecided(value.doubt);
    case "complex":
      return realKey(value.im) === "0" ? realKey(value.re) : `${realKey(value.re)}+${realKey(value.im)}`;
    case "string":
    case "char":
      return counted(value.kind === "char" ? "'" : '"', value.bytes);
    case "symbol":
    case "builtin":
      return counted(value.kind === "symbol" ? ":" : "&", value.name);
    case "type":
      mustNotOverload(value, ...EQUALITIES);
      return value.hasOtherSpellings ? unmodelled("a type with several spellings as a key") : counted("#", value.text);
    case "atom":
      if (value === IDENTITY) return unmodelled("`I` in this place");
      mustNotOverload(value.type, ...EQUALITIES);
      return counted(value.number ? value.type.name : "#", value.text);
    case "instance":
      mustNotOverload(value.type, ...EQUALITIES);
      return counted("@", exactIdentity(meter, value));
    case "tuple":
    case "pair":
      return `${value.kind}(${combinedKey(keys(value.items), true)})`;
    case "named-tuple":
      return `(${combinedKey([...value.names], true)};${combinedKey(keys(value.items), true)})`;
    case "array":
    case "range":
      return `[${dimensionsOf(value).join()};${combinedKey(keys(elements(meter, value)), true)}]`;
    case "set":
    case "dict":
      if (value.type.name === "IdDict") return unmodelled("an `IdDict` as a key");
      return `${value.kind}{${combinedKey(keys(value.items), false)}}`;
    default:
      return unmodelled(`a \`${typeOf(value).text}\` as a key`);
  }
}

/**
 * Equal for two values exactly if they are `===`. It gives up on mutable values, whose contents do not show their
 * identity.
 */
export function exactIdentity(meter: Meter, value: JuliaValue): string {
  chargeKey(meter, value);
  const { text } = typeOf(value);
  const isMutable = value.kind === "instance" && value.type.own?.form !== "struct";
  if (
    isNaNValue(value) ||
    isMutable ||
    /Big|SubString|Regex|Array|Vector|Matrix|Dict|Set|Ref|StepRangeLen/.test(text)
  ) {
    unmodelled(`the identity of a \`${text}\``);
  }
  if (value.kind === "range") return `${text} ${represented(meter, value)}`;
  const parts =
    value.kind === "complex"
      ? partsOf(value)
      : "size" in value && value.kind !== "type"
        ? (contentsOf(value) as JuliaValue[])
        : undefined;
  return `${text} ${parts ? `(${parts.map((item) => exactIdentity(meter, item)).join()})` : keyIdentity(meter, value)}`;
}

export function isEqual(meter: Meter, a: JuliaValue, b: JuliaValue): boolean {
  meter.scan(4 * (sizeOf(a) + sizeOf(b)));
  return keyText(meter, a) === keyText(meter, b);
}

/** `===`. */
export function isIdentical(meter: Meter, a: JuliaValue, b: JuliaValue): boolean {
  if (!typeOf(a).is(typeOf(b))) return false;
  meter.scan(4 * sizeOf(a));
  return exactIdentity(meter, a) === exactIdentity(meter, b);
}

/** A range compares as an array does. */
const comparedKind = (value: JuliaValue): JuliaValue["kind"] => (value.kind === "range" ? "array" : value.kind);

/** `==`. Undefined stands for `missing`. */
export function equals(meter: Meter, a: JuliaValue, b: JuliaValue): boolean | undefined {
  meter.spend(1);
  for (const value of [a, b]) if ("type" in value) mustNotOverload(value.type, "==");
  if (a === IDENTITY || b === IDENTITY) return unmodelled("`I` in this place");
  if (a === MISSING || b === MISSING) return undefined;
  if (isNumeric(a) && isNumeric(b)) {
    const [[re, im], [otherRe, otherIm]] = [partsOf(a), partsOf(b)];
    return compare(meter, re, otherRe) === 0 && compare(meter, im, otherIm) === 0;
  }
  if ([a, b].every(isNumberLike)) return apart(meter, a, b) === 0;
  if (a.kind === "transposed" || b.kind === "transposed") return equals(meter, asMatrix(a), asMatrix(b));
  if (comparedKind(a) !== comparedKind(b)) return typeOf(a).is(typeOf(b));
  if (a.kind === "type" && b.kind === "type" && (a.hasOtherSpellings || b.hasOtherSpellings))
    return isSubtype(meter, a, b) && isSubtype(meter, b, a);
  if (a.kind === "dict" && b.kind === "dict" && a.type.name === "Dict" && b.type.name === "Dict") {
    const others = members(meter, a).map((entry) => b.index.get(keyIdentity(meter, keyOf(entry))));
    if (a.items.length !== b.items.length || others.includes(undefined)) return false;
    return allEqual(meter, a.items.map(valueOf), (others as JuliaValue[]).map(valueOf));
  }
  if (a.kind === "named-tuple" && b.kind === "named-tuple") {
    meter.scan(a.size + b.size);
    if (a.names.join("\0") !== b.names.join("\0")) return false;
  }
  if (!isOneOf(comparedKind(a), "array", "tuple", "pair", "named-tuple")) return isEqual(meter, a, b);
  return dimensionsOf(a).join() === dimensionsOf(b).join() && allEqual(meter, elements(meter, a), elements(meter, b));
}

function allEqual(meter: Meter, left: readonly JuliaValue[], right: readonly JuliaValue[]): boolean | undefined {
  if (left.length !== right.length) return false;
  const results = left.map((item, index) => equals(meter, item, right[index] as JuliaValue));
  return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
}

const isPlain = ({ kind }: JuliaValue): boolean =>
  isOneOf(kind, "int", "float", "rational", "string", "char", "symbol");

/**
 * Negative, zero or positive. With `total` this is the order of `isless`. Without, it is that of `<`, and NaN if a NaN
 * leaves them unordered.
 */
export function order(meter: Meter, a: JuliaValue, b: JuliaValue, total: boolean): number {
  meter.spend(1);
  if (isReal(a) && isReal(b)) {
    const result = compare(meter, a, b);
    if (!total) return result;
    const sign = (value: Real): number => (value.kind === "float" && signBit(value.value) ? -1 : 0);
    if (Number.isNaN(result)) return Number(isNaNValue(a)) - Number(isNaNValue(b));
    return result === 0 && Number(exactly(a as never)[0]) === 0 ? sign(a) - sign(b) : result;
  }
  if (isScalar(a) && isScalar(b)) return apart(meter, a, b);
  if (total && (a === MISSING || b === MISSING)) return Number(a === MISSING) - Number(b === MISSING);
  if (a.kind === b.kind && isOneOf(a.kind, "string", "char", "symbol")) {
    const [x = "", y = ""] = [a, b].map((text) =>
      "bytes" in text ? text.bytes : "name" in text ? symbolBytes(meter, text.name) : "",
    );
    meter.scan(Math.min(x.length, y.length));
    return x < y ? -1 : x > y ? 1 : 0;
  }
  if (a.kind === "atom" && b.kind === "atom" && a.number && b.number && a.type.is(b.type)) {
    mustNotOverload(a.type, "isless", "<", "==");
    return compare(meter, a.number, b.number);
  }
  if (a.kind === "atom" && b.kind === "atom" && [a, b].every(({ text }) => /^v"[\d.]+"$/.test(text))) {
    const [x = [], y = []] = [a, b].map(({ text }) => text.slice(2, -1).split(".").map(Number));
    return x.map((part, index) => part - (y[index] as number)).find((difference) => difference !== 0) ?? 0;
  }
  const isList = a.kind === "tuple" || a.kind === "pair" || dimensionsOf(a).length === 1;
  if (isList && comparedKind(a) === comparedKind(b) && a.kind !== "lazy" && dimensionsOf(b).length < 2) {
    const [left, right] = [elements(meter, a), elements(meter, b)];
    // Pairs are ordered on both sides before the first decides.
    if (a.kind === "pair") left.forEach((item, index) => order(meter, item, right[index] as JuliaValue, true));
    for (const [index, item] of left.slice(0, right.length).entries()) {
      const other = right[index] as JuliaValue;
      const isTotal = total || a.kind !== "tuple";
      const isSame = isTotal ? isEqual(meter, item, other) : equals(meter, item, other);
      if (!(isSame ?? unmodelled("the order of tuples that hold `missing`"))) return order(meter, item, other, isTotal);
    }
    return left.length - right.length;
  }
  if (!isPlain(a) || !isPlain(b)) return unmodelled("the order of these values");
  return fail("MethodError", `a \`${typeOf(a).text}\` and a \`${typeOf(b).text}\` cannot be ordered`);
}
