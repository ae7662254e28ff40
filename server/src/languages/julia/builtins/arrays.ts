// Base's functions that build, reshape and sort arrays and ranges.
import { mapEach, type Task } from "../../../core/task";
import { characters } from "../syntax/bytes";
import { isOneOf } from "../syntax/kinds";
import { convert, isArrayLike, typedArray } from "../values/containers";
import { dimensionsOf, keyIdentity, order } from "../values/equality";
import { collectedType, elements, elementType } from "../values/iteration";
import { isNumberType } from "../values/lattice";
import type { Meter } from "../values/meter";
import { copied, unfilled } from "../values/mutation";
import { oneTo, STEP_RANGE, steps } from "../values/ranges";
import { fail, unmodelled } from "../values/stop";
import { FLOAT64, generic, INT64, isConcrete, type JuliaType } from "../values/type";
import {
  array,
  asMatrix,
  bitArray,
  bool,
  forSize,
  hold,
  type Int,
  int,
  type JuliaArray,
  type JuliaValue,
  keyOf,
  mutabilityOf,
  namedTuple,
  pair,
  string,
  tuple,
  typeOf,
  valueOf,
} from "../values/value";
import {
  asCount,
  asFlag,
  asSize,
  asString,
  binary,
  type Keywords,
  type Method,
  method,
  type Methods,
  unary,
  unexpected,
  variadic,
} from "./arguments";
import { callEach } from "./call";
import { concatenate } from "./concatenation";
import { isColon, similar } from "./indexing";
import { repeated } from "./operators";
import { range } from "./range";

const asArray = (value: JuliaValue): JuliaArray =>
  value.kind === "array" && value.type.name !== "Base.CodeUnits" ? value : unexpected(value);
const asVector = (value: JuliaValue): JuliaArray =>
  dimensionsOf(value).length === 1 ? asArray(value) : unexpected(value);
const spread = (meter: Meter, values: readonly JuliaValue[]): readonly JuliaValue[] =>
  values.length === 1 && values[0]?.kind === "tuple" ? elements(meter, values[0]) : values;
const volume = (dimensions: readonly number[]): number => dimensions.reduce((a, b) => a * b, 1);

/** An array that shares the items of another, so that a change to either would be a change to both. */
const viewOf = (meter: Meter, source: JuliaArray, dimensions?: readonly number[]): JuliaArray =>
  hold(similar(hold(source), elements(meter, source), dimensions));

/** For arrays, however nested. An array that is there twice stays one. */
function deepCopied(meter: Meter, source: JuliaValue, copies: Map<object, JuliaValue>): JuliaValue {
  if (mutabilityOf(source) === 0 && "type" in source) return source;
  const { items, dimensions } = asArray(source);
  const known = copies.get(items);
  meter.spend(2);
  if (known) return dimensionsOf(known).join() === dimensions.join() ? known : unexpected(source);
  const copy = similar(
    asArray(source),
    elements(meter, source).map((item) => deepCopied(meter, item, copies)),
    dimensions,
  );
  copies.set(items, copy);
  return copy;
}

function filled(meter: Meter, item: JuliaValue, sizes: readonly JuliaValue[]): [JuliaValue[], number[]] {
  const dimensions = spread(meter, sizes).map(asSize);
  return [Array<JuliaValue>(meter.reserve(volume(dimensions))).fill(item), dimensions];
}

function uniform(value: number): Method {
  return variadic("metered", 1, (meter, values) => {
    const given = values[0]?.kind === "type" ? values[0] : undefined;
    const type = given ?? FLOAT64;
    if (!isNumberType(type) || !isConcrete(type)) unexpected(type);
    return array(type, ...filled(meter, convert(meter, type, int(value)), values.slice(given ? 1 : 0)));
  });
}

export const shapeOf = (source: JuliaValue): readonly number[] | undefined =>
  dimensionsOf(source).length > 0
    ? dimensionsOf(source)
    : isOneOf(source.kind, "tuple", "named-tuple", "string", "set", "dict")
      ? undefined
      : unexpected(source);

export const collect = (meter: Meter, source: JuliaValue, type: JuliaType = collectedType(meter, source)): JuliaArray =>
  typedArray(meter, type, elements(meter, source), shapeOf(source));

