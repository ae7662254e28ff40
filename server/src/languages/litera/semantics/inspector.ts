// Gives the value of any expression inside one statement. Hover, hints, actions and conversion evaluate through it.
import { type Evaluated, MAX_TURNS } from "../../../contract/analysis";
import type { Budget } from "../../../core/budget";
import { Hole, mapResult, type Result } from "../../../core/result";
import { encloses, lastStartingBy, shifted, spanOf } from "../../../core/span";
import { finish, type Work } from "../../../core/work";
import { Compiler } from "../evaluation/compile";
import { type Evaluation, resultOfSyntaxError } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import { StatementEvaluator } from "../evaluation/statement-evaluator";
import type { Lowered, Name, Sides } from "../lower/lowered";
import { usesOuterLocal } from "../lower/queries";
import { isPastLimit, type Statement } from "../names/statements";
import { breaksStatement, moved } from "../syntax/diagnostics";
import type { Node, RankedDiagnostic } from "../syntax/nodes";
import { ownerAlong, type Path } from "../syntax/paths";
import { datumOf } from "../values/datum";
import type { Value } from "../values/value";

/** Thrown by the observer once it has seen enough turns. */
const ENOUGH = Symbol("enough");

export class Inspector {
  readonly statement: Statement;
  /** In source order. */
  #syntaxErrors: readonly RankedDiagnostic[] | undefined;

  constructor(
    readonly program: Program,
    private readonly evaluator: StatementEvaluator,
    readonly lowered = program.lowered(evaluator.statement),
  ) {
    this.statement = evaluator.statement;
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
  static of(program: Program, statement: Statement, { sources }: Evaluation): Inspector {
    return new Inspector(program, new StatementEvaluator(statement, sources, program.context));
  }

  /** The inspector of the statement that defines a name, if a statement does. */
  ofDefiner({ name, resolution }: Name): Inspector | undefined {
    const evaluation = this.evaluator.sourceOf(name);
    return resolution.kind === "defined" && evaluation
      ? Inspector.of(this.program, resolution.definer, evaluation)
      : undefined;
  }

  /** Reads the long literal data in an expression in slices. Evaluating it without this gives the same, all at once. */
  *prepare({ node }: Lowered): Work<void> {
    if (!this.#syntaxErrorIn(node)) yield* this.evaluator.context.data.prepare(node);
  }

  /** An expression's value, on the request's budget. It is unknown if it changes with a loop around it. */
  evaluate(expression: Lowered): Work<Result<Value>> {
    return this.program.results.get(expression, (budget) => this.run(expression, budget));
  }

  /** As `evaluate`, for code that cannot pause. Conversion gives a budget of its own. */
  resultOf(expression: Lowered, budget?: Budget): Result<Value> {
    return budget
      ? finish(this.run(expression, budget))
      : this.program.results.getNow(expression, (own) => this.run(expression, own));
  }

  /** As `evaluate`, on another budget than the request's. */
  *run(expression: Lowered, budget: Budget): Work<Result<Value>> {
    const error = this.#syntaxErrorIn(expression.node);
    return error ? resultOfSyntaxError(error) : yield* this.evaluator.run(this.evaluator.compile(expression), budget);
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

  /** As `resultAt`, but for what changes with a loop it gives the first values taken. */
  valueAt(path: Path): Evaluated {
    const expression = this.lowered.expressionAt(path);
    const result = this.resultOf(expression);
    const evaluated = { span: spanOf(expression.node), result: mapResult(result, datumOf), closed: false };
    const loop = path.findIndex((outer) => outer.kind === "comprehension");
    if (loop < 1 || result.status === "constant") return evaluated;
    if (this.#syntaxErrorIn(expression.node) || !usesOuterLocal(expression)) return evaluated;
    const outermost = this.lowered.expressionAt(ownerAlong(path, loop - 1));
    return {
      ...evaluated,
      ...this.program.turns.getNow(expression, (budget) => this.#turns(outermost, expression, budget)),
    };
  }

  /** Runs the outermost loop around an expression, and watches the expression. */
  *#turns(loop: Lowered, watch: Lowered, budget: Budget): Work<Pick<Evaluated, "result" | "turns">> {
    if (this.#syntaxErrorIn(loop.node)) {
      return { result: { status: "unknown", reason: "stands in a comprehension that has a syntax error" } };
    }
    const compiler = new Compiler(this.evaluator, watch);
    const compiled = compiler.expression(loop);
    const values: Value[] = [];
    let hole: Hole | undefined;
    let whole: Result<Value> | undefined;
    try {
      whole = yield* this.evaluator.run(compiled, budget, {
        observe: (observed, value) => {
          if (observed !== compiler.watched) return;
          if (value instanceof Hole) hole = value;
          else values.push(value);
          if (hole || values.length > MAX_TURNS) throw ENOUGH;
        },
      });
    } catch (thrown) {
      if (thrown !== ENOUGH) throw thrown;
    }

    const [first] = values;
    const stopped = whole && !("value" in whole) ? whole : undefined;
    const never = { status: "unknown", reason: "is not reached on any turn of its loop" } as const;
    const result: Result<Value> = hole
      ? { status: "unknown", reason: hole.reason }
      : (stopped ?? (first ? { status: "constant", value: first } : never));
    return {
      result: mapResult(result, datumOf),
      turns: { values: values.slice(0, MAX_TURNS).map(datumOf), more: !whole || !!stopped },
    };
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
