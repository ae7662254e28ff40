// Base's functions on collections of any kind: lookups, `map`, `filter`, `merge` and the set operations.
import { Failure } from "../../../core/result";
import { mapEach, type Task } from "../../../core/task";
import { characters, isAscii } from "../syntax/bytes";
import { isOneOf } from "../syntax/kinds";
import { dict, isArrayLike, keyAndValue, set, typedArray } from "../values/containers";
import { dimensionsOf } from "../values/equality";
import { elements, elementType, INFERRED, isUnordered, joinedType, members } from "../values/iteration";
import { promoteType } from "../values/lattice";
import type { Meter } from "../values/meter";
import { fits } from "../values/numbers";
import { fail, unknown, unmodelled } from "../values/stop";
import { ANY, BOOL, generic, INT64, isConcrete, type JuliaType, type OwnType, SYMBOL, tupleType } from "../values/type";
import {
  array,
  asData,
  bitArray,
  bool,
  forSize,
  int,
  type JuliaValue,
  type Keyed,
  keyOf,
  type Lazy,
  lazy,
  type NamedTuple,
  namedTuple,
  NOTHING,
  pair,
  string,
  symbol,
  tuple,
  valueOf,
} from "../values/value";
import {
  asCount,
  asFlag,
  asSize,
  binary,
  type Method,
  method,
  type Methods,
  sized,
  unary,
  unexpected,
  variadic,
} from "./arguments";
import { distinct, shapeOf } from "./arrays";
import { callEach, lambdaOf } from "./call";
import { getIndex, lastIndex, lookUp, similar } from "./indexing";
import { isMember } from "./operators";

const kindOf = (source: JuliaValue): JuliaValue["kind"] | NonNullable<Lazy["trait"]> =>
  (source.kind === "lazy" && source.trait) || source.kind;

function countOf(meter: Meter, source: JuliaValue): number {
  if (source.kind === "string") {
    meter.scan(source.bytes.length);
    if (isAscii(source.bytes)) return source.bytes.length;
  }
  return ("items" in source && source.kind !== "box" ? source.items : members(meter, source)).length;
}

function lengthOf(meter: Meter, source: JuliaValue): bigint {
  if (source.kind === "range") {
    const isCountedInInt = !/UInt64|Int128|BigInt/.test(source.type.text) && fits(source.length, INT64);
    return isCountedInInt ? source.length : unexpected(source);
  }
  if (source.kind === "lazy" && !source.element) return unmodelled("the length of a generator");
  if (kindOf(source) === "unsized") fail("ArgumentError", "the length of this iterator cannot be told in advance");
  return BigInt(countOf(meter, source));
}

function end(which: 0 | -1): Method {
  return method("metered", 1, 2, (meter, [source, count]) => {
    if (count) {
      const part = <T>(items: readonly T[]): T[] =>
        which === 0 ? items.slice(0, asSize(count)) : items.slice(Math.max(0, items.length - asSize(count)));
      if (source.kind === "string")
        return string(
          part(characters(source.bytes.slice(0, meter.reserve(source.bytes.length)))).join(""),
          source.type,
        );
      return source.kind === "array" && source.dimensions.length === 1
        ? similar(source, part(elements(meter, source)))
        : unexpected(source);
    }
    if (source.kind === "range") return source.at(which === 0 ? 0n : source.length - 1n);
    if (source.kind === "array" && source.items.length === 0) fail("BoundsError", "the array is empty");
    if (which < 0 && isOneOf(source.kind, "lazy", "set", "dict", "box")) unexpected(source);
    return (
      (source.kind === "array" || source.kind === "tuple" ? source.items : elements(meter, source)).at(which) ??
      unexpected(source)
    );
  });
}

/** The value at a key, or undefined. */
function found(meter: Meter, source: JuliaValue, key: JuliaValue): JuliaValue | undefined {
  if (source.kind === "named-tuple" && key.kind === "symbol") {
    meter.scan(source.names.length);
    return source.items[source.names.indexOf(key.name)];
  }
  const data = asData(source);
  const entry = data.kind === "dict" ? lookUp(meter, data, key) : unexpected(source);
  return entry && valueOf(entry);
}

