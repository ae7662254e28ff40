import { MAX_DEPTH } from "../../../core/budget";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import { breaksStatement, causesAmong, diagnostic, moved, syntaxError, tooDeep } from "../syntax/diagnostics";
import { holdsOneValue } from "../syntax/mode";
import type { ChunkNode, Node, RankedDiagnostic } from "../syntax/nodes";
import type { ChunkOutline } from "../syntax/outline";
import { namesDefinedBy } from "../syntax/patterns";
import { invalid } from "../syntax/recovery";
import { flattened } from "./summary/diagnostic-tree";
import { FileTotals } from "./summary/file-totals";
import type { Summarizer, Summary } from "./summary/summarizer";

/** A name where a statement defines it. Its offsets count from the statement's start. */
export type DefinedName = Span & { readonly name: string };

/** What is known of a statement without evaluating. It lasts as long as the statement's piece. */
export interface Statement extends Pick<Summary, "isData" | "mentions" | "retainedNodes"> {
  readonly diagnostics: readonly RankedDiagnostic[];
  /** How many syntax errors the survey found in it. */
  readonly errors: number;
  readonly kind: "expression" | "binding" | "input";
  readonly defines: readonly DefinedName[];
  /** Every problem that the survey found, whereas `problems` leaves out those that follow from another. */
  readonly allDiagnostics: readonly RankedDiagnostic[];
  /** Why it has no value, if its syntax is wrong or past a limit. */
  readonly error: RankedDiagnostic | undefined;
  /** From its piece's start. */
  readonly offset: number;
  readonly length: number;
  /** The right side of a binding, or else all of it; from the statement's start. */
  readonly valueOffset: number;
  /** Its text, if it is short and needs evaluating. A statement that an edit leaves as it was is known by this. */
  readonly source: string | undefined;

  /** Where it stands in the document's current text. */
  chunk: ChunkNode;
  start: number;
  index: number;
  /** The names that it defines although an earlier statement, or it itself, already has. */
  redefines: readonly DefinedName[];
  evaluation: Evaluation | undefined;
}

/** The statements of one version of a document. */
export interface Listing {
  readonly statements: readonly Statement[];
  /** The first statement to define each name: the one that stands. */
  readonly definers: ReadonlyMap<string, Statement>;
}

/** What a statement takes in memory besides its nodes, counted in nodes. */
const OVERHEAD = { data: 2, evaluated: 10 };
const MAX_SOURCE = 4096;
const NOTHING: readonly never[] = [];

export function nodeOf({ chunk, start }: Statement): Node {
  const { nodes } = chunk.parse(chunk);
  // A JSON Lines comment on a line of its own is a broken statement with no node.
  return nodes.find((node) => node.start === start) ?? invalid({ start, end: start }, undefined, []);
}

/** Lists a document's statements, surveying only those in pieces that it has not met before. */
export class StatementLister {
  readonly #byChunk = new WeakMap<ChunkOutline, Statement[]>();
  #previous: readonly ChunkNode[] = [];

  constructor(private readonly summarizer: Summarizer) {}

  *list(): Work<Listing> {
    const chunks = yield* this.summarizer.tree.chunks();
    const statements: Statement[] = [];
    const definers = new Map<string, Statement>();
    let retired: Map<string, Evaluation> | undefined;

    const total = new FileTotals();
    for (const chunk of chunks) {
      let own = this.#byChunk.get(chunk.outline);
      const totals = own ? total : total.copy();
      if (!own && chunk.outline.containers) yield* this.summarizer.prepare(chunk.parse(chunk).nodes, totals);
      if (!own && !totals.isPastLimit) {
        own = this.#byChunk.get(chunk.outline) ?? this.#summary(chunk);
        this.#byChunk.set(chunk.outline, own);
        for (const statement of own) {
          if (statement.source !== undefined)
            statement.evaluation ??= (retired ??= this.#retired(chunks)).get(statement.source);
        }
        yield;
      }
      for (const { errors, retainedNodes, error } of own ?? []) total.add(errors, retainedNodes, () => error);
      const excess = (own ? total : totals).excess();
      for (const statement of excess === undefined ? (own ?? []) : [this.#rest(chunk, excess)]) {
        statement.chunk = chunk;
        statement.start = chunk.start + statement.offset;
        statement.index = statements.push(statement) - 1;
        statement.redefines = NOTHING;
        for (const defined of statement.defines) {
          if (definers.has(defined.name)) statement.redefines = statement.redefines.concat(defined);
          else definers.set(defined.name, statement);
        }
      }
      if (excess !== undefined) break;
    }
    this.#previous = chunks;
    return { statements, definers };
  }

  /** Stands for all the text from a run on, which is not read. */
  #rest(chunk: ChunkNode, message: string): Statement {
    const { start } = chunk;
    const found = diagnostic("limit", { start, end: start + 1 }, message);
    return this.#statement(invalid({ start, end: this.summarizer.tree.text.length }, found, []), chunk, false);
  }

  /** The evaluations of the statements whose pieces an edit replaced, by their text. */
  #retired(chunks: readonly ChunkNode[]): Map<string, Evaluation> {
    const current = new Set(chunks.map(({ outline }) => outline));
    const gone = this.#previous.flatMap(({ outline }) =>
      current.has(outline) ? [] : (this.#byChunk.get(outline) ?? []),
    );
    return new Map(
      gone.flatMap(({ source, evaluation }) => (source !== undefined && evaluation ? [[source, evaluation]] : [])),
    );
  }

  #summary(chunk: ChunkNode): Statement[] {
    const { tree } = this.summarizer;
    const { nodes, json = false } = chunk.parse(chunk);
    const extras = new Map<Node, RankedDiagnostic[]>();
    const orphans: Node[] = [];
    for (const found of this.summarizer.triviaErrors(chunk)) {
      const lineOf = (offset: number): number => tree.text.positionAt(offset).line;
      const owner = nodes.find((node) => holdsOneValue(tree.mode) || lineOf(node.start) === lineOf(found.span.start));
      if (!owner) orphans.push(invalid(found.span, found, []));
      else if (!extras.get(owner)?.push(found)) extras.set(owner, [found]);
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
        ? causesAmong(allDiagnostics).toSorted((a, b) => a.span.start - b.span.start)
        : allDiagnostics;
    const error = diagnostics.find(breaksStatement);
    const names = mode === "litera" && error?.code !== "limit" ? namesDefinedBy(node) : NOTHING;
    const isData = summary.isData && !(node.kind === "binding" && node.pattern.kind !== "name");
    return {
      kind: node.kind === "binding" || node.kind === "input" ? node.kind : "expression",
      defines: (node.kind === "binding" && node.pattern.kind === "name" && mode === "litera"
        ? [node.pattern]
        : names
      ).map((name) => ({ name: name.name, start: name.start - start, end: name.end - start })),
      diagnostics,
      errors: summary.diagnosticTree.errors + extras.length,
      allDiagnostics,
      error,
      isData,
      retainedNodes: summary.retainedNodes + (isData ? OVERHEAD.data : OVERHEAD.evaluated),
      mentions: summary.mentions,
      offset: start - chunk.start,
      length: end - start,
      valueOffset: node.kind === "binding" && node.value.start < end ? node.value.start - start : 0,
      source: mode === "litera" && end - start <= MAX_SOURCE && !error ? text.of(node) : undefined,
      chunk,
      start,
      index: 0,
      redefines: NOTHING,
      evaluation: undefined,
    };
  }
}

export const noValue = (): RankedDiagnostic =>
  syntaxError({ start: 0, end: 0 }, "the file is empty, but it must hold a value");
