// The three answers. They are ordered so that `and` is the lesser of two, and `or` the greater.

export const INVALID = 0;
export const UNKNOWN = 1;
export const VALID = 2;
export type Verdict = typeof INVALID | typeof UNKNOWN | typeof VALID;

export const and = (a: Verdict, b: Verdict): Verdict => (a < b ? a : b);
export const or = (a: Verdict, b: Verdict): Verdict => (a > b ? a : b);
export const not = (a: Verdict): Verdict => (VALID - a) as Verdict;
export const verdictOf = (holds: boolean | undefined): Verdict =>
  holds === undefined ? UNKNOWN : holds ? VALID : INVALID;

/** Whether a count, which is known only to lie from `least` to `most`, is at most `limit`. */
export const atMost = (least: number, most: number, limit: number): Verdict =>
  most <= limit ? VALID : least > limit ? INVALID : UNKNOWN;

export const atLeast = (least: number, most: number, limit: number): Verdict => not(atMost(least, most, limit - 1));
