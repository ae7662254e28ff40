// Builds arrays, dictionaries and sets, and converts values to their element types as Julia's `convert` does.
import { decimal } from "../../../core/digits";
import { brief } from "../../../core/layout";
import { codeOf, encode } from "../syntax/bytes";
import { within } from "./approximate";
import { dimensionsOf, exactIdentity, isEqual, isIdentical, keyIdentity } from "./equality";
import { comparable, elements, elementType, INFERRED, isUnordered, joinedType, members } from "./iteration";
import { isFloatType, isNumberType, promoteType, tupleFields, withoutAbsence } from "./lattice";
import type { Meter } from "./meter";
import { convertNumber, quoted } from "./numbers";
import { mustNotOverload } from "./overloads";
import { steps } from "./ranges";
import { HASH_ORDER } from "./show";
import { fail, unknown, unmodelled } from "./stop";
import { ANY, BOTTOM, CHAR, fieldNames, generic, INT64, isConcrete, JuliaType, STRING } from "./type";
import {
  array,
  char,
  type Int,
  int,
  isa,
  isNumeric,
  isText,
  type JuliaArray,
  type JuliaValue,
  type Keyed,
  keyOf,
  measure,
  MISSING,
  namedTuple,
  NOTHING,
  pair,
  string,
  tuple,
  typeOf,
  valueOf,
} from "./value";

const SCALARS = /^(String|Symbol|Char|Bool|U?Int\d+|Float\d+)$/;

export const codePoint = (bytes: string): number => codeOf(bytes) ?? unmodelled("a malformed `Char`");

export function charAt(code: bigint): JuliaValue {
  if (code < 0n || code > 0xffffffffn) fail("InexactError", `${brief(decimal(code), 40)} is not a code point`);
  return code < 0x200000n ? char(encode(Number(code))) : fail("CodePointError", `${code} is not a code point`);
}

/** Julia's `convert`. */
export function convert(meter: Meter, type: JuliaType, value: JuliaValue): JuliaValue {
  mustNotOverload(type, "convert");
  if (type === ANY || isa(meter, value, type)) return value;
  if ("type" in value) mustNotOverload(value.type, "convert");
  const target = withoutAbsence(meter, type);
  if (target !== type && !target.is(BOTTOM) && value !== NOTHING && value !== MISSING)
    return convert(meter, target, value);
  if (isNumberType(type) && isNumeric(value)) return convertNumber(meter, type, value);
  if (isFloatType(type) && value.kind === "approximate") return within(value, type, value.doubt);
  if (isNumberType(type) && isConcrete(type) && value.kind === "char") {
    return convertNumber(meter, type, int(codePoint(value.bytes)));
  }
  if (type === CHAR && value.kind === "int") return charAt(value.value);
  if (type === STRING && value.kind === "string") return string(value.bytes);
  const converted = convertCollection(meter, type, value);
  if (converted) return converted;
  const isPlain = isText(value) || value.kind === "symbol" || value === NOTHING || value === MISSING;
  const isHopeless = SCALARS.test(type.name)
    ? isPlain || value.kind === "array" || (isNumeric(value) && type !== CHAR)
    : /^(Array|Dict|Set)$/.test(type.name) && (isPlain || isNumeric(value));
  if (isHopeless) fail("MethodError", `${quoted(meter, value)} cannot be converted to \`${type.text}\``);
  return unmodelled(`conversion of a \`${typeOf(value).text}\` to \`${type.text}\``);
}

function convertCollection(meter: Meter, type: JuliaType, value: JuliaValue): JuliaValue | undefined {
  if (type.name === "Array" && (value.kind === "array" || value.kind === "range")) {
    const [element, rank] = type.parameters;
    const dimensions = dimensionsOf(value);
    if ((typeof rank === "number" && rank !== dimensions.length) || type.text.includes("<:")) return undefined;
    return typedArray(
      meter,
      element instanceof JuliaType ? element : (elementType(meter, value) ?? ANY),
      elements(meter, value),
      dimensions,
    );
  }
  if (type.isOpen || !("type" in value)) return undefined;
  if (value.kind === "range" && value.isUnit && type.text === "StepRange{Int64, Int64}" && value.type.at(0) === INT64) {
    return steps(type, (value.at(0n) as Int).value, 1n, value.length);
  }
  if (type.name !== value.type.name) return undefined;
  switch (value.kind) {
    case "pair":
      return pair(convert(meter, type.at(0), keyOf(value)), convert(meter, type.at(1), valueOf(value)), type);
    case "tuple": {
      const [fields, rest] = tupleFields(type);
      if (rest ? value.items.length < fields.length : value.items.length !== fields.length) return undefined;
      return tuple(
        members(meter, value).map((item, index) => convert(meter, fields[index] ?? (rest as JuliaType), item)),
      );
    }
    case "named-tuple":
      if (fieldNames(type)?.join() !== value.names.join() || !isConcrete(type.at(1))) return undefined;
      return namedTuple(value.names, elements(meter, convert(meter, type.at(1), tuple(value.items))));
    case "set":
      return set(meter, type.at(0), members(meter, value));
    case "dict":
      return dict(
        meter,
        type,
        members(meter, value).map((entry) => keyAndValue(meter, entry)),
      );
    default:
      return undefined;
  }
}

export function typedArray(
  meter: Meter,
  element: JuliaType,
  items: readonly JuliaValue[],
  dimensions?: readonly number[],
): JuliaArray {
  const converted = (item: JuliaValue): JuliaValue =>
    element.is(comparable(meter, typeOf(item))) ? item : convert(meter, element, item);
  return array(element, items.map(converted), dimensions);
}

