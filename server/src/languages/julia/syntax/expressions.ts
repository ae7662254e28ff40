// Parses operators by precedence, with Julia's rules for white space, signs and juxtaposition.
import { atom, callChain, checkedNumber, withDo } from "./atoms";
import { argumentList, bracket, items, parenthesised } from "./brackets";
import { ParseError } from "./errors";
import type { Kind } from "./kinds";
import type { Token } from "./lexer";
import { Node } from "./node";
import { isSyntactic, Level, RADICALS, UNARY, UNARY_OR_BINARY } from "./operators";
import { Mode, type Parser } from "./parser";
import { keywordForm, startsKeywordForm } from "./statements";
import { isBoolWord, isIndexWord } from "./words";

export const isEquals = (token: Token): boolean => token.text === "=" && !token.dotted;

/** An expression in which commas make a tuple. */
export function statement(parser: Parser): Node {
  return assignment(parser, commaList(parser), statement);
}

/** An expression that a comma ends. */
export function item(parser: Parser): Node {
  // Deep data nests through pairs, brackets and calls. Reading those here, and not at the bottom of the descent
  // through the operators, takes far fewer stack frames for each level.
  let keys: [key: Node, arrow: Token, name: Node][] | undefined;
  for (;;) {
    const token = parser.peek();
    if (token.text === "[" || token.text === "{") parser.pending = bracket(parser, token);
    else if (token.text === "(") parser.pending = parenthesised(parser, token);
    else if (startsCall(parser, token))
      parser.pending = withDo(
        parser,
        parser.node("call", token.start, argumentList(parser, parser.following(token), parser.name(token))),
      );
    const value = binary(parser, Level.conditional);
    const arrow = parser.peek();
    if (arrow.level !== Level.pair) return assignment(parser, keys ? paired(parser, keys, value) : value, item);
    (keys ??= []).push([value, arrow, parser.name(arrow)]);
  }
}

const paired = (parser: Parser, keys: readonly [Node, Token, Node][], last: Node): Node =>
  keys.reduceRight((value, [key, arrow, name]) => infix(parser, arrow, [name, key, value]), last);

function startsCall(parser: Parser, token: Token): boolean {
  const next = token.kind === "name" ? parser.following(token) : undefined;
  return next?.text === "(" && !next.spaced && !isBoolWord(token.text);
}

function commaList(parser: Parser): Node {
  const first = binary(parser, Level.pair);
  if (parser.peek().text !== ",") return first;
  const parts = [first];
  while (parser.accept(",")) if (!isEquals(parser.peek())) parts.push(binary(parser, Level.pair));
  return parser.node("tuple", first.start, parts);
}

function assignment(parser: Parser, target: Node, value: (parser: Parser) => Node): Node {
  const token = parser.peek();
  if (token.level !== Level.assignment || startsNextItem(parser, token)) return target;
  const operator = parser.name(token);
  parser.skipNewlines();
  const right = value(parser);
  if (isEquals(token)) return parser.node("=", target.start, [target, right]);
  if (!isSyntactic(token.text)) return infix(parser, token, [operator, target, right]);
  return parser.node("update", target.start, [target, right], (token.dotted ? "." : "") + token.text);
}

/** In `[1 -2]` and `[a :b]`, the operator belongs to the next item. */
function startsNextItem(parser: Parser, token: Token): boolean {
  if (!(parser.mode & Mode.spaces) || !token.spaced || parser.following(token).spaced) return false;
  return token.text === ":" || (UNARY_OR_BINARY.has(token.text) && !(token.dotted && token.text === "&"));
}

const infix = (parser: Parser, operator: Token, parts: Node[]): Node =>
  parser.node(operator.dotted ? "dot-call" : "call", (parts[1] as Node).start, parts, "infix");

