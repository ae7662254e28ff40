import { grouped, MAX_DEPTH } from "../../../core/budget";
import type { Span } from "../../../core/span";
import { Lexer, type Token } from "./lexer";
import { type Kind, Node } from "./node";

/** What the surroundings of an expression change about reading it. */
export const Mode = {
  /** Between `?` and `:`, a colon is not a range. */
  noRange: 1,
  /** In a matrix or a macro call, a space separates items. */
  spaces: 2,
  /** A `for` ends a macro's arguments. */
  generator: 4,
  /** `begin` and `end` are indices. */
  index: 8,
  skipNewlines: 16,
  noWhere: 32,
} as const;

/** Thrown to give up a statement. Not an Error: it needs no stack trace. */
export class Problem {
  constructor(
    readonly message: string,
    readonly span: Span,
    /** `literal` is a mistake inside a literal, and `code` is any other. */
    public kind: "code" | "literal" | "limit" = "code",
  ) {}
}

export const tooDeep = (span: Span): Problem =>
  new Problem(`this nests more than the limit of ${grouped(MAX_DEPTH)} deep`, span, "limit");

/** More tokens than this make a tree that would not fit in memory. */
const MAX_TOKENS = 5_000_000;
export const TOO_DENSE = new Problem(
  `this file has more than the limit of ${grouped(MAX_TOKENS)} tokens`,
  { start: 0, end: 1 },
  "limit",
);

/** A level of nesting takes up to three nodes, as in `Dict(key => …)`. */
const MAX_HEIGHT = 3 * MAX_DEPTH + 10;
const BLOCK_CLOSERS = new Set(["end", "else", "elseif", "catch", "finally"]);

/** The place in the text, and the modes in force there. The grammar is in the functions that take one. */
export class Parser {
  readonly lexer: Lexer;
  readonly problems: Problem[] = [];
  token: Token;
  /** The end of the last token taken, line breaks aside. */
  end = 0;
  mode = 0;
  depth = 0;
  /** An operand that has been read ahead, which the next atom answers. */
  pending: Node | undefined = undefined;
  /** A block lacked its `end`. */
  unclosed = false;
  /** Blocks also end where the indentation says so. */
  byIndentation = false;
  /** How much text recovery may still read again, which keeps it linear. */
  rereading: number;
  #taken = 0;

  constructor(
    readonly text: string,
    /** It is Julia 0.3, which was less strict about spaces. */
    readonly isLegacy: boolean,
  ) {
    this.lexer = new Lexer(text);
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
    if (++this.#taken > MAX_TOKENS) throw TOO_DENSE;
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

  /** Opens a level of nesting in a mode, and answers the mode for `leave`. */
  enter(mode: number): number {
    if (++this.depth > MAX_DEPTH + 1) throw tooDeep(this.token);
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

  /** Whether no expression can go on with the token. */
  closes(token: Token): boolean {
    if (token.kind === "punctuation") return !"([{@".includes(token.text);
    return token.kind === "eof" || (this.closesBlock(token) && !(token.text === "end" && this.mode & Mode.index));
  }

  expected(what: string, token = this.peek()): Problem {
    if (token.kind === "invalid")
      return new Problem(token.text, token, /^unex|#=/.test(token.text) ? "code" : "literal");
    if (token.kind === "eof") return new Problem(`expected ${what}, but the file ends here`, token);
    const found = token.kind === "newline" ? "a line break" : `\`${token.text.slice(0, 20)}\``;
    return new Problem(`expected ${what}, but found ${found}`, token);
  }
}
