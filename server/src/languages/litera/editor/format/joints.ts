import type { Work } from "../../../../core/work";
import type { SourceText } from "../../../../text/source-text";
import type { Mode } from "../../syntax/mode";
import { Lexer, type TokenKind } from "../../syntax/lexer";
import { FLAG, JOINT, Tokens } from "./tokens";

/** The operators that a line may break after, the loosest first. */
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [":", "?", "??", "||", "&&", "== != < <= > >=", "+ -", "* / %"].flatMap((level, index) =>
    level.split(" ").map((operator): [string, number] => [operator, index]),
  ),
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
});

class Reader {
  readonly tokens = new Tokens();
  readonly #source: string;
  readonly #lexer: Lexer;
  readonly #outer: Level[] = [];
  #level = levelOf(-1, false);
  /** The last token that is no comment, and the joint that it asks for after itself. */
  #last = -1;
  #lastKind: TokenKind = "end";
  #wish: number = JOINT.statement;
  /** The last token is the `input` that opens a declaration. */
  #declares = false;

  constructor(text: SourceText, mode: Mode) {
    this.#source = text.toString();
    this.#lexer = new Lexer(text, mode);
  }

  next(): boolean {
    const { tokens } = this;
    const lexer = this.#lexer;
    const { afterOperand, count } = lexer;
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
    const isComplete = afterOperand && this.#level.conditionals === 0 && !this.#declares;
    const begins = this.#outer.length === 0 && (kind === "end" || (brokenGap && isComplete));
    if (begins) {
      this.#wish = JOINT.statement;
      // The lexer has read on as if the last statement went on: `-1` is no subtraction here, and `:a` is a Symbol.
      if (afterOperand && kind !== "end") {
        lexer.jump(lexer.start, 0);
        tokens.count--;
        return this.next();
      }
    }

    const joint = this.#jointBefore(index, kind, afterOperand, brokenGap);
    this.#share(joint, index, kind, brokenGap);
    this.#declares = joint === JOINT.statement && kind === "word" && lexer.is("input");
    this.#last = index;
    this.#lastKind = kind;
    return kind !== "end";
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

  /** Also notes what the token asks for after itself. */
  #jointBefore(index: number, kind: TokenKind, afterOperand: boolean, brokenGap: boolean): number {
    const { tokens } = this;
    const level = this.#level;
    const wish = this.#wish;
    const isNested = this.#outer.length > 0;
    // What touches an operand belongs to it, as in `f(x)`, `2x` and `{}Int`.
    const asWritten = tokens.gapStart(index) === tokens.start(index) ? JOINT.tight : JOINT.space;
    const { isEmpty } = level;
    level.isEmpty = false;
    level.onlyNumbers &&= kind === "number" || kind === "comma" || kind === "close" || kind === "operator";
    this.#wish = JOINT.space;

    switch (kind) {
      case "close":
        tokens.mark(index, FLAG.closer);
        tokens.mark(level.opener, FLAG.numbers, level.onlyNumbers);
        tokens.partners[index] = level.opener;
        tokens.partners[level.opener] = index;
        this.#level = this.#outer.pop() as Level;
        return isEmpty && !(brokenGap && index > this.#last + 1) ? JOINT.tight : JOINT.close;
      case "open":
        tokens.mark(index, FLAG.opener);
        this.#outer.push(level);
        this.#level = levelOf(index, this.#lexer.is("{"));
        this.#wish = JOINT.open;
        break;
      case "comma":
        level.inKey = level.isBrace;
        this.#wish = isNested ? JOINT.item : JOINT.operator;
        // In a list with its commas first, an item follows its comma.
        if (brokenGap && index > this.#last + 1) this.#wish = JOINT.space;
        return JOINT.tight;
      case "semicolon":
        level.isEmpty = isEmpty;
        this.#wish = isNested ? JOINT.item : JOINT.statement;
        return wish === JOINT.statement && (brokenGap || this.#last < 0) ? wish : JOINT.tight;
      case "keyword":
        level.inKey = false;
        return this.#lexer.is("in") ? JOINT.space : JOINT.item;
      case "operator": {
        const operator = this.#text(index);
        if (afterOperand) return this.#infix(operator, asWritten);
        level.isEmpty = isEmpty && operator === "=>";
        level.onlyNumbers &&= operator === "-" || operator === "+";
        this.#wish = JOINT.tight;
        return level.isEmpty ? JOINT.tight : wish;
      }
      case "number":
        // `-1.10` keeps its spelling but `- 1.10` is computed, and `... .5` needs its space.
        if (wish === JOINT.tight && /^([-+]|\.\.\.)$/.test(this.#text(this.#last))) return asWritten;
    }
    return afterOperand && kind !== "end" ? asWritten : wish;
  }

  /** An operator that follows an operand. */
  #infix(operator: string, asWritten: number): number {
    const level = this.#level;
    const { inKey } = level;
    level.inKey = level.onlyNumbers = false;
    if (operator === "?") level.conditionals++;
    if (operator === ":") {
      const isConditional = level.conditionals > 0 && asWritten === JOINT.space;
      if (isConditional) level.conditionals--;
      else if (!inKey) this.#wish = JOINT.tight;
      if (!isConditional) return JOINT.tight;
    }
    if (operator === "." || operator === "^") this.#wish = JOINT.tight;
    if (operator === "^") return JOINT.tight;
    // A dot that touched a number would become part of it.
    if (operator[0] === ".") return this.#lastKind === "number" ? asWritten : JOINT.tight;
    const precedence = PRECEDENCE.get(operator);
    if (precedence !== undefined) this.#wish = JOINT.operator + precedence;
    return JOINT.space;
  }

  /** Gives the joint between two tokens to the gaps around the comments between them. */
  #share(joint: number, index: number, kind: TokenKind, brokenGap: boolean): void {
    const { tokens } = this;
    const first = this.#last + 1;
    const hasComments = first < index;
    const isLast = joint === JOINT.close || kind === "end";
    const opens = joint === JOINT.open || (joint === JOINT.item && this.#lastKind === "semicolon");
    const separates = (joint === JOINT.item && !opens) || joint === JOINT.statement;

    for (let at = first; at <= index; at++) {
      const isForced = tokens.has(at, FLAG.newLine) && (hasComments || opens);
      // On one line, a comment goes with the token after it, unless that is a closer.
      const carries = hasComments && brokenGap ? isForced : at === (isLast ? index : first);
      const isTight = joint === JOINT.tight && (!hasComments || tokens.gapStart(at) === tokens.start(at));
      const isItem = at < index ? joint === JOINT.close : kind === "comma" && this.#outer.length > 0;
      if (isForced) tokens.joints[at] = isItem ? JOINT.item : joint;
      else if (joint === JOINT.tight) tokens.joints[at] = isTight ? JOINT.tight : JOINT.space;
      else tokens.joints[at] = carries ? joint : JOINT.space;

      const keepsBlank = separates || (opens && at > first) || (joint === JOINT.close && at < index);
      if (!keepsBlank) tokens.mark(at, FLAG.blankLine, false);
      if (isForced || tokens.has(at, FLAG.blankLine) || tokens.joint(at) === JOINT.statement) {
        tokens.mark(at, FLAG.forced);
      }
    }
  }
}
