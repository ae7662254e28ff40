import { shifted, type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { type Listing, nodeOf, type Statement } from "../names/statements";
import { type ChunkNode, type NameNode, type Node, openChildrenOf, type PropertyNode } from "../syntax/nodes";
import { loopNamesAlong, namesDefinedBy } from "../syntax/patterns";
import type { Path } from "./inspector";

/** Where a name is given its meaning. */
export interface Binder {
  readonly name: string;
  readonly span: Span;
  /** The comprehension, if it is a loop's name. */
  readonly loop?: Path;
}

export const lastOf = (path: Path): Node => path.at(-1) as Node;

/** The node that a path ends in, if a loop or binding of that name would give it its value. */
export function nameAtEnd(path: Path): NameNode | PropertyNode | undefined {
  const [node, entry, outer] = [path.at(-1), path.at(-2), path.at(-3)];
  if (node?.kind === "name") return node;
  const isLoopKey = entry?.kind === "entry" && entry.key === node && outer?.kind === "comprehension";
  return node?.kind === "property" && isLoopKey ? node : undefined;
}

/** Whether a path leads into what a binding, loop or `input` declares. */
export const isInPattern = (path: Path): boolean =>
  path.some(
    (node, index) =>
      node.kind === "input" || ((node.kind === "binding" || node.kind === "for") && node.pattern === path[index + 1]),
  );

/** The statement that defines a name for the statement that starts at `start`. */
export function definerAbove({ definers }: Listing, name: string, start: number): Statement | undefined {
  const definer = definers.get(name);
  return definer && definer.start < start ? definer : undefined;
}

/** What the name at the end of a path stands for. Undefined for a built-in, or a name that is not defined. */
export function binderOf(path: Path, listing: Listing): Binder | undefined {
  const [statement, node] = [path[0], nameAtEnd(path)];
  if (!statement || !node) return undefined;
  const { name } = node;
  const looped = loopNamesAlong(path).filter((other) => other.name === name);
  const loopName = looped.find((other) => other.start === node.start) ?? looped.at(-1);
  if (loopName) {
    const index = path.findLastIndex(
      (outer) => outer.kind === "comprehension" && outer.entry.end <= loopName.start && loopName.end <= outer.end,
    );
    return { name, span: spanOf(loopName), loop: path.slice(0, index + 1) };
  }
  if (node.kind === "property") return undefined;
  if (namesDefinedBy(statement).some((defined) => defined.start === node.start)) return { name, span: spanOf(node) };
  const definer = definerAbove(listing, name, statement.start);
  const defined = definer?.defines.find((other) => other.name === name);
  return definer && defined && { name, span: shifted(defined, definer.start) };
}

const NODES_PER_PAUSE = 4096;

/** The paths under `root` that are `wanted`, in source order. It parses only the runs that it `enters`. */
export function* pathsUnder(
  root: Path,
  wanted: (path: Path) => boolean,
  enters: (chunk: ChunkNode) => boolean,
): Work<Path[]> {
  const found: Path[] = [];
  const path = [...root];
  const pending = [{ node: lastOf(root), depth: root.length - 1 }];
  for (let steps = 1, top = pending.pop(); top; top = pending.pop()) {
    const { node, depth } = top;
    path.length = depth;
    if (node.kind !== "chunk") {
      path.push(node);
      if (wanted(path)) found.push([...path]);
    } else if (!enters(node)) {
      continue;
    }
    for (const child of openChildrenOf(node).toReversed()) pending.push({ node: child, depth: path.length });
    if (steps++ % NODES_PER_PAUSE === 0) yield;
  }
  return found;
}

/** Every place where a name is written, whatever it means there: in a comprehension, or else in the whole document. */
export function* placesOf(program: Program, name: string, loop?: Path): Work<Path[]> {
  const wanted = (path: Path): boolean => nameAtEnd(path)?.name === name;
  if (loop) return yield* pathsUnder(loop, wanted, (chunk) => !program.summarizer.ofChunk(chunk).isData);

  const enters = (chunk: ChunkNode): boolean => program.summarizer.ofChunk(chunk).mentions.includes(name);
  const places: Path[] = [];
  for (const statement of (yield* program.listing()).statements) {
    const isThere = statement.mentions.includes(name) || statement.defines.some((defined) => defined.name === name);
    if (!isThere || statement.error?.code === "limit") continue;
    for (const path of yield* pathsUnder([nodeOf(statement)], wanted, enters)) places.push(path);
    yield;
  }
  return places;
}

/** A binder's own name and all its uses. */
export function* occurrencesOf(program: Program, { name, span, loop }: Binder): Work<Path[]> {
  const listing = yield* program.listing();
  return (yield* placesOf(program, name, loop)).filter((path) => binderOf(path, listing)?.span.start === span.start);
}
