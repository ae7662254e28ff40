// Reads the values of literals: strings, symbols, characters, and literal and byte arrays.
import { Failure, Hole } from "../../../core/result";
import type { Span } from "../../../core/span";
import { isCharacterCode } from "../builtins/characters";
import { RESERVED_WORDS } from "../syntax/lexicon";
import type { ArrayNode, Literal, Node } from "../syntax/nodes";
import { LINE_ENDS } from "../values/identity";
import { boolean, character, Instance, integer, type Item, NIL, string, symbol, type Value } from "../values/value";
import type { Machine } from "../builtins/machine";
import { numberOf } from "./number-literal";

/** Dolphin's character escapes, such as `$\n`. */
const ESCAPES: Readonly<Record<string, number>> = { 0: 0, a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

const BYTES = Array.from({ length: 256 }, (_, byte) => integer(byte));

const unquoted = (text: string): string => text.slice(1, -1).replaceAll("''", "'");

/**
 * A string from the file's text. Line ends become `\n`, so that the value does not depend on how the file was saved.
 */
export function sourceString(text: string): Instance {
  const spansLines = /[\r\n]/.test(text);
  return string(spansLines ? text.replace(/\r\n?/g, "\n") : text, spansLines);
}

function characterOf(text: string): Value {
  if (/[\r\n]/.test(text)) throw LINE_ENDS;
  // GNU Smalltalk's `$<10>` and `$<16r41>`.
  const [isCode, base = "10", digits = ""] = /^\$<(?:(10|16)r)?((?<=16r)[\dA-F]+|\d+)>$/.exec(text) ?? [];
  if (isCode && parseInt(digits, Number(base)) < 128) return character(parseInt(digits, Number(base)));
  if (text[1] === "<" && text.length > 2) throw new Hole("is a character whose class depends on its encoding");
  if (text[1] !== "\\" || text.length === 2) return character(text.codePointAt(1) as number);
  const code = ESCAPES[text.slice(2)] ?? (/^[\dA-F]+$/.test(text.slice(3)) ? parseInt(text.slice(3), 16) : Infinity);
  if (!isCharacterCode(code)) throw new Hole("is not a character that Dolphin reads: write a code point in capitals");
  return character(code);
}

function symbolOf(machine: Machine, node: Literal): Value {
  const text = node.text.replace(/^#+/, "");
  if (/[\r\n]/.test(text)) throw LINE_ENDS;
  const isQuoted = text.startsWith("'");
  const isOnlyInPharo = node.text.startsWith("##") || (!isQuoted && /^[.;:^[\]{}]|::|:\d|:\w+$/.test(text));
  if (isOnlyInPharo && machine.dialect === "dolphin") throw new Hole("is not one symbol in Dolphin");
  // `#a.b` is one symbol in Dolphin. In Pharo the full stop ends it.
  if (!isQuoted && /.\./.test(text)) machine.requireDialect();
  return symbol(isQuoted ? unquoted(text) : text);
}

/** Throws a hole if the dialect does not read it as one literal. */
export function literalValue(machine: Machine, node: Literal): Value {
  switch (node.form) {
    case "number":
      return numberOf(machine, node.text);
    case "string":
      return Object.assign(sourceString(unquoted(node.text)), { readOnly: true });
    case "symbol":
    case "word":
      return symbolOf(machine, node);
    case "character":
      return characterOf(node.text);
    case "binding":
      if (machine.dialect === "pharo") throw new Hole("is a binding reference, which only Dolphin has");
      if (machine.mode.foreign) throw new Hole(`is a variable's binding in ${machine.mode.foreign}`);
      return { kind: "binding", text: node.text };
    case "nil":
      return NIL;
    case "true":
    case "false":
      return boolean(node.form === "true");
  }
}

const notAByte = (span: Span): Failure =>
  new Failure("SyntaxError", "a byte array holds only integers from 0 to 255", { span, code: "syntax" });

function byteOf(machine: Machine, node: Node): Value {
  const value = literalValue(machine, node as Literal);
  if (value.kind === "integer" && value.value >= 0n && value.value <= 255n) return value;
  // Cuis has arrays of floats, and GemStone once built any array with these brackets.
  if (machine.mode.foreign || (!machine.dialect && value.kind === "float"))
    throw new Hole("is not a byte array, and Smalltalks differ on what else `#[ ]` may hold");
  throw notAByte(node);
}

/** Cuis's `#[1.5 2.5]`. */
function floatArray(machine: Machine, { form, items }: ArrayNode): Instance | undefined {
  if (form !== "bytes" || machine.mode.foreign !== "Cuis" || items.length === 0) return undefined;
  const values = items.map((item) => literalValue(machine, item as Literal));
  if (values.some(({ kind }) => kind !== "float")) return undefined;
  return Object.assign(new Instance("sequence", "Float64Array", values), { readOnly: true });
}

/** The bytes in an unparsed byte array's text, which has only digits and white space and starts at `offset`. */
function unpacked(packed: string, offset: number): Item[] {
  const bytes: Item[] = [];
  for (let at = 0; at < packed.length; at++) {
    const start = at;
    let byte = 0;
    for (; at < packed.length; at++) {
      const digit = packed.charCodeAt(at) - 48;
      if (digit < 0 || digit > 9) break;
      byte = byte * 10 + digit;
    }
    if (byte > 255) throw notAByte({ start: offset + start, end: offset + at });
    if (at > start) bytes.push(BYTES[byte] as Item);
  }
  return bytes;
}

/** A literal array, given the values of the `##( )` within it, in order. */
export function arrayValue(machine: Machine, node: ArrayNode, statics: Iterator<Item>): Instance {
  const floats = floatArray(machine, node);
  if (floats) return floats;
  const items = node.packed ? unpacked(node.packed, node.start + 2) : [];
  for (const item of node.items) {
    if (node.form === "bytes") items.push(byteOf(machine, item));
    else if (item.kind === "literal" && machine.mode.isOldSqueak && RESERVED_WORDS.includes(item.text))
      throw new Hole(`holds \`${item.text}\`, which early versions of Squeak read as a symbol`);
    else if (item.kind === "literal") items.push(literalValue(machine, item));
    else if (item.kind === "array") items.push(arrayValue(machine, item, statics));
    else items.push(machine.stored(statics.next().value as Item));
  }
  return Object.assign(new Instance("sequence", node.form === "bytes" ? "ByteArray" : "Array", items), {
    readOnly: true,
  });
}
