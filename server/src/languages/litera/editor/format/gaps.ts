// The formatter's first step: reads the tokens, and decides what may stand in each gap between two.
import type { Work } from "../../../../core/work";
import type { SourceText } from "../../../../text/source-text";
import { Lexer, type TokenKind } from "../../syntax/lexer";
import type { Mode } from "../../syntax/mode";
import { OpenStatement } from "../../syntax/open-statement";
import { BINARY_LEVELS } from "../../syntax/vocabulary";
import { FLAG, GAP, Tokens } from "./tokens";

/** The level of each operator that a line may break after. The two halves of a conditional are the loosest. */
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [[":"], ["?"], ...BINARY_LEVELS].flatMap((level, index) => level.map((operator) => [operator, index] as const)),
);
const LINE_BREAK = /[\n\r\u2028\u2029]/;
const TOKENS_PER_PAUSE = 16_384;

/** A bracket, or the document outside all brackets. */
interface Level {
  readonly opener: number;
  readonly isBrace: boolean;
  /** The entry's next `:` would follow a key. */
  inKey: boolean;
  /** The `?`s still waiting for their `:`. */
  conditionals: number;
  isEmpty: boolean;
  onlyNumbers: boolean;
  /** A `for` was met, so an `if` is a clause, and not the end of an entry. */
  isComprehension: boolean;
  /** It holds the bindings of a `let`. */
  holdsBindings: boolean;
  isPadded: boolean;
}

/** Reads a document that has no syntax error, and says of each gap between its tokens what may stand there. */
export function* readTokens(text: SourceText, mode: Mode): Work<Tokens> {
  const reader = new Reader(text, mode);
  while (reader.next()) if (reader.tokens.count % TOKENS_PER_PAUSE === 0) yield;
  return reader.tokens;
}

const levelOf = (opener: number, isBrace: boolean): Level => ({
  opener,
  isBrace,
  inKey: isBrace,
  conditionals: 0,
  isEmpty: true,
  onlyNumbers: true,
  isComprehension: false,
  holdsBindings: false,
  isPadded: false,
});

class Reader {
  readonly tokens = new Tokens();
  readonly #source: string;
  readonly #lexer: Lexer;
  readonly #statement: OpenStatement;
  readonly #outer: Level[] = [];
  #level = levelOf(-1, false);
  /** The last token that is not a comment, its kind, and the kind of gap that it asks for after itself. */
  #last = -1;
  #lastKind: TokenKind = "end";
  #wantedAfter: number = GAP.statement;
  /** A line of the statement starts with `?`, so one that starts with `:` stays too. */
  #hasLeadingQuestion = false;

  constructor(text: SourceText, mode: Mode) {
    this.#source = text.toString();
    this.#lexer = new Lexer(text, mode);
    this.#statement = new OpenStatement(text, this.#lexer);
  }

