import type { Reference } from "../../../contract/editing";
import { type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { nameAtEnd } from "../names/declarations";
import { nodeOf } from "../names/statements";
import { binderOf, occurrencesOf, pathsUnder } from "../semantics/occurrences";
import { type ChunkNode, isPair, type Node } from "../syntax/nodes";
import { lastOf, type Path } from "../syntax/paths";
import { int, string } from "../values/value";
import { pathAtName, wordOf } from "./cursor";
import { type Origin, Tracer } from "./origins";

/** The path to the `a.b` or `a["b"]` whose key a path ends in. */
function lookupAround(path: Path): Path | undefined {
  const [node, outer, applied] = [path.at(-1), path.at(-2), path.at(-3)];
  if (outer?.kind === "field" && outer.field === node) return path.slice(0, -1);
  const isIndex = applied?.kind === "application" && applied.group === outer && outer.opener === "[";
  return isIndex && node?.kind !== "name" ? path.slice(0, -2) : undefined;
}

export function* definitionAt(program: Program, offset: number): Work<Span | undefined> {
  const path = yield* pathAtName(program, offset);
  if (path.length === 0) return undefined;
  const tracer = new Tracer(program);
  const binder = binderOf(path, yield* program.listing());
  if (binder) {
    // In `{a, b} = d`, each name is also a lookup.
    const [statement, pattern] = path;
    const isField = statement?.kind === "binding" && pattern === statement.pattern && pattern === path.at(-2);
    const origin = isField ? yield* tracer.ofField([statement, statement.value], binder.name) : undefined;
    return origin ? spanOf(origin.marker) : binder.span;
  }
  const lookup = lookupAround(path);
  const origin = yield* lookup ? tracer.ofLookup(lookup) : pointedAt(path, tracer);
  return origin && spanOf(origin.marker);
}

/** The entry that a JSON Schema's `"$ref": "#/a/b"` names. */
function* pointedAt(path: Path, tracer: Tracer): Work<Origin | undefined> {
  const [root, entry, node] = [path[0] as Node, path.at(-2), lastOf(path)];
  const isReference = entry?.kind === "entry" && wordOf(entry.key) === "$ref" && node.kind === "string";
  if (!isReference || !node.value.startsWith("#/")) return undefined;
  let origin: Origin | undefined = { marker: root, value: root.kind === "binding" ? [root, root.value] : [root] };
  for (const step of node.value.split("/").slice(1)) {
    const holder: Path | undefined = origin?.value;
    if (!holder) return undefined;
    const key = decoded(step).replaceAll("~1", "/").replaceAll("~0", "~");
    origin = yield* tracer.ofKey(holder, string(key));
    if (!origin && /^\d+$/.test(key)) origin = yield* tracer.ofKey(holder, int(BigInt(key) + 1n));
  }
  return origin;
}

function decoded(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}

/** A name's declaration and uses, or a key and the lookups that it answers. */
export function* referencesAt(program: Program, offset: number): Work<Reference[]> {
  if (program.tree.mode !== "litera") return [];
  const path = yield* pathAtName(program, offset);
  const binder = binderOf(path, yield* program.listing());
  if (binder) {
    const nodes = (yield* occurrencesOf(program, binder)).map(lastOf);
    return nodes.map((node) => ({ span: spanOf(node), declares: node.start === binder.span.start }));
  }

  const [node, outer] = [path.at(-1), path.at(-2)];
  const word = node && outer && nameAtEnd(path)?.kind !== "name" ? wordOf(node) : undefined;
  if (word === undefined || !outer) return [];
  const lookup = lookupAround(path);
  const isKey = outer.kind === "entry" ? outer.key === node : isPair(outer) && outer.left === node;
  const key = isKey ? node : lookup && (yield* new Tracer(program).ofLookup(lookup))?.marker;
  if (!key) return [];
  return [{ span: spanOf(key), declares: true }, ...(yield* lookupsOf(program, spanOf(key), word))];
}

function* lookupsOf(program: Program, key: Span, word: string): Work<Reference[]> {
  const wanted = (path: Path): boolean => wordOf(lastOf(path)) === word && lookupAround(path) !== undefined;
  const enters = (chunk: ChunkNode): boolean => !program.summarizer.ofChunk(chunk).isData;
  const found: Reference[] = [];
  for (const statement of (yield* program.listing()).statements) {
    const { isData, error, start, length } = statement;
    if (isData || error?.code === "limit" || start + length < key.start) continue;
    for (const path of yield* pathsUnder([nodeOf(statement)], wanted, enters)) {
      const origin = yield* new Tracer(program).ofLookup(lookupAround(path) as Path);
      if (origin?.marker.start === key.start) found.push({ span: spanOf(lastOf(path)), declares: false });
    }
    yield;
  }
  return found;
}
