// Splits Julia text into tokens, one at a time as the parser asks for them.
import type { Span } from "../../../core/span";
import type { ErrorKind } from "./errors";
import { isOneOf } from "./kinds";
import { isSyntactic, Level, OPERATORS, UNDOTTABLE } from "./operators";
import { KEYWORDS } from "./words";

export type TokenKind =
  | "name"
  | "keyword"
  | "number"
  | "char"
  | "operator"
  | "prime"
  | "delimiter" // opens a string or command, which the parser reads
  | "punctuation"
  | "newline"
  | "invalid" // an `InvalidToken`
  | "eof";

export class Token implements Span {
  next: Token | undefined = undefined;
  level: number = Level.none;
  dotted = false;

  constructor(
    readonly kind: TokenKind,
    /**
     * A broadcasting operator's is without its dot. A character's keeps its quotes, so it never equals a keyword or
     * operator.
     */
    readonly text: string,
    readonly start: number,
    readonly end: number,
    /** White space, a comment or a line break stands before it. */
    readonly spaced: boolean,
  ) {}
}

/** Text that makes no token. Its `text` is the message of the syntax error. */
export class InvalidToken extends Token {
  constructor(
    message: string,
    start: number,
    end: number,
    spaced: boolean,
    readonly errorKind: ErrorKind,
    readonly reachedEnd = false,
  ) {
    super("invalid", message, start, end, spaced);
  }
}

const [TAB, SPACE_BAR, BANG, HASH, DOT, EQUALS] = [9, 32, 33, 35, 46, 61];

const NOT_START = "(?![←-⇿⌿¦\\ufffc\\ufffd])";
const MATHEMATICAL = "⅀-⅄∂∅∆∇∎-∑∞-∢∫-∳∿⊤⊥⊾-⋃◸-◿♯⟀⟁⟘⟙⦛-⦴⨀-⨆⨉-⨖⨛⨜𝛁𝛛𝛻𝜕𝜵𝝏𝝯𝞉𝞩𝟃⁺-⁾₊-₎℘゛゜𝟎-𝟡";
const START = `${NOT_START}[_\\p{L}\\p{Nl}\\p{Sc}\\p{So}${MATHEMATICAL}](?<![$])`;
const PART = `${START}|[\\p{M}\\p{Nd}\\p{No}\\p{Pc}\\p{Sk}′-‷⁗](?<![\\^\`])|\\u200d|!(?!=)`;
const IDENTIFIER = new RegExp(`(?:${START})(?:${PART})*`, "uy");
const SUFFIX = /[\p{M}²³¹ʰ-ʸˡ-ˣᴬ-ᵪᶜ-ᶿ′-‷⁗⁰-₎ₐ-ₜⱼⱽꜛ-ꜝ]+/uy;
const SPACE = /[\p{Zs}\u0085\ufeff]/u;