function mergedFields(meter: Meter, sources: readonly NamedTuple[]): NamedTuple {
  const fields = new Map(
    sources.flatMap((source) => elements(meter, source).map((item, at) => [source.names[at] as string, item] as const)),
  );
  return namedTuple([...fields.keys()], [...fields.values()]);
}

function merged(meter: Meter, sources: readonly JuliaValue[]): JuliaValue {
  if (sources.every((source) => source.kind === "named-tuple")) return mergedFields(meter, sources);
  const dicts = sources.map((source) =>
    source.kind === "dict" && source.type.name === "Dict" ? source : unexpected(source),
  );
  const side = (index: number): JuliaType =>
    dicts.map(({ type }) => type.at(index)).reduce((a, b) => promoteType(meter, a, b));
  return dict(
    meter,
    generic("Dict", side(0), side(1)),
    dicts.flatMap((item) => members(meter, item)).map((entry) => keyAndValue(meter, entry)),
  );
}

function* mapped(meter: Meter, callee: JuliaValue, sources: readonly JuliaValue[]): Task<JuliaValue> {
  const [first] = sources as [JuliaValue];
  if (sources.length === 1 && isOneOf(kindOf(first), "set", "dict"))
    fail("ErrorException", "`map` is not defined on sets and dictionaries");
  const columns = sources.map((item) => elements(meter, item));
  const isAlike = (source: JuliaValue, at: number): boolean =>
    (isArrayLike(first) ? isArrayLike(source) : first.kind === source.kind && (source.kind === "tuple" || at === 0)) &&
    columns[at]?.length === columns[0]?.length &&
    dimensionsOf(source).join() === dimensionsOf(first).join();
  // A type maps a range to a range, and some functions map a BitArray to one.
  const isBits = first.kind === "array" && first.type.name === "BitArray";
  const isSpecial = (first.kind === "range" && callee.kind === "type") || (callee.kind === "builtin" && isBits);
  if (!sources.every(isAlike) || isSpecial || first.kind === "box") unexpected(first);
  const results = yield* mapEach(elements(meter, first), (_, at) =>
    callEach(
      meter,
      callee,
      columns.map((column) => column[at] as JuliaValue),
    ),
  );
  if (first.kind === "tuple") return tuple(results);
  if (first.kind === "named-tuple") return namedTuple(first.names, results);
  if (first.kind === "string")
    return string(results.map((item) => (item.kind === "char" ? item.bytes : unexpected(item))).join(""));
  const element = results.length > 0 ? joinedType(meter, results) : unknown(INFERRED);
  const staysBits = isBits && sources.length === 1 && element === BOOL;
  return staysBits ? bitArray(results, shapeOf(first)) : array(element, results, shapeOf(first));
}

function* filtered(meter: Meter, callee: JuliaValue, source: JuliaValue): Task<JuliaValue> {
  const kept: JuliaValue[] = [];
  for (const item of members(meter, source)) if (asFlag(yield callEach(meter, callee, [item]))) kept.push(item);
  switch (source.kind) {
    case "array":
      return similar(source, kept);
    case "range":
      return array(source.type.at(0), kept);
    case "tuple":
      return tuple(kept);
    case "set":
      return set(meter, source.type.at(0), kept);
    case "dict":
      return dict(
        meter,
        source.type,
        kept.map((entry) => keyAndValue(meter, entry)),
      );
    case "string":
      return string(kept.map((item) => ("bytes" in item ? item.bytes : "")).join(""));
    default:
      return unexpected(source);
  }
}

