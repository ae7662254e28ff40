// Turns a file's bytes into text and back, keeping its encoding and byte order mark (BOM).

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** How a file was saved, so that it can be saved that way again. */
export interface Saved {
  readonly encoding: Encoding;
  readonly bom: boolean;
}

// Node 20's TextDecoder reads Windows-1252 as Latin-1, so the 32 codes in which they differ are listed here.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const BOM = "\ufeff";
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

function fromWindows1252(bytes: Uint8Array): string {
  // `byte >> 5 === 4` picks the bytes from 0x80 to 0x9f.
  const units = Uint16Array.from(bytes, (byte) => (byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte));
  return new TextDecoder("utf-16le").decode(units);
}

/** A file's text, without its BOM. What is not UTF-8 or UTF-16 is taken for Windows-1252. */
export function decode(bytes: Uint8Array): Saved & { text: string } {
  const encoding = utf16Order(bytes) ?? "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    const bom = text.startsWith(BOM);
    return { text: bom ? text.slice(1) : text, encoding, bom };
  } catch {
    // Every byte has a meaning in Windows-1252, so saving the text again loses nothing.
    const bom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return { text: fromWindows1252(bytes.subarray(bom ? 3 : 0)), encoding: "windows-1252", bom };
  }
}

/** The inverse of `decode`. Throws if the encoding cannot hold the text. */
export function encode(text: string, { encoding, bom }: Saved): Uint8Array {
  const marked = bom ? (encoding === "windows-1252" ? "ï»¿" : BOM) + text : text;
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
