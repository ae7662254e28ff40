import { argumentList, bracket, parenthesised } from "./brackets";
import { toText } from "./bytes";
import { statement } from "./expressions";
import type { Token } from "./lexer";
import { isName, type Node, plainBytes } from "./node";
import { isSyntactic } from "./operators";
import { Mode, type Parser, Problem } from "./parser";
import { doBlock } from "./statements";
import { charLiteral, stringLiteral } from "./strings";

/** With `quoted`, a keyword or a piece of syntax is a name too: `:end`, `x.if`, `:=`. */
export function atom(p: Parser, quoted = false): Node {
  const { pending } = p;
  if (pending) {
    p.pending = undefined;
    return pending;
  }
  const token = p.skipNewlines();
  switch (token.kind) {
    case "name":
      return word(p, token);
    case "number":
      p.take(token);
      return p.node("number", token.start, undefined, checkedNumber(token));
    case "char":
      return charLiteral(p, token);
    case "delimiter":
      return stringLiteral(p, token, token.text.startsWith("`"));
    case "keyword":
      if (quoted || !p.closes(token)) return p.name(token);
      break;
    case "prime":
      return p.name(token);
    case "operator":
      if (token.text === ":") return quotation(p, token);
      if (!quoted && isSyntactic(token.text)) break;
      return token.dotted ? p.node("dotted", token.start, [p.name(token)]) : p.name(token);
    case "punctuation":
      if (token.text === "(") return parenthesised(p, token, quoted);
      if (token.text === "[" || token.text === "{") return bracket(p, token);
      if (token.text === "@") return macroCall(p, token.start, macroPath(p, token));
  }
  throw p.expected("an expression", token);
}

function word(p: Parser, token: Token): Node {
  const name = p.name(token);
  if (token.text === "true" || token.text === "false") return p.node("bool", token.start, undefined, token.text);
  if (token.text !== "var" || p.token.text !== '"' || p.token.spaced) return name;
  return p.node("name", token.start, undefined, toText(plainBytes(stringLiteral(p, p.token, true)) ?? "") ?? "");
}

function checkedNumber(token: Token): string {
  const { text } = token;
  if (text.startsWith("0x") || !/[.eEf]/.test(text)) return text;
  const value = Number(text.replaceAll("_", "").replace("f", "e"));
  const type = text.includes("f") ? "Float32" : "Float64";
  if (Number.isFinite(type === "Float32" ? Math.fround(value) : value)) return text;
  throw new Problem(`this number is too large for a \`${type}\``, token, "literal");
}

function quotation(p: Parser, colon: Token): Node {
  const next = p.after(colon);
  if (p.closes(next) && (next.kind !== "keyword" || next.spaced)) return p.name(colon);
  if (next.spaced) throw p.expected("an expression", colon);
  p.take(colon);
  const outer = p.mode;
  p.mode &= ~Mode.index;
  const quoted = atom(p, true);
  p.mode = outer;
  return p.node("quote", colon.start, [quoted]);
}

/** Calls, indices, fields and the like after `first`. */
export function callChain(p: Parser, first: Node): Node {
  let node = first;
  for (;;) {
    const token = p.peek();
    const { start } = node;
    if (token.spaced && !(p.isLegacy && token.text === "(" && node.kind === "name" && !(p.mode & Mode.spaces)))
      return node;
    if (token.text === "(") {
      if (node.kind === "number") return node;
      node = withDo(p, p.node("call", start, argumentList(p, token, node)));
    } else if (token.text === "[") node = p.node("index", start, [node, bracket(p, token, true)]);
    else if (token.text === "{") node = p.node("curly", start, argumentList(p, token, node));
    else if (token.text === ".") node = member(p, node, token);
    else if (token.kind === "prime") node = p.node("call", start, [p.name(token), node], "postfix");
    else if (token.kind === "delimiter" && (node.kind === "name" || node.kind === ".")) {
      const string = stringLiteral(p, token, true);
      const suffix = !p.token.spaced && /^(name|keyword|number)$/.test(p.token.kind) ? p.take().text : "";
      node = p.node("string-macro", start, [node, string], suffix);
    } else return node;
  }
}

export const withDo = (p: Parser, call: Node): Node => (p.peek().text === "do" ? doBlock(p, call) : call);

function member(p: Parser, owner: Node, dot: Token): Node {
  p.take(dot);
  const token = p.peek();
  const { start } = owner;
  if (token.text === "(") return withDo(p, p.node("dot-call", start, argumentList(p, token, owner)));
  if (token.text === "@") return macroCall(p, start, p.node(".", start, [owner, macroPath(p, token)]));
  if (token.text !== "$") return p.node(".", start, [owner, atom(p, true)]);
  p.take(token);
  return p.node(".", start, [owner, p.node("$", token.start, [atom(p)])]);
}

/** The name after an `@`, which may have its module in front: `@Base.time`. */
export function macroPath(p: Parser, at: Token): Node {
  p.take(at);
  if (p.token.spaced) throw p.expected("a macro's name");
  let name = atom(p, true);
  while (p.token.text === "." && !p.token.spaced) {
    p.take();
    name = p.node(".", name.start, [name, atom(p, true)]);
  }
  return name;
}

function macroCall(p: Parser, start: number, name: Node): Node {
  const { token } = p;
  if (!token.spaced && token.text === "(") return withDo(p, p.node("macro-call", start, argumentList(p, token, name)));
  if (!token.spaced && (token.text === "[" || token.text === "{")) {
    return p.node("macro-call", start, [name, bracket(p, token, token.text === "[")]);
  }
  const outer = p.mode;
  p.mode = (outer | Mode.spaces) & ~Mode.skipNewlines;
  const parts = [name];
  const ends = (next: Token): boolean => p.closes(next) || next.kind === "newline";
  while (!ends(p.token) && !(outer & Mode.generator && p.token.text === "for")) parts.push(statement(p));
  const documents = parts.length === 2 && isName(name.kind === "." ? name.at(1) : name, "doc");
  if (documents && p.token.kind === "newline" && !ends(p.following(p.token))) parts.push(statement(p));
  p.mode = outer;
  return p.node("macro-call", start, parts);
}
