// The rule of `precision-loss`, and of conversion's warning about it, for every language.
import type { Span } from "../core/span";
import type { Diagnostic } from "./diagnostic";

const significantDigitsOf = (number: string): string => number.replace(/e.*$|\D/gi, "").replace(/^0+|(?<!0)0+$/g, "");

/** Whether the double that a decimal number was read as prints with the same digits. An exponent follows an `e`. */
export const readsBackAs = (value: number, spelling: string): boolean =>
  Number.isFinite(value) && significantDigitsOf(spelling) === significantDigitsOf(String(value));

/** `kept` is the double as the language writes it. */
export const precisionLoss = (span: Span, kept: string): Diagnostic => ({
  code: "precision-loss",
  span,
  message: `a Float cannot hold this number: it is read as \`${kept}\``,
});
