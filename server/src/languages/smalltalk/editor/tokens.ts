// Semantic tokens, which tell constants, classes and variables apart where a grammar alone cannot.
import type { Token } from "../../../contract/structure";
import { type Span, spanOf } from "../../../core/span";
import type { NameScope } from "../names/resolution";
import { isPseudoVariable, isShared } from "../syntax/lexicon";
import { commentSpans } from "../syntax/scanner";
import type { Body, Literal, Name, Node } from "../syntax/nodes";
import { isBody, walk } from "../syntax/tree";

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

function kindOf({ name, local }: Name, names: NameScope): Kind {
  if (local) return { type: local.isParameter ? "parameter" : "variable" };
  if (isPseudoVariable(name)) return { type: "keyword" };
  const resolution = names.resolve(name);
  if (resolution.kind === "constant") return { type: "variable", modifiers: ["readonly"] };
  if (resolution.kind === "class")
    return { type: "class", modifiers: resolution.value.isCore ? ["defaultLibrary"] : [] };
  return { type: resolution.kind === "unknown" && isShared(name) ? "class" : "property" };
}

/** The tokens of one method or script, in order. */
export function tokensOf(root: Body, text: string, names: NameScope): Token[] {
  const tokens: Token[] = commentSpans(text).map((span) => ({ span, type: "comment" }));
  const add = (span: Span, kind: Kind): void => {
    tokens.push({ span: spanOf(span), ...kind });
  };
  const keys = new Set<Node>();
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
  return withoutOverlaps(tokens.sort((a, b) => a.span.start - b.span.start));
}

/** A comment can stand within a binding reference. Of two tokens that overlap, the one that starts first stays. */
function withoutOverlaps(sorted: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (const token of sorted) if (token.span.start >= (kept.at(-1)?.span.end ?? 0)) kept.push(token);
  return kept;
}
