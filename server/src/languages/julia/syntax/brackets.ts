// Parses what stands between brackets: arguments, tuples, vectors, matrices and generators.
import { atom } from "./atoms";
import { ParseError } from "./errors";
import { binary, isEquals, item } from "./expressions";
import type { Token } from "./lexer";
import { isName, type Node, withoutParameters } from "./node";
import { isSyntactic, Level } from "./operators";
import { Mode, type Parser } from "./parser";
import { COLLECTION_TYPES } from "./words";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const KEPT_IN_BRACKETS = Mode.index | Mode.generator;

/** What stood between two brackets. Each semicolon opens a `parameters` node. */
class Items {
  readonly parts: Node[] = [];
  commas = false;

  constructor(private readonly parser: Parser) {}

  /** The items as parentheses that only group, `(a)`, or as a block, `(a; b)`. */
  grouped(start: number): Node {
    if (this.parts.at(-1)?.kind !== "parameters") return this.parser.node("parens", start, this.parts);
    const steps = this.parts.flatMap((part) => (part.kind === "parameters" ? part.children : part));
    return this.parser.node("block", start, steps, "(");
  }
}

/**
 * Items between `opener` and its closer, split by commas and semicolons. `begun` is a list whose bracket is already
 * open. It is not split into smaller functions, since deep data has its frame on the stack a thousand times.
 */
export function items(parser: Parser, opener: Token, mode = 0, begun?: Items): Items {
  const list = begun ?? new Items(parser);
  if (!begun) parser.take(opener);
  const outer = begun ? parser.mode : parser.enter((parser.mode & KEPT_IN_BRACKETS) | Mode.skipNewlines | mode);
  let group = list.parts;
  let semicolon = -1;
  for (let token = parser.peek(); ; token = parser.peek()) {
    if (token.text === ";" || parser.closes(token)) {
      if (semicolon >= 0) list.parts.push(parser.node("parameters", semicolon, group));
      if (token.text !== ";") break;
      semicolon = parser.take(token).start;
      group = [];
      continue;
    }
    const next = item(parser);
    group.push(parser.peek().text === "for" ? generator(parser, next) : next);
    if (parser.accept(",")) list.commas = true;
    else if (!parser.closes(parser.peek())) break;
  }
  close(parser, opener, true);
  if (!begun) parser.leave(outer);
  return list;
}

function close(parser: Parser, opener: Token, takesCommas = false): void {
  const closer = CLOSERS[opener.text] as string;

  const token = parser.skipNewlines();
  if (token.text === closer) return void parser.take(token);
  const error =
    token.kind === "eof"
      ? new ParseError(`this \`${opener.text}\` is never closed: the file ends first`, opener, "code", true)
      : parser.expected(`${takesCommas ? "`,` or " : ""}\`${closer}\``, token);
  // After a space, a square bracket opens a vector and not an index.
  if (closer === "]" && opener.spaced) error.kind = "literal";
  throw error;
}

/** The callee, then its arguments. An error in those of `Dict` or `Set` counts as one in a literal. */
export function argumentList(parser: Parser, opener: Token, callee: Node): Node[] {
  try {
    return [callee].concat(items(parser, opener, Mode.generator).parts);
  } catch (thrown) {
    const { text } = withoutParameters(callee);
    if (thrown instanceof ParseError && thrown.kind === "code" && COLLECTION_TYPES.has(text)) thrown.kind = "literal";
    throw thrown;
  }
}

export function parenthesised(parser: Parser, opener: Token, quoted = false): Node {
  const inner = parser.pastNewlines(parser.following(opener));
  const isSyntax = inner.kind === "operator" && (isSyntactic(inner.text) || inner.text === "::");
  if (quoted && isSyntax && parser.pastNewlines(parser.following(inner)).text === ")") {
    parser.take(opener);
    const name = atom(parser, true);
    close(parser, opener);
    return parser.node("parens", opener.start, [name]);
  }
  const list = items(parser, opener);
  const [first, second] = list.parts;
  const isTuple =
    list.commas ||
    !first ||
    first.kind === "parameters" ||
    (second && (first.kind === "..." || parser.peek().text === "->"));
  return isTuple ? parser.node("tuple", opener.start, list.parts) : list.grouped(opener.start);
}

