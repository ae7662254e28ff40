// The spans that "expand selection" goes through.
import { encloses, type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { SourceText } from "../../../text/source-text";
import { listSpanOf } from "../syntax/lists";
import type { Node } from "../syntax/nodes";
import type { SyntaxTree } from "../syntax/tree";

/** What lies between a node's quotes or brackets. */
function insideOf(node: Node, outer: Node | undefined, text: SourceText): Span[] {
  const list = listSpanOf(node, text);
  if (list) return [list, { start: list.start + 1, end: list.end - 1 }];
  const isQuoted = node.kind === "template" || (node.kind === "string" && outer?.kind !== "template");
  if (isQuoted) return [{ start: node.start + 1, end: node.end - 1 }];
  if (node.kind !== "group" || node.error) return [];
  return [{ start: node.start + 1, end: (node.suffix?.start ?? node.end) - 1 }];
}

export function* selectionsAt(tree: SyntaxTree, offset: number): Work<Span[]> {
  const cursor = { start: offset, end: offset };
  const path = yield* tree.pathTo(cursor);
  const spans: Span[] = [];
  let last: Span = { start: 0, end: tree.text.length };
  for (const span of [last, ...path.flatMap((node, index) => [node, ...insideOf(node, path[index - 1], tree.text)])]) {
    const isNew = spans.length === 0 || !encloses(span, last);
    if (!isNew || !encloses(last, span) || !encloses(span, cursor)) continue;
    last = spanOf(span);
    spans.push(last);
  }
  return spans;
}
