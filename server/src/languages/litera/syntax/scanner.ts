import { MAX_DEPTH } from "../../../core/budget";
import type { Work } from "../../../core/work";
import type { SourceText } from "../../../text/source-text";
import { holdsOneValue, type Mode } from "./mode";
import { Blame } from "./blame";
import { Lexer, type TokenKind } from "./lexer";
import { MAX_TOKENS, OpenSection } from "./open-section";
import { type BracketFlaw, CLOSERS, type Opener, type Resume, type Section } from "./outline";
import type { Reuse } from "./reuse";

const UNITS_PER_PAUSE = 65_536;
const STARTS_STATEMENT = /^\s*(input[ \t]+[\p{L}$_]|[\p{L}$_][\p{L}\p{N}$_]*[ \t]*=(?![=>]))/u;
const LOOKAHEAD = 200;

/**
 * Finds a document's outline. With `reuse` it steps over every piece that an edit left alone, and so reads only the
 * text around the edit. With a `pieceLength` of 0, every entry and every bracket stands alone.
 */
export function* scan(text: SourceText, mode: Mode, pieceLength: number, reuse?: Reuse): Work<Section> {
  const scanner = new Scanner(text, mode, pieceLength, reuse);
  for (;;) {
    const outline = scanner.advance();
    if (outline) return outline;
    yield;
  }
}

class Scanner {
  readonly #lexer: Lexer;
  readonly #blame: Blame;
  readonly #root = new OpenSection(undefined, 0, -1, false);
  readonly #outer: OpenSection[] = [];
  #section = this.#root;
  /** Where the last token ended, comments aside, and on a line of what indentation. */
  #lastEnd = 0;
  #lastIndent = -1;
  /** Where the latest flaw of any kind was met. */
  #lastFlaw = -1;
  /** Outside all brackets: the `?`s still waiting for their `:`, and whether only `input` has been read. */
  #conditionals = 0;
  #afterInput = false;
  #statementBegun = false;

  constructor(
    private readonly text: SourceText,
    private readonly mode: Mode,
    private readonly pieceLength: number,
    private readonly reuse: Reuse | undefined,
  ) {
    this.#lexer = new Lexer(text, mode);
    this.#blame = new Blame(mode === "jsonl");
    this.#skipIntactPieces();
  }

  /** Reads on for a while. Answers the outline once the text has ended. */
  advance(): Section | undefined {
    const lexer = this.#lexer;
    for (let read = 0; read < UNITS_PER_PAUSE;) {
      const section = this.#section;
      const { afterOperand, count, end } = lexer;
      lexer.lineBreaks = this.mode === "jsonl" || (this.mode === "litera" && section === this.#root);
      const kind = lexer.next();
      read += lexer.end - end + 1;
      section.entryTokens += lexer.count - count;

      if (kind === "comment") {
        if (lexer.unclosed) this.#spoil("unclosed");
      } else if (kind === "end" || kind === "line-break") {
        if (section !== this.#root) this.#endInsideBrackets();
        else if (kind === "line-break") this.#lineBreak();
        else return this.#finish();
      } else if (section.unclosed && this.#endsUnclosed(kind, afterOperand)) {
        this.#closeUnclosed("unclosed");
      } else if (section.lostComma && kind !== "comma" && kind !== "close") {
        lexer.jump(this.#lastEnd, this.#lastIndent);
        this.#endEntry(this.#lastEnd, false);
      } else {
        this.#token(kind, afterOperand);
      }
    }
    return undefined;
  }

  #token(kind: TokenKind, afterOperand: boolean): void {
    const lexer = this.#lexer;
    const section = this.#section;
    if (kind === "close") return this.#closer();
    if (lexer.unclosed) this.#spoil("unclosed");
    if (lexer.firstOnLine) section.reach(lexer.indent, 0);
    this.#lastEnd = lexer.end;
    this.#lastIndent = lexer.indent;

    if (section === this.#root) {
      // After a closer that stands too far in, a comma shows that it closed the wrong bracket.
      if (kind === "comma" && this.#blame.forExtraCloser()) return this.#restartStatement();
      if (kind === "semicolon" && this.mode === "litera") return this.#endEntry(lexer.end, false);
      if (lexer.is("?")) this.#conditionals++;
      if (lexer.is(":") && afterOperand && /\s/.test(this.text.slice(lexer.start - 1, lexer.start)))
        this.#conditionals--;
      this.#afterInput = !this.#statementBegun && lexer.is("input");
      this.#statementBegun = true;
    } else if (kind === "comma" && !section.comprehension) {
      this.#endEntry(lexer.end, false);
    } else if (kind === "keyword" && lexer.is("for")) {
      section.comprehension = true;
    }
    if (kind === "open") this.#open();
  }

  #lineBreak(): void {
    const { afterOperand, end } = this.#lexer;
    const complete = !this.#statementBegun || (afterOperand && this.#conditionals <= 0 && !this.#afterInput);
    if (!complete && this.mode === "litera") {
      // A half-typed statement must not swallow the next one.
      if (!this.#startsStatement(end)) return;
      this.#section.alone = true;
      this.#lastFlaw = end - 1;
    }
    this.#endEntry(end, false);
  }

  #startsStatement(offset: number): boolean {
    return STARTS_STATEMENT.test(this.text.slice(offset, offset + LOOKAHEAD));
  }

  #finish(): Section {
    this.#lastEnd = this.text.length;
    this.#endEntry(this.text.length, true);
    return this.#root.close(this.text.length);
  }

  #spoil(kind: "unclosed" | "stray" | "too-deep"): void {
    this.#section.spoil(kind, this.#lexer.start, this.#lexer.end);
    this.#lastFlaw = this.#lexer.start;
  }

