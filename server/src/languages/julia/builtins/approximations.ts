// Lets functions that are written for exact numbers take approximate ones, mostly by running them on the bounds.
import { hull, magnitude } from "../../../core/interval";
import { Failure } from "../../../core/result";
import { words } from "../syntax/words";
import { apart, endsOf, undecided, within } from "../values/approximate";
import { isEqual } from "../values/equality";
import type { Meter } from "../values/meter";
import { type Approximate, type Float, int, type JuliaValue } from "../values/value";
import { asFlag, asScalar, type Keywords, type Method } from "./arguments";
import { over, times } from "./operators";

/** These never turn back as their first number grows, so the result lies between those at its two ends. */
const MONOTONIC = words("sqrt float real conj adjoint transpose deg2rad rad2deg clamp");
/** These change in steps, so the result is known only if it is the same at both ends. */
const STEPWISE = words("round floor ceil trunc sign signbit isnan isinf isfinite isreal imag zero one");

type Rule = (meter: Meter, x: Approximate) => JuliaValue;

const UNARY: ReadonlyMap<string, Rule> = new Map<string, Rule>([
  ["abs", (_meter, x) => within(magnitude(x), x.type, x.doubt)],
  ["abs2", (meter, x) => times(meter, x, x)],
  ["inv", (meter, x) => over(meter, int(1), x)],
]);

const isApproximate = (value: JuliaValue): value is Approximate => value.kind === "approximate";

function atEnds(
  meter: Meter,
  name: string,
  exact: Method,
  values: readonly JuliaValue[],
  keywords: Keywords,
): JuliaValue {
  const at = values[0]?.kind === "type" ? 1 : 0;
  const x = values.find(isApproximate) as Approximate;
  if (x !== values[at]) undecided(x.doubt);
  try {
    const [low, high] = endsOf(x).map((end) => exact.run(meter, values.with(at, end), keywords)) as [Float, Float];
    if (MONOTONIC.has(name)) return within(hull(low.value, high.value), low.type, x.doubt);
    return isEqual(meter, low, high) ? low : undecided(x.doubt);
  } catch (thrown) {
    // What fails at an end need not fail for the number that Julia has.
    if (thrown instanceof Failure) undecided(x.doubt);
    throw thrown;
  }
}

/** `≈` and `≉`. Numbers are close if all their ends are, and far if no ends are close and they cannot be equal. */
function closeness(
  meter: Meter,
  name: string,
  exact: Method,
  values: readonly JuliaValue[],
  keywords: Keywords,
): JuliaValue {
  const [a, b] = [asScalar(values[0]), asScalar(values[1])];
  const answers = endsOf(a).flatMap((x) => endsOf(b).map((y) => exact.run(meter, [x, y], keywords) as JuliaValue));
  const [answer] = answers as [JuliaValue];
  if (answers.some((other) => other !== answer)) undecided((values.find(isApproximate) as Approximate).doubt);
  if (asFlag(answer) === (name === "≉")) apart(meter, a, b);
  return answer;
}

/** The method, extended to approximate arguments if there is a rule for it. */
export function approximating(name: string, exact: Method): Method {
  const unary = UNARY.get(name);
  const rule =
    MONOTONIC.has(name) || STEPWISE.has(name) ? atEnds : name === "isapprox" || name === "≉" ? closeness : undefined;
  if (!unary && !rule) return exact;
  return {
    ...exact,
    run: (meter, values, keywords) => {
      if (!values.some(isApproximate)) return exact.run(meter, values, keywords);
      meter.spend(4);
      return rule ? rule(meter, name, exact, values, keywords) : (unary as Rule)(meter, values[0] as Approximate);
    },
  };
}
