import { atom, callChain, withDo } from "./atoms";
import { argumentList, bracket, items, parenthesised } from "./brackets";
import type { Token } from "./lexer";
import { Node } from "./node";
import { isSyntactic, Level, RADICALS, UNARY, UNARY_OR_BINARY } from "./operators";
import { Mode, type Parser, Problem } from "./parser";
import { keywordForm, startsKeywordForm } from "./statements";

export const isEquals = (token: Token): boolean => token.text === "=" && !token.dotted;

/** An expression in which commas make a tuple. */
export function statement(p: Parser): Node {
  return assignment(p, commaList(p), statement);
}

/** An expression that a comma ends. */
export function item(p: Parser): Node {
  // Pairs, and a bracket or call that leads, are read from here, so that deep data takes few frames of the stack.
  let keys: [key: Node, arrow: Token, name: Node][] | undefined;
  for (;;) {
    const token = p.peek();
    if (token.text === "[" || token.text === "{") p.pending = bracket(p, token);
    else if (token.text === "(") p.pending = parenthesised(p, token);
    else if (startsCall(p, token))
      p.pending = withDo(p, p.node("call", token.start, argumentList(p, p.following(token), p.name(token))));
    const value = binary(p, Level.conditional);
    const arrow = p.peek();
    if (arrow.level !== Level.pair) return assignment(p, keys ? paired(p, keys, value) : value, item);
    (keys ??= []).push([value, arrow, p.name(arrow)]);
  }
}

const paired = (p: Parser, keys: readonly [Node, Token, Node][], last: Node): Node =>
  keys.reduceRight((value, [key, arrow, name]) => infix(p, arrow, [name, key, value]), last);

function startsCall(p: Parser, token: Token): boolean {
  const next = token.kind === "name" ? p.following(token) : undefined;
  return next?.text === "(" && !next.spaced && token.text !== "true" && token.text !== "false";
}

function commaList(p: Parser): Node {
  const first = binary(p, Level.pair);
  if (p.peek().text !== ",") return first;
  const parts = [first];
  while (p.accept(",")) if (!isEquals(p.peek())) parts.push(binary(p, Level.pair));
  return p.node("tuple", first.start, parts);
}

function assignment(p: Parser, target: Node, value: (p: Parser) => Node): Node {
  const token = p.peek();
  if (token.level !== Level.assignment || startsNextItem(p, token)) return target;
  const operator = p.name(token);
  p.skipNewlines();
  const right = value(p);
  if (isEquals(token)) return p.node("=", target.start, [target, right]);
  if (!isSyntactic(token.text)) return infix(p, token, [operator, target, right]);
  return p.node("update", target.start, [target, right], (token.dotted ? "." : "") + token.text);
}

/** In `[1 -2]` and `[a :b]`, the operator belongs to the next item. */
function startsNextItem(p: Parser, token: Token): boolean {
  if (!(p.mode & Mode.spaces) || !token.spaced || p.following(token).spaced) return false;
  return token.text === ":" || (UNARY_OR_BINARY.has(token.text) && !(token.dotted && token.text === "&"));
}

const infix = (p: Parser, operator: Token, parts: Node[]): Node =>
  p.node(operator.dotted ? "dot-call" : "call", (parts[1] as Node).start, parts, "infix");

/** An expression whose operators bind at least as tightly as `least`. */
export function binary(p: Parser, least: number): Node {
  let left = operand(p);
  for (;;) {
    const token = p.peek();
    const { level } = token;
    if (level < least || startsNextItem(p, token) || (token.text === ":" && p.mode & Mode.noRange)) return left;
    if (level === Level.conditional) left = conditional(p, left, token);
    else if (level === Level.comparison) left = comparison(p, left);
    else if (token.text === "...") {
      p.take(token);
      left = p.node("...", left.start, [left]);
    } else if (level === Level.and || level === Level.or) {
      p.take(token);
      left = p.node(level === Level.and ? "&&" : "||", left.start, [left, binary(p, level)], token.dotted ? "." : "");
    } else {
      if (token.text === ":" && !(p.mode & Mode.spaces) && p.after(token).kind === "newline")
        throw p.expected("the end of the range", p.after(token));
      const toTheRight = level === Level.pair || level === Level.arrow || level === Level.pipeLeft;
      const parts = [p.name(token), left, binary(p, toTheRight ? level : level + 1)];
      if (!token.dotted) chain(p, token, parts);
      left = infix(p, token, parts);
    }
  }
}

