import { atom } from "./atoms";
import { binary, isEquals, item } from "./expressions";
import type { Token } from "./lexer";
import { isName, type Node } from "./node";
import { isSyntactic, Level } from "./operators";
import { Mode, type Parser, Problem } from "./parser";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const COLLECTIONS = /^(Dict|IdDict|Set)$/;
const KEPT_IN_BRACKETS = Mode.index | Mode.generator;

/** What stood between two brackets. Each semicolon opens a `parameters` node. */
class Items {
  readonly parts: Node[] = [];
  commas = false;

  constructor(private readonly p: Parser) {}

  /** Read as parentheses that only group. */
  grouped(start: number): Node {
    if (this.parts.at(-1)?.kind !== "parameters") return this.p.node("parens", start, this.parts);
    const steps = this.parts.flatMap((part) => (part.kind === "parameters" ? part.children : part));
    return this.p.node("block", start, steps, "(");
  }
}

/**
 * Items between `opener` and its closer, split by commas and semicolons. `begun` is a list whose bracket is already open.
 * It is one function, since each frame here is paid for a thousand times in deep data.
 */
export function items(p: Parser, opener: Token, mode = 0, begun?: Items): Items {
  const list = begun ?? new Items(p);
  if (!begun) p.take(opener);
  const outer = begun ? p.mode : p.enter((p.mode & KEPT_IN_BRACKETS) | Mode.skipNewlines | mode);
  let group = list.parts;
  let semicolon = -1;
  for (let token = p.peek(); ; token = p.peek()) {
    if (token.text === ";" || p.closes(token)) {
      if (semicolon >= 0) list.parts.push(p.node("parameters", semicolon, group));
      if (token.text !== ";") break;
      semicolon = p.take(token).start;
      group = [];
      continue;
    }
    const next = item(p);
    group.push(p.peek().text === "for" ? generator(p, next) : next);
    if (p.accept(",")) list.commas = true;
    else if (!p.closes(p.peek())) break;
  }
  close(p, opener, true);
  if (!begun) p.leave(outer);
  return list;
}

function close(p: Parser, opener: Token, takesCommas = false): void {
  const closer = CLOSERS[opener.text] as string;

  const token = p.skipNewlines();
  if (token.text === closer) return void p.take(token);
  const problem =
    token.kind === "eof"
      ? new Problem(`this \`${opener.text}\` is never closed: the file ends first`, opener)
      : p.expected(`${takesCommas ? "`,` or " : ""}\`${closer}\``, token);
  if (closer === "]" && opener.spaced) problem.kind = "literal";
  throw problem;
}

/** The callee, then its arguments. */
export function argumentList(p: Parser, opener: Token, callee: Node): Node[] {
  try {
    return [callee].concat(items(p, opener, Mode.generator).parts);
  } catch (thrown) {
    const { text } = callee.kind === "curly" ? callee.at(0) : callee;
    if (thrown instanceof Problem && thrown.kind === "code" && COLLECTIONS.test(text)) thrown.kind = "literal";
    throw thrown;
  }
}

export function parenthesised(p: Parser, opener: Token, quoted = false): Node {
  const inner = p.pastNewlines(p.following(opener));
  const isSyntax = inner.kind === "operator" && (isSyntactic(inner.text) || inner.text === "::");
  if (quoted && isSyntax && p.pastNewlines(p.following(inner)).text === ")") {
    p.take(opener);
    const name = atom(p, true);
    close(p, opener);
    return p.node("parens", opener.start, [name]);
  }
  const list = items(p, opener);
  const [first, second] = list.parts;
  const isTuple =
    list.commas ||
    !first ||
    first.kind === "parameters" ||
    (second && (first.kind === "..." || p.peek().text === "->"));
  return isTuple ? p.node("tuple", opener.start, list.parts) : list.grouped(opener.start);
}

/** A vector, concatenation or comprehension, in square brackets or braces. */
export function bracket(p: Parser, opener: Token, indexes = false): Node {
  p.take(opener);
  const outer = p.enter((p.mode & Mode.index) | (indexes ? Mode.index : 0) | Mode.spaces | Mode.generator);
  const first = p.closes(p.skipNewlines()) ? undefined : item(p);
  const next = p.pastNewlines(p.token);
  let node: Node;
  if (first && next.text === "for") {
    p.mode = Mode.generator | Mode.skipNewlines;
    const loop = generator(p, first);
    close(p, opener);
    node = p.node("comprehension", opener.start, [loop]);
  } else if (next.text !== ";" && p.closes(next)) {
    p.mode = (p.mode & KEPT_IN_BRACKETS) | Mode.skipNewlines;
    const list = new Items(p);
    if (first) list.parts.push(first);
    if (first) p.accept(",");
    items(p, opener, 0, list);
    node = p.node("vector", opener.start, list.parts);
  } else {
    p.mode = (p.mode & ~Mode.index) | (outer & Mode.index);
    node = concatenation(p, opener, first);
  }
  p.leave(outer);
  return opener.text === "{" ? p.node("braces", opener.start, [node]) : node;
}

function concatenation(p: Parser, opener: Token, first: Node | undefined): Node {
  const parts = first ? [first] : [];
  let separators = "";
  let hasSpaces = false;
  let hasColumns = false;
  for (;;) {
    let count = 0;
    if (p.pastNewlines(p.token).text === ";") {
      for (p.skipNewlines(); p.token.text === ";" && !(count > 0 && p.token.spaced); count++) p.take();
      // After items with spaces between them, `;;` at the end of a line only wraps the row.
      if (count === 2 && hasSpaces && p.token.kind === "newline") count = 0;
    } else if (p.token.kind === "newline") count = p.closes(p.pastNewlines(p.token)) ? 0 : 1;
    else if (!p.token.spaced && !p.closes(p.token)) break;
    const ends = p.closes(p.skipNewlines());
    hasSpaces ||= count === 0 && !ends;
    hasColumns ||= count === 2;
    if (hasSpaces && hasColumns) throw new Problem("an array cannot mix spaces and `;;`", p.token, "literal");
    separators += Math.min(count, 9);
    if (ends) break;
    parts.push(item(p));
  }
  close(p, opener);
  return p.node("cat", opener.start, parts, separators);
}

function generator(p: Parser, body: Node): Node {
  const parts = [body];
  while (p.accept("for")) {
    const ins = iterations(p);
    const keyword = p.peek();
    if (p.accept("if")) ins.push(p.node("filter", keyword.start, [binary(p, Level.conditional)]));
    parts.push(p.node("iteration", (ins[0] as Node).start, ins));
  }
  return p.node("generator", body.start, parts);
}

/** `a in xs, b = ys`. */
export function iterations(p: Parser): Node[] {
  const binds = (token: Token): boolean => isEquals(token) || token.text === "in" || token.text === "∈";
  const found: Node[] = [];
  do {
    const outer = p.mode;
    p.mode = (outer | Mode.spaces) & ~Mode.skipNewlines;
    let target = binary(p, Level.pipeLeft);
    p.mode = outer;
    const { start } = target;
    const isOuter = isName(target, "outer") && !binds(p.peek());
    if (isOuter) target = binary(p, Level.pipeLeft);
    if (!binds(p.peek())) throw p.expected("`in`");
    p.take();
    found.push(p.node("in", start, [target, binary(p, Level.pipeLeft)], isOuter ? "outer" : ""));
  } while (p.accept(","));
  return found;
}
