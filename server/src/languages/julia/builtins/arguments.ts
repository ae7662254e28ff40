// What a built-in function is, and the helpers with which one is declared and checks its arguments.
import type { Cost } from "../../../core/cost";
import type { Pending } from "../../../core/task";
import type { Bytes } from "../syntax/bytes";
import { undecided } from "../values/approximate";
import type { Meter } from "../values/meter";
import { quoted } from "../values/numbers";
import { fail, unmodelled } from "../values/stop";
import { INT64, type JuliaType } from "../values/type";
import {
  type Int,
  isBool,
  isNumeric,
  isReal,
  isScalar,
  isText,
  type JuliaValue,
  type Numeric,
  type Real,
  type Scalar,
  typeOf,
} from "../values/value";

export type Keywords = ReadonlyMap<string, JuliaValue>;
export const NO_KEYWORDS: Keywords = new Map();

/** One of Base's functions. A call that does not fit it is unknown: Julia may have a method that Litera lacks. */
export interface Method {
  readonly cost: Cost<JuliaValue>;
  /** The fewest and the most positional arguments that it takes. */
  readonly least: number;
  readonly most: number;
  readonly keywords: readonly string[];
  /** One that calls a function that it is given answers a task. */
  readonly run: (meter: Meter, values: readonly JuliaValue[], keywords: Keywords) => Pending<JuliaValue>;
}

/** A key lists the names of one function, with spaces between them: `"div ÷"`. Values print the first. */
export type Methods = Readonly<Record<string, Method>>;

type Values = readonly [JuliaValue, ...(JuliaValue | undefined)[]];

export const method = (
  cost: Method["cost"],
  least: number,
  most: number,
  run: (meter: Meter, values: Values & readonly JuliaValue[], keywords: Keywords) => Pending<JuliaValue>,
  ...keywords: string[]
): Method => ({ cost, least, most, keywords, run: run as Method["run"] });

export const unary = (cost: Method["cost"], run: (meter: Meter, a: JuliaValue) => Pending<JuliaValue>): Method =>
  method(cost, 1, 1, (meter, [a]) => run(meter, a));
export const binary = (
  cost: Method["cost"],
  run: (meter: Meter, a: JuliaValue, b: JuliaValue) => Pending<JuliaValue>,
): Method => method(cost, 2, 2, (meter, [a, b]) => run(meter, a, b as JuliaValue));
export const variadic = (
  cost: Method["cost"],
  least: number,
  run: (meter: Meter, values: readonly JuliaValue[]) => Pending<JuliaValue>,
): Method => method(cost, least, Infinity, (meter, values) => run(meter, values));

/**
 * Gives up on an argument that Litera has no method for. Each `as…` function below does so for a value of another kind.
 */
export const unexpected = (value: JuliaValue | undefined): never =>
  value?.kind === "approximate"
    ? undecided(value.doubt)
    : unmodelled(value ? `a \`${typeOf(value).text}\` in this place` : "a call with these arguments");

type Given = JuliaValue | undefined;
export const asNumber = (value: Given): Numeric => (value && isNumeric(value) ? value : unexpected(value));
export const asReal = (value: Given): Real => (value && isReal(value) ? value : unexpected(value));
export const asScalar = (value: Given): Scalar => (value && isScalar(value) ? value : unexpected(value));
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

export const asString = (value: Given): Bytes => (value?.kind === "string" ? value.bytes : unexpected(value));

/** A string or a character. */
export const asText = (value: Given): Bytes => (value && isText(value) ? value.bytes : unexpected(value));

export const asFlag = (value: Given, otherwise = false): boolean =>
  !value ? otherwise : isBool(value) ? (value as Int).value === 1n : unexpected(value);

/** What is built on an iterator of unknown length has neither a length nor a shape. */
export const sized = (value: JuliaValue): JuliaValue =>
  value.kind === "lazy" && value.trait === "unsized" ? unexpected(value) : value;

export function isTrue(meter: Meter, value: JuliaValue): boolean {
  // This gives up on a function, a lazy iterator or a partial value.
  typeOf(value);
  if (isBool(value)) return (value as Int).value === 1n;
  return fail("TypeError", `a condition must be \`true\` or \`false\`, not ${quoted(meter, value)}`);
}

export const noMethod = (name: string, ...values: JuliaValue[]): never =>
  fail(
    "MethodError",
    `\`${name}\` has no method for ${values.map((value) => `\`${typeOf(value).text}\``).join(" and ")}`,
  );
