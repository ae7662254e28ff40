// Gives the value of any expression inside one statement. Hover, hints, actions and conversion evaluate through it.
import type { Evaluated } from "../../../contract/analysis";
import type { SourceValue } from "../../../contract/source-value";
import { Budget } from "../../../core/budget";
import type { Environment } from "../../../core/evaluator";
import { Hole, mapResult, type Part, type Result } from "../../../core/result";
import { Scope as Variables } from "../../../core/scope";
import { encloses, lastStartingBy, shifted, spanOf } from "../../../core/span";
import { finish, type Work } from "../../../core/work";
import { noteOn } from "../evaluation/assumptions";
import type { Compiled } from "../evaluation/compile";
import { compilePattern } from "../evaluation/compile-patterns";
import { type Evaluation, resultOfSyntaxError } from "../evaluation/evaluation";
import { keyOf } from "../evaluation/parts";
import type { Program } from "../evaluation/program";
import { StatementEvaluator } from "../evaluation/statement-evaluator";
import type { Lowered, Name, Pattern, Sides } from "../lower/lowered";
import { usesOuterLocal, visitReachable } from "../lower/queries";
import { clausesOf } from "../names/declarations";
import { isPastLimit, type Statement } from "../names/statements";
import { breaksStatement, moved } from "../syntax/diagnostics";
import type { Node, RankedDiagnostic } from "../syntax/nodes";
import { ownerAlong, type Path } from "../syntax/paths";
import { datumOf } from "../values/datum";
import type { Value } from "../values/value";
import { type Declaration, declarationOf } from "./definers";
import { callsOf, type Turns, turnsIn, turnsInCalls } from "./turns";

/** The locals of one pattern, with the values that they have in one call, `let` or turn. */
export interface Frame {
  readonly pattern: Pattern;
  /** What the pattern was matched with, if that is written somewhere. */
  readonly source: SourceValue | undefined;
  readonly variables: Variables<Value>;
  /** Tells this call or turn from all others, within one request. */
  readonly key: string;
  readonly outer: Frame | undefined;
}

export class Inspector {
  readonly statement: Statement;
  /** The document whose calls count for a function. It is not `program` if that is a scratch copy. */
  callers: Program;
  /** In source order. */
  #syntaxErrors: readonly RankedDiagnostic[] | undefined;
  #setting: string | undefined;

  constructor(
    readonly program: Program,
    private readonly evaluator: StatementEvaluator,
    readonly lowered = program.lowered(evaluator.statement),
    /** Without one, every local that an expression does not declare itself is unknown. */
    readonly frame?: Frame,
  ) {
    this.statement = evaluator.statement;
    this.callers = program;
  }

  /** The inspector of the statement at an offset. */
  static *at(program: Program, offset: number): Work<Inspector | undefined> {
    const statement = (yield* program.statementsIn({ start: offset, end: offset })).at(-1);
    if (!statement || isPastLimit(statement)) return undefined;
    // A name for long data is shown from the text (`long-data.ts`), so a cursor on it must not build that data.
    if (statement.longData) return new Inspector(program, new StatementEvaluator(statement, [], program.context));
    const [evaluator] = yield* program.evaluatorsOf([statement]);
    return evaluator && new Inspector(program, evaluator);
  }

  /** The inspector of a statement that has been evaluated, which needs no pass over what it depends on. */
  static of(program: Program, statement: Statement, evaluation: Evaluation): Inspector {
    return new Inspector(program, StatementEvaluator.of(statement, evaluation, program.context));
  }

  /** For a source value: the file that the statement is in, if that is not the document. */
  get file(): SourceValue["file"] {
    const { options, tree } = this.program;
    return options.isImported ? { uri: options.uri, text: tree.text.toString() } : undefined;
  }

