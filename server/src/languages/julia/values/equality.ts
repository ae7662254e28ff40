import { elements } from "./iteration";
import { signBit } from "./floats";
import { fail, scan, spend, unmodelled } from "./meter";
import { compare, exactly, isNaNValue, partsOf } from "./numbers";
import { represented } from "./show";
import { isNumeric, isReal, type JuliaValue, keyOf, MISSING, type Real, sizeOf, typeOf, valueOf } from "./value";
import { toBytes } from "../syntax/bytes";

export const dimensionsOf = (value: JuliaValue): readonly number[] =>
  "dimensions" in value ? value.dimensions : value.kind === "range" ? [Number(value.length)] : [];

function realKey(value: Real): string {
  if (value.kind === "irrational") return value.name;
  if (value.kind === "int") return value.value.toString(16);
  if (value.kind === "float" && Object.is(value.value, -0)) return "-0";
  const [numerator, denominator] = exactly(value);
  return denominator === 1n ? numerator.toString(16) : `${numerator.toString(16)}/${denominator.toString(16)}`;
}

const counted = (mark: string, text: string): string => `${mark}${text.length}:${text}`;

/** Equal for two values exactly if they are `isequal`, and so one key. */
export function keyIdentity(value: JuliaValue): string {
  if (isReal(value)) return realKey(value);
  switch (value.kind) {
    case "complex":
      return realKey(value.im) === "0" ? realKey(value.re) : `${realKey(value.re)}+${realKey(value.im)}`;
    case "string":
    case "char":
      return counted(value.kind === "char" ? "'" : '"', value.bytes);
    case "symbol":
    case "builtin":
      return counted(value.kind === "symbol" ? ":" : "&", value.name);
    case "atom":
    case "type":
      return counted("#", value.text);
    case "tuple":
    case "pair":
      return `${value.kind}(${value.items.map(keyIdentity).join()})`;
    case "named-tuple":
      return `${value.names.map((name) => counted(":", name)).join("")}(;${value.items.map(keyIdentity).join()})`;
    case "array":
    case "range":
      return `[${dimensionsOf(value).join()};${elements(value).map(keyIdentity).join()}]`;
    case "set":
    case "dict":
      if (value.type.name === "IdDict") return unmodelled("an `IdDict` as a key");
      return `${value.kind}{${value.items.map(keyIdentity).sort().join()}}`;
    default:
      return unmodelled(`a \`${typeOf(value).text}\` as a key`);
  }
}

/** Equal for two values exactly if they are `===`. What can be changed has an identity that its contents do not show. */
export function exactIdentity(value: JuliaValue): string {
  const { text } = typeOf(value);
  if (isNaNValue(value) || /Big|SubString|Regex|Array|Vector|Matrix|Dict|Set|Ref|StepRangeLen/.test(text)) {
    unmodelled(`the identity of a \`${text}\``);
  }
  if (value.kind === "range") return `${text} ${represented(value)}`;
  const parts =
    value.kind === "complex" ? partsOf(value) : "items" in value ? (value.items as JuliaValue[]) : undefined;
  return `${text} ${parts ? `(${parts.map(exactIdentity).join()})` : keyIdentity(value)}`;
}

export function isEqual(a: JuliaValue, b: JuliaValue): boolean {
  scan(4 * (sizeOf(a) + sizeOf(b)));
  return keyIdentity(a) === keyIdentity(b);
}

export const isIdentical = (a: JuliaValue, b: JuliaValue): boolean =>
  typeOf(a).is(typeOf(b)) && (scan(4 * sizeOf(a)), exactIdentity(a) === exactIdentity(b));

const sortOf = (value: JuliaValue): string => (value.kind === "range" ? "array" : value.kind);