/** A vector, concatenation or comprehension, in square brackets or braces. */
export function bracket(parser: Parser, opener: Token, indexes = false): Node {
  parser.take(opener);
  const outer = parser.enter((parser.mode & Mode.index) | (indexes ? Mode.index : 0) | Mode.spaces | Mode.generator);
  const first = parser.closes(parser.skipNewlines()) ? undefined : item(parser);
  const next = parser.pastNewlines(parser.token);
  let node: Node;
  if (first && next.text === "for") {
    parser.mode = Mode.generator | Mode.skipNewlines;
    const loop = generator(parser, first);
    close(parser, opener);
    node = parser.node("comprehension", opener.start, [loop]);
  } else if (next.text !== ";" && parser.closes(next)) {
    parser.mode = (parser.mode & KEPT_IN_BRACKETS) | Mode.skipNewlines;
    const list = new Items(parser);
    if (first) list.parts.push(first);
    if (first) parser.accept(",");
    items(parser, opener, 0, list);
    node = parser.node("vector", opener.start, list.parts);
  } else {
    parser.mode = (parser.mode & ~Mode.index) | (outer & Mode.index);
    node = concatenation(parser, opener, first);
  }
  parser.leave(outer);
  return opener.text === "{" ? parser.node("braces", opener.start, [node]) : node;
}

function concatenation(parser: Parser, opener: Token, first: Node | undefined): Node {
  const parts = first ? [first] : [];
  let separators = "";
  let hasSpaces = false;
  let hasColumns = false;
  for (;;) {
    let count = 0;
    if (parser.pastNewlines(parser.token).text === ";") {
      for (parser.skipNewlines(); parser.token.text === ";" && !(count > 0 && parser.token.spaced); count++)
        parser.take();
      // After items with spaces between them, `;;` at the end of a line only wraps the row.
      if (count === 2 && hasSpaces && parser.token.kind === "newline") count = 0;
    } else if (parser.token.kind === "newline") count = parser.closes(parser.pastNewlines(parser.token)) ? 0 : 1;
    else if (!parser.token.spaced && !parser.closes(parser.token)) break;
    const ends = parser.closes(parser.skipNewlines());
    hasSpaces ||= count === 0 && !ends;
    hasColumns ||= count === 2;
    if (hasSpaces && hasColumns) throw new ParseError("an array cannot mix spaces and `;;`", parser.token, "literal");
    separators += Math.min(count, 9);
    if (ends) break;
    parts.push(item(parser));
  }
  close(parser, opener);
  return parser.node("cat", opener.start, parts, separators);
}

function generator(parser: Parser, body: Node): Node {
  const parts = [body];
  while (parser.accept("for")) {
    const ins = iterations(parser);
    const keyword = parser.peek();
    if (parser.accept("if")) ins.push(parser.node("filter", keyword.start, [binary(parser, Level.conditional)]));
    parts.push(parser.node("iteration", (ins[0] as Node).start, ins));
  }
  return parser.node("generator", body.start, parts);
}

/** `a in xs, b = ys`. */
export function iterations(parser: Parser): Node[] {
  const binds = (token: Token): boolean => isEquals(token) || token.text === "in" || token.text === "∈";
  const found: Node[] = [];
  do {
    const outer = parser.mode;
    parser.mode = (outer | Mode.spaces) & ~Mode.skipNewlines;
    let target = binary(parser, Level.pipeLeft);
    parser.mode = outer;
    const { start } = target;
    const isOuter = isName(target, "outer") && !binds(parser.peek());
    if (isOuter) target = binary(parser, Level.pipeLeft);
    if (!binds(parser.peek())) throw parser.expected("`in`");
    parser.take();
    found.push(parser.node("in", start, [target, binary(parser, Level.pipeLeft)], isOuter ? "outer" : ""));
  } while (parser.accept(","));
  return found;
}
