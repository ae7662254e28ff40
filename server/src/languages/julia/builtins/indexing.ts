// Indexing and field access: `a[i]`, `a.b`, and `end` in an index.
import { type Bytes, characters, toText } from "../syntax/bytes";
import { isOneOf } from "../syntax/kinds";
import { identityIn, typedArray } from "../values/containers";
import { dimensionsOf } from "../values/equality";
import { elements, elementType } from "../values/iteration";
import type { Meter } from "../values/meter";
import { quoted } from "../values/numbers";
import { mustNotOverloadOn } from "../values/overloads";
import { steps } from "../values/ranges";
import { fail, unknown, unmodelled } from "../values/stop";
import { BOOL, generic, INT64, type OwnType } from "../values/type";
import {
  array,
  asData,
  char,
  COLON,
  forSize,
  type Int,
  int,
  isBool,
  isRow,
  type JuliaArray,
  type JuliaValue,
  type Keyed,
  type Range,
  string,
  tuple,
  typeOf,
  UNASSIGNED,
  valueOf,
} from "../values/value";
import { asInteger, asString, unexpected } from "./arguments";

export const isColon = (value: JuliaValue): boolean => value === COLON;

function position(index: JuliaValue, length: number | bigint): bigint {
  const { value } =
    isBool(index) || !/^Int(64|32)$/.test(asInteger(index).type.name) ? unexpected(index) : asInteger(index);
  if (value < 1n || value > length) fail("BoundsError", `index ${value} is outside \`1:${length}\``);
  return value - 1n;
}

/** The places, from zero, that an index picks out of `length`. */
function positions(meter: Meter, index: JuliaValue, length: number): number[] {
  if (isColon(index)) return Array.from({ length: meter.reserve(length) }, (_, place) => place);
  if (index.kind === "int") return [Number(position(index, length))];
  if (dimensionsOf(index).length !== 1 || index.kind === "lazy") return unexpected(index);
  // With no items to look at, only its type tells whether it is an index at all.
  if (dimensionsOf(index)[0] === 0 && !/^(Int64|Bool|Any)$/.test(elementType(meter, index)?.name ?? ""))
    unexpected(index);
  if (index.kind !== "array" || index.element !== BOOL)
    return elements(meter, index).map((item) => Number(position(item, length)));
  if (index.items.length !== length)
    fail("BoundsError", `a mask of ${index.items.length} does not fit ${length} items`);
  return elements(meter, index).flatMap((item, place) => ((item as Int).value === 1n ? place : []));
}

/** An array like `source`, so that a `BitArray` stays one. */
export const similar = (
  source: JuliaArray,
  items: readonly JuliaValue[],
  dimensions: readonly number[] = [items.length],
): JuliaArray =>
  array(
    source.element,
    items,
    dimensions,
    source.type.name === "BitArray" ? generic("BitArray", dimensions.length) : undefined,
  );

/** The places of the items that some indices pick, and the shape that those items have. */
export function placesIn(
  meter: Meter,
  source: JuliaArray,
  indices: readonly JuliaValue[],
): { places: number[]; shape: number[] } {
  const [index] = indices;
  if (indices.length === 1 && index?.kind === "int")
    return { places: [Number(position(index, source.items.length))], shape: [] };
  const dimensions = indices.length === 1 ? [source.items.length] : source.dimensions;
  if (indices.length !== dimensions.length) return unmodelled("this number of indices");
  const axes = indices.map((index, axis) => positions(meter, index, dimensions[axis] as number));
  const shape = axes.filter((_, axis) => indices[axis]?.kind !== "int").map((axis) => axis.length);
  meter.reserve(shape.reduce((a, b) => a * b, 1));
  let [places, stride] = [[0], 1];
  axes.forEach((picked, axis) => {
    places = picked.flatMap((place) => places.map((start) => start + place * stride));
    stride *= dimensions[axis] as number;
  });
  return { places, shape };
}

function fromArray(meter: Meter, source: JuliaArray, indices: readonly JuliaValue[]): JuliaValue {
  const { places, shape } = placesIn(meter, source, indices);
  const items = places.map((place) => source.items[place] as JuliaValue);
  return shape.length === 0 ? (items[0] as JuliaValue) : similar(source, items, shape);
}

function characterAt(bytes: Bytes, index: JuliaValue): [start: number, character: Bytes] {
  const start = Number(position(index, bytes.length));
  if (/[\x80-\xbf]/.test(bytes.charAt(start))) {
    fail("StringIndexError", `index ${start + 1} is in the middle of a character: indices count bytes`);
  }
  return [start, characters(bytes.slice(start, start + 4))[0] as Bytes];
}

function fromString(meter: Meter, source: JuliaValue, index: JuliaValue): JuliaValue {
  const bytes = asString(source);
  meter.scan(bytes.length);
  if (toText(bytes) === undefined) return unmodelled("a string that is not valid UTF-8");
  if (index.kind !== "range") return char(characterAt(bytes, index)[1]);
  if (!index.isUnit || index.type.at(0) !== INT64) return unexpected(index);
  if (index.length === 0n) return string("", typeOf(source));
  const ends = [index.at(0n), index.at(index.length - 1n)] as const;
  for (const end of ends) position(end, bytes.length);
  const [[start], [last, character]] = [characterAt(bytes, ends[0]), characterAt(bytes, ends[1])];
  return string(bytes.slice(start, last + character.length), typeOf(source));
}

