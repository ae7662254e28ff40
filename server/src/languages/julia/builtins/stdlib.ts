// The few functions of Statistics and LinearAlgebra that scripts apply to written-out data every day.
import { then } from "../../../core/task";
import { isOneOf } from "../syntax/kinds";
import { convert, typedArray } from "../values/containers";
import { elements, elementType } from "../values/iteration";
import type { Meter } from "../values/meter";
import { FLOAT64, INT64, type JuliaType } from "../values/type";
import { array, bool, float, type Int, int, type JuliaValue, keyOf, valueOf } from "../values/value";
import { asCount, type Methods, unary, unexpected, variadic } from "./arguments";
import { callNamed } from "./call";
import { over, plus } from "./operators";

function matrixOf(
  meter: Meter,
  element: JuliaType,
  rows: number,
  columns: number,
  at: (row: number, column: number) => JuliaValue,
): JuliaValue {
  const items = Array.from({ length: meter.reserve(rows * columns) }, (_, place) =>
    at(place % rows, Math.floor(place / rows)),
  );
  meter.spend(items.length);
  return typedArray(meter, element, items, [rows, columns]);
}

const isPlainNumber = (type: JuliaType | undefined): type is JuliaType => type === INT64 || type === FLOAT64;

/** `Matrix{T}(I, rows, columns)`. */
export const identityMatrix = (meter: Meter, element: JuliaType, rows: number, columns: number): JuliaValue =>
  isPlainNumber(element)
    ? matrixOf(meter, element, rows, columns, (row, column) => bool(row === column))
    : unexpected(element);

/** `A + I`, `A - I` or `I - A`, for a square matrix. `operate` is given its diagonal, and `rest` all other items. */
export function shifted(
  meter: Meter,
  source: JuliaValue,
  operate: (item: JuliaValue) => JuliaValue,
  rest: (item: JuliaValue) => JuliaValue,
): JuliaValue {
  const [rows = 0, columns, more] = source.kind === "array" && isPlainNumber(source.element) ? source.dimensions : [];
  if (source.kind !== "array" || rows !== columns || more !== undefined) return unexpected(source);
  return matrixOf(meter, source.element, rows, rows, (row, column) =>
    (row === column ? operate : rest)(source.items[row + column * rows] as JuliaValue),
  );
}

export const STDLIB: Methods = {
  "Statistics.mean": unary("metered", (meter, source) => {
    const element = isOneOf(source.kind, "array", "range") ? elementType(meter, source) : undefined;
    if (!isPlainNumber(element) || (source.kind === "range" && source.length === 0n)) return unexpected(source);
    if (source.kind === "range")
      return plus(meter, over(meter, source.at(0n), int(2)), over(meter, source.at(source.length - 1n), int(2)));
    const items = elements(meter, source);
    if (items.length === 0) return unexpected(source);
    // Julia adds them as floats. Small integers then have the same sum in any order.
    const isExact =
      element === INT64 && items.every((item) => BigInt.asIntN(28, (item as Int).value) === (item as Int).value);
    const terms = isExact
      ? source
      : array(
          FLOAT64,
          items.map((item) => convert(meter, FLOAT64, item)),
        );
    return then(callNamed(meter, "sum", [terms]), (sum) => over(meter, sum, int(items.length)));
  }),
  "LinearAlgebra.diagm": variadic("metered", 1, (meter, values) => {
    const bands = values.map((band) =>
      band.kind === "pair"
        ? ([asCount(keyOf(band)), valueOf(band)] as const)
        : values.length === 1
          ? ([0, band] as const)
          : unexpected(band),
    );
    const element = elementType(meter, bands[0]?.[1] as JuliaValue);
    const byOffset = new Map(
      bands.map(([offset, band]) => [
        offset,
        band.kind === "array" && band.dimensions.length === 1 && band.element === element
          ? band.items
          : unexpected(band),
      ]),
    );
    if (!isPlainNumber(element) || byOffset.size < bands.length) return unexpected(values[0]);
    const size = [...byOffset].reduce((most, [offset, items]) => Math.max(most, items.length + Math.abs(offset)), 0);
    // Julia adds each band to a matrix of zeros, which turns -0.0 into 0.0.
    const zero = element === INT64 ? int(0) : float(0);
    return matrixOf(meter, element, size, size, (row, column) =>
      plus(meter, zero, byOffset.get(column - row)?.[Math.min(row, column)] ?? zero),
    );
  }),
};
