import type { Diagnostic } from "../../../contract/diagnostic";
import { Budget, type Limits, SKIPPED } from "../../../core/budget";
import { type Environment, evaluate, resultOf } from "../../../core/evaluator";
import type { Definition } from "../../../core/expression";
import { Hole, type Result } from "../../../core/result";
import { Scope } from "../../../core/scope";
import { shifted, spanOf } from "../../../core/span";
import type { SourceText } from "../../../text/source-text";
import { bareKeys, evaluatedRepeats } from "../checks/evaluated-keys";
import type { LiteralData } from "../lower/literal-data";
import { type Lowered, Lowering, type Surroundings } from "../lower/lower";
import { SEMANTICS } from "../lower/operations";
import { nodeOf, type Statement } from "../names/statements";
import { diagnostic, moved } from "../syntax/diagnostics";
import type { Node, RankedDiagnostic } from "../syntax/nodes";
import { namesInPattern } from "../syntax/patterns";
import { type Value, weightOf } from "../values/value";

/** What evaluating a statement depends on, besides its own text. While this stays the same, so does the outcome. */
export interface Dependencies {
  /** For each name that the statement mentions, the evaluation of the earlier statement that defines it. */
  readonly sources: readonly (Evaluation | undefined)[];
  /** The first name that it defines although it is defined already. */
  readonly redefined: string | undefined;
  /** The file's budget was used up before it. */
  readonly skipped: boolean;
}

/** A statement's outcome. Offsets count from the statement's start. */
export interface Evaluation extends Dependencies {
  readonly result: Result<Value>;
  /** The result of each name that it defines, where that is not `result`. */
  readonly bound: ReadonlyMap<string, Result<Value>> | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly undefinedNames: readonly { readonly name: string; readonly start: number; readonly end: number }[];
  /** The bindings and inputs that it really uses. */
  readonly uses: ReadonlySet<string>;
  readonly cost: Limits;
  /** The length of its text and of the longest chain of statements that it builds on. */
  readonly written: number;
}

export interface EvaluationContext {
  readonly text: SourceText;
  readonly data: LiteralData;
  readonly limits: Limits;
  readonly inputs: ReadonlyMap<string, Value>;
}

/** No written-out data weighs more than this for each unit of its text. */
const BYTES_PER_UNIT = 8;
const FREE: Limits = { steps: 0, bytes: 0 };

export const resultOfName = (evaluation: Evaluation, name: string): Result<Value> =>
  evaluation.bound?.get(name) ?? evaluation.result;

export function resultOfSyntaxError({ code, message, span }: RankedDiagnostic): Result<Value> {
  if (code === "limit") return { status: "unknown", reason: `is past a limit: ${message}` };
  return { status: "error", type: "SyntaxError", reason: message, span, code };
}

export const movedResult = (result: Result<Value>, by: number): Result<Value> =>
  result.status === "error" ? { ...result, span: shifted(result.span, by) } : result;

/** Lowers and evaluates within one statement, whose earlier statements have been evaluated. */
export class StatementScope {
  readonly uses = new Set<string>();
  readonly written: number;
  readonly #sources = new Map<string, Evaluation>();

  constructor(
    readonly statement: Statement,
    sources: Dependencies["sources"],
    readonly context: EvaluationContext,
  ) {
    let longest = 0;
    sources.forEach((source, index) => {
      if (source) this.#sources.set(statement.mentions[index] as string, source);
      longest = Math.max(longest, source?.written ?? 0);
    });
    this.written = statement.length + longest;
  }

  isBound(name: string): boolean {
    return this.#sources.has(name);
  }

  surroundings(more?: Partial<Surroundings>): Surroundings {
    const definitionOf = (name: string): Definition<Value> | undefined => {
      const source = this.#sources.get(name);
      if (source) this.uses.add(name);
      return source && { name, result: () => resultOfName(source, name) };
    };
    return { definitionOf, dataOf: this.context.data.of, ...more };
  }

  evaluate(expression: Lowered, budget: Budget, more?: Partial<Environment<Value>>): Result<Value> {
    budget.allowance = BYTES_PER_UNIT * this.written;
    return evaluate(expression, { semantics: SEMANTICS, budget, textOf: this.context.text.of, ...more });
  }
}

