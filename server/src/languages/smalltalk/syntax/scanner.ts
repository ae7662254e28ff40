// A quick pass over Smalltalk code that knows only tokens, quotes and brackets. It splits files into methods and
// statements before they are parsed, and finds the cause when one does not parse.
import type { Span } from "../../../core/span";
import { OPERATOR_PATTERN } from "./lexicon";

export type TokenKind = "comment" | "string" | "character" | "word" | "operator" | "open" | "close" | "stop" | "other";

/** An opening bracket, or the backtick that opens a template. */
export interface Opener extends Span {
  readonly closer: string;
  /** It opens a literal array, inside which `[`, `{` and `.` are symbols and not punctuation. */
  readonly literal: boolean;
}

const SPACE = /\s*/y;
const WORD = /[\w\u00aa-\uffff]+(?:\.[\w\u00aa-\uffff]+)*(?::(?!=))?/y;
const OPERATOR = new RegExp(OPERATOR_PATTERN, "y");
const HASHES = /#+/y;
const TEMPLATE_TEXT = /(?:[^`$]+|\$(?!\{)|``){1,1000}/y;
/** The items of a long byte array in decimal, such as an embedded font. They are skipped at once, and get no tokens. */
export const PACKED_BYTES = /(?<=[^$]#\[|^#\[)[\d\s]{1000,}(?=\])/y;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "`": "`" };

/** Steps through code a token at a time. Its `kind`, `start` and `end` are those of the current token. */
export class Scanner implements Span {
  kind: TokenKind = "other";
  start: number;
  end: number;
  /** The brackets that are open after this token. */
  readonly open: Opener[] = [];
  /** For a `close` token, the bracket that it closed. Undefined if it matches none. */
  closed: Opener | undefined;
  /** The current token is a comment or a string that is never closed. */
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

  /** Moves to the next token. Returns false at the end of the source. */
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
    if (this.source[this.end] === "`") {
      this.end++;
      return this.#close("`");
    }
    this.end += "${".length;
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
    // A doubled quote stands for one, so the token goes on after it.
    do {
      const end = this.source.indexOf(quote, this.end + 1);
      this.unclosed = end < 0;
      this.end = this.unclosed ? this.source.length : end + 1;
    } while (this.source[this.end] === quote);
    return quote === '"' ? "comment" : "string";
  }

  /** A token that starts with `#`: a symbol, or the opener of `#( )`, `#[ ]`, `#{ }` or `##( )`. */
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

  /** Moves past a match of a sticky pattern, and returns whether there was one. */
  #take(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    if (!pattern.test(this.source)) return false;
    this.end = pattern.lastIndex;
    return true;
  }
}

/** A line break, followed by an unindented line that does not start with a closing bracket. */
const LINE_START = /[ \t]*[\r\n]+[^\s)\]}]/y;
/** Each recovery from an unclosed bracket scans the rest of the text again. */
const MAX_RECOVERIES = 8;

/**
 * Splits code after each full stop that is outside all brackets. To recover from a bracket that is never closed, its
 * statement is ended at the first full stop that an unindented line follows.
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

/** A statement's span without its full stop, and the white space and comments at its ends. Undefined if it is empty. */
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

/** The tokens of some code, without its comments. */
export function* tokensIn(text: string): Generator<Scanner> {
  for (const scanner = new Scanner(text); scanner.next();) if (scanner.kind !== "comment") yield scanner;
}

/** A method's selector, and where its first part stands. It needs no parse. */
export function selectorOf(method: string): { selector: string; span: Span } | undefined {
  let found: { selector: string; span: Span } | undefined;
  let count = 0;
  for (const { kind, text, start, end } of tokensIn(method)) {
    // Every second token is a keyword's parameter.
    if (count++ % 2 === 1) continue;
    if (!found) found = { selector: text.replaceAll("!!", "!"), span: { start, end } };
    else if (kind === "word" && text.endsWith(":")) found.selector += text;
    else break;
    if (!text.endsWith(":")) break;
  }
  return found;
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
