// Reads the escapes in strings and names.

const ESCAPE = /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|(\r\n|[^]))|''|\r\n?/g;
const SHORT: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", 0: "\0" };
const LINE_BREAK = /^[\n\r\u2028\u2029]/;
export const MAX_CODE_POINT = 0x10ffff;

/** The text between a string's quotes, or of a name. A wrong escape is reported by the checks, not here. */
export function unescape(text: string, quote = ""): string {
  return text.replace(ESCAPE, (whole, braced?: string, unit?: string, byte?: string, other?: string) => {
    if (whole === "''") return quote === "'" ? "'" : whole;
    if (whole[0] === "\r") return "\n";
    if (other !== undefined) return LINE_BREAK.test(other) ? "" : (SHORT[other] ?? other);
    const codePoint = parseInt(braced ?? unit ?? byte ?? "", 16);
    return codePoint <= MAX_CODE_POINT ? String.fromCodePoint(codePoint) : "";
  });
}
