// Tells plain JSON: one value of strict JSON, about which there is nothing to report. Most large files are that, and
// one pass that builds no node shows it. Where it has any doubt it answers no, and the file is parsed.
import { readsBackAs, SAFE_DIGITS } from "../../../contract/precision";
import type { Work } from "../../../core/work";
import { afterSpace } from "../../../text/json-space";

const [QUOTE, PLUS, COMMA, MINUS, POINT, ZERO, NINE, COLON] = [34, 43, 44, 45, 46, 48, 57, 58];
const [OPEN_BRACKET, BACKSLASH, LOWER_E, OPEN_BRACE] = [91, 92, 101, 123];
/** What a step answers, in place of the offset after it, for text that is not plain. */
const NOT_PLAIN = -1;

/** These keep well clear of the limits on nesting and on a number's length. */
const [MAX_DEPTH, MAX_NUMBER_LENGTH] = [500, 1000];
/** Up to this many keys, comparing hashes is quicker than a table. */
const FEW_KEYS = 32;
const UNITS_PER_PAUSE = 131_072;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
/** UTF-8 cannot hold half a surrogate pair, and the formatter takes the other two for line breaks. */
const AWKWARD = /[\p{Cs}\u2028\u2029]/u;

export function* isPlainJson(source: string): Work<boolean> {
  const reader = new Reader(source);
  let at = 0;
  while ((at = reader.valuesFrom(at)) !== NOT_PLAIN && reader.depth > 0) yield;
  return at === source.length && !AWKWARD.test(source);
}

/** As `isPlainJson`, for JSON Lines. Each line must be just one record, with nothing before it. */
export function* isPlainJsonLines(source: string): Work<boolean> {
  const reader = new Reader(source);
  for (let [start, paused] = [0, 0]; start < source.length;) {
    let at = afterSpace(source, start) === start ? reader.valuesFrom(start) : NOT_PLAIN;
    for (; at !== NOT_PLAIN && reader.depth > 0; at = reader.valuesFrom(at)) yield;
    if (at !== (source.indexOf("\n", start) + 1 || source.length)) return false;
    start = at;
    if (start - paused < UNITS_PER_PAUSE) continue;
    paused = start;
    yield;
  }
  return source !== "" && !AWKWARD.test(source) && !/\r(?!\n)/.test(source);
}

/** There must be at least one. */
function afterDigits(source: string, from: number): number {
  let at = from;
  for (let unit = source.charCodeAt(at); unit >= ZERO && unit <= NINE; unit = source.charCodeAt(at)) at++;
  return at === from ? NOT_PLAIN : at;
}

function afterNumber(source: string, from: number): number {
  const start = source.charCodeAt(from) === MINUS ? from + 1 : from;
  const whole = source.charCodeAt(start) === ZERO ? start + 1 : afterDigits(source, start);
  let end = source.charCodeAt(whole) === POINT ? afterDigits(source, whole + 1) : whole;
  const hasExponent = (source.charCodeAt(end) | 32) === LOWER_E;
  if (hasExponent) {
    const sign = source.charCodeAt(end + 1);
    end = afterDigits(source, end + (sign === PLUS || sign === MINUS ? 2 : 1));
  }
  if (end === NOT_PLAIN || end - start > MAX_NUMBER_LENGTH) return NOT_PLAIN;
  if (end === whole || (!hasExponent && end - start <= SAFE_DIGITS)) return end;
  const digits = source.slice(start, end);
  return readsBackAs(Number(digits), digits) ? end : NOT_PLAIN;
}

const afterWord = (source: string, at: number, word: string): number =>
  source.startsWith(word, at) ? at + word.length : NOT_PLAIN;

class Reader {
  depth = 0;
  /** For each open bracket: its opener, how many keys it has had, and once hashes no longer do, those keys. */
  readonly #openers = new Uint8Array(MAX_DEPTH + 1);
  readonly #counts = new Int32Array(MAX_DEPTH + 1);
  readonly #tables: (Set<string> | undefined)[] = new Array<undefined>(MAX_DEPTH + 1);
  /** The hash, start and end of each open bracket's first keys. */
  readonly #keys = new Int32Array(3 * FEW_KEYS * (MAX_DEPTH + 1));
  /** Of the string that was read last. A string with an escape has none, as it could be spelt in another way. */
  #hash = 0;
  #hasEscape = false;

  constructor(private readonly source: string) {}

