// Puts the nodes that were parsed from a skeleton at the document's offsets, and gives their brackets contents.
import { lastStartingBy } from "../../../core/span";
import { moved } from "./diagnostics";
import { childrenOf, type GroupNode, type Node, walk } from "./nodes";
import type { Container } from "./outline";
import type { Skeleton } from "./skeleton";

/** Gives the contents of a container that stands at `start`. */
export type Fill = (container: Container, start: number) => Pick<GroupNode, "items" | "trailingComma">;

/** The bracket of a function, a `let` or an import, which has no node of its own to take its contents. */
export interface List {
  readonly owner: Node;
  readonly container: Container;
  readonly start: number;
}

/** Works in place. It adds to `lists` those that are still to be filled. */
export function restore(nodes: readonly Node[], { place, containers }: Skeleton, fill: Fill, lists: List[]): void {
  const openers = [...containers.keys()];

  /** The offset of the bracket that a node has between its start and its body or path. One in a template has none. */
  const listOf = (node: Node): number | undefined => {
    const next = node.kind === "function" || node.kind === "let" ? node.body : node.kind === "import" && node.path;
    if (!next || (node.kind === "import" && node.name)) return undefined;
    const opener = openers[lastStartingBy(openers.length, (index) => openers[index] as number, node.start) + 1];
    return opener !== undefined && opener < next.start ? opener : undefined;
  };

  walk(nodes, (node) => {
    const children = childrenOf(node);
    const container = node.kind === "group" ? containers.get(node.start) : undefined;
    const list = listOf(node);
    if (node.kind === "invalid" && node.diagnostic) {
      const found = moved(node.diagnostic, node.start, place);
      Object.assign(node, { diagnostic: moved(found, -place(node.start)) });
    }
    node.start = place(node.start);
    node.end = place(node.end);
    if (container) {
      const { items, trailingComma } = fill(container, node.start);
      const suffix = node.end - node.start - container.length;
      Object.assign(node, { items, trailingComma: trailingComma && trailingComma + suffix, error: container.error });
    }
    if (list !== undefined)
      lists.push({ owner: node, container: containers.get(list) as Container, start: place(list) });
    return children;
  });
}
