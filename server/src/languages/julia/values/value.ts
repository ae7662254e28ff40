// The kinds of Julia value, with their constructors. Only mutation.ts changes one after it is built.
import { bitLength } from "../../../core/exact";
import type { Interval } from "../../../core/interval";
import type { Hole, Part } from "../../../core/result";
import type { Closure } from "../../../core/scope";
import type { Pending } from "../../../core/task";
import type { Bytes } from "../syntax/bytes";
import { isSubtype } from "./lattice";
import { matches } from "./matching";
import type { Meter } from "./meter";
import { unknown, unmodelled } from "./stop";
import { symbolText } from "./text";
import {
  BOOL,
  CHAR,
  FLOAT64,
  generic,
  INT64,
  JuliaType,
  STRING,
  SYMBOL,
  tupleType,
  typeNamed,
  UNION_KIND,
} from "./type";

interface Typed<Kind> {
  readonly kind: Kind;
  readonly type: JuliaType;
}

/** Facts about a value that holds others. They are worked out once, when it is built. */
export interface Measures {
  /** About how many bytes it takes, with each shared part counted every time. */
  readonly size: number;
  readonly depth: number;
  /** How many lookups it takes to get past everything in it that can be changed: 0 for `(1, 2)`, 2 for `[[1]]`. */
  readonly mutability: number;
  /** That of the first approximation in it, at any depth. */
  readonly doubt: string | undefined;
  /** Something else refers to it, and would not notice a change. So Litera gives up on changing it. */
  isHeld?: boolean;
}

interface Sized {
  /** Kept by `sizeOf`. Measuring a large number takes a pass over it, and an array may hold the same one many times. */
  bytesTaken?: number;
}

/** Any integer, `Bool` included. */
export interface Int extends Typed<"int">, Sized {
  readonly value: bigint;
  /** Set by the arithmetic that wrapped around, and cleared once the `overflow` hint has noted that expression. */
  hasOverflowed?: boolean;
}
export interface Float extends Typed<"float"> {
  readonly value: number;
}
export interface Rational extends Typed<"rational">, Sized {
  readonly numerator: bigint;
  readonly denominator: bigint;
}
export interface Irrational extends Typed<"irrational"> {
  readonly name: string;
  readonly value: number;
}
export type Real = Int | Float | Rational | Irrational;
export interface Complex extends Typed<"complex"> {
  readonly re: Real;
  readonly im: Real;
}
export type Numeric = Real | Complex;

/**
 * A `Float64` or `Float32` of which only bounds are known. It is not `Numeric`, so a built-in that does not ask for it
 * gives up on it.
 */
export interface Approximate extends Typed<"approximate">, Interval {
  /** Why it is not exact. Completes "This …". */
  readonly doubt: string;
}
/** A real number, exact or not. */
export type Scalar = Real | Approximate;

export interface Text extends Typed<"string" | "char"> {
  readonly bytes: Bytes;
}
export interface JuliaSymbol extends Typed<"symbol"> {
  readonly name: string;
}
/** A value that is known by how it prints: `nothing`, `Val{1}()`, a regular expression, a version. */
export interface Atom extends Typed<"atom"> {
  readonly text: string;
  /** That of an enum's member. */
  readonly number?: Int;
}

/** A value of an own type. That of a package's collection has one field, the plain collection with the same data. */
export interface Instance extends Typed<"instance">, Measures {
  readonly fields: readonly JuliaValue[];
}

interface Holder<Kind> extends Typed<Kind>, Measures {
  readonly items: readonly JuliaValue[];
}
export type Tuple = Holder<"tuple">;
export type Pair = Holder<"pair">;
/** `Ref` or `Some`. */
export type Box = Holder<"box">;
export interface NamedTuple extends Holder<"named-tuple"> {
  readonly names: readonly string[];
}
/** Its items are in column order. */
export interface JuliaArray extends Holder<"array"> {
  readonly dimensions: readonly number[];
  readonly element: JuliaType;
}
/** A set's items are its elements, and a dictionary's are pairs. They are in source order, which is not Julia's. */
export interface Keyed extends Holder<"set" | "dict"> {
  readonly index: ReadonlyMap<string, JuliaValue>;
}

/** `A'` or `transpose(A)`, which shares the items of `A`. It has no `type`, so it cannot be held in a collection. */
export interface Transposed extends Measures {
  readonly kind: "transposed";
  readonly name: "adjoint" | "transpose";
  readonly parent: JuliaArray | Range;
  /** What `collect` makes of it. */
  readonly matrix: JuliaArray;
}

