import type { Span } from "../../../core/span";
import { OPERATOR_PATTERN } from "./lexicon";

export type TokenKind = "comment" | "string" | "character" | "word" | "operator" | "open" | "close" | "stop" | "other";

export interface Opener extends Span {
  readonly closer: string;
  /** It is a literal array, in which other brackets and full stops are symbols. */
  readonly literal: boolean;
}

const SPACE = /\s*/y;
const WORD = /[\w\u00aa-\uffff]+(?:\.[\w\u00aa-\uffff]+)*(?::(?!=))?/y;
const OPERATOR = new RegExp(OPERATOR_PATTERN, "y");
const HASHES = /#+/y;
const TEMPLATE_TEXT = /(?:[^`$]+|\$(?!\{)|``){1,1000}/y;
/** The items of a long byte array in plain decimal, such as an embedded font. They are read as a whole, not as tokens. */
export const PACKED_BYTES = /(?<=[^$]#\[|^#\[)[\d\s]{1000,}(?=\])/y;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "`": "`" };

/** A quick pass over code that knows only quotes and brackets. It cuts files up, and explains what does not parse. */
export class Scanner implements Span {
  kind: TokenKind = "other";
  start: number;
  end: number;
  /** The brackets that are open after this token. */
  readonly open: Opener[] = [];
  /** What a `close` token closed. Undefined if it matches nothing. */
  closed: Opener | undefined;
  /** The comment or string has no end. */
  unclosed = false;

  constructor(
    private readonly source: string,
    from = 0,
  ) {
    this.start = this.end = from;
  }

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  /** Moves to the next token. False at the end. */
  next(): boolean {
    const inside = this.open.at(-1);
    if (inside?.end === this.end && inside.closer === "]") this.#take(PACKED_BYTES);
    if (inside?.closer !== "`") this.#take(SPACE);
    this.start = this.end;
    if (this.end >= this.source.length) return false;
    this.kind = inside?.closer === "`" ? this.#inTemplate() : this.#inCode(inside);
    return true;
  }

  #inTemplate(): TokenKind {
    if (this.#take(TEMPLATE_TEXT)) return "string";
    if (this.source[this.end++] === "`") return this.#close("`");
    this.end++;
    return this.#open("{", false);
  }

  #inCode(inside: Opener | undefined): TokenKind {
    const first = this.source[this.end] as string;
    if (first === '"' || first === "'") return this.#quoted(first);
    if (first === "#") return this.#hashed();
    if (this.#take(WORD)) return "word";
    if (this.#take(OPERATOR)) return "operator";
    this.end++;
    if (first === "$") {
      this.end = Math.min(this.end + 1, this.source.length);
      return "character";
    }
    if (first === "(") return this.#open(first, inside?.literal ?? false);
    if (first === ")") return this.#close(first);
    if (inside?.literal) return "other";
    if (first in CLOSERS) return this.#open(first, false);
    if (first === "]" || first === "}") return this.#close(first);
    return first === "." ? "stop" : "other";
  }

  #quoted(quote: string): TokenKind {
    do {
      const end = this.source.indexOf(quote, this.end + 1);
      this.unclosed = end < 0;
      this.end = this.unclosed ? this.source.length : end + 1;
    } while (this.source[this.end] === quote);
    return quote === '"' ? "comment" : "string";
  }

  #hashed(): TokenKind {
    this.#take(HASHES);
    const next = this.source[this.end] ?? "";
    if (next === "(" || next === "[" || next === "{") {
      this.end++;
      return this.#open(next, next === "(" && this.text !== "##(");
    }
    if (next === "'") return this.#quoted(next);
    if (!this.#take(WORD)) this.#take(OPERATOR);
    else while (this.#take(WORD));
    return "other";
  }

  #open(bracket: string, literal: boolean): TokenKind {
    this.open.push({ start: this.start, end: this.end, closer: CLOSERS[bracket] as string, literal });
    return "open";
  }

  #close(bracket: string): TokenKind {
    this.closed = this.open.at(-1)?.closer === bracket ? this.open.pop() : undefined;
    return "close";
  }

  #take(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    if (!pattern.test(this.source)) return false;
    this.end = pattern.lastIndex;
    return true;
  }
}

const LINE_START = /[ \t]*[\r\n]+[^\s)\]}]/y;
const MAX_RECOVERIES = 8;

/**
 * The stretches between the full stops that stand outside all brackets, each with its stop. Where a bracket is
 * never closed, its statement ends at the first stop before an unindented line.
 */
export function statementSpans(text: string): Span[] {
  const spans: Span[] = [];
  let start = 0;
  for (let recoveries = 0; ; recoveries++) {
    let fallback: number | undefined;
    for (const scanner = new Scanner(text, start); scanner.next();) {
      if (text[scanner.start] !== ".") continue;
      if (scanner.open.length === 0) {
        spans.push({ start, end: scanner.end });
        start = scanner.end;
        fallback = undefined;
      } else if (fallback === undefined) {
        LINE_START.lastIndex = scanner.end;
        if (LINE_START.test(text)) fallback = scanner.end;
      }
    }
    if (fallback === undefined || recoveries === MAX_RECOVERIES || isBalanced(text, start)) break;
    spans.push({ start, end: fallback });
    start = fallback;
  }
  return start < text.length ? [...spans, { start, end: text.length }] : spans;
}

function isBalanced(text: string, from: number): boolean {
  const scanner = new Scanner(text, from);
  while (scanner.next());
  return scanner.open.length === 0;
}

/** A stretch without the white space and comments at its ends, or its full stop. Undefined if nothing is left. */
export function codeIn(text: string, { start, end }: Span): Span | undefined {
  let first: number | undefined;
  let last = 0;
  for (const scanner = new Scanner(text.slice(start, end)); scanner.next();) {
    if ((scanner.kind === "comment" && !scanner.unclosed) || scanner.kind === "stop") continue;
    first ??= scanner.start;
    last = scanner.end;
  }
  return first === undefined ? undefined : { start: start + first, end: start + last };
}

export function commentSpans(text: string): Span[] {
  const spans: Span[] = [];
  if (!text.includes('"')) return spans;
  for (const scanner = new Scanner(text); scanner.next();) {
    if (scanner.kind === "comment" && !scanner.unclosed) spans.push({ start: scanner.start, end: scanner.end });
  }
  return spans;
}

/** Whether code can stand as an operand without parentheses: it is one token, or one bracket. */
export function isPrimary(code: string): boolean {
  const scanner = new Scanner(code, /^-\d/.test(code) ? 1 : 0);
  while (scanner.next() && scanner.open.length > 0);
  return scanner.end === code.length;
}