  // Entries and pieces

  #endEntry(end: number, last: boolean): void {
    const section = this.#section;
    const indent = last ? this.#lastIndent : this.#lexer.indent;
    if (end > section.entryStart && (section.alone || this.pieceLength === 0 || section.entryTokens > MAX_TOKENS)) {
      this.#cutBeforeEntry();
      section.cut(end, true, this.#resume(indent, last, end));
    } else if (end > section.runStart && (last || end - section.runStart >= this.pieceLength)) {
      section.cut(end, false, this.#resume(indent, last, end));
    }
    if (last) return;

    if (section.runStart === end) section.beginRun(indent);
    section.beginEntry(end, indent);
    if (section === this.#root) {
      this.#blame.beginStatement();
      this.#beginStatement();
    }
    this.#skipIntactPieces();
  }

  #beginStatement(): void {
    this.#conditionals = 0;
    this.#afterInput = this.#statementBegun = this.#lexer.afterOperand = false;
  }

  #cutBeforeEntry(): void {
    const section = this.#section;
    if (section.entryStart === section.runStart) return;
    section.cut(section.entryStart, false, this.#resume(section.entryIndent, false, section.entryStart));
    section.runIndent = section.entryIndent;
  }

  #resume(indentAfter: number, last: boolean, end: number): Resume | undefined {
    const { runStart, runIndent, runLeastIndent, runDepth } = this.#section;
    if (this.#lastFlaw >= runStart) return undefined;
    return {
      indentBefore: runIndent,
      indentAfter,
      tail: last ? end - Math.max(this.#lastEnd, runStart) : 0,
      last,
      leastIndent: runLeastIndent,
      depth: runDepth,
      hasOutdented: this.#blame.lastOutdented >= runStart,
      hasIndented: this.#blame.lastIndented >= runStart,
    };
  }

  #skipIntactPieces(): void {
    const section = this.#section;
    const blame = this.#blame;
    while (this.reuse) {
      const start = section.entryStart;
      const piece = this.reuse.at(start, section.opener);
      const resume = piece?.resume;
      if (!resume || resume.indentBefore !== section.entryIndent) return;
      if (this.#outer.length + resume.depth > MAX_DEPTH || blame.fallsWithin(start, start + piece.length + 1)) return;
      if (section.unclosed && (resume.last || resume.leastIndent <= section.indent)) return;
      // The first closer out of line is a suspect, whose exact place is needed.
      const holdsSuspect = (resume.hasOutdented && blame.outdented < 0) || (resume.hasIndented && blame.indented < 0);
      if (holdsSuspect && section !== this.#root) return;

      this.#cutBeforeEntry();
      section.add(piece);
      section.reach(resume.leastIndent, resume.depth);
      section.beginRun(resume.indentAfter);
      section.beginEntry(section.runStart, resume.indentAfter);
      if (resume.hasOutdented) blame.lastOutdented = start;
      if (resume.hasIndented) blame.lastIndented = start;
      this.#lastEnd = section.runStart - resume.tail;
      this.#lastIndent = resume.indentAfter;
      this.#lexer.jump(this.#lastEnd, resume.indentAfter);
      if (resume.last) return;
    }
  }

  // Brackets

  #open(): void {
    const { start, first, indent } = this.#lexer;
    if (this.#outer.length >= MAX_DEPTH) return this.#refuseStatement();
    this.#outer.push(this.#section);
    this.#section = new OpenSection(String.fromCharCode(first) as Opener, start, indent, this.#blame.isUnclosed(start));
    this.#skipIntactPieces();
  }

  #matches(): boolean {
    const { opener } = this.#section;
    return opener !== undefined && this.#lexer.first === CLOSERS[opener].charCodeAt(0);
  }

  #closer(): void {
    const { start, end, firstOnLine, indent } = this.#lexer;
    const section = this.#section;
    if (section === this.#root && this.#blame.forExtraCloser()) return this.#restartStatement();
    if (section === this.#root || this.#blame.isStray(start)) {
      this.#spoil("stray");
      this.#statementBegun = true;
    } else {
      const matches = this.#matches();
      if (!matches || (firstOnLine && indent < section.indent)) this.#blame.suspectOpener(section.start, start);
      if (!matches || (firstOnLine && indent > section.indent)) this.#blame.suspectCloser(start);
      this.#close(start, end, matches ? undefined : "mismatched");
    }
    if (firstOnLine) this.#section.reach(indent, 0);
    this.#lastEnd = end;
    this.#lastIndent = indent;
  }

  #close(contentsEnd: number, end: number, flaw?: BracketFlaw): void {
    const section = this.#section;
    const short = end - section.start <= this.pieceLength && section.pieces.length === 0 && !section.alone && !flaw;
    if (flaw) this.#lastFlaw = Math.max(this.#lastFlaw, end - 1);
    if (!short) this.#endEntry(contentsEnd, true);

    const outer = (this.#section = this.#outer.pop() ?? this.#root);
    outer.reach(section.leastIndent, section.depth + 1);
    if (outer.entryTokens <= MAX_TOKENS) outer.brackets.push(section.close(end, flaw));
    if (short) outer.entryTokens += section.tokens + section.entryTokens;
    else outer.alone = true;
  }

  /** Whether the current token lies beyond the bracket that is known to lack its closer. */
  #endsUnclosed(kind: TokenKind, afterOperand: boolean): boolean {
    const { firstOnLine, indent, start } = this.#lexer;
    const section = this.#section;
    if (kind === "close") return !this.#matches() || (firstOnLine && indent < section.indent);
    if (!firstOnLine || indent > section.indent) return false;
    return this.#outer.length > 1 || (this.mode === "litera" && (afterOperand || this.#startsStatement(start)));
  }

