// Bounds on a float whose last bits are not known, arithmetic on them, and the digits that they leave certain.
// Nothing here charges a budget: the caller must do that first.
import { DOUBLE, type FloatFormat, twoTo } from "./exact";

/**
 * The float that the host computes lies between these, where -0.0 counts as less than 0.0. An operation that has no
 * bound gives ends that are not finite, so check each result with `isBounded` before going on from it.
 */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

export const UNBOUNDED: Interval = { low: -Infinity, high: Infinity };

export const point = (value: number): Interval => ({ low: value, high: value });
export const hull = (...values: number[]): Interval => ({ low: Math.min(...values), high: Math.max(...values) });

export const isBounded = ({ low, high }: Interval): boolean => Number.isFinite(low) && Number.isFinite(high);
export const isPoint = ({ low, high }: Interval): boolean => Object.is(low, high);
export const holdsZero = ({ low, high }: Interval): boolean => low <= 0 && high >= 0;

/** The values of a function that has its extremes at the corners. */
export const atCorners = (a: Interval, b: Interval, f: (x: number, y: number) => number): Interval =>
  hull(f(a.low, b.low), f(a.low, b.high), f(a.high, b.low), f(a.high, b.high));

// The host rounds these four as JavaScript does, and rounding keeps order. So the ends need no margin.
export const sum = (a: Interval, b: Interval): Interval => atCorners(a, b, (x, y) => x + y);
export const difference = (a: Interval, b: Interval): Interval => atCorners(a, b, (x, y) => x - y);
export const product = (a: Interval, b: Interval): Interval => atCorners(a, b, (x, y) => x * y);
export const quotient = (a: Interval, b: Interval): Interval =>
  holdsZero(b) ? UNBOUNDED : atCorners(a, b, (x, y) => x / y);

export function magnitude(x: Interval): Interval {
  const { low, high } = hull(Math.abs(x.low), Math.abs(x.high));
  return { low: holdsZero(x) ? 0 : low, high };
}

/** Leaves room for an error of so many units in the last place. Below the normal floats, no digit is trusted. */
export function widened({ low, high }: Interval, units: number, { precision, least }: FloatFormat = DOUBLE): Interval {
  const [relative, absolute] = [units * twoTo(1 - precision), twoTo(least + precision)];
  return { low: low - (Math.abs(low) * relative + absolute), high: high + (Math.abs(high) * relative + absolute) };
}

/** Multiples of this are added without rounding while they are small. Whole numbers and halves are among them. */
const GRAIN = twoTo(-10);

/** A product that the host may or may not round before it adds it to something. */
export function unroundedProduct(a: Interval, b: Interval): Interval {
  const rounded = product(a, b);
  const isCoarse = (x: Interval): boolean => isPoint(x) && x.low % GRAIN === 0;
  const isExact = isCoarse(a) && isCoarse(b) && Math.abs(rounded.low) < GRAIN * GRAIN * twoTo(DOUBLE.precision);
  return isExact ? rounded : widened(rounded, 1);
}

/** A sum whose terms the host adds in an order of its own, as vector instructions do. */
export function sumInAnyOrder(terms: readonly Interval[], { precision, max }: FloatFormat): Interval {
  const total = terms.reduce(sum, point(0));
  const size = terms.reduce((all, term) => all + magnitude(term).high, 0);
  const unit = twoTo(-precision);
  // No partial sum is larger than `size`. A sum of -0.0 alone takes its sign from where the host starts.
  const isExactIn = (grain: number): boolean =>
    size * unit < grain && terms.every((term) => isPoint(term) && term.low % grain === 0);
  if ((isExactIn(1) || isExactIn(GRAIN * GRAIN)) && !terms.every(({ low }) => Object.is(low, -0))) return total;
  if (size > max / 2 || terms.length * unit > 0.01) return UNBOUNDED;
  // Each addition is off by at most `unit * size`, in the host and here. The third share covers errors of errors.
  const error = 3 * terms.length * unit * size;
  return widened({ low: total.low - error, high: total.high + error }, 1);
}

const MAX_DIGITS = 12;

/** The longest decimal that every number in the interval rounds to. Undefined if they differ in the first digit. */
export function certainDigits({ low, high }: Interval): string | undefined {
  for (let count = MAX_DIGITS; count > 0; count--) {
    const text = low.toPrecision(count);
    if (text === high.toPrecision(count)) return text.replace("+", "");
  }
  return undefined;
}
