// What is remembered of evaluating a statement. It holds no syntax, and so can outlast any number of edits.
import type { Diagnostic } from "../../../contract/diagnostic";
import type { Limits } from "../../../core/budget";
import type { Result } from "../../../core/result";
import { shifted, spanOf } from "../../../core/span";
import type { NameUses } from "../lower/name-uses";
import type { Statement } from "../names/statements";
import type { RankedDiagnostic } from "../syntax/nodes";
import type { Value } from "../values/value";

/** What evaluating a statement depends on, besides its own text. While this stays the same, so does the outcome. */
export interface Prerequisites {
  /** For each name in the statement's `mentions`, the evaluation of the earlier statement that defines it. */
  readonly sources: readonly (Evaluation | undefined)[];
  /** The first name that it defines although it is defined already. */
  readonly redefined: string | undefined;
  /** The file's budget was used up before it. */
  readonly skipped: boolean;
}

/** A statement's outcome. Offsets count from the statement's start. */
export interface Evaluation extends Prerequisites, NameUses {
  readonly result: Result<Value>;
  /** The result of each name that it defines, where that is not `result`. */
  readonly bound: ReadonlyMap<string, Result<Value>> | undefined;
  readonly repeatedKeys: readonly Diagnostic[];
  /** The bindings and inputs that it uses. It may mention more, which a local hides or which are only keys. */
  readonly uses: ReadonlySet<string>;
  readonly cost: Limits;
  /**
   * The length of its text, plus that of the longest chain of statements that it builds on. That much text may be
   * literal data, so the value may pass the budget's limit on bytes in proportion.
   */
  readonly sourceLength: number;
}

export const resultOfName = (evaluation: Evaluation, name: string): Result<Value> =>
  evaluation.bound?.get(name) ?? evaluation.result;

export function resultOfSyntaxError({ code, message, span }: RankedDiagnostic): Result<Value> {
  if (code === "limit") return { status: "unknown", reason: `is past a limit: ${message}` };
  return { status: "error", type: "SyntaxError", reason: message, span, code };
}

export function resultOfRedefinition({ defines }: Statement, name: string): Result<Value> {
  const span = spanOf(defines.findLast((defined) => defined.name === name) ?? { start: 0, end: 0 });
  const reason = `\`${name}\` is already defined`;
  return { status: "error", type: "NameError", reason, span, code: "duplicate-binding" };
}

export const movedResult = (result: Result<Value>, by: number): Result<Value> =>
  result.status === "error" ? { ...result, span: shifted(result.span, by) } : result;