function fromRange(source: Range, index: JuliaValue): JuliaValue {
  if (index.kind !== "range") return source.at(position(index, source.length));
  const first =
    index.type.text === "UnitRange{Int64}" && index.length > 0n ? (index.at(0n) as Int).value - 1n : undefined;
  const { anchor } = source;
  // A slice that leaves the anchor out gets a new one, and its items may then round otherwise.
  if (first !== undefined && anchor !== undefined && first <= anchor && anchor < first + index.length) {
    for (const end of [0n, index.length - 1n]) position(index.at(end), source.length);
    return {
      ...source,
      length: index.length,
      anchor: anchor - first,
      shifted: undefined,
      at: (place: bigint) => source.at(first + place),
    };
  }
  if ([source, index].some(({ type }) => type.text !== "UnitRange{Int64}") || index.length === 0n)
    return unexpected(index);
  position(index.at(index.length - 1n), source.length);
  return steps(source.type, (fromRange(source, index.at(0n)) as Int).value, 1n, index.length);
}

/** A dictionary's entry, or a set's element. */
export function lookUp(meter: Meter, source: Keyed, key: JuliaValue): JuliaValue | undefined {
  return source.index.get(identityIn(meter, source.type, key));
}

/** `source[indices...]`. */
export function getIndex(meter: Meter, source: JuliaValue, indices: readonly JuliaValue[]): JuliaValue {
  mustNotOverloadOn(source, "getindex");
  if (source.kind !== "type") for (const index of indices) mustNotOverloadOn(index, "getindex");
  if (source.kind === "unfilled") {
    const item = indices.every(({ kind }) => kind === "int") ? getIndex(meter, source.array, indices) : UNASSIGNED;
    return item === UNASSIGNED ? unknown("reads an item that may not have been set") : item;
  }
  const data = asData(source);
  if (data !== source && (data.kind === "dict" || indices.every(({ kind }) => kind === "int")))
    return getIndex(meter, data, indices);
  if (source.kind === "type") return source.isFragment ? unexpected(source) : typedArray(meter, source, indices);
  if (source.kind === "array" && indices.length > 0) return fromArray(meter, source, indices);
  // A slice of a transposed vector may be transposed too.
  if (source.kind === "transposed" && (!isRow(source) || indices.every(({ kind }) => kind === "int")))
    return getIndex(meter, source.matrix, indices);
  const [index] = indices;
  if (source.kind === "box" && source.type.name !== "Some" && !index) return source.items[0] as JuliaValue;
  if (!index || indices.length > 1) return unmodelled("this number of indices");
  switch (source.kind) {
    case "dict":
      return valueOf(
        lookUp(meter, source, index) ?? fail("KeyError", `the key ${quoted(meter, index)} is not in the dictionary`),
      );
    case "string":
      return fromString(meter, source, index);
    case "range":
      return fromRange(source, index);
    case "tuple":
      if (index.kind === "int") break;
      return tuple(positions(meter, index, source.items.length).map((place) => source.items[place] as JuliaValue));
    case "named-tuple":
      if (index.kind === "symbol") return getField(meter, source, index.name);
      break;
    case "pair":
      break;
    default:
      return unexpected(source);
  }
  return source.items[Number(position(index, source.items.length))] as JuliaValue;
}

/** `source.name`. */
export function getField(meter: Meter, source: JuliaValue, name: string): JuliaValue {
  let fields: Readonly<Record<string, JuliaValue | undefined>> = {};
  if (source.kind === "instance") {
    const { overloadOf, fieldNames } = source.type.own as OwnType;
    const overload = overloadOf("getproperty");
    if (overload) unknown(overload);
    fields = { [name]: source.fields[fieldNames.indexOf(name)] };
  } else if (source.kind === "named-tuple") {
    meter.scan(source.names.length);
    return source.items[source.names.indexOf(name)] ?? fail("FieldError", `the named tuple has no field \`${name}\``);
  } else if (source.kind === "pair") fields = { first: source.items[0], second: source.items[1] };
  else if (source.kind === "complex") fields = { re: source.re, im: source.im };
  else if (source.kind === "rational") {
    fields = { num: int(source.numerator, source.type.at(0)), den: int(source.denominator, source.type.at(0)) };
  }
  return (
    (Object.hasOwn(fields, name) && fields[name]) || unmodelled(`the field \`${name}\` of a \`${typeOf(source).text}\``)
  );
}

/** `end` in an index. `axis` counts from zero, and is undefined if the index is the only one. */
export function lastIndex(meter: Meter, source: JuliaValue, axis?: number): Int {
  mustNotOverloadOn(source, "lastindex");
  if (forSize(source) !== source) return lastIndex(meter, forSize(source), axis);
  if (axis !== undefined) return source.kind === "array" ? int(source.dimensions[axis] ?? 1) : unexpected(source);
  if (source.kind === "range" && source.type.at(0) === INT64) return int(source.length);
  if (source.kind === "string") {
    meter.reserve(source.bytes.length);
    return int(source.bytes.length + 1 - (characters(source.bytes).at(-1)?.length ?? 1));
  }
  if (source.kind === "range" && !/Int/.test(source.type.at(0).name)) return int(source.length);
  return isOneOf(source.kind, "array", "tuple", "named-tuple", "pair")
    ? int((source as JuliaArray).items.length)
    : unexpected(source);
}
