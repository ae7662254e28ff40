// Follows a statement's tokens outside all brackets, to tell the scanner and the formatter where it may end.
import type { SourceText } from "../../../text/source-text";
import type { Lexer, TokenKind } from "./lexer";

const NAME = String.raw`[\p{L}$_][\p{L}\p{N}$_]*`;
const EQUALS = String.raw`[ \t]*=(?![=>])`;
const STARTS_BINDING = new RegExp(String.raw`^\s*${NAME}${EQUALS}`, "u");
const STARTS_INPUT_OR_IMPORT = /^\s*(input[ \t]+[\p{L}$_]|import[ \t]+(?!in\b)[\p{L}$_{])/u;
/** It passes no comment or inner parenthesis, and no string but a plain one, so that no call is taken for a head. */
const STARTS_FUNCTION = new RegExp(String.raw`^\s*${NAME}\((?:[^()"'\x60#/]|"[^"\\]*")*\)${EQUALS}`, "u");
/** What must come next in `import name from "path" as text`, by the count of tokens so far. */
const AWAITED_BY_IMPORT = new Map([
  [2, /^\s*from\b/],
  [3, /^\s*["']/],
  [5, /^\s*text\b/],
]);
const LOOKAHEAD = 200;

export class OpenStatement {
  begun = false;
  #keyword: "input" | "import" | undefined;
  /** The `?`s that still wait for their `:`. */
  #conditionals = 0;
  /** The next token is the name of an input. */
  #awaitsInput = false;
  /** A bracket counts as one. */
  #tokens = 0;

  constructor(
    private readonly text: SourceText,
    private readonly lexer: Lexer,
  ) {}

  reset(): void {
    this.#conditionals = this.#tokens = 0;
    this.#keyword = undefined;
    this.begun = this.#awaitsInput = false;
  }

  /** Takes note of the lexer's token. `afterOperand` is about the token before it. */
  read(kind: TokenKind, afterOperand: boolean): void {
    const { lexer, begun } = this;
    if (!begun && kind === "word")
      this.#keyword = lexer.is("input") ? "input" : lexer.isImport() ? "import" : undefined;
    if (lexer.is("?")) this.#conditionals++;
    if (lexer.is(":") && afterOperand && /\s/.test(this.text.slice(lexer.start - 1, lexer.start))) this.#conditionals--;
    this.#awaitsInput = this.isInput && (!begun || kind === "comma");
    this.#tokens++;
    this.begun = true;
  }

  get isInput(): boolean {
    return this.#keyword === "input";
  }

  get isImport(): boolean {
    return this.#keyword === "import";
  }

  /** Whether it may end after the lexer's last token. */
  get isComplete(): boolean {
    const awaits = this.#conditionals > 0 || this.#awaitsInput || this.#awaitedByImport !== undefined;
    return !this.begun || (this.lexer.afterOperand && !awaits);
  }

  /** Whether the text at an offset can only be the start of another statement. */
  isFollowedAt(offset: number): boolean {
    const ahead = this.text.slice(offset, offset + LOOKAHEAD);
    const awaited = this.#awaitedByImport;
    if (awaited && !/^\s*([/#]|$)/.test(ahead)) return !awaited.test(ahead);
    if (STARTS_INPUT_OR_IMPORT.test(ahead) || STARTS_FUNCTION.test(ahead)) return true;
    return !this.#awaitsInput && STARTS_BINDING.test(ahead);
  }

  get #awaitedByImport(): RegExp | undefined {
    return this.isImport ? AWAITED_BY_IMPORT.get(this.#tokens) : undefined;
  }
}
