// A document's statements, their lowered forms and their values. Every feature starts from here.
// After an edit, a statement is evaluated again only if its text changed or one that it builds on was evaluated again.
import type { Evaluated } from "../../../contract/analysis";
import { type Budget, PassBudget, requestBudget } from "../../../core/budget";
import type { Result } from "../../../core/result";
import { type Location, shifted, type Span } from "../../../core/span";
import { finish, PerRequest, sharedWork, type Work } from "../../../core/work";
import type { Change } from "../../../text/source-text";
import { LoweredStatement } from "../lower/lowered-statement";
import { Scope } from "../names/scope";
import { StatementLister } from "../names/statement-lister";
import { type Listing, nodeOf, type Statement, statementIndexAt } from "../names/statements";
import { Summarizer } from "../names/summary/summarizer";
import type { SyntaxTree } from "../syntax/tree";
import type { Value } from "../values/value";
import { evaluateStatement } from "./evaluate-statement";
import { type Evaluation, evaluationOfName, evaluationWith, type Prerequisites } from "./evaluation";
import { LiteralData, MAX_BUILT_PARTS } from "./literal-data";
import { Parts } from "./parts";
import { type EvaluationContext, StatementEvaluator } from "./statement-evaluator";

/** Evaluations by statement. That of literal data is there only if something needed it. */
export type Evaluations = ReadonlyMap<Statement, Evaluation>;

export interface ProgramOptions extends Pick<EvaluationContext, "limits" | "inputs" | "samples"> {
  readonly uri: string;
  readonly isInEditor?: boolean;
  /** It is a file that a document imports, so its locations carry its text. */
  readonly isImported?: boolean;
}

/** What a program's import statements lead to, and what leads to it. */
export interface Imports {
  evaluationOf(statement: Statement): Work<Evaluation>;
  /** Undefined if the import leads to no file, or reads one as text. */
  programOf(statement: Statement): Program | undefined;
  /** In an editor, evaluates the files that import this one, through any number of others, as far as a budget lasts. */
  importers(): Work<Program[]>;
}

export const NOT_READ = evaluationWith({ status: "unknown", reason: "depends on a file that has not been read yet" });

export const NO_IMPORTS: Imports = {
  *evaluationOf() {
    return NOT_READ;
  },
  programOf: () => undefined,
  *importers() {
    return [];
  },
};

/** A budget, and the statements that it has paid for. It pays for an evaluation that it reuses, too. */
interface Account {
  readonly pass: PassBudget;
  readonly evaluations: Map<Statement, Evaluation>;
}

/** An evaluation that has begun and not ended. Any pass that has the same prerequisites carries it on. */
interface Unfinished {
  readonly prerequisites: Prerequisites;
  readonly work: () => Work<Evaluation>;
}

/** How many statements a pass goes through between two pauses, when none of them needs evaluating. */
const STATEMENTS_PER_PAUSE = 512;
/** How much source it evaluates between two pauses. A pause after each short statement would take a tenth of the time. */
const UNITS_PER_PAUSE = 1024;
/** How many statements keep their lowered form. Keeping that of every one would double the memory of a long file. */
const MAX_LOWERED = 256;

export class Program {
  readonly summarizer: Summarizer;
  readonly context: EvaluationContext;
  /** The results of the expressions that a request asks for. */
  readonly results: Parts<Result<Value>>;
  /** The same for what they are on the first turns of a loop, or in the first calls of a function. */
  readonly turns: Parts<Pick<Evaluated, "result" | "turns" | "notes">>;
  /** How many statements have been evaluated so far, for tests and the benchmark. */
  evaluated = 0;
  #imports = NO_IMPORTS;
  readonly #lister: StatementLister;
  /** The latest evaluation of each statement, which stands for as long as its prerequisites do. */
  readonly #latest = new WeakMap<Statement, Evaluation>();
  readonly #unfinished = new Map<Statement, Unfinished>();
  #lowered = new Map<Statement, LoweredStatement>();
  #accounts = this.#newAccounts();
  #listing: Listing | undefined;
  /** An editor sends many requests after each key. They share these two, which each would otherwise do side by side. */
  #listingWork: (() => Work<Listing>) | undefined;
  #wholeWork: (() => Work<Evaluations>) | undefined;

