// Cuts text into tokens without parsing it. That is enough to find brackets, entries and statements, to list comments,
// to format and to explain a syntax error.
import type { SourceText } from "../../../text/source-text";
import { hasUnicodeLineBreaks, type Mode } from "./mode";
import { CLAUSE_KEYWORDS, SIGNS } from "./vocabulary";

export type TokenKind =
  | "end"
  | "line-break"
  | "comment"
  | "open"
  | "close"
  | "comma"
  | "semicolon"
  | "string"
  | "template"
  | "number"
  | "symbol"
  | "word"
  /** `for`, `in` or `if` after an operand. Anywhere else they are words: a key or a field. */
  | "keyword"
  | "operator"
  | "stray";

const code = (character: string): number => character.charCodeAt(0);
const [LF, CR, QUOTE, APOSTROPHE, BACKTICK, BACKSLASH] = [10, 13, 34, 39, 96, 92];
const [DOT, COLON, SLASH, HASH, DOLLAR, UNDERSCORE] = [46, 58, 47, 35, 36, 95];
const [COMMA, SEMICOLON] = [44, 59];
const [OPEN_PAREN, CLOSE_PAREN, OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = [40, 41, 91, 93, 123, 125];
const END = -1;

const WIDE_SPACE = /[\p{Zs}\ufeff]/u;
const NAME_START = /[\p{L}\p{Nl}]/u;
const NAME_PART = /[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}]|\u200c|\u200d/u;
/**
 * Finding that a template is never closed takes reading to the file's end. After this many, the next one is taken to
 * run that far, which bounds the time.
 */
const MAX_UNCLOSED_TEMPLATES = 8;

/** What a line starts with if it continues the statement above. Git's marks of a conflict do not. */
const CONTINUATION = /^(?![<=>|]{7})(?:[?<>*/%^]|[=!]=|[=-]>|&&|\|\||\.(?![\d.]))/;

const isDigit = (unit: number): boolean => unit >= 48 && unit <= 57;
const isLetter = (unit: number): boolean => (unit | 32) >= 97 && (unit | 32) <= 122;

/** It allocates nothing: the current token is in its fields. */
export class Lexer {
  start = 0;
  end = 0;
  /** The token's first unit. */
  first = 0;
  /** The token is a string, template or comment that is never closed. */
  unclosed = false;
  /** The last token ended an operand, so an operator may follow. */
  afterOperand = false;
  /** The token is the `(` of a `let`. Its closer ends no operand, which the reader that pairs them must see to. */
  opensBindings = false;
  /** The indentation of the current line, or -1 before its first token. */
  indent = -1;
  firstOnLine = false;
  /** Counts the tokens read, with the escapes and interpolations inside them. */
  count = 0;
  /** Whether a line break is a token. */
  lineBreaks = false;
  /** Is told of each comment inside a template's `${…}`, which is no token. */
  onInnerComment: ((start: number, end: number) => void) | undefined;

  #window = "";
  #windowStart = 0;
  #afterDot = false;
  #afterLet = false;
  /** The stretch of white space and comments that `continuesStatement` last passed. */
  #passed = { start: 0, end: -1 };
  #unclosedTemplates = 0;

  constructor(
    private readonly text: SourceText,
    private readonly mode: Mode,
  ) {}

  /** Goes on reading from an offset, in the state that the lexer would have had there. */
  jump(offset: number, indent: number, afterOperand = false): void {
    this.end = offset;
    this.indent = indent;
    this.afterOperand = afterOperand;
    this.#afterDot = this.#afterLet = false;
  }

  is(word: string): boolean {
    if (this.end - this.start !== word.length) return false;
    for (let index = 0; index < word.length; index++) {
      if (this.#at(this.start + index) !== word.charCodeAt(index)) return false;
    }
    return true;
  }

  /** Whether the first token from the start of a line on continues the statement above. It reads no token. */
  continuesStatement(from: number): boolean {
    if (from < this.#passed.start || from > this.#passed.end)
      this.#passed = { start: from, end: this.#skip(from, true) };
    const at = this.#passed.end;
    if (this.#at(at) === code("i")) return this.#isIn(at);
    return !isLetter(this.#at(at)) && CONTINUATION.test(this.text.slice(at, at + 7));
  }

  /** Whether the current word opens an import, given that it is the first of its statement. */
  isImport(): boolean {
    if (!this.is("import")) return false;
    const at = this.#afterSpace();
    return this.#at(at) === OPEN_BRACE || (this.#nameUnits(at, NAME_START) > 0 && !this.#isIn(at));
  }

  #isLet(): boolean {
    return this.is("let") && this.#at(this.#afterSpace()) === OPEN_PAREN;
  }

  #isIn(at: number): boolean {
    return this.text.slice(at, at + 2) === "in" && this.#nameUnits(at + 2, NAME_PART) === 0;
  }

  /** Where the next token on the line starts, if a space follows the current one. Otherwise the text's end. */
  #afterSpace(): number {
    const unit = this.#at(this.end);
    return unit === 32 || (unit !== END && isSpace(unit)) ? this.#skip(this.end, false) : this.text.length;
  }

  /** Passes white space and comments, to the next token or, without `lines`, to the first line break. */
  #skip(from: number, lines: boolean): number {
    const { unclosed } = this;
    let at = from;
    for (let unit = this.#at(at); unit !== END; unit = this.#at(at)) {
      const end = unit === 32 || isSpace(unit) || this.#breaksLine(unit) ? at + 1 : this.#commentEnd(at);
      if (end === at || (!lines && /[\n\r\u2028\u2029]/.test(this.text.slice(at, end)))) break;
      at = end;
    }
    this.unclosed = unclosed;
    return at;
  }

