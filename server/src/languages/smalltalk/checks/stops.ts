// Diagnostics for the statements that an error or the budget stopped.
import type { Diagnostic } from "../../../contract/diagnostic";
import { spanOf } from "../../../core/span";
import type { Stop } from "../evaluation/evaluation";
import { alwaysFails } from "../semantics/certain-errors";
import type { EvaluatedUnit } from "../semantics/evaluated-unit";
import { mayBeCaught } from "../syntax/blocks";
import type { Body } from "../syntax/nodes";
import { enclosing, staticAround } from "../syntax/tree";

/** Its spans count from the start of the unit. */
export interface UnitDiagnostic extends Diagnostic {
  /** It says that the file's budget was used up before the statement. */
  readonly isSkipped?: boolean;
}

function evaluationError(stop: Stop, evaluated: EvaluatedUnit): Diagnostic | undefined {
  const { at, result } = stop;
  if (result.status !== "error" || result.inherited) return undefined;
  const span = spanOf(result.span);
  if (result.code === "syntax") return { code: "syntax", span, message: result.reason };
  // `##( )` runs when the method is compiled, where no handler of the method's can help.
  const barrier = enclosing(at, (body) => body.kind === "static" || mayBeCaught(body));
  if (barrier?.kind === "block" || !alwaysFails(stop, evaluated)) return undefined;
  const message = `this always raises \`${result.type}\`: it ${result.reason}`;
  return { code: "eval-error", severity: "warning", span, message };
}

/** In a method, a long computation is ordinary run-time work, so it is reported only within `##( )`. */
function overBudget({ at, statement, result }: Stop, root: Body): UnitDiagnostic | undefined {
  if (result.status !== "unknown" || result.inherited) return undefined;
  const topLevel = root.kind === "script" && statement.parent === root ? statement : undefined;
  const node = at.kind === "static" ? at : (staticAround(at) ?? topLevel);
  if (!node) return undefined;
  return { code: "over-budget", span: spanOf(node), message: `this ${result.reason}`, isSkipped: result.skipped };
}

export function stopDiagnostics(evaluated: EvaluatedUnit): UnitDiagnostic[] {
  const { stops, root } = evaluated.evaluation;
  return stops.flatMap((stop) => evaluationError(stop, evaluated) ?? overBudget(stop, root) ?? []);
}
