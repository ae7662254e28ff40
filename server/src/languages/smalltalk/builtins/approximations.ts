// Bounds on the results of `sin`, `ln` and their kin, and arithmetic on such results. Where the dialects compute a
// function in different ways, its bounds hold for both.
import { ELEMENTARY } from "../../../core/elementary";
import {
  difference,
  type Interval,
  isBounded,
  magnitude,
  point,
  product,
  quotient,
  sum,
  UNBOUNDED,
  widened,
} from "../../../core/interval";
import { Hole } from "../../../core/result";
import { Approximate } from "../values/approximate";
import { floatOf } from "../values/exact";
import { isNumber, type Item } from "../values/value";

/** The error that is allowed for in each step of an image's own functions, in units in the last place. */
const LIBRARY_ERROR = 4;
/** A float's integer power may be multiplied out, so its error grows with the exponent. */
const MAX_EXPONENT = 1024;
/** The x87 processor reduces a larger angle with too few digits of π. */
const MAX_ANGLE = 1e6;

type Unary = (x: Interval) => Interval;

/** An image may round the argument before it calls the library, as Pharo does to take the `ln` of a fraction. */
const inLibrary =
  (f: Unary): Unary =>
  (x) =>
    widened(f(widened(x, LIBRARY_ERROR)), LIBRARY_ERROR);
const ofAngle =
  (f: Unary): Unary =>
  (x) =>
    magnitude(x).high > MAX_ANGLE ? UNBOUNDED : inLibrary(f)(x);
const rounded = (x: Interval): Interval => widened(x, LIBRARY_ERROR);

const [exp, ln, arcTan] = [inLibrary(ELEMENTARY.exp), inLibrary(ELEMENTARY.log), inLibrary(ELEMENTARY.atan)];
const [sin, cos] = [ofAngle(ELEMENTARY.sin), ofAngle(ELEMENTARY.cos)];
const sqrt: Unary = ({ low, high }) => ({ low: Math.sqrt(low), high: Math.sqrt(high) });
const arcSin: Unary = (x) => arcTan(quotient(x, sqrt(difference(point(1), rounded(product(x, x))))));
const logarithm = (x: Interval, base: Interval): Interval => rounded(quotient(ln(x), ln(base)));

const UNARY = new Map<string, Unary>(
  Object.entries({
    exp,
    ln,
    sin,
    cos,
    arcTan,
    arcSin,
    sqrt,
    tan: (x) => rounded(quotient(sin(x), cos(x))),
    arcCos: (x) => rounded(difference(rounded(point(Math.PI / 2)), arcSin(x))),
    log: (x) => logarithm(x, point(10)),
    abs: magnitude,
    asFloat: (x) => x,
    negated: ({ low, high }) => ({ low: -high, high: -low }),
    reciprocal: (x) => quotient(point(1), x),
    squared: (x) => rounded(product(magnitude(x), magnitude(x))),
  } satisfies Record<string, Unary>),
);
const BINARY = new Map([
  ["+", sum],
  ["-", difference],
  ["*", product],
  ["/", quotient],
  ["log:", logarithm],
]);

function boundsOf(item: Item | undefined): Interval {
  if (item instanceof Approximate) return item.bounds;
  if (!item || !isNumber(item)) return UNBOUNDED;
  // An exact zero may make a product or a quotient an integer.
  return item.kind === "float" ? point(item.value) : floatOf(item) === 0 ? UNBOUNDED : rounded(point(floatOf(item)));
}

function power(base: Item, exponent: Item): Interval {
  const [x, y] = [boundsOf(base), boundsOf(exponent)];
  const isFloat = (item: Item): boolean => item instanceof Hole || item.kind === "float";
  const holds = ({ low, high }: Interval, value: number): boolean => low <= value && value <= high;
  // At 0 and 1 the dialects answer an operand, and Pharo takes an exact root for a fraction where there is one.
  const isPlain = !holds(y, 0) && (isFloat(base) || (isFloat(exponent) && !holds(x, 1) && !holds(y, 1)));
  // Pharo keeps a scaled decimal's class, and raises a root to a fraction's numerator.
  if (!isPlain || [base, exponent].some((item) => isNumber(item) && item.kind === "scaled")) return UNBOUNDED;
  const size =
    isNumber(exponent) && exponent.kind === "fraction" ? Math.abs(Number(exponent.numerator)) : magnitude(y).high;
  return size <= MAX_EXPONENT ? widened(exp(rounded(product(y, ln(x)))), 2 * size) : UNBOUNDED;
}

/** The result of a message, of which some operand is approximate or whose exact result is not known. */
export function approximately(receiver: Item, selector: string, args: readonly Item[]): Approximate | undefined {
  const operands = [receiver, ...args].map(boundsOf);
  if (!operands.every(isBounded)) return undefined;
  const [x, y] = operands as [Interval, Interval];
  const isPower = selector === "raisedTo:" || selector === "**";
  const bounds = isPower
    ? power(receiver, args[0] as Item)
    : (UNARY.get(selector)?.(x) ?? BINARY.get(selector)?.(x, y));
  return bounds && isBounded(bounds) ? new Approximate(bounds) : undefined;
}
