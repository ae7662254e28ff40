// Bounds on the true values of `exp`, `log`, `sin` and their kin. A language widens them by its own library's error.
import {
  atCorners,
  holdsZero,
  hull,
  type Interval,
  isPoint,
  magnitude,
  point,
  product,
  UNBOUNDED,
  widened,
} from "./interval";

/** The error that is allowed for in `Math`, in units in the last place. The standard sets no limit. */
const ENGINE_ERROR = 4;

export type Elementary = (x: Interval) => Interval;

/** Outside its domain `f` gives NaN, and so no bound. */
const monotonic =
  (f: (x: number) => number): Elementary =>
  ({ low, high }) =>
    widened(hull(f(low), f(high)), ENGINE_ERROR);

/** The slope of a sine is at most 1, so it is no further from its value at either end than the interval is wide. */
const wave =
  (f: (x: number) => number): Elementary =>
  (x) => {
    const { low, high } = monotonic(f)(x);
    const width = x.high - x.low;
    return { low: low - width, high: high + width };
  };

/** For an angle in another unit, of which one is so many radians. */
const inUnitsOf =
  (radians: number, f: Elementary): Elementary =>
  (x) =>
    f(widened(product(x, point(radians)), ENGINE_ERROR));

const [sin, cos] = [wave(Math.sin), wave(Math.cos)];

export const ELEMENTARY = {
  exp: monotonic(Math.exp),
  exp2: monotonic((x) => 2 ** x),
  exp10: monotonic((x) => 10 ** x),
  expm1: monotonic(Math.expm1),
  log: monotonic(Math.log),
  log2: monotonic(Math.log2),
  log10: monotonic(Math.log10),
  log1p: monotonic(Math.log1p),
  cbrt: monotonic(Math.cbrt),
  sin,
  cos,
  tan: (x) => (holdsZero(cos(x)) ? UNBOUNDED : monotonic(Math.tan)(x)),
  sind: inUnitsOf(Math.PI / 180, sin),
  cosd: inUnitsOf(Math.PI / 180, cos),
  sinpi: inUnitsOf(Math.PI, sin),
  cospi: inUnitsOf(Math.PI, cos),
  asin: monotonic(Math.asin),
  acos: monotonic(Math.acos),
  atan: monotonic(Math.atan),
  sinh: monotonic(Math.sinh),
  cosh: (x) => monotonic(Math.cosh)(magnitude(x)),
  tanh: monotonic(Math.tanh),
  asinh: monotonic(Math.asinh),
  acosh: monotonic(Math.acosh),
  atanh: monotonic(Math.atanh),
} satisfies Record<string, Elementary>;

export function power(base: Interval, exponent: Interval): Interval {
  if (base.low <= 0 && !(isPoint(exponent) && Number.isInteger(exponent.low))) return UNBOUNDED;
  const { low, high } = atCorners(base, exponent, Math.pow);
  // An even power turns at zero, and a negative one has its pole there.
  return widened(holdsZero(base) ? hull(low, high, 0 ** exponent.low) : { low, high }, ENGINE_ERROR);
}

export const hypotenuse = (a: Interval, b: Interval): Interval =>
  widened(atCorners(magnitude(a), magnitude(b), Math.hypot), ENGINE_ERROR);

/** The angle of the point (x, y), which jumps where the negative x axis is crossed. */
export const angle = (y: Interval, x: Interval): Interval =>
  x.low <= 0 && holdsZero(y) && !(isPoint(y) && x.high < 0)
    ? UNBOUNDED
    : widened(atCorners(y, x, Math.atan2), ENGINE_ERROR);
