// Spells strings, characters, symbols and field names as Julia source.
import { type Bytes, CHARACTER, codeOf, isScalar, toBytes } from "../syntax/bytes";
import { isIdentifier, normalised } from "../syntax/lexer";
import { isSyntactic, OPERATORS, UNDOTTABLE } from "../syntax/operators";
import { KEYWORDS, words } from "../syntax/words";

const NAMED = new Map([..."\x07\b\t\n\v\f\r\x1b\\"].map((character, index) => [character, "abtnvfre\\"[index]]));
const UNPRINTABLE = /[\p{C}\p{Zl}\p{Zp}]/u;
/** A character that may have to be escaped. */
const SPECIAL = new RegExp(String.raw`(?=[^ !#%-[\]-~])(?:${CHARACTER.source})`, "g");
const IN_PARENTHESES = words(": :: := = == === =>");

const hex = (code: number, digits: number): string => code.toString(16).padStart(digits, "0");

function escaped(character: Bytes, next: Bytes): string {
  const code = codeOf(character);
  const name = NAMED.get(character);
  if (name) return `\\${name}`;
  if (code === undefined) return [...character].map((byte) => `\\x${hex(byte.charCodeAt(0), 2)}`).join("");
  if (code === 0 && !/^[0-7]/.test(next)) return "\\0";
  if (isScalar(code) && !UNPRINTABLE.test(String.fromCodePoint(code))) return String.fromCodePoint(code);
  const isPadded = /^[\da-f]/i.test(next);
  if (code < 0x80) return `\\x${hex(code, 2)}`;
  return code < 0x10000 ? `\\u${hex(code, isPadded ? 4 : 2)}` : `\\U${hex(code, isPadded ? 8 : 4)}`;
}

/** What stands between the quotes of a string's `repr`. */
export function stringContent(bytes: Bytes): string {
  return bytes.replace(SPECIAL, (character: Bytes, at: number) =>
    character === '"' || character === "$" ? `\\${character}` : escaped(character, bytes.charAt(at + character.length)),
  );
}

export const stringText = (bytes: Bytes): string => `"${stringContent(bytes)}"`;
export const charText = (bytes: Bytes): string => (bytes === "'" ? "'\\''" : `'${escaped(bytes, "")}'`);

/** What stands between the quotes of `raw"…"` or `r"…"`. */
export const rawContent = (text: string): string =>
  text.replace(/(?<!\\)(\\*)("|$)/g, (_, slashes: string, quote: string) => slashes + slashes + (quote && '\\"'));

const SUFFIX = String.raw`\p{M}²³¹ʰ-ʸᴬ-ᵪ′-‷⁰-₎ₐ-ₜ`;
/** It is tried only where a run of suffixes starts, which keeps the time linear. */
const SUFFIXES = new RegExp(`(?<=^.|[^${SUFFIX}])[${SUFFIX}]+$`, "u");

export function isOperator(name: string): boolean {
  const bare = normalised(name.replace(SUFFIXES, ""));
  return (
    OPERATORS.has(bare) || (bare.startsWith(".") && OPERATORS.has(bare.slice(1)) && !UNDOTTABLE.has(bare.slice(1)))
  );
}

const isPlainName = (name: string): boolean => isIdentifier(normalised(name)) && name !== "true" && name !== "false";

export function symbolText(name: string): string {
  if (IN_PARENTHESES.has(name)) return `:(${name})`;
  return isPlainName(name) || isOperator(name) ? `:${name}` : `Symbol(${stringText(toBytes(name))})`;
}

/** A field's name as it can be written in code. */
export const nameText = (name: string): string =>
  isPlainName(name) && !KEYWORDS.has(name) && normalised(name) === name ? name : `var"${rawContent(name)}"`;

/** A field's name as Julia prints it, which need not read back: `(end = 1,)`. */
export const fieldText = (name: string): string =>
  isPlainName(name) || (isOperator(name) && name !== "::" && !isSyntactic(name.replace(/^\.(?=[^.])/, "")))
    ? name
    : `var${stringText(toBytes(name))}`;
