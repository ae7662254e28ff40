import { MAX_DEPTH } from "../../../core/budget";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { flattened } from "../checks/findings";
import type { Survey, Surveyor } from "../checks/survey";
import { Tally } from "../checks/tally";
import type { Evaluation } from "../evaluation/evaluation";
import { holdsOneValue } from "../syntax/mode";
import type { Node, Problem, RunNode } from "../syntax/nodes";
import type { Piece } from "../syntax/outline";
import { namesDefinedBy } from "../syntax/patterns";
import { breaksStatement, causesAmong, moved, problem, syntaxError, tooDeep } from "../syntax/problems";
import { invalid } from "../syntax/salvage";

/** A name where a statement defines it. Its offsets count from the statement's start. */
export type DefinedName = Span & { readonly name: string };

/** What is known of a statement without evaluating. It lasts as long as the statement's piece. */
export interface Statement extends Pick<Survey, "isData" | "mentions" | "kept"> {
  readonly problems: readonly Problem[];
  /** How many syntax errors the survey found in it. */
  readonly errors: number;
  readonly kind: "expression" | "binding" | "input";
  readonly defines: readonly DefinedName[];
  /** Every problem that the survey found, whereas `problems` leaves out those that follow from another. */
  readonly faults: readonly Problem[];
  /** Why it has no value, if its syntax is wrong or past a limit. */
  readonly breakage: Problem | undefined;
  /** From its piece's start. */
  readonly offset: number;
  readonly length: number;
  /** The right side of a binding, or else all of it; from the statement's start. */
  readonly valueOffset: number;
  /** Its text, if it is short and needs evaluating. A statement that an edit leaves as it was is known by this. */
  readonly source: string | undefined;

  /** Where it stands in the document's current text. */
  run: RunNode;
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

export function nodeOf({ run, start }: Statement): Node {
  const { nodes } = run.parse(run);
  // A JSON Lines comment on a line of its own is a broken statement with no node.
  return nodes.find((node) => node.start === start) ?? invalid({ start, end: start }, undefined, []);
}

/** Lists a document's statements, surveying only those in pieces that it has not met before. */
export class StatementLister {
  readonly #ofPieces = new WeakMap<Piece, Statement[]>();
  #previous: readonly RunNode[] = [];

  constructor(private readonly surveyor: Surveyor) {}

  *list(): Work<Listing> {
    const runs = yield* this.surveyor.tree.runs();
    const statements: Statement[] = [];
    const definers = new Map<string, Statement>();
    let retired: Map<string, Evaluation> | undefined;

    const total = new Tally();
    for (const run of runs) {
      let own = this.#ofPieces.get(run.piece);
      const tally = own ? total : total.copy();
      if (!own && run.piece.sections) yield* this.surveyor.prepare(run.parse(run).nodes, tally);
      if (!own && !tally.isPastLimit) {
        own = this.#ofPieces.get(run.piece) ?? this.#survey(run);
        this.#ofPieces.set(run.piece, own);
        for (const statement of own) {
          if (statement.source !== undefined)
            statement.evaluation ??= (retired ??= this.#retired(runs)).get(statement.source);
        }
        yield;
      }
      for (const { errors, kept, breakage } of own ?? []) total.add(errors, kept, () => breakage);
      const excess = (own ? total : tally).excess();
      for (const statement of excess === undefined ? (own ?? []) : [this.#rest(run, excess)]) {
        statement.run = run;
        statement.start = run.start + statement.offset;
        statement.index = statements.push(statement) - 1;
        statement.redefines = NOTHING;
        for (const defined of statement.defines) {
          if (definers.has(defined.name)) statement.redefines = statement.redefines.concat(defined);
          else definers.set(defined.name, statement);
        }
      }
      if (excess !== undefined) break;
    }
    this.#previous = runs;
    return { statements, definers };
  }

  /** Stands for all the text from a run on, which is not read. */
  #rest(run: RunNode, message: string): Statement {
    const { start } = run;
    const found = problem("limit", { start, end: start + 1 }, message);
    return this.#statement(invalid({ start, end: this.surveyor.tree.text.length }, found, []), run, false);
  }

  /** The evaluations of the statements whose pieces an edit replaced, by their text. */
  #retired(runs: readonly RunNode[]): Map<string, Evaluation> {
    const current = new Set(runs.map(({ piece }) => piece));
    const gone = this.#previous.flatMap(({ piece }) => (current.has(piece) ? [] : (this.#ofPieces.get(piece) ?? [])));
    return new Map(
      gone.flatMap(({ source, evaluation }) => (source !== undefined && evaluation ? [[source, evaluation]] : [])),
    );
  }

  #survey(run: RunNode): Statement[] {
    const { tree } = this.surveyor;
    const { nodes, json = false } = run.parse(run);
    const extras = new Map<Node, Problem[]>();
    const orphans: Node[] = [];
    for (const found of this.surveyor.triviaProblems(run)) {
      const lineOf = (offset: number): number => tree.text.positionAt(offset).line;
      const owner = nodes.find((node) => holdsOneValue(tree.mode) || lineOf(node.start) === lineOf(found.span.start));
      if (!owner) orphans.push(invalid(found.span, found, []));
      else if (!extras.get(owner)?.push(found)) extras.set(owner, [found]);
    }
    const all = orphans.length > 0 ? [...nodes, ...orphans].sort((a, b) => a.start - b.start) : nodes;
    const statements = all.map((node) => this.#statement(node, run, json, extras.get(node)));
    if (statements.some((statement) => !statement.isData)) tree.keep(run);
    return statements;
  }

  #statement(node: Node, run: RunNode, json: boolean, extras: readonly Problem[] = NOTHING): Statement {
    const { text, mode } = this.surveyor.tree;
    const { start, end } = node;
    const survey = this.surveyor.ofStatement(node, json);
    let faults = flattened(survey.findings);
    if (extras.length > 0) faults = faults.concat(extras.map((found) => moved(found, -start)));
    if (survey.height > MAX_DEPTH) faults = [tooDeep(0)];
    const problems = faults.length > 0 ? causesAmong(faults).toSorted((a, b) => a.span.start - b.span.start) : faults;
    const breakage = problems.find(breaksStatement);
    const names = mode === "litera" && breakage?.code !== "limit" ? namesDefinedBy(node) : NOTHING;
    const isData = survey.isData && !(node.kind === "binding" && node.pattern.kind !== "name");
    return {
      kind: node.kind === "binding" || node.kind === "input" ? node.kind : "expression",
      defines: (node.kind === "binding" && node.pattern.kind === "name" && mode === "litera"
        ? [node.pattern]
        : names
      ).map((name) => ({ name: name.name, start: name.start - start, end: name.end - start })),
      problems,
      errors: survey.findings.errors + extras.length,
      faults,
      breakage,
      isData,
      kept: survey.kept + (isData ? OVERHEAD.data : OVERHEAD.evaluated),
      mentions: survey.mentions,
      offset: start - run.start,
      length: end - start,
      valueOffset: node.kind === "binding" && node.value.start < end ? node.value.start - start : 0,
      source: mode === "litera" && end - start <= MAX_SOURCE && !breakage ? text.of(node) : undefined,
      run,
      start,
      index: 0,
      redefines: NOTHING,
      evaluation: undefined,
    };
  }
}

export const noValue = (): Problem => syntaxError({ start: 0, end: 0 }, "the file is empty, but it must hold a value");
