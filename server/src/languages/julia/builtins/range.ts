// Base's `range`, which works out what is left out of its start, step, stop and length.
import type { Meter } from "../values/meter";
import { colon, evenlySpaced, floatSteps, oneTo, STEP_RANGE, steps, unitFloatSteps } from "../values/ranges";
import { FLOAT64, generic, INT64 } from "../values/type";
import { type Float, float, type JuliaValue, type Range } from "../values/value";
import { asCount, asSize, type Keywords, unexpected } from "./arguments";

/** A `Float64`, or an `Int` so small that no step in working out the range can round it or overflow. */
function real(value: JuliaValue): number {
  if (value.kind === "float" && value.type === FLOAT64) return value.value;
  return Math.abs(asCount(value)) < 2 ** 24 ? asCount(value) : unexpected(value);
}

/** The range of `length` items that has `end` as its first item, or else as its last. */
function counted(end: JuliaValue, isFirst: boolean, step: JuliaValue | undefined, length: bigint): Range {
  if (end.kind !== "float" && step?.kind !== "float") {
    const by = step ? BigInt(real(step)) : 1n;
    const first = BigInt(real(end)) - (isFirst ? 0n : (length - 1n) * by);
    return steps(step ? STEP_RANGE : generic("UnitRange", INT64), first, by, length);
  }
  if (!step) return unitFloatSteps(isFirst ? real(end) : real(end) - Number(length - 1n), length);
  if (isFirst) return floatSteps(real(end), real(step), length);
  // Julia counts back from the stop, and then turns the range round. That may change the sign of a zero.
  const back = floatSteps(real(end), -real(step), length);
  if (length === 0n || real(step) === 0 || Object.is(real(end), -0)) unexpected(step);
  return { ...back, step: float(-(back.step as Float).value), at: (index) => back.at(length - 1n - index) };
}

export function range(meter: Meter, values: readonly JuliaValue[], keywords: Keywords): Range {
  const names = ["start", "stop", "length"];
  if (names.slice(0, values.length).some((name) => keywords.has(name))) unexpected(undefined);
  const [start, stop, count] = names.map((name, index) => values[index] ?? keywords.get(name));
  const step = keywords.get("step");
  if (!start && !step && !(stop && count)) return oneTo(asSize(stop ?? count));
  if (!count) return start && stop ? colon(meter, start, step, stop) : unexpected(undefined);
  const length = BigInt(asSize(count));
  if (!start || !stop) return counted(start ?? stop ?? unexpected(undefined), !!start, step, length);
  const [first, last] = [start, stop].map((end) => (end.kind === "irrational" ? end.value : real(end))) as [
    number,
    number,
  ];
  return step || (start.kind === "irrational" && stop.kind === "irrational")
    ? unexpected(step)
    : evenlySpaced(first, last, length);
}
