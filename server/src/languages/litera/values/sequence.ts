// Treats collections, ranges and Strings alike as sequences of items.
import type { Budget } from "../../../core/budget";
import type { Hole } from "../../../core/result";
import { chargeReading } from "./identity";
import type { Item, Range, Value } from "./value";
import { argumentError, described, int, isCollection, string, typeError, valueOf, weightOf } from "./value";

/** What a loop over a value yields, by position from 0. Nothing is walked until an item is asked for. */
export interface Sequence {
  readonly length: bigint;
  readonly at: (index: bigint) => Item;
}

export function range(first: bigint, step: bigint, end: bigint): Range {
  if (step === 0n) throw argumentError("a range's step cannot be zero");
  const isEmpty = step > 0n ? end < first : end > first;
  return { kind: "Range", first, step, end, length: isEmpty ? 0n : (end - first) / step + 1n };
}

export const isIterable = (value: Value): boolean =>
  isCollection(value) || value.kind === "Range" || value.kind === "String";

export function codePoints(text: string, budget: Budget): ArrayLike<string> {
  chargeReading(budget, text.length);
  if (!/[\ud800-\udbff]/.test(text)) return text;
  budget.spend(text.length >> 2);
  return Array.from(text);
}

/** `who` names what needs the items, for the error. */
export function sequenceOf(value: Value, budget: Budget, who: string): Sequence {
  if (value.kind === "Range") {
    const weight = weightOf(value);
    const at = (index: bigint): Item => {
      chargeReading(budget, weight);
      return int(value.first + index * value.step);
    };
    return { length: value.length, at };
  }
  if (value.kind === "String") {
    const characters = codePoints(value.value, budget);
    return { length: BigInt(characters.length), at: (index) => string(characters[Number(index)] as string) };
  }
  if (!isCollection(value)) throw typeError(`${who} needs a collection or a String, not ${described(value)}`);
  const item = (index: bigint): Item => value.items[Number(index)] as Item;
  return {
    length: BigInt(value.items.length),
    at: value.kind === "NamedTuple" ? (index) => valueOf(item(index)) : item,
  };
}

function chargeItems(budget: Budget, count: number): void {
  budget.spend(count);
  budget.allocate(8 * count);
}

/** Makes `count` items, having charged for all of them first. */
export function gather<T>(count: bigint, budget: Budget, item: (index: bigint) => T): T[] {
  chargeItems(budget, Number(count));
  const items: T[] = [];
  for (let index = 0n; index < count; index++) items.push(item(index));
  return items;
}

/** All the items of a constant. */
export function itemsOf(value: Value, budget: Budget, who: string): Value[] {
  if (isCollection(value) && value.kind !== "NamedTuple") {
    chargeItems(budget, value.items.length);
    return value.items.slice() as Value[];
  }
  const { length, at } = sequenceOf(value, budget, who);
  return gather(length, budget, at) as Value[];
}

export function iterate(value: Value, budget: Budget, who: string): Iterable<Item> | Hole {
  if (value.kind === "Template") return value.hole;
  if (isCollection(value) && value.kind !== "NamedTuple") return value.items;
  return itemsIn(sequenceOf(value, budget, who));
}

function* itemsIn({ length, at }: Sequence): Iterable<Item> {
  for (let index = 0n; index < length; index++) yield at(index);
}
