// What is remembered of evaluating a statement. It holds no syntax, and so can outlast any number of edits.
import type { Diagnostic } from "../../../contract/diagnostic";
import { type Limits, NOTHING_SPENT } from "../../../core/budget";
import type { ErrorResult, Result } from "../../../core/result";
import { shifted, spanOf } from "../../../core/span";
import type { NameUses } from "../lower/name-uses";
import type { Statement } from "../names/statements";
import type { RankedDiagnostic } from "../syntax/nodes";
import type { Value } from "../values/value";
import type { Collision } from "./colliding-keys";
import type { Calls, UserFunction } from "./functions";

/** An input that was given no value, so that its default or a sample stands in. */
export interface Assumption {
  readonly input: string;
  readonly kind: "default" | "sample";
  /** The outcome if every such input is unknown. `##( )` and conversion go by this. */
  readonly certain: Evaluation;
}

/** What evaluating a statement depends on, besides its own text. While this stays the same, so does the outcome. */
export interface Prerequisites {
  /** For each name in the statement's `mentions`, its evaluation, if an earlier statement defines it. */
  readonly sources: readonly (Evaluation | undefined)[];
  /** The first name that it defines although it is defined already. */
  readonly redefined: string | undefined;
  /** The file's budget was used up before it. */
  readonly skipped: boolean;
}

/** A statement's outcome. Offsets count from the statement's start. */
export interface Evaluation extends Prerequisites, NameUses {
  readonly result: Result<Value>;
  /** The evaluation of each name that it defines, where that is not this one. An import has the other file's. */
  readonly byName: ReadonlyMap<string, Evaluation> | undefined;
  /** The function that it defines. */
  readonly callee: UserFunction | undefined;
  /** The first calls that it made of each function. */
  readonly calls: Calls | undefined;
  /** The first that its outcome rests on. */
  readonly assumption: Assumption | undefined;
  /** An import or a declaration of inputs may fail for several names. `result` is the first, and these the others. */
  readonly otherErrors: readonly ErrorResult[];
  readonly repeatedKeys: readonly Diagnostic[];
  /** Also those in the file's functions that it called. */
  readonly collisions: readonly Collision[];
  /** The defined names that it uses. It may mention more, which a local hides or which are only keys. */
  readonly uses: ReadonlySet<string>;
  readonly cost: Limits;
  /**
   * The length of its text, plus that of the longest chain of statements that it builds on. That much text may be
   * literal data, so the value may pass the budget's limit on bytes in proportion.
   */
  readonly sourceLength: number;
}

export const NOTHING: readonly never[] = [];
const NO_NAMES: ReadonlySet<string> = new Set();

/** An evaluation that has used and found nothing but what `facts` give. A spread would take several times as long. */
export const evaluationWith = (result: Result<Value>, facts: Partial<Evaluation> = {}): Evaluation => ({
  sources: facts.sources ?? NOTHING,
  redefined: facts.redefined,
  skipped: facts.skipped ?? false,
  result,
  byName: facts.byName,
  callee: facts.callee,
  calls: facts.calls,
  assumption: facts.assumption,
  otherErrors: facts.otherErrors ?? NOTHING,
  undefinedNames: facts.undefinedNames ?? NOTHING,
  boundKeys: facts.boundKeys ?? NOTHING,
  repeatedKeys: facts.repeatedKeys ?? NOTHING,
  collisions: facts.collisions ?? NOTHING,
  uses: facts.uses ?? NO_NAMES,
  cost: facts.cost ?? NOTHING_SPENT,
  sourceLength: facts.sourceLength ?? 0,
});

export const evaluationOfName = (evaluation: Evaluation, name: string): Evaluation =>
  evaluation.byName?.get(name) ?? evaluation;

export const resultOfName = (evaluation: Evaluation, name: string): Result<Value> =>
  evaluationOfName(evaluation, name).result;

/** The outcome if the inputs that were given no value are unknown. */
export const certainOf = (evaluation: Evaluation): Evaluation => evaluation.assumption?.certain ?? evaluation;

export function resultOfSyntaxError({ code, message, span }: RankedDiagnostic): Result<Value> {
  if (code === "limit") return { status: "unknown", reason: `is past a limit: ${message}` };
  return { status: "error", type: "SyntaxError", reason: message, span, code };
}

export function resultOfRedefinition({ defines }: Statement, name: string): Result<Value> {
  const span = spanOf(defines.findLast((defined) => defined.name === name) ?? { start: 0, end: 0 });
  const reason = `\`${name}\` is already defined`;
  return { status: "error", type: "NameError", reason, span, code: "duplicate-binding" };
}

export function movedResult<R extends Result<Value>>(result: R, by: number): R {
  if (result.status !== "error") return result;
  const trace = result.trace?.map((step) => (step.locate ? step : { ...step, span: shifted(step.span, by) }));
  return { ...result, span: shifted(result.span, by), trace };
}