  constructor(
    readonly tree: SyntaxTree,
    readonly options: ProgramOptions,
  ) {
    this.summarizer = new Summarizer(tree);
    this.#lister = new StatementLister(this.summarizer, (earlier, statement) => {
      const evaluation = this.#latest.get(earlier);
      if (evaluation && !this.#latest.has(statement)) this.#latest.set(statement, evaluation);
    });
    const { limits, inputs, samples } = options;
    this.results = new Parts(limits);
    this.turns = new Parts(limits);
    const locate = (name: string, span: Span): Location => {
      const definer = finish(this.listing()).definers.get(name);
      return this.locate(shifted(span, definer?.start ?? 0));
    };
    const { summarizer } = this;
    const data = new LiteralData(summarizer, options.isInEditor ? MAX_BUILT_PARTS : Infinity);
    this.context = { limits, inputs, samples, locate, summarizer, text: tree.text, data };
  }

  get imports(): Imports {
    return this.#imports;
  }

  /** Takes what the imports now lead to. The statements that build on no value that has changed keep theirs. */
  link(imports: Imports): void {
    this.#imports = imports;
    this.#wholeWork = undefined;
    this.#unfinished.clear();
    this.#accounts = this.#newAccounts();
    this.results.forget();
    this.turns.forget();
  }

  edited(change: Change): void {
    this.tree.edited(change);
    this.#listing = this.#listingWork = undefined;
    this.#lowered.clear();
    this.link(this.#imports);
  }

  locate(span: Span): Location {
    const { uri, isImported } = this.options;
    return isImported ? { uri, span, text: this.tree.text.toString() } : { uri, span };
  }

  *listing(): Work<Listing> {
    this.#listingWork ??= sharedWork(this.#lister.list());
    return (this.#listing ??= yield* this.#listingWork());
  }

  /** The statements that overlap a span. */
  *statementsIn({ start, end }: Span): Work<Statement[]> {
    const listing = yield* this.listing();
    return listing.statements
      .slice(Math.max(0, statementIndexAt(listing, start)), statementIndexAt(listing, end) + 1)
      .filter((statement) => statement.start + statement.length >= start);
  }

  /** The lowered form of a statement of the current listing.  */
  lowered(statement: Statement): LoweredStatement {
    let lowered = this.#lowered.get(statement);
    if (!lowered) {
      const scope = Scope.ofStatementAt(this.#listing ?? finish(this.listing()), statement.start);
      lowered = new LoweredStatement(statement, scope, this.summarizer);
      if (this.#lowered.size >= MAX_LOWERED) this.#lowered = new Map();
      this.#lowered.set(statement, lowered);
    }
    return lowered;
  }

  /** One pass over the whole file, in source order and within the file's budget. */
  *whole(): Work<Evaluations> {
    const { statements } = yield* this.listing();
    this.#wholeWork ??= sharedWork(this.#pass(statements.filter(({ isData, longData }) => !isData && !longData)));
    return yield* this.#wholeWork();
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

  /** A statement's evaluation on the request's budget. */
  *inRequest(statement: Statement): Work<Evaluation> {
    return (yield* this.#pass([statement], this.#accounts.get())).get(statement) as Evaluation;
  }

  /** Evaluators for any part of these statements. What the statements depend on is charged to the request. */
  *evaluatorsOf(statements: readonly Statement[]): Work<StatementEvaluator[]> {
    const listing = yield* this.listing();
    // The default of an input builds on the inputs before it, and so on its own statement.
    const sources = statements.flatMap((statement) =>
      statement.kind === "input" ? statement : sourcesOf(statement, listing).filter((source) => source !== undefined),
    );
    const evaluations = yield* this.#pass(yield* this.#withSources(sources), this.#accounts.get());
    return statements.map((statement) =>
      statement.kind === "input"
        ? StatementEvaluator.of(statement, evaluations.get(statement) as Evaluation, this.context)
        : new StatementEvaluator(
            statement,
            namedBy(statement, sourcesOf(statement, listing), evaluations),
            this.context,
          ),
    );
  }

  /** The statements, and all that they depend on, in source order. */
  *#withSources(statements: readonly Statement[]): Work<Statement[]> {
    const listing = yield* this.listing();
    const needed = new Set(statements);
    for (const statement of needed) for (const source of sourcesOf(statement, listing)) if (source) needed.add(source);
    return [...needed].sort((a, b) => a.index - b.index);
  }

  #newAccounts(): PerRequest<Account> {
    return new PerRequest(() => ({ pass: requestBudget(this.context.limits), evaluations: new Map() }));
  }

  /** Without an account, the pass has a budget of its own. */
  *#pass(statements: readonly Statement[], account?: Account): Work<Evaluations> {
    const pass = account?.pass ?? new PassBudget(this.context.limits);
    const evaluations = account?.evaluations ?? new Map<Statement, Evaluation>();
    const listing = yield* this.listing();
    const pending = statements.toReversed();
    let units = 0;

    for (let statement = pending.pop(); statement; statement = pending.pop()) {
      if (evaluations.has(statement)) continue;
      if (statement.import && statement.redefines.length === 0) {
        evaluations.set(statement, yield* this.#imports.evaluationOf(statement));
        continue;
      }
      const standing = pass.exhausted ? undefined : this.#standing(statement, listing, evaluations);
      if (standing) {
        pass.charge(standing.cost);
        if (evaluations.set(statement, standing).size % STATEMENTS_PER_PAUSE === 0) yield;
        continue;
      }
      const sources = sourcesOf(statement, listing);
      const missing = sources.filter((source): source is Statement => source !== undefined && !evaluations.has(source));
      if (missing.length > 0) {
        pending.push(statement);
        for (const source of missing) pending.push(source);
        continue;
      }
      const prerequisites: Prerequisites = {
        sources: namedBy(statement, sources, evaluations),
        redefined: statement.redefines[0]?.name,
        skipped: pass.exhausted && !statement.isData,
      };
      let evaluation = this.#latest.get(statement);
      if (!evaluation || !samePrerequisites(evaluation, prerequisites)) {
        if (statement.chunk.outline.containers && !statement.error) yield* this.context.data.prepare(nodeOf(statement));
        evaluation = yield* this.#evaluate(statement, prerequisites, pass.next());
        units += statement.length;
      }
      if (units >= UNITS_PER_PAUSE || evaluations.size % STATEMENTS_PER_PAUSE === 0) {
        units = 0;
        yield;
      }
      pass.charge(evaluation.cost);
      evaluations.set(statement, evaluation);
    }
    return evaluations;
  }

  /** Its latest evaluation, if that plainly still holds. After a key nearly all do, so this makes no object. */
  #standing(statement: Statement, { definers }: Listing, evaluations: Evaluations): Evaluation | undefined {
    const latest = this.#latest.get(statement);
    if (!latest || latest.skipped || latest.redefined !== statement.redefines[0]?.name) return undefined;
    const { mentions, index } = statement;
    for (let position = 0; position < mentions.length; position++) {
      const name = mentions[position] as string;
      const definer = definers.get(name);
      const source = definer && definer.index < index ? evaluations.get(definer) : undefined;
      if ((definer && !source) || latest.sources[position] !== (source && evaluationOfName(source, name)))
        return undefined;
    }
    return latest;
  }

  *#evaluate(statement: Statement, prerequisites: Prerequisites, budget: Budget): Work<Evaluation> {
    // Another pass may have evaluated it while this one was paused.
    const latest = this.#latest.get(statement);
    if (latest && samePrerequisites(latest, prerequisites)) return latest;
    let unfinished = this.#unfinished.get(statement);
    if (!unfinished || !samePrerequisites(unfinished.prerequisites, prerequisites)) {
      const work = evaluateStatement(statement, () => this.lowered(statement), prerequisites, budget, this.context);
      unfinished = { prerequisites, work: sharedWork(work) };
      this.#unfinished.set(statement, unfinished);
      this.evaluated++;
    }
    const evaluation = yield* unfinished.work();
    if (this.#unfinished.get(statement) === unfinished) this.#unfinished.delete(statement);
    this.#latest.set(statement, evaluation);
    return evaluation;
  }
}

/** For each name that a statement mentions, the earlier statement that defines it. */
function sourcesOf({ mentions, start }: Statement, listing: Listing): (Statement | undefined)[] {
  const scope = Scope.ofStatementAt(listing, start);
  return mentions.map((name) => scope.definerOf(name));
}

/** The evaluation of each name that a statement mentions, given the statements that define them. */
function namedBy(
  { mentions }: Statement,
  sources: readonly (Statement | undefined)[],
  evaluations: Evaluations,
): Prerequisites["sources"] {
  return sources.map((source, index) => {
    const evaluation = source && evaluations.get(source);
    return evaluation && evaluationOfName(evaluation, mentions[index] as string);
  });
}

function samePrerequisites(a: Prerequisites, b: Prerequisites): boolean {
  return (
    a.skipped === b.skipped &&
    a.redefined === b.redefined &&
    a.sources.every((source, index) => source === b.sources[index])
  );
}
