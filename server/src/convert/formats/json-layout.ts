// Lays out valid JSON afresh, from text to text and a piece at a time, so that it never becomes a value. The formatter
// and the writers of JSON have the same rules for what else they take; property tests hold this equal to each.
import { afterSpace } from "../../text/json-space";

export interface JsonLayout {
  /** One level. With none, there is no white space at all. */
  readonly indent: string;
  /** The columns that one level takes. */
  readonly indentWidth: number;
  readonly lineBreak: string;
  /** A bracket that fits stays on one line, and numbers fill their lines. */
  readonly lineWidth: number;
  readonly bracketSpacing?: boolean;
  /** As in formatting: a line break after an opener stays, and so do blank lines and the rows of numbers. */
  readonly keepsBreaks?: boolean;
  /** The source is an array that has items, and each is laid out as if it stood alone. They have no width to fit. */
  readonly splitsItems?: boolean;
  /** The text and width of a string that has an escape or is not all printable ASCII. By default, as it stands. */
  readonly respell?: (quoted: string) => { readonly text: string; readonly width: number };
}

const [LF, CR, SPACE, QUOTE, COMMA, COLON, BACKSLASH, DELETE] = [10, 13, 32, 34, 44, 58, 92, 127];
const [OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = [91, 93, 123, 125];
const PIECE_LENGTH = 65_536;
const MAX_WHOLE_LENGTH = 250_000_000;
/** The most that one turn puts without asking for room. */
const SLACK = 4;
const NOT_IN_NUMBERS = /[^-+.\deE, \t\n\r]/g;

/** The pieces end with a line break. `source` must have no half of a surrogate pair. */
export function* laidOutJson(source: string, layout: JsonLayout): Generator<string> {
  const writer = new Writer(source, layout);
  for (let piece = writer.next(); piece; piece = writer.next()) yield piece;
  yield layout.lineBreak;
}

/** Undefined if the text would be too long to hold. Indentation can make deep data hundreds of times its size. */
export function wholeText(pieces: Iterable<string>, maxLength = MAX_WHOLE_LENGTH): string | undefined {
  const kept: string[] = [];
  let length = 0;
  for (const piece of pieces) {
    length += piece.length;
    if (length > maxLength) return undefined;
    kept.push(piece);
  }
  return kept.join("");
}

function breaksBetween(source: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    const unit = source.charCodeAt(at);
    if (unit === LF || (unit === CR && source.charCodeAt(at + 1) !== LF)) count++;
  }
  return count;
}

class Writer {
  #bytes = new Uint8Array(2 * PIECE_LENGTH);
  #length = 0;
  #at = 0;
  readonly #end: number;
  #column = 0;
  /** How many of the open brackets are broken into lines, and how many inside those are on one line. */
  #broken = 0;
  #flat = 0;
  /** Set if the innermost bracket is broken and holds only numbers. */
  #packing: "afresh" | "rows" | undefined;
  /** Whether the string that was measured last needs `respell`. */
  #isAwkward = false;
  /** A line break with its indentation, by depth. */
  readonly #lineStarts: Uint8Array[] = [];
  readonly #encoder = new TextEncoder();
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(
    private readonly source: string,
    private readonly layout: JsonLayout,
  ) {
    if (layout.splitsItems) this.#at = source.indexOf("[") + 1;
    this.#end = layout.splitsItems ? source.lastIndexOf("]") : source.length;
  }

  /** Empty at the end. */
  next(): string {
    const { source } = this;
    this.#length = 0;
    while (this.#at < this.#end && this.#length < PIECE_LENGTH) {
      const unit = source.charCodeAt(this.#at);
      if (unit === QUOTE) this.#string();
      else if (unit === COMMA) this.#comma();
      else if (unit === OPEN_BRACE || unit === OPEN_BRACKET) this.#open(unit);
      else if (unit === CLOSE_BRACE || unit === CLOSE_BRACKET) this.#close(unit);
      else {
        if (unit > SPACE) this.#put(unit);
        if (unit === COLON) this.#space();
        this.#at++;
      }
    }
    return this.#decoder.decode(this.#bytes.subarray(0, this.#length));
  }

  #put(unit: number): void {
    this.#bytes[this.#length++] = unit;
    this.#column++;
  }

