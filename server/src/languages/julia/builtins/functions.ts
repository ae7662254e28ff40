import { isCallable } from "../values/containers";
import { elements, elementType } from "../values/iteration";
import { reserve } from "../values/meter";
import { isConcrete, type JuliaType, tupleType } from "../values/type";
import { bool, type JuliaValue, type Lambda, lazy, type Lazy, tuple } from "../values/value";
import { asFlag, asSize, binary, type Method, type Methods, unary, unexpected, variadic } from "./arguments";
import { shapeOf } from "./arrays";
import { call } from "./call";

const made = (run: (value: JuliaValue) => JuliaValue): Lambda => ({ kind: "lambda", closure: run });

/** With one argument, a comparison gives the function that compares with it: `filter(>(1), xs)`. */
export const curried = (method: Method): Method => ({
  ...method,
  least: 1,
  run: (values, keywords) =>
    values.length > 1 ? method.run(values, keywords) : made((value) => method.run([value, ...values], keywords)),
});

export const negation = (callee: JuliaValue): Lambda => made((value) => bool(!asFlag(call(callee, [value]))));

/** The combinations of the sources' items, the first changing fastest. */
export function product(sources: readonly JuliaValue[], element?: JuliaType): Lazy {
  const lists = sources.map(elements);
  const count = reserve(lists.reduce((total, list) => total * list.length, 1));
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

const declared = (source: JuliaValue): JuliaType => elementType(source) ?? unexpected(source);

export const FUNCTIONS: Methods = {
  "∘": binary((outer, inner) =>
    isCallable(outer) && isCallable(inner) ? made((value) => call(outer, [call(inner, [value])])) : unexpected(outer),
  ),
  "Iterators.product": variadic(1, (sources) => product(sources, tupleType(sources.map(declared)))),
  "Iterators.take": binary((source, count) => lazy(elements(source).slice(0, asSize(count)), declared(source))),
  "Iterators.drop": binary((source, count) => lazy(elements(source).slice(asSize(count)), declared(source))),
  "Iterators.flatten": unary((source) => {
    const [first] = source.kind === "array" && isConcrete(source.element) ? source.items : [];
    return first ? lazy(elements(source).flatMap(elements), declared(first)) : unexpected(source);
  }),
};
