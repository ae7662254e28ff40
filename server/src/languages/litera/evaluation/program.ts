import { PassBudget } from "../../../core/budget";
import { lastStartingBy, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Change } from "../../../text/source-text";
import { LiteralData } from "../lower/literal-data";
import { type Listing, nodeOf, type Statement, StatementLister } from "../names/statements";
import { Summarizer } from "../names/summary/summarizer";
import type { SyntaxTree } from "../syntax/tree";
import type { Dependencies, Evaluation, EvaluationContext } from "./evaluation";
import { evaluateStatement, StatementScope } from "./evaluation";

/** Evaluations by statement. One that is written-out data is there only if something needed it. */
export type Evaluations = ReadonlyMap<Statement, Evaluation>;

const CHECKS_PER_PAUSE = 512;

/** A document's statements and their values. After an edit, only what depends on the edit is evaluated again. */
export class Program {
  readonly summarizer: Summarizer;
  readonly context: EvaluationContext;
  /** How many statements have been evaluated so far, for tests and the benchmark. */
  evaluated = 0;
  readonly #lister: StatementLister;
  #listing: Listing | undefined;
  #whole: Evaluations | undefined;

  constructor(
    readonly tree: SyntaxTree,
    given: Pick<EvaluationContext, "limits" | "inputs">,
  ) {
    this.summarizer = new Summarizer(tree);
    this.#lister = new StatementLister(this.summarizer);
    this.context = { ...given, text: tree.text, data: new LiteralData(this.summarizer) };
  }

  edited(change: Change): void {
    this.tree.edited(change);
    this.#listing = this.#whole = undefined;
  }

  *listing(): Work<Listing> {
    return (this.#listing ??= yield* this.#lister.list());
  }

  /** The statements that overlap a span. */
  *statementsIn({ start, end }: Span): Work<Statement[]> {
    const { statements } = yield* this.listing();
    const upTo = (offset: number): number =>
      lastStartingBy(statements.length, (index) => (statements[index] as Statement).start, offset);
    return statements
      .slice(Math.max(0, upTo(start)), upTo(end) + 1)
      .filter((statement) => statement.start + statement.length >= start);
  }

  /** One pass over the whole file, in source order and within the file's budget. */
  *whole(): Work<Evaluations> {
    const { statements } = yield* this.listing();
    return (this.#whole ??= yield* this.#pass(statements.filter((statement) => !statement.isData)));
  }

  /** A statement's evaluation in the pass over the whole file. */
  *inWhole(statement: Statement): Work<Evaluation> {
    return (yield* this.whole()).get(statement) ?? (yield* this.alone(statement));
  }

  /** A statement's evaluation in a pass over only what it depends on, so with a budget of its own. */
  *alone(statement: Statement): Work<Evaluation> {
    const evaluations = yield* this.#pass(yield* this.#withSources([statement]));
    return evaluations.get(statement) as Evaluation;
  }

  /** Scopes in which to evaluate any part of these statements. They share one pass over what they depend on. */
  *scopesOf(statements: readonly Statement[]): Work<StatementScope[]> {
    const { definers } = yield* this.listing();
    const sources = statements.flatMap((statement) =>
      sourcesOf(statement, definers).filter((source) => source !== undefined),
    );
    const evaluations = yield* this.#pass(yield* this.#withSources(sources));
    const evaluationOf = (source: Statement | undefined): Evaluation | undefined => source && evaluations.get(source);
    return statements.map(
      (statement) => new StatementScope(statement, sourcesOf(statement, definers).map(evaluationOf), this.context),
    );
  }

  /** The statements, and all that they depend on, in source order. */
  *#withSources(statements: readonly Statement[]): Work<Statement[]> {
    const { definers } = yield* this.listing();
    const needed = new Set(statements);
    for (const statement of needed) for (const source of sourcesOf(statement, definers)) if (source) needed.add(source);
    return [...needed].sort((a, b) => a.index - b.index);
  }

  *#pass(statements: readonly Statement[]): Work<Evaluations> {
    const { definers } = yield* this.listing();
    const pass = new PassBudget(this.context.limits);
    const evaluations = new Map<Statement, Evaluation>();
    const pending = statements.toReversed();

    for (let statement = pending.pop(); statement; statement = pending.pop()) {
      if (evaluations.has(statement)) continue;
      const sources = sourcesOf(statement, definers);
      const missing = sources.filter((source): source is Statement => source !== undefined && !evaluations.has(source));
      if (missing.length > 0) {
        pending.push(statement);
        for (const source of missing) pending.push(source);
        continue;
      }
      const dependencies: Dependencies = {
        sources: sources.map((source) => source && evaluations.get(source)),
        redefined: statement.redefines[0]?.name,
        skipped: pass.exhausted && !statement.isData,
      };
      let { evaluation } = statement;
      if (!evaluation || !samePremises(evaluation, dependencies)) {
        if (statement.chunk.outline.containers && !statement.error) yield* this.context.data.prepare(nodeOf(statement));
        evaluation = statement.evaluation = evaluateStatement(statement, dependencies, pass.next(), this.context);
        this.evaluated++;
        yield;
      } else if (evaluations.size % CHECKS_PER_PAUSE === 0) {
        yield;
      }
      pass.charge(evaluation.cost);
      evaluations.set(statement, evaluation);
    }
    return evaluations;
  }
}

/** For each name that a statement mentions, the earlier statement that defines it. */
function sourcesOf({ mentions, index }: Statement, definers: Listing["definers"]): (Statement | undefined)[] {
  return mentions.map((name) => {
    const definer = definers.get(name);
    return definer && definer.index < index ? definer : undefined;
  });
}

function samePremises(a: Dependencies, b: Dependencies): boolean {
  return (
    a.skipped === b.skipped &&
    a.redefined === b.redefined &&
    a.sources.every((source, index) => source === b.sources[index])
  );
}
