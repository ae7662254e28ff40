// Base's functions that change their first argument, and assignment to an index.
import { type Pending, then } from "../../../core/task";
import { convert, identityIn, isArrayLike } from "../values/containers";
import { dimensionsOf } from "../values/equality";
import { elements } from "../values/iteration";
import type { Meter } from "../values/meter";
import { fillIn, removeEntries, replaceItems, setEntry, setItem, splice } from "../values/mutation";
import { mustNotOverloadOn } from "../values/overloads";
import { unmodelled } from "../values/stop";
import { type JuliaArray, type JuliaValue, type Keyed, keyOf, valueOf } from "../values/value";
import { asCount, binary, type Method, method, type Methods, unary, unexpected, variadic } from "./arguments";
import { callNamed } from "./call";
import { lookUp, placesIn } from "./indexing";

type Given = JuliaValue | undefined;

const asArray = (value: Given): JuliaArray => (value?.kind === "array" ? value : unexpected(value));
const asVector = (value: Given): JuliaArray =>
  asArray(value).dimensions.length === 1 ? asArray(value) : unexpected(value);
const asDict = (value: Given): Keyed => (value?.kind === "dict" ? value : unexpected(value));

/** `target[indices...] = value`. */
export function setIndex(meter: Meter, target: JuliaValue, value: JuliaValue, indices: readonly JuliaValue[]): void {
  for (const each of [target, value, ...indices]) mustNotOverloadOn(each, "setindex!");
  const [index, another] = indices;
  if (target.kind === "dict" && index && !another) return setEntry(meter, target, index, value);
  if (target.kind === "box" && target.type.name !== "Some" && !index) return setItem(meter, target, 0, value);
  if (target.kind === "unfilled")
    return fillIn(target, placesIn(meter, target.array, indices).places, (array) =>
      setIndex(meter, array, value, indices),
    );
  const { places, shape } = placesIn(meter, asArray(index && target), indices);
  const isAlike = isArrayLike(value) && dimensionsOf(value).join() === shape.join();
  const items = shape.length === 0 ? [value] : isAlike ? [...elements(meter, value)] : unexpected(value);
  places.forEach((place, at) => setItem(meter, target as JuliaArray, place, items[at] as JuliaValue));
}

function pushed(meter: Meter, target: JuliaValue, items: readonly JuliaValue[]): JuliaValue {
  if (target.kind === "set") for (const item of items) setEntry(meter, target, item);
  else if (target.kind !== "dict") splice(meter, asVector(target), asVector(target).items.length, 0, items);
  else
    for (const item of items)
      setEntry(meter, target, keyOf(item.kind === "pair" ? item : unexpected(item)), valueOf(item));
  return target;
}

/** A place in a vector, from zero. `room` is 1 if the place after its end will do. */
function placeIn(target: JuliaArray, position: number, room = 0): number {
  return position >= 1 && position <= target.items.length + room
    ? position - 1
    : unmodelled("a position outside a vector");
}

const popping = (isLast: boolean): Method =>
  unary("metered", (meter, given) => {
    const target = asVector(given);
    return splice(meter, target, placeIn(target, isLast ? target.items.length : 1), 1, [])[0] as JuliaValue;
  });

/** Gives a vector the items that the function without `!` would answer. `at` is its place among the arguments. */
const inPlace = (name: string, at: number, ...keywords: string[]): Method =>
  method(
    "metered",
    at + 1,
    at + 1,
    (meter, values, given): Pending<JuliaValue> => {
      const target = asVector(values[at]);
      return then(callNamed(meter, name, values, given), (result) => {
        replaceItems(meter, target, elements(meter, result));
        return target;
      });
    },
    ...keywords,
  );

export const MUTATORS: Methods = {
  "setindex!": method("metered", 2, Infinity, (meter, [target, value, ...indices]) => {
    setIndex(meter, target, value as JuliaValue, indices as JuliaValue[]);
    return target;
  }),
  "push!": variadic("metered", 2, (meter, [target, ...items]) => pushed(meter, target as JuliaValue, items)),
  "append!": binary("metered", (meter, target, source) =>
    pushed(meter, asVector(target), [...elements(meter, source)]),
  ),
  "pushfirst!": variadic("metered", 2, (meter, [target, ...items]) => {
    splice(meter, asVector(target), 0, 0, items);
    return asVector(target);
  }),
  "insert!": method("metered", 3, 3, (meter, [given, position, item]) => {
    const target = asVector(given);
    splice(meter, target, placeIn(target, asCount(position), 1), 0, [item as JuliaValue]);
    return target;
  }),
  "deleteat!": binary("metered", (meter, given, position) => {
    const target = asVector(given);
    splice(meter, target, placeIn(target, asCount(position)), 1, []);
    return target;
  }),
  "pop!": popping(true),
  "popfirst!": popping(false),
  "fill!": binary("metered", (meter, target, item) => {
    // The item is converted just once, so that all places hold the same value.
    const fill = ({ element, items }: JuliaArray): JuliaValue[] =>
      Array<JuliaValue>(meter.reserve(items.length)).fill(convert(meter, element, item));
    if (target.kind !== "unfilled") replaceItems(meter, asArray(target), fill(asArray(target)));
    else fillIn(target, [...target.array.items.keys()], (array) => replaceItems(meter, array, fill(array)));
    return target;
  }),
  "empty!": unary("linear", (meter, target) => {
    if ("index" in target) removeEntries(meter, target, [...target.index.keys()]);
    else replaceItems(meter, asVector(target), []);
    return target;
  }),
  "delete!": binary("metered", (meter, target, key) => {
    removeEntries(meter, "index" in target ? target : unexpected(target), [
      identityIn(meter, (target as Keyed).type, key),
    ]);
    return target;
  }),
  "get!": method("metered", 3, 3, (meter, [given, key, otherwise]) => {
    const [target, wanted] = [asDict(given), key as JuliaValue];
    if (!lookUp(meter, target, wanted)) setEntry(meter, target, wanted, otherwise);
    return valueOf(lookUp(meter, target, wanted) as JuliaValue);
  }),
  "merge!": binary("linear", (meter, target, source) =>
    asDict(target).type.name === asDict(source).type.name
      ? pushed(meter, target, [...asDict(source).items])
      : unexpected(source),
  ),
  "sort!": inPlace("sort", 0, "rev", "by"),
  "reverse!": inPlace("reverse", 0),
  "filter!": inPlace("filter", 1),
};
