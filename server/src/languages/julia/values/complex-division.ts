// Division by a complex number. Each step is rounded where Julia rounds it, so that the result has the same bits.
import { abs } from "../../../core/exact";
import { lastDigit } from "./approximate";
import { fma } from "./floats";
import type { Meter } from "./meter";
import { complex, fits, toFloat } from "./numbers";
import { unknown, unmodelled } from "./stop";
import { FLOAT64 } from "./type";
import { type Complex, float } from "./value";

/** Julia rescales parts that are near the limits of a double. Between these sizes, no step overflows or underflows. */
const [SMALLEST, LARGEST] = [1e-50, 1e50];

function doublesOf({ re, im }: Complex): [re: number, im: number] {
  if (!/^(Float64|U?Int\d+|Bool)$/.test(re.type.name)) unmodelled(`division by a \`Complex{${re.type.text}}\``);
  const parts: [number, number] = [toFloat(re).value, toFloat(im).value];
  const isModerate = (part: number): boolean => part === 0 || (Math.abs(part) > SMALLEST && Math.abs(part) < LARGEST);
  // The size of a type's least integer wraps around, and large integers may be equal once they are doubles.
  const isPlain = [re, im].every(
    (part) => part.kind !== "int" || (fits(abs(part.value), part.type) && abs(part.value) < 2n ** 53n),
  );
  return parts.every(isModerate) && isPlain ? parts : unmodelled("complex division of such sizes");
}

function divisorOf(value: Complex): [re: number, im: number] {
  const [re, im] = doublesOf(value);
  return re === 0 && im === 0 ? unmodelled("division by a complex zero") : [re, im];
}

export function complexInverse(meter: Meter, value: Complex): Complex {
  const [re, im] = divisorOf(value);
  const [large, small] = Math.abs(re) > Math.abs(im) ? [re, im] : [im, re];
  const norm = large * large + small * small;
  meter.spend(10);
  // Whether Julia fuses the multiplication with the addition depends on the processor.
  if (norm !== fma(large, large, small * small, FLOAT64)) unknown(lastDigit("inv"));
  return complex(meter, float(re / norm), float(-im / norm));
}

/** Smith's method, which divides through by the divisor's larger part. Both numbers are of one type. */
export function complexQuotient(meter: Meter, dividend: Complex, divisor: Complex): Complex {
  const [[a, b], [c, d]] = [doublesOf(dividend), divisorOf(divisor)];
  const result = (re: number, im: number): Complex => complex(meter, float(re), float(im));
  if (dividend.re.kind === "float") {
    if (Math.abs(d) <= Math.abs(c)) return result(floatPart(a, b, c, d), floatPart(b, -a, c, d));
    return result(floatPart(b, a, d, c), -floatPart(a, -b, d, c));
  }
  if (dividend.re.type.name === "Bool") unmodelled("division of `Complex{Bool}`");
  const isSteep = Math.abs(c) <= Math.abs(d);
  const ratio = isSteep ? c / d : d / c;
  const scale = isSteep ? d + ratio * c : c + ratio * d;
  return isSteep
    ? result((a * ratio + b) / scale, (b * ratio - a) / scale)
    : result((a + b * ratio) / scale, (b - a * ratio) / scale);
}

/** The real part of `(a + bi) / (c + di)`, where `c` is the larger. For floats, Julia multiplies by a reciprocal. */
function floatPart(a: number, b: number, c: number, d: number): number {
  const ratio = d / c;
  const reciprocal = 1 / (c + d * ratio);
  if (ratio === 0) return (a + d * (b / c)) * reciprocal;
  return b === 0 ? a * reciprocal + b * reciprocal * ratio : (a + b * ratio) * reciprocal;
}
