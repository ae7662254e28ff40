import type { Token } from "../../../contract/structure";
import { type Span, spanOf } from "../../../core/span";
import type { Names } from "../evaluation/names";
import { commentSpans } from "../syntax/files/scanner";
import { type Body, isBody, isReserved, isShared, type Literal, type Name, walk } from "../syntax/nodes";

type Kind = Omit<Token, "span">;

const LITERALS: Readonly<Record<Literal["form"], Token["type"]>> = {
  number: "number",
  string: "string",
  character: "string",
  symbol: "enumMember",
  word: "enumMember",
  binding: "class",
  nil: "keyword",
  true: "keyword",
  false: "keyword",
};

function kindOf({ name, local }: Name, names: Names): Kind {
  if (local) return { type: local.isParameter ? "parameter" : "variable" };
  if (isReserved(name)) return { type: "keyword" };
  const meaning = names.resolve(name);
  if (meaning.kind === "constant") return { type: "variable", modifiers: ["readonly"] };
  if (meaning.kind === "class") return { type: "class", modifiers: meaning.value.isCore ? ["defaultLibrary"] : [] };
  return { type: meaning.kind === "unknown" && isShared(name) ? "class" : "property" };
}

/** The tokens of one method or script, in order. */
export function tokensOf(root: Body, text: string, names: Names): Token[] {
  const tokens: Token[] = commentSpans(text).map((span) => ({ span, type: "comment" }));
  const add = (span: Span, kind: Kind): void => void tokens.push({ span: spanOf(span), ...kind });
  const keys = new Set<Span>();
  walk(root, (node) => {
    if (node.kind === "literal") add(node, { type: keys.has(node) ? "property" : LITERALS[node.form] });
    if (node.kind === "name") add(node, kindOf(node, names));
    if (node.kind === "dictionary") for (const { key } of node.entries) keys.add(key);
    if (node.kind === "send")
      for (const part of node.parts) add(part, { type: /^[\p{L}_]/u.test(node.selector) ? "method" : "operator" });
    if (node.kind === "static") add({ start: node.start, end: node.start + 2 }, { type: "macro" });
    if (isBody(node)) {
      for (const part of node.parts ?? []) add(part, { type: "method", modifiers: ["declaration"] });
      for (const name of [...node.parameters, ...node.temporaries])
        add(name, { ...kindOf(name, names), modifiers: ["declaration"] });
    }
    return true;
  });
  let reached = 0;
  // A comment can stand within a binding reference.
  return tokens
    .sort((a, b) => a.span.start - b.span.start)
    .filter(({ span }) => span.start >= reached && (reached = span.end) > 0);
}
