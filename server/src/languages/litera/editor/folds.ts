// The ranges that an editor can fold.
import type { Capped, Fold } from "../../../contract/structure";
import { shifted, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { SourceText } from "../../../text/source-text";
import { listSpanOf } from "../syntax/lists";
import { childrenOf, type ChunkNode, type Node } from "../syntax/nodes";
import { isRefused } from "../syntax/outline";
import type { SyntaxTree } from "../syntax/tree";
import { triviaOf } from "../syntax/trivia";
import { ChunkIndex, inner, item, type Part } from "./chunk-index";

/** Line comments and the ends of regions pair up across chunks, so they are put together when the list is made. */
type Found = "brackets" | "comment" | "line" | "region" | "endregion";

const REGION = /^(?:\/\/\s*#?|#\s*)(region|endregion)\b/;
const MAX_INDENT = 200;

const INDEX = new ChunkIndex<Found>((chunk, tree) => {
  const { text } = tree;
  if (linesIn(text, chunk) === 1) return [];
  const parts: Part<Found>[] = [];
  const { nodes, json, absorbed = [] } = chunk.parse(chunk);
  gather(nodes, chunk.start, text, parts);
  return json ? parts : parts.concat([chunk, ...absorbed].flatMap((each) => comments(each, chunk.start, tree)));
});

const linesIn = (text: SourceText, { start, end }: Span): number =>
  text.positionAt(end).line - text.positionAt(start).line + 1;

function gather(nodes: readonly Node[], base: number, text: SourceText, parts: Part<Found>[]): void {
  for (const node of nodes) {
    if (node.kind === "chunk") {
      parts.push(inner(node, base));
    } else if (node.kind !== "group" && node.kind !== "template") {
      const list = listSpanOf(node, text);
      if (list && linesIn(text, list) > 2) parts.push(item(list, base, "brackets"));
      gather(childrenOf(node), base, text, parts);
    } else {
      const lines = linesIn(text, node);
      // The closer's line stays in view, so two lines leave nothing to fold.
      const children = lines > 2 ? [] : parts;
      if (lines > 1) gather(childrenOf(node), base, text, children);
      if (lines > 2) parts.push(item(node, base, "brackets", children));
    }
  }
}

function comments(chunk: ChunkNode, base: number, tree: SyntaxTree): Part<Found>[] {
  const { text } = tree;
  if (isRefused(chunk.outline)) return [];
  return triviaOf(chunk, tree).flatMap(({ kind, span, text: source }): Part<Found>[] => {
    if (kind !== "comment") return [];
    if (source.startsWith("/*")) return linesIn(text, span) > 1 ? [item(span, base, "comment")] : [];
    return [item(span, base, (REGION.exec(source)?.[1] as Found | undefined) ?? "line")];
  });
}

/** Brackets, templates, comments, and `// #region` to `// #endregion`. */
export function* foldsOf(tree: SyntaxTree, limit: number): Work<Capped<Fold>> {
  const items: Fold[] = [];
  const lines: Marked[] = [];
  const isWhole = yield* INDEX.breadthFirst(tree, true, (found, base) => {
    const [span, kind] = [shifted(found, base), found.data];
    if (kind !== "brackets" && kind !== "comment") lines.push({ span, kind });
    else if (items.length < limit) items.push({ span, kind });
    else return undefined;
    return true;
  });
  const all = items.concat(yield* paired(lines, tree.text));
  return { items: all.slice(0, limit), capped: !isWhole || all.length > limit };
}

interface Marked {
  readonly span: Span;
  readonly kind: Found;
}

function* paired(marks: Marked[], text: SourceText): Work<Fold[]> {
  const folds: Fold[] = [];
  const regions: number[] = [];
  let block = { start: 0, line: -2, count: 0 };
  for (const [index, { span, kind }] of marks.sort((a, b) => a.span.start - b.span.start).entries()) {
    if (index % 1024 === 0) yield;
    if (kind === "region") regions.push(span.start);
    const opened = kind === "endregion" ? regions.pop() : undefined;
    if (opened !== undefined) folds.push({ span: { start: opened, end: span.end }, kind: "region" });
    if (kind !== "line") continue;

    const { line, character } = text.positionAt(span.start);
    if (character > MAX_INDENT || text.slice(span.start - character, span.start).trim() !== "") continue;
    if (line !== block.line + 1) block = { start: span.start, line, count: 0 };
    block.line = line;
    block.count++;
    // Each line of a block of comments replaces the fold that the lines before it made.
    if (block.count > 2) folds.pop();
    if (block.count > 1) folds.push({ span: { start: block.start, end: span.end }, kind: "comment" });
  }
  return folds;
}
