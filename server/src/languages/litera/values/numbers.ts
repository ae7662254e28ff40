// Arithmetic. An Int is exact at any size, and work on a large one is charged before it is done.
import type { Budget } from "../../../core/budget";
import { bitLength, nearestFloat, ratioOf } from "../../../core/exact";
import { Failure } from "../../../core/result";
import { JSON_NUMBER, readNumber } from "../syntax/numbers";
import { quoted } from "./print";
import { excessDigits, type Float, float, type Int, int } from "./value";

export type Numeric = Int | Float;

/** The value of a number literal, with its sign. */
export function parseNumber(text: string): Numeric {
  const value = readNumber(text);
  const spelling = JSON_NUMBER.test(text) ? text : undefined;
  return typeof value === "bigint" ? { kind: "Int", value, spelling } : { kind: "Float", value, spelling };
}

const DIGITS_PER_WORD = 19;

/** Charges for making an Int of this many digits by multiplying or dividing, and for printing it later. */
export function chargeProduct(budget: Budget, digits: number): void {
  const words = digits / DIGITS_PER_WORD;
  budget.allocate(digits);
  budget.spend(Math.floor(words * Math.log2(words + 1)));
}

type Arithmetic = (a: Numeric, b: Numeric, budget: Budget) => Numeric;

function arithmetic(
  exact: (a: bigint, b: bigint) => bigint,
  approximate: (a: number, b: number) => number,
  linear = false,
): Arithmetic {
  return (a, b, budget) => {
    if (a.kind === "Float" || b.kind === "Float") return float(approximate(Number(a.value), Number(b.value)));
    const digits = excessDigits(a) + excessDigits(b);
    if (digits > 0 && linear) budget.spend(Math.floor(digits / (4 * DIGITS_PER_WORD)));
    else if (digits > 0) chargeProduct(budget, digits);
    return int(exact(a.value, b.value));
  };
}

const dividing =
  (operation: Arithmetic): Arithmetic =>
  (a, b, budget) => {
    if (b.value === 0n) throw new Failure("DivideError", "division by zero");
    return operation(a, b, budget);
  };

// prettier-ignore
export const [add, subtract, multiply, remainder, quotient] = [
  arithmetic((a, b) => a + b, (a, b) => a + b, true),
  arithmetic((a, b) => a - b, (a, b) => a - b, true),
  arithmetic((a, b) => a * b, (a, b) => a * b),
  dividing(arithmetic((a, b) => a % b, (a, b) => a % b)),
  dividing(arithmetic((a, b) => a / b, (a, b) => Math.trunc(a / b))),
];

/** The remainder that has the divisor's sign. */
export const modulo = dividing(
  arithmetic(
    (a, b) => ((a % b) + b) % b,
    (a, b) => {
      const rest = a % b;
      if (rest === 0) return b < 0 ? -0 : 0;
      return rest < 0 !== b < 0 ? rest + b : rest;
    },
  ),
);

export const divide: Arithmetic = (a, b) => float(Number(a.value) / Number(b.value));

/** Past this, a whole exponent's exact power would take too many digits to be worth them. */
const MAX_EXACT_EXPONENT = 1100;

/** A whole exponent gives the nearest Float. JavaScript's own `10 ** -5` is off by one bit, and differs by engine. */
function floatPower(base: number, exponent: number, budget: Budget): number {
  const estimate = base ** exponent;
  const isOrdinary = estimate !== 0 && Number.isFinite(estimate) && Number.isFinite(base);
  if (!isOrdinary || !Number.isInteger(exponent) || Math.abs(exponent) > MAX_EXACT_EXPONENT) return estimate;
  budget.spend(Math.abs(exponent));
  const [top, bottom] = ratioOf(Math.abs(base)).map((part) => part ** BigInt(Math.abs(exponent))) as [bigint, bigint];
  return Math.sign(estimate) * nearestFloat(exponent < 0 ? [bottom, top] : [top, bottom]);
}

export const power: Arithmetic = (base, exponent, budget) => {
  if (base.kind === "Float" || exponent.kind === "Float")
    return float(floatPower(Number(base.value), Number(exponent.value), budget));
  const odd = (exponent.value & 1n) === 1n;
  if (exponent.value < 0n) {
    // The exponent may be too large for a double to keep its parity.
    const size =
      base.value === 1n || base.value === -1n
        ? 1
        : floatPower(Math.abs(Number(base.value)), Number(exponent.value), budget);
    return float(base.value < 0n && odd ? -size : size);
  }
  if (exponent.value === 0n) return int(1);
  if (base.value >= -1n && base.value <= 1n) return int(odd ? base.value : base.value * base.value);
  const digits = (excessDigits(base) || Math.log10(Math.abs(Number(base.value)))) * Number(exponent.value);
  if (digits > DIGITS_PER_WORD) chargeProduct(budget, digits);
  return int(base.value ** exponent.value);
};

/** The Float nearest to the exact value of `value` rounded to so many decimal places, ties to even. */
export function roundToPlaces(value: number, places: bigint, budget: Budget): number {
  if (!Number.isFinite(value)) return value;
  const [top, bottom] = ratioOf(Math.abs(value));
  // A fraction of n binary places has exactly n decimal ones.
  const ownPlaces = bitLength(bottom) - 1;
  budget.spend(ownPlaces >> 4);
  if (places >= ownPlaces) return value;
  const scale = 10n ** places;
  const [whole, twiceRest] = [(top * scale) / bottom, 2n * ((top * scale) % bottom)];
  const roundsUp = twiceRest > bottom || (twiceRest === bottom && whole % 2n === 1n);
  return Math.sign(value) * nearestFloat([roundsUp ? whole + 1n : whole, scale]);
}

export function negate(number: Numeric, budget: Budget): Numeric {
  return number.kind === "Float" ? float(-number.value) : subtract(int(0), number, budget);
}

export const toFloat = (number: Numeric): Float => (number.kind === "Float" ? number : float(Number(number.value)));

export function toInt(number: Numeric): Int {
  if (number.kind === "Int") return number;
  if (!Number.isInteger(number.value)) throw new Failure("InexactError", `${quoted(number)} is not a whole number`);
  return int(number.value);
}
