// Finds comments and white space. They are not nodes, so a chunk is lexed again for them.
import type { Comment } from "../../../contract/analysis";
import { overlaps, type Span } from "../../../core/span";
import { SourceText } from "../../../text/source-text";
import { Lexer } from "./lexer";
import { childrenOf, type ChunkNode, type Node, walk, within } from "./nodes";
import { skeletonOf } from "./skeleton";
import type { SyntaxTree } from "./tree";

export interface Trivia {
  readonly kind: "comment" | "space" | "semicolon";
  readonly span: Span;
  readonly text: string;
}

/**
 * The comments and white space of a chunk, but not of the chunks inside it. In JSON Lines also each `;` after a record,
 * which the grammar takes for the end of a statement.
 */
export function triviaOf(chunk: ChunkNode, { text, mode }: SyntaxTree): Trivia[] {
  const skeleton = skeletonOf({ ...chunk, text });
  const lexer = new Lexer(new SourceText(skeleton.text), mode);
  const found: Trivia[] = [];
  const add = (kind: Trivia["kind"], start: number, end: number): void => {
    found.push({
      kind,
      span: { start: skeleton.place(start), end: skeleton.place(end) },
      text: skeleton.text.slice(start, end),
    });
  };
  let depth = 0;
  const inner: Span[] = [];
  lexer.onInnerComment = (start, end) => inner.push({ start, end });
  for (let end = 0; ; end = lexer.end) {
    const kind = lexer.next();
    if (lexer.start > end) add("space", end, lexer.start);
    if (kind === "open") depth++;
    if (kind === "close") depth--;
    const endsRecord = kind === "semicolon" && mode === "jsonl" && !chunk.opener && depth === 0;
    if (kind === "comment" || endsRecord) add(kind, lexer.start, lexer.end);
    for (const comment of inner.splice(0)) if (!lexer.unclosed) add("comment", comment.start, comment.end);
    if (kind === "end") return found;
  }
}

/** Every chunk that overlaps a span, outer ones first. */
export function chunksIn(roots: readonly Node[], span: Span): ChunkNode[] {
  const chunks: ChunkNode[] = [];
  walk(within(roots, span), (node) => {
    if (node.kind !== "chunk") return within(childrenOf(node), span);
    chunks.push(node);
    if (!node.outline.containers) return [];
    const { nodes, absorbed = [] } = node.parse(node);
    for (const inner of absorbed) if (overlaps(inner, span)) chunks.push(inner);
    return within(nodes, span);
  });
  return chunks;
}

/** The comments that overlap a span. */
export function commentsIn(roots: readonly Node[], span: Span, tree: SyntaxTree): Comment[] {
  return chunksIn(roots, span)
    .filter((chunk) => chunk.outline.containers || /[/#]/.test(tree.text.of(chunk)))
    .flatMap((chunk) => triviaOf(chunk, tree))
    .filter((trivia) => trivia.kind === "comment" && overlaps(trivia.span, span))
    .map(({ span, text }) => ({
      span,
      text: text.startsWith("/*") ? text.slice(2).replace(/\*\/$/, "") : text.replace(/^(\/\/|#)/, ""),
    }))
    .sort((a, b) => a.span.start - b.span.start);
}
