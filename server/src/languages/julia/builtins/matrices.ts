// Transposition, and the products of matrices and vectors.
import { DOUBLE } from "../../../core/exact";
import { type Interval, sumInAnyOrder, unroundedProduct } from "../../../core/interval";
import { asFloating, boundsOf, within } from "../values/approximate";
import { negate } from "../values/arithmetic";
import { isArrayLike } from "../values/containers";
import { dimensionsOf } from "../values/equality";
import { elements, elementType } from "../values/iteration";
import { isNumberType } from "../values/lattice";
import type { Meter } from "../values/meter";
import { complex, wrapped } from "../values/numbers";
import { fail } from "../values/stop";
import { FLOAT64, INT64, isConcrete, type JuliaType } from "../values/type";
import {
  array,
  asMatrix,
  type Int,
  isRow,
  type JuliaArray,
  type JuliaValue,
  type Real,
  type Transposed,
} from "../values/value";
import { asNumber, asScalar, type Methods, unary, unexpected } from "./arguments";
import { elementwise } from "./broadcast";

export const ANY_ORDER = "adds or multiplies many floats, in an order that depends on the processor";

export const isColumn = (value: JuliaValue): boolean => isArrayLike(value) && dimensionsOf(value).length === 1;

const conjugate = (meter: Meter, value: JuliaValue): JuliaValue =>
  value.kind === "complex" ? complex(meter, value.re, negate(meter, value.im) as Real) : value;

function transposed(meter: Meter, name: Transposed["name"], source: JuliaValue): JuliaValue {
  if (source.kind === "transposed") return source.name === name ? source.parent : unexpected(source);
  if (source.kind !== "array" && source.kind !== "range")
    return name === "adjoint" ? conjugate(meter, asNumber(source)) : asNumber(source);
  const element = elementType(meter, source) as JuliaType;
  const [rows = 0, columns = 1, more] = dimensionsOf(source);
  const isPlain = isNumberType(element) && isConcrete(element) && element.text !== "Complex{Bool}";
  if (!isPlain || more !== undefined || rows * columns === 0 || /^(BitArray|Base.CodeUnits)$/.test(source.type.name))
    unexpected(source);
  const given = elements(meter, source);
  meter.spend(meter.reserve(given.length));
  const items = given.map((_, at) => given[Math.floor(at / columns) + (at % columns) * rows] as JuliaValue);
  const matrix = array(element, name === "adjoint" ? items.map((item) => conjugate(meter, item)) : items, [
    columns,
    rows,
  ]);
  const { size, depth, mutability, doubt } = matrix;
  return { kind: "transposed", name, parent: source, matrix, size, depth, mutability, doubt };
}

/** The item of `a * b` at a row and a column. */
function cell(a: JuliaArray, b: JuliaArray, row: number, column: number): JuliaValue {
  const [rows = 0, shared = 0] = a.dimensions;
  const factors = Array.from({ length: shared }, (_, k) => [a.items[row + k * rows], b.items[k + column * shared]]);
  if (a.element === INT64 && b.element === INT64)
    return wrapped(
      (factors as [Int, Int][]).reduce((total, [x, y]) => total + x.value * y.value, 0n),
      INT64,
    );
  // Floats go to BLAS, which adds in an order of its own.
  const bounds = (item: JuliaValue | undefined): Interval => boundsOf(asFloating(asScalar(item)));
  const terms = factors.map(([x, y]) => unroundedProduct(bounds(x), bounds(y)));
  return within(sumInAnyOrder(terms, DOUBLE), FLOAT64, a.doubt ?? b.doubt ?? ANY_ORDER);
}

/** Undefined unless both are arrays that Litera can multiply. */
export function matrixProduct(meter: Meter, left: JuliaValue, right: JuliaValue): JuliaValue | undefined {
  const [a, b] = [asMatrix(left), asMatrix(right)];
  if (isColumn(a) && isRow(right)) return elementwise(meter, "*", [a, b]);
  if (a.kind !== "array" || b.kind !== "array" || isRow(right)) return undefined;
  const [[rows = 0, inner], [shared = 0, columns]] = [a.dimensions, b.dimensions];
  const isPlain = [a, b].every(({ element }) => element === INT64 || element === FLOAT64);
  if (!isPlain || a.dimensions.length !== 2 || b.dimensions.length > 2) return undefined;
  if (inner !== shared) fail("DimensionMismatch", `a matrix with ${inner} columns cannot multiply ${shared} rows`);
  const element = a.element === INT64 ? b.element : FLOAT64;
  meter.spend(meter.reserve(rows * (columns ?? 1)) * (shared + 1) * (element === INT64 ? 1 : 4));
  const cells = Array.from({ length: rows * (columns ?? 1) }, (_, at) => cell(a, b, at % rows, Math.floor(at / rows)));
  if (left.kind !== "transposed" || !isRow(left))
    return array(element, cells, columns === undefined ? [rows] : [rows, columns]);
  // A transposed vector times a vector is a number, and times a matrix it is a transposed vector again.
  return columns === undefined ? cells[0] : transposed(meter, left.name, array(element, cells));
}

export const MATRICES: Methods = {
  conj: unary("metered", (meter, value) => conjugate(meter, asNumber(value))),
  "adjoint '": unary("metered", (meter, value) => transposed(meter, "adjoint", value)),
  transpose: unary("metered", (meter, value) => transposed(meter, "transpose", value)),
};
