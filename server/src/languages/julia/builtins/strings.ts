// Base's functions on strings and characters.
import { includes, split } from "../../../core/search";
import type { Task } from "../../../core/task";
import { type Bytes, characters, codeOf, encode, isAscii, toBytes, toText } from "../syntax/bytes";
import { isOneOf } from "../syntax/kinds";
import { codePoint } from "../values/containers";
import { parseDecimal } from "../values/floats";
import { elements } from "../values/iteration";
import { isFloatType } from "../values/lattice";
import type { Meter } from "../values/meter";
import { fits, quoted } from "../values/numbers";
import { printed, represented } from "../values/show";
import { fail, unmodelled } from "../values/stop";
import { generic, type JuliaType, STRING, SUBSTRING, typeNamed, UINT8 } from "../values/type";
import { array, bool, char, float, int, type JuliaValue, keyOf, NOTHING, string, valueOf } from "../values/value";
import {
  asCount,
  asFlag,
  asInteger,
  asSize,
  asString,
  asText,
  asType,
  binary,
  type Method,
  method,
  type Methods,
  unary,
  unexpected,
} from "./arguments";
import { callEach } from "./call";
import { digitsText } from "./integers";

const SPACE = /^[\t-\r \u0085\p{Zs}]$/u;
const substring = (bytes: Bytes): JuliaValue => string(bytes, SUBSTRING);

/** Searching by bytes and searching by characters agree only in valid UTF-8. */
const valid = (bytes: Bytes): Bytes =>
  toText(bytes) === undefined ? unmodelled("a string that is not valid UTF-8") : bytes;
const plain = (bytes: Bytes): Bytes => (isAscii(bytes) ? bytes : unmodelled("Unicode's tables"));
const printable = (bytes: Bytes): Bytes => (/^[ -~]*$/.test(bytes) ? bytes : unmodelled("the width of this text"));
const isSpace = (character: Bytes): boolean => SPACE.test(toText(character) ?? "");

function lettersOf(meter: Meter, bytes: Bytes): Bytes[] {
  meter.visit(meter.reserve(bytes.length));
  return characters(valid(bytes));
}

export function concatenated(meter: Meter, parts: readonly Bytes[], separator = ""): Bytes {
  meter.allocate(parts.reduce((length, part) => length + part.length + separator.length, 0));
  return parts.join(separator);
}

/** The values as `print` writes them, one after another. */
export function printedTogether(meter: Meter, values: readonly JuliaValue[]): Bytes {
  const parts = values.map((value) => printed(meter, value));
  return concatenated(meter, parts);
}

export function codeUnits(meter: Meter, bytes: Bytes): JuliaValue {
  meter.reserve(bytes.length);
  const units = Array.from(bytes, (byte) => int(byte.charCodeAt(0), UINT8));
  return array(UINT8, units, [units.length], generic("Base.CodeUnits", UINT8, STRING));
}

/** Julia maps each character alone, where JavaScript looks at its neighbours and may give several. */
function recased(character: Bytes, toUpper: boolean): Bytes {
  const code = codeOf(character) as number;
  if (code === 0xdf && toUpper) return encode(0x1e9e);
  const letter = String.fromCodePoint(code);
  const mapped = toUpper ? letter.toUpperCase() : letter.toLowerCase();
  return mapped === letter || (code < 0x500 && mapped.length === 1) ? toBytes(mapped) : unmodelled("Unicode's tables");
}

function casing(toUpper: boolean, firstOnly = false): Method {
  return unary("metered", (meter, value) => {
    const letters = lettersOf(meter, firstOnly ? plain(asString(value)) : asText(value));
    const bytes = letters.map((letter, index) => (firstOnly && index > 0 ? letter : recased(letter, toUpper))).join("");
    return value.kind === "char" ? char(bytes) : string(bytes);
  });
}

/** A test for characters, given as one or as several. */
function matcher(meter: Meter, pattern: JuliaValue | undefined): (character: Bytes) => boolean {
  if (!pattern) return isSpace;
  const listed = isOneOf(pattern.kind, "char", "array", "tuple") ? elements(meter, pattern) : unexpected(pattern);
  const wanted = new Set(listed.map((item) => (item.kind === "char" ? item.bytes : unexpected(item))));
  return (letter) => wanted.has(letter);
}