export const promotedType = (meter: Meter, types: readonly JuliaType[]): JuliaType =>
  types.length === 0 ? ANY : types.reduce((a, b) => promoteType(meter, a, comparable(meter, b)));

/** `[a, b]`. */
export function vector(meter: Meter, items: readonly JuliaValue[]): JuliaArray {
  const types = items.map(typeOf);
  for (const type of types) if (type.hasOwn) mustNotOverload(type, "vect");
  return typedArray(meter, promotedType(meter, types), items);
}

export type Entry = readonly [key: JuliaValue, value: JuliaValue];

export function keyAndValue(meter: Meter, entry: JuliaValue): Entry {
  const isEntry =
    entry.kind === "pair" || ((entry.kind === "tuple" || entry.kind === "array") && entry.items.length === 2);
  return isEntry ? (entry.items as Entry) : unmodelled(`${quoted(meter, entry)} as an entry`);
}

export const identityIn = (meter: Meter, type: JuliaType, key: JuliaValue): string =>
  type.name === "IdDict" ? exactIdentity(meter, key) : keyIdentity(meter, key);

/** The key as a Dict or Set of that type stores it. */
export function storedKey(meter: Meter, type: JuliaType, key: JuliaValue): JuliaValue {
  const wanted = type.at(0);
  if (wanted.is(typeOf(key)) || isa(meter, key, wanted)) return key;
  if (type.name === "IdDict") return unmodelled("a key of another type");
  const stored = convert(meter, wanted, key);
  if (isEqual(meter, stored, key)) return stored;
  return fail("TypeError", `the key ${quoted(meter, key)} would change if it were converted to \`${wanted.text}\``);
}

function keyed(kind: Keyed["kind"], type: JuliaType, index: Map<string, JuliaValue>): Keyed {
  const items = [...index.values()];
  const { size, depth, mutability, doubt } = measure(items, true);
  // A lookup in a dictionary goes straight to the value, so the pair does not count as a level of mutability.
  return {
    kind,
    type,
    index,
    items,
    depth,
    doubt,
    size: size + type.size,
    mutability: mutability - Number(kind === "dict" && mutability > 1),
  };
}

/** A later entry replaces the key as well as the value, and keeps the earlier one's place. */
export function dict(meter: Meter, type: JuliaType, entries: readonly Entry[]): Keyed {
  const entryType = generic("Pair", type.at(0), type.at(1));
  const index = new Map<string, JuliaValue>();
  for (const [given, value] of entries) {
    const key = storedKey(meter, type, given);
    index.set(identityIn(meter, type, key), pair(key, convert(meter, type.at(1), value), entryType));
  }
  return keyed("dict", type, index);
}

const VALUE_COUNTS = new Map(
  Object.entries({ Nothing: 1, Bool: 2, Int8: 256, UInt8: 256, Int16: 65536, UInt16: 65536 }),
);

/** How many values a type has, if Julia counts them. */
const valueCount = ({ text }: JuliaType): number =>
  (/^Union\{(.*)\}$/.exec(text)?.[1]?.split(", ") ?? [text]).reduce(
    (sum, name) => sum + (VALUE_COUNTS.get(name) ?? Infinity),
    0,
  );

export function set(meter: Meter, element: JuliaType, items: readonly JuliaValue[]): Keyed {
  // Julia stops once a set has every value of its type, and so may never meet an item that does not fit.
  if (items.length > valueCount(element) && !items.every((item) => isa(meter, item, element)))
    return unmodelled("more items than their type has values");
  const type = generic("Set", element);
  const index = new Map<string, JuliaValue>();
  for (const item of items) {
    const stored = storedKey(meter, type, item);
    index.set(keyIdentity(meter, stored), stored);
  }
  return keyed("set", type, index);
}

/**
 * Gives up if a collection made from a Dict or Set lost an item: which of two equal keys wins depends on their order.
 */
export function mustNotCollide(meter: Meter, source: JuliaValue, result: Keyed): Keyed {
  if (!isUnordered(source) || result.items.length === members(meter, source).length) return result;
  const isAlike = (item: JuliaValue): boolean =>
    isIdentical(meter, item, result.index.get(keyIdentity(meter, item)) ?? NOTHING);
  return result.kind === "set" && members(meter, source).every(isAlike) ? result : unknown(HASH_ORDER);
}

/** `Dict(collection)`: it takes the collection's own entry type if that is complete, and else joins what it finds. */
export function dictOf(meter: Meter, name: string, source: JuliaValue): Keyed {
  const entries = members(meter, source).map((entry) => keyAndValue(meter, entry));
  const declared = elementType(meter, source);
  const isComplete =
    declared && /^(Pair|Tuple)$/.test(declared.name) && declared.parameters.length === 2 && !declared.isOpen;
  if (isComplete && !tupleFields(declared)[1]) {
    return mustNotCollide(meter, source, dict(meter, generic(name, declared.at(0), declared.at(1)), entries));
  }
  if (entries.length === 0 && declared !== ANY) unknown(INFERRED);
  return mustNotCollide(meter, source, joinedDict(meter, name, entries));
}

export function joinedDict(meter: Meter, name: string, entries: readonly Entry[]): Keyed {
  const side = (index: 0 | 1): JuliaType =>
    entries.length > 0
      ? joinedType(
          meter,
          entries.map((entry) => entry[index]),
        )
      : ANY;
  return dict(meter, generic(name, side(0), side(1)), entries);
}

export const isArrayLike = (value: JuliaValue): boolean => value.kind === "array" || value.kind === "range";
export const isCallable = (value: JuliaValue): boolean =>
  value.kind === "lambda" || value.kind === "type" || value.kind === "builtin";
