// Go-to-definition and references. A name leads to its binder, and a lookup to the entry that supplies its value.
import type { Reference } from "../../../contract/editing";
import { holdsKey, type Origin, originOf } from "../../../contract/origin";
import type { Derivation } from "../../../contract/source-value";
import { type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { loopIn } from "../lower/queries";
import { patternAlong } from "../names/declarations";
import { isPastLimit, nodeOf } from "../names/statements";
import { boundDerivation, derivationOf } from "../semantics/derivations";
import { Inspector } from "../semantics/inspector";
import { binderOf, occurrencesOf, pathsUnder } from "../semantics/occurrences";
import { LiteraSourceValue, sourceValue } from "../semantics/source-values";
import { type ChunkNode, isPair, type Node } from "../syntax/nodes";
import { applicationAlong, lastOf, type Path } from "../syntax/paths";
import { datumOf } from "../values/datum";
import { int, string } from "../values/value";
import { pathAtName, wordOf } from "./cursor";

export function* definitionAt(program: Program, offset: number): Work<Span | undefined> {
  const path = yield* pathAtName(program, offset);
  if (path.length === 0) return undefined;
  const binder = binderOf(path, yield* program.listing());
  if (!binder) return yield* lookupAround(path) ? entryOfLookup(program, path) : entryOfReference(program, path);
  // In `{a, b} = d`, each name is also a lookup.
  const isField = path.length === 3 && patternAlong(path) === 1;
  const inspector = isField ? yield* inspectorOf(program, path) : undefined;
  const entry =
    inspector?.lowered.pattern?.kind === "fields" && (yield* entryOf(yield* boundDerivation(binder.name, inspector)));
  return entry || binder.span;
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
  const word = node && node.kind !== "name" ? wordOf(node) : undefined;
  if (!node || word === undefined || !outer) return [];
  const isKey = outer.kind === "entry" ? outer.key === node : isPair(outer) && outer.left === node;
  const key = isKey ? spanOf(node) : yield* entryOfLookup(program, path);
  return key ? [{ span: key, declares: true }, ...(yield* lookupsOf(program, key, word))] : [];
}

function* lookupsOf(program: Program, key: Span, word: string): Work<Reference[]> {
  const wanted = (path: Path): boolean => wordOf(lastOf(path)) === word && lookupAround(path) !== undefined;
  const enters = (chunk: ChunkNode): boolean => !program.summarizer.ofChunk(chunk).isData;
  const found: Reference[] = [];
  for (const statement of (yield* program.listing()).statements) {
    if (statement.isData || isPastLimit(statement) || statement.start + statement.length < key.start) continue;
    for (const path of yield* pathsUnder([nodeOf(statement)], wanted, enters)) {
      const entry = yield* entryOfLookup(program, path);
      if (entry?.start === key.start) found.push({ span: spanOf(lastOf(path)), declares: false });
    }
    yield;
  }
  return found;
}

/** The path to the `a.b` or `a["b"]` whose key a path ends in. */
function lookupAround(path: Path): Path | undefined {
  const [node, outer] = [path.at(-1), path.at(-2)];
  if (outer?.kind === "field" && outer.field === node) return path.slice(0, -1);
  const isIndex = applicationAlong(path, path.length - 2)?.group.opener === "[";
  return isIndex && node?.kind !== "name" ? path.slice(0, -2) : undefined;
}

const inspectorOf = (program: Program, path: Path): Work<Inspector | undefined> =>
  Inspector.at(program, (path[0] as Node).start);

/** The entry that supplies the lookup whose key a path ends in. */
function* entryOfLookup(program: Program, path: Path): Work<Span | undefined> {
  const lookup = lookupAround(path);
  const inspector = lookup && (yield* inspectorOf(program, path));
  if (!inspector) return undefined;
  return yield* entryOf(yield* derivationOf(inspector.lowered.expressionAt(lookup), inspector));
}

/** Better a likely entry than none, so an unknown spread or key that might replace it is passed over. */
const GUESSING = { guesses: true };

/** The key of the entry that a lookup finds, or its item. */
function* entryOf(lookup: Derivation | undefined): Work<Span | undefined> {
  if (lookup?.kind !== "part") return undefined;
  const { source, step, otherwise } = lookup;
  let origin = yield* originOf(source, [step], GUESSING);
  if (!origin.isExact && otherwise) origin = yield* originOf(source, [otherwise], GUESSING);
  if (origin.isExact) return (origin.key ?? origin.value).span;

  // The entry is computed. What computes it is the answer, unless that is the lookup's own target.
  const maker = origin.value;
  const identity = typeof step === "number" ? undefined : step.identity();
  if (!(maker instanceof LiteraSourceValue) || identity === undefined || !holdsKey(maker, identity)) return undefined;
  const { expression } = maker;
  const loop = expression.kind === "bracket" || expression.kind === "call" ? loopIn(expression.entries) : undefined;
  if (loop) return spanOf(loop.entry.node);
  return maker === source ? undefined : maker.span;
}

/** The entry that a JSON Schema's `"$ref": "#/a/b"` names. */
function* entryOfReference(program: Program, path: Path): Work<Span | undefined> {
  const [entry, node] = [path.at(-2), lastOf(path)];
  const isReference = entry?.kind === "entry" && wordOf(entry.key) === "$ref" && node.kind === "string";
  if (!isReference || !node.value.startsWith("#/")) return undefined;
  const inspector = yield* inspectorOf(program, path);
  if (!inspector) return undefined;
  let origin: Origin = { value: sourceValue(inspector.lowered.value, inspector), isExact: true };
  for (const step of node.value.split("/").slice(1)) {
    const key = decoded(step).replaceAll("~1", "/").replaceAll("~0", "~");
    const holder = origin.value;
    origin = yield* originOf(holder, [datumOf(string(key))], GUESSING);
    if (!origin.isExact && /^\d+$/.test(key))
      origin = yield* originOf(holder, [datumOf(int(BigInt(key) + 1n))], GUESSING);
    if (!origin.isExact) return undefined;
  }
  return (origin.key ?? origin.value).span;
}

function decoded(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}