/** Evaluates a statement, and makes the checks that need to know what its names mean. */
export function evaluateStatement(
  statement: Statement,
  dependencies: Dependencies,
  budget: Budget,
  context: EvaluationContext,
): Evaluation {
  const { start, error, isData } = statement;
  const scope = new StatementScope(statement, dependencies.sources, context);
  const diagnostics: Diagnostic[] = [];
  const undefinedNames: Evaluation["undefinedNames"][number][] = [];
  const outcome = (result: Result<Value>, bound?: Evaluation["bound"], cost = FREE): Evaluation => ({
    ...dependencies,
    result,
    bound,
    diagnostics: diagnostics.map((found) => moved(found, -start)),
    undefinedNames,
    uses: scope.uses,
    cost,
    written: scope.written,
  });

  if (error && (isData || error.code === "limit")) return outcome(resultOfSyntaxError(error));
  const node = nodeOf(statement);
  if (node.kind === "input") {
    const bound = new Map(node.names.map(({ name }) => [name, inputResult(name, context)]));
    return outcome(error ? resultOfSyntaxError(error) : { status: "unknown", reason: "declares inputs" }, bound);
  }

  const checking = dependencies.skipped ? budget : new Budget(context.limits);
  const constantOf = (expression: Lowered): Value | undefined => {
    const result =
      expression.kind === "literal" ? resultOf(expression.value, SEMANTICS) : scope.evaluate(expression, checking);
    return result.status === "constant" ? result.value : undefined;
  };
  const lowering = new Lowering(
    scope.surroundings({
      onUndefined: (name) => undefinedNames.push({ name: name.name, ...shifted(name, -start) }),
      onLiteral: (group, literal, target, { variables }) => {
        if (isData) return;
        const met = { group, literal, target, lowering: new Lowering(scope.surroundings(), variables) };
        for (const found of evaluatedRepeats(met, constantOf)) diagnostics.push(found);
        for (const found of bareKeys(met, (name) => scope.isBound(name))) diagnostics.push(found);
      },
    }),
  );
  const value = lowering.expression(node.kind === "binding" ? node.value : node);
  if (error) {
    // In broken text, a name that is not defined is most likely a part of the one mistake.
    undefinedNames.length = 0;
    return outcome(resultOfSyntaxError(error));
  }
  if (dependencies.redefined) return outcome(redefinition(statement, dependencies.redefined));

  // Even a statement that costs no step, such as a bare name, would add its whole value to the output.
  if (dependencies.skipped) return outcome({ status: "unknown", reason: SKIPPED, overBudget: true });

  const { result, bound } = chunk(node, value, lowering, scope, budget);
  const found = diagnosticOf(result, value);
  if (found) diagnostics.push(found);
  const weight = "value" in result ? weightOf(result.value) - budget.allowance : 0;
  const cost = isData ? FREE : { steps: budget.steps + checking.steps, bytes: Math.max(budget.bytes, weight) };
  return outcome(movedResult(result, -start), bound, cost);
}

function chunk(
  node: Node,
  value: Lowered,
  lowering: Lowering,
  scope: StatementScope,
  budget: Budget,
): Pick<Evaluation, "result" | "bound"> {
  if (node.kind !== "binding" || node.pattern.kind === "name")
    return { result: scope.evaluate(value, budget), bound: undefined };
  const variables = new Scope<Value>();
  const pattern = lowering.pattern(node.pattern);
  const result = scope.evaluate({ kind: "assign", span: spanOf(node), pattern, value }, budget, { scope: variables });
  if (!("value" in result)) return { result, bound: undefined };
  const resultFor = (name: Node & { name: string }): Result<Value> =>
    resultOf(variables.read(name) ?? new Hole("was not bound"), SEMANTICS);
  return { result, bound: new Map(namesInPattern(node.pattern).map((name) => [name.name, resultFor(name)])) };
}

function inputResult(name: string, { inputs }: EvaluationContext): Result<Value> {
  const value = inputs.get(name);
  return value ? { status: "constant", value } : { status: "unknown", reason: `depends on input \`${name}\`` };
}

function redefinition({ defines }: Statement, name: string): Result<Value> {
  const span = spanOf(defines.findLast((defined) => defined.name === name) ?? { start: 0, end: 0 });
  return {
    status: "error",
    type: "NameError",
    reason: `\`${name}\` is already defined`,
    span,
    code: "duplicate-binding",
  };
}

/** What comes from another statement is reported there, and an undefined name wherever it stands. */
function diagnosticOf(result: Result<Value>, { span }: Lowered): Diagnostic | undefined {
  if (result.status === "unknown" && result.overBudget && !result.inherited) {
    return diagnostic("over-budget", span, `evaluation was stopped: this ${result.reason}`);
  }
  if (result.status !== "error" || result.inherited || result.code === "undefined-name") return undefined;
  if (result.code === "not-constant") return diagnostic("not-constant", result.span, result.reason);
  return diagnostic("eval-error", result.span, `${result.type}: ${result.reason}`);
}
