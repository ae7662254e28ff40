// What a built-in method is, and the checks of its arguments. Each `as…` function returns an argument as the type that
// the method needs, or else throws a hole, which makes the message unknown.
import type { Cost } from "../../../core/cost";
import { Hole } from "../../../core/result";
import type { Pending } from "../../../core/task";
import type { Dialect } from "../syntax/dialect";
import type { Machine } from "./machine";
import { wordsOf } from "../values/exact";
import { LINE_ENDS } from "../values/identity";
import { type Instance, isNumber, isText, type Item, known, type NumberValue, unsupported } from "../values/value";

/**
 * It throws a Failure where the image would raise an exception, and a Hole where the result is not certain. One that
 * runs a block answers a task.
 */
export type Method<T> = (machine: Machine, self: T, ...args: Item[]) => Pending<Item>;

/** An entry of a table: a method with its cost, in which the receiver counts as the first argument. */
export interface Builtin<T> {
  readonly cost: Cost<Item>;
  readonly run: Method<T>;
  /** Set if only one dialect has it. */
  readonly dialect?: Dialect;
}
export type Methods<T> = Readonly<Record<string, Builtin<T>>>;

export const constant = <T>(run: Method<T>): Builtin<T> => ({ cost: "constant", run });
export const linear = <T>(run: Method<T>): Builtin<T> => ({ cost: "linear", run });
export const metered = <T>(run: Method<T>): Builtin<T> => ({ cost: "metered", run });
export const costing = <T>(cost: (operands: readonly Item[]) => number, run: Method<T>): Builtin<T> => ({ cost, run });

/** The price of one pass over a value's characters, digits or elements. */
export function stepsToRead(item: Item): number {
  if (item instanceof Hole) return 0;
  if (isNumber(item)) return wordsOf(item) >> 1;
  return isText(item) ? item.text.length >> 5 : "items" in item ? item.items.length >> 3 : 0;
}

/** Where the dialect is not known, code that uses a method of just one is taken to be for that. */
export const isIn = <T>(dialect: Dialect | undefined, method: Builtin<T>): boolean =>
  !dialect || !method.dialect || method.dialect === dialect;

/** Methods that only one dialect has. */
export function only<T>(dialect: Dialect, methods: Methods<T>): Methods<T> {
  return Object.fromEntries(Object.entries(methods).map(([selector, method]) => [selector, { ...method, dialect }]));
}

export function asNumber(item: Item): NumberValue {
  const value = known(item);
  return isNumber(value) ? value : unsupported();
}

export function asInteger(item: Item): bigint {
  const value = known(item);
  return value.kind === "integer" ? value.value : unsupported();
}

/** An integer from `low` to `high`. */
export function asIndex(item: Item, low: number, high: number): number {
  const value = asInteger(item);
  return value >= low && value <= high ? Number(value) : unsupported();
}

/** A size. It has no upper limit here, because the caller charges the budget for it. */
export const asCount = (item: Item): number => asIndex(item, 0, Infinity);

export function asBoolean(item: Item): boolean {
  const value = known(item);
  return value.kind === "boolean" ? value.value : unsupported();
}

export function asCode(item: Item): number {
  const value = known(item);
  return value.kind === "character" ? value.code : unsupported();
}

/** The characters of a string or symbol. */
export function asText(item: Item): string {
  const value = known(item);
  if (!isText(value)) unsupported();
  if (value.kind !== "symbol" && value.spansLines) throw LINE_ENDS;
  return value.text;
}

export function asInstance(item: Item, kind: Instance["kind"]): Instance {
  const value = known(item);
  return value.kind === kind ? (value as Instance) : unsupported();
}

export const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);