/** What `Vector{T}(undef, n)` makes. Each item is set, or is `UNASSIGNED`. It turns into an array once all are set. */
export interface Unfilled extends Measures {
  readonly kind: "unfilled";
  readonly array: JuliaArray;
  readonly missing: number;
}

export interface Range extends Typed<"range"> {
  readonly length: bigint;
  readonly step: Real;
  readonly isUnit: boolean;
  /** From zero. An empty range still has ends, at 0 and -1. */
  readonly at: (index: bigint) => JuliaValue;
  /** For a range of floats, the index from which Julia works out the others. */
  readonly anchor?: bigint;
  /** For a range of floats, the range with a number added to each item. */
  readonly shifted?: (by: number) => Range;
}

export type Callable = (
  meter: Meter,
  values: readonly JuliaValue[],
  keywords: ReadonlyMap<string, JuliaValue>,
) => Pending<JuliaValue>;

export interface Builtin {
  readonly kind: "builtin";
  readonly name: string;
  /** If the program adds methods to it, this chooses between those and the built-in. */
  readonly dispatch?: Callable;
}
export interface Lambda {
  readonly kind: "lambda";
  /** As written, or made by a built-in such as `∘`, or a named function of the program's own. */
  readonly closure: Closure<JuliaValue> | Callable;
  /** For `in(collection)`, which `findall` treats apart. */
  readonly collection?: JuliaValue;
  /** `HIDDEN_STATE` if it keeps a variable or a value that can change. */
  readonly mutability?: number;
}

/** The mutability of a function that keeps something that can change. Any use but a few lookups deep may change that. */
export const HIDDEN_STATE = 4;

/** A generator, or what `zip`, `enumerate` or `keys` gives. It can be consumed but not shown. */
export interface Lazy extends Measures {
  readonly kind: "lazy";
  readonly items: readonly JuliaValue[];
  readonly dimensions: readonly number[];
  /** Undefined where Julia finds it by looking at the items. */
  readonly element: JuliaType | undefined;
  /** The items come from a Dict or Set. */
  readonly isUnordered: boolean;
  /** It is `x for x in range`, which Julia sums as it sums the range. */
  readonly mayBeRange?: boolean;
  /** It counts as a set, as `keys` does, or as a dictionary, as `pairs` does, or Julia cannot tell its length. */
  readonly trait?: "set" | "dict" | "unsized";
}

/** A literal with run-time parts. Nothing is computed from it: it is only shown, as it is written. */
export interface Partial extends Measures {
  readonly kind: "partial";
  readonly form: "vector" | "tuple" | "set" | "dictionary" | "named-tuple" | "pair" | "template";
  readonly hole: Hole;
  /** As much of its type as is certain. */
  readonly typeText: string;
  /** What stands before the bracket: `Dict`, `Float64`. */
  readonly prefix: string;
  /** A dictionary's and a named tuple's are pairs. */
  readonly items: readonly Part<JuliaValue>[];
}

export type JuliaValue =
  | Numeric
  | Approximate
  | Text
  | JuliaSymbol
  | Atom
  | Instance
  | Tuple
  | Pair
  | Box
  | NamedTuple
  | JuliaArray
  | Transposed
  | Unfilled
  | Keyed
  | Range
  | JuliaType
  | Builtin
  | Lambda
  | Lazy
  | Partial;

export const int = (value: bigint | number, type = INT64): Int => ({ kind: "int", type, value: BigInt(value) });
export const float = (value: number, type = FLOAT64): Float => ({ kind: "float", type, value });
export const TRUE = int(1, BOOL);
export const FALSE = int(0, BOOL);
export const bool = (value: boolean): Int => (value ? TRUE : FALSE);
export const string = (bytes: Bytes, type = STRING): Text => ({ kind: "string", type, bytes });
export const char = (bytes: Bytes): Text => ({ kind: "char", type: CHAR, bytes });
export const symbol = (name: string): JuliaSymbol => ({ kind: "symbol", type: SYMBOL, name });
export const atom = (type: JuliaType, text: string): Atom => ({ kind: "atom", type, text });
export const NOTHING = atom(typeNamed("Nothing"), "nothing");
export const MISSING = atom(typeNamed("Missing"), "missing");
/** It stands in a list of values for a variable that has none. */
export const UNASSIGNED = atom(generic("#undef"), "#undef");
export const UNDEF = atom(typeNamed("UndefInitializer"), "UndefInitializer()");
/** LinearAlgebra's `I`. */
export const IDENTITY = atom(generic("LinearAlgebra.UniformScaling", BOOL), "LinearAlgebra.UniformScaling{Bool}(true)");
export const COLON = atom(typeNamed("Colon"), "Colon()");

