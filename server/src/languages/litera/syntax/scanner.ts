// Cuts a document into chunks. It reads only tokens, brackets and indentation, and parses nothing.
import { MAX_DEPTH } from "../../../core/budget";
import type { Work } from "../../../core/work";
import type { SourceText } from "../../../text/source-text";
import { BracketRecovery } from "./bracket-recovery";
import { Lexer, type TokenKind } from "./lexer";
import { holdsOneValue, type Mode } from "./mode";
import { MAX_TOKENS, OpenContainer } from "./open-container";
import { OpenStatement } from "./open-statement";
import { type BracketError, CLOSERS, type Container, type Opener, type Resume } from "./outline";
import type { Reuse } from "./reuse";

const UNITS_PER_PAUSE = 65_536;

/**
 * Finds a document's outline. With `reuse` it steps over every chunk that an edit left alone, and so reads only the
 * text around the edit. With a `chunkLength` of 0, every entry and every bracket stands alone.
 */
export function* scan(text: SourceText, mode: Mode, chunkLength: number, reuse?: Reuse): Work<Container> {
  const scanner = new Scanner(text, mode, chunkLength, reuse);
  for (;;) {
    const outline = scanner.advance();
    if (outline) return outline;
    yield;
  }
}

class Scanner {
  readonly #lexer: Lexer;
  readonly #recovery: BracketRecovery;
  readonly #statement: OpenStatement;
  readonly #root = new OpenContainer(undefined, 0, -1, false);
  readonly #outer: OpenContainer[] = [];
  #container = this.#root;
  /** Where the last token ended, comments aside, and on a line of what indentation. */
  #lastEnd = 0;
  #lastIndent = -1;
  /** Where the latest error of any kind was met. */
  #lastError = -1;

  constructor(
    private readonly text: SourceText,
    private readonly mode: Mode,
    private readonly chunkLength: number,
    private readonly reuse: Reuse | undefined,
  ) {
    this.#lexer = new Lexer(text, mode);
    this.#statement = new OpenStatement(text, this.#lexer);
    this.#recovery = new BracketRecovery(mode === "jsonl");
    this.#skipIntactChunks();
  }