/** For collections of one concrete element type, where it cannot matter which of two equal items is kept. */
function setOperation(
  combine: (meter: Meter, left: readonly JuliaValue[], right: Keyed) => readonly JuliaValue[],
): Method {
  return variadic("metered", 2, (meter, sources) => {
    const [first, ...rest] = sources as [JuliaValue, ...JuliaValue[]];
    const element = elementType(meter, first);
    const isPlain = (source: JuliaValue): boolean =>
      isOneOf(source.kind, "set", "array", "range") && !!element?.is(elementType(meter, source));
    if (
      !element ||
      !isConcrete(element) ||
      !sources.every(isPlain) ||
      !/^(Set|Array|StepRange)$/.test((first as Keyed).type.name) ||
      // What two ranges have in common is a range.
      (first.kind === "range" && rest.some(({ kind }) => kind === "range"))
    )
      return unexpected(first);
    // An array's result shows the order of the others, and `elements` gives up on one that has none.
    if (first.kind !== "set") for (const other of rest) elements(meter, other);
    const items = rest.reduce(
      (left, right) => combine(meter, left, set(meter, element, members(meter, right))),
      members(meter, first),
    );
    return first.kind === "set" ? set(meter, element, items) : array(element, distinct(meter, items));
  });
}

/** Julia makes a set of a list that is longer than this, and so compares by `isequal` and not by `==`. */
const LONGEST_SEARCHED_LIST = 70;

function isSubset(meter: Meter, part: JuliaValue, whole: JuliaValue): JuliaValue {
  const items = members(meter, part);
  const listed = whole.kind === "array" || whole.kind === "tuple" ? members(meter, whole) : undefined;
  const length = whole.kind === "range" ? whole.length : (listed?.length ?? Infinity);
  if (kindOf(part) === "set" && items.length > length) return bool(false);
  const searched = listed && length > LONGEST_SEARCHED_LIST ? set(meter, ANY, listed) : whole;
  return bool(items.every((item) => asFlag(isMember(meter, item, searched))));
}

/** `findall` makes a set of the collection in `in(collection)`. */
function withSet(meter: Meter, test: JuliaValue): JuliaValue {
  if (test.kind !== "lambda" || !test.collection) return test;
  const wanted = set(meter, ANY, members(meter, test.collection));
  return lambdaOf((meter, item) => isMember(meter, item, wanted));
}

function searching(
  pick: (meter: Meter, places: JuliaValue[]) => JuliaValue,
  testOf = (_meter: Meter, given: JuliaValue): JuliaValue => given,
): Method {
  return method("linear", 1, 2, function* (meter, [first, second]): Task<JuliaValue> {
    const source = second ?? first;
    const isIndexed = source.kind === "array" && source.dimensions.length === 1 && source.items.length > 0;
    const hits = yield* flagsOf(
      meter,
      isIndexed ? elements(meter, source) : unexpected(source),
      second && testOf(meter, first),
    );
    return pick(
      meter,
      hits.flatMap((hit, at) => (hit ? int(at + 1) : [])),
    );
  });
}

/**
 * What a test answers for each item or, without one, the items themselves. It is for functions that may stop early in
 * Julia, so that a failure on some item is not certain to be reached.
 */
export function* flagsOf(meter: Meter, items: readonly JuliaValue[], test?: JuliaValue): Task<JuliaValue, boolean[]> {
  const flags: boolean[] = [];
  try {
    for (const item of items) flags.push(asFlag(test ? yield callEach(meter, test, [item]) : item));
    return flags;
  } catch (thrown) {
    if (thrown instanceof Failure) unknown("fails for some items, which Julia may not reach");
    throw thrown;
  }
}

function zipped(meter: Meter, sources: readonly JuliaValue[]): JuliaValue {
  const columns = sources.map((source) =>
    dimensionsOf(source).length > 1 || source.kind === "lazy" ? unexpected(source) : elements(meter, source),
  );
  const length = columns.reduce((least, column) => Math.min(least, column.length), Infinity);
  // Collecting arrays of different lengths throws, while looping over them does not.
  if (sources.filter(isArrayLike).length > 1 && columns.some((column) => column.length !== length))
    unmodelled("`zip` of different lengths");
  const items = Array.from({ length: meter.reserve(length) }, (_, at) =>
    tuple(columns.map((column) => column[at] as JuliaValue)),
  );
  return lazy(items, tupleType(sources.map((source) => elementType(meter, source) as JuliaType)));
}

