// Parses the forms that start with a keyword: blocks, definitions, loops and imports.
import { callChain, macroPath } from "./atoms";
import { items, iterations } from "./brackets";
import { ParseError } from "./errors";
import { binary, item, prefixed, primary, statement, whereClauses } from "./expressions";
import type { Token } from "./lexer";
import { Node, signatureCall } from "./node";
import { Level } from "./operators";
import { Mode, type Parser } from "./parser";
import { indentationAt, recovering } from "./recovery";
import { words } from "./words";

/** The blocks in which a string before a statement is its docstring. */
const DOCUMENTED_BLOCKS = words("begin quote struct mutable module baremodule");

/** Each of these words is a keyword only before the word that it maps to. */
const TYPE_WORDS: ReadonlyMap<string, string> = new Map([
  ["mutable", "struct"],
  ["abstract", "type"],
  ["primitive", "type"],
]);

export function startsKeywordForm(parser: Parser, token: Token): boolean {
  if (token.kind === "keyword")
    return !parser.closesBlock(token) && !(token.text === "begin" && parser.mode & Mode.index);
  // These are Julia 0.3's structs, read so that the literals in them can be ported.
  if (token.text === "type" || token.text === "immutable")
    return !(parser.mode & Mode.spaces) && /^\p{Lu}/u.test(parser.following(token).text);
  return (
    token.kind === "name" && TYPE_WORDS.has(token.text) && TYPE_WORDS.get(token.text) === parser.following(token).text
  );
}

export function keywordForm(parser: Parser): Node {
  const outer = parser.enter(0);
  const node = afterKeyword(parser, parser.take());
  parser.leave(outer);
  return node;
}

function afterKeyword(parser: Parser, keyword: Token): Node {
  const { start, text } = keyword;
  switch (text) {
    case "begin":
      return closed(parser, keyword, "block", block(parser, keyword).children, text);
    case "quote":
      return closed(parser, keyword, "quote", [block(parser, keyword)]);
    case "if":
      return closed(parser, keyword, "if", branches(parser, keyword));
    case "while":
      return closed(parser, keyword, "while", [binary(parser, Level.conditional), block(parser, keyword)]);
    case "for": {
      const ins = iterations(parser);
      return closed(parser, keyword, "for", [
        parser.node("iteration", (ins[0] as Node).start, ins),
        block(parser, keyword),
      ]);
    }
    case "let":
      return closed(parser, keyword, "let", [header(parser, "block", item), block(parser, keyword)]);
    case "try":
      return closed(parser, keyword, "try", tryClauses(parser, keyword));
    case "function":
    case "macro":
      return closed(parser, keyword, text, [signature(parser), block(parser, keyword)]);
    case "mutable":
    case "abstract":
    case "primitive":
    case "type":
    case "immutable":
    case "struct": {
      if (TYPE_WORDS.has(text)) parser.take();
      // A space sets a primitive type's size apart.
      parser.mode = text === "primitive" ? Mode.spaces : 0;
      const name = binary(parser, Level.comparison);
      parser.mode = 0;
      return closed(parser, keyword, "struct", [name, block(parser, keyword)], text);
    }
    case "module":
    case "baremodule":
      return closed(parser, keyword, "module", [prefixed(parser), block(parser, keyword)], text);
    case "const":
    case "global":
    case "local":
      return parser.node(text, start, [statement(parser)]);
    case "return":
      return parser.node("jump", start, endsLine(parser, parser.token) ? [] : [statement(parser)], text);
    case "break":
    case "continue":
      return parser.node("jump", start, [], text);
    case "export":
      return parser.node("export", start, commaSeparated(parser, importedName), text);
    case "import":
    case "using":
      return imports(parser, keyword);
  }
  throw parser.expected("an expression", keyword);
}

const endsLine = (parser: Parser, token: Token): boolean => token.kind === "newline" || parser.closes(token);

function commaSeparated(parser: Parser, read: (parser: Parser) => Node): Node[] {
  const parts = [read(parser)];
  while (parser.accept(",")) parts.push(read(parser));
  return parts;
}

/** The list, which may be empty, after `let` or `do`. */
function header(parser: Parser, kind: "block" | "tuple", read: (parser: Parser) => Node): Node {
  const parts = endsLine(parser, parser.token) ? [] : commaSeparated(parser, read);
  return parser.node(kind, parts[0]?.start ?? parser.end, parts);
}

/** Whether the token is past the block that `opener` began, to judge by indentation alone. */
function isOutside(parser: Parser, opener: Token, token: Token): boolean {
  if (
    !parser.byIndentation ||
    opener.text.endsWith("module") ||
    !/[\r\n]/.test(parser.text.slice(parser.end, token.start))
  ) {
    return false;
  }
  return indentationAt(parser, token.start) < indentationAt(parser, opener.start) + (parser.closesBlock(token) ? 0 : 1);
}

/** Takes the `end` of the block that `opener` began, or records that it is missing, and makes the block's node. */
export function closed(parser: Parser, opener: Token, kind: Node["kind"], parts: readonly Node[], text?: string): Node {
  if (!continues(parser, opener, "end")) {
    parser.unclosed = true;
    parser.errors.push(new ParseError(`this \`${opener.text}\` has no \`end\``, opener));
  }
  return parser.node(kind, opener.start, parts, text);
}

/** Takes `keyword` if it comes next and belongs to the block that `opener` began. */
function continues(parser: Parser, opener: Token, keyword: string): boolean {
  const token = parser.pastNewlines(parser.token);
  if (token.text !== keyword || isOutside(parser, opener, token)) return false;
  parser.take(token);
  return true;
}

