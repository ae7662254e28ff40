import { callChain, macroPath } from "./atoms";
import { items, iterations } from "./brackets";
import { binary, item, prefixed, primary, statement, whereClauses } from "./expressions";
import type { Token } from "./lexer";
import { Node, signatureCall } from "./node";
import { Level } from "./operators";
import { Mode, type Parser, Problem } from "./parser";
import { indentationAt, recovering } from "./recovery";

const TYPE_WORDS: ReadonlyMap<string, string> = new Map([
  ["mutable", "struct"],
  ["abstract", "type"],
  ["primitive", "type"],
]);

export function startsKeywordForm(p: Parser, token: Token): boolean {
  if (token.kind === "keyword") return !p.closesBlock(token) && !(token.text === "begin" && p.mode & Mode.index);
  // These are Julia 0.3's structs, read so that the literals in them can be ported.
  if (token.text === "type" || token.text === "immutable")
    return !(p.mode & Mode.spaces) && /^\p{Lu}/u.test(p.following(token).text);
  return token.kind === "name" && TYPE_WORDS.has(token.text) && TYPE_WORDS.get(token.text) === p.following(token).text;
}

export function keywordForm(p: Parser): Node {
  const outer = p.enter(0);
  const node = afterKeyword(p, p.take());
  p.leave(outer);
  return node;
}

function afterKeyword(p: Parser, keyword: Token): Node {
  const { start, text } = keyword;
  switch (text) {
    case "begin":
      return closed(p, keyword, "block", block(p, keyword).children, text);
    case "quote":
      return closed(p, keyword, "quote", [block(p, keyword)]);
    case "if":
      return closed(p, keyword, "if", branches(p, keyword));
    case "while":
      return closed(p, keyword, "while", [binary(p, Level.conditional), block(p, keyword)]);
    case "for": {
      const ins = iterations(p);
      return closed(p, keyword, "for", [p.node("iteration", (ins[0] as Node).start, ins), block(p, keyword)]);
    }
    case "let":
      return closed(p, keyword, "let", [header(p, "block", item), block(p, keyword)]);
    case "try":
      return closed(p, keyword, "try", tryClauses(p, keyword));
    case "function":
    case "macro":
      return closed(p, keyword, text, [signature(p), block(p, keyword)]);
    case "mutable":
    case "abstract":
    case "primitive":
    case "type":
    case "immutable":
    case "struct": {
      if (TYPE_WORDS.has(text)) p.take();
      // A space sets a primitive type's size apart.
      p.mode = text === "primitive" ? Mode.spaces : 0;
      const name = binary(p, Level.comparison);
      p.mode = 0;
      return closed(p, keyword, "struct", [name, block(p, keyword)]);
    }
    case "module":
    case "baremodule":
      return closed(p, keyword, "module", [prefixed(p), block(p, keyword)], text);
    case "const":
    case "global":
    case "local":
      return p.node(text, start, [statement(p)]);
    case "return":
      return p.node("jump", start, endsLine(p, p.token) ? [] : [statement(p)], text);
    case "break":
    case "continue":
      return p.node("jump", start, [], text);
    case "export":
      return p.node("export", start, commaSeparated(p, importedName), text);
    case "import":
    case "using":
      return imports(p, keyword);
  }
  throw p.expected("an expression", keyword);
}

const endsLine = (p: Parser, token: Token): boolean => token.kind === "newline" || p.closes(token);

function commaSeparated(p: Parser, read: (p: Parser) => Node): Node[] {
  const parts = [read(p)];
  while (p.accept(",")) parts.push(read(p));
  return parts;
}

/** The list, which may be empty, after `let` or `do`. */
function header(p: Parser, kind: "block" | "tuple", read: (p: Parser) => Node): Node {
  const parts = endsLine(p, p.token) ? [] : commaSeparated(p, read);
  return p.node(kind, parts[0]?.start ?? p.end, parts);
}

/** Whether the token is past the block that `opener` began, to judge by indentation alone. */
function isOutside(p: Parser, opener: Token, token: Token): boolean {
  if (!p.byIndentation || opener.text.endsWith("module") || !/[\r\n]/.test(p.text.slice(p.end, token.start))) {
    return false;
  }
  return indentationAt(p, token.start) < indentationAt(p, opener.start) + (p.closesBlock(token) ? 0 : 1);
}

export function closed(p: Parser, opener: Token, kind: Node["kind"], parts: readonly Node[], text?: string): Node {
  if (!continues(p, opener, "end")) {
    p.unclosed = true;
    p.problems.push(new Problem(`this \`${opener.text}\` has no \`end\``, opener));
  }
  return p.node(kind, opener.start, parts, text);
}

function continues(p: Parser, opener: Token, keyword: string): boolean {
  const token = p.pastNewlines(p.token);
  if (token.text !== keyword || isOutside(p, opener, token)) return false;
  p.take(token);
  return true;
}

