// Decides when two values are the same key of a Dict, or the same element of a Set.
import type { Budget } from "../../../core/budget";
import { combinedKey, hashable } from "../../../core/keys";
import { typeText } from "./types";
import { type Collection, type Item, keyOf, type Value, weightOf } from "./value";

const BYTES_PER_STEP = 32;

/** Charges for going through `bytes` of data once. */
export function chargeReading(budget: Budget, bytes: number): void {
  budget.spend(Math.floor(bytes / BYTES_PER_STEP));
}

/** The price of one pass over a value. */
export const stepsToRead = (value: Value): number => Math.floor(weightOf(value) / BYTES_PER_STEP);

export const stringIdentity = (text: string): string => hashable(`"${text}`);

/** A text that two constants share exactly if they are the same key. */
export const identityOf = (item: Item): string => hashable(keyText(item));

function keyText(item: Item): string {
  const value = item as Value;
  switch (value.kind) {
    case "String":
      return `"${value.value}`;
    case "Symbol":
      return `:${value.value}`;
    // In hexadecimal, which takes linear time for an Int of any size.
    case "Int":
      return `#${value.value.toString(16)}`;
    case "Float":
      return Number.isInteger(value.value) ? `#${BigInt(value.value).toString(16)}` : `.${value.value}`;
    case "Bool":
      return String(value.value);
    case "Null":
    case "Template":
      return value.kind;
    case "Type":
      return `@${typeText(value.type)}`;
    case "Range": {
      // Ranges with the same items are one key, so the step counts only from two items on, and the start from one.
      const telling = [value.length, value.first, value.step].slice(
        0,
        value.length > 1n ? 3 : Number(value.length) + 1,
      );
      return `Range ${telling.map((part) => part.toString(16)).join(" ")}`;
    }
    default:
      return `${value.kind} ${combinedKey(value.items.map(keyText), value.kind !== "Set" && value.kind !== "Dict")}`;
  }
}

export function chargedIdentity(item: Item, budget: Budget): string {
  // A collection is slower to go through than a String of its size.
  chargeReading(budget, weightOf(item) * ("items" in item ? 2 : 1));
  return identityOf(item);
}

/** Where in a Dict, NamedTuple or Set a key stands. */
export function positionOf(value: Collection, key: Value, budget: Budget): number | undefined {
  value.positions ??= new Map(
    value.items.map((item, index) => [identityOf(value.kind === "Set" ? item : keyOf(item)), index]),
  );
  return value.positions.get(chargedIdentity(key, budget));
}
