import { bitLength } from "../../../core/exact";
import { toText } from "../syntax/bytes";
import { dottedPath, type Node, plainBytes, symbolName, unwrapped } from "../syntax/node";
import { codeUnits } from "../builtins/strings";
import { nearest, parseDecimal } from "../values/floats";
import { unknown, unmodelled } from "../values/meter";
import { fits } from "../values/numbers";
import { rawContent } from "../values/text";
import { BIG_INT, FLOAT64, INT64, typeNamed } from "../values/type";
import { atom, bool, char, float, int, type JuliaValue, string, symbol } from "../values/value";
import { decode } from "../syntax/strings";
import { Problem } from "../syntax/parser";

export const MAX_DIGITS = 100_000;
const INT128 = typeNamed("Int128");
const BITS_PER_DIGIT: Readonly<Record<string, number>> = { x: 4, o: 3, b: 1 };

function number(written: string): JuliaValue {
  const text = written.replaceAll("_", "");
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

const KNOWN_ESCAPE =
  /\\(?:[abBdDefhHnNrRsStvVwWAzZK0]|x[\da-fA-F]{2}|x\{[\da-fA-F]{1,3}\}|[pP]\{(?:[LMNPSZC][ultmodcefsip]?)\}|[^\da-zA-Z])/g;

/** Whether PCRE certainly accepts a pattern. Its syntax is reduced to the part that JavaScript can check. */
function isValidPattern(pattern: string, flags: string): boolean {
  const bare = flags.includes("x")
    ? pattern.replace(/\\[^]|\[[^\]]*\]|(#.*|\s)/g, (kept, dropped) => (dropped ? "" : kept))
    : pattern;
  if (/\\[dDhHsSvVwW]-[^\]]|[^[]-\\[dDhHsSvVwW][^[]*\]|\(\?<[=!][^)]*[*+?{]|\{\d*,?\d{4}|\[\^?\]/.test(bare))
    return false;
  const reduced = bare
    .replace(/\\[^]|\[(?:\[:[a-z]+:\]|\\[^]|[^\]\\])*\]/g, (piece) =>
      piece.startsWith("[") ? reducedClass(piece) : piece,
    )
    .replace(KNOWN_ESCAPE, (escape) => (/^\\[bBAzZK]/.test(escape) ? "^" : "a"))
    .replace(/\(\?[imsx]*(?:-[imsx]+)?\)/g, "^")
    .replace(/\(\?(?:>|[imsx]+:)/g, "(?:")
    .replace(/\(\?P</g, "(?<")
    .replace(/([*+?}])\+/g, "$1");
  if (reduced.includes("\\") || reduced.length > 10_000) return false;
  try {
    return new RegExp(reduced) instanceof RegExp;
  } catch {
    return false;
  }
}

function reducedClass(written: string): string {
  const inner = written
    .slice(1, -1)
    .replace(/\[:(alpha|digit|alnum|upper|lower|space|punct|xdigit|word|blank|cntrl|print|graph):\]/g, "a");
  const escapesEndRange = /\\[^]-[^]|[^\\]-\\/.test(inner) && !/^[^\\]*(\\x[0-7][\da-f][^\\]*)+$/i.test(inner);
  if (/^[:.=]|\[:|\\[BAzZKRN]/.test(inner) || escapesEndRange) return "\\";
  const plain = inner.replace(/\\x([0-7][\da-f])/gi, (_, code: string) =>
    String.fromCharCode(0x100 + parseInt(code, 16)),
  );
  return `[${plain.replace(KNOWN_ESCAPE, "a")}]`;
}

function version(text: string): JuliaValue {
  const [, numbers, rest = ""] = /^v?(\d{1,9}(?:\.\d{1,9}){0,2})(-|\+|(?:-[\w.-]+)?(?:\+[\w.-]+)?)$/.exec(text) ?? [];
  if (!numbers || /_|\b0\d|\d{10}|[-+.]\.|\.($|\+)/.test(rest)) return unmodelled("this form of version");
  return atom(
    typeNamed("VersionNumber"),
    `v"${[...numbers.split(".").map(Number), 0, 0].slice(0, 3).join(".")}${rest}"`,
  );
}

/** The name of a string macro that is Base's, if nothing shadows it. */
export function stringMacroName(node: Node): string | undefined {
  const path = node.at(1).kind === "string" ? dottedPath(node.at(0))?.join(".") : undefined;
  return path?.match(/^(?:Base\.)?(raw|r|v|b|big|int128|uint128)$/)?.[1];
}

export function stringMacroValue(node: Node, name: string): JuliaValue {
  const bytes = plainBytes(node.at(1)) ?? "";
  const text = toText(bytes) ?? unmodelled("text that is not valid Unicode");
  if (name === "r" && /^[imsxa]*$/.test(node.text)) {
    if (!isValidPattern(text, node.text)) unknown("is a pattern that Litera cannot check");
    const flags = [..."imsxa"].filter((flag) => node.text.includes(flag)).join("");
    return atom(typeNamed("Regex"), `r"${rawContent(text)}"${flags}`);
  }
  if (node.text !== "") return unmodelled(`the suffix \`${node.text}\``);
  if (name === "raw") return string(bytes);
  if (name === "v") return version(text);
  if (name === "b") return codeUnits(unescaped(text));
  const type = name === "big" ? BIG_INT : typeNamed(name === "int128" ? "Int128" : "UInt128");
  const isInteger = (name === "big" ? /^-?\d+(_\d+)*$/ : /^\d+$/).test(text) && text.length <= MAX_DIGITS;
  const value = isInteger
    ? BigInt(text.replaceAll("_", ""))
    : unmodelled(name === "big" ? "`BigFloat`" : "this number");
  return fits(value, type) ? int(value, type) : unmodelled("this number");
}

function unescaped(text: string): string {
  let all = "";
  try {
    if (/\\['$`]/.test(text)) unmodelled("this escape");
    decode(text, 0, false, (bytes) => (all += bytes));
  } catch (thrown) {
    throw thrown instanceof Problem ? unmodelled("this escape") : thrown;
  }
  return all;
}
