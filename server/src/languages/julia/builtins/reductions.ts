// Base's functions that reduce a collection: sums, extremes, counts and folds.
import { sumInAnyOrder } from "../../../core/interval";
import { mapEach, type Task } from "../../../core/task";
import { boundsOf, type Floating, within } from "../values/approximate";
import { typedArray } from "../values/containers";
import { order } from "../values/equality";
import { formatOf } from "../values/floats";
import { elements, elementType, members } from "../values/iteration";
import { bitsOf, isFloatType } from "../values/lattice";
import type { Meter } from "../values/meter";
import { convertNumber, isNaNValue, wrapped } from "../values/numbers";
import { unknown, unmodelled } from "../values/stop";
import { FLOAT64, INT64, type JuliaType, typeNamed } from "../values/type";
import { bool, type Int, int, type JuliaValue, lazy, tuple, typeOf } from "../values/value";
import { asNumber, asReal, type Method, method, type Methods, unary, unexpected } from "./arguments";
import { callEach } from "./call";
import { flagsOf } from "./collections";
import { extreme } from "./math";
import { ANY_ORDER } from "./matrices";
import { minus, type Operator, plus, times } from "./operators";

/** From this length on, Julia may add an array's floats in an order that depends on the processor. */
const VECTORISED = 16;

/**
 * The items that `f(source)` or `f(callee, source)` reduces. A Dict or Set will do only if they are integers of one
 * type.
 */
function* reduced(
  meter: Meter,
  [first, second]: readonly (JuliaValue | undefined)[],
): Task<JuliaValue, readonly JuliaValue[]> {
  const source = (second ?? first) as JuliaValue;
  const given = members(meter, source);
  const items = second ? yield* mapEach(given, (item) => callEach(meter, first as JuliaValue, [item])) : given;
  meter.spend(items.length);
  if (!items.every((item) => item.kind === "int" && item.type === typeOf(items[0] as JuliaValue)))
    elements(meter, source);
  return items;
}

/** `sum` and `prod` work on small integers at 64 bits. */
function widened(type: JuliaType): JuliaType {
  if (!/^U?Int\d/.test(type.name) || bitsOf(type) >= 64) return type;
  return type.name.startsWith("U") ? typeNamed("UInt64") : INT64;
}

function total(operator: Operator, identity: number): Method {
  return method("metered", 1, 2, function* (meter, values): Task<JuliaValue> {
    const source = values.at(-1) as JuliaValue;
    if (source.kind === "range" && values.length === 1) {
      if (source.type.at(0) !== INT64) unexpected(source);
      const [first, last] = [source.at(0n), source.at(source.length - 1n)] as [Int, Int];
      if (identity === 0) return wrapped(((first.value + last.value) * source.length) / 2n, INT64);
    }
    const items = (yield* reduced(meter, values)).map((item) => (item.kind === "approximate" ? item : asNumber(item)));
    if (source.kind === "lazy" && source.mayBeRange && identity === 0 && items.some(({ type }) => type !== INT64))
      unknown("may add up a range, for which Julia has a formula of its own");
    const [first] = items;
    if (!first) {
      const element = values.length === 1 && source.kind === "array" ? source.element : unexpected(source);
      return /^(U?Int|Float)\d/.test(element.name)
        ? convertNumber(meter, widened(element), int(identity))
        : unexpected(source);
    }
    if (items.length >= VECTORISED && items.some((item) => item.kind !== "int" || item.type !== first.type)) {
      if (identity !== 0 || !isFloatType(first.type) || items.some((item) => item.type !== first.type))
        unknown(ANY_ORDER);
      const terms = items.map((item) => boundsOf(item as Floating));
      return within(sumInAnyOrder(terms, formatOf(first.type)), first.type, ANY_ORDER);
    }
    const isSmall = items.some((item) => widened(item.type) !== item.type || item.type.name === "Bool");
    if (isSmall && (source.kind === "tuple" || items.some((item) => item.type !== first.type)))
      unmodelled("a sum of these types");
    const wide = (item: typeof first): JuliaValue =>
      item.kind === "approximate"
        ? item
        : convertNumber(meter, item.type.name === "Bool" && identity === 0 ? INT64 : widened(item.type), item);
    let sum = wide(first);
    for (const item of items.slice(1)) sum = yield operator(meter, sum, wide(item));
    return sum;
  });
}

