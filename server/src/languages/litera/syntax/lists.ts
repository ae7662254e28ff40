// Reads the bracket of a function, a `let` or an import as the parameters, bindings or specifiers that it lists.
import { between, type Span } from "../../../core/span";
import type { SourceText } from "../../../text/source-text";
import { invalid, syntaxError } from "./diagnostics";
import { unescape } from "./escapes";
import { Lexer, type TokenKind } from "./lexer";
import type { BindingNode, NameNode, Node, ParameterNode, RankedDiagnostic, SpecifierNode } from "./nodes";
import { RESERVED } from "./vocabulary";
import { type Word, wordsOf } from "./words";

/** Any entry makes a parameter. One that is no name or pattern is reported with the other rules. */
export function parameterOf(entry: Node): ParameterNode {
  const { start, end } = entry;
  if (entry.kind !== "entry") return { kind: "parameter", start, end, pattern: entry, fallback: undefined };
  return { kind: "parameter", start, end, pattern: patternOf(entry.key), fallback: entry.value };
}

export function bindingOf(entry: Node): BindingNode {
  const { start, end, pattern, fallback } = parameterOf(entry);
  // Any other entry is reported as a pattern, and once is enough.
  const isBound = pattern.kind === "name" || (pattern.kind === "group" && !pattern.error);
  const found = isBound ? syntaxError(entry, "a binding of a `let` is written `name = value`") : undefined;
  return { kind: "binding", start, end, pattern, value: fallback ?? invalid({ start: end, end }, found, []) };
}

/** A key may be a reserved word, which a name may not. */
function patternOf(key: Node): Node {
  if (key.kind !== "property") return key;
  const isReserved = RESERVED.has(key.name) && key.end - key.start === key.name.length;
  if (!isReserved) return { ...key, kind: "name" };
  return invalid(key, syntaxError(key, `\`${key.name}\` is a reserved word, so it cannot be a name`), []);
}

/** Where the bracket of a function, a `let` or an import stands. No node does. */
export function listSpanOf(node: Node, text: SourceText): Span | undefined {
  let items: readonly Node[];
  if (node.kind === "function") items = node.parameters;
  else if (node.kind === "let") items = node.bindings;
  else if (node.kind === "import" && !node.name) items = node.specifiers;
  else return undefined;

  const lexer = new Lexer(text, "litera");
  const nextFrom = (offset: number, passed: TokenKind): TokenKind => {
    lexer.jump(offset, 0);
    let kind = lexer.next();
    while (kind === "comment" || kind === passed) kind = lexer.next();
    return kind;
  };
  if (nextFrom(node.start, "word") !== "open") return undefined;
  const { start, end } = lexer;
  const isClosed = nextFrom(items.at(-1)?.end ?? end, "comma") === "close" && lexer.end <= node.end;
  return isClosed ? { start, end: lexer.end } : undefined;
}

export const nameOf = ({ start, end, text }: Word): NameNode => ({ kind: "name", start, end, name: unescape(text) });

export const isNameWord = (word: Word | undefined): word is Word => word?.kind === "word" && !RESERVED.has(word.text);

/** The sound specifiers in the text of an import's braces, which stands at `base`, and the first mistake there. */
export function readSpecifiers(text: string, base: number): { specifiers: SpecifierNode[]; found?: RankedDiagnostic } {
  const words = wordsOf(text.slice(1), "litera").map((word) => ({
    ...word,
    start: base + 1 + word.start,
    end: base + 1 + word.end,
  }));
  if (words.at(-1)?.kind === "close") words.pop();
  const specifiers: SpecifierNode[] = [];
  let found: RankedDiagnostic | undefined;
  for (let index = 0; index < words.length; index++) {
    const first = words[index] as Word;
    const isRenamed = words[index + 1]?.text === "as";
    const last = words[isRenamed ? index + 2 : index];
    let wrong: Word | undefined = isNameWord(first) ? (last ?? words[index + 1]) : first;
    if (isNameWord(first) && isNameWord(last)) {
      const original = isRenamed ? { ...nameOf(first), kind: "property" as const } : undefined;
      specifiers.push({ kind: "specifier", ...between(first, last), original, name: nameOf(last) });
      index += isRenamed ? 3 : 1;
      wrong = words[index]?.kind === "comma" ? undefined : words[index];
    }
    found ??= wrong && syntaxError(wrong, "an import's braces hold names with `,` between them, as in `{a, f as g}`");
  }
  return { specifiers, found };
}