/** An expression whose operators bind at least as tightly as `least`. */
export function binary(parser: Parser, least: number): Node {
  let left = operand(parser);
  for (;;) {
    const token = parser.peek();
    const { level } = token;
    if (level < least || startsNextItem(parser, token) || (token.text === ":" && parser.mode & Mode.noRange))
      return left;
    if (level === Level.conditional) left = conditional(parser, left, token);
    else if (level === Level.comparison) left = comparison(parser, left);
    else if (token.text === "...") {
      parser.take(token);
      left = parser.node("...", left.start, [left]);
    } else if (level === Level.and || level === Level.or) {
      parser.take(token);
      left = parser.node(
        level === Level.and ? "&&" : "||",
        left.start,
        [left, binary(parser, level)],
        token.dotted ? "." : "",
      );
    } else {
      if (token.text === ":" && !(parser.mode & Mode.spaces) && parser.after(token).kind === "newline")
        throw parser.expected("the end of the range", parser.after(token));
      const toTheRight = level === Level.pair || level === Level.arrow || level === Level.pipeLeft;
      const parts = [parser.name(token), left, binary(parser, toTheRight ? level : level + 1)];
      if (!token.dotted) chain(parser, token, parts);
      left = infix(parser, token, parts);
    }
  }
}

/** `a + b + c` and `a:b:c` are each one call. */
function chain(parser: Parser, { text, level }: Token, parts: Node[]): void {
  const most = text === ":" ? 4 : text === "+" || text === "*" || text === "++" ? Infinity : 3;
  for (let token = parser.peek(); parts.length < most; token = parser.peek()) {
    if (token.text !== text || token.dotted || startsNextItem(parser, token)) return;
    parser.take(token);
    parts.push(binary(parser, level + 1));
  }
}

function takeSpaced(parser: Parser, token: Token): void {
  if (!parser.isLegacy && !(token.spaced && parser.following(token).spaced))
    throw new ParseError(`\`${token.text}\` needs a space on each side here`, token);
  parser.take(token);
}

function conditional(parser: Parser, test: Node, mark: Token): Node {
  takeSpaced(parser, mark);
  const outer = parser.mode;
  parser.mode |= Mode.noRange;
  const consequent = item(parser);
  parser.mode = outer;
  if (parser.peek().text !== ":") throw parser.expected("`:`");
  takeSpaced(parser, parser.peek());
  return parser.node("if", test.start, [test, consequent, item(parser)], "?");
}

function comparison(parser: Parser, first: Node): Node {
  const opening = parser.peek();
  const parts = [first];
  for (let token = opening; token.level === Level.comparison; token = parser.peek()) {
    const name = parser.name(token);
    parts.push(token.dotted ? parser.node("dotted", token.start, [name]) : name, binary(parser, Level.pipeLeft));
  }
  if (parts.length > 3) return parser.node("comparison", first.start, parts);
  const [, operator, second] = parts as [Node, Node, Node];
  return infix(parser, opening, [opening.dotted ? operator.at(0) : operator, first, second]);
}

function operand(parser: Parser): Node {
  const token = parser.pending ? undefined : parser.skipNewlines();
  if (token && (token.text === "<:" || token.text === ">:") && !token.dotted) {
    const next = parser.after(token);
    if (!standsAlone(parser, next) && next.text !== "{" && next.text !== "(") {
      return parser.node("call", token.start, [parser.name(token), operand(parser)], "prefix");
    }
  }
  return whereClauses(parser, juxtaposition(parser));
}

export function whereClauses(parser: Parser, body: Node): Node {
  const outer = parser.mode;
  if (outer & Mode.noWhere) return body;
  while (parser.accept("where")) {
    parser.mode |= Mode.noWhere;
    const token = parser.skipNewlines();
    body = parser.node("where", body.start, [
      body,
      token.text === "{" ? bracket(parser, token) : binary(parser, Level.comparison),
    ]);
    parser.mode = outer;
  }
  return body;
}

/** `2x` and `(a + b)c`. */
function juxtaposition(parser: Parser): Node {
  const first = unary(parser);
  if (!isJuxtaposed(parser, first)) return first;
  const parts = [new Node("name", first.end, first.end, undefined, "*"), first];
  do parts.push(RADICALS.has(parser.peek().text) ? unary(parser) : factor(parser, primary(parser)));
  while (isJuxtaposed(parser, parts.at(-1) as Node));
  return parser.node("call", first.start, parts, "juxtapose");
}

/** Nothing can be juxtaposed with these, unless they are in parentheses. */
const NOT_FACTORS = new Set<Kind>([
  "string",
  "block",
  "if",
  "for",
  "while",
  "let",
  "function",
  "macro",
  "struct",
  "try",
  "module",
  "$",
  "&",
  "::",
]);