function* extremum(meter: Meter, sign: 1 | -1, values: readonly JuliaValue[]): Task<JuliaValue> {
  const [source] = values;
  const items =
    values.length === 1 && source?.kind === "range" && source.length > 0n
      ? [source.at(0n), source.at(source.length - 1n)]
      : yield* reduced(meter, values);
  const isAlike = items.every((item) => typeOf(item).is(typeOf(items[0] as JuliaValue)));
  return items.length === 0 || (!isAlike && items.length >= VECTORISED)
    ? unexpected(source)
    : items.reduce((a, b) => extreme(meter, sign, a, b));
}

function placeOfExtreme(sign: 1 | -1): Method {
  return unary("metered", (meter, source) => {
    const items = source.kind === "array" && source.dimensions.length === 1 ? elements(meter, source).map(asReal) : [];
    if (items.length === 0 || items.some(isNaNValue)) unexpected(source);
    return int(
      1 +
        items.reduce(
          (best, item, at) => (sign * order(meter, item, items[best] as JuliaValue, true) > 0 ? at : best),
          0,
        ),
    );
  });
}

function flags(judge: (flags: boolean[]) => JuliaValue): Method {
  return method("metered", 1, 2, function* (meter, [first, second]): Task<JuliaValue> {
    return judge(yield* flagsOf(meter, members(meter, second ?? first), second && first));
  });
}

function fold(fromRight: boolean, isOrdered: boolean): Method {
  return method(
    "metered",
    2,
    2,
    function* (meter, [callee, source], keywords): Task<JuliaValue> {
      const items = fromRight
        ? elements(meter, source as JuliaValue).toReversed()
        : elements(meter, source as JuliaValue);
      const start = keywords.get("init");
      const isSpecial = callee.kind === "builtin" && /cat$|^merge$/.test(callee.name);
      if ((!start && items.length < 2) || (!isOrdered && (items.length >= VECTORISED || isSpecial))) unexpected(source);
      let folded = start ?? (items[0] as JuliaValue);
      for (const item of start ? items : items.slice(1)) {
        folded = yield callEach(meter, callee, fromRight ? [item, folded] : [folded, item]);
      }
      return folded;
    },
    "init",
  );
}

function plainVector(meter: Meter, source: JuliaValue, ...types: JuliaType[]): [JuliaType, readonly JuliaValue[]] {
  const element = elementType(meter, source);
  const isVector = source.kind === "array" && source.dimensions.length === 1;
  return isVector && element && types.includes(element) ? [element, elements(meter, source)] : unexpected(source);
}

function running(operator: Operator): Method {
  return unary("metered", (meter, source) => {
    const [element, items] = plainVector(meter, source, INT64);
    let last: JuliaValue | undefined;
    return typedArray(
      meter,
      element,
      items.map((item) => (last = last ? operator(meter, last, item) : item)),
    );
  });
}

export const REDUCTIONS: Methods = {
  sum: total(plus, 0),
  prod: total(times, 1),
  maximum: method("metered", 1, 2, (meter, values) => extremum(meter, 1, values)),
  minimum: method("metered", 1, 2, (meter, values) => extremum(meter, -1, values)),
  extrema: unary("metered", function* (meter, source): Task<JuliaValue> {
    return tuple([yield extremum(meter, -1, [source]), yield extremum(meter, 1, [source])]);
  }),
  argmax: placeOfExtreme(1),
  argmin: placeOfExtreme(-1),
  count: flags((all) => int(all.filter(Boolean).length)),
  any: flags((all) => bool(all.includes(true))),
  all: flags((all) => bool(!all.includes(false))),
  reduce: fold(false, false),
  mapreduce: method(
    "metered",
    3,
    3,
    function* (meter, [each, combine, source], keywords): Task<JuliaValue> {
      const items = yield* mapEach(elements(meter, source as JuliaValue), (item) => callEach(meter, each, [item]));
      return yield fold(false, false).run(meter, [combine as JuliaValue, lazy(items, undefined)], keywords);
    },
    "init",
  ),
  foldl: fold(false, true),
  foldr: fold(true, true),
  cumsum: running(plus),
  cumprod: running(times),
  diff: unary("metered", (meter, source) => {
    const [element, items] = plainVector(meter, source, INT64, FLOAT64);
    return items.length === 0
      ? unexpected(source)
      : typedArray(
          meter,
          element,
          items.slice(1).map((item, at) => minus(meter, item, items[at] as JuliaValue)),
        );
  }),
};
