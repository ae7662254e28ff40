// Base's exponentials, logarithms and trigonometry. JavaScript's differ in the last bit, so most results are bounds.
import { angle, ELEMENTARY, hypotenuse } from "../../../core/elementary";
import { twoTo } from "../../../core/exact";
import { asFloating, boundsOf, type Floating, fromLibrary, promotedFloats } from "../values/approximate";
import { exponentOf, narrowed } from "../values/floats";
import type { Meter } from "../values/meter";
import { quoted } from "../values/numbers";
import { fail } from "../values/stop";
import { FLOAT64, type JuliaType } from "../values/type";
import { float, int, type JuliaValue, type Scalar } from "../values/value";
import { asScalar, binary, type Method, method, type Methods, unary } from "./arguments";
import { callNamed } from "./call";

type Name = keyof typeof ELEMENTARY;
type Exact = (x: number, type: JuliaType) => number | undefined;

const STEPS = (): number => 4;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const zeroAtZero: Exact = (x) => (x === 0 ? x : undefined);
const oneAtZero: Exact = (x) => (x === 0 ? 1 : undefined);
const zeroAtOne: Exact = (x) => (x === 1 ? 0 : undefined);
/** `whole` knows the further `Float64`s whose logarithm is a whole number. */
const logarithm =
  (whole?: (x: number) => number | undefined): Exact =>
  (x, type) =>
    x === 1 ? 0 : x === 0 ? -Infinity : type === FLOAT64 && Number.isFinite(x) ? whole?.(x) : undefined;

/** The results that are known to the last bit. Any function that is not listed is zero at zero. */
const EXACT: Partial<Record<Name, Exact>> = {
  exp: oneAtZero,
  exp2: (x) => (Number.isInteger(x) && Math.abs(x) < 15 ? twoTo(x) : undefined),
  exp10: oneAtZero,
  log: logarithm(),
  log2: logarithm((x) => (x === twoTo(exponentOf(x)) ? exponentOf(x) : undefined)),
  log10: logarithm((x) => (POWERS_OF_TEN.includes(x) ? POWERS_OF_TEN.indexOf(x) : undefined)),
  cos: oneAtZero,
  cosd: oneAtZero,
  cospi: oneAtZero,
  cosh: oneAtZero,
  acos: zeroAtOne,
  acosh: zeroAtOne,
};

/** Julia has methods for these, which differ from those for the nearest float. */
const AT_IRRATIONALS: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ["sin π", float(0)],
  ["cos π", float(-1)],
  ["tan π", float(0)],
  ["log ℯ", int(1)],
]);

const DOMAINS: Partial<Record<Name, readonly [least: number, most: number]>> = {
  log: [0, Infinity],
  log2: [0, Infinity],
  log10: [0, Infinity],
  log1p: [-1, Infinity],
  asin: [-1, 1],
  acos: [-1, 1],
  acosh: [1, Infinity],
  atanh: [-1, 1],
};

export function elementary(meter: Meter, name: Name, given: Scalar): Scalar {
  const special = given.kind === "irrational" && AT_IRRATIONALS.get(`${name} ${given.name}`);
  if (special) return special;
  const x = asFloating(given);
  const [least, most] = DOMAINS[name] ?? [-Infinity, Infinity];
  if (boundsOf(x).high < least || boundsOf(x).low > most)
    fail("DomainError", `\`${name}\` of ${quoted(meter, given)} is not a real number`);
  const exact = x.kind === "float" ? (EXACT[name] ?? zeroAtZero)(x.value, x.type) : undefined;
  if (exact !== undefined) return float(narrowed(exact, x.type), x.type);
  return fromLibrary(name, ELEMENTARY[name](boundsOf(x)), x.type);
}

const single = (name: Name): Method => unary(STEPS, (meter, x) => elementary(meter, name, asScalar(x)));

/** One that Julia defines as another function of an elementary one. */
const composed = (outer: string, inner: Name): Method =>
  unary(STEPS, (meter, x) => callNamed(meter, outer, [elementary(meter, inner, asScalar(x))]));

export function hypot(meter: Meter, a: JuliaValue, b: JuliaValue): Floating {
  meter.spend(STEPS());
  const [x, y] = promotedFloats(meter, asScalar(a), asScalar(b));
  if (x.kind === "float" && y.kind === "float") {
    const length = Math.sqrt(x.value * x.value + y.value * y.value);
    const isSmall = length < (x.type === FLOAT64 ? 1e6 : 40);
    if (isSmall && [x.value, y.value, length].every(Number.isInteger)) return float(length, x.type);
  }
  return fromLibrary("hypot", hypotenuse(boundsOf(x), boundsOf(y)), x.type);
}

export const ELEMENTARY_FUNCTIONS: Methods = {
  ...Object.fromEntries(
    Object.keys(ELEMENTARY).map((name) => [name === "cbrt" ? "cbrt ∛" : name, single(name as Name)]),
  ),
  log: method(STEPS, 1, 2, (meter, [first, second]) => {
    if (!second || (first.kind === "irrational" && first.name === "ℯ"))
      return elementary(meter, "log", asScalar(second ?? first));
    const operands = promotedFloats(meter, asScalar(second), asScalar(first));
    return callNamed(
      meter,
      "/",
      operands.map((x) => elementary(meter, "log", x)),
    );
  }),
  atan: method(STEPS, 1, 2, (meter, [first, second]) => {
    if (!second) return elementary(meter, "atan", asScalar(first));
    const [y, x] = promotedFloats(meter, asFloating(asScalar(first)), asFloating(asScalar(second)));
    return fromLibrary("atan", angle(boundsOf(y), boundsOf(x)), y.type);
  }),
  hypot: binary("metered", hypot),
  tand: unary(STEPS, (meter, x) =>
    callNamed(meter, "/", [elementary(meter, "sind", asScalar(x)), elementary(meter, "cosd", asScalar(x))]),
  ),
  sec: composed("inv", "cos"),
  csc: composed("inv", "sin"),
  cot: composed("inv", "tan"),
  sech: composed("inv", "cosh"),
  csch: composed("inv", "sinh"),
  coth: composed("inv", "tanh"),
  asind: composed("rad2deg", "asin"),
  acosd: composed("rad2deg", "acos"),
  atand: composed("rad2deg", "atan"),
};