function reversed(meter: Meter, source: JuliaValue): JuliaValue {
  switch (source.kind) {
    case "string":
      meter.reserve(source.bytes.length);
      return string(characters(asString(source)).reverse().join(""));
    case "tuple":
      return tuple(elements(meter, source).toReversed());
    case "named-tuple":
      return namedTuple(source.names.toReversed(), elements(meter, source).toReversed());
    case "pair":
      return pair(valueOf(source), keyOf(source), generic("Pair", source.type.at(1), source.type.at(0)));
    case "range": {
      if (source.type.at(0) !== INT64 || source.length === 0n) return unexpected(source);
      const type = source.type.name === "StepRangeLen" ? source.type : STEP_RANGE;
      return steps(type, (source.at(source.length - 1n) as Int).value, -(source.step as Int).value, source.length);
    }
    default:
      return similar(asArray(source), elements(meter, source).toReversed(), dimensionsOf(source));
  }
}

function* sortedPlaces(meter: Meter, source: JuliaValue, keywords: Keywords): Task<JuliaValue, number[]> {
  const by = keywords.get("by");
  const items = elements(meter, asVector(source));
  const keys = by ? yield* mapEach(items, (item) => callEach(meter, by, [item])) : items;
  const direction = asFlag(keywords.get("rev")) ? -1 : 1;
  return keys
    .map((_, place) => place)
    .sort((a, b) => direction * order(meter, keys[a] as JuliaValue, keys[b] as JuliaValue, true));
}

function tiled(meter: Meter, source: JuliaValue, counts: readonly JuliaValue[], keywords: Keywords): JuliaValue {
  const [inner, outer] = [keywords.get("inner"), keywords.get("outer") ?? counts[0]].map((count) =>
    count ? asSize(count) : 1,
  ) as [number, number];
  if (dimensionsOf(source).length !== 1 || !isArrayLike(source) || counts.length > 0 === keywords.size > 0)
    unexpected(source);
  const items = elements(meter, source);
  const rows = items.length * inner * outer;
  const columns = counts[1] ? [asSize(counts[1])] : [];
  const result = Array.from(
    { length: meter.reserve(rows * volume(columns)) },
    (_, at) => items[Math.floor(at / inner) % items.length] as JuliaValue,
  );
  const dimensions = [rows, ...columns];
  return source.kind === "array"
    ? similar(source, result, dimensions)
    : array(elementType(meter, source) as JuliaType, result, dimensions);
}

