// An input's default or sample is only a likely value. What builds on one is evaluated a second time, with the input
// unknown. That shows whether the outcome really rests on it, and gives `##( )` and conversion what is certain.
import { Budget } from "../../../core/budget";
import type { Work } from "../../../core/work";
import { type Assumption, type Evaluation, evaluationOfName } from "./evaluation";
import type { StatementEvaluator } from "./statement-evaluator";

type Run = (evaluator: StatementEvaluator, budget: Budget) => Work<Evaluation>;

/** What `run` gives, with the assumption that it rests on. Its `cost` is that of the second run. */
export function* assuming(evaluator: StatementEvaluator, budget: Budget, run: Run): Work<Evaluation> {
  const likely = yield* run(evaluator, budget);
  const assumption = evaluator.assumptionAmong(evaluator.uses);
  if (!assumption) return likely;

  const second = new Budget(budget.limits);
  const certain = yield* run(evaluator.certain(), second);
  const cost = second.spent;
  // A `##( )` has met such an input through a local or an argument.
  if (certain.result.status === "error" && certain.result.code === "not-constant") return { ...certain, cost };

  const byName = [...(likely.byName ?? [])].map(
    ([name, part]) => [name, resting(part, assumption, evaluationOfName(certain, name))] as const,
  );
  return { ...resting(likely, assumption, certain), byName: likely.byName && new Map(byName), cost };
}

const resting = (likely: Evaluation, assumption: Assumption, certain: Evaluation): Evaluation =>
  certain.result.status === "constant" && likely.result.status === "constant"
    ? likely
    : { ...likely, assumption: { ...assumption, certain } };

/** A sentence for a hover. */
export const noteOn = ({ input, kind }: Assumption): string =>
  `Rests on the ${kind === "sample" ? "sample that the settings give for" : "default of"} input \`${input}\``;
