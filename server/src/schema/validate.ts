// Holds a value to a compiled schema.
import { Budget, type Limits } from "../core/budget";
import type { Datum } from "../core/datum";
import type { Part } from "../core/result";
import type { Work } from "../core/work";
import type { CompiledSchema } from "./compiler";
import { Instance } from "./instance";
import { runNested } from "./nested";
import { MAX_PROBLEMS } from "./outcome";
import { type Problem, Reporter } from "./problems";
import type { Flaw } from "./schema";
import { Validator } from "./validator";
import { INVALID, VALID } from "./verdict";

export interface Validation {
  /** Formats and deprecations leave a value valid. With a flaw, it is never that. */
  readonly verdict: "valid" | "invalid" | "unknown";
  /** Each is certain, whatever the holes turn out to be. Those of the kind `schema` come first. */
  readonly problems: readonly Problem[];
  /** There are more problems than are listed. */
  readonly isTruncated: boolean;
  /** The first part of the schema that the value led to, but that could not be applied. */
  readonly flaw?: Flaw;
}

export interface ValidationOptions {
  /** The root's `$schema` key is never an additional or unevaluated one. */
  readonly exemptsSchemaKey?: boolean;
}

const STATEMENT_BUDGETS = 5;
const STEPS_PER_BYTE = 20;

/** A budget for reading or validating a value of about `size` bytes. `limits` are those of one statement. */
export const schemaBudget = (limits: Limits, size = 0): Budget =>
  new Budget({ ...limits, steps: limits.steps * STATEMENT_BUDGETS + size * STEPS_PER_BYTE });

/** Throws an `OverBudget`. With the same `compiled`, it reads again only the runs that it has not seen before. */
export function* validate(
  compiled: CompiledSchema,
  value: Part<Datum>,
  budget: Budget,
  { exemptsSchemaKey }: ValidationOptions = {},
): Work<Validation> {
  const instance = new Instance(value, budget);
  const validator = new Validator(compiled, budget, exemptsSchemaKey ? instance : undefined);
  const { verdict, errors, notes, flaw } = yield* runNested(
    validator.apply(compiled.root, instance, validator.scope),
    budget,
  );
  const reporter = new Reporter(compiled, instance, budget);
  yield* runNested(reporter.report([...errors, ...notes]), budget);
  return {
    verdict: verdict === INVALID ? "invalid" : verdict === VALID && !flaw ? "valid" : "unknown",
    problems: reporter.problems.slice(0, MAX_PROBLEMS),
    isTruncated: reporter.problems.length > MAX_PROBLEMS,
    flaw,
  };
}