/** Moves to the next statement, if the block that `opener` began has one. */
export function hasStatement(p: Parser, opener?: Token): boolean {
  let token = p.pastNewlines(p.token);
  while (token.text === ";") token = p.pastNewlines(p.following(p.take(token)));
  if (token.kind === "eof" || (opener && (p.closesBlock(token) || isOutside(p, opener, token)))) return false;
  p.token = token;
  return true;
}

function block(p: Parser, opener: Token): Node {
  const steps: Node[] = [];
  const documents = /^(begin|quote|struct|mutable|module|baremodule)$/.test(opener.text);
  while (hasStatement(p, opener)) steps.push(recovering(p, documents ? declaration : line));
  return blockOf(p, steps);
}

export const blockOf = (p: Parser, steps: readonly Node[]): Node =>
  new Node("block", steps[0]?.start ?? p.end, steps.at(-1)?.end ?? p.end, steps);

function ended(p: Parser, node: Node): Node {
  const { token } = p;
  if (token.kind === "newline" || token.kind === "eof" || token.text === ";" || p.closesBlock(token)) return node;
  throw p.expected("the end of the statement");
}

const line = (p: Parser): Node => ended(p, statement(p));

/** A statement where `public` and docstrings may stand. */
export function declaration(p: Parser): Node {
  const first = p.token;
  const next = first.text === "public" ? p.following(first) : undefined;
  if (next && !endsLine(p, next) && !/^[([=]$/.test(next.text)) {
    p.take();
    return ended(p, p.node("export", first.start, commaSeparated(p, importedName), "public"));
  }
  const node = statement(p);
  if (node.kind !== "string" || endsLine(p, p.token.kind === "newline" ? p.following(p.token) : p.token)) {
    return ended(p, node);
  }
  // A module is read statement by statement, with pauses, so its docstring is left to stand alone.
  if (p.depth === 0 && p.pastNewlines(p.token).text.endsWith("module")) return p.node("doc", node.start, [node]);
  return p.node("doc", node.start, [node, line(p)]);
}

function branches(p: Parser, opener: Token): Node[] {
  if (endsLine(p, p.token)) throw p.expected("a condition");
  const parts = [binary(p, Level.conditional), block(p, opener)];
  const { start } = p.pastNewlines(p.token);
  if (continues(p, opener, "elseif")) parts.push(p.node("if", start, branches(p, opener), "elseif"));
  else if (continues(p, opener, "else")) parts.push(block(p, opener));
  return parts;
}

function tryClauses(p: Parser, opener: Token): Node[] {
  const parts = [block(p, opener)];
  for (;;) {
    const { start } = p.pastNewlines(p.token);
    if (continues(p, opener, "catch")) {
      parts.push(p.node("catch", start, [...(endsLine(p, p.token) ? [] : [item(p)]), block(p, opener)]));
    } else if (continues(p, opener, "else") || continues(p, opener, "finally")) parts.push(block(p, opener));
    else return parts;
  }
}

function signature(p: Parser): Node {
  const opener = p.skipNewlines();
  let node: Node;
  if (opener.text === "(") {
    const list = items(p, opener);
    const [first] = list.parts;
    const isNamed = first && !list.commas && (/^[(.]$/.test(p.token.text) || signatureCall(first));
    node = isNamed ? list.grouped(opener.start) : p.node("tuple", opener.start, list.parts);
  } else node = prefixed(p);
  node = callChain(p, node);
  if (p.accept("::")) node = p.node("::", node.start, [node, primary(p)]);
  return whereClauses(p, node);
}

export function doBlock(p: Parser, call: Node): Node {
  const keyword = p.take();
  const outer = p.enter(0);
  const parts = [call, header(p, "tuple", () => binary(p, Level.range)), block(p, keyword)];
  closed(p, keyword, "do", []);
  p.leave(outer);
  return p.node("do", call.start, parts);
}

function importedName(p: Parser): Node {
  const token = p.skipNewlines();
  if (token.text === "@") return p.node("name", token.start, undefined, `@${macroPath(p, token).text}`);
  if (token.kind !== "operator" || /^[:$]$/.test(token.text)) {
    const isColonAlone = token.text === ":" && p.following(token).spaced;
    if (!isColonAlone) return prefixed(p);
  }
  return p.name(token);
}

function importPath(p: Parser): Node {
  const { start } = p.skipNewlines();
  let dots = "";
  while (/^\.+$/.test(p.token.text)) dots += p.take().text;
  if (p.token.dotted) dots += ".";
  const names = [importedName(p)];
  for (;;) {
    if (p.token.text === "..." || p.token.dotted) names.push(p.name(p.token));
    else if (p.accept(".")) names.push(importedName(p));
    else break;
  }
  const path = p.node("path", start, names, dots);
  return p.accept("as") ? p.node("as", start, [path, importedName(p)]) : path;
}

function imports(p: Parser, { start, text }: Token): Node {
  const first = importPath(p);
  const selects = p.accept(":");
  const rest = selects || p.accept(",") ? commaSeparated(p, importPath) : [];
  return p.node("import", start, [first, ...rest], selects ? `${text}:` : text);
}