  /** Reads on for a while. Answers the outline once the text has ended. */
  advance(): Container | undefined {
    const lexer = this.#lexer;
    for (let read = 0; read < UNITS_PER_PAUSE;) {
      const container = this.#container;
      const { afterOperand, count, end } = lexer;
      lexer.lineBreaks = this.mode === "jsonl" || (this.mode === "litera" && container === this.#root);
      const kind = lexer.next();
      read += lexer.end - end + 1;
      container.entryTokens += lexer.count - count;

      if (kind === "comment") {
        if (lexer.unclosed) this.#markError("unclosed");
      } else if (kind === "end" || kind === "line-break") {
        if (container !== this.#root) this.#endInsideBrackets();
        else if (kind === "line-break") this.#lineBreak();
        else return this.#finish();
      } else if (container.unclosed && this.#endsUnclosed(kind, afterOperand)) {
        this.#closeUnclosed("unclosed");
      } else if (container.lostComma && kind !== "comma" && kind !== "close") {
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
    const container = this.#container;
    if (kind === "close") return this.#closer();
    if (lexer.unclosed) this.#markError("unclosed");
    if (lexer.firstOnLine) container.reach(lexer.indent, 0);
    this.#lastEnd = lexer.end;
    this.#lastIndent = lexer.indent;

    if (container === this.#root) {
      // After a closer that stands too far in, a comma shows that it closed the wrong bracket.
      const isAstray = kind === "comma" && !this.#statement.isInput;
      if (isAstray && this.#recovery.retryForExtraCloser()) return this.#restartStatement();
      if (kind === "semicolon" && this.mode === "litera") return this.#endEntry(lexer.end, false);
      this.#statement.read(kind, afterOperand);
    } else if (kind === "comma" && !container.comprehension) {
      this.#endEntry(lexer.end, false);
    } else if (kind === "keyword" && lexer.is("for")) {
      container.comprehension = true;
    }
    if (kind === "open") this.#open();
  }

  #lineBreak(): void {
    const { end } = this.#lexer;
    if (this.#statement.begun && this.#continuesAt(end)) return;
    if (!this.#statement.isComplete && this.mode === "litera") {
      // A half-typed statement must not swallow the next one.
      if (!this.#statement.isFollowedAt(end)) return;
      this.#container.alone = true;
      this.#lastError = end - 1;
    }
    this.#endEntry(end, false);
  }

  #continuesAt(offset: number): boolean {
    return this.mode === "litera" && this.#lexer.continuesStatement(offset);
  }

  #finish(): Container {
    this.#lastEnd = this.text.length;
    this.#endEntry(this.text.length, true);
    return this.#root.close(this.text.length);
  }

  #markError(kind: "unclosed" | "stray" | "too-deep"): void {
    this.#container.markError(kind, this.#lexer.start, this.#lexer.end);
    this.#lastError = this.#lexer.start;
  }

  // Entries and chunks

  /** Ends the entry or statement, and cuts a chunk if enough text has gathered or the entry must stand alone. */
  #endEntry(end: number, last: boolean): void {
    const container = this.#container;
    const indent = last ? this.#lastIndent : this.#lexer.indent;
    if (
      end > container.entryStart &&
      (container.alone || this.chunkLength === 0 || container.entryTokens > MAX_TOKENS)
    ) {
      this.#cutBeforeEntry();
      container.cut(end, true, this.#resume(indent, last, end));
    } else if (end > container.chunkStart && (last || end - container.chunkStart >= this.chunkLength)) {
      container.cut(end, false, this.#resume(indent, last, end));
    }
    if (last) return;

    if (container.chunkStart === end) container.beginChunk(indent);
    container.beginEntry(end, indent);
    if (container === this.#root) {
      this.#recovery.beginStatement();
      this.#beginStatement();
    }
    this.#skipIntactChunks();
  }

  #beginStatement(): void {
    this.#statement.reset();
    this.#lexer.afterOperand = false;
  }

  #cutBeforeEntry(): void {
    const container = this.#container;
    if (container.entryStart === container.chunkStart) return;
    container.cut(container.entryStart, false, this.#resume(container.entryIndent, false, container.entryStart));
    container.chunkIndent = container.entryIndent;
  }

  #resume(indentAfter: number, last: boolean, end: number): Resume | undefined {
    const { chunkStart, chunkIndent, chunkLeastIndent, chunkDepth } = this.#container;
    if (this.#lastError >= chunkStart) return undefined;
    return {
      indentBefore: chunkIndent,
      indentAfter,
      tail: last ? end - Math.max(this.#lastEnd, chunkStart) : 0,
      last,
      leastIndent: chunkLeastIndent,
      depth: chunkDepth,
      hasOutdented: this.#recovery.lastOutdented >= chunkStart,
      hasIndented: this.#recovery.lastIndented >= chunkStart,
    };
  }

  /** Takes over the old chunks that start here, for as long as reading them again is sure to give the same. */
  #skipIntactChunks(): void {
    const container = this.#container;
    const recovery = this.#recovery;
    while (this.reuse) {
      const start = container.entryStart;
      const chunk = this.reuse.at(start, container.opener);
      const resume = chunk?.resume;
      if (!resume || resume.indentBefore !== container.entryIndent) return;
      if (this.#outer.length + resume.depth > MAX_DEPTH || recovery.fallsWithin(start, start + chunk.length + 1))
        return;
      if (container.unclosed && (resume.last || resume.leastIndent <= container.indent)) return;
      // A line that now continues the chunk's last statement may stand any number of comments further on.
      if (container === this.#root && this.#continuesAt(start + chunk.length)) return;
      // The first closer that is out of line may be the wrong one, and only reading the chunk gives its offset.
      const holdsSuspect =
        (resume.hasOutdented && recovery.outdented < 0) || (resume.hasIndented && recovery.indented < 0);
      if (holdsSuspect && container !== this.#root) return;

      this.#cutBeforeEntry();
      container.add(chunk);
      container.reach(resume.leastIndent, resume.depth);
      container.beginChunk(resume.indentAfter);
      container.beginEntry(container.chunkStart, resume.indentAfter);
      if (resume.hasOutdented) recovery.lastOutdented = start;
      if (resume.hasIndented) recovery.lastIndented = start;
      this.#lastEnd = container.chunkStart - resume.tail;
      this.#lastIndent = resume.indentAfter;
      this.#lexer.jump(this.#lastEnd, resume.indentAfter);
      if (resume.last) return;
    }
  }

  // Brackets

  #open(): void {
    const { start, first, indent, opensBindings } = this.#lexer;
    if (this.#outer.length >= MAX_DEPTH) return this.#refuseStatement();
    this.#outer.push(this.#container);
    this.#container = new OpenContainer(
      String.fromCharCode(first) as Opener,
      start,
      indent,
      this.#recovery.isUnclosed(start),
    );
    this.#container.holdsBindings = opensBindings;
    this.#skipIntactChunks();
  }

  #matches(): boolean {
    const { opener } = this.#container;
    return opener !== undefined && this.#lexer.first === CLOSERS[opener].charCodeAt(0);
  }

  #closer(): void {
    const { start, end, firstOnLine, indent } = this.#lexer;
    const container = this.#container;
    if (container === this.#root && this.#recovery.retryForExtraCloser()) return this.#restartStatement();
    if (container === this.#root || this.#recovery.isStray(start)) {
      this.#markError("stray");
      this.#statement.begun = true;
    } else {
      const matches = this.#matches();
      if (!matches || (firstOnLine && indent < container.indent)) this.#recovery.suspectOpener(container.start, start);
      if (!matches || (firstOnLine && indent > container.indent)) this.#recovery.suspectCloser(start);
      this.#close(start, end, matches ? undefined : "mismatched");
      if (container.holdsBindings) this.#lexer.afterOperand = false;
    }
    if (firstOnLine) this.#container.reach(indent, 0);
    this.#lastEnd = end;
    this.#lastIndent = indent;
  }

  #close(contentsEnd: number, end: number, error?: BracketError): void {
    const container = this.#container;
    const short =
      end - container.start <= this.chunkLength && container.chunks.length === 0 && !container.alone && !error;
    if (error) this.#lastError = Math.max(this.#lastError, end - 1);
    if (!short) this.#endEntry(contentsEnd, true);

    const outer = (this.#container = this.#outer.pop() ?? this.#root);
    outer.reach(container.leastIndent, container.depth + 1);
    if (outer.entryTokens <= MAX_TOKENS) outer.brackets.push(container.close(end, error));
    if (short) outer.entryTokens += container.tokens + container.entryTokens;
    else outer.alone = true;
  }

  /** Whether the current token lies beyond the bracket that is known to lack its closer. */
  #endsUnclosed(kind: TokenKind, afterOperand: boolean): boolean {
    const { firstOnLine, indent, start } = this.#lexer;
    const container = this.#container;
    if (kind === "close") return !this.#matches() || (firstOnLine && indent < container.indent);
    if (!firstOnLine || indent > container.indent) return false;
    return this.#outer.length > 1 || (this.mode === "litera" && (afterOperand || this.#statement.isFollowedAt(start)));
  }

  /** Ends the current bracket after its last token, and goes back there. */
  #closeUnclosed(error: BracketError): void {
    this.#close(this.#lastEnd, this.#lastEnd, error);
    this.#container.lostComma = this.#container !== this.#root;
    this.#lexer.jump(this.#lastEnd, this.#lastIndent, true);
  }

  #endInsideBrackets(): void {
    // A comment that is never closed has taken the closers with it.
    if (this.#container.error) this.#lastEnd = this.#lexer.start;
    const open = [...this.#outer, this.#container].slice(holdsOneValue(this.mode) ? 2 : 1);
    const suspects = open.filter(({ leastIndent, indent }) => leastIndent <= indent).map(({ start }) => start);
    if (this.#recovery.retryForMissingCloser(suspects)) return this.#restartStatement();
    this.#closeUnclosed(this.#container.unclosed || this.mode === "jsonl" ? "unclosed" : "cut-off");
    while (this.#container !== this.#root) this.#closeUnclosed("outer");
  }

  #leaveBrackets(): void {
    this.#outer.length = 0;
    this.#container = this.#root;
    this.#root.beginEntry(this.#root.entryStart, this.#root.entryIndent);
  }

  #restartStatement(): void {
    const { entryStart, entryIndent } = this.#root;
    this.#leaveBrackets();
    this.#beginStatement();
    // These were set further on by the abandoned attempt, and would make every chunk before there count as broken.
    this.#lastError = this.#recovery.lastOutdented = this.#recovery.lastIndented = entryStart - 1;
    this.#lexer.jump(entryStart, entryIndent);
  }

  /** Skips to where the brackets balance again, keeping nothing of the statement but its extent. */
  #refuseStatement(): void {
    const lexer = this.#lexer;
    let depth = this.#outer.length + 1;
    this.#leaveBrackets();
    this.#markError("too-deep");
    for (let kind = lexer.next(); kind !== "end" && kind !== "line-break"; kind = lexer.next()) {
      depth += kind === "open" ? 1 : kind === "close" ? -1 : 0;
      if (depth === 0) return;
    }
    lexer.jump(lexer.start, lexer.indent, true);
  }
}