/** `a + b + c` and `a:b:c` are each one call. */
function chain(p: Parser, { text, level }: Token, parts: Node[]): void {
  const most = text === ":" ? 4 : text === "+" || text === "*" || text === "++" ? Infinity : 3;
  for (let token = p.peek(); parts.length < most; token = p.peek()) {
    if (token.text !== text || token.dotted || startsNextItem(p, token)) return;
    p.take(token);
    parts.push(binary(p, level + 1));
  }
}

function takeSpaced(p: Parser, token: Token): void {
  if (!p.isLegacy && !(token.spaced && p.following(token).spaced))
    throw new Problem(`\`${token.text}\` needs a space on each side here`, token);
  p.take(token);
}

function conditional(p: Parser, test: Node, mark: Token): Node {
  takeSpaced(p, mark);
  const outer = p.mode;
  p.mode |= Mode.noRange;
  const consequent = item(p);
  p.mode = outer;
  if (p.peek().text !== ":") throw p.expected("`:`");
  takeSpaced(p, p.peek());
  return p.node("if", test.start, [test, consequent, item(p)], "?");
}

function comparison(p: Parser, first: Node): Node {
  const opening = p.peek();
  const parts = [first];
  for (let token = opening; token.level === Level.comparison; token = p.peek()) {
    const name = p.name(token);
    parts.push(token.dotted ? p.node("dotted", token.start, [name]) : name, binary(p, Level.pipeLeft));
  }
  if (parts.length > 3) return p.node("comparison", first.start, parts);
  const [, operator, second] = parts as [Node, Node, Node];
  return infix(p, opening, [opening.dotted ? operator.at(0) : operator, first, second]);
}

function operand(p: Parser): Node {
  const token = p.pending ? undefined : p.skipNewlines();
  if (token && (token.text === "<:" || token.text === ">:") && !token.dotted) {
    const next = p.after(token);
    if (!standsAlone(p, next) && next.text !== "{" && next.text !== "(") {
      return p.node("call", token.start, [p.name(token), operand(p)], "prefix");
    }
  }
  return whereClauses(p, juxtaposition(p));
}

export function whereClauses(p: Parser, body: Node): Node {
  const outer = p.mode;
  if (outer & Mode.noWhere) return body;
  while (p.accept("where")) {
    p.mode |= Mode.noWhere;
    const token = p.skipNewlines();
    body = p.node("where", body.start, [body, token.text === "{" ? bracket(p, token) : binary(p, Level.comparison)]);
    p.mode = outer;
  }
  return body;
}

/** `2x` and `(a + b)c`. */
function juxtaposition(p: Parser): Node {
  const first = unary(p);
  if (!isJuxtaposed(p, first)) return first;
  const parts = [new Node("name", first.end, first.end, undefined, "*"), first];
  do parts.push(RADICALS.has(p.peek().text) ? unary(p) : factor(p, primary(p)));
  while (isJuxtaposed(p, parts.at(-1) as Node));
  return p.node("call", first.start, parts, "juxtapose");
}

const NOT_FACTORS = /^(string|block|if|for|while|let|function|macro|struct|try|module|\$|&|::)$/;

