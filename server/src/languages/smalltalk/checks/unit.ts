// Runs every check over one method or script.
import { type Span, spanOf } from "../../../core/span";
import type { EvaluatedUnit } from "../semantics/evaluated-unit";
import type { Node } from "../syntax/nodes";
import { codeIn } from "../syntax/scanner";
import { walk } from "../syntax/tree";
import { duplicates } from "./duplicates";
import { positionalKeys } from "./positional-keys";
import { lostDigits } from "./precision-loss";
import { proposedSyntax } from "./proposed";
import { stopDiagnostics, type UnitDiagnostic } from "./stops";

/** The statements that do not parse, and are not certainly wrong. */
export function unreadIn({ evaluation }: EvaluatedUnit): Span[] {
  const spans: Span[] = [];
  walk(evaluation.root, (node) => {
    if (node.kind === "unparsed" && !node.error && codeIn(node.text, { start: 0, end: node.text.length }))
      spans.push(spanOf(node));
    return node.kind !== "array" || node.form === "brace";
  });
  return spans;
}

export function checkUnit(evaluated: EvaluatedUnit): UnitDiagnostic[] {
  const { evaluation } = evaluated;
  const isForeign = evaluation.context.mode.foreign !== undefined;
  const found: UnitDiagnostic[] = [];
  const report = (more: readonly UnitDiagnostic[]): void => more.forEach((diagnostic) => found.push(diagnostic));
  const proposals: Node[] = [];
  walk(evaluation.root, (node) => {
    if (node.kind === "unparsed" && node.error?.code === "limit") found.push(node.error);
    if (node.kind === "literal" && node.form === "number" && node.text.includes(".")) report(lostDigits(node));
    if (isForeign || node.kind === "literal" || node.kind === "name") return true;
    if (node.kind === "dictionary" || node.kind === "template") proposals.push(node);
    if (node.kind === "send") report(positionalKeys(evaluated, node));
    report(duplicates(evaluated, node));
    return true;
  });
  if (proposals.length > 0) report(proposedSyntax(evaluation, proposals));
  report(stopDiagnostics(evaluated));
  return found;
}
