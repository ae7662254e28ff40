// The state that the parsing functions share, and the operations on tokens that they are built from.
import { MAX_DEPTH } from "../../../core/budget";
import { MAX_TOKENS, ParseError, TOO_DENSE, tooDeep } from "./errors";
import type { Kind } from "./kinds";
import { InvalidToken, Lexer, type Token } from "./lexer";
import { Node } from "./node";
import { BLOCK_CLOSERS } from "./words";

/** Flags for the ways in which the code around an expression changes how it is read. */
export const Mode = {
  /** Between `?` and `:`, a colon is not a range. */
  noRange: 1,
  /** In a matrix or a macro call, a space separates items. */
  spaces: 2,
  /** A `for` ends a macro's arguments. */
  generator: 4,
  /** `begin` and `end` are indices. */
  index: 8,
  /** Inside brackets, a line break ends nothing. */
  skipNewlines: 16,
  /** After a `where`, the next `where` belongs to the outer expression. */
  noWhere: 32,
} as const;

/** A level of nesting takes up to three nodes, as in `Dict(key => …)`. */
const MAX_HEIGHT = 3 * MAX_DEPTH + 10;

/** The position in the text, and the modes in force there. The grammar is in the functions that take a `Parser`. */
export class Parser {
  readonly lexer: Lexer;
  readonly errors: ParseError[] = [];
  /** The `error` nodes that stand for code past a limit, and not for a mistake. */
  readonly pastLimit = new Set<Node>();
  /** The next token. */
  token: Token;
  /** The end of the last token taken, line breaks aside. */
  end = 0;
  mode = 0;
  depth = 0;
  /** An operand that has been read ahead. The next call of `atom` returns it. */
  pending: Node | undefined = undefined;
  /** A block lacked its `end`. */
  unclosed = false;
  /** Blocks also end where the indentation says so. */
  byIndentation = false;
  /** How many more characters recovery may read a second time. The limit keeps parsing linear. */
  rereading: number;
  #taken = 0;

  constructor(
    readonly text: string,
    /** It is Julia 0.3, which was less strict about spaces. */
    readonly isLegacy: boolean,
  ) {
    this.lexer = new Lexer(text, isLegacy);
    this.token = this.lexer.tokenAt(0);
    this.rereading = 4 * text.length + 100_000;
  }

  following(token: Token): Token {
    return (token.next ??= this.lexer.tokenAt(token.end, token));
  }

  pastNewlines(token: Token): Token {
    while (token.kind === "newline") token = this.following(token);
    return token;
  }

  peek(): Token {
    return this.mode & Mode.skipNewlines ? this.pastNewlines(this.token) : this.token;
  }

  after(token: Token): Token {
    return this.mode & Mode.skipNewlines ? this.pastNewlines(this.following(token)) : this.following(token);
  }

  take(token = this.peek()): Token {
    this.#taken++;
    if (this.#taken > MAX_TOKENS) throw TOO_DENSE;
    this.token = this.following(token);
    this.end = token.end;
    return token;
  }

  skipNewlines(): Token {
    return (this.token = this.pastNewlines(this.token));
  }

  accept(text: string): boolean {
    const token = this.peek();
    if (token.text !== text || token.dotted) return false;
    this.take(token);
    return true;
  }

  /** Goes on from an offset, as after a string. */
  moveTo(offset: number): void {
    this.end = offset;
    this.token = this.lexer.tokenAt(offset);
  }

  /** Opens a level of nesting in a mode, and returns the outer mode, to be given to `leave`. */
  enter(mode: number): number {
    this.depth++;
    if (this.depth > MAX_DEPTH + 1) throw tooDeep(this.token);
    const outer = this.mode;
    this.mode = mode;
    return outer;
  }

  leave(outer: number): void {
    this.depth--;
    this.mode = outer;
  }

  /** A node that ends with the last token taken. */
  node(kind: Kind, start: number, children?: readonly Node[], text?: string): Node {
    const node = new Node(kind, start, this.end, children, text);
    if (node.height > MAX_HEIGHT) throw tooDeep({ start, end: start + 1 });
    return node;
  }

  /** Takes a token as a name. */
  name(token: Token): Node {
    this.take(token);
    return new Node("name", token.start + Number(token.dotted), token.end, undefined, token.text);
  }

  closesBlock(token: Token): boolean {
    return token.kind === "keyword" && BLOCK_CLOSERS.has(token.text);
  }

  /** Whether the token ends an expression: a separator, a closing bracket or keyword, or the end of the file. */
  closes(token: Token): boolean {
    if (token.kind === "punctuation") return !"([{@".includes(token.text);
    return token.kind === "eof" || (this.closesBlock(token) && !(token.text === "end" && this.mode & Mode.index));
  }

  expected(what: string, token = this.peek()): ParseError {
    if (token instanceof InvalidToken) return new ParseError(token.text, token, token.errorKind, token.reachedEnd);
    if (token.kind === "eof") return new ParseError(`expected ${what}, but the file ends here`, token);
    const found = token.kind === "newline" ? "a line break" : `\`${token.text.slice(0, 20)}\``;
    return new ParseError(`expected ${what}, but found ${found}`, token);
  }
}
