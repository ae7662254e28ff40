// Tells when two values are equal as keys, or are the same object. Each value gets a text that can be used in a Map.
import type { Budget } from "../../../core/budget";
import { combinedKey, hashable } from "../../../core/keys";
import { Hole } from "../../../core/result";
import type { Dialect } from "../syntax/dialect";
import { exactRatioOf } from "./exact";
import { Instance, type Integer, isNumber, type Item, known, type NumberValue, type Value } from "./value";

export const SMALL_INTEGER_BITS: Readonly<Record<Dialect, bigint>> = { dolphin: 30n, pharo: 60n };

export const LINE_ENDS = new Hole("depends on the line ends of a string that spans lines, which Git may rewrite");
const UNCERTAIN_KEY = new Hole("uses a key whose equality and hash Litera cannot be sure of");

/** Whether an integer is a SmallInteger, in 32-bit Dolphin or in 64-bit Pharo. */
export function isSmall({ value }: Integer, dialect: Dialect): boolean {
  const bound = 1n << SMALL_INTEGER_BITS[dialect];
  return -bound <= value && value < bound;
}

/** Whether every value equal to this one, and of its class, is the same object. */
export function isUnique(value: Value, dialect: Dialect | undefined): boolean {
  if (value.kind === "integer") return isSmall(value, dialect ?? "dolphin");
  if (value.kind === "character") return value.code < 128 || dialect === "pharo";
  return value.kind === "symbol" || value.kind === "nil" || value.kind === "boolean" || value.kind === "class";
}

function numberKey(value: NumberValue): string {
  if (value.kind === "integer") return value.value.toString(32);
  if (value.kind === "float" && Number.isNaN(value.value)) throw UNCERTAIN_KEY;
  if (value.kind === "float" && !Number.isFinite(value.value)) return String(value.value);
  const { numerator, denominator } = exactRatioOf(value);
  return numerator.toString(32) + (denominator === 1n ? "" : `/${denominator.toString(32)}`);
}

function instanceKey(instance: Instance, budget: Budget | undefined): string {
  if (instance.spansLines) throw LINE_ENDS;
  if (instance.kind === "string") return `'${instance.text}`;
  if (instance.kind !== "sequence" && instance.kind !== "association" && instance.kind !== "point") throw UNCERTAIN_KEY;
  budget?.spend(instance.items.length);
  const keys = instance.items.map((item) => chargedKey(item, budget));
  return `(${instance.className} ${combinedKey(keys, true)}`;
}

/** The same for two values exactly if a Dictionary takes them as one key. Throws a hole if that is not certain. */
export const equalityKey = (item: Item, budget?: Budget): string => hashable(chargedKey(item, budget));

function chargedKey(item: Item, budget: Budget | undefined): string {
  const key = keyText(known(item), budget);
  budget?.spend(key.length >> 5);
  return key;
}

function keyText(value: Value, budget: Budget | undefined): string {
  if (isNumber(value)) return numberKey(value);
  if (value instanceof Instance) return instanceKey(value, budget);
  switch (value.kind) {
    case "symbol":
      return `'${value.text}`;
    case "character":
      return `$${value.code}`;
    case "nil":
      return ":nil";
    case "boolean":
      return `:${value.value}`;
    case "class":
      return `@${value.id}`;
    default:
      throw UNCERTAIN_KEY;
  }
}

/** Values with different texts are different objects. Those with the same text are one object only if `isUnique`. */
export const identityKey = (item: Item, budget?: Budget): string => `${known(item).kind} ${equalityKey(item, budget)}`;

/** A text that is the same for two values exactly if a collection takes them as one key. Undefined if not certain. */
export function certainKey(value: Value, byIdentity: boolean, dialect?: Dialect): string | undefined {
  try {
    if (!byIdentity) return equalityKey(value);
    return isUnique(value, dialect) ? identityKey(value) : undefined;
  } catch (thrown) {
    if (thrown instanceof Hole) return undefined;
    throw thrown;
  }
}