  next(): boolean {
    const { tokens } = this;
    const lexer = this.#lexer;
    const { afterOperand, count } = lexer;
    const isOutside = this.#outer.length === 0;
    const isComplete = isOutside && this.#statement.isComplete;
    const kind = lexer.next();
    const index = tokens.add(lexer.start, lexer.end, this.#breaksBefore(lexer.start));
    const mayHoldLines = kind === "comment" || kind === "template" || lexer.count > count + 1;
    if (mayHoldLines && LINE_BREAK.test(this.#text(index))) tokens.mark(index, FLAG.multiLine);
    if (kind === "comment") {
      if (!this.#source.startsWith("/*", lexer.start)) tokens.mark(index, FLAG.lineComment);
      return true;
    }

    let brokenGap = false;
    for (let at = this.#last + 1; at <= index; at++) brokenGap ||= tokens.has(at, FLAG.newLine);
    const continues = isOutside && brokenGap && afterOperand && lexer.continuesStatement(lexer.start);
    if (kind === "end" || (brokenGap && isComplete && !continues)) {
      this.#beginStatement();
      this.#wantedAfter = GAP.statement;
      // The lexer has read on as if the last statement went on: `-1` is no subtraction here, and `:a` is a Symbol.
      if (afterOperand && kind !== "end") {
        lexer.jump(lexer.start, 0);
        tokens.count--;
        return this.next();
      }
    }

    const leads =
      tokens.has(index, FLAG.newLine) && (continues || (isOutside && this.#hasLeadingQuestion && lexer.is(":")));
    let gapKind = this.#gapKindBefore(index, kind, afterOperand, brokenGap);
    if (isOutside && this.#statement.isImport && kind !== "semicolon") gapKind = GAP.space;
    if (leads) gapKind = this.#lead(index);
    this.#share(gapKind, index, kind, brokenGap);
    if (isOutside && kind === "semicolon") this.#beginStatement();
    else if (isOutside) this.#statement.read(kind, afterOperand);
    this.#last = index;
    this.#lastKind = kind;
    return kind !== "end";
  }

  #beginStatement(): void {
    this.#statement.reset();
    this.#hasLeadingQuestion = false;
  }

  /** An operator that starts a line to continue a statement stays there, and its operand beside it. */
  #lead(index: number): number {
    const gapKind = Math.max(this.#wantedAfter, GAP.operator);
    this.#wantedAfter = this.#lexer.is(".") ? GAP.tight : GAP.space;
    this.#hasLeadingQuestion ||= this.#lexer.is("?");
    this.tokens.mark(index, FLAG.forced);
    return gapKind;
  }

  #text(index: number): string {
    return this.#source.slice(this.tokens.start(index), this.tokens.end(index));
  }

  #breaksBefore(start: number): number {
    const source = this.#source;
    let breaks = 0;
    for (let at = this.tokens.gapStart(this.tokens.count); at < start; at++) {
      const unit = source.charCodeAt(at);
      if (unit === 10 || (unit === 13 && source.charCodeAt(at + 1) !== 10) || (unit | 1) === 0x2029) breaks++;
    }
    return breaks > 1 ? FLAG.newLine | FLAG.blankLine : breaks > 0 ? FLAG.newLine : 0;
  }

  /** The kind of gap before a token. It also notes what the token asks for after itself. */
  #gapKindBefore(index: number, kind: TokenKind, afterOperand: boolean, brokenGap: boolean): number {
    const { tokens } = this;
    const level = this.#level;
    const wantedAfter = this.#wantedAfter;
    const isNested = this.#outer.length > 0;
    // What touches an operand belongs to it, as in `f(x)`, `2x` and `{}Int`.
    const asInSource = tokens.gapStart(index) === tokens.start(index) ? GAP.tight : GAP.space;
    const { isEmpty } = level;
    level.isEmpty = false;
    level.onlyNumbers &&= kind === "number" || kind === "comma" || kind === "close" || kind === "operator";
    this.#wantedAfter = GAP.space;

    switch (kind) {
      case "close":
        tokens.mark(index, FLAG.closer);
        tokens.mark(level.opener, FLAG.numbers, level.onlyNumbers);
        if (level.isPadded) for (const brace of [level.opener, index]) tokens.mark(brace, FLAG.padded);
        if (level.holdsBindings) {
          this.#lexer.afterOperand = false;
          this.#wantedAfter = GAP.operator;
        }
        tokens.partners[index] = level.opener;
        tokens.partners[level.opener] = index;
        this.#level = this.#outer.pop() as Level;
        return isEmpty && !(brokenGap && index > this.#last + 1) ? GAP.tight : GAP.close;
      case "open":
        tokens.mark(index, FLAG.opener);
        this.#outer.push(level);
        this.#level = levelOf(index, this.#lexer.is("{"));
        this.#level.holdsBindings = this.#lexer.opensBindings;
        // Braces that follow a type, as in `Dict{K, V}`, stay tight.
        this.#level.isPadded = this.#level.isBrace && (!afterOperand || (!isNested && this.#statement.isImport));
        this.#wantedAfter = GAP.open;
        break;
      case "comma":
        level.inKey = level.isBrace;
        this.#wantedAfter = isNested ? GAP.item : GAP.operator;
        // In a list with its commas first, an item follows its comma.
        if (brokenGap && index > this.#last + 1) this.#wantedAfter = GAP.space;
        return GAP.tight;
      case "semicolon":
        level.isEmpty = isEmpty;
        level.isPadded = false;
        this.#wantedAfter = isNested ? GAP.item : GAP.statement;
        return wantedAfter === GAP.statement && (brokenGap || this.#last < 0) ? wantedAfter : GAP.tight;
      case "keyword":
        level.inKey = false;
        level.isComprehension ||= this.#lexer.is("for");
        if (this.#lexer.is("in")) return GAP.space;
        return level.isComprehension ? GAP.item : GAP.operator;
      case "operator": {
        const operator = this.#text(index);
        if (afterOperand) return this.#infix(operator, asInSource);
        level.isEmpty = isEmpty && operator === "=>";
        level.onlyNumbers &&= operator === "-" || operator === "+";
        this.#wantedAfter = GAP.tight;
        return level.isEmpty ? GAP.tight : wantedAfter;
      }
      case "number":
        // `-1.10` keeps its spelling but `- 1.10` is computed, and `... .5` needs its space.
        if (wantedAfter === GAP.tight && /^([-+]|\.\.\.)$/.test(this.#text(this.#last))) return asInSource;
    }
    return afterOperand && kind !== "end" ? asInSource : wantedAfter;
  }

  /** As `#gapKindBefore`, for an operator that follows an operand. */
  #infix(operator: string, asInSource: number): number {
    const level = this.#level;
    const { inKey } = level;
    level.inKey = level.onlyNumbers = false;
    if (operator === "?") level.conditionals++;
    if (operator === ":") {
      const isConditional = level.conditionals > 0 && asInSource === GAP.space;
      if (isConditional) level.conditionals--;
      else if (!inKey) this.#wantedAfter = GAP.tight;
      if (!isConditional) return GAP.tight;
    }
    if (operator === "." || operator === "^") this.#wantedAfter = GAP.tight;
    if (operator === "^") return GAP.tight;
    // A dot that touched a number would become part of it.
    if (operator[0] === ".") return this.#lastKind === "number" ? asInSource : GAP.tight;
    // A function's body may take the next line, which is better than breaking its parameters.
    const endsHead = operator === "=" && this.#outer.length === 0 && this.#lastKind === "close";
    if (endsHead && this.tokens.gapKind(this.tokens.partner(this.#last)) === GAP.tight)
      this.#wantedAfter = GAP.operator;
    const precedence = PRECEDENCE.get(operator);
    if (precedence !== undefined) this.#wantedAfter = GAP.operator + precedence;
    return GAP.space;
  }

  /**
   * Comments between two tokens cut the gap between them into several. This decides which of those gets `gapKind`, and
   * so may break, and where the line breaks and blank lines of the source must stay.
   */
  #share(gapKind: number, index: number, kind: TokenKind, brokenGap: boolean): void {
    const { tokens } = this;
    const first = this.#last + 1;
    const hasComments = first < index;
    const isLast = gapKind === GAP.close || kind === "end";
    const opens = gapKind === GAP.open || (gapKind === GAP.item && this.#lastKind === "semicolon");
    const separates = (gapKind === GAP.item && !opens) || gapKind === GAP.statement;

    for (let at = first; at <= index; at++) {
      const isForced = tokens.has(at, FLAG.newLine) && (hasComments || opens);
      // On one line, a comment goes with the token after it, unless that is a closer.
      const carries = hasComments && brokenGap ? isForced : at === (isLast ? index : first);
      const isTight = gapKind === GAP.tight && (!hasComments || tokens.gapStart(at) === tokens.start(at));
      const isItem = at < index ? gapKind === GAP.close : kind === "comma" && this.#outer.length > 0;
      if (isForced) tokens.gapKinds[at] = isItem ? GAP.item : gapKind;
      else if (gapKind === GAP.tight) tokens.gapKinds[at] = isTight ? GAP.tight : GAP.space;
      else tokens.gapKinds[at] = carries ? gapKind : GAP.space;

      const keepsBlank = separates || (opens && at > first) || (gapKind === GAP.close && at < index);
      if (!keepsBlank) tokens.mark(at, FLAG.blankLine, false);
      if (isForced || tokens.has(at, FLAG.blankLine) || tokens.gapKind(at) === GAP.statement) {
        tokens.mark(at, FLAG.forced);
      }
    }
  }
}
