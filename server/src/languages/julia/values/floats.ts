// Rounding, parsing and printing for `Float16`, `Float32` and `Float64`, all of which are held as doubles.
import { bitLength, DOUBLE, type FloatFormat, nearestFloat, type Ratio, ratioOf, twoTo } from "../../../core/exact";
import type { JuliaType } from "./type";

const FORMATS: Readonly<Record<string, FloatFormat>> = {
  Float16: { precision: 11, least: -24, max: 65504 },
  Float32: { precision: 24, least: -149, max: 3.4028234663852886e38 },
  Float64: DOUBLE,
};

export const formatOf = (type: JuliaType): FloatFormat => FORMATS[type.name] as FloatFormat;

export const signBit = (value: number): boolean => value < 0 || Object.is(value, -0);

/** The float nearest to a ratio with a positive denominator, rounded once, ties to even. */
export const nearest = (ratio: Ratio, type: JuliaType): number => nearestFloat(ratio, formatOf(type));

/** A double rounded to a float type. */
export function narrowed(value: number, type: JuliaType): number {
  if (type.name === "Float32") return Math.fround(value);
  return type.name === "Float64" || value === 0 || !Number.isFinite(value) ? value : nearest(ratioOf(value), type);
}

/** `a * b + c`, rounded once. */
export function fma(a: number, b: number, c: number, type: JuliaType): number {
  if (![a, b, c].every(Number.isFinite)) return Number.isFinite(a) && Number.isFinite(b) ? c : a * b + c;
  const [[an, ad], [bn, bd], [cn, cd]] = [ratioOf(a), ratioOf(b), ratioOf(c)];
  const numerator = an * bn * cd + cn * ad * bd;
  return numerator === 0n ? a * b + c : nearest([numerator, ad * bd * cd], type);
}

/** The float that decimal digits stand for. */
export function parseDecimal(text: string, type: JuliaType): number {
  const double = Number(text);
  if (type.name === "Float64" || double === 0 || !Number.isFinite(double)) return double;
  const [, whole = "", fraction = "", exponent = "0"] = /^([-+]?\d*)\.?(\d*)(?:e(.*))?$/i.exec(text) ?? [];
  const scale = Number(exponent) - fraction.length;
  const digits = BigInt(whole + fraction);
  return nearest(scale < 0 ? [digits, 10n ** BigInt(-scale)] : [digits * 10n ** BigInt(scale), 1n], type);
}

/** The exponent of a finite float's leading bit. */
export function exponentOf(value: number): number {
  const [numerator, denominator] = ratioOf(value);
  return bitLength(numerator) - bitLength(denominator);
}

/** The gap from a finite float to the next one away from zero. */
export function ulp(value: number, type: JuliaType): number {
  const { precision, least } = formatOf(type);
  return twoTo(value === 0 ? least : Math.max(least, exponentOf(value) - precision + 1));
}

/** The fewest digits that read back as a positive float, and the power of ten of the first. */
function shortest(value: number, type: JuliaType): [digits: string, exponent: number] {
  const split = (text: string): [string, number] => {
    const [mantissa = "", exponent] = text.split("e");
    return [mantissa.replace(".", ""), Number(exponent)];
  };
  if (type.name === "Float64") return split(value.toExponential());
  const [exact, exponent] = split(value.toExponential(100));
  for (let count = 1; ; count++) {
    const below = BigInt(exact.slice(0, count));
    const rest = exact.slice(count).replace(/0+$/, "");
    const upFirst = rest > "5" || (rest === "5" && below % 2n === 1n);
    for (const candidate of upFirst ? [below + 1n, below] : [below, below + 1n]) {
      if (parseDecimal(`${candidate}e${exponent - count + 1}`, type) !== value) continue;
      return [String(candidate).replace(/0+$/, ""), exponent + String(candidate).length - count];
    }
  }
}

/** As `print` writes it. */
export function floatText(value: number, type: JuliaType): string {
  if (Number.isNaN(value)) return "NaN";
  const sign = signBit(value) ? "-" : "";
  if (value === 0 || !Number.isFinite(value)) return sign + (value === 0 ? "0.0" : "Inf");
  const [digits, exponent] = shortest(Math.abs(value), type);
  if (exponent < -4 || exponent > (type.name === "Float16" ? 2 : 5)) {
    return `${sign}${digits.charAt(0)}.${digits.slice(1) || "0"}e${exponent}`;
  }
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  return `${sign}${digits.slice(0, exponent + 1).padEnd(exponent + 1, "0")}.${digits.slice(exponent + 1) || "0"}`;
}