function isJuxtaposed(p: Parser, left: Node): boolean {
  const token = p.peek();
  if (token.spaced || p.closes(token) || token.kind === "delimiter" || token.kind === "invalid") return false;
  if (token.kind === "operator" ? !RADICALS.has(token.text) : token.level > 0 || token.text === "where") return false;
  if (token.kind === "keyword" && !(p.mode & Mode.index && (token.text === "end" || token.text === "begin"))) {
    return false;
  }
  if (left.kind === "number") return true;
  return token.kind !== "number" && token.text !== "@" && (left.text === "(" || !NOT_FACTORS.test(left.kind));
}

const standsAlone = (p: Parser, next: Token): boolean => p.closes(next) || next.kind === "newline" || isEquals(next);
const isPrefixSyntax = (token: Token): boolean =>
  !token.dotted && (token.text === "$" || token.text === "&" || token.text === "::");

function unary(p: Parser): Node {
  const token = p.pending ? undefined : p.skipNewlines();
  if (token?.kind !== "operator" || token.text === ":" || isPrefixSyntax(token) || isSyntactic(token.text)) {
    return factor(p, primary(p));
  }
  const next = p.after(token);
  if (isSignOf(p, token, next)) {
    p.take(next);
    return factor(p, p.node("number", token.start, undefined, (token.text === "-" ? "-" : "") + next.text));
  }
  if (standsAlone(p, next)) return atom(p);
  if (next.text === "{" || (next.text === "(" && !UNARY.has(token.text))) return factor(p, primary(p));
  if (!UNARY.has(token.text)) throw p.expected("an expression", token);
  const operator = p.name(token);
  const kind = token.dotted ? "dot-call" : "call";
  if (next.text !== "(") return p.node(kind, token.start, [operator, unary(p)], "prefix");

  const list = items(p, next);
  const [first] = list.parts;
  if (list.commas || !first || first.kind === "..." || first.kind === "parameters") {
    return factor(p, callChain(p, p.node(kind, token.start, [operator, ...list.parts])));
  }
  return p.node(kind, token.start, [operator, factor(p, callChain(p, list.grouped(next.start)))], "prefix");
}

/** `-2` is one literal, but not in `-2^2` or `-0x02`. */
function isSignOf(p: Parser, sign: Token, next: Token): boolean {
  if ((sign.text !== "-" && sign.text !== "+") || sign.dotted || next.kind !== "number" || next.spaced) return false;
  if (sign.text === "-" && /^0[xbo][^pP]*$/.test(next.text)) return false;
  const third = p.after(next);
  return third.level !== Level.power && third.text !== "[" && third.text !== "{";
}

/** What may follow a primary and binds tighter than juxtaposition: `::`, `->` and powers. */
function factor(p: Parser, first: Node): Node {
  let left = first;
  while (p.accept("::")) left = p.node("::", left.start, [left, whereClauses(p, primary(p))]);
  if (p.accept("->")) left = p.node("->", left.start, [left, item(p)]);
  return p.peek().level === Level.power ? power(p, left) : left;
}

function power(p: Parser, base: Node): Node {
  const token = p.peek();
  const operator = p.name(token);
  const exponent = juxtaposition(p);
  return infix(p, token, [operator, base, p.peek().level === Level.power ? power(p, exponent) : exponent]);
}

export function primary(p: Parser): Node {
  if (!p.pending && startsKeywordForm(p, p.skipNewlines())) return keywordForm(p);
  return callChain(p, prefixed(p));
}

/** An atom, perhaps after `$`, `&` or `::`. */
export function prefixed(p: Parser): Node {
  const token = p.peek();
  if (p.pending || !isPrefixSyntax(token)) return atom(p);
  const next = p.after(token);
  if (token.text !== "::" && (p.closes(next) || next.kind === "newline")) return p.name(token);
  p.take(token);
  if (token.text === "$") return p.node("$", token.start, [prefixed(p)]);
  return p.node(token.text === "&" ? "&" : "::", token.start, [whereClauses(p, primary(p))]);
}
