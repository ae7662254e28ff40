// Tells which expressions are literal data too long to build for a look at it, and gives their values unbuilt.
import type { Datum } from "../../../core/datum";
import type { Result } from "../../../core/result";
import { overlaps, shifted } from "../../../core/span";
import type { Program } from "../evaluation/program";
import { StatementEvaluator } from "../evaluation/statement-evaluator";
import type { Lowered } from "../lower/lowered";
import { withoutGrouping } from "../lower/queries";
import type { Statement } from "../names/statements";
import { LONG_DATA } from "../names/summary/summarizer";
import { breaksStatement } from "../syntax/diagnostics";
import type { Node } from "../syntax/nodes";
import { Inspector } from "./inspector";
import { StatementDatum, writtenDatum } from "./written-data";

/** The value of a statement, if it is long literal data or a name for such. */
export const longValueOf = ({ longData }: Statement, program: Program): Result<Datum> | undefined =>
  longData && { status: "constant", value: new StatementDatum(longData, program) };

/** The inspector of a statement that is literal data or a name for such, which needs no other evaluated. */
export const dataInspector = (statement: Statement, program: Program): Inspector =>
  new Inspector(program, new StatementEvaluator(statement, [], program.context));

/** The value of an expression, if it is long literal data or a name for such. */
export function longDataOf(expression: Lowered, { statement, program }: Inspector): Result<Datum> | undefined {
  const inner = withoutGrouping(expression);
  const { node } = inner;
  if (inner.kind === "name") {
    return inner.resolution.kind === "defined" ? longValueOf(inner.resolution.definer, program) : undefined;
  }
  if (node.end - node.start < LONG_DATA || hasErrorIn(expression.node, statement)) return undefined;
  if (inner.kind !== "bracket" && inner.kind !== "pair") return undefined;
  const isData = statement.isData || program.summarizer.ofStatement(node, false).isData;
  return isData ? { status: "constant", value: writtenDatum(inner, program) } : undefined;
}

function hasErrorIn(node: Node, { error, allDiagnostics, start, length }: Statement): boolean {
  if (!error) return false;
  const span = shifted(node, -start);
  const isInside = allDiagnostics.some((found) => breaksStatement(found) && overlaps(found.span, span));
  return isInside || span.end - span.start === length || (node.kind === "group" && node.error !== undefined);
}
