import type { Work } from "../../../core/work";
import { childrenOf, type Node, type RunNode, walk } from "./nodes";

const RUNS_PER_PAUSE = 16;

/**
 * Calls `visit` on each run under `roots` that is `pending`, after the pending runs inside it. So work that is cached
 * by piece can be done in slices, and never recurses from one piece into the next.
 */
export function* bottomUp(
  roots: readonly Node[],
  pending: (run: RunNode) => boolean,
  visit: (run: RunNode) => void,
): Work<void> {
  const stack: { run: RunNode; entered: boolean }[] = [];
  const push = (nodes: readonly Node[]): void => {
    const runs: RunNode[] = [];
    walk(nodes, (node) => {
      if (node.kind === "run" && pending(node)) runs.push(node);
      return childrenOf(node);
    });
    for (const run of runs.reverse()) stack.push({ run, entered: false });
  };

  push(roots);
  for (let visited = 0, top = stack.at(-1); top; top = stack.at(-1)) {
    const { run, entered } = top;
    top.entered = true;
    if (!entered && run.piece.sections && pending(run)) {
      push(run.parse(run).nodes);
      continue;
    }
    stack.pop();
    if (pending(run)) visit(run);
    if (++visited % RUNS_PER_PAUSE === 0) yield;
  }
}
