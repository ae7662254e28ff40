// Lists a document's statements. After an edit, it summarizes only those in chunks that it has not met before.
import { MAX_DEPTH } from "../../../core/budget";
import type { Work } from "../../../core/work";
import { breaksStatement, causesAmong, diagnostic, invalid, moved, tooDeep } from "../syntax/diagnostics";
import { holdsOneValue } from "../syntax/mode";
import type { ChunkNode, Node, RankedDiagnostic } from "../syntax/nodes";
import type { ChunkOutline } from "../syntax/outline";
import { namesDefinedBy } from "./declarations";
import { importOf } from "./imports";
import type { Listing, Statement } from "./statements";
import { flattened } from "./summary/diagnostic-tree";
import { FileTotals } from "./summary/file-totals";
import { LONG_DATA, type Summarizer } from "./summary/summarizer";

/** What a statement takes in memory besides its nodes, counted in nodes. */
const OVERHEAD = { data: 2, evaluated: 10 };
const MAX_SOURCE = 4096;
const NOTHING: readonly never[] = [];

interface GrowingListing extends Listing {
  readonly statements: Statement[];
  readonly definers: Map<string, Statement>;
  readonly imports: Statement[];
}

export class StatementLister {
  readonly #byChunk = new WeakMap<ChunkOutline, Statement[]>();
  #previous: readonly ChunkNode[] = [];

  constructor(
    private readonly summarizer: Summarizer,
    /** Told of a statement that has the same text as one whose chunk an edit replaced. */
    private readonly onSameText: (earlier: Statement, statement: Statement) => void,
  ) {}

  *list(): Work<Listing> {
    const chunks = yield* this.summarizer.tree.chunks();
    const listing: GrowingListing = { statements: [], definers: new Map(), imports: [] };
    let replaced: Map<string, Statement> | undefined;

    const totals = new FileTotals();
    for (const chunk of chunks) {
      let own = this.#byChunk.get(chunk.outline);
      // A new chunk is first counted on a copy, only to stop summarizing it at a limit. Its statements count below.
      const trial = own ? totals : totals.copy();
      if (!own && chunk.outline.containers) yield* this.summarizer.prepare(chunk.parse(chunk).nodes, trial);
      if (!own && !trial.isPastLimit) {
        own = this.#byChunk.get(chunk.outline) ?? this.#statementsOf(chunk);
        this.#byChunk.set(chunk.outline, own);
        for (const statement of own) {
          if (statement.source === undefined) continue;
          replaced ??= this.#replaced(chunks);
          const earlier = replaced.get(statement.source);
          if (earlier) this.onSameText(earlier, statement);
        }
        yield;
      }
      if (own) count(own, totals);
      const excess = (own ? totals : trial).excess();
      place(excess === undefined ? (own ?? []) : [this.#rest(chunk, excess)], chunk, listing);
      if (excess !== undefined) break;
    }
    this.#previous = chunks;
    return listing;
  }

  /** Stands for all the text from a chunk on, which is not read. */
  #rest(chunk: ChunkNode, message: string): Statement {
    const { start } = chunk;
    const found = diagnostic("limit", { start, end: start + 1 }, message);
    return this.#statement(invalid({ start, end: this.summarizer.tree.text.length }, found, []), chunk, false);
  }

  /** The statements whose chunks an edit replaced, by their text. */
  #replaced(chunks: readonly ChunkNode[]): Map<string, Statement> {
    const current = new Set(chunks.map(({ outline }) => outline));
    const gone = this.#previous.flatMap(({ outline }) =>
      current.has(outline) ? [] : (this.#byChunk.get(outline) ?? []),
    );
    return new Map(
      gone.flatMap((statement) => (statement.source === undefined ? [] : [[statement.source, statement]])),
    );
  }

  #statementsOf(chunk: ChunkNode): Statement[] {
    const { tree } = this.summarizer;
    const { nodes, json = false } = chunk.parse(chunk);
    // Comments and white space are not nodes, so an error in them goes to the statement on the same line.
    const extras = new Map<Node, RankedDiagnostic[]>();
    const orphans: Node[] = [];
    for (const found of this.summarizer.triviaErrors(chunk)) {
      const lineOf = (offset: number): number => tree.text.positionAt(offset).line;
      const owner = nodes.find((node) => holdsOneValue(tree.mode) || lineOf(node.start) === lineOf(found.span.start));
      if (!owner) orphans.push(invalid(found.span, found, []));
      else if (extras.has(owner)) extras.get(owner)?.push(found);
      else extras.set(owner, [found]);
    }
    const all = orphans.length > 0 ? [...nodes, ...orphans].sort((a, b) => a.start - b.start) : nodes;
    const statements = all.map((node) => this.#statement(node, chunk, json, extras.get(node)));
    if (statements.some((statement) => !statement.isData)) tree.keep(chunk);
    return statements;
  }