export const COLLECTIONS: Methods = {
  length: unary("metered", (meter, source) => int(lengthOf(meter, forSize(source)))),
  isempty: unary("metered", (meter, source) =>
    bool(source.kind === "range" ? source.length === 0n : countOf(meter, source) === 0),
  ),
  first: end(0),
  last: end(-1),
  only: unary("metered", (meter, source) =>
    lengthOf(meter, sized(source)) === 1n ? (members(meter, source)[0] as JuliaValue) : unexpected(source),
  ),
  firstindex: unary("metered", (meter, source) => int(1, lastIndex(meter, source).type)),
  lastindex: unary("metered", (meter, source) => lastIndex(meter, source)),
  getindex: variadic("metered", 1, (meter, [source, ...indices]) => getIndex(meter, source as JuliaValue, indices)),
  get: method(
    "metered",
    3,
    3,
    (meter, [source, key, otherwise]) => found(meter, source, key as JuliaValue) ?? (otherwise as JuliaValue),
  ),
  getfield: binary("constant", (meter, source, field) => {
    if (source.kind !== "instance")
      return source.kind === "named-tuple" && field.kind === "symbol"
        ? getIndex(meter, source, [field])
        : unexpected(source);
    const { form, fieldNames } = source.type.own as OwnType;
    const index = field.kind === "symbol" ? fieldNames.indexOf(field.name) : asCount(field) - 1;
    return (form !== "data" && source.fields[index]) || unexpected(field);
  }),
  haskey: binary("metered", (meter, source, key) => bool(found(meter, source, key) !== undefined)),
  keys: unary("linear", (_meter, source) => {
    if (source.kind === "named-tuple") return tuple(source.names.map(symbol));
    return source.kind === "dict"
      ? { ...lazy(source.items.map(keyOf), source.type.at(0), true), trait: "set" }
      : unexpected(source);
  }),
  values: unary("linear", (_meter, source) => {
    if (source.kind === "named-tuple") return tuple(source.items);
    return source.kind === "dict" ? lazy(source.items.map(valueOf), source.type.at(1), true) : unexpected(source);
  }),
  pairs: unary("metered", (meter, source) => {
    if (source.kind !== "named-tuple" || source.items.length === 0)
      return source.kind === "dict" ? source : unexpected(source);
    const type = generic("Pair", SYMBOL, joinedType(meter, source.items));
    const entries = elements(meter, source).map((item, at) => pair(symbol(source.names[at] as string), item, type));
    return { ...lazy(entries, type), trait: "dict" };
  }),
  merge: variadic("metered", 1, merged),
  zip: variadic("metered", 1, zipped),
  enumerate: unary("metered", (meter, source) => {
    const element = elementType(meter, sized(source));
    const items = elements(meter, source).map((item, at) => tuple([int(at + 1), item]));
    return lazy(items, element && tupleType([INT64, element]), isUnordered(source), shapeOf(source));
  }),
  map: variadic("metered", 2, (meter, [callee, ...sources]) => mapped(meter, callee as JuliaValue, sources)),
  filter: binary("metered", filtered),
  "union ∪": setOperation((_meter, left, right) => [...left, ...right.items]),
  "intersect ∩": setOperation((meter, left, right) => left.filter((item) => lookUp(meter, right, item))),
  setdiff: setOperation((meter, left, right) => left.filter((item) => !lookUp(meter, right, item))),
  "issubset ⊆": binary("metered", isSubset),
  findall: searching((meter, places) => typedArray(meter, INT64, places), withSet),
  findfirst: searching((_meter, places) => places[0] ?? NOTHING),
  findlast: searching((_meter, places) => places.at(-1) ?? NOTHING),
};