  /** Tells the evaluations of this inspector from those of others of its statement. */
  get setting(): string {
    return (this.#setting ??= `${this.evaluator.assumptionAmong() ? "assumed" : "certain"} ${this.frame?.key ?? ""}`);
  }

  /** The same, but the inputs that were given no value are unknown, whatever their defaults. */
  certain(): Inspector {
    const { program, evaluator, lowered, frame } = this;
    return evaluator.assumptionAmong() ? new Inspector(program, evaluator.certain(), lowered, frame) : this;
  }

  /** The evaluation of a name that an earlier statement defines. */
  evaluationOf({ name, resolution }: Name): Evaluation | undefined {
    return resolution.kind === "defined" ? this.evaluator.sourceOf(name) : undefined;
  }

  /** Where a defined name is declared, through any import, with the inspector of that statement. */
  declarationOf(used: Name): (Declaration & { readonly inspector: Inspector }) | undefined {
    const { name, resolution } = used;
    const evaluation = this.evaluationOf(used);
    const found = resolution.kind === "defined" ? declarationOf(this.program, resolution.definer, name) : undefined;
    if (!found || !evaluation) return undefined;
    // A failed import has an error of its own in place of the other file's evaluation.
    if (found.program !== this.program && !("value" in evaluation.result || evaluation.callee)) return undefined;
    return { ...found, inspector: Inspector.of(found.program, found.statement, evaluation) };
  }

  /**
   * An inspector to which the names of a pattern have the parts of a value. Undefined if the value does not fit.
   * `key` must differ for each value that the pattern is given.
   */
  withLocals(
    pattern: Pattern,
    value: Part<Value>,
    source: SourceValue | undefined,
    key: string,
  ): Inspector | undefined {
    const { program, evaluator, lowered, frame: outer } = this;
    const span = spanOf(pattern.node);
    const given: Compiled =
      value instanceof Hole ? { kind: "unknown", span, reason: value.reason } : { kind: "literal", span, value };
    const variables = new Variables(outer?.variables);
    const match: Compiled = { kind: "assign", span, pattern: compilePattern(pattern), value: given };
    const result = finish(evaluator.run(match, new Budget(program.context.limits), { scope: variables }));
    if (result.status === "error") return undefined;
    const frame = { pattern, source, variables, key: `${outer?.key ?? ""}/${span.start}:${key}`, outer };
    return new Inspector(program, evaluator, lowered, frame);
  }

  /** Reads the long literal data in an expression in slices. Evaluating it without this gives the same, all at once. */
  *prepare({ node }: Lowered): Work<void> {
    if (!this.#syntaxErrorIn(node)) yield* this.evaluator.context.data.prepare(node);
  }

  /** An expression's value, on the request's budget. It is unknown if it uses a local that has no frame. */
  evaluate(expression: Lowered): Work<Result<Value>> {
    return this.program.results.get(keyOf(expression, this.setting), (budget) => this.run(expression, budget));
  }

  /** As `evaluate`, for code that cannot pause. */
  resultOf(expression: Lowered): Result<Value> {
    return this.program.results.getNow(keyOf(expression, this.setting), (own) => this.run(expression, own));
  }

  /** As `evaluate`, on another budget than the request's. */
  *run(expression: Lowered, budget: Budget, observe?: Environment<Value>["observe"]): Work<Result<Value>> {
    const error = this.#syntaxErrorIn(expression.node);
    if (error) return resultOfSyntaxError(error);
    const scope = new Variables(this.frame?.variables);
    return yield* this.evaluator.run(this.evaluator.compile(expression), budget, { scope, observe });
  }

  resultAt(path: Path): Result<Value> {
    return this.resultOf(this.lowered.expressionAt(path));
  }

  constantOf(expression: Lowered): Value | undefined {
    const result = this.resultOf(expression);
    return result.status === "constant" ? result.value : undefined;
  }

  /** The key of an entry, if it is a constant. A bare key is one even if it is marked for a syntax error. */
  keyOf({ key, isBare }: Sides): Value | undefined {
    return isBare && key.kind === "scalar" ? key.value : this.constantOf(key);
  }

  /** As `resultAt`, but for what depends on a loop, a `let` or a call, it gives the values that it takes there. */
  valueAt(path: Path): Evaluated {
    const expression = this.lowered.expressionAt(path);
    const result = this.resultOf(expression);
    const evaluated = { span: spanOf(expression.node), result: mapResult(result, datumOf), closed: false };
    const isSettled = result.status === "constant" || this.#syntaxErrorIn(expression.node);
    if (isSettled || !path.some(clausesOf) || !usesOuterLocal(expression)) return evaluated;
    const key = keyOf(expression, this.setting);
    return { ...evaluated, ...this.program.turns.getNow(key, (budget) => this.#turns(path, expression, budget)) };
  }

  /** What a hover says of an expression whose value rests on a default or a sample. */
  assumptionNote(expression: Lowered): string | undefined {
    if (!this.evaluator.assumptionAmong()) return undefined;
    const names: string[] = [];
    visitReachable(
      expression,
      (found) => found.kind === "name" && found.resolution.kind === "defined" && names.push(found.name),
    );
    const assumption = this.evaluator.assumptionAmong(usesOuterLocal(expression) ? undefined : names);
    return assumption && !this.certain().constantOf(expression) ? noteOn(assumption) : undefined;
  }

  *#turns(path: Path, watch: Lowered, budget: Budget): Work<Turns> {
    const { evaluator, lowered } = this;
    const depth = path.findIndex(clausesOf);
    const owner = path[depth] as Node;
    const outermost = lowered.expressionAt(
      owner.kind === "comprehension" ? ownerAlong(path, depth - 1) : path.slice(0, depth + 1),
    );
    if (this.#syntaxErrorIn(outermost.node)) {
      const what = owner.kind === "let" ? "`let`" : owner.kind;
      return { result: { status: "unknown", reason: `stands in a ${what} that has a syntax error` } };
    }
    if (owner.kind === "function") {
      const { name } = owner.name;
      if ((yield* this.program.listing()).definers.get(name)?.start !== this.statement.start) {
        return {
          result: { status: "unknown", reason: `stands in a second definition of \`${name}\`, which nothing calls` },
        };
      }
      return yield* turnsInCalls(lowered, watch, yield* callsOf(this.callers, name), evaluator, budget);
    }
    return yield* turnsIn(
      outermost,
      watch,
      path.some(({ kind }) => kind === "comprehension"),
      evaluator,
      budget,
    );
  }

  /** The first syntax error inside a node. */
  #syntaxErrorIn(node: Node): RankedDiagnostic | undefined {
    const { allDiagnostics, error, start, length } = this.statement;
    if (!error) return undefined;
    this.#syntaxErrors ??= allDiagnostics.filter(breaksStatement).sort((a, b) => a.span.start - b.span.start);
    const errors = this.#syntaxErrors;
    const span = shifted(node, -start);
    const startOf = (index: number): number => (errors[index] as RankedDiagnostic).span.start;
    const first = errors[lastStartingBy(errors.length, startOf, span.start - 1) + 1];
    // A missing comma is marked on the entry beside it, which is sound in itself.
    const isNeighbour = first?.isMissingComma && node.kind !== "group" && node.kind !== "binary";
    if (first && encloses(span, first.span) && !isNeighbour) return moved(first, start);
    const isBroken =
      node.kind === "invalid" || (node.kind === "group" && node.error) || node.end - node.start === length;
    return isBroken ? moved(error, start) : undefined;
  }
}
