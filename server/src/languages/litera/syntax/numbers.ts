// How numbers are spelt: reading a literal, and writing a double so that it reads back as a Float.

export const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

export const spellsInt = (text: string): boolean => /^[+-]?(0[xob]|[\d_]+$)/i.test(text);

/** The number that a literal stands for, with its sign: a bigint for an Int, and a double for a Float. */
export function readNumber(text: string): bigint | number {
  // Most literals are plain digits, and a long file has very many.
  if (/^\d+$/.test(text)) return BigInt(text);
  const digits = text.replaceAll("_", "").replace(/^[+-]/, "");
  const size = spellsInt(text) ? BigInt(digits) : Number(digits);
  return text[0] === "-" ? -size : size;
}
