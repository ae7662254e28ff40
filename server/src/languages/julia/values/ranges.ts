// Builds ranges. Those of floats follow Julia's algorithm step by step, so that every element has the same bits.
import { abs, bitLength, gcd, roundEven } from "../../../core/exact";
import { codeOf, encode } from "../syntax/bytes";
import { fma } from "./floats";
import { promoteType } from "./lattice";
import type { Meter } from "./meter";
import { convertNumber, fits, toFloat } from "./numbers";
import { fail, unmodelled } from "./stop";
import { CHAR, FLOAT64, generic, INT64, type JuliaType } from "./type";
import { char, float, type Int, int, isReal, type JuliaValue, type Range, type Real, sizeOf } from "./value";

const TWICE = generic("Base.TwicePrecision", FLOAT64);
const FLOAT_RANGE = generic("StepRangeLen", FLOAT64, TWICE, TWICE, INT64);
export const STEP_RANGE = generic("StepRange", INT64, INT64);
export const COUNTED_RANGE = generic("StepRangeLen", INT64, INT64, INT64, INT64);

/** Making an item of a range is charged as constant work, so the items must be small. */
const MAX_END_BYTES = 32;

/** A range of integers or characters. */
export function steps(type: JuliaType, first: bigint, step: bigint, length: bigint): Range {
  if (step === 0n && type.name === "StepRange") fail("ArgumentError", "the step of a range cannot be zero");
  const element = type.at(0);
  const isUnit = type.parameters.length === 1;
  const last = first + (length - 1n) * step;
  // An empty StepRange ends one short of its start, whatever its step.
  const end = length === 0n && type.name === "StepRange" ? first - (step > 0n ? 1n : -1n) : last;
  const holds = (value: bigint): boolean =>
    element === CHAR ? value >= 0n && value < 0x200000n : fits(value, element);
  if (!holds(first) || !holds(end)) unmodelled("a range at the limits of its type");
  const item = (value: bigint): JuliaValue => (element === CHAR ? char(encode(Number(value))) : int(value, element));
  return {
    kind: "range",
    type,
    length,
    isUnit,
    step: int(step, type.name === "StepRange" ? type.at(1) : element),
    at: (index) => item(index < 0n ? end : first + index * step),
  };
}

export const oneTo = (length: number | bigint): Range => steps(generic("Base.OneTo", INT64), 1n, 1n, BigInt(length));

const count = (first: bigint, step: bigint, last: bigint): bigint =>
  (step > 0n ? last < first : last > first) ? 0n : (last - first) / step + 1n;

/** `start:stop` and `start:step:stop`. */
export function colon(meter: Meter, start: JuliaValue, step: JuliaValue | undefined, stop: JuliaValue): Range {
  if (step && (step.kind === "int" || step.kind === "float") && Number(step.value) === 0) {
    fail("ArgumentError", "the step of a range cannot be zero");
  }
  if (start.kind === "char" && stop.kind === "char" && (!step || (step.kind === "int" && step.type === INT64))) {
    const [first, last] = [start, stop].map(({ bytes }) => BigInt(codeOf(bytes) ?? unmodelled("a malformed `Char`")));
    const by = step?.value ?? 1n;
    const range = steps(
      generic("StepRange", CHAR, INT64),
      first as bigint,
      by,
      count(first as bigint, by, last as bigint),
    );
    // An empty range of characters keeps the end that it was given.
    return range.length > 0n ? range : { ...range, at: (index) => (index < 0n ? stop : start) };
  }
  if (!isReal(start) || !isReal(stop) || (step && !isReal(step))) return unmodelled("a range of these types");
  if ([start, step, stop].some((part) => part?.kind === "irrational")) unmodelled("an irrational in a range");
  const ends = promoteType(meter, start.type, stop.type);
  const type = step ? promoteType(meter, ends, step.type) : ends;
  if (type === FLOAT64) return floatRange(toFloat(start).value, step ? toFloat(step).value : 1, toFloat(stop).value);
  if (!/Int/.test(type.name) || (step && (type !== ends || type !== step.type))) {
    return unmodelled(`this range of \`${type.text}\``);
  }
  if ([start, step, stop].some((part) => part && sizeOf(part) > MAX_END_BYTES))
    unmodelled("a range of such large integers");
  const [first, last] = [start, stop].map((end) => (convertNumber(meter, type, end) as Int).value) as [bigint, bigint];
  if (!step) return steps(generic("UnitRange", type), first, 1n, count(first, 1n, last));
  const by = (step as Int).value;
  if (!fits(abs(last - first), INT64)) unmodelled("a range at the limits of its type");
  return steps(generic("StepRange", type, step.type), first, by, count(first, by, last));
}

