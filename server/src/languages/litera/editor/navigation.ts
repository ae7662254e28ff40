// Go-to-definition and references. A name leads to its declaration, and a lookup to the entry that supplies its value.
import type { Reference } from "../../../contract/editing";
import { holdsKey, type Origin, originOf } from "../../../contract/origin";
import type { Derivation, SourceValue } from "../../../contract/source-value";
import { encloses, type Location, shifted, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Linker } from "../evaluation/modules/linker";
import type { Program } from "../evaluation/program";
import { loopIn } from "../lower/queries";
import { patternAlong } from "../names/declarations";
import { definedNamed, isPastLimit, nodeOf, type Statement, valueSpanOf } from "../names/statements";
import { declarationOf } from "../semantics/definers";
import { boundDerivation, derivationOf } from "../semantics/derivations";
import { Inspector } from "../semantics/inspector";
import { type Binder, binderOf, occurrencesOf, pathsUnder } from "../semantics/occurrences";
import { LiteraSourceValue, sourceValue } from "../semantics/source-values";
import { type ChunkNode, isPair, type Node } from "../syntax/nodes";
import { applicationAlong, lastOf, type Path } from "../syntax/paths";
import { datumOf } from "../values/datum";
import { int, string } from "../values/value";
import { pathAtName, wordOf } from "./cursor";
import type { ProjectSource } from "./project";
import { sharedNameOf, type Subject, subjectAt } from "./shared-names";

/** A location whose `uri` is left out if it is in the document. */
type Place = Partial<Location> & Pick<Location, "span">;

const placeOf = ({ file, span }: Pick<SourceValue, "file" | "span">): Place => ({ ...file, span });

export function* definitionAt(
  program: Program,
  offset: number,
  linker: Linker | undefined,
): Work<Location | undefined> {
  const path = yield* pathAtName(program, offset);
  const place = path.length > 0 ? yield* definitionOf(program, path, linker) : undefined;
  return place && { uri: program.options.uri, ...place };
}

function* definitionOf(program: Program, path: Path, linker: Linker | undefined): Work<Place | undefined> {
  const listing = yield* program.listing();
  const outer = path.at(-2);
  const binder = binderOf(outer?.kind === "specifier" ? [...path.slice(0, -1), outer.name] : path, listing);
  const span = binder?.span ?? lastOf(path);
  const importing = listing.imports.find(({ start, length }) => encloses({ start, end: start + length }, span));
  if (importing) return importedBy(program, importing, binder, linker) ?? (binder && { span: binder.span });
  if (!binder) return yield* lookupAround(path) ? entryOfLookup(program, path) : entryOfReference(program, path);
  // In `{a, b} = d`, each name is also a lookup.
  const isField = path.length === 3 && patternAlong(path) === 1;
  const inspector = isField ? yield* inspectorOf(program, path) : undefined;
  const entry =
    inspector?.lowered.pattern?.kind === "fields" && (yield* entryOf(yield* boundDerivation(binder.name, inspector)));
  return entry || { span: binder.span };
}

/** The declaration or the value that one of an import's names stands for, or else the start of its file. */
function importedBy(
  program: Program,
  importing: Statement,
  binder: Binder | undefined,
  linker: Linker | undefined,
): Location | undefined {
  const declared = binder && declarationOf(program, importing, binder.name);
  if (declared) {
    const { statement, name } = declared;
    const { start } = valueSpanOf(statement);
    const defined = name === undefined ? undefined : definedNamed(statement, name);
    return declared.program.locate(defined ? shifted(defined, statement.start) : { start, end: start });
  }
  const uri = importing.import && !(binder && importing.import.originals) && linker?.uriOf(importing.import);
  return uri ? { uri, span: { start: 0, end: 0 }, text: "" } : undefined;
}