  next(): TokenKind {
    let at = this.end;
    let lineStart = this.indent < 0 ? at : -1;
    let unit = this.#at(at);
    for (; unit <= 32 || unit >= 0xa0; unit = this.#at(++at)) {
      if (unit === 32) continue;
      if (!this.#breaksLine(unit)) {
        if (unit === END || !isSpace(unit)) break;
      } else if (this.lineBreaks) {
        this.start = at;
        this.end = at + 1;
        this.indent = -1;
        this.unclosed = false;
        return "line-break";
      } else {
        lineStart = at + 1;
      }
    }
    this.firstOnLine = lineStart >= 0;
    if (lineStart >= 0) this.indent = at - lineStart;
    this.start = at;
    this.end = at + 1;
    this.first = unit;
    this.unclosed = false;
    this.count++;

    const kind = this.#token(unit);
    if (kind === "comment") return kind;
    this.opensBindings = this.#afterLet;
    this.#afterLet = kind === "word" && this.mode === "litera" && !this.#afterDot && this.#isLet();
    this.#afterDot = unit === DOT && this.end === at + 1;
    // Of the operators, only a `...` that follows an operand leaves it complete.
    if (kind === "operator") this.afterOperand &&= unit === DOT && !this.#afterDot;
    else this.afterOperand = kind !== "open" && kind !== "comma" && kind !== "semicolon" && kind !== "keyword";
    return kind;
  }