/** `==`. Undefined stands for `missing`. */
export function equals(a: JuliaValue, b: JuliaValue): boolean | undefined {
  spend(1);
  if (a === MISSING || b === MISSING) return undefined;
  if (isNumeric(a) && isNumeric(b)) {
    const [[re, im], [otherRe, otherIm]] = [partsOf(a), partsOf(b)];
    return compare(re, otherRe) === 0 && compare(im, otherIm) === 0;
  }
  if (sortOf(a) !== sortOf(b)) return typeOf(a).is(typeOf(b));
  if (a.kind === "dict" && b.kind === "dict" && a.type.name === "Dict" && b.type.name === "Dict") {
    const others = a.items.map((entry) => b.index.get(keyIdentity(keyOf(entry))));
    if (a.items.length !== b.items.length || others.includes(undefined)) return false;
    return allEqual(a.items.map(valueOf), (others as JuliaValue[]).map(valueOf));
  }
  if (a.kind === "named-tuple" && b.kind === "named-tuple" && a.names.join("\0") !== b.names.join("\0")) return false;
  if (!/^(array|tuple|pair|named-tuple)$/.test(sortOf(a))) return isEqual(a, b);
  return dimensionsOf(a).join() === dimensionsOf(b).join() && allEqual(elements(a), elements(b));
}

function allEqual(left: readonly JuliaValue[], right: readonly JuliaValue[]): boolean | undefined {
  if (left.length !== right.length) return false;
  const results = left.map((item, index) => equals(item, right[index] as JuliaValue));
  return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
}

const PLAIN = /^(int|float|rational|string|char|symbol)$/;

/** Negative, zero or positive. With `total` this is `isless`; without, it is `<`, and NaN where neither is less. */
export function order(a: JuliaValue, b: JuliaValue, total: boolean): number {
  spend(1);
  if (isReal(a) && isReal(b)) {
    const result = compare(a, b);
    if (!total) return result;
    const sign = (value: Real): number => (value.kind === "float" && signBit(value.value) ? -1 : 0);
    if (Number.isNaN(result)) return Number(isNaNValue(a)) - Number(isNaNValue(b));
    return result === 0 && Number(exactly(a as never)[0]) === 0 ? sign(a) - sign(b) : result;
  }
  if (total && (a === MISSING || b === MISSING)) return Number(a === MISSING) - Number(b === MISSING);
  if (a.kind === b.kind && /^(string|char|symbol)$/.test(a.kind)) {
    const [x = "", y = ""] = [a, b].map((text) =>
      "bytes" in text ? text.bytes : "name" in text ? toBytes(text.name) : "",
    );
    scan(Math.min(x.length, y.length));
    return x < y ? -1 : x > y ? 1 : 0;
  }
  if (a.kind === "atom" && b.kind === "atom" && [a, b].every(({ text }) => /^v"[\d.]+"$/.test(text))) {
    const [x = [], y = []] = [a, b].map(({ text }) => text.slice(2, -1).split(".").map(Number));
    return x.map((part, index) => part - (y[index] as number)).find((difference) => difference !== 0) ?? 0;
  }
  const isList = a.kind === "tuple" || a.kind === "pair" || dimensionsOf(a).length === 1;
  if (isList && sortOf(a) === sortOf(b) && a.kind !== "lazy" && dimensionsOf(b).length < 2) {
    const [left, right] = [elements(a), elements(b)];
    // Pairs are ordered on both sides before the first decides.
    if (a.kind === "pair") left.forEach((item, index) => order(item, right[index] as JuliaValue, true));
    for (const [index, item] of left.slice(0, right.length).entries()) {
      const other = right[index] as JuliaValue;
      const isTotal = total || a.kind !== "tuple";
      if (!(isTotal ? isEqual(item, other) : equals(item, other))) return order(item, other, isTotal);
    }
    return left.length - right.length;
  }
  if (!PLAIN.test(a.kind) || !PLAIN.test(b.kind)) return unmodelled("the order of these values");
  return fail("MethodError", `a \`${typeOf(a).text}\` and a \`${typeOf(b).text}\` cannot be ordered`);
}