  #statement(node: Node, chunk: ChunkNode, json: boolean, extras: readonly RankedDiagnostic[] = NOTHING): Statement {
    const { text, mode } = this.summarizer.tree;
    const { start, end } = node;
    const summary = this.summarizer.ofStatement(node, json);
    let allDiagnostics = flattened(summary.diagnosticTree);
    if (extras.length > 0) allDiagnostics = allDiagnostics.concat(extras.map((found) => moved(found, -start)));
    if (summary.height > MAX_DEPTH) allDiagnostics = [tooDeep(0)];
    const diagnostics =
      allDiagnostics.length > 0
        ? causesAmong(allDiagnostics).toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)
        : allDiagnostics;
    const error = diagnostics.find(breaksStatement);
    const bindsOneName = node.kind === "binding" && node.pattern.kind === "name";
    // Past a limit, a pattern may be too deep to walk.
    const names = mode === "litera" && (bindsOneName || error?.code !== "limit") ? namesDefinedBy(node) : NOTHING;
    const isData = summary.isData && (node.kind !== "binding" || bindsOneName);
    return {
      kind: kindOf(node),
      import: node.kind === "import" && mode === "litera" && !error ? importOf(node) : undefined,
      callsAssert: callsAssert(node) && !error,
      defines: names.map((name) => ({ name: name.name, start: name.start - start, end: name.end - start })),
      diagnostics,
      errors: summary.diagnosticTree.errors + extras.length,
      allDiagnostics,
      error,
      isData,
      retainedNodes: summary.retainedNodes + (isData ? OVERHEAD.data : OVERHEAD.evaluated),
      mentions: summary.mentions,
      hasLocals: summary.hasLocals,
      parts: summary.parts,
      offset: start - chunk.start,
      length: end - start,
      valueOffset: node.kind === "binding" && node.value.start < end ? node.value.start - start : 0,
      source: mode === "litera" && end - start <= MAX_SOURCE && !error ? text.of(node) : undefined,
      chunk,
      start,
      index: 0,
      redefines: NOTHING,
      isAssertion: false,
      longData: undefined,
    };
  }
}

function count(statements: readonly Statement[], totals: FileTotals): void {
  for (const statement of statements) totals.add(statement.errors, statement.retainedNodes, () => statement.error);
}

/** Adds the statements of a chunk to a listing, and tells each its place there. */
function place(own: readonly Statement[], chunk: ChunkNode, { statements, definers, imports }: GrowingListing): void {
  for (const statement of own) {
    statement.chunk = chunk;
    statement.start = chunk.start + statement.offset;
    statement.index = statements.length;
    statements.push(statement);
    if (statement.import) imports.push(statement);
    statement.isAssertion = statement.callsAssert && !definers.has("assert");
    statement.redefines = NOTHING;
    const longData = longDataBehind(statement, definers);
    for (const defined of statement.defines) {
      if (definers.has(defined.name)) statement.redefines = statement.redefines.concat(defined);
      else definers.set(defined.name, statement);
    }
    statement.longData = statement.redefines.length === 0 ? longData : undefined;
  }
}

function kindOf(node: Node): Statement["kind"] {
  const { kind } = node;
  if (kind === "invalid" && node.parts[0]?.kind === "function") return "function";
  return kind === "binding" || kind === "input" || kind === "function" || kind === "import" ? kind : "expression";
}

const callsAssert = (node: Node): boolean =>
  node.kind === "application" &&
  node.group.opener === "(" &&
  node.target.kind === "name" &&
  node.target.name === "assert";

function longDataBehind(statement: Statement, definers: Listing["definers"]): Statement | undefined {
  const { error, isData, kind, length, valueOffset, mentions } = statement;
  if (error || (kind !== "expression" && kind !== "binding")) return undefined;
  if (isData) return length >= LONG_DATA ? statement : undefined;
  const name = mentions[0];
  const isOnlyName = mentions.length === 1 && name?.length === length - valueOffset;
  return isOnlyName ? definers.get(name)?.longData : undefined;
}