  #space(): void {
    if (this.layout.indent !== "") this.#put(SPACE);
  }

  #reserve(count: number): void {
    if (this.#length + count + SLACK <= this.#bytes.length) return;
    const bytes = new Uint8Array(this.#length + count + PIECE_LENGTH);
    bytes.set(this.#bytes.subarray(0, this.#length));
    this.#bytes = bytes;
  }

  #newLine(depth: number): void {
    const { lineBreak, indent, indentWidth } = this.layout;
    const start = (this.#lineStarts[depth] ??= this.#encoder.encode(lineBreak + indent.repeat(depth)));
    this.#reserve(start.length);
    // These are so short that a loop is quicker than `set`.
    for (let index = 0; index < start.length; index++) this.#bytes[this.#length + index] = start[index] as number;
    this.#length += start.length;
    this.#column = depth * indentWidth;
  }

  #endOfString(start: number): number {
    const { source } = this;
    let at = start + 1;
    this.#isAwkward = false;
    for (let unit = source.charCodeAt(at); unit !== QUOTE; unit = source.charCodeAt(++at)) {
      if (unit !== BACKSLASH && unit < DELETE) continue;
      this.#isAwkward = true;
      if (unit === BACKSLASH) at++;
    }
    return at + 1;
  }

  #respelt(start: number, end: number): { readonly text: string; readonly width: number } {
    const text = this.source.slice(start, end);
    return this.layout.respell?.(text) ?? { text, width: text.length };
  }

  #string(): void {
    const { source } = this;
    const start = this.#at;
    const end = (this.#at = this.#endOfString(start));
    if (this.#isAwkward) {
      const { text, width } = this.#respelt(start, end);
      this.#reserve(3 * text.length);
      this.#length += this.#encoder.encodeInto(text, this.#bytes.subarray(this.#length)).written;
      this.#column += width;
      return;
    }
    this.#reserve(end - start);
    const [bytes, shift] = [this.#bytes, this.#length - start];
    for (let at = start; at < end; at++) bytes[at + shift] = source.charCodeAt(at);
    this.#length = end + shift;
    this.#column += end - start;
  }

  #keptBreaks(start: number, end: number): number {
    return this.layout.keepsBreaks ? breaksBetween(this.source, start, end) : 0;
  }

  #open(opener: number): void {
    const { source, layout } = this;
    const start = this.#at;
    const first = (this.#at = afterSpace(source, start + 1));
    // In ASCII, `]` and `}` each come two after their opener.
    const isEmpty = source.charCodeAt(first) === opener + 2;
    const isFlat = isEmpty || this.#flat > 0 || layout.indent === "" || this.#fits(start, this.#column);
    this.#put(opener);
    if (isEmpty) {
      this.#put(opener + 2);
      this.#at++;
    } else if (isFlat) {
      this.#flat++;
      if (opener === OPEN_BRACE && layout.bracketSpacing) this.#put(SPACE);
    } else {
      NOT_IN_NUMBERS.lastIndex = first;
      const isOfNumbers = opener === OPEN_BRACKET && NOT_IN_NUMBERS.exec(source)?.[0] === "]";
      this.#packing = isOfNumbers ? (this.#keptBreaks(start, first) > 0 ? "rows" : "afresh") : undefined;
      this.#newLine(++this.#broken);
    }
  }

  #close(closer: number): void {
    if (this.#flat > 0) {
      this.#flat--;
      if (closer === CLOSE_BRACE && this.layout.bracketSpacing) this.#put(SPACE);
    } else {
      this.#packing = undefined;
      this.#newLine(--this.#broken);
    }
    this.#put(closer);
    this.#at++;
  }

  #comma(): void {
    const start = this.#at;
    const next = (this.#at = afterSpace(this.source, start + 1));
    if (this.#flat + this.#broken === 0) return this.#newLine(0);
    this.#put(COMMA);
    if (this.#flat > 0) return this.#space();
    const breaks = this.#keptBreaks(start, next);
    const mayFollow = this.#packing === "rows" ? breaks === 0 : this.#packing === "afresh" && breaks < 2;
    if (mayFollow && this.#numberFits(next)) return this.#space();
    if (breaks > 1) this.#newLine(0);
    this.#newLine(this.#broken);
  }

  /** After a space, and with its comma. */
  #numberFits(start: number): boolean {
    const { source } = this;
    let end = start;
    for (let unit = source.charCodeAt(end); unit > SPACE && unit !== COMMA && unit !== CLOSE_BRACKET;)
      unit = source.charCodeAt(++end);
    return this.#endsInLine(end, this.#column + 1 + end - start);
  }

  /** Whether a value that ends at an offset and a column leaves room for any comma after it. */
  #endsInLine(end: number, column: number): boolean {
    const { source } = this;
    return column + Number(source.charCodeAt(afterSpace(source, end)) === COMMA) <= this.layout.lineWidth;
  }

  /** Whether the bracket that opens at an offset can stay on one line. It looks ahead no further than that line. */
  #fits(start: number, startColumn: number): boolean {
    const { source, layout } = this;
    for (let at = start, column = startColumn, depth = 0; column <= layout.lineWidth;) {
      const unit = source.charCodeAt(at);
      let next = at + 1;
      if (unit === QUOTE) {
        next = this.#endOfString(at);
        column += this.#isAwkward ? this.#respelt(at, next).width : next - at;
      } else if (unit === OPEN_BRACE || unit === OPEN_BRACKET) {
        next = afterSpace(source, next);
        const isEmpty = source.charCodeAt(next) === unit + 2;
        if (!isEmpty && this.#keptBreaks(at, next) > 0) return false;
        column += !isEmpty && unit === OPEN_BRACE && layout.bracketSpacing ? 3 : 1;
        depth++;
      } else if (unit === CLOSE_BRACE || unit === CLOSE_BRACKET) {
        column++;
        if (--depth === 0) return this.#endsInLine(next, column);
      } else if (unit === COMMA) {
        next = afterSpace(source, next);
        if (this.#keptBreaks(at, next) > 1) return false;
        column += 2;
      } else if (unit > SPACE) {
        column += unit === COLON ? 2 : 1;
      }
      at = next;
    }
    return false;
  }
}
