// Julia's strings as bytes, and the conversion between those and JavaScript's text.

/** A Julia string is any sequence of bytes. It is held as a JavaScript string with one unit for each byte. */
export type Bytes = string;

const NOT_ASCII = /[^\0-\x7f]/;
export const isAscii = (text: string): boolean => !NOT_ASCII.test(text);

/** UTF-8, which Julia extends to surrogates and up to 0x1fffff. */
export function encode(code: number): Bytes {
  const tail = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
  if (code < 0x80) return String.fromCharCode(code);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), tail(0));
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), tail(6), tail(0));
  return String.fromCharCode(0xf0 | (code >> 18), tail(12), tail(6), tail(0));
}

export const toBytes = (text: string): Bytes =>
  isAscii(text) ? text : text.replace(/[^\0-\x7f]/gu, (character) => encode(character.codePointAt(0) as number));

/** One `Char` as iteration finds it, malformed or not. */
export const CHARACTER = /[\xc0-\xdf][\x80-\xbf]?|[\xe0-\xef][\x80-\xbf]{0,2}|[\xf0-\xf7][\x80-\xbf]{0,3}|[^]/g;

export const characters = (bytes: Bytes): Bytes[] => bytes.match(CHARACTER) ?? [];

/** Undefined if the character is malformed or overlong. */
export function codeOf(character: Bytes): number | undefined {
  let code = character.charCodeAt(0);
  if (character.length > 1) code &= 0xff >> (character.length + 1);
  for (let index = 1; index < character.length; index++) code = (code << 6) | (character.charCodeAt(index) & 0x3f);
  return encode(code) === character ? code : undefined;
}

export const isScalar = (code: number | undefined): code is number =>
  code !== undefined && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Undefined unless the bytes are valid UTF-8. */
export function toText(bytes: Bytes): string | undefined {
  if (isAscii(bytes)) return bytes;
  const units = new Uint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) units[index] = bytes.charCodeAt(index);
  try {
    return UTF8.decode(units);
  } catch {
    return undefined;
  }
}
