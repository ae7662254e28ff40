// Exact arithmetic on integers and ratios, and what it costs the budget. The cost is counted in 64-bit words.
import type { Budget } from "../../../core/budget";
import { abs, bitLength, gcd as exactGcd, nearestFloat, ratioOf as ratioOfDouble } from "../../../core/exact";
import { type Exact, type Fraction, type Integer, integer, type NumberValue, type Ratio, type Scaled } from "./value";

const [WORD, MINUS_WORD] = [2n ** 63n, -(2n ** 63n)];

export const fitsWord = (value: bigint): boolean => MINUS_WORD < value && value < WORD;

/** How many 64-bit words an integer takes. Finding that out is a pass over them. */
export const wordsIn = (value: bigint): number => (fitsWord(value) ? 1 : Math.ceil(bitLength(value) / 64));

/** Charges for an integer of this many words. The charge covers both computing it and printing it. */
export function chargeWords(budget: Budget, words: number): void {
  if (words <= 2) return;
  budget.spend(Math.ceil(words * Math.min(16, words / 16)));
  budget.allocate(words * 8);
}

export function gcd(budget: Budget, first: bigint, second: bigint): bigint {
  const [a, b] = [abs(first), abs(second)];
  const [words, most] = [Math.min(wordsIn(a), wordsIn(b)), Math.max(wordsIn(a), wordsIn(b))];
  // The first division brings the larger down to the size of the smaller.
  budget.spend(Math.floor(((most - words) * (words + 16)) / 64));
  // Euclid's algorithm takes about 37 divisions for each word.
  if (words > 1) budget.spend(words * (words + 16));
  else budget.spend(a > 0xffffn && b > 0xffffn ? 8 : 0);
  return exactGcd(a, b);
}

export function floorDivide(a: bigint, b: bigint): bigint {
  return a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
}

export function power(budget: Budget, base: bigint, exponent: bigint): bigint {
  if (abs(base) <= 1n) return exponent === 0n ? 1n : base ** (2n - (exponent & 1n));
  const bits = wordsIn(base) === 1 ? Math.log2(Number(abs(base))) : bitLength(base);
  chargeWords(budget, Math.ceil((bits * Number(exponent)) / 64));
  return base ** exponent;
}

/**
 * The product of the integers from `low` to `high`. Splitting the range in halves is much faster for large products.
 */
export function product(low: bigint, high: bigint): bigint {
  if (low >= high) return low === high ? low : 1n;
  const middle = (low + high) / 2n;
  return product(low, middle) * product(middle + 1n, high);
}

export function squareRootFloor(value: bigint): bigint {
  if (value < 2n) return value;
  let guess = 1n << BigInt((bitLength(value) + 1) >> 1);
  for (let next = (guess + value / guess) >> 1n; next < guess; next = (guess + value / guess) >> 1n) guess = next;
  return guess;
}

export const ratioOf = (value: Exact): Ratio =>
  value.kind === "integer" ? { numerator: value.value, denominator: 1n } : value;

export function reduced(budget: Budget, numerator: bigint, denominator: bigint): Ratio {
  if (denominator === 1n) return { numerator, denominator };
  const divisor = gcd(budget, numerator, denominator) * (denominator < 0n ? -1n : 1n);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export const rational = ({ numerator, denominator }: Ratio): Integer | Fraction =>
  denominator === 1n ? integer(numerator) : { kind: "fraction", numerator, denominator };

export const scaled = ({ numerator, denominator }: Ratio, scale: number): Scaled => ({
  kind: "scaled",
  numerator,
  denominator,
  scale,
});

/** The exact value of a finite double. */
export function ratioOfFloat(value: number): Ratio {
  const [numerator, denominator] = ratioOfDouble(value);
  return { numerator, denominator };
}

/** The nearest double, with ties to even. The ratio need not be in lowest terms. */
export function floatOfRatio({ numerator, denominator }: Ratio): number {
  return denominator === 1n ? Number(numerator) : nearestFloat([numerator, denominator]);
}

export const floatOf = (value: NumberValue): number =>
  value.kind === "float" ? value.value : floatOfRatio(ratioOf(value));

/** The sign of `a - b`, without rounding either. NaN if they have no order. */
export function compareExactly(a: NumberValue, b: NumberValue): number {
  const order = (x: bigint | number, y: bigint | number): number => (x < y ? -1 : x > y ? 1 : x <= y ? 0 : NaN);
  // JavaScript compares a BigInt with a double exactly.
  if ("value" in a && "value" in b) return order(a.value, b.value);
  if (a.kind === "float" && !Number.isFinite(a.value)) return Math.sign(a.value);
  if (b.kind === "float" && !Number.isFinite(b.value)) return -Math.sign(b.value);
  const [x, y] = [exactRatioOf(a), exactRatioOf(b)];
  return order(x.numerator * y.denominator, y.numerator * x.denominator);
}

export const exactRatioOf = (value: NumberValue): Ratio =>
  value.kind === "float" ? ratioOfFloat(value.value) : ratioOf(value);

/** How many words a number takes. A small ratio counts as one. */
export function wordsOf(value: NumberValue): number {
  if (value.kind === "float") return 1;
  return value.kind === "integer" ? wordsIn(value.value) : wordsIn(value.numerator) + wordsIn(value.denominator) - 1;
}
