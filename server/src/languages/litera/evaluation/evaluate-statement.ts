// Evaluates one whole statement.
import type { Diagnostic } from "../../../contract/diagnostic";
import { Budget, NOTHING_SPENT, SKIPPED_RESULT } from "../../../core/budget";
import { resultOf } from "../../../core/evaluator";
import { Hole, type Result } from "../../../core/result";
import { Scope as Variables } from "../../../core/scope";
import { spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Bracket, Call, Chunk, Name, Pattern } from "../lower/lowered";
import type { LoweredStatement } from "../lower/lowered-statement";
import { NameUseCollector } from "../lower/name-uses";
import { visitReachable } from "../lower/queries";
import { namesInPattern } from "../names/declarations";
import type { Statement } from "../names/statements";
import type { Summarizer } from "../names/summary/summarizer";
import { moved } from "../syntax/diagnostics";
import type { NameNode, Node } from "../syntax/nodes";
import { type Value, weightOf } from "../values/value";
import type { Compiled } from "./compile";
import { compilePattern } from "./compile-patterns";
import {
  type Prerequisites,
  type Evaluation,
  movedResult,
  resultOfRedefinition,
  resultOfSyntaxError,
} from "./evaluation";
import { SEMANTICS } from "./operations";
import { type ConstantOf, repeatedKeysIn } from "./repeated-keys";
import { type EvaluationContext, StatementEvaluator } from "./statement-evaluator";

const NOTHING: readonly never[] = [];

/** A file may have a million statements, which should not each keep empty lists of their own. */
const orNothing = <T>(items: readonly T[]): readonly T[] => (items.length > 0 ? items : NOTHING);

/** `lowered` is a function because literal data with a syntax error, and a statement past a limit, are not lowered. */
export function* evaluateStatement(
  statement: Statement,
  lowered: () => LoweredStatement,
  prerequisites: Prerequisites,
  budget: Budget,
  context: EvaluationContext,
): Work<Evaluation> {
  const { start, error, isData } = statement;
  const evaluator = new StatementEvaluator(statement, prerequisites.sources, context);
  const names = new NameUseCollector(start);
  const repeatedKeys: Diagnostic[] = [];
  const outcome = (result: Result<Value>, bound?: Evaluation["bound"], cost = NOTHING_SPENT): Evaluation => ({
    sources: prerequisites.sources,
    redefined: prerequisites.redefined,
    skipped: prerequisites.skipped,
    result,
    bound,
    // In broken text, a name that is not defined is most likely a part of the one mistake.
    undefinedNames: error ? NOTHING : orNothing(names.undefinedNames),
    boundKeys: orNothing(names.boundKeys),
    repeatedKeys: orNothing(repeatedKeys),
    uses: evaluator.uses,
    cost,
    sourceLength: evaluator.sourceLength,
  });

  if (error && (isData || error.code === "limit")) return outcome(resultOfSyntaxError(error));
  if (statement.kind === "input") {
    const bound = new Map(statement.defines.map(({ name }) => [name, inputResult(name, context)]));
    return outcome(error ? resultOfSyntaxError(error) : { status: "unknown", reason: "declares inputs" }, bound);
  }

  const { node, value, pattern } = lowered();

  // The keys have a budget of their own, so that looking for repeats cannot cost the statement its value.
  const keyBudget = prerequisites.skipped ? budget : new Budget(context.limits);
  if (!isData) {
    const lists: (Bracket | Call)[] = [];
    const visit = (element: Name | Bracket | Call): void => {
      names.add(element);
      if (element.kind !== "name") lists.push(element);
    };
    visitReachable(value, visit, (chunk) => mayNeedReport(chunk, context.summarizer));
    const constantOf = constantsOf(evaluator, keyBudget);
    for (const list of lists) {
      for (const repeat of yield* repeatedKeysIn(list, constantOf)) repeatedKeys.push(moved(repeat, -start));
    }
  }
  // Even if the statement is not run, compiling it records which definitions it uses.
  const compiled = evaluator.compile(value);

  if (error) return outcome(resultOfSyntaxError(error));
  if (prerequisites.redefined) return outcome(resultOfRedefinition(statement, prerequisites.redefined));
  // Even a statement that costs no step, such as a bare name, would add its whole value to the output.
  if (prerequisites.skipped) return outcome(SKIPPED_RESULT);

  const { result, bound } =
    pattern && pattern.node.kind !== "name"
      ? yield* match(node, pattern, compiled, evaluator, budget)
      : { result: yield* evaluator.run(compiled, budget), bound: undefined };
  const weight = "value" in result ? weightOf(result.value) - budget.allowance : 0;
  const cost = isData
    ? NOTHING_SPENT
    : { steps: budget.steps + keyBudget.steps, bytes: Math.max(budget.bytes, weight) };
  return outcome(movedResult(result, -start), bound, cost);
}

/** Most chunks of a long statement have nothing to report, and their summaries show that without lowering them. */
function mayNeedReport({ node, entries: { scope } }: Chunk, summarizer: Summarizer): boolean {
  const { hasUncheckedKeys, mentions } = summarizer.ofChunk(node);
  return hasUncheckedKeys || mentions.some((name) => scope.resolve(name).kind === "undefined");
}

function constantsOf(evaluator: StatementEvaluator, budget: Budget): ConstantOf {
  return function* (expression) {
    if (expression.kind === "scalar") return expression.value;
    const result = yield* evaluator.run(evaluator.compile(expression), budget);
    return result.status === "constant" ? result.value : undefined;
  };
}

/** Evaluates a binding that takes its value apart. */
function* match(
  binding: Node,
  pattern: Pattern,
  value: Compiled,
  evaluator: StatementEvaluator,
  budget: Budget,
): Work<Pick<Evaluation, "result" | "bound">> {
  const scope = new Variables<Value>();
  const assignment: Compiled = { kind: "assign", span: spanOf(binding), pattern: compilePattern(pattern), value };
  const result = yield* evaluator.run(assignment, budget, { scope });
  if (!("value" in result)) return { result, bound: undefined };
  const resultFor = (name: NameNode): Result<Value> =>
    resultOf(scope.read(name) ?? new Hole("was not bound"), SEMANTICS);
  return { result, bound: new Map(namesInPattern(pattern.node).map((name) => [name.name, resultFor(name)])) };
}

function inputResult(name: string, { inputs }: EvaluationContext): Result<Value> {
  const value = inputs.get(name);
  return value ? { status: "constant", value } : { status: "unknown", reason: `depends on input \`${name}\`` };
}
