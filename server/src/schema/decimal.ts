// A number exactly as it is written in decimal, however many digits or however large an exponent it has.
import type { Budget } from "../core/budget";

/** The number is `sign × digits × 10^exponent`. The digits neither start nor end with a zero. */
interface Parts {
  readonly sign: number;
  readonly digits: string;
  readonly exponent: bigint;
}

/** What it costs to turn so many digits from text to an integer or back, which takes more than linear time. */
export const stepsForDigits = (count: number): number => (count < 32 ? 0 : Math.floor(count ** 1.3 / 16));

export class Decimal {
  /** The nearest double. */
  readonly rounded: number;
  #parts: Parts | undefined;

  /** `text` is a JSON number. Whoever makes one pays `stepsForDigits` for each use. */
  constructor(readonly text: string) {
    this.rounded = Number(text);
  }

  get parts(): Parts {
    return (this.#parts ??= partsOf(this.text));
  }

  /** Equal for two numbers exactly if they are equal. */
  get identity(): string {
    const { sign, digits, exponent } = this.parts;
    return `${sign < 0 ? "-" : ""}${digits || "0"}e${exponent}`;
  }

  get isSpeltAsInteger(): boolean {
    return !/[.e]/i.test(this.text);
  }

  get isInteger(): boolean {
    return this.isSpeltAsInteger || this.parts.exponent >= 0n;
  }

  /** Negative, zero or positive, as this is less than the other, equal to it or greater. */
  compare(other: Decimal): number {
    // Rounding keeps order, so only numbers that round alike need their digits.
    if (this.rounded !== other.rounded) return this.rounded < other.rounded ? -1 : 1;
    const [a, b] = [this.parts, other.parts];
    if (a.sign !== b.sign) return a.sign - b.sign;
    const gap = a.exponent - b.exponent + BigInt(a.digits.length - b.digits.length);
    if (gap !== 0n) return gap < 0n ? -a.sign : a.sign;
    return a.digits === b.digits ? 0 : a.digits < b.digits ? -a.sign : a.sign;
  }

  /** The divisor is not zero. */
  isMultipleOf(divisor: Decimal, budget: Budget): boolean {
    const [a, b] = [this.parts, divisor.parts];
    const shift = a.exponent - b.exponent;
    if (a.sign === 0 || shift < 0n) return a.sign === 0;
    budget.spend(stepsForDigits(a.digits.length + 5 * b.digits.length));
    // Zeros add only factors of 2 and 5, and the divisor has fewer than four of those for each digit.
    const useful = BigInt(4 * b.digits.length);
    return (BigInt(a.digits) * 10n ** (shift < useful ? shift : useful)) % BigInt(b.digits) === 0n;
  }
}

function partsOf(text: string): Parts {
  const [mantissa = "", power = "0"] = text.split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const all = whole + fraction;
  const start = all.search(/[1-9]/);
  if (start < 0) return { sign: 0, digits: "", exponent: 0n };
  let end = all.length;
  while (all[end - 1] === "0") end--;
  const exponent = BigInt(power) + BigInt(whole.length - end);
  return { sign: text.startsWith("-") ? -1 : 1, digits: all.slice(start, end), exponent };
}