/** Moves to the next statement, if the block that `opener` began has one. */
export function hasStatement(parser: Parser, opener?: Token): boolean {
  let token = parser.pastNewlines(parser.token);
  while (token.text === ";") token = parser.pastNewlines(parser.following(parser.take(token)));
  if (token.kind === "eof" || (opener && (parser.closesBlock(token) || isOutside(parser, opener, token)))) return false;
  parser.token = token;
  return true;
}

function block(parser: Parser, opener: Token): Node {
  const steps: Node[] = [];
  const documents = DOCUMENTED_BLOCKS.has(opener.text);
  while (hasStatement(parser, opener)) steps.push(recovering(parser, documents ? declaration : line));
  return blockOf(parser, steps);
}

export const blockOf = (parser: Parser, steps: readonly Node[]): Node =>
  new Node("block", steps[0]?.start ?? parser.end, steps.at(-1)?.end ?? parser.end, steps);

function ended(parser: Parser, node: Node): Node {
  const { token } = parser;
  if (token.kind === "newline" || token.kind === "eof" || token.text === ";" || parser.closesBlock(token)) return node;
  throw parser.expected("the end of the statement");
}

const line = (parser: Parser): Node => ended(parser, statement(parser));

/** A statement where `public` and docstrings may stand. */
export function declaration(parser: Parser): Node {
  const first = parser.token;
  const next = first.text === "public" ? parser.following(first) : undefined;
  if (next && !endsLine(parser, next) && !/^[([=]$/.test(next.text)) {
    parser.take();
    return ended(parser, parser.node("export", first.start, commaSeparated(parser, importedName), "public"));
  }
  const node = statement(parser);
  if (
    node.kind !== "string" ||
    endsLine(parser, parser.token.kind === "newline" ? parser.following(parser.token) : parser.token)
  ) {
    return ended(parser, node);
  }
  // A module is read statement by statement, with pauses, so its docstring is left to stand alone.
  if (parser.depth === 0 && parser.pastNewlines(parser.token).text.endsWith("module"))
    return parser.node("doc", node.start, [node]);
  if (parser.depth > 0 || parser.token.kind !== "newline") return parser.node("doc", node.start, [node, line(parser)]);
  const known = parser.errors.length;
  parser.moveTo(parser.following(parser.token).start);
  const documented = recovering(parser, line);
  if (documented.kind !== "error") return parser.node("doc", node.start, [node, documented]);
  // The mistake is not the string's. That stands alone, and the broken statement is read again as the next one.
  parser.errors.length = known;
  parser.moveTo(node.end);
  return node;
}

function branches(parser: Parser, opener: Token): Node[] {
  if (endsLine(parser, parser.token)) throw parser.expected("a condition");
  const parts = [binary(parser, Level.conditional), block(parser, opener)];
  const { start } = parser.pastNewlines(parser.token);
  if (continues(parser, opener, "elseif")) parts.push(parser.node("if", start, branches(parser, opener), "elseif"));
  else if (continues(parser, opener, "else")) parts.push(block(parser, opener));
  return parts;
}

function tryClauses(parser: Parser, opener: Token): Node[] {
  const parts = [block(parser, opener)];
  for (;;) {
    const { start } = parser.pastNewlines(parser.token);
    if (continues(parser, opener, "catch")) {
      parts.push(
        parser.node("catch", start, [...(endsLine(parser, parser.token) ? [] : [item(parser)]), block(parser, opener)]),
      );
    } else if (continues(parser, opener, "else") || continues(parser, opener, "finally"))
      parts.push(block(parser, opener));
    else return parts;
  }
}

function signature(parser: Parser): Node {
  const opener = parser.skipNewlines();
  let node: Node;
  if (opener.text === "(") {
    const list = items(parser, opener);
    const [first] = list.parts;
    const isNamed = first && !list.commas && (/^[(.]$/.test(parser.token.text) || signatureCall(first));
    node = isNamed ? list.grouped(opener.start) : parser.node("tuple", opener.start, list.parts);
  } else node = prefixed(parser);
  node = callChain(parser, node);
  if (parser.accept("::")) node = parser.node("::", node.start, [node, primary(parser)]);
  return whereClauses(parser, node);
}

export function doBlock(parser: Parser, call: Node): Node {
  const keyword = parser.take();
  const outer = parser.enter(0);
  const parts = [call, header(parser, "tuple", () => binary(parser, Level.range)), block(parser, keyword)];
  closed(parser, keyword, "do", []);
  parser.leave(outer);
  return parser.node("do", call.start, parts);
}

function importedName(parser: Parser): Node {
  const token = parser.skipNewlines();
  if (token.text === "@") return parser.node("name", token.start, undefined, `@${macroPath(parser, token).text}`);
  if (token.kind !== "operator" || /^[:$]$/.test(token.text)) {
    const isColonAlone = token.text === ":" && parser.following(token).spaced;
    if (!isColonAlone) return prefixed(parser);
  }
  return parser.name(token);
}

function importPath(parser: Parser): Node {
  const { start } = parser.skipNewlines();
  let dots = "";
  while (/^\.+$/.test(parser.token.text)) dots += parser.take().text;
  if (parser.token.dotted) dots += ".";
  const names = [importedName(parser)];
  for (;;) {
    if (parser.token.text === "..." || parser.token.dotted) names.push(parser.name(parser.token));
    else if (parser.accept(".")) names.push(importedName(parser));
    else break;
  }
  const path = parser.node("path", start, names, dots);
  return parser.accept("as") ? parser.node("as", start, [path, importedName(parser)]) : path;
}

function imports(parser: Parser, { start, text }: Token): Node {
  const first = importPath(parser);
  const selects = parser.accept(":");
  const rest = selects || parser.accept(",") ? commaSeparated(parser, importPath) : [];
  return parser.node("import", start, [first, ...rest], selects ? `${text}:` : text);
}
