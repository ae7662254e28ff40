// Fills in the parameters, `let` bindings and specifiers of a flat chunk. They are plain arrays of nodes however long
// their bracket is, so the flat chunk absorbs the chunks of that bracket.
import type { SourceText } from "../../../text/source-text";
import { invalid } from "./diagnostics";
import { MAX_TREE_DEPTH, TooDeep } from "./from-tree";
import { bindingOf, parameterOf, readSpecifiers } from "./lists";
import { childrenOf, type ChunkNode, type GroupNode, type Node, type Parsed } from "./nodes";
import type { Opener } from "./outline";
import type { Fill, List } from "./restore";

/** A chunk absorbs no more text than this, as all of it is parsed without a pause. */
export const MAX_ABSORBED = 500_000;

export class TooLong extends Error {}

/**
 * Works in place on the owners of `lists`. `parseAfresh` must not use a cache, whose nodes would be moved twice. It
 * adds the lists that it meets to `lists`, so that their nesting takes no recursion.
 */
export function absorb(
  parsed: Parsed,
  lists: readonly List[],
  text: SourceText,
  fill: Fill,
  parseAfresh: (chunk: ChunkNode) => Parsed,
): Parsed {
  const absorbed: ChunkNode[] = [];
  let length = 0;
  for (const list of lists) {
    const { owner, container, start } = list;
    const { items } = fill(container, start);
    const isImport = owner.kind === "import";
    if (isImport) length += container.length;
    else if (container.error) {
      assign(owner, [brokenGroup(list, items)]);
      continue;
    }
    for (const item of items) {
      if (item.kind !== "chunk") continue;
      absorbed.push(item);
      const { containers = [], length: whole } = item.outline;
      if (!isImport) length += containers.reduce((own, inner) => own - inner.length, whole);
    }
    if (length > MAX_ABSORBED) throw new TooLong();
    if (isImport) assignSpecifiers(list, text);
    else
      assign(
        owner,
        items.flatMap((item) => (item.kind === "chunk" ? parseAfresh(item).nodes : item)),
      );
  }
  checkDepth(parsed.nodes);
  return { ...parsed, absorbed };
}

function assign(owner: Node, entries: readonly Node[]): void {
  Object.assign(
    owner,
    owner.kind === "let" ? { bindings: entries.map(bindingOf) } : { parameters: entries.map(parameterOf) },
  );
}

function assignSpecifiers(list: List, text: SourceText): void {
  const { owner, container, start } = list;
  const { specifiers, found } = readSpecifiers(text.slice(start, start + container.length), start);
  const whole = { ...owner, specifiers };
  if (container.error) Object.assign(owner, invalid(owner, undefined, [whole, brokenGroup(list, [])]));
  else Object.assign(owner, found ? invalid(owner, found, [whole]) : whole);
}

/** A list whose closer is missing or wrong stays a bracket, so that it is reported as any other is. */
function brokenGroup({ container: { opener, length, error }, start }: List, items: readonly Node[]): GroupNode {
  return { kind: "group", start, end: start + length, opener: opener as Opener, items, error };
}

/** The readers of one chunk's nodes recurse, and the depths of all that it absorbed add up. */
function checkDepth(roots: readonly Node[]): void {
  for (let level = roots, depth = 0; level.length > 0; level = level.flatMap(childrenOf), depth++) {
    if (depth > MAX_TREE_DEPTH) throw new TooDeep();
  }
}