/** A sum of two doubles, the second tiny. Julia's float ranges keep their start and step in this form. */
type Twice = readonly [high: number, low: number];

const normalised = (big: number, little: number): Twice => [big + little, big - (big + little) + little];
const added = (a: number, b: number): Twice => (Math.abs(b) > Math.abs(a) ? normalised(b, a) : normalised(a, b));
const view = new DataView(new ArrayBuffer(8));

function withoutLowBits(value: number, bits: number): number {
  view.setFloat64(0, value);
  view.setBigUint64(0, (view.getBigUint64(0) >> BigInt(bits)) << BigInt(bits));
  return view.getFloat64(0);
}

function quotient(numerator: bigint, denominator: bigint): Twice {
  const top = withoutLowBits(Number(numerator), 27);
  const [x, xLow] = normalised(top, Number(numerator - BigInt(top)));
  const y = Number(denominator);
  const high = x / y;
  if (high === 0) return [high, high];
  return normalised(high, (x - high * y - fma(high, y, -(high * y), FLOAT64) + xLow - high * 0) / y);
}

/** A range whose element at `offset` is `reference`. */
function anchored(reference: Twice, step: Twice, length: bigint, offset: bigint): Range {
  const at = (index: bigint): Real => {
    const distance = Number(index - offset);
    const [high, low] = added(reference[0], distance * step[0]);
    return float(high + (low + (distance * step[1] + reference[1])));
  };
  return {
    kind: "range",
    type: FLOAT_RANGE,
    length,
    isUnit: false,
    step: float(step[0] + step[1]),
    at,
    anchor: offset,
    shifted: (by) => {
      const [high, low] = added(reference[0], by);
      return anchored(normalised(high, low + reference[1]), step, length, offset);
    },
  };
}

/** How many low bits of a step must be zero for its multiples to be exact. */
function spareBits(length: bigint, offset: bigint): number {
  const reach = offset > length - 1n - offset ? offset : length - 1n - offset;
  return length < 2n ? 0 : Math.min(27, bitLength(reach - 1n) + 1);
}

/** Moves the low bits of the step's first part to its second, so that multiples of the first part are exact. */
function fromFractions(reference: Twice, [high, low]: Twice, length: bigint, offset: bigint): Range {
  const kept = withoutLowBits(high, spareBits(length, offset));
  return anchored(reference, [kept, high - kept + low], length, offset);
}

const whole = (value: number): bigint =>
  Math.abs(value) < 2 ** 62 ? BigInt(roundEven(value)) : unmodelled("a range with such ends");
const clampedIndex = (position: number, length: bigint): bigint =>
  BigInt(Math.max(1, Math.min(Number(length), Number(whole(position))))) - 1n;

/** The continued fraction of `x`, as far as it has small terms. */
function approximation(x: number): [numerator: number, denominator: number] {
  const most = 2 ** 24;
  let [a, b, c, d] = [1, 0, 0, 1];
  for (let y = x; Math.abs(y) <= most; y = 1 / y) {
    const term = Math.trunc(y);
    y -= term;
    [a, b, c, d] = [term * a + c, term * b + d, a, b];
    if (Math.max(Math.abs(a), Math.abs(b)) > most) return [c, d];
    if (a / b === x) break;
  }
  return [a, b];
}

/** Two floats over one denominator, if both are simple fractions. */
function overOneDenominator(x: number, y: number, mustBeExact = true): [bigint, bigint, bigint] | undefined {
  const [[xn, xd], [yn, yd]] = [approximation(x), approximation(y)];
  if (xd === 0 || yd === 0 || (mustBeExact && (xn / xd !== x || yn / yd !== y))) return undefined;
  const common = BigInt(xd) * (BigInt(yd) / gcd(BigInt(xd), BigInt(yd)));
  const [a, b] = [x * Number(common), y * Number(common)];
  return Math.max(Math.abs(a), Math.abs(b)) <= 2 ** 53 ? [whole(a), whole(b), common] : undefined;
}