const DIGITS = "\\d+(?:_\\d+)*";
const HEX = "[\\da-fA-F]+(?:_[\\da-fA-F]+)*";
const NUMBER = new RegExp(
  `0x(?:${HEX}\\.?(?:${HEX})?|\\.${HEX})[pP][-+−]?\\d+|0x${HEX}|0b[01]+(?:_[01]+)*|0o[0-7]+(?:_[0-7]+)*|` +
    `(?:${DIGITS}(?:\\.(?!\\.)(?:${DIGITS})?)?|\\.${DIGITS})(?:[eEf][-+−]?\\d+)?`,
  "y",
);
const CHAR = /'(?:'|(?:[^'\\\r\n]|\\.){1,40})'/uy;
const LINE_END = /[\r\n]|$/g;
const COMMENT_MARK = /#=|=#/g;
const LOOKALIKES: Readonly<Record<string, string>> = { µ: "μ", ɛ: "ε", ℏ: "ħ", "\u00b7": "⋅", "\u0387": "⋅", "−": "-" };
const OPERATOR_STARTS = new Set([...OPERATORS.keys(), "−", "\u00b7", "\u0387"].map((text) => text.charCodeAt(0)));
const OPERATOR_PARTS = new Set([..."=>-<:|&/+."].map((text) => text.charCodeAt(0)));

/** Julia takes names that look alike for one. */
export const normalised = (text: string): string =>
  text.replace(/[µɛℏ\u00b7\u0387−]/g, (character) => LOOKALIKES[character] as string).normalize("NFC");
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** Whether the text is a name as it stands, or a keyword. */
export const isIdentifier = (text: string): boolean =>
  text !== "" && matchEnd(IDENTIFIER, text, 0) === text.length && normalised(text) === text;

export class Lexer {
  /** The ends of comments by their starts. Recovery may read a stretch twice. */
  readonly comments = new Map<number, number>();

  constructor(
    readonly text: string,
    private readonly isLegacy: boolean,
  ) {}

  /** The token at or after `from`. `previous` is the token that ends there, if it matters. */
  tokenAt(from: number, previous?: Token): Token {
    const { text } = this;
    let start = from;
    let code = text.charCodeAt(start);
    for (; ; code = text.charCodeAt(start)) {
      if (code === SPACE_BAR || code === TAB || (code > 127 && SPACE.test(text.charAt(start)))) start++;
      else if (code !== HASH) break;
      else {
        const end = this.#commentEnd(start);
        if (end < 0)
          return new InvalidToken("this `#=` comment is never closed", start, text.length, true, "code", true);
        this.comments.set(start, end);
        start = end;
      }
    }
    const spaced = start > from || previous?.kind === "newline";
    if (isLetter(code)) return this.#word(start, spaced);
    switch (code) {
      case 10: // \n
      case 13: // \r
        return new Token("newline", "\n", start, start + (text.startsWith("\r\n", start) ? 2 : 1), true);
      case 40: // (
      case 41: // )
      case 44: // ,
      case 59: // ;
      case 64: // @
      case 91: // [
      case 93: // ]
      case 123: // {
      case 125: // }
        return new Token("punctuation", text.charAt(start), start, start + 1, spaced);
      case 34: // "
      case 96: {
        // A backtick opens a command.
        const length = text.charCodeAt(start + 1) === code && text.charCodeAt(start + 2) === code ? 3 : 1;
        return new Token("delimiter", text.slice(start, start + length), start, start + length, spaced);
      }
      case 39: // '
        return this.#apostrophe(start, spaced, previous);
    }
    if (start >= text.length) return new Token("eof", "", text.length, text.length, spaced);
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(start + 1)))) return this.#number(start, spaced);
    if (code === DOT) {
      const operator = text.charCodeAt(start + 1) === DOT ? undefined : this.#operator(start + 1, start, spaced);
      if (operator && !UNDOTTABLE.has(operator.text)) return operator;
    }
    return this.#operator(start, start, spaced) ?? this.#word(start, spaced);
  }

  #commentEnd(start: number): number {
    const { text } = this;
    if (text.charAt(start + 1) !== "=") {
      LINE_END.lastIndex = start;
      return LINE_END.exec(text)?.index ?? text.length;
    }
    COMMENT_MARK.lastIndex = start;
    for (let depth = 0, mark = COMMENT_MARK.exec(text); mark; mark = COMMENT_MARK.exec(text)) {
      depth += mark[0] === "#=" ? 1 : -1;
      if (depth === 0) return COMMENT_MARK.lastIndex;
    }
    return -1;
  }

  #word(start: number, spaced: boolean): Token {
    const { text } = this;
    let end = start;
    let code = text.charCodeAt(end);
    while (isLetter(code) || isDigit(code) || (code === BANG && text.charCodeAt(end + 1) !== EQUALS)) {
      code = text.charCodeAt(++end);
    }
    if (code > 127) end = matchEnd(IDENTIFIER, text, start);
    if (end === start) return strayCharacter(text, start, spaced);
    const word = code > 127 ? normalised(text.slice(start, end)) : text.slice(start, end);
    const token = new Token(KEYWORDS.has(word) ? "keyword" : "name", word, start, end, spaced);
    if (word === "in" || word === "isa") token.level = Level.comparison;
    return token;
  }

  #number(start: number, spaced: boolean): Token {
    const { text } = this;
    const end = matchEnd(NUMBER, text, start);
    const spelling = text.slice(start, end);
    const after = text.slice(end, end + 2);
    // Julia 0.3 gave the dot of `2.*x` to the operator.
    if (this.isLegacy && spelling.endsWith(".") && /^([-+*/\\^<>%]|[=!]=)/.test(after))
      return new Token("number", spelling.slice(0, -1), start, end - 1, spaced);
    const runsOn = /^0[xbo]/.test(text.slice(start, start + 2))
      ? !/[pP]/.test(spelling) && /^(\w|\.\d)/.test(after)
      : spelling.endsWith(".")
        ? /^[-+*/^<>=%&|\\\w([{"]/.test(after)
        : /^(\.\d|[eEf][-+])/.test(after);
    if (!runsOn) return new Token("number", spelling.replace("−", "-"), start, end, spaced);
    return new InvalidToken("this is not a valid number", start, end + 1, spaced, "literal");
  }

  #apostrophe(start: number, spaced: boolean, previous: Token | undefined): Token {
    const follows = !spaced && previous;
    if (follows && (isOneOf(follows.kind, "name", "number", "char", "prime") || /^([)\]}.]|end)$/.test(follows.text))) {
      const end = matchEnd(SUFFIX, this.text, start + 1);
      return new Token("prime", this.text.slice(start, end), start, end, false);
    }
    const end = matchEnd(CHAR, this.text, start);
    if (end > start) return new Token("char", this.text.slice(start, end), start, end, spaced);
    return new InvalidToken("expected one character between `'` and `'`", start, start + 1, spaced, "literal");
  }

  /** The longest operator at `at`. The token starts before that if it has a dot. */
  #operator(at: number, start: number, spaced: boolean): Token | undefined {
    const { text } = this;
    const code = text.charCodeAt(at);
    if (!OPERATOR_STARTS.has(code)) return undefined;
    let end = at + (code >= 0xd800 && code < 0xdc00 ? 2 : 1);
    while (end < at + 4 && OPERATOR_PARTS.has(text.charCodeAt(end))) end++;
    for (; end > at; end--) {
      let name = code > 127 ? normalised(text.slice(at, end)) : text.slice(at, end);
      const level = OPERATORS.get(name);
      if (level === undefined) continue;
      if (text.charCodeAt(end) > 127 && level > Level.assignment && !isSyntactic(name) && !UNDOTTABLE.has(name)) {
        const bare = end;
        end = matchEnd(SUFFIX, text, end);
        name += text.slice(bare, end);
      }
      if ((name === "-" || name === "*") && text.charAt(end) === name) {
        return new InvalidToken(
          `unexpected \`${name + name}\`, which is not an operator`,
          start,
          end + 1,
          spaced,
          "code",
        );
      }
      const token = new Token("operator", name, start, end, spaced);
      token.level = level;
      token.dotted = start < at;
      return token;
    }
    return undefined;
  }
}

function strayCharacter(text: string, at: number, spaced: boolean): InvalidToken {
  const character = text.charAt(at);
  if (/[“”‘’]/.test(character)) {
    const message = `\`${character}\` is a curly quote: Julia needs a straight one`;
    return new InvalidToken(message, at, at + 1, spaced, "literal");
  }
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return new InvalidToken(`unexpected character U+${code}`, at, at + 1, spaced, "code");
}
