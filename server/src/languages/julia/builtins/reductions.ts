import { typedArray } from "../values/containers";
import { order } from "../values/equality";
import { elements, elementType, members } from "../values/iteration";
import { bitsOf } from "../values/lattice";
import { spend, unknown, unmodelled } from "../values/meter";
import { convertNumber, isNaNValue, wrapped } from "../values/numbers";
import { FLOAT64, INT64, type JuliaType, typeNamed } from "../values/type";
import { bool, type Int, int, type JuliaValue, lazy, tuple, typeOf } from "../values/value";
import { asFlag, asNumber, asReal, type Method, method, type Methods, unary, unexpected } from "./arguments";
import { callEach } from "./call";
import { callOrGiveUp } from "./collections";
import { extreme } from "./math";
import { minus, plus, times } from "./operators";

/** From this length on, Julia may add an array's floats in an order that depends on the processor. */
const VECTORISED = 16;

/** The items of `f(source)` or `f(callee, source)`. Only integers of one type may come in any order. */
function reduced([first, second]: readonly (JuliaValue | undefined)[]): readonly JuliaValue[] {
  const source = (second ?? first) as JuliaValue;
  const items = members(source).map((item) => (second ? callEach(first as JuliaValue, item) : item));
  spend(items.length);
  if (!items.every((item) => item.kind === "int" && item.type === typeOf(items[0] as JuliaValue))) elements(source);
  return items;
}

/** `sum` and `prod` work on small integers at 64 bits. */
function widened(type: JuliaType): JuliaType {
  if (!/^U?Int\d/.test(type.name) || bitsOf(type) >= 64) return type;
  return type.name.startsWith("U") ? typeNamed("UInt64") : INT64;
}

function total(operator: typeof plus, identity: number): Method {
  return method(1, 2, (values) => {
    const source = values.at(-1) as JuliaValue;
    if (source.kind === "range" && values.length === 1) {
      if (source.type.at(0) !== INT64) unexpected(source);
      const [first, last] = [source.at(0n), source.at(source.length - 1n)] as [Int, Int];
      if (identity === 0) return wrapped(((first.value + last.value) * source.length) / 2n, INT64);
    }
    const items = reduced(values).map(asNumber);
    const [first] = items;
    if (!first) {
      const element = values.length === 1 && source.kind === "array" ? source.element : unexpected(source);
      return /^(U?Int|Float)\d/.test(element.name)
        ? convertNumber(widened(element), int(identity))
        : unexpected(source);
    }
    if (items.length >= VECTORISED && items.some((item) => item.kind !== "int" || item.type !== first.type)) {
      unknown("adds or multiplies many floats, in an order that depends on the processor");
    }
    const isSmall = items.some((item) => widened(item.type) !== item.type || item.type.name === "Bool");
    if (isSmall && (source.kind === "tuple" || items.some((item) => item.type !== first.type)))
      unmodelled("a sum of these types");
    const wide = (item: typeof first): JuliaValue =>
      convertNumber(item.type.name === "Bool" && identity === 0 ? INT64 : widened(item.type), item);
    return items.map(wide).reduce((a, b) => operator(a, b));
  });
}

function extremum(sign: 1 | -1, values: readonly JuliaValue[]): JuliaValue {
  const [source] = values;
  const items =
    values.length === 1 && source?.kind === "range" && source.length > 0n
      ? [source.at(0n), source.at(source.length - 1n)]
      : reduced(values);
  const isAlike = items.every((item) => typeOf(item).is(typeOf(items[0] as JuliaValue)));
  return items.length === 0 || (!isAlike && items.length >= VECTORISED)
    ? unexpected(source)
    : items.reduce(extreme(sign));
}

function placeOfExtreme(sign: 1 | -1): Method {
  return unary((source) => {
    const items = source.kind === "array" && source.dimensions.length === 1 ? elements(source).map(asReal) : [];
    if (items.length === 0 || items.some(isNaNValue)) unexpected(source);
    return int(
      1 + items.reduce((best, item, at) => (sign * order(item, items[best] as JuliaValue, true) > 0 ? at : best), 0),
    );
  });
}

function flags(judge: (flags: boolean[]) => JuliaValue): Method {
  return method(1, 2, ([first, second]) =>
    judge(members(second ?? first).map((item) => asFlag(second ? callOrGiveUp(first, item) : item))),
  );
}

function fold(fromRight: boolean, isOrdered: boolean): Method {
  return method(
    2,
    2,
    ([callee, source], keywords) => {
      const items = fromRight ? elements(source as JuliaValue).toReversed() : elements(source as JuliaValue);
      const start = keywords.get("init");
      const isSpecial = callee.kind === "builtin" && /cat$|^merge$/.test(callee.name);
      if ((!start && items.length < 2) || (!isOrdered && (items.length >= VECTORISED || isSpecial))) unexpected(source);
      return (start ? [start, ...items] : items).reduce((a, b) =>
        fromRight ? callEach(callee, b, a) : callEach(callee, a, b),
      );
    },
    "init",
  );
}

function plainVector(source: JuliaValue, ...types: JuliaType[]): [JuliaType, readonly JuliaValue[]] {
  const element = elementType(source);
  const isVector = source.kind === "array" && source.dimensions.length === 1;
  return isVector && element && types.includes(element) ? [element, elements(source)] : unexpected(source);
}

function running(operator: typeof plus): Method {
  return unary((source) => {
    const [element, items] = plainVector(source, INT64);
    let last: JuliaValue | undefined;
    return typedArray(
      element,
      items.map((item) => (last = last ? operator(last, item) : item)),
    );
  });
}

export const REDUCTIONS: Methods = {
  sum: total(plus, 0),
  prod: total(times, 1),
  maximum: method(1, 2, (values) => extremum(1, values)),
  minimum: method(1, 2, (values) => extremum(-1, values)),
  extrema: unary((source) => tuple([extremum(-1, [source]), extremum(1, [source])])),
  argmax: placeOfExtreme(1),
  argmin: placeOfExtreme(-1),
  count: flags((all) => int(all.filter(Boolean).length)),
  any: flags((all) => bool(all.includes(true))),
  all: flags((all) => bool(!all.includes(false))),
  reduce: fold(false, false),
  mapreduce: method(
    3,
    3,
    ([each, combine, source], keywords) => {
      const items = elements(source as JuliaValue).map((item) => callEach(each, item));
      return fold(false, false).run([combine as JuliaValue, lazy(items, undefined)], keywords);
    },
    "init",
  ),
  foldl: fold(false, true),
  foldr: fold(true, true),
  cumsum: running(plus),
  cumprod: running(times),
  diff: unary((source) => {
    const [element, items] = plainVector(source, INT64, FLOAT64);
    return items.length === 0
      ? unexpected(source)
      : typedArray(
          element,
          items.slice(1).map((item, at) => minus(item, items[at] as JuliaValue)),
        );
  }),
};
