// Litera's values, with their sizes and types.
import { bitLength } from "../../../core/exact";
import { Failure, Hole, type Part } from "../../../core/result";
import { type CollectionKind, composite, join, type Type, TYPES } from "./types";

/** `spelling` is how a number was written, if JSON allows that spelling. */
export interface Int {
  readonly kind: "Int";
  readonly value: bigint;
  readonly spelling?: string;
}
export interface Float {
  readonly kind: "Float";
  readonly value: number;
  readonly spelling?: string;
}
export interface Text {
  readonly kind: "String";
  readonly value: string;
}
export interface Range {
  readonly kind: "Range";
  readonly first: bigint;
  readonly step: bigint;
  /** As it was given: it need not be an item. */
  readonly end: bigint;
  readonly length: bigint;
}

export type Item = Part<Value>;

export interface Collection {
  readonly kind: CollectionKind;
  /** Of a Dict or NamedTuple, its Pairs. */
  readonly items: readonly Item[];
  /** The types of its parts that the source declares. Any other is inferred. */
  readonly declared?: readonly (Type | undefined)[];
  /** Its size in bytes, with a shared part counted each time it appears. */
  readonly weight: number;
  readonly depth: number;
  readonly hole: Hole | undefined;
  /** Worked out when first needed. */
  type?: Type;
  positions?: ReadonlyMap<string, number>;
}

export type Pair = Collection & { readonly kind: "Pair"; readonly items: readonly [Item, Item] };

export type Value =
  | Int
  | Float
  | Text
  | { readonly kind: "Symbol"; readonly value: string }
  | { readonly kind: "Bool"; readonly value: boolean }
  | { readonly kind: "Null" }
  | { readonly kind: "Type"; readonly type: Type }
  | Range
  | Collection
  /** A String with holes. */
  | { readonly kind: "Template"; readonly parts: readonly Part<string>[]; readonly hole: Hole };

export const NULL: Value = { kind: "Null" };
const TRUE: Value = { kind: "Bool", value: true };
const FALSE: Value = { kind: "Bool", value: false };

export const bool = (value: boolean): Value => (value ? TRUE : FALSE);
export const int = (value: bigint | number): Int => ({
  kind: "Int",
  value: typeof value === "bigint" ? value : BigInt(value),
});
export const float = (value: number): Float => ({ kind: "Float", value });
export const string = (value: string): Text => ({ kind: "String", value });
export const symbol = (value: string): Value => ({ kind: "Symbol", value });
export const typeValue = (type: Type): Value => ({ kind: "Type", type });

export const isCollection = (item: Item): item is Collection => "items" in item;
export const isPair = (item: Item): item is Pair => !(item instanceof Hole) && item.kind === "Pair";
export const isKeyed = (value: Value): value is Collection & { kind: "Dict" | "NamedTuple" } =>
  value.kind === "Dict" || value.kind === "NamedTuple";
export const isNumber = (value: Value): value is Int | Float => value.kind === "Int" || value.kind === "Float";

/** The key and the value of an entry of a Dict or NamedTuple. A key is never a hole. */
export const keyOf = (entry: Item): Value => (entry as Pair).items[0] as Value;
export const valueOf = (entry: Item): Item => (entry as Pair).items[1];

export const holeIn = (item: Item): Hole | undefined =>
  item instanceof Hole ? item : "hole" in item ? item.hole : undefined;

const [WORD, MINUS_WORD] = [2n ** 63n, -(2n ** 63n)];
const SCALAR_BYTES = 8;
const digitCounts = new WeakMap<Int, number>();

const hexLength = (value: bigint): number => Math.ceil(bitLength(value) / 4) + (value < 0n ? 1 : 0);

/** About how many decimal digits an Int has, or 0 if it fits a machine word. */
export function excessDigits(number: Int): number {
  if (number.value < WORD && number.value > MINUS_WORD) return 0;
  const digits = digitCounts.get(number) ?? Math.ceil(hexLength(number.value) * Math.log10(16));
  digitCounts.set(number, digits);
  return digits;
}

export function weightOf(item: Item): number {
  if (item instanceof Hole) return SCALAR_BYTES + item.source.length;
  switch (item.kind) {
    case "Int":
      return SCALAR_BYTES + excessDigits(item);
    case "Float":
      return Math.max(SCALAR_BYTES, item.spelling?.length ?? 0);
    case "String":
    case "Symbol":
      return SCALAR_BYTES + item.value.length;
    case "Bool":
    case "Null":
      return SCALAR_BYTES;
    case "Type":
      return item.type.weight;
    case "Range":
      return weightOf(int(item.first)) + weightOf(int(item.step)) + weightOf(int(item.end));
    case "Template":
      return item.parts.reduce((sum, part) => sum + (part instanceof Hole ? part.source : part).length, SCALAR_BYTES);
    default:
      return item.weight;
  }
}

/** Puts items together as they are. `collections.ts` has the ways that check, convert and charge. */
export function collection(
  kind: CollectionKind,
  items: readonly Item[],
  declared?: Collection["declared"],
): Collection {
  let weight = SCALAR_BYTES;
  let depth = 0;
  let hole: Hole | undefined;
  for (const item of items) {
    weight += weightOf(item);
    // Most items are these, and asking them for fields that they lack is slow.
    if (!(item instanceof Hole) && (item.kind === "String" || item.kind === "Int")) continue;
    if (isCollection(item) && item.depth > depth) depth = item.depth;
    hole ??= holeIn(item);
  }
  if (declared) for (const type of declared) weight += type?.weight ?? 0;
  // An entry is a Pair, which has already counted as the Dict's level.
  const level = items.length > 0 && (kind === "Dict" || kind === "NamedTuple") ? 0 : 1;
  return { kind, items, declared, weight, depth: depth + level, hole, type: undefined, positions: undefined };
}

export const pair = (first: Item, second: Item): Pair => collection("Pair", [first, second]) as Pair;

export function typeOf(item: Item): Type {
  if (item instanceof Hole) return TYPES.Any;
  if (item.kind === "Template") return TYPES.String;
  if (!isCollection(item)) return TYPES[item.kind];
  if (item.type) return item.type;
  const parts = inferredParts(item).map((part, index) => item.declared?.[index] ?? part);
  const fields = item.kind === "NamedTuple" ? item.items.map((entry) => (keyOf(entry) as Text).value) : undefined;
  return (item.type = composite(item.kind, parts, fields));
}

/** The part types that a collection's items alone would give it. */
export function inferredParts({ kind, items }: Collection): Type[] {
  if (kind === "Tuple" || kind === "Pair") return items.map(typeOf);
  if (kind === "NamedTuple") return items.map((entry) => typeOf(valueOf(entry)));
  return kind === "Dict" ? [joined(items, keyOf), joined(items, valueOf)] : [joined(items, (item) => item)];
}

function joined(items: readonly Item[], part: (item: Item) => Item): Type {
  let type: Type | undefined;
  for (const item of items) {
    const next = typeOf(part(item));
    type = type ? join(type, next) : next;
    if (type === TYPES.Any) break;
  }
  return type ?? TYPES.Any;
}

/** "an Int", "a Vector". */
export function described(value: Value): string {
  if (value.kind === "Null") return "null";
  return value.kind === "Int" ? "an Int" : `a ${value.kind === "Template" ? "String" : value.kind}`;
}

export const typeError = (reason: string, operand?: number): Failure => new Failure("TypeError", reason, { operand });
export const argumentError = (reason: string): Failure => new Failure("ArgumentError", reason);
