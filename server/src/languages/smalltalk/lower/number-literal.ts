// Reads the value of a number literal. The grammar accepts the forms of both dialects, so this also decides whether the
// file's dialect reads the text as one number.
import { Hole } from "../../../core/result";
import { MAX_SCALE } from "../builtins/arithmetic";
import { DIALECT_NAMES, type Target } from "../syntax/dialect";
import { chargeWords, floatOfRatio, power, rational, reduced, scaled } from "../values/exact";
import { float, integer, type NumberValue } from "../values/value";
import type { Machine } from "../builtins/machine";

/** The two empty groups give it the same group numbers as the pattern of `withRadix`. */
const DECIMAL = /^(-?)()()(\d+)(?:\.(\d+))?(?:([edq])([-+]?\d+)|(s)(\d*))?$/;
/** Beyond this exponent Pharo's compiler refuses a number. */
const MAX_EXPONENT = 10_000;
/** A literal of up to this many characters is not charged to the budget. */
const FREE_DIGITS = 1000;

const READ_DIFFERENTLY = new Hole("is a number that Smalltalks read differently");

interface NumberParts {
  readonly sign: bigint;
  readonly base: number;
  readonly whole: string;
  readonly fraction: string;
  readonly exponent?: number;
  readonly scale?: number;
  /** Whether each dialect reads the whole text as one number. */
  readonly inDolphin: boolean;
  readonly inPharo: boolean;
}

function withRadix(base: number): RegExp {
  const last = (base - 1).toString(36);
  const digit = base <= 10 ? `[0-${last}]` : `[0-9a-${last}A-${last.toUpperCase()}]`;
  return new RegExp(`^(-?)(\\d+r)(-?)(${digit}+)(?:\\.(${digit}+))?(?:([edq])([-+]?\\d+)|(s)(\\d*))?$`);
}

function split(text: string): NumberParts {
  const base = Number(/^-?(\d+)r/.exec(text)?.[1] ?? 10);
  const parts = DECIMAL.exec(text) ?? (withRadix(base).exec(text) as RegExpExecArray);
  const [, minus, radix, innerMinus, whole = "", fraction = "", letter, exponent, scaleLetter, scale] = parts;
  const isPlainRadix = !innerMinus && !fraction && !letter && !scaleLetter && whole === whole.toUpperCase();
  return {
    sign: minus === innerMinus ? 1n : -1n,
    base,
    whole,
    fraction,
    exponent: exponent === undefined ? undefined : Number(exponent),
    scale: scaleLetter === undefined ? undefined : scale ? Number(scale) : fraction.length,
    inDolphin: radix ? isPlainRadix : !letter || letter === "e" || fraction !== "",
    inPharo: !exponent?.startsWith("+"),
  };
}

function digitsValue(digits: string, base: number): bigint {
  if (base === 10) return BigInt(digits);
  if (digits.length <= 10) return BigInt(parseInt(digits, base));
  const half = digits.length >> 1;
  return (
    digitsValue(digits.slice(0, -half), base) * BigInt(base) ** BigInt(half) + digitsValue(digits.slice(-half), base)
  );
}

/** Pharo's `raisedToInteger:` on a float, rounding as it does. */
function floatPower(base: number, exponent: number): number {
  return Array.from(exponent.toString(2)).reduce((result, bit) => result * result * (bit === "1" ? base : 1), 1);
}

/** GNU Smalltalk and GemStone take `1e3` for a float, and the exponent's letter may choose its precision. */
function isOwnFloat(foreign: Target["foreign"], text: string, base: number): boolean {
  if (base !== 10 || !/[edq]/.test(text)) return false;
  if (foreign === "GNU Smalltalk") return !/\.\d+d/.test(text);
  return foreign === "GemStone" && !/\.\d+[de]/.test(text);
}

export function numberOf(machine: Machine, text: string): NumberValue {
  if (text.length <= 15 && /^-?\d+$/.test(text)) return integer(Number(text));
  const { sign, base, whole, fraction, exponent = 0, scale, inDolphin, inPharo } = split(text);
  if (machine.dialect && !(machine.dialect === "dolphin" ? inDolphin : inPharo)) {
    throw new Hole(`is not one number in ${DIALECT_NAMES[machine.dialect]}, which reads its end as a message`);
  }
  if (machine.mode.foreign && !(inDolphin && inPharo)) throw READ_DIFFERENTLY;
  if (machine.mode.foreign && isOwnFloat(machine.mode.foreign, text, base))
    throw new Hole(`is a number whose class and precision are ${machine.mode.foreign}'s own`);
  if (text.length > FREE_DIGITS) chargeWords(machine.budget, Math.ceil((text.length * Math.log2(base)) / 64));
  if ((machine.dialect !== "dolphin" && Math.abs(exponent) > MAX_EXPONENT) || (scale ?? 0) > MAX_SCALE) {
    throw new Hole("has an exponent or scale that is too large to read");
  }

  const digits = digitsValue(whole + fraction, base);
  const shift = exponent - fraction.length;
  const factor =
    Math.abs(shift) < 400
      ? BigInt(base) ** BigInt(Math.abs(shift))
      : power(machine.budget, BigInt(base), BigInt(Math.min(Math.abs(shift), 1e15)));
  const [numerator, denominator] = shift >= 0 ? [sign * digits * factor, 1n] : [sign * digits, factor];
  if (scale !== undefined) return scaled(reduced(machine.budget, numerator, denominator), scale);
  if (fraction !== "") {
    const value = digits === 0n ? Number(sign) * 0 : floatOfRatio({ numerator, denominator });
    const isInRange = Number.isFinite(value) && (value !== 0 || digits === 0n);
    if (!isInRange && machine.dialect !== "pharo")
      throw new Hole("is beyond the range of a Float, which Dolphin's compiler refuses");
    return float(value);
  }
  if (numerator % denominator === 0n) return integer(numerator / denominator);
  // What is left has a negative exponent and no point, as `25e-2`: a fraction in Dolphin, and a float in Pharo.
  if (machine.mode.foreign) throw READ_DIFFERENTLY;
  const asFraction = (): NumberValue => rational(reduced(machine.budget, numerator, denominator));
  const asFloat = (): NumberValue => float(Number(numerator) * (1 / floatPower(base, -exponent)));
  return inDolphin && inPharo ? machine.either(asFraction, asFloat) : inDolphin ? asFraction() : asFloat();
}
