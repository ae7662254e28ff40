// Puts the nodes that were parsed from a skeleton at the document's offsets, and gives their brackets contents.
import { lastStartingBy } from "../../../core/span";
import type { SourceText } from "../../../text/source-text";
import { invalid, moved } from "./diagnostics";
import { bindingOf, parameterOf, readSpecifiers } from "./lists";
import { childrenOf, type ChunkNode, type GroupNode, type Node, type Parsed, walk } from "./nodes";
import type { Container, Opener } from "./outline";
import type { Skeleton } from "./skeleton";

/** Gives the contents of a container that stands at `start`. */
export type Fill = (container: Container, start: number) => Pick<GroupNode, "items" | "trailingComma">;

/** A list whose closer is missing or wrong stays a bracket, so that it is reported as any other is. */
function brokenGroup({ opener, length, error }: Container, start: number, items: readonly Node[]): GroupNode {
  return { kind: "group", start, end: start + length, opener: opener as Opener, items, error };
}

/**
 * Works in place, and answers the chunks that it absorbed. It has those parsed by `parseAfresh`, since nodes that a
 * cache held too would be moved twice.
 */
export function restore(
  nodes: readonly Node[],
  { place, containers }: Skeleton,
  text: SourceText,
  fill: Fill,
  parseAfresh: (chunk: ChunkNode) => Parsed,
): ChunkNode[] {
  const absorbed: ChunkNode[] = [];
  const openers = [...containers.keys()];

  const entriesIn = (container: Container, start: number): readonly Node[] => {
    const { items } = fill(container, start);
    if (container.error) return [brokenGroup(container, start, items)];
    return items.flatMap((item) => {
      if (item.kind !== "chunk") return item;
      const parsed = parseAfresh(item);
      for (const chunk of [item, ...(parsed.absorbed ?? [])]) absorbed.push(chunk);
      return parsed.nodes;
    });
  };

  const fillList = (node: Node, container: Container, start: number): void => {
    if (node.kind === "function") Object.assign(node, { parameters: entriesIn(container, start).map(parameterOf) });
    if (node.kind === "let") Object.assign(node, { bindings: entriesIn(container, start).map(bindingOf) });
    if (node.kind !== "import") return;
    for (const item of fill(container, start).items) if (item.kind === "chunk") absorbed.push(item);
    const { specifiers, found } = readSpecifiers(text.slice(start, start + container.length), start);
    const whole = { ...node, specifiers };
    if (container.error) Object.assign(node, invalid(node, undefined, [whole, brokenGroup(container, start, [])]));
    else Object.assign(node, found ? invalid(node, found, [whole]) : whole);
  };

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
    if (list !== undefined) fillList(node, containers.get(list) as Container, place(list));
    return children;
  });
  return absorbed;
}