function isJuxtaposed(parser: Parser, left: Node): boolean {
  const token = parser.peek();
  if (token.spaced || parser.closes(token) || token.kind === "delimiter" || token.kind === "invalid") return false;
  if (token.kind === "operator" ? !RADICALS.has(token.text) : token.level > 0 || token.text === "where") return false;
  if (token.kind === "keyword" && !(parser.mode & Mode.index && isIndexWord(token.text))) {
    return false;
  }
  if (left.kind === "number") return true;
  return token.kind !== "number" && token.text !== "@" && (left.text === "(" || !NOT_FACTORS.has(left.kind));
}

const standsAlone = (parser: Parser, next: Token): boolean =>
  parser.closes(next) || next.kind === "newline" || isEquals(next);
const isPrefixSyntax = (token: Token): boolean =>
  !token.dotted && (token.text === "$" || token.text === "&" || token.text === "::");

function unary(parser: Parser): Node {
  const token = parser.pending ? undefined : parser.skipNewlines();
  if (token?.kind !== "operator" || token.text === ":" || isPrefixSyntax(token) || isSyntactic(token.text)) {
    return factor(parser, primary(parser));
  }
  const next = parser.after(token);
  if (isSignOf(parser, token, next)) {
    parser.take(next);
    const text = (token.text === "-" ? "-" : "") + checkedNumber(next);
    return factor(parser, parser.node("number", token.start, undefined, text));
  }
  if (standsAlone(parser, next)) return atom(parser);
  if (next.text === "{" || (next.text === "(" && !UNARY.has(token.text))) return factor(parser, primary(parser));
  if (!UNARY.has(token.text)) throw parser.expected("an expression", token);
  const operator = parser.name(token);
  const kind = token.dotted ? "dot-call" : "call";
  if (next.text !== "(") return parser.node(kind, token.start, [operator, unary(parser)], "prefix");

  const list = items(parser, next);
  const [first] = list.parts;
  if (list.commas || !first || first.kind === "..." || first.kind === "parameters") {
    return factor(parser, callChain(parser, parser.node(kind, token.start, [operator, ...list.parts])));
  }
  return parser.node(
    kind,
    token.start,
    [operator, factor(parser, callChain(parser, list.grouped(next.start)))],
    "prefix",
  );
}

/** `-2` is one literal, but not in `-2^2` or `-0x02`. */
function isSignOf(parser: Parser, sign: Token, next: Token): boolean {
  if ((sign.text !== "-" && sign.text !== "+") || sign.dotted || next.kind !== "number" || next.spaced) return false;
  if (sign.text === "-" && /^0[xbo][^pP]*$/.test(next.text)) return false;
  const third = parser.after(next);
  return third.level !== Level.power && third.text !== "[" && third.text !== "{";
}

/** What may follow a primary and binds tighter than juxtaposition: `::`, `->` and powers. */
function factor(parser: Parser, first: Node): Node {
  let left = first;
  while (parser.accept("::")) left = parser.node("::", left.start, [left, whereClauses(parser, primary(parser))]);
  if (parser.accept("->")) left = parser.node("->", left.start, [left, item(parser)]);
  return parser.peek().level === Level.power ? power(parser, left) : left;
}

function power(parser: Parser, base: Node): Node {
  const token = parser.peek();
  const operator = parser.name(token);
  const exponent = juxtaposition(parser);
  return infix(parser, token, [
    operator,
    base,
    parser.peek().level === Level.power ? power(parser, exponent) : exponent,
  ]);
}

export function primary(parser: Parser): Node {
  if (!parser.pending && startsKeywordForm(parser, parser.skipNewlines())) return keywordForm(parser);
  return callChain(parser, prefixed(parser));
}

/** An atom, perhaps after `$`, `&` or `::`. */
export function prefixed(parser: Parser): Node {
  const token = parser.peek();
  if (parser.pending || !isPrefixSyntax(token)) return atom(parser);
  const next = parser.after(token);
  if (token.text !== "::" && (parser.closes(next) || next.kind === "newline")) return parser.name(token);
  parser.take(token);
  if (token.text === "$") return parser.node("$", token.start, [prefixed(parser)]);
  return parser.node(token.text === "&" ? "&" : "::", token.start, [whereClauses(parser, primary(parser))]);
}
