// Turns a file's bytes into text and back, keeping its encoding and byte order mark (BOM).

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** How a file was saved, so that it can be saved that way again. */
export interface Saved {
  readonly encoding: Encoding;
  readonly bom: boolean;
  /** Set if the file is UTF-8 but for some bytes, which were each read as Windows-1252. */
  readonly mixed?: MixedEncoding;
}

export interface MixedEncoding {
  /** Where the first such byte stands in the text. */
  readonly offset: number;
  /** Each stretch of bytes that are not ASCII, in order, with one character for each byte. */
  readonly stretches: readonly string[];
}

// Node 20's TextDecoder reads Windows-1252 as Latin-1, so the 32 codes in which they differ are listed here.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const BOM = "\ufeff";
const BOM_BYTES = "\xef\xbb\xbf";
/** How many bytes are looked at to recognise UTF-16 that has no BOM. */
const SAMPLE = 512;

function utf16Order(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length % 2 !== 0) return undefined;
  // Source text is mostly ASCII, so in UTF-16 every other byte is zero. Which ones they are tells the byte order.
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > sample.length / 4 && even * 8 < odd) return "utf-16le";
  if (even > sample.length / 4 && odd * 8 < even) return "utf-16be";
  return undefined;
}

/** A well-formed UTF-8 sequence of two to four bytes, or else one byte that is not ASCII. */
const CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g;
const NOT_ASCII = /[\x80-\uffff]+/g;
const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

const bytesOf = (binary: string): Uint8Array => Uint8Array.from(binary, (byte) => byte.charCodeAt(0));

const characterOf = (binary: string): string =>
  binary.length > 1 ? UTF8.decode(bytesOf(binary)) : (WINDOWS_1252[binary.charCodeAt(0) - 0x80] ?? binary);

/** Reads what is UTF-8 as UTF-8, and each other byte as Windows-1252, in which every byte has a meaning. */
function decodeLoosely(bytes: Uint8Array): Saved & { text: string } {
  const bom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const binary = new TextDecoder("utf-16le").decode(Uint16Array.from(bytes.subarray(bom ? 3 : 0)));
  let offset: number | undefined;
  let shrinkage = 0;
  const text = binary.replace(CHARACTER, (found: string, index: number) => {
    const character = characterOf(found);
    if (found.length === 1) offset ??= index - shrinkage;
    shrinkage += found.length - character.length;
    return character;
  });
  if (shrinkage === 0 || offset === undefined) return { text, encoding: "windows-1252", bom };
  return { text, encoding: "utf-8", bom, mixed: { offset, stretches: binary.match(NOT_ASCII) ?? [] } };
}

/** Gives each stretch that is not ASCII the bytes that it had. */
function encodeMixed(text: string, { stretches }: MixedEncoding): string {
  let index = 0;
  return text.replace(NOT_ASCII, (stretch) => {
    const binary = stretches[index++];
    if (binary?.replace(CHARACTER, characterOf) !== stretch) throw new Error("it mixes UTF-8 with another encoding");
    return binary;
  });
}

/** A file's text, without its BOM. What is not UTF-8 or UTF-16 is taken for Windows-1252. */
export function decode(bytes: Uint8Array): Saved & { text: string } {
  const encoding = utf16Order(bytes) ?? "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    const bom = text.startsWith(BOM);
    return { text: bom ? text.slice(1) : text, encoding, bom };
  } catch {
    return decodeLoosely(bytes);
  }
}

/** The inverse of `decode`. Throws if the encoding cannot hold the text. */
export function encode(text: string, { encoding, bom, mixed }: Saved): Uint8Array {
  if (mixed) return bytesOf((bom ? BOM_BYTES : "") + encodeMixed(text, mixed));
  const marked = bom ? (encoding === "windows-1252" ? BOM_BYTES : BOM) + text : text;
  if (encoding === "utf-8") return new TextEncoder().encode(marked);
  if (encoding === "windows-1252") {
    return Uint8Array.from(marked, (character) => {
      const special = WINDOWS_1252.indexOf(character);
      const code = special < 0 ? character.charCodeAt(0) : 0x80 + special;
      if (code > 0xff) throw new Error(`Windows-1252 cannot hold the character ${character}`);
      return code;
    });
  }
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let at = 0; at < marked.length; at++) view.setUint16(2 * at, marked.charCodeAt(at), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}
