// Compiles and runs expressions within one statement, given the evaluations of the statements that it builds on.
import type { Budget, Limits } from "../../../core/budget";
import { type Environment, evaluate } from "../../../core/evaluator";
import type { Definition, Operation } from "../../../core/expression";
import type { Result } from "../../../core/result";
import { type Location, shifted, type Span, spanOf } from "../../../core/span";
import { shortened } from "../../../core/layout";
import type { Work } from "../../../core/work";
import type { SourceText } from "../../../text/source-text";
import type { Lowered } from "../lower/lowered";
import type { LoweredStatement } from "../lower/lowered-statement";
import type { Statement } from "../names/statements";
import type { Summarizer } from "../names/summary/summarizer";
import type { Value } from "../values/value";
import type { Place } from "./colliding-keys";
import { type CompilationContext, type Compiled, Compiler } from "./compile";
import { compilePattern } from "./compile-patterns";
import { type Assumption, certainOf, type Evaluation, type Prerequisites } from "./evaluation";
import { UserFunction } from "./functions";
import { type LiteralData, TOO_MANY_PARTS } from "./literal-data";
import { SEMANTICS } from "./operations";

/** What all the statements of a document are evaluated with. */
export interface EvaluationContext {
  readonly text: SourceText;
  readonly summarizer: Summarizer;
  readonly data: LiteralData;
  readonly limits: Limits;
  /** The values that inputs are given, and those that stand in for the others. */
  readonly inputs: ReadonlyMap<string, Evaluation>;
  readonly samples?: ReadonlyMap<string, Evaluation>;
  /** Where a span now is that counts from the start of the statement that defines `name`. */
  readonly locate: (name: string, span: Span) => Location;
}

/** No literal data weighs more than this for each unit of its text. */
const BYTES_PER_UNIT = 8;
const MAX_PARAMETER_LENGTH = 60;

const TOO_LARGE: Operation<Value> = {
  run: () => {
    throw TOO_MANY_PARTS;
  },
};

export class StatementEvaluator implements CompilationContext {
  /** The defined names that the expressions compiled so far refer to. */
  readonly uses = new Set<string>();
  /** See `Evaluation.sourceLength`. */
  sourceLength: number;
  readonly dataOf: CompilationContext["dataOf"];
  readonly #sources = new Map<string, Evaluation>();

  constructor(
    readonly statement: Statement,
    sources: Prerequisites["sources"],
    readonly context: EvaluationContext,
  ) {
    this.sourceLength = statement.length;
    this.dataOf = context.data.of;
    sources.forEach((source, index) => source && this.define(statement.mentions[index] as string, source));
  }

  /** The evaluator of a statement that has been evaluated. */
  static of(statement: Statement, { sources, byName }: Evaluation, context: EvaluationContext): StatementEvaluator {
    const evaluator = new StatementEvaluator(statement, sources, context);
    if (statement.kind === "input") for (const [name, input] of byName ?? []) evaluator.define(name, input);
    return evaluator;
  }

  get sources(): Prerequisites["sources"] {
    return this.statement.mentions.map((name) => this.sourceOf(name));
  }

  /** Adds to what the statement builds on. The default of an input may use the inputs before it. */
  define(name: string, source: Evaluation): void {
    if (!this.#sources.has(name)) this.#sources.set(name, source);
    this.sourceLength = Math.max(this.sourceLength, this.statement.length + source.sourceLength);
  }

  /** An evaluator of the same statement, to which the inputs that were given no value are unknown. */
  certain(): StatementEvaluator {
    const evaluator = new StatementEvaluator(this.statement, [], this.context);
    for (const [name, source] of this.#sources) evaluator.define(name, certainOf(source));
    return evaluator;
  }

  /** The first that one of these names rests on. */
  assumptionAmong(names: Iterable<string> = this.#sources.keys()): Assumption | undefined {
    for (const name of names) {
      const assumption = this.sourceOf(name)?.assumption;
      if (assumption) return assumption;
    }
    return undefined;
  }

  /** The evaluation of a defined name, if this statement mentions the name. */
  sourceOf(name: string): Evaluation | undefined {
    return this.#sources.get(name);
  }

  definitionOf(name: string, isCertain: boolean): Definition<Value> {
    const source = this.#use(name, isCertain);
    const { locate } = this.context;
    return {
      name,
      result: () => source?.result ?? { status: "unknown", reason: `depends on \`${name}\`` },
      locate: (span) => locate(name, span),
    };
  }

  placeOf(span: Span): Place {
    const { kind, defines, start } = this.statement;
    const owner = kind === "function" ? defines[0]?.name : undefined;
    return { file: this.context, owner, span: shifted(spanOf(span), -start) };
  }

  functionNamed(name: string, isCertain: boolean): UserFunction | undefined {
    return this.#use(name, isCertain)?.callee;
  }

  #use(name: string, isCertain: boolean): Evaluation | undefined {
    this.uses.add(name);
    const source = this.sourceOf(name);
    return source && isCertain ? certainOf(source) : source;
  }

  /** The function that the statement defines. */
  compileFunction({ parameters, value, node }: LoweredStatement, compiler = new Compiler(this)): UserFunction {
    const { text, locate, data } = this.context;
    const { start, defines } = this.statement;
    const name = defines[0]?.name ?? "";
    const isTooLarge = data.isTooLarge(node);
    const compiled = parameters.map(({ node: whole, pattern, fallback }) => ({
      text: shortened(text.of(whole).replace(/\s+/g, " "), MAX_PARAMETER_LENGTH),
      pattern: compilePattern(pattern),
      fallback: fallback && (isTooLarge ? this.compile(fallback) : compiler.expression(fallback)),
      watched: compiler.watchedIn(pattern),
    }));
    const body = isTooLarge ? this.compile(value) : compiler.expression(value);
    return new UserFunction(name, compiled, body, (span) => locate(name, shifted(span, -start)));
  }

  /** What stands for the statement's function if that has a syntax error. */
  brokenFunction(error: Result<Value>): UserFunction {
    const name = this.statement.defines[0]?.name ?? "";
    const locate = (span: Span): Location => this.context.locate(name, span);
    const definition = { name, result: () => error, locate };
    return new UserFunction(name, [], { kind: "reference", span: { start: 0, end: 0 }, definition }, locate, true);
  }

  compile(lowered: Lowered): Compiled {
    if (!this.context.data.isTooLarge(lowered.node)) return new Compiler(this).expression(lowered);
    for (const name of this.#sources.keys()) this.uses.add(name);
    return { kind: "apply", span: spanOf(lowered.node), operation: TOO_LARGE, operands: [] };
  }

  run(compiled: Compiled, budget: Budget, more?: Partial<Environment<Value>>): Work<Result<Value>> {
    budget.allowance = BYTES_PER_UNIT * this.sourceLength;
    return evaluate(compiled, { semantics: SEMANTICS, budget, textOf: this.context.text.of, ...more });
  }
}