  /** Reads on from where a value must stand, up to another such place or the end of the outermost value. */
  valuesFrom(from: number): number {
    const { source } = this;
    let at = from;
    while (at !== NOT_PLAIN && at - from < UNITS_PER_PAUSE) {
      at = afterSpace(source, at);
      const unit = source.charCodeAt(at);
      if (unit === OPEN_BRACE || unit === OPEN_BRACKET) {
        at = afterSpace(source, at + 1);
        // In ASCII, `]` and `}` each come two after their opener.
        at = source.charCodeAt(at) === unit + 2 ? this.#afterValue(at + 1) : this.#open(unit, at);
      } else {
        at = this.#scalar(unit, at);
        if (at !== NOT_PLAIN) at = this.#afterValue(at);
      }
      if (this.depth === 0) break;
    }
    return at;
  }

  #open(opener: number, at: number): number {
    if (this.depth === MAX_DEPTH) return NOT_PLAIN;
    const depth = ++this.depth;
    this.#openers[depth] = opener;
    this.#counts[depth] = 0;
    this.#tables[depth] = undefined;
    return opener === OPEN_BRACE ? this.#key(at) : at;
  }

  #scalar(unit: number, at: number): number {
    const { source } = this;
    if (unit === QUOTE) return this.#string(at);
    if (unit <= NINE) return afterNumber(source, at);
    return afterWord(source, at, source[at] === "t" ? "true" : source[at] === "f" ? "false" : "null");
  }

  /** Passes the closers after a value, and then the comma and key before the next. */
  #afterValue(from: number): number {
    const { source } = this;
    let at = afterSpace(source, from);
    for (; this.depth > 0; this.depth--, at = afterSpace(source, at + 1)) {
      const [unit, opener] = [source.charCodeAt(at), this.#openers[this.depth] as number];
      if (unit === COMMA) return opener === OPEN_BRACE ? this.#key(afterSpace(source, at + 1)) : at + 1;
      if (unit !== opener + 2) return NOT_PLAIN;
    }
    return at;
  }

  /** A key that its object does not have yet, and its colon. */
  #key(start: number): number {
    const { source } = this;
    const end = source.charCodeAt(start) === QUOTE ? this.#string(start) : NOT_PLAIN;
    if (end === NOT_PLAIN || !(this.#isNewByHash(start, end) || this.#isNewByText(start, end))) return NOT_PLAIN;
    const colon = afterSpace(source, end);
    return source.charCodeAt(colon) === COLON ? colon + 1 : NOT_PLAIN;
  }

  /** False if hashes cannot tell. */
  #isNewByHash(start: number, end: number): boolean {
    const { depth } = this;
    const count = this.#counts[depth] as number;
    if (count === FEW_KEYS || this.#hasEscape || this.#tables[depth]) return false;
    const keys = this.#keys;
    let slot = 3 * FEW_KEYS * depth;
    for (const free = slot + 3 * count; slot < free; slot += 3) if (keys[slot] === this.#hash) return false;
    keys[slot] = this.#hash;
    keys[slot + 1] = start;
    keys[slot + 2] = end;
    this.#counts[depth] = count + 1;
    return true;
  }

  #isNewByText(start: number, end: number): boolean {
    const { source, depth } = this;
    const table = (this.#tables[depth] ??= this.#hashedKeys());
    const key = this.#hasEscape ? (JSON.parse(source.slice(start, end)) as string) : source.slice(start + 1, end - 1);
    const { size } = table;
    return table.add(key).size > size;
  }

  #hashedKeys(): Set<string> {
    const keys = this.#keys.subarray(3 * FEW_KEYS * this.depth);
    const table = new Set<string>();
    for (let slot = 0; slot < 3 * (this.#counts[this.depth] as number); slot += 3)
      table.add(this.source.slice((keys[slot + 1] as number) + 1, (keys[slot + 2] as number) - 1));
    return table;
  }

  #string(start: number): number {
    const { source } = this;
    let hash = 0;
    this.#hasEscape = false;
    for (let at = start + 1; at < source.length; at++) {
      const unit = source.charCodeAt(at);
      if (unit === QUOTE) {
        this.#hash = hash;
        return at + 1;
      }
      if (unit < 32) break;
      hash = (Math.imul(hash, 31) + unit) | 0;
      if (unit !== BACKSLASH) continue;
      ESCAPE.lastIndex = at++;
      if (!ESCAPE.test(source)) break;
      this.#hasEscape = true;
    }
    return NOT_PLAIN;
  }
}
