// Finds where a name is declared, and every place that uses that declaration.
import { shifted, type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { nameAtEnd, namesDefinedBy } from "../names/declarations";
import { scopeAt } from "../names/scope";
import { isPastLimit, type Listing, nodeOf } from "../names/statements";
import { type ChunkNode, openChildrenOf } from "../syntax/nodes";
import { lastOf, type Path } from "../syntax/paths";

/** Where a name is given its meaning. */
export interface Binder {
  readonly name: string;
  readonly span: Span;
  /** For a local, the path to the node outside which it is not visible. */
  readonly owner?: Path;
}

/** What the name at the end of a path stands for. Undefined for a built-in, or a name that is not defined. */
export function binderOf(path: Path, listing: Listing): Binder | undefined {
  const [statement, node] = [path[0], nameAtEnd(path)];
  if (!statement || !node) return undefined;
  const { name } = node;
  const scope = scopeAt(listing, path);
  if (node.kind === "property" && !scope.loopLocalNamed(name)) return undefined;
  // A name in a pattern is its own binder, even if the pattern has it twice.
  const local = scope.locals().find((other) => other.node.start === node.start) ?? scope.localNamed(name);
  if (local) return { name, span: spanOf(local.node), owner: path.slice(0, path.indexOf(local.owner) + 1) };
  if (namesDefinedBy(statement).some((defined) => defined.start === node.start)) return { name, span: spanOf(node) };
  const definer = scope.definerOf(name);
  const defined = definer?.defines.find((other) => other.name === name);
  return definer && defined && { name, span: shifted(defined, definer.start) };
}

const NODES_PER_PAUSE = 4096;

/** The paths under `root` that are `wanted`, in source order. It parses only the chunks that it `enters`. */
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
    if (steps % NODES_PER_PAUSE === 0) yield;
    steps++;
  }
  return found;
}

/** Every place where a name is written, whatever it means there: within `owner`, or else in the whole document. */
export function* placesOf(program: Program, name: string, owner?: Path): Work<Path[]> {
  const wanted = (path: Path): boolean => nameAtEnd(path)?.name === name;
  if (owner) return yield* pathsUnder(owner, wanted, (chunk) => !program.summarizer.ofChunk(chunk).isData);

  const enters = (chunk: ChunkNode): boolean => program.summarizer.ofChunk(chunk).mentions.includes(name);
  const places: Path[] = [];
  for (const statement of (yield* program.listing()).statements) {
    const isThere = statement.mentions.includes(name) || statement.defines.some((defined) => defined.name === name);
    if (!isThere || isPastLimit(statement)) continue;
    for (const path of yield* pathsUnder([nodeOf(statement)], wanted, enters)) places.push(path);
    yield;
  }
  return places;
}

/** A binder's own name and all its uses. */
export function* occurrencesOf(program: Program, { name, span, owner }: Binder): Work<Path[]> {
  const listing = yield* program.listing();
  return (yield* placesOf(program, name, owner)).filter((path) => binderOf(path, listing)?.span.start === span.start);
}
