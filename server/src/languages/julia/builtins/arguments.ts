import type { Bytes } from "../syntax/bytes";
import { fail, scan, unmodelled } from "../values/meter";
import { quoted } from "../values/numbers";
import { INT64, type JuliaType } from "../values/type";
import {
  type Int,
  isBool,
  isNumeric,
  isReal,
  isText,
  type JuliaValue,
  type Numeric,
  type Real,
  typeOf,
} from "../values/value";

export type Keywords = ReadonlyMap<string, JuliaValue>;
export const NO_KEYWORDS: Keywords = new Map();

/** One of Base's functions. A call that does not fit it is unknown: Julia may have a method that Litera lacks. */
export interface Method {
  readonly least: number;
  readonly most: number;
  readonly keywords: readonly string[];
  readonly run: (values: readonly JuliaValue[], keywords: Keywords) => JuliaValue;
}

/** Keys may hold several names of one function, with spaces between. */
export type Methods = Readonly<Record<string, Method>>;

type Values = readonly [JuliaValue, ...(JuliaValue | undefined)[]];

export const method = (
  least: number,
  most: number,
  run: (values: Values & readonly JuliaValue[], keywords: Keywords) => JuliaValue,
  ...keywords: string[]
): Method => ({ least, most, keywords, run: run as Method["run"] });

export const unary = (run: (a: JuliaValue) => JuliaValue): Method => method(1, 1, ([a]) => run(a));
export const binary = (run: (a: JuliaValue, b: JuliaValue) => JuliaValue): Method =>
  method(2, 2, ([a, b]) => run(a, b as JuliaValue));
export const variadic = (least: number, run: (values: readonly JuliaValue[]) => JuliaValue): Method =>
  method(least, Infinity, (values) => run(values));

export const unexpected = (value: JuliaValue | undefined): never =>
  unmodelled(value ? `a \`${typeOf(value).text}\` in this place` : "a call with these arguments");

type Given = JuliaValue | undefined;
export const asNumber = (value: Given): Numeric => (value && isNumeric(value) ? value : unexpected(value));
export const asReal = (value: Given): Real => (value && isReal(value) ? value : unexpected(value));
export const asInteger = (value: Given): Int => (value?.kind === "int" ? value : unexpected(value));
export const asType = (value: Given): JuliaType =>
  value?.kind === "type" && !value.isFragment ? value : unexpected(value);

/** An `Int`, as for a count or an index. */
export const asCount = (value: Given): number =>
  value?.kind === "int" && value.type === INT64 ? Number(value.value) : unexpected(value);

export function asSize(value: Given): number {
  const count = asCount(value);
  return count < 0 ? unmodelled("a negative size") : count;
}

export function asString(value: Given): Bytes {
  if (value?.kind !== "string") return unexpected(value);
  scan(value.bytes.length);
  return value.bytes;
}

/** A string or a character. */
export const asText = (value: Given): Bytes =>
  value && isText(value) && value.kind === "char" ? value.bytes : asString(value);

export const asFlag = (value: Given, otherwise = false): boolean =>
  !value ? otherwise : isBool(value) ? (value as Int).value === 1n : unexpected(value);

export function isTrue(value: JuliaValue): boolean {
  typeOf(value);
  if (isBool(value)) return (value as Int).value === 1n;
  return fail("TypeError", `a condition must be \`true\` or \`false\`, not ${quoted(value)}`);
}

export const noMethod = (name: string, ...values: JuliaValue[]): never =>
  fail(
    "MethodError",
    `\`${name}\` has no method for ${values.map((value) => `\`${typeOf(value).text}\``).join(" and ")}`,
  );
