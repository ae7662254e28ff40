// Evaluates a declaration of inputs. Each takes the value that it is given, else a sample, else its default.
import type { Budget } from "../../../core/budget";
import type { Environment } from "../../../core/evaluator";
import type { Result } from "../../../core/result";
import type { Work } from "../../../core/work";
import type { Lowered } from "../lower/lowered";
import type { LoweredStatement } from "../lower/lowered-statement";
import type { Value } from "../values/value";
import { type Evaluation, evaluationWith, movedResult, resultOfSyntaxError } from "./evaluation";
import { type Calls, keepCall } from "./functions";
import type { StatementEvaluator } from "./statement-evaluator";

type Listeners = Pick<Environment<Value>, "onCall" | "onMerge">;

const DECLARATION: Result<Value> = { status: "unknown", reason: "declares inputs" };

export function* evaluateInputs(
  { parameters }: LoweredStatement,
  evaluator: StatementEvaluator,
  budget: Budget,
  onMerge: Environment<Value>["onMerge"],
): Work<Evaluation> {
  const { defines, error } = evaluator.statement;
  const byName = new Map<string, Evaluation>();
  const calls: Calls = new Map();
  const listeners: Listeners = { onCall: (closure, values) => keepCall(calls, closure, values), onMerge };
  for (const [index, { name }] of defines.entries()) {
    if (byName.has(name)) continue;
    const input = yield* evaluateInput(
      name,
      error ? undefined : parameters[index]?.fallback,
      evaluator,
      budget,
      listeners,
    );
    byName.set(name, input);
    evaluator.define(name, input);
  }
  if (error) return evaluationWith(resultOfSyntaxError(error), { byName });

  const results = [...byName.values()].map(({ result }) => result);
  const errors = results.filter((result) => result.status === "error").filter(({ inherited }) => !inherited);
  const stopped = results.find((result) => result.status === "unknown" && result.overBudget);
  return evaluationWith(errors[0] ?? stopped ?? DECLARATION, { byName, calls, otherErrors: errors.slice(1) });
}

function* evaluateInput(
  input: string,
  fallback: Lowered | undefined,
  evaluator: StatementEvaluator,
  budget: Budget,
  listeners: Listeners,
): Work<Evaluation> {
  const { inputs, samples } = evaluator.context;
  // Even if it is not run, compiling it records which definitions it uses.
  const compiled = fallback && evaluator.compile(fallback);
  const given = inputs.get(input);
  if (given) return given;

  const certain = evaluationWith({ status: "unknown", reason: `depends on input \`${input}\`` });
  const sample = samples?.get(input);
  if (sample) return { ...sample, assumption: { input, kind: "sample", certain } };
  if (!compiled) return certain;
  const result = yield* evaluator.run(compiled, budget, listeners);
  return evaluationWith(movedResult(result, -evaluator.statement.start), {
    assumption: { input, kind: "default", certain },
    sourceLength: evaluator.sourceLength,
  });
}
