// Builds collections by the rules of their kinds, and converts values to declared types.
import type { Budget } from "../../../core/budget";
import { Hole } from "../../../core/result";
import { isName } from "../syntax/vocabulary";
import { chargedIdentity, stepsToRead } from "./identity";
import { toFloat, toInt } from "./numbers";
import { quoted } from "./print";
import { type CollectionKind, composite, isBare, PART_COUNTS, type Type, TYPES, typeText } from "./types";
import type { Collection, Item, Pair, Text, Value } from "./value";
import {
  collection,
  described,
  holeIn,
  isCollection,
  isNumber,
  isPair,
  keyOf,
  pair,
  typeError,
  valueOf,
} from "./value";

export type Declared = Collection["declared"];

const FEW_KEYS = 16;

/** Builds a collection by its kind's rules. It is unknown if a hole stands where that would change its shape. */
export function build(kind: CollectionKind, items: readonly Item[], budget: Budget, declared?: Declared): Item {
  const keyed = kind === "Dict" || kind === "NamedTuple";
  if (keyed) items.forEach((item) => mustBeEntry(kind, item));
  if (declared || keyed || kind === "Set") {
    for (const item of items) {
      const hole = holeIn(keyed && !declared && isPair(item) ? item.items[0] : item);
      if (hole) return hole;
    }
  }
  const converted = declared ? convertItems(kind, items as Value[], declared, budget) : items;
  const built = collection(kind, keyed || kind === "Set" ? distinct(converted, keyed, budget) : converted, declared);
  budget.mustFit(built.weight);
  budget.mustNestWithin(built.depth);
  return built;
}

export function mustBeEntry(kind: "Dict" | "NamedTuple", item: Item): void {
  if (item instanceof Hole) return;
  if (!isPair(item)) throw typeError(`a ${kind} takes Pairs, not ${described(item)}`);
  const [key] = item.items;
  if (kind === "NamedTuple" && !(key instanceof Hole) && !(key.kind === "Symbol" && isName(key.value))) {
    throw typeError(`a NamedTuple's keys are Symbols that are names, and ${quoted(key)} is not`);
  }
}

/** Whether the keys are a few different Strings, too short to be charged for. Most Dicts need no table for that. */
function hasFewPlainKeys(entries: readonly Item[]): boolean {
  if (entries.length > FEW_KEYS) return false;
  for (let later = 0; later < entries.length; later++) {
    const key = keyOf(entries[later] as Item);
    if (key.kind !== "String" || stepsToRead(key) > 0) return false;
    for (let earlier = 0; earlier < later; earlier++)
      if ((keyOf(entries[earlier] as Item) as Text).value === key.value) return false;
  }
  return true;
}

/** A repeated key keeps its first place and spelling, and takes the last value. */
export function distinct(items: readonly Item[], keyed: boolean, budget: Budget): readonly Item[] {
  if (items.length < 2 || (keyed && hasFewPlainKeys(items))) return items;
  const positions = new Map<string, number>();
  const kept: Item[] = [];
  for (const item of items) {
    const identity = chargedIdentity(keyed ? keyOf(item) : item, budget);
    const position = positions.get(identity);
    if (position === undefined) {
      positions.set(identity, kept.length);
      kept.push(item);
    } else if (keyed) {
      kept[position] = pair(keyOf(kept[position] as Pair), valueOf(item));
    }
  }
  return kept;
}

function convertItems(kind: CollectionKind, items: Value[], declared: NonNullable<Declared>, budget: Budget): Value[] {
  budget.spend(items.length);
  const [first = TYPES.Any, second = TYPES.Any] = declared;
  if (kind !== "Dict") return items.map((item) => convert(item, first, budget));
  return items.map((entry) =>
    pair(convert(keyOf(entry), first, budget), convert(valueOf(entry) as Value, second, budget)),
  );
}

/** A constant as a declared type has it. This changes numbers and the types of inner collections, never a kind. */
export function convert(value: Value, type: Type, budget: Budget): Value {
  if (type.name === "Any") return value;
  if (isNumber(value)) {
    if (type.name === "Int") return toInt(value);
    if (type.name === "Float") return toFloat(value);
    if (type.name === "Real") return value;
  }
  const mismatch = (): never => {
    throw typeError(`${quoted(value)} is not of type \`${typeText(type)}\``);
  };
  if (value.kind !== type.name) return mismatch();
  if (!isCollection(value)) return value;

  const parts = type.parts ?? [];
  const items = value.items as Value[];
  if (value.kind === "Vector" || value.kind === "Set" || value.kind === "Dict") {
    return build(value.kind, items, budget, parts) as Value;
  }
  if (items.length !== parts.length) return mismatch();
  budget.spend(items.length);
  const converted = items.map((item, index) => {
    const part = parts[index] as Type;
    if (value.kind !== "NamedTuple") return convert(item, part, budget);
    const key = keyOf(item) as Text;
    return key.value === type.fields?.[index] ? pair(key, convert(valueOf(item) as Value, part, budget)) : mismatch();
  });
  return collection(value.kind, converted);
}

/** Whether a value stands for a type where one is wanted: a type, or a non-empty Tuple of such. */
export function denotesType(item: Item): boolean {
  if (item instanceof Hole) return false;
  return item.kind === "Type" || (item.kind === "Tuple" && item.items.length > 0 && item.items.every(denotesType));
}

/** The types that a value declares before a bracket: one, or a Dict's two. Undefined if it is no type. */
export function typesDeclaredBy(value: Value): readonly Value[] | undefined {
  const types = isPair(value) ? value.items : [value];
  return types.every(denotesType) ? (types as readonly Value[]) : undefined;
}

/** Whether braces after a value would hold its parts, as in `Vector{Int}`, and not the items of a Set. */
export const takesParts = (value: Value): value is Value & { kind: "Type" } =>
  value.kind === "Type" && isBare(value.type);

export const isDictType = (value: Value | undefined): boolean => value?.kind === "Type" && value.type.name === "Dict";

export function asType(value: Value, budget: Budget): Type {
  if (value.kind === "Tuple" && value.items.length > 0) {
    budget.spend(value.items.length);
    return composite(
      "Tuple",
      value.items.map((item) => asType(item as Value, budget)),
    );
  }
  if (value.kind !== "Type") throw typeError(`a type is needed here, not ${described(value)}`);
  const { type } = value;
  if (!isBare(type)) return type;
  const count = PART_COUNTS[type.name];
  if (count === undefined) throw typeError(`\`${type.name}\` needs its parts, in braces`);
  return composite(type.name as CollectionKind, Array<Type>(count).fill(TYPES.Any));
}