export const isReal = (value: JuliaValue): value is Real =>
  value.kind === "int" || value.kind === "float" || value.kind === "rational" || value.kind === "irrational";
export const isNumeric = (value: JuliaValue): value is Numeric => isReal(value) || value.kind === "complex";
export const isScalar = (value: JuliaValue): value is Scalar => isReal(value) || value.kind === "approximate";
export const isNumberLike = (value: JuliaValue): boolean => isNumeric(value) || value.kind === "approximate";
/** Whether it has no text to show. */
export const isHidden = ({ kind }: JuliaValue): boolean => kind === "lambda" || kind === "lazy" || kind === "unfilled";
export const isBool = (value: JuliaValue): boolean => value.kind === "int" && value.type === BOOL;
export const isText = (value: JuliaValue): value is Text => value.kind === "string" || value.kind === "char";

const [WORD, MINUS_WORD] = [2n ** 64n, -(2n ** 64n)];

export const byteLength = (value: bigint): number =>
  value < WORD && value > MINUS_WORD ? 8 : Math.ceil(bitLength(value) / 8);

export function sizeOf(value: Part<JuliaValue>): number {
  if (!("kind" in value)) return 8;
  if ("size" in value) return value.size;
  if (value.kind === "int") return value.type.name === "BigInt" ? (value.bytesTaken ??= byteLength(value.value)) : 8;
  if (value.kind === "rational")
    return (value.bytesTaken ??= byteLength(value.numerator) + byteLength(value.denominator));
  if (value.kind === "complex") return sizeOf(value.re) + sizeOf(value.im);
  return (
    8 +
    (isText(value) ? value.bytes : value.kind === "symbol" ? value.name : value.kind === "atom" ? value.text : "")
      .length
  );
}

export const mutabilityOf = (value: Part<JuliaValue>): number => ("mutability" in value ? (value.mutability ?? 0) : 0);

export const doubtOf = (value: Part<JuliaValue>): string | undefined => ("doubt" in value ? value.doubt : undefined);

/** The values that it holds itself. */
export const contentsOf = (value: JuliaValue): readonly Part<JuliaValue>[] =>
  "items" in value
    ? value.items
    : value.kind === "instance"
      ? value.fields
      : value.kind === "transposed"
        ? [value.parent]
        : value.kind === "unfilled"
          ? [value.array]
          : [];

export function hold<Value extends Part<JuliaValue>>(value: Value): Value {
  if (mutabilityOf(value) > 0) (value as Measures).isHeld = true;
  return value;
}

/**
 * Values share their lists of items freely. These lists belong to one value alone, and so may be changed. That of a
 * Dict or Set comes with the position of each key.
 */
export const UNSHARED = new WeakMap<readonly Part<JuliaValue>[], Map<string, number>>();

/** Every value that holds others is built on these, so this is also where its items become held. */
export function measure(items: readonly Part<JuliaValue>[], isMutable: boolean): Measures {
  UNSHARED.delete(items);
  let [size, depth, inner] = [8, 0, 0];
  let doubt: string | undefined;
  for (const item of items) {
    size += sizeOf(item);
    if ("depth" in item) depth = Math.max(depth, item.depth);
    inner = Math.max(inner, mutabilityOf(hold(item)));
    doubt ??= doubtOf(item);
  }
  return { size, depth: depth + 1, mutability: isMutable || inner > 0 ? inner + 1 : 0, doubt };
}

export const UNFILLED = "is an array with items that have not been set";

export function typeOf(value: JuliaValue): JuliaType {
  if ("type" in value) return value.type;
  switch (value.kind) {
    case "type":
      if (value.isFragment) return unmodelled("part of a type");
      if (value.name === "Union") return value.parameters.length > 0 ? UNION_KIND : unmodelled("`Union{}` as data");
      return typeNamed(value.isOpen ? "UnionAll" : "DataType");
    case "builtin":
      return value.name.includes(".") ? unknown("holds a function") : new JuliaType(`typeof(${value.name})`);
    case "lambda":
      return unknown("holds a function");
    case "lazy":
      return unknown("holds a lazy iterator, whose type Litera does not model");
    case "transposed":
      return unmodelled(`the \`${value.name}\` of an array in this place`);
    case "unfilled":
      return unknown(UNFILLED);
    case "partial":
      throw value.hole;
  }
}