  #token(unit: number): TokenKind {
    switch (unit) {
      case END:
        this.end = this.start;
        return "end";
      case QUOTE:
      case APOSTROPHE:
        this.end = this.#stringEnd(this.start);
        return "string";
      case COMMA:
        return "comma";
      case SEMICOLON:
        return "semicolon";
      case OPEN_PAREN:
      case OPEN_BRACKET:
      case OPEN_BRACE:
        return "open";
      case CLOSE_PAREN:
      case CLOSE_BRACKET:
      case CLOSE_BRACE:
        return "close";
      case COLON:
        if (this.afterOperand || this.#nameUnits(this.end, NAME_START) === 0) return "operator";
        this.end = this.#nameEnd(this.end);
        return "symbol";
      case BACKTICK:
        if (this.mode !== "litera") return "stray";
        this.#template();
        return "template";
    }
    if (isDigit(unit) || (unit === DOT && isDigit(this.#at(this.end)))) {
      this.end = this.#numberEnd(this.start);
      return "number";
    }
    if (this.#nameUnits(this.start, NAME_START) > 0) {
      this.end = this.#nameEnd(this.start);
      return this.afterOperand && CLAUSE_KEYWORDS.some((word) => this.is(word)) ? "keyword" : "word";
    }
    const commentEnd = this.#commentEnd(this.start);
    if (commentEnd > this.start) {
      this.end = commentEnd;
      return "comment";
    }
    const ahead = this.text.slice(this.start, this.start + 3);
    const operator = SIGNS.find((sign) => ahead.startsWith(sign));
    this.end = this.start + (operator ?? [...ahead][0] ?? "").length;
    return operator ? "operator" : "stray";
  }

  #at(offset: number): number {
    const index = offset - this.#windowStart;
    if (index >= 0 && index < this.#window.length) return this.#window.charCodeAt(index);
    if (offset >= this.text.length) return END;
    ({ text: this.#window, start: this.#windowStart } = this.text.windowAt(offset));
    return this.#window.charCodeAt(offset - this.#windowStart);
  }

  #breaksLine(unit: number): boolean {
    return unit === LF || unit === CR || ((unit === 0x2028 || unit === 0x2029) && hasUnicodeLineBreaks(this.mode));
  }

  #lineEnd(from: number): number {
    let at = from;
    while (this.#at(at) !== END && !this.#breaksLine(this.#at(at))) at++;
    return at;
  }

  #stringEnd(start: number): number {
    const quote = this.#at(start);
    for (let at = start + 1; ; at++) {
      const unit = this.#at(at);
      if (unit === quote) {
        if (quote === QUOTE || this.#at(at + 1) !== quote) return at + 1;
        at++;
        this.count++;
      } else if (unit === BACKSLASH) {
        const next = this.#at(at + 1);
        if (next === END || (this.mode === "jsonl" && this.#breaksLine(next))) continue;
        at += next === CR && this.#at(at + 2) === LF ? 2 : 1;
        this.count++;
      } else if (unit <= CR && (unit === LF || unit === CR || unit === END)) {
        // The brackets and comma that end the line were most likely meant to follow the string.
        while (at > start + 1 && " \t,[]{}".includes(String.fromCharCode(this.#at(at - 1)))) at--;
        this.unclosed = true;
        return at;
      }
    }
  }

  /** `start` itself if no comment starts there. */
  #commentEnd(start: number): number {
    const [first, second] = [this.#at(start), this.#at(start + 1)];
    if (first === HASH) return second === HASH && this.#at(start + 2) === code("(") ? start : this.#lineEnd(start);
    if (first !== SLASH) return start;
    if (second === SLASH) return this.#lineEnd(start);
    if (second !== code("*")) return start;
    const limit = this.mode === "jsonl" ? this.#lineEnd(start) : this.text.length;
    for (let at = start + 2; at < limit; at++) {
      if (this.#at(at) === code("*") && this.#at(at + 1) === SLASH) return at + 2;
    }
    this.unclosed = true;
    return limit;
  }

  #template(): void {
    // What is open: a template's text, or a brace inside one of its interpolations.
    const open = [BACKTICK];
    let at = this.start + 1;
    const countBefore = this.count;
    for (let unit = this.#at(at); unit !== END && open.length > 0; unit = this.#at(at)) {
      if (open.at(-1) === BACKTICK) {
        if (unit === BACKTICK) open.pop();
        if (unit === DOLLAR && this.#at(at + 1) === code("{")) open.push(this.#at(++at));
        if (unit === BACKSLASH) this.count++;
        at += unit === BACKSLASH ? 2 : 1;
        continue;
      }
      this.count++;
      if (unit === code("{") || unit === BACKTICK) open.push(unit);
      if (unit === code("}")) open.pop();
      const skipped = unit === HASH && this.#at(at + 1) === HASH && this.#at(at + 2) === code("(") ? 2 : 1;
      const commentEnd = this.#commentEnd(at);
      if (commentEnd > at) this.onInnerComment?.(at, commentEnd);
      at = unit === QUOTE || unit === APOSTROPHE ? this.#stringEnd(at) : Math.max(commentEnd, at + skipped);
    }
    this.unclosed = open.length > 0;
    this.end = Math.min(at, this.text.length);
    if (this.unclosed && this.#unclosedTemplates < MAX_UNCLOSED_TEMPLATES) {
      this.#unclosedTemplates++;
      this.end = this.#lineEnd(this.start);
      this.count = countBefore;
    }
  }

  #digitsEnd(from: number): number {
    let at = from;
    while (isDigit(this.#at(at)) || (this.#at(at) === UNDERSCORE && at > from && isDigit(this.#at(at + 1)))) at++;
    return at;
  }

  #numberEnd(start: number): number {
    if (this.#at(start) === code("0") && isLetter(this.#at(start + 1))) {
      const radix = this.#at(start + 1) | 32;
      const digit = radix === code("x") ? /[\da-f]/i : radix === code("o") ? /[0-7]/ : /[01]/;
      const isOne = (at: number): boolean => digit.test(String.fromCharCode(this.#at(at)));
      let at = start + 2;
      while (isOne(at) || (at > start + 2 && this.#at(at) === UNDERSCORE && isOne(at + 1))) at++;
      if (at > start + 2 && "xob".includes(String.fromCharCode(radix))) return at;
    }
    let at = this.#digitsEnd(start);
    if (this.#at(at) === DOT && this.#at(at + 1) !== DOT) at = this.#digitsEnd(at + 1);
    if ((this.#at(at) | 32) !== code("e")) return at;
    const digits = this.#at(at + 1) === code("+") || this.#at(at + 1) === code("-") ? at + 2 : at + 1;
    return isDigit(this.#at(digits)) ? this.#digitsEnd(digits) : at;
  }

  /** How many units the character of a name at `at` takes, or 0 if none is there. */
  #nameUnits(at: number, wide: RegExp): number {
    const unit = this.#at(at);
    if (unit === BACKSLASH) return /^\\u[\da-fA-F]{4}/.test(this.text.slice(at, at + 6)) ? 6 : 0;
    if (unit < 128) {
      return isLetter(unit) || unit === DOLLAR || unit === UNDERSCORE || (wide === NAME_PART && isDigit(unit)) ? 1 : 0;
    }
    const [character = ""] = this.text.slice(at, at + 2);
    return wide.test(character) ? character.length : 0;
  }

  #nameEnd(start: number): number {
    let at = start;
    for (;;) {
      const units = this.#nameUnits(at, NAME_PART);
      if (units === 0) return at;
      at += units;
    }
  }
}

function isSpace(unit: number): boolean {
  if (unit < 128) return unit === 9 || unit === 11 || unit === 12;
  return unit === 0x2028 || unit === 0x2029 || WIDE_SPACE.test(String.fromCharCode(unit));
}
