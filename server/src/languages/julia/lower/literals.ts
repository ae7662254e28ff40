// The values of numbers, characters, symbols and plain strings.
import { bitLength } from "../../../core/exact";
import { type Node, plainBytes, symbolName, unwrapped } from "../syntax/node";
import { nearest, parseDecimal } from "../values/floats";
import { fits } from "../values/numbers";
import { unknown } from "../values/stop";
import { BIG_INT, FLOAT64, INT64, typeNamed } from "../values/type";
import { bool, char, float, int, type JuliaValue, string, symbol } from "../values/value";

export const MAX_DIGITS = 100_000;
const INT128 = typeNamed("Int128");
const BITS_PER_DIGIT: Readonly<Record<string, number>> = { x: 4, o: 3, b: 1 };

function number(spelling: string): JuliaValue {
  const text = spelling.replaceAll("_", "");
  if (text.length > MAX_DIGITS) unknown("has more digits than the limit of 100,000");
  const hexFloat = /^(-?)0x([\da-f]*)\.?([\da-f]*)p(.*)$/i.exec(text);
  if (hexFloat) {
    const [, sign, whole = "", fraction = "", exponent] = hexFloat;
    const shift = BigInt(Math.max(-1e6, Math.min(1e6, Number(exponent) - 4 * fraction.length)));
    const digits = BigInt(`0x${whole}${fraction}`);
    const value = nearest(shift < 0n ? [digits, 1n << -shift] : [digits << shift, 1n], FLOAT64);
    return Number.isFinite(value) ? float(sign ? -value : value) : unknown("is too large for a `Float64`");
  }
  const perDigit = text.startsWith("0") ? BITS_PER_DIGIT[text.charAt(1)] : undefined;
  if (perDigit) {
    // The width is that of the written digits, though a leading octal digit counts only the bits it uses.
    const lead = perDigit === 3 ? Math.max(1, bitLength(BigInt(text.charAt(2)))) : perDigit;
    const width = [8, 16, 32, 64, 128].find((bits) => bits >= (text.length - 3) * perDigit + lead);
    return int(BigInt(text), width ? typeNamed(`UInt${width}`) : BIG_INT);
  }
  if (text.includes("f"))
    return float(parseDecimal(text.replace("f", "e"), typeNamed("Float32")), typeNamed("Float32"));
  if (/[.e]/i.test(text)) return float(Number(text));
  const value = BigInt(text);
  return int(value, fits(value, INT64) ? INT64 : fits(value, INT128) ? INT128 : BIG_INT);
}

/** The value of a literal that stands alone: a number, a character, a symbol or a string without interpolation. */
export function literalValue(node: Node): JuliaValue | undefined {
  switch (node.kind) {
    case "number":
      return number(node.text);
    case "bool":
      return bool(node.text === "true");
    case "char":
      return char(node.text);
    case "text":
      return string(node.text);
    case "string": {
      const bytes = plainBytes(node);
      return bytes === undefined ? undefined : string(bytes);
    }
    case "quote": {
      const quoted = unwrapped(node.at(0));
      const name = quoted.kind === "dotted" ? `.${quoted.at(0).text}` : symbolName(node);
      return name === undefined ? undefined : symbol(name);
    }
    default:
      return undefined;
  }
}
