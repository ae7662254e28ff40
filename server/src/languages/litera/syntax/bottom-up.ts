import type { Work } from "../../../core/work";
import { childrenOf, type ChunkNode, type Node, walk } from "./nodes";

const CHUNKS_PER_PAUSE = 16;

/**
 * Calls `visit` on each run under `roots` that is `pending`, after the pending runs inside it. So work that is cached
 * by piece can be done in slices, and never recurses from one piece into the next.
 */
export function* bottomUp(
  roots: readonly Node[],
  pending: (chunk: ChunkNode) => boolean,
  visit: (chunk: ChunkNode) => void,
): Work<void> {
  const stack: { chunk: ChunkNode; entered: boolean }[] = [];
  const push = (nodes: readonly Node[]): void => {
    const chunks: ChunkNode[] = [];
    walk(nodes, (node) => {
      if (node.kind === "chunk" && pending(node)) chunks.push(node);
      return childrenOf(node);
    });
    for (const chunk of chunks.reverse()) stack.push({ chunk, entered: false });
  };

  push(roots);
  for (let visited = 0, top = stack.at(-1); top; top = stack.at(-1)) {
    const { chunk, entered } = top;
    top.entered = true;
    if (!entered && chunk.outline.containers && pending(chunk)) {
      push(chunk.parse(chunk).nodes);
      continue;
    }
    stack.pop();
    if (pending(chunk)) visit(chunk);
    if (++visited % CHUNKS_PER_PAUSE === 0) yield;
  }
}