export function isa(meter: Meter, value: JuliaValue, type: JuliaType): boolean {
  return value.kind === "type" && !value.isFragment
    ? matches(meter, generic("Type", value), type)
    : isSubtype(meter, typeOf(value), type);
}

export const tuple = (items: readonly JuliaValue[]): Tuple => ({
  kind: "tuple",
  type: tupleType(items.map(typeOf)),
  items,
  ...measure(items, false),
});

export function pair(key: JuliaValue, value: JuliaValue, type = generic("Pair", typeOf(key), typeOf(value))): Pair {
  const items = [key, value];
  const { size, depth, mutability, doubt } = measure(items, false);
  // A pair counts as no level of its own, so that a dictionary nests as deep as a vector does.
  return {
    kind: "pair",
    type,
    items,
    size,
    depth: value.kind === "pair" || key.kind === "pair" ? depth : depth - 1,
    mutability,
    doubt,
  };
}

export function namedTupleType(names: readonly string[], fields: JuliaType): JuliaType {
  const text = `(${names.map(symbolText).join(", ")}${names.length === 1 ? "," : ""})`;
  return generic("NamedTuple", { text, value: tuple(names.map(symbol)) }, fields);
}

export function namedTuple(names: readonly string[], items: readonly JuliaValue[]): NamedTuple {
  const type = namedTupleType(names, tupleType(items.map(typeOf)));
  const measures = measure(items, false);
  const size = names.reduce((total, name) => total + name.length, measures.size);
  return { kind: "named-tuple", type, names, items, ...measures, size };
}

/** Indexing, broadcasting and printing do work for each dimension of each item. */
const MAX_RANK = 32;

/** The items must already be of the element type. */
export function array(
  element: JuliaType,
  items: readonly JuliaValue[],
  dimensions: readonly number[] = [items.length],
  type = generic("Array", element, dimensions.length),
): JuliaArray {
  if (dimensions.length === 0) unmodelled("an array without dimensions");
  if (dimensions.length > MAX_RANK) unmodelled("so many dimensions");
  const measures = measure(items, type.name !== "Base.CodeUnits");
  return { kind: "array", type, element, dimensions, items, ...measures, size: measures.size + element.size };
}

export const bitArray = (items: readonly JuliaValue[], dimensions: readonly number[] = [items.length]): JuliaArray =>
  array(BOOL, items, dimensions, generic("BitArray", dimensions.length));

export const box = (type: JuliaType, item: JuliaValue): Box => ({
  kind: "box",
  type,
  items: [item],
  ...measure([item], type.name !== "Some"),
});

/** The mutability of a value that any use may change, even one that seems only to read it. */
export const VOLATILE = Infinity;

export function instance(type: JuliaType, fields: readonly JuliaValue[]): Instance {
  const measures = measure(fields, type.own?.form === "mutable");
  const isVolatile = measures.mutability > 0 && type.own?.isVolatile?.();
  return { kind: "instance", type, fields, ...measures, ...(isVolatile && { mutability: VOLATILE }) };
}

export const lazy = (
  items: readonly JuliaValue[],
  element: JuliaType | undefined,
  isUnordered = false,
  dimensions: readonly number[] = [items.length],
): Lazy => ({ kind: "lazy", items, element, isUnordered, dimensions, ...measure(items, false) });

export const keyOf = (entry: JuliaValue): JuliaValue => (entry as Pair).items[0] as JuliaValue;
export const valueOf = (entry: JuliaValue): JuliaValue => (entry as Pair).items[1] as JuliaValue;

/** For code that only reads the items of an array, and so can take a transposed one as a plain matrix. */
export const asMatrix = (value: JuliaValue): JuliaValue => (value.kind === "transposed" ? value.matrix : value);

/** For code that only looks an item up, and so can take a package's collection as one of Base's. */
export const asData = (value: JuliaValue): JuliaValue =>
  value.kind === "instance" && value.type.own?.form === "data" ? (value.fields[0] as JuliaValue) : value;

/** For code that reads nothing but the size of a collection. */
export const forSize = (value: JuliaValue): JuliaValue =>
  value.kind === "unfilled" ? value.array : asMatrix(asData(value));

export const isRow = (value: JuliaValue): boolean =>
  value.kind === "transposed" && (value.parent.kind === "range" || value.parent.dimensions.length === 1);