/** A name's declarations and uses, or a key and the lookups that it answers. Without a `source`, only the document's. */
export function* referencesAt(program: Program, offset: number, source?: ProjectSource): Work<Reference[]> {
  if (program.tree.mode !== "litera") return [];
  const path = yield* pathAtName(program, offset);
  const subject = yield* subjectAt(program, path);
  if (subject) return yield* referencesOf(program, subject, source);

  const [node, outer] = [path.at(-1), path.at(-2)];
  const word = node && node.kind !== "name" ? wordOf(node) : undefined;
  if (!node || word === undefined || !outer) return [];
  const isKey = outer.kind === "entry" ? outer.key === node : isPair(outer) && outer.left === node;
  const key = isKey ? { span: spanOf(node) } : yield* entryOfLookup(program, path);
  if (!key) return [];
  const found = [source || !key.uri ? [{ uri: program.options.uri, ...key, declares: true }] : []];
  for (const each of [program, ...(source ? yield* program.imports.importers() : [])]) {
    found.push(yield* lookupsOf(each, key, word));
  }
  return found.flat();
}

function* referencesOf(program: Program, subject: Subject, source: ProjectSource | undefined): Work<Reference[]> {
  const { name, span, binder, statement } = subject;
  const project = statement && source && (yield* source());
  const shared = project && (yield* sharedNameOf(project, name, statement));
  if (!shared) return binder ? yield* usesOf(program, binder, true) : [{ ...program.locate(span), declares: false }];

  const found: Reference[][] = [];
  for (const [file, declared] of shared.declarations) found.push(yield* usesOf(file.program, declared, true));
  for (const { file, original, binder: own, isAliased } of shared.imports) {
    if (isAliased) found.push([{ ...file.program.locate(spanOf(original)), declares: false }]);
    found.push(yield* usesOf(file.program, own, false));
  }
  return found.flat();
}

function* usesOf(program: Program, binder: Binder, isDeclaration: boolean): Work<Reference[]> {
  return (yield* occurrencesOf(program, binder)).map(lastOf).map((node) => ({
    ...program.locate(spanOf(node)),
    declares: isDeclaration && node.start === binder.span.start,
  }));
}

function* lookupsOf(program: Program, key: Place, word: string): Work<Reference[]> {
  const wanted = (path: Path): boolean => wordOf(lastOf(path)) === word && lookupAround(path) !== undefined;
  const enters = (chunk: ChunkNode): boolean => !program.summarizer.ofChunk(chunk).isData;
  const found: Reference[] = [];
  for (const statement of (yield* program.listing()).statements) {
    if (statement.isData || isPastLimit(statement)) continue;
    for (const path of yield* pathsUnder([nodeOf(statement)], wanted, enters)) {
      const entry = yield* entryOfLookup(program, path);
      if (entry?.span.start !== key.span.start || entry.uri !== key.uri) continue;
      found.push({ ...program.locate(spanOf(lastOf(path))), declares: false });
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
function* entryOfLookup(program: Program, path: Path): Work<Place | undefined> {
  const lookup = lookupAround(path);
  const inspector = lookup && (yield* inspectorOf(program, path));
  if (!inspector) return undefined;
  return yield* entryOf(yield* derivationOf(inspector.lowered.expressionAt(lookup), inspector));
}

/** Better a likely entry than none, so an unknown spread or key that might replace it is passed over. */
const GUESSING = { guesses: true };

/** The key of the entry that a lookup finds, or its item. */
function* entryOf(lookup: Derivation | undefined): Work<Place | undefined> {
  if (lookup?.kind !== "part") return undefined;
  const { source, step, otherwise } = lookup;
  let origin = yield* originOf(source, [step], GUESSING);
  if (!origin.isExact && otherwise) origin = yield* originOf(source, [otherwise], GUESSING);
  if (origin.isExact) return placeOf(origin.key ?? origin.value);

  // The entry is computed. What computes it is the answer, unless that is the lookup's own target.
  const maker = origin.value;
  const identity = typeof step === "number" ? undefined : step.identity();
  if (!(maker instanceof LiteraSourceValue) || identity === undefined || !holdsKey(maker, identity)) return undefined;
  const { expression } = maker;
  const loop = expression.kind === "bracket" || expression.kind === "call" ? loopIn(expression.entries) : undefined;
  if (loop) return placeOf({ file: maker.file, span: spanOf(loop.entry.node) });
  return maker === source ? undefined : placeOf(maker);
}

/** The entry that a JSON Schema's `"$ref": "#/a/b"` names. */
function* entryOfReference(program: Program, path: Path): Work<Place | undefined> {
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
  return placeOf(origin.key ?? origin.value);
}

function decoded(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}