function fractionRange([start, step, denominator]: readonly [bigint, bigint, bigint], length: bigint): Range {
  // A zero step keeps all its bits, and has no sign.
  if (step === 0n) return anchored(quotient(start, denominator), [0, 0], length, 0n);
  if (length < 2n) return anchored(quotient(start, denominator), quotient(step, denominator), length, 0n);
  const offset = clampedIndex(-Number(start) / Number(step) + 1, length);
  return fromFractions(quotient(start + offset * step, denominator), quotient(step, denominator), length, offset);
}

function floatRange(start: number, step: number, stop: number): Range {
  if (!Number.isFinite(start + step + stop)) unmodelled("a range with such ends");
  const fractions = overOneDenominator(start, step);
  const [stopN, stopD] = approximation(stop);
  if (fractions && stopD !== 0 && stopN / stopD === stop) {
    const [first, by, denominator] = fractions;
    const reach = denominator * BigInt(stopN) + (by - first) * BigInt(stopD);
    if (!fits(reach, INT64) || !fits(by * BigInt(stopD), INT64)) unmodelled("a range with such ends");
    const length = Math.max(0, Number(reach / (by * BigInt(stopD))));
    const isBetween = (x: number, end: number): boolean => (start <= x && x <= end) || (end <= x && x <= start);
    if (isBetween(start + (length - 1) * step, stop + step / 2) && !isBetween(start + length * step, stop)) {
      return fractionRange(fractions, BigInt(length));
    }
  }
  const strides = (stop - start) / step;
  let length = strides < 0 ? 0n : whole(strides) + 1n;
  const last = start + Number(length - 1n) * step;
  if (strides > 0 && ((start < stop && stop < last) || (start > stop && stop > last))) length--;
  return anchored([start, 0], [step, 0], length, 0n);
}

/** `range(start; step, length)`. */
export function floatSteps(start: number, step: number, length: bigint): Range {
  if (!Number.isFinite(start + step)) unmodelled("a range with such ends");
  const fractions = overOneDenominator(start, step);
  return fractions ? fractionRange(fractions, length) : anchored([start, 0], [step, 0], length, 0n);
}

/** `range(start; length)`, which adds in plain doubles. */
export function unitFloatSteps(start: number, length: bigint): Range {
  if (!Number.isFinite(start)) unmodelled("a range with such ends");
  const type = generic("StepRangeLen", FLOAT64, FLOAT64, FLOAT64, INT64);
  return { kind: "range", type, length, isUnit: false, step: float(1), at: (index) => float(start + Number(index)) };
}

/** Between ends that are no simple fractions. The low parts are chosen so that both ends come out exactly. */
function fitted(start: number, stop: number, length: bigint): Range {
  if (Math.max(Math.abs(start), Math.abs(stop)) > 1e300) unmodelled("a range with such ends");
  const gaps = Number(length - 1n);
  // The item nearest to zero is the anchor, since it needs the most precision.
  const offset = clampedIndex(-(start / (stop - start)) * gaps + 1, length);
  const [before, after] = [Number(offset), gaps - Number(offset)];
  let [anchor, step] = [before === 0 ? start : stop, (stop - start) / gaps];
  if (before > 0 && after > 0) {
    anchor = (1 - before / gaps) * start + (before / gaps) * stop;
    step = before < after ? (anchor - start) / before : (stop - anchor) / after;
  }
  const high = withoutLowBits(step, spareBits(length, offset));
  if (high === 0) unmodelled("a range with so small a step");
  const shortfall = (end: number, distance: number): number => {
    const [reached, rest] = added(distance * high, anchor);
    return end - reached - rest;
  };
  const [atStart, atStop] = [shortfall(start, 0 - before), shortfall(stop, after)];
  const low = (atStop - atStart) / gaps;
  return anchored([anchor, atStart - (0 - before) * low], [high, low], length, offset);
}

/** `range(start, stop; length)`. */
export function evenlySpaced(start: number, stop: number, length: bigint): Range {
  if (!Number.isFinite(start + stop) || length < 2n || length > 2n ** 53n || start === stop)
    return unmodelled("a range with such ends");
  const fractions = overOneDenominator(start, stop, false);
  if (!fractions) return fitted(start, stop, length);
  const [first, last, denominator] = fractions;
  if (Number(first) / Number(denominator) !== start || Number(last) / Number(denominator) !== stop)
    return fitted(start, stop, length);
  const offset = clampedIndex((-Number(first) / (Number(last) - Number(first))) * Number(length - 1n) + 1, length);
  const common = (length - 1n) * denominator;
  const reference = quotient((length - 1n - offset) * first + offset * last, common);
  return fromFractions(reference, quotient(last - first, common), length, offset);
}
