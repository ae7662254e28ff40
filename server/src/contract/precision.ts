// The rule of `precision-loss`, and of conversion's warning about it, for every language.
import type { Span } from "../core/span";
import type { Diagnostic } from "./diagnostic";

const significantDigitsOf = (number: string): string => number.replace(/e.*$|\D/gi, "").replace(/^0+|(?<!0)0+$/g, "");

/** A double holds any number of this many digits. */
export const SAFE_DIGITS = 15;
/** The most digits that `toPrecision` gives. */
const MAX_DIGITS = 100;

/**
 * Whether the double that a decimal number was read as prints with the same digits: in its shortest form, or rounded to
 * as many as were written, as C's `%.17g` does. An exponent follows an `e`.
 */
export function readsBackAs(value: number, spelling: string): boolean {
  if (!Number.isFinite(value)) return false;
  const digits = significantDigitsOf(spelling);
  if (digits === significantDigitsOf(String(value))) return true;
  const count = Math.min(Math.max(digits.length, 1), MAX_DIGITS);
  return digits === significantDigitsOf(value.toPrecision(count));
}

/** `kept` is the double as the language writes it. */
export const precisionLoss = (span: Span, kept: string): Diagnostic => ({
  code: "precision-loss",
  span,
  message: `a Float cannot hold this number: it is read as \`${kept}\``,
});
