// Arithmetic that is exact or rounded once, and so the same on every engine.
// Nothing here charges a budget: the caller must do that first.

export type Ratio = readonly [numerator: bigint, denominator: bigint];

export interface FloatFormat {
  /** The bits of the significand, the implicit one included. */
  readonly precision: number;
  /** The exponent of the smallest positive value. */
  readonly least: number;
  readonly max: number;
}

export const DOUBLE: FloatFormat = { precision: 53, least: -1074, max: Number.MAX_VALUE };

export const abs = (value: bigint): bigint => (value < 0n ? -value : value);

const TWO_TO_512 = 1n << 512n;

/** It halves its way to the top word. A shift copies only the bits that it keeps, so this is about one copy in all. */
export function bitLength(value: bigint): number {
  let [top, length] = [abs(value), 0];
  for (let shift = top < TWO_TO_512 ? 256 : 2 ** 30; top > 0xffffffffn; shift /= 2) {
    const rest = top >> BigInt(shift);
    if (rest !== 0n) [top, length] = [rest, length + shift];
  }
  return length + 32 - Math.clz32(Number(top));
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

/** A buffer for building a double from its bits. It holds nothing between calls. */
const view = new DataView(new ArrayBuffer(8));

/** An exact power of two, which `**` does not promise. */
export function twoTo(exponent: number): number {
  if (exponent > 1023 || exponent < -1074) return exponent > 0 ? Infinity : 0;
  view.setBigUint64(0, exponent < -1022 ? 1n << BigInt(exponent + 1074) : BigInt(exponent + 1023) << 52n);
  return view.getFloat64(0);
}

/** A finite double, exactly and in lowest terms. */
export function ratioOf(value: number): Ratio {
  let shift = 0;
  for (; !Number.isInteger(value); shift++) value *= 2;
  return [BigInt(value), 1n << BigInt(shift)];
}

/** The float nearest to a ratio with a positive denominator, rounded once, ties to even. */
export function nearestFloat([numerator, denominator]: Ratio, { precision, least, max } = DOUBLE): number {
  if (numerator === 0n) return 0;
  const scaled = (exponent: number): Ratio =>
    exponent < 0
      ? [abs(numerator) << BigInt(-exponent), denominator]
      : [abs(numerator), denominator << BigInt(exponent)];
  // Find the exponent of the result's last bit. The bit lengths give it, or one less.
  let exponent = bitLength(numerator) - bitLength(denominator) - precision;
  const [top, bottom] = scaled(exponent + precision);
  exponent = Math.max(least, top >= bottom ? exponent + 1 : exponent);
  const [dividend, divisor] = scaled(exponent);
  const quotient = dividend / divisor;
  const twiceRemainder = 2n * (dividend % divisor);
  const roundsUp = twiceRemainder > divisor || (twiceRemainder === divisor && quotient % 2n === 1n);
  const size = Number(roundsUp ? quotient + 1n : quotient) * twoTo(exponent);
  return (numerator < 0n ? -1 : 1) * (size > max ? Infinity : size);
}

/** The nearest integer, ties to even. `Math.round` takes ties upwards, and already keeps the sign of a zero. */
export function roundEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