export const ARRAYS: Methods = {
  tuple: variadic("constant", 0, (_meter, items) => tuple(items)),
  ntuple: binary("metered", function* (meter, callee, count): Task<JuliaValue> {
    const length = meter.reserve(asSize(count));
    const items: JuliaValue[] = [];
    while (items.length < length) items.push(yield callEach(meter, callee, [int(items.length + 1)]));
    return tuple(items);
  }),
  fill: variadic("metered", 2, (meter, [item, ...sizes]) =>
    array(typeOf(item as JuliaValue), ...filled(meter, item as JuliaValue, sizes)),
  ),
  zeros: uniform(0),
  ones: uniform(1),
  trues: variadic("metered", 1, (meter, sizes) => bitArray(...filled(meter, bool(true), sizes))),
  falses: variadic("metered", 1, (meter, sizes) => bitArray(...filled(meter, bool(false), sizes))),
  collect: method("metered", 1, 2, (meter, [first, second]) =>
    !second
      ? collect(meter, asMatrix(first))
      : first.kind === "type"
        ? collect(meter, second, first)
        : unexpected(first),
  ),
  copy: unary("metered", (meter, source) =>
    copied(meter, isOneOf(source.kind, "dict", "set", "int", "float", "range") ? source : asArray(source)),
  ),
  deepcopy: unary("metered", (meter, source) => deepCopied(meter, source, new Map())),
  similar: unary("metered", (meter, source) =>
    asArray(source).type.name === "Array"
      ? unfilled(meter, asArray(source).element, dimensionsOf(source))
      : unexpected(source),
  ),
  vcat: variadic("metered", 1, (meter, values) => concatenate(meter, values, "1".repeat(values.length))),
  hcat: variadic("metered", 1, (meter, values) =>
    concatenate(meter, values, values.length === 1 ? "2" : "0".repeat(values.length)),
  ),
  vec: unary("metered", (meter, source) => viewOf(meter, asArray(source))),
  reshape: variadic("metered", 2, (meter, [given, ...sizes]) => {
    const source = asArray(given as JuliaValue);
    const known = volume(
      spread(meter, sizes)
        .filter((size) => !isColon(size))
        .map(asSize),
    );
    const dimensions = spread(meter, sizes).map((size) => (isColon(size) ? source.items.length / known : asSize(size)));
    if (spread(meter, sizes).filter(isColon).length > 1 || !dimensions.every(Number.isInteger))
      unmodelled("these sizes");
    if (volume(dimensions) !== source.items.length) {
      fail("DimensionMismatch", `${source.items.length} items cannot be arranged as ${dimensions.join("×")}`);
    }
    return viewOf(meter, source, dimensions);
  }),
  permutedims: unary("metered", (meter, given) => {
    const source = asArray(given);
    const [rows = 0, columns = 1, more] = source.dimensions;
    if (more !== undefined) unexpected(given);
    if (source.dimensions.length === 1) return viewOf(meter, source, [1, rows]);
    const items = elements(meter, source).map(
      (_, at) => source.items[Math.floor(at / columns) + (at % columns) * rows] as JuliaValue,
    );
    return similar(source, items, [columns, rows]);
  }),
  repeat: method(
    "metered",
    1,
    3,
    (meter, [source, ...counts], keywords) =>
      (counts.length === 1 && keywords.size === 0 && repeated(meter, source, counts[0] as JuliaValue)) ||
      tiled(meter, source, counts as JuliaValue[], keywords),
    "inner",
    "outer",
  ),
  reverse: unary("metered", reversed),
  sort: method(
    "metered",
    1,
    1,
    function* (meter, [source], keywords): Task<JuliaValue> {
      const vector = asVector(source);
      const places = yield* sortedPlaces(meter, source, keywords);
      return similar(
        vector,
        places.map((place) => vector.items[place] as JuliaValue),
      );
    },
    "rev",
    "by",
  ),
  sortperm: method(
    "metered",
    1,
    1,
    function* (meter, [source], keywords): Task<JuliaValue> {
      const places = yield* sortedPlaces(meter, source, keywords);
      return array(
        INT64,
        places.map((place) => int(place + 1)),
      );
    },
    "rev",
    "by",
  ),
  issorted: unary("metered", (meter, source) =>
    bool(
      elements(meter, source).every(
        (item, at, all) => at === 0 || order(meter, item, all[at - 1] as JuliaValue, true) >= 0,
      ),
    ),
  ),
  unique: unary("metered", (meter, source) => {
    if (source.kind !== "string" && (source.kind !== "array" || source.type.name !== "Array")) unexpected(source);
    return array(collectedType(meter, source), distinct(meter, elements(meter, source)));
  }),
  allunique: unary("metered", (meter, source) =>
    bool(distinct(meter, elements(meter, source)).length === elements(meter, source).length),
  ),
  allequal: unary("metered", (meter, source) => bool(distinct(meter, elements(meter, source)).length <= 1)),
  range: method("metered", 0, 3, range, "start", "stop", "length", "step"),
  step: unary("constant", (_meter, source) => (source.kind === "range" ? source.step : unexpected(source))),
  size: method("constant", 1, 2, (_meter, [given, axis]) => {
    const source = forSize(given);
    const dimensions =
      source.kind === "array" || (source.kind === "range" && source.type.at(0) === INT64 && source.length < 2n ** 53n)
        ? dimensionsOf(source)
        : unexpected(source);
    return !axis
      ? tuple(dimensions.map((length) => int(length)))
      : asCount(axis) > 0
        ? int(dimensions[asCount(axis) - 1] ?? 1)
        : unexpected(axis);
  }),
  axes: method("constant", 1, 2, (_meter, [given, axis]) => {
    const source = forSize(given);
    const ranges = (source.kind === "array" ? source.dimensions : unexpected(source)).map((length) => oneTo(length));
    return axis ? (ranges[asCount(axis) - 1] ?? unexpected(axis)) : tuple(ranges);
  }),
  ndims: unary("constant", (_meter, source) =>
    isArrayLike(source) ? int(dimensionsOf(source).length) : unexpected(source),
  ),
  eachindex: unary("constant", (_meter, source) =>
    oneTo(
      source.kind === "tuple"
        ? source.items.length
        : asArray(source.kind === "unfilled" ? source.array : source).items.length,
    ),
  ),
};

/** The first of each group of `isequal` items. */
export function distinct(meter: Meter, items: readonly JuliaValue[]): JuliaValue[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const identity = keyIdentity(meter, item);
    meter.spend(1);
    const isNew = !seen.has(identity);
    seen.add(identity);
    return isNew;
  });
}