function stripping(left: boolean, right: boolean): Method {
  return method("metered", 1, 2, (meter, [text, pattern]) => {
    const letters = lettersOf(meter, asString(text));
    const matches = matcher(meter, pattern);
    const isKept = (letter: Bytes): boolean => !matches(letter);
    if (!letters.some(isKept)) return substring("");
    return substring(
      letters
        .slice(left ? letters.findIndex(isKept) : 0, right ? letters.findLastIndex(isKept) + 1 : undefined)
        .join(""),
    );
  });
}

function padding(onLeft: boolean): Method {
  return method("metered", 2, 3, (meter, [value, width, filler]) => {
    const [text, fill] = [printed(meter, value), filler ? asText(filler) : " "];
    meter.scan(text.length + fill.length);
    printable(text);
    if (printable(fill) === "") unexpected(filler);
    meter.allocate(asSize(width));
    return string(onLeft ? text.padStart(asSize(width), fill) : text.padEnd(asSize(width), fill));
  });
}

function* pieces(meter: Meter, text: Bytes, delimiter: JuliaValue | undefined): Task<JuliaValue, Bytes[]> {
  if (delimiter?.kind === "string") {
    meter.reserve(text.length);
    meter.scan(delimiter.bytes.length);
    return delimiter.bytes === "" ? unexpected(delimiter) : split(valid(text), valid(delimiter.bytes));
  }
  const test = delimiter && isOneOf(delimiter.kind, "builtin", "lambda") ? delimiter : undefined;
  const matches = matcher(meter, test ? undefined : delimiter);
  const found = [""];
  for (const letter of lettersOf(meter, text)) {
    const splits = test ? asFlag(yield callEach(meter, test, [char(letter)])) : matches(letter);
    found.push(splits ? "" : found.pop() + letter);
  }
  return found;
}

function parsed(meter: Meter, type: JuliaType, text: Bytes, base: number): JuliaValue | undefined {
  meter.scan(text.length);
  const digits = plain(text).trim();
  if (isFloatType(type) && type.name !== "Float16" && /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d\d?)?$/i.test(digits)) {
    const value = parseDecimal(digits, type);
    if (digits.length < 100 && Math.abs(value) < 1e37 && (Math.abs(value) > 1e-37 || Number(digits) === 0))
      return float(value, type);
  }
  if (!/Int/.test(type.name) || base < 2 || base > 36 || !/^-?[\da-z.]+$/i.test(digits) || /^-?0[box]/.test(digits)) {
    return unmodelled("`parse` of this text");
  }
  meter.spend(digits.length ** 2 / 1000);
  const values = [...digits.replace("-", "")].map((digit) => parseInt(digit, base));
  const size = values.reduce((total, digit) => total * BigInt(base) + BigInt(digit || 0), 0n);
  const value = digits.startsWith("-") ? -size : size;
  if (!fits(value, type) || (digits.startsWith("-") && type.name.startsWith("U")))
    return unmodelled("`parse` of this text");
  return values.some(Number.isNaN) ? undefined : int(value, type);
}

function parsing(otherwise: (meter: Meter, type: JuliaType, text: JuliaValue) => JuliaValue): Method {
  return method(
    "metered",
    2,
    2,
    (meter, [given, text], keywords) => {
      const type = keywords.size > 0 && isFloatType(asType(given)) ? unexpected(given) : asType(given);
      return (
        parsed(meter, type, asString(text), asCount(keywords.get("base") ?? int(10))) ??
        otherwise(meter, type, text as JuliaValue)
      );
    },
    "base",
  );
}

const searching = (holds: (text: Bytes, part: Bytes) => boolean): Method =>
  binary("linear", (_meter, text, part) => bool(holds(valid(asString(text)), valid(asText(part)))));
const classifying = (pattern: RegExp): Method =>
  unary("constant", (_meter, value) =>
    bool(pattern.test(value.kind === "char" ? plain(value.bytes) : unexpected(value))),
  );

