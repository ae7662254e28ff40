// `muladd`, and `evalpoly`, which is made of it.
import { hull, type Interval, product, sum, widened } from "../../../core/interval";
import { asFloating, boundsOf, lastDigit, within } from "../values/approximate";
import { convert } from "../values/containers";
import { fma, formatOf, narrowed } from "../values/floats";
import { elements } from "../values/iteration";
import { isFloatType, promoteType } from "../values/lattice";
import type { Meter } from "../values/meter";
import { doubtOf, type JuliaValue, type Scalar } from "../values/value";
import { asScalar, binary, method, type Methods, unexpected } from "./arguments";
import { plus, times } from "./operators";

/** `a * b + c`. Whether Julia rounds the product of floats before it adds depends on the processor. */
function muladd(meter: Meter, given: readonly JuliaValue[]): JuliaValue {
  // The type that an irrational promotes to depends on which of the others it meets first.
  const types = given.map((value) => (value.kind === "irrational" ? unexpected(value) : asScalar(value).type));
  const type = types.reduce((a, b) => promoteType(meter, a, b));
  const [a, b, c] = given.map((value) => convert(meter, type, value)) as [Scalar, Scalar, Scalar];
  if (!isFloatType(type)) return plus(meter, times(meter, a, b), c);
  meter.spend(40);
  const doubt = given.map(doubtOf).find(Boolean) ?? lastDigit("muladd");
  if (a.kind === "float" && b.kind === "float" && c.kind === "float") {
    const [fused, plain] = [fma(a.value, b.value, c.value, type), narrowed(a.value * b.value, type) + c.value];
    return within(hull(fused, plain), type, doubt);
  }
  const [x, y, z] = [a, b, c].map((value) => boundsOf(asFloating(value))) as [Interval, Interval, Interval];
  return within(sum(widened(product(x, y), 1, formatOf(type)), z), type, doubt);
}

export const POLYNOMIALS: Methods = {
  muladd: method("metered", 3, 3, (meter, values) => muladd(meter, values)),
  evalpoly: binary("metered", (meter, x, source) => {
    const isList = source.kind === "tuple" || (source.kind === "array" && source.dimensions.length === 1);
    const coefficients = isList && source.items.length > 0 ? elements(meter, source).map(asScalar) : unexpected(source);
    meter.spend(4 * coefficients.length);
    return coefficients.reduceRight((rest, coefficient) => asScalar(muladd(meter, [asScalar(x), rest, coefficient])));
  }),
};
