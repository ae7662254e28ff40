// Base's functions that make functions, and those of `Iterators`.
import { then } from "../../../core/task";
import { isCallable } from "../values/containers";
import { elements, elementType } from "../values/iteration";
import type { Meter } from "../values/meter";
import { isConcrete, type JuliaType, tupleType } from "../values/type";
import { bool, isNumeric, type JuliaValue, type Lambda, type Lazy, lazy, tuple, typeOf } from "../values/value";
import { asFlag, asSize, binary, type Method, type Methods, sized, unary, unexpected, variadic } from "./arguments";
import { shapeOf } from "./arrays";
import { call, lambdaOf, runMethod } from "./call";

/** With one argument, a comparison gives the function that compares with it: `filter(>(1), xs)`. */
export const curried = (name: string, method: Method): Method => ({
  ...method,
  least: 1,
  run: (meter, values, keywords) =>
    values.length > 1
      ? method.run(meter, values, keywords)
      : {
          ...lambdaOf((meter, value) => runMethod(meter, method, [value, ...values], keywords), values),
          collection: name === "in" ? values[0] : undefined,
        },
});

export const negation = (callee: JuliaValue): Lambda =>
  lambdaOf((meter, value) => then(call(meter, callee, [value]), (flag) => bool(!asFlag(flag))), [callee]);

/** The combinations of the sources' items, the first changing fastest. */
export function product(meter: Meter, sources: readonly JuliaValue[], element?: JuliaType): Lazy {
  const lists = sources.map((item) => elements(meter, sized(item)));
  const count = meter.reserve(lists.reduce((total, list) => total * list.length, 1));
  meter.spend(count * lists.length);
  const combination = (index: number): JuliaValue =>
    tuple(
      lists.map((list) => {
        const item = list[index % list.length] as JuliaValue;
        index = Math.floor(index / list.length);
        return item;
      }),
    );
  const dimensions = sources.flatMap((source, which) => shapeOf(source) ?? lists[which]?.length ?? 0);
  return lazy(
    Array.from({ length: count }, (_, index) => combination(index)),
    element,
    false,
    dimensions,
  );
}

const declared = (meter: Meter, source: JuliaValue): JuliaType =>
  elementType(meter, sized(source)) ?? unexpected(source);

export const FUNCTIONS: Methods = {
  "∘": binary("constant", (_meter, outer, inner) =>
    isCallable(outer) && isCallable(inner)
      ? lambdaOf(
          (meter, value) => then(call(meter, inner, [value]), (between) => call(meter, outer, [between])),
          [outer, inner],
        )
      : unexpected(outer),
  ),
  "Iterators.product": variadic("metered", 1, (meter, sources) =>
    product(meter, sources, tupleType(sources.map((item) => declared(meter, item)))),
  ),
  "Iterators.take": binary("metered", (meter, source, count) =>
    lazy(elements(meter, source).slice(0, asSize(count)), declared(meter, source)),
  ),
  "Iterators.drop": binary("metered", (meter, source, count) =>
    lazy(elements(meter, source).slice(asSize(count)), declared(meter, source)),
  ),
  "Iterators.flatten": unary("metered", (meter, source) => {
    const [first] = source.kind === "array" && isConcrete(source.element) ? source.items : [];
    if (!first) return unexpected(source);
    const items = elements(meter, source).flatMap((item) => elements(meter, item));
    const isSized =
      first.kind === "tuple" ? first.items.every((item) => typeOf(item).is(first.type.at(0))) : isNumeric(first);
    return { ...lazy(items, declared(meter, first)), trait: isSized ? undefined : "unsized" };
  }),
};
