// Parses the smallest expressions (names, literals, quotes, macro calls) and the calls, indices and fields after them.
import { argumentList, bracket, parenthesised } from "./brackets";
import { toText } from "./bytes";
import { ParseError } from "./errors";
import { statement } from "./expressions";
import { isOneOf } from "./kinds";
import { normalised, type Token } from "./lexer";
import { isName, type Node, plainBytes } from "./node";
import { isSyntactic } from "./operators";
import { Mode, type Parser } from "./parser";
import { doBlock } from "./statements";
import { charLiteral, stringLiteral } from "./strings";
import { isBoolWord } from "./words";

/**
 * The smallest kind of expression. If it is `quoted`, a keyword or a syntactic operator counts as a name: `:end`,
 * `x.if`, `:=`.
 */
export function atom(parser: Parser, quoted = false): Node {
  const { pending } = parser;
  if (pending) {
    parser.pending = undefined;
    return pending;
  }
  const token = parser.skipNewlines();
  switch (token.kind) {
    case "name":
      return word(parser, token);
    case "number":
      parser.take(token);
      return parser.node("number", token.start, undefined, checkedNumber(token));
    case "char":
      return charLiteral(parser, token);
    case "delimiter":
      return stringLiteral(parser, token, token.text.startsWith("`"));
    case "keyword":
      if (quoted || !parser.closes(token)) return parser.name(token);
      break;
    case "prime":
      return parser.name(token);
    case "operator":
      if (token.text === ":") return quotation(parser, token);
      if (!quoted && isSyntactic(token.text)) break;
      return token.dotted ? parser.node("dotted", token.start, [parser.name(token)]) : parser.name(token);
    case "punctuation":
      if (token.text === "(") return parenthesised(parser, token, quoted);
      if (token.text === "[" || token.text === "{") return bracket(parser, token);
      if (token.text === "@") return macroCall(parser, token.start, macroPath(parser, token));
  }
  throw parser.expected("an expression", token);
}

function word(parser: Parser, token: Token): Node {
  const name = parser.name(token);
  if (isBoolWord(token.text)) return parser.node("bool", token.start, undefined, token.text);
  if (token.text !== "var" || parser.token.text !== '"' || parser.token.spaced) return name;
  return parser.node(
    "name",
    token.start,
    undefined,
    normalised(toText(plainBytes(stringLiteral(parser, parser.token, true)) ?? "") ?? ""),
  );
}

export function checkedNumber(token: Token): string {
  const { text } = token;
  if (text.startsWith("0x") || !/[.eEf]/.test(text)) return text;
  const value = Number(text.replaceAll("_", "").replace("f", "e"));
  const type = text.includes("f") ? "Float32" : "Float64";
  if (Number.isFinite(type === "Float32" ? Math.fround(value) : value)) return text;
  throw new ParseError(`this number is too large for a \`${type}\``, token, "literal");
}

function quotation(parser: Parser, colon: Token): Node {
  const next = parser.after(colon);
  if (parser.closes(next) && (next.kind !== "keyword" || next.spaced)) return parser.name(colon);
  if (next.spaced) throw parser.expected("an expression", colon);
  parser.take(colon);
  const outer = parser.mode;
  parser.mode &= ~Mode.index;
  const quoted = atom(parser, true);
  parser.mode = outer;
  return parser.node("quote", colon.start, [quoted]);
}

/** Calls, indices, fields and the like after `first`. */
export function callChain(parser: Parser, first: Node): Node {
  let node = first;
  for (;;) {
    const token = parser.peek();
    const { start } = node;
    if (
      token.spaced &&
      !(parser.isLegacy && token.text === "(" && node.kind === "name" && !(parser.mode & Mode.spaces))
    )
      return node;
    if (token.text === "(") {
      if (node.kind === "number") return node;
      node = withDo(parser, parser.node("call", start, argumentList(parser, token, node)));
    } else if (token.text === "[") node = parser.node("index", start, [node, bracket(parser, token, true)]);
    else if (token.text === "{") node = parser.node("curly", start, argumentList(parser, token, node));
    else if (token.text === ".") node = member(parser, node, token);
    else if (token.kind === "prime") node = parser.node("call", start, [parser.name(token), node], "postfix");
    else if (token.kind === "delimiter" && (node.kind === "name" || node.kind === ".")) {
      const string = stringLiteral(parser, token, true);
      const suffix =
        !parser.token.spaced && isOneOf(parser.token.kind, "name", "keyword", "number") ? parser.take().text : "";
      node = parser.node("string-macro", start, [node, string], suffix);
    } else return node;
  }
}

export const withDo = (parser: Parser, call: Node): Node =>
  parser.peek().text === "do" ? doBlock(parser, call) : call;

function member(parser: Parser, owner: Node, dot: Token): Node {
  parser.take(dot);
  const token = parser.peek();
  const { start } = owner;
  if (token.text === "(") return withDo(parser, parser.node("dot-call", start, argumentList(parser, token, owner)));
  if (token.text === "@") return macroCall(parser, start, parser.node(".", start, [owner, macroPath(parser, token)]));
  if (token.text !== "$") return parser.node(".", start, [owner, atom(parser, true)]);
  parser.take(token);
  return parser.node(".", start, [owner, parser.node("$", token.start, [atom(parser)])]);
}

/** The name after an `@`, which may have its module in front: `@Base.time`. */
export function macroPath(parser: Parser, at: Token): Node {
  parser.take(at);
  if (parser.token.spaced) throw parser.expected("a macro's name");
  let name = atom(parser, true);
  while (parser.token.text === "." && !parser.token.spaced) {
    parser.take();
    name = parser.node(".", name.start, [name, atom(parser, true)]);
  }
  return name;
}

function macroCall(parser: Parser, start: number, name: Node): Node {
  const { token } = parser;
  if (!token.spaced && token.text === "(")
    return withDo(parser, parser.node("macro-call", start, argumentList(parser, token, name)));
  if (!token.spaced && (token.text === "[" || token.text === "{")) {
    return parser.node("macro-call", start, [name, bracket(parser, token, token.text === "[")]);
  }
  const outer = parser.mode;
  parser.mode = (outer | Mode.spaces) & ~Mode.skipNewlines;
  const parts = [name];
  const ends = (next: Token): boolean => parser.closes(next) || next.kind === "newline";
  while (!ends(parser.token) && !(outer & Mode.generator && parser.token.text === "for")) parts.push(statement(parser));
  const documents = parts.length === 2 && isName(name.kind === "." ? name.at(1) : name, "doc");
  if (documents && parser.token.kind === "newline" && !ends(parser.following(parser.token)))
    parts.push(statement(parser));
  parser.mode = outer;
  return parser.node("macro-call", start, parts);
}
