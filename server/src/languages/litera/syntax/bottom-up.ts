// Visits nested chunks from the innermost out.
import type { Work } from "../../../core/work";
import { childrenOf, type ChunkNode, type Node, walk } from "./nodes";

const CHUNKS_PER_PAUSE = 16;

/**
 * Calls `visit` on each `pending` chunk under `roots`, after the pending chunks inside it. Work that is cached by chunk
 * then finds its inner chunks done, so it can pause between chunks and never recurses from one into the next.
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
    visited++;
    if (visited % CHUNKS_PER_PAUSE === 0) yield;
  }
}