export const STRINGS: Methods = {
  string: method(
    "metered",
    0,
    Infinity,
    (meter, values, keywords) => {
      if (keywords.size === 0) return string(printedTogether(meter, values));
      const value = values.length === 1 ? asInteger(values[0]) : unexpected(undefined);
      return string((value.value < 0n ? "-" : "") + digitsText(meter, value, keywords));
    },
    "base",
    "pad",
  ),
  repr: unary("metered", (meter, value) => string(represented(meter, value))),
  join: method("metered", 1, 3, (meter, [items, between, beforeLast]) => {
    const parts = elements(meter, items).map((item) => printed(meter, item));
    const last = beforeLast && parts.length > 1 ? printed(meter, beforeLast) + parts.pop() : "";
    return string(concatenated(meter, parts, between && printed(meter, between)) + last);
  }),
  split: method(
    "metered",
    1,
    2,
    function* (meter, [text, delimiter], keywords): Task<JuliaValue> {
      const keepsEmpty = asFlag(keywords.get("keepempty"), delimiter !== undefined);
      return array(
        SUBSTRING,
        (yield* pieces(meter, asString(text), delimiter)).filter((piece) => keepsEmpty || piece !== "").map(substring),
      );
    },
    "keepempty",
  ),
  uppercase: casing(true),
  lowercase: casing(false),
  uppercasefirst: casing(true, true),
  lowercasefirst: casing(false, true),
  strip: stripping(true, true),
  lstrip: stripping(true, false),
  rstrip: stripping(false, true),
  chomp: unary("linear", (_meter, text) => substring(asString(text).replace(/\r?\n$/, ""))),
  chop: unary("metered", (meter, text) => substring(lettersOf(meter, asString(text)).slice(0, -1).join(""))),
  chopprefix: binary("linear", (_meter, given, part) => {
    const [text, prefix] = [valid(asString(given)), valid(asString(part))];
    return substring(text.startsWith(prefix) ? text.slice(prefix.length) : text);
  }),
  chopsuffix: binary("linear", (_meter, given, part) => {
    const [text, suffix] = [valid(asString(given)), valid(asString(part))];
    return substring(text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text);
  }),
  lpad: padding(true),
  rpad: padding(false),
  textwidth: unary("linear", (_meter, text) => int(printable(asText(text)).length)),
  replace: binary("metered", function* (meter, text, rule): Task<JuliaValue> {
    const [from, to] = rule.kind === "pair" ? [asText(keyOf(rule)), asText(valueOf(rule))] : unexpected(rule);
    return string(concatenated(meter, yield* pieces(meter, asString(text), string(from)), to));
  }),
  startswith: searching((text, part) => text.startsWith(part)),
  endswith: searching((text, part) => text.endsWith(part)),
  contains: searching(includes),
  occursin: binary("linear", (_meter, part, text) => bool(includes(valid(asString(text)), valid(asText(part))))),
  ncodeunits: unary("constant", (_meter, text) => int(asText(text).length)),
  codeunits: unary("metered", (meter, text) =>
    text.kind === "string" && text.type === STRING ? codeUnits(meter, text.bytes) : unexpected(text),
  ),
  codepoint: unary("constant", (_meter, value) =>
    value.kind === "char" ? int(codePoint(value.bytes), typeNamed("UInt32")) : unexpected(value),
  ),
  isascii: unary("linear", (_meter, text) => bool(isAscii(asText(text)))),
  isvalid: unary("linear", (_meter, text) => bool(toText(asText(text)) !== undefined)),
  isdigit: classifying(/\d/),
  isletter: classifying(/[a-z]/i),
  isspace: classifying(/\s/),
  isuppercase: classifying(/[A-Z]/),
  islowercase: classifying(/[a-z]/),
  bytes2hex: unary("metered", (meter, bytes) => {
    const items = bytes.kind === "array" && bytes.element === UINT8 ? elements(meter, bytes) : unexpected(bytes);
    return string(items.map((byte) => asInteger(byte).value.toString(16).padStart(2, "0")).join(""));
  }),
  hex2bytes: unary("metered", (meter, text) => {
    if (meter.reserve(asString(text).length) % 2 !== 0 || !/^[\da-f]*$/i.test(asString(text))) unexpected(text);
    return array(
      UINT8,
      (asString(text).match(/../g) ?? []).map((digits) => int(parseInt(digits, 16), UINT8)),
    );
  }),
  parse: parsing((meter, type, text) =>
    fail("ArgumentError", `${quoted(meter, text)} is not a valid \`${type.text}\``),
  ),
  tryparse: parsing(() => NOTHING),
};
