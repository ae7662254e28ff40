import { characters } from "../syntax/bytes";
import { convert, isArrayLike, typedArray } from "../values/containers";
import { dimensionsOf, keyIdentity, order } from "../values/equality";
import { collectedType, elements, elementType } from "../values/iteration";
import { isNumberType } from "../values/lattice";
import { fail, reserve, spend, unmodelled } from "../values/meter";
import { colon, evenlySpaced, floatSteps, oneTo, STEP_RANGE, steps } from "../values/ranges";
import { FLOAT64, generic, INT64, isConcrete, type JuliaType } from "../values/type";
import {
  array,
  bitArray,
  bool,
  type Int,
  int,
  type JuliaArray,
  type JuliaValue,
  namedTuple,
  pair,
  keyOf,
  type Range,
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

const asArray = (value: JuliaValue): JuliaArray =>
  value.kind === "array" && value.type.name !== "Base.CodeUnits" ? value : unexpected(value);
const asVector = (value: JuliaValue): JuliaArray =>
  dimensionsOf(value).length === 1 ? asArray(value) : unexpected(value);
const spread = (values: readonly JuliaValue[]): readonly JuliaValue[] =>
  values.length === 1 && values[0]?.kind === "tuple" ? values[0].items : values;
const volume = (dimensions: readonly number[]): number => dimensions.reduce((a, b) => a * b, 1);

function filled(item: JuliaValue, sizes: readonly JuliaValue[]): [JuliaValue[], number[]] {
  const dimensions = spread(sizes).map(asSize);
  return [Array<JuliaValue>(reserve(volume(dimensions))).fill(item), dimensions];
}

function uniform(value: number): Method {
  return variadic(1, (values) => {
    const given = values[0]?.kind === "type" ? values[0] : undefined;
    const type = given ?? FLOAT64;
    if (!isNumberType(type) || !isConcrete(type)) unexpected(type);
    return array(type, ...filled(convert(type, int(value)), values.slice(given ? 1 : 0)));
  });
}

export const shapeOf = (source: JuliaValue): readonly number[] | undefined =>
  dimensionsOf(source).length > 0
    ? dimensionsOf(source)
    : /^(tuple|named-tuple|string|set|dict)$/.test(source.kind)
      ? undefined
      : unexpected(source);

export const collect = (source: JuliaValue, type: JuliaType = collectedType(source)): JuliaArray =>
  typedArray(type, elements(source), shapeOf(source));

function reversed(source: JuliaValue): JuliaValue {
  switch (source.kind) {
    case "string":
      reserve(source.bytes.length);
      return string(characters(asString(source)).reverse().join(""));
    case "tuple":
      return tuple(source.items.toReversed());
    case "named-tuple":
      return namedTuple(source.names.toReversed(), source.items.toReversed());
    case "pair":
      return pair(valueOf(source), keyOf(source), generic("Pair", source.type.at(1), source.type.at(0)));
    case "range": {
      if (source.type.at(0) !== INT64 || source.length === 0n) return unexpected(source);
      const type = source.type.name === "StepRangeLen" ? source.type : STEP_RANGE;
      return steps(type, (source.at(source.length - 1n) as Int).value, -(source.step as Int).value, source.length);
    }
    default:
      return similar(asArray(source), elements(source).toReversed(), dimensionsOf(source));
  }
}

function sortedPlaces(source: JuliaValue, keywords: Keywords): number[] {
  const by = keywords.get("by");
  const keys = elements(asVector(source)).map((item) => (by ? callEach(by, item) : item));
  const direction = asFlag(keywords.get("rev")) ? -1 : 1;
  return keys
    .map((_, place) => place)
    .sort((a, b) => direction * order(keys[a] as JuliaValue, keys[b] as JuliaValue, true));
}

function range(values: readonly JuliaValue[], keywords: Keywords): Range {
  const names = ["start", "stop", "length"];
  if (names.slice(0, values.length).some((name) => keywords.has(name))) unexpected(undefined);
  const [start, stop, count] = names.map((name, index) => values[index] ?? keywords.get(name));
  const step = keywords.get("step");
  if (!start || (count && step && stop) || (!count && !stop) || (values.length === 1 && keywords.size === 0))
    return unexpected(undefined);
  if (!count) return colon(start, step, stop as JuliaValue);
  const length = BigInt(asSize(count));
  const real = (value: JuliaValue | undefined): number =>
    value?.kind === "float" && value.type === FLOAT64
      ? value.value
      : Math.abs(asCount(value)) < 2 ** 24
        ? asCount(value)
        : unexpected(value);
  if (stop) return evenlySpaced(real(start), real(stop), length);
  if (start.kind === "float" || step?.kind === "float") return floatSteps(real(start), step ? real(step) : 1, length);
  return steps(
    step ? STEP_RANGE : generic("UnitRange", INT64),
    BigInt(real(start)),
    step ? BigInt(real(step)) : 1n,
    length,
  );
}

function tiled(source: JuliaValue, counts: readonly JuliaValue[], keywords: Keywords): JuliaValue {
  const [inner, outer] = [keywords.get("inner"), keywords.get("outer") ?? counts[0]].map((count) =>
    count ? asSize(count) : 1,
  ) as [number, number];
  if (dimensionsOf(source).length !== 1 || !isArrayLike(source) || counts.length > 0 === keywords.size > 0)
    unexpected(source);
  const items = elements(source);
  const rows = items.length * inner * outer;
  const columns = counts[1] ? [asSize(counts[1])] : [];
  const result = Array.from(
    { length: reserve(rows * volume(columns)) },
    (_, at) => items[Math.floor(at / inner) % items.length] as JuliaValue,
  );
  const dimensions = [rows, ...columns];
  return source.kind === "array"
    ? similar(source, result, dimensions)
    : array(elementType(source) as JuliaType, result, dimensions);
}

export const ARRAYS: Methods = {
  tuple: variadic(0, tuple),
  ntuple: binary((callee, count) =>
    tuple(Array.from({ length: reserve(asSize(count)) }, (_, at) => callEach(callee, int(at + 1)))),
  ),
  fill: variadic(2, ([item, ...sizes]) => array(typeOf(item as JuliaValue), ...filled(item as JuliaValue, sizes))),
  zeros: uniform(0),
  ones: uniform(1),
  trues: variadic(1, (sizes) => bitArray(...filled(bool(true), sizes))),
  falses: variadic(1, (sizes) => bitArray(...filled(bool(false), sizes))),
  collect: method(1, 2, ([first, second]) =>
    !second ? collect(first) : first.kind === "type" ? collect(second, first) : unexpected(first),
  ),
  copy: unary((source) => (/^(dict|set|int|float|range)$/.test(source.kind) ? source : asArray(source))),
  vcat: variadic(1, (values) => concatenate(values, "1".repeat(values.length))),
  hcat: variadic(1, (values) => concatenate(values, values.length === 1 ? "2" : "0".repeat(values.length))),
  vec: unary((source) => similar(asArray(source), elements(source))),
  reshape: variadic(2, ([given, ...sizes]) => {
    const source = asArray(given as JuliaValue);
    const known = volume(
      spread(sizes)
        .filter((size) => !isColon(size))
        .map(asSize),
    );
    const dimensions = spread(sizes).map((size) => (isColon(size) ? source.items.length / known : asSize(size)));
    if (spread(sizes).filter(isColon).length > 1 || !dimensions.every(Number.isInteger)) unmodelled("these sizes");
    if (volume(dimensions) !== source.items.length) {
      fail("DimensionMismatch", `${source.items.length} items cannot be arranged as ${dimensions.join("×")}`);
    }
    return similar(source, elements(source), dimensions);
  }),
  permutedims: unary((given) => {
    const source = asArray(given);
    const [rows = 0, columns = 1, more] = source.dimensions;
    if (more !== undefined) unexpected(given);
    const items = elements(source).map(
      (_, at) => source.items[Math.floor(at / columns) + (at % columns) * rows] as JuliaValue,
    );
    return similar(source, items, [columns, rows]);
  }),
  repeat: method(
    1,
    3,
    ([source, ...counts], keywords) =>
      (counts.length === 1 && keywords.size === 0 && repeated(source, counts[0] as JuliaValue)) ||
      tiled(source, counts as JuliaValue[], keywords),
    "inner",
    "outer",
  ),
  reverse: unary(reversed),
  sort: method(
    1,
    1,
    ([source], keywords) =>
      similar(
        asVector(source),
        sortedPlaces(source, keywords).map((place) => asVector(source).items[place] as JuliaValue),
      ),
    "rev",
    "by",
  ),
  sortperm: method(
    1,
    1,
    ([source], keywords) =>
      array(
        INT64,
        sortedPlaces(source, keywords).map((place) => int(place + 1)),
      ),
    "rev",
    "by",
  ),
  issorted: unary((source) =>
    bool(elements(source).every((item, at, all) => at === 0 || order(item, all[at - 1] as JuliaValue, true) >= 0)),
  ),
  unique: unary((source) => {
    if (source.kind !== "string" && (source.kind !== "array" || source.type.name !== "Array")) unexpected(source);
    return array(collectedType(source), distinct(elements(source)));
  }),
  allunique: unary((source) => bool(distinct(elements(source)).length === elements(source).length)),
  allequal: unary((source) => bool(distinct(elements(source)).length <= 1)),
  range: method(1, 3, range, "start", "stop", "length", "step"),
  step: unary((source) => (source.kind === "range" ? source.step : unexpected(source))),
  size: method(1, 2, ([source, axis]) => {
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
  ndims: unary((source) => (isArrayLike(source) ? int(dimensionsOf(source).length) : unexpected(source))),
  eachindex: unary((source) => oneTo(source.kind === "tuple" ? source.items.length : asArray(source).items.length)),
};

/** The first of each group of `isequal` items. */
export function distinct(items: readonly JuliaValue[]): JuliaValue[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const identity = keyIdentity(item);
    spend(1 + identity.length / 32);
    return !seen.has(identity) && seen.add(identity);
  });
}