  /** Ends the current bracket after its last token, and goes back there. */
  #closeUnclosed(flaw: BracketFlaw): void {
    this.#close(this.#lastEnd, this.#lastEnd, flaw);
    this.#section.lostComma = this.#section !== this.#root;
    this.#lexer.jump(this.#lastEnd, this.#lastIndent, true);
  }

  #endInsideBrackets(): void {
    // A comment that is never closed has taken the closers with it.
    if (this.#section.flaw) this.#lastEnd = this.#lexer.start;
    const open = [...this.#outer, this.#section].slice(holdsOneValue(this.mode) ? 2 : 1);
    const suspects = open.filter(({ leastIndent, indent }) => leastIndent <= indent).map(({ start }) => start);
    if (this.#blame.forMissingCloser(suspects)) return this.#restartStatement();
    this.#closeUnclosed(this.#section.unclosed || this.mode === "jsonl" ? "unclosed" : "cut-off");
    while (this.#section !== this.#root) this.#closeUnclosed("outer");
  }

  #leaveBrackets(): void {
    this.#outer.length = 0;
    this.#section = this.#root;
    this.#root.beginEntry(this.#root.entryStart, this.#root.entryIndent);
  }

  #restartStatement(): void {
    const { entryStart, entryIndent } = this.#root;
    this.#leaveBrackets();
    this.#beginStatement();
    // What the abandoned attempt met lies ahead, and would mark every piece before it.
    this.#lastFlaw = this.#blame.lastOutdented = this.#blame.lastIndented = entryStart - 1;
    this.#lexer.jump(entryStart, entryIndent);
  }

  /** Skips to where the brackets balance again, keeping nothing of the statement but its extent. */
  #refuseStatement(): void {
    const lexer = this.#lexer;
    let depth = this.#outer.length + 1;
    this.#leaveBrackets();
    this.#spoil("too-deep");
    for (let kind = lexer.next(); kind !== "end" && kind !== "line-break"; kind = lexer.next()) {
      depth += kind === "open" ? 1 : kind === "close" ? -1 : 0;
      if (depth === 0) return;
    }
    lexer.jump(lexer.start, lexer.indent, true);
  }
}
