// Broadcasting: `f.(xs)` and the dotted operators.
import type { Task } from "../../../core/task";
import { isOneOf } from "../syntax/kinds";
import { dimensionsOf } from "../values/equality";
import { elements, INFERRED, joinedType } from "../values/iteration";
import type { Meter } from "../values/meter";
import { mustNotOverloadOn } from "../values/overloads";
import { COUNTED_RANGE, floatSteps, steps } from "../values/ranges";
import { fail, unknown, unmodelled } from "../values/stop";
import { BOOL, FLOAT64, generic, INT64 } from "../values/type";
import {
  array,
  asData,
  asMatrix,
  bitArray,
  type Float,
  IDENTITY,
  type Int,
  isNumberLike,
  isScalar,
  type JuliaArray,
  type JuliaValue,
  type Range,
  tuple,
  typeOf,
} from "../values/value";
import { type Keywords, NO_KEYWORDS, unexpected } from "./arguments";
import { builtin, call } from "./call";
import { staticOf } from "./packages";

const BROADCASTERS = ["broadcastable", "broadcasted", "BroadcastStyle"];
const KEEPS_RANGES = /^([-+*/\\]|big|float)$/;

function shapeOf(value: JuliaValue): readonly number[] {
  if (value.kind === "tuple") return [value.items.length];
  return value === IDENTITY ||
    isOneOf(value.kind, "dict", "set", "named-tuple", "lazy", "instance") ||
    ("type" in value && value.type.name === "Some")
    ? unexpected(value)
    : dimensionsOf(value);
}

/** Arithmetic on a range gives a range. */
function onRange(meter: Meter, name: string, values: readonly JuliaValue[]): Range {
  const range = values.find((value) => value.kind === "range") as Range;
  const other = values.find((value) => value !== range);
  if (other?.kind === "approximate") unexpected(other);
  const isShift = values.length === 2 && (name === "+" || (name === "-" && values[0] === range));
  if (isShift && range.shifted && other?.kind === "float" && other.type === FLOAT64 && Number.isFinite(other.value))
    return range.shifted(name === "+" ? other.value : -other.value);
  if (values.length === 2 && other && range.type.at(0) === INT64 && range.type.name !== "StepRangeLen") {
    const isDivided = name === "/" && values[0] === range && (typeOf(other) === INT64 || typeOf(other) === FLOAT64);
    if (isDivided || (name === "*" && typeOf(other) === FLOAT64)) {
      const [start, stride] = [range.at(0n), range.step].map(
        (part) => (call(meter, builtin(name), [part, other]) as Float).value,
      );
      return floatSteps(start as number, stride as number, range.length);
    }
  }
  if (values.length !== 2 || other?.kind !== "int" || other.type !== INT64 || range.type.at(0) !== INT64) {
    return unmodelled("this arithmetic on a range");
  }
  const [first, step] = [(range.at(0n) as Int).value, (range.step as Int).value];
  if (name === "*") return steps(COUNTED_RANGE, first * other.value, step * other.value, range.length);
  if ((name !== "+" && (name !== "-" || values[0] !== range)) || range.length === 0n) {
    return unmodelled("this arithmetic on a range");
  }
  const type = range.isUnit ? generic("UnitRange", INT64) : range.type;
  return steps(type, name === "+" ? first + other.value : first - other.value, step, range.length);
}

const isStatic = (value: JuliaValue): boolean => value.kind === "instance" && asData(value).kind === "array";

/** `f.(values...)`. */
export function* broadcast(
  meter: Meter,
  callee: JuliaValue,
  given: readonly JuliaValue[],
  keywords: Keywords = NO_KEYWORDS,
): Task<JuliaValue> {
  if (given.some(isStatic) && given.every((value) => isStatic(value) || isScalar(value)))
    return staticOf((yield broadcast(meter, callee, given.map(asData), keywords)) as JuliaArray);
  const values = given.map(asMatrix);
  const isRange = (value: JuliaValue): boolean => value.kind === "range";
  if (callee.kind === "builtin" && KEEPS_RANGES.test(callee.name) && values.some(isRange)) {
    if (values.every((value) => isRange(value) || isNumberLike(value))) return onRange(meter, callee.name, values);
  }
  for (const value of values) for (const name of BROADCASTERS) mustNotOverloadOn(value, name);
  const shapes = values.map(shapeOf);
  const dimensions: number[] = [];
  for (const shape of shapes) {
    shape.forEach((length, axis) => {
      const known = dimensions[axis] ?? 1;
      if (known !== 1 && length !== 1 && known !== length) {
        fail("DimensionMismatch", `lengths ${known} and ${length} cannot be broadcast together`);
      }
      dimensions[axis] = known === 1 ? length : known;
    });
  }
  const count = meter.reserve(dimensions.reduce((a, b) => a * b, 1));
  const sources = values.map((value, index) =>
    shapes[index]?.length || value.kind === "box" ? elements(meter, value) : [value],
  );
  meter.spend(count * values.length);
  const results: JuliaValue[] = [];
  for (let index = 0; index < count; index++) {
    const picked = sources.map(
      (items, which) => items[sourceIndex(index, dimensions, shapes[which] ?? [])] as JuliaValue,
    );
    results.push(yield call(meter, callee, picked, keywords));
  }
  if (dimensions.length === 0) return results[0] as JuliaValue;
  if (!values.some((value) => value.kind === "array" || isRange(value))) return tuple(results);
  const element = count > 0 ? joinedType(meter, results) : unknown(INFERRED);
  return element === BOOL ? bitArray(results, dimensions) : array(element, results, dimensions);
}

/** The same for an arithmetic operator. That calls nothing back, so all that the task yields is values. */
export function elementwise(meter: Meter, operator: string, values: readonly JuliaValue[]): JuliaValue {
  const task = broadcast(meter, builtin(operator), values);
  let step = task.next();
  while (!step.done) step = task.next(step.value as JuliaValue);
  return step.value;
}

/** The place, in an operand of size `shape`, of the result's item at `index`. */
function sourceIndex(index: number, dimensions: readonly number[], shape: readonly number[]): number {
  let [rest, place, stride] = [index, 0, 1];
  shape.forEach((length, axis) => {
    const size = dimensions[axis] as number;
    if (length > 1) place += (rest % size) * stride;
    rest = Math.floor(rest / size);
    stride *= length;
  });
  return place;
}
