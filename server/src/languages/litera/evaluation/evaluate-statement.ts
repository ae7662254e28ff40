// Evaluates one whole statement, other than an import.
import type { Diagnostic } from "../../../contract/diagnostic";
import { Budget, NOTHING_SPENT, SKIPPED_RESULT } from "../../../core/budget";
import { resultOf } from "../../../core/evaluator";
import { Hole, type Result } from "../../../core/result";
import { Scope as Variables } from "../../../core/scope";
import { spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Bracket, Call, Chunk, Lowered, Name } from "../lower/lowered";
import type { LoweredStatement } from "../lower/lowered-statement";
import { NameUseCollector } from "../lower/name-uses";
import { visitReachable } from "../lower/queries";
import { namesInPattern } from "../names/declarations";
import type { Statement } from "../names/statements";
import type { Summarizer } from "../names/summary/summarizer";
import { moved } from "../syntax/diagnostics";
import type { NameNode } from "../syntax/nodes";
import { type Value, weightOf } from "../values/value";
import { assuming } from "./assumptions";
import { CollisionFinder } from "./colliding-keys";
import type { Compiled } from "./compile";
import { compilePattern } from "./compile-patterns";
import { evaluateInputs } from "./evaluate-inputs";
import type { Evaluation, Prerequisites } from "./evaluation";
import { evaluationWith, movedResult, NOTHING, resultOfRedefinition, resultOfSyntaxError } from "./evaluation";
import { type Calls, keepCall } from "./functions";
import { SEMANTICS } from "./operations";
import { type ConstantOf, repeatedKeysIn } from "./repeated-keys";
import { type EvaluationContext, StatementEvaluator } from "./statement-evaluator";

const A_FUNCTION: Result<Value> = { status: "unknown", reason: "is a function" };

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
  const { error, isData, kind } = statement;
  const { redefined, skipped } = prerequisites;
  if (error && (isData || error.code === "limit")) return evaluationWith(resultOfSyntaxError(error), prerequisites);

  const evaluator = new StatementEvaluator(statement, prerequisites.sources, context);
  // The keys have a budget of their own, so that looking for repeats cannot cost the statement its value.
  const keyBudget = skipped ? budget : new Budget(context.limits);
  const refusal = error
    ? resultOfSyntaxError(error)
    : redefined
      ? resultOfRedefinition(statement, redefined)
      : // Even a statement that costs no step, such as a bare name, would add its whole value to the output.
        skipped && SKIPPED_RESULT;

  const finder = isData ? undefined : new CollisionFinder(context, new Budget(context.limits));
  let outcome: Evaluation;
  if (kind === "input") outcome = yield* evaluateInputs(lowered(), evaluator, budget, finder?.onMerge);
  else if (refusal)
    outcome = evaluationWith(refusal, {
      callee: error && kind === "function" ? evaluator.brokenFunction(refusal) : undefined,
    });
  else
    outcome = yield* assuming(evaluator, budget, (each, own) =>
      run(lowered(), each, own, each === evaluator ? finder : undefined),
    );
  // Even if the statement is not run, compiling it records which definitions it uses.
  if (refusal) for (const expression of lowered().expressions) evaluator.compile(expression);
  const findings = isData ? undefined : yield* findingsIn(lowered(), evaluator, keyBudget);

  const { result, cost } = outcome;
  const weight = "value" in result ? weightOf(result.value) - budget.allowance : 0;
  const steps = budget.steps + keyBudget.steps + (finder?.budget.spent.steps ?? 0) + cost.steps;
  // Nothing else holds the outcome yet, and a copy for each statement would show in the time of a long file.
  return Object.assign(outcome, prerequisites, findings, {
    collisions: orNothing(finder?.collisions ?? NOTHING),
    uses: evaluator.uses,
    cost: isData ? NOTHING_SPENT : { steps, bytes: Math.max(budget.bytes, weight) + cost.bytes },
  });
}

function* run(
  lowered: LoweredStatement,
  evaluator: StatementEvaluator,
  budget: Budget,
  finder?: CollisionFinder,
): Work<Evaluation> {
  const { statement, sources, sourceLength } = evaluator;
  if (statement.kind === "function") {
    return evaluationWith(A_FUNCTION, { callee: evaluator.compileFunction(lowered), sources, sourceLength });
  }

  const { node, pattern } = lowered;
  const value = evaluator.compile(lowered.value);
  const parts = pattern?.node.kind === "name" ? undefined : pattern;
  const compiled: Compiled = parts
    ? { kind: "assign", span: spanOf(node), pattern: compilePattern(parts), value }
    : value;
  const scope = new Variables<Value>();
  let calls: Calls | undefined;
  const found = yield* evaluator.run(compiled, budget, {
    scope,
    onMerge: finder?.onMerge,
    onCall: (closure, values) => keepCall((calls ??= new Map()), closure, values),
  });

  const bound = (name: NameNode): [string, Evaluation] => [
    name.name,
    evaluationWith(resultOf(scope.read(name) ?? new Hole("was not bound"), SEMANTICS), { sources, sourceLength }),
  ];
  const byName = parts && "value" in found ? new Map(namesInPattern(parts.node).map(bound)) : undefined;
  return evaluationWith(movedResult(found, -statement.start), { byName, calls, sources, sourceLength });
}

/** What is reported of a statement whichever branches are taken. */
function* findingsIn(
  { expressions }: LoweredStatement,
  evaluator: StatementEvaluator,
  budget: Budget,
): Work<Pick<Evaluation, "undefinedNames" | "boundKeys" | "repeatedKeys">> {
  const { start, error } = evaluator.statement;
  const names = new NameUseCollector(start);
  const lists: (Bracket | Call)[] = [];
  const visit = (element: Name | Bracket | Call): void => {
    names.add(element);
    if (element.kind !== "name") lists.push(element);
  };
  for (const expression of expressions) {
    visitReachable(expression, visit, (chunk) => mayNeedReport(chunk, evaluator.context.summarizer));
  }
  const repeatedKeys: Diagnostic[] = [];
  const constantOf: ConstantOf = (expression) => constantIn(evaluator, expression, budget);
  for (const list of lists) {
    for (const repeat of yield* repeatedKeysIn(list, constantOf)) repeatedKeys.push(moved(repeat, -start));
  }
  return {
    // In broken text, a name that is not defined is most likely a part of the one mistake.
    undefinedNames: error ? NOTHING : orNothing(names.undefinedNames),
    boundKeys: orNothing(names.boundKeys),
    repeatedKeys: orNothing(repeatedKeys),
  };
}

/** Most chunks of a long statement have nothing to report, and their summaries show that without lowering them. */
function mayNeedReport({ node, entries: { scope } }: Chunk, summarizer: Summarizer): boolean {
  const { hasUncheckedKeys, mentions } = summarizer.ofChunk(node);
  return hasUncheckedKeys || mentions.some((name) => scope.resolve(name).kind === "undefined");
}

function* constantIn(evaluator: StatementEvaluator, expression: Lowered, budget: Budget): Work<Value | undefined> {
  if (expression.kind === "scalar") return expression.value;
  const result = yield* evaluator.run(evaluator.compile(expression), budget);
  return result.status === "constant" ? result.value : undefined;
}
