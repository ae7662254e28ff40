// Writes numbers in decimal. All of a huge integer takes long, so only the digits that are shown are computed.
import { abs, bitLength } from "./exact";
import type { Layout } from "./layout";

const LARGE = 10n ** 300n;
const LOG10_2 = Math.log10(2);
/** How many bits an estimate has beyond those of the digits that are wanted. */
const GUARD_BITS = 128;

/** The shortest text that reads back as this float, and not as an integer. */
export const floatText = (value: number): string =>
  Object.is(value, -0) ? "-0.0" : String(value).replace(/^-?\d+$/, "$&.0");

/** An integer's text, which is exact however little of it is asked for. */
export function decimal(value: bigint): Layout {
  if (-LARGE < value && value < LARGE) return String(value);
  let whole: string | undefined;
  return (room) => {
    const size = abs(value);
    const [digits, wanted] = [Math.floor(bitLength(size) * LOG10_2), Math.max(room, 0) + 2];
    if (whole !== undefined || wanted > digits / 8) return (whole ??= String(value));
    return `${value < 0n ? "-" : ""}${withoutLastDigits(size, digits - wanted, wanted)}`;
  };
}

/** `size / 10^dropped`, rounded down, which has about `kept` digits. */
function withoutLastDigits(size: bigint, dropped: number, kept: number): bigint {
  // Dividing by a power of ten is a shift and then a division by that power of five.
  const { low, high, shift } = powerOfFiveBounds(dropped, 4 * kept + GUARD_BITS);
  const top = size >> BigInt(dropped + shift);
  const [least, most] = [top / high, (top + 1n) / low];
  if (least === most) return least;
  // The bounds differ by one only where a long run of zeros or nines follows the digits that are kept.
  return size >> BigInt(dropped) >= most * powerOfFive(dropped) ? most : least;
}

/** Two integers of about `bits` bits, such that 5^exponent lies from `low << shift` to `high << shift`. */
function powerOfFiveBounds(exponent: number, bits: number): { low: bigint; high: bigint; shift: number } {
  let [low, high, shift] = [1n, 1n, 0];
  for (const bit of exponent.toString(2)) {
    const factor = bit === "1" ? 5n : 1n;
    [low, high] = [low * low * factor, high * high * factor];
    const excess = Math.max(0, bitLength(high) - bits);
    [low, high, shift] = [low >> BigInt(excess), -(-high >> BigInt(excess)), 2 * shift + excess];
  }
  return { low, high, shift };
}

/** The integers of one file tend to be of one size, as in `10^1000000 + 1`, so the last power is kept. */
let last = { exponent: 0, power: 1n };

function powerOfFive(exponent: number): bigint {
  const gap = exponent - last.exponent;
  const isNear = Math.abs(gap) < 1000;
  const factor = 5n ** BigInt(isNear ? Math.abs(gap) : exponent);
  last = { exponent, power: !isNear ? factor : gap < 0 ? last.power / factor : last.power * factor };
  return last.power;
}
