// Runs every check over one method or script.
import type { Diagnostic } from "../../../contract/diagnostic";
import type { EvaluatedUnit } from "../semantics/evaluated-unit";
import type { Node } from "../syntax/nodes";
import { walk } from "../syntax/tree";
import { duplicates } from "./duplicates";
import { positionalKeys } from "./positional-keys";
import { lostDigits } from "./precision-loss";
import { proposedSyntax } from "./proposed";
import { stopDiagnostics, type UnitDiagnostic } from "./stops";

export function checkUnit(evaluated: EvaluatedUnit): UnitDiagnostic[] {
  const { evaluation } = evaluated;
  const isForeign = evaluation.context.mode.foreign !== undefined;
  const found: Diagnostic[][] = [];
  const proposals: Node[] = [];
  walk(evaluation.root, (node) => {
    if (node.kind === "unparsed" && node.error?.code === "limit") found.push([node.error]);
    if (node.kind === "literal" && node.form === "number" && node.text.includes(".")) found.push(lostDigits(node));
    if (isForeign || node.kind === "literal" || node.kind === "name") return true;
    if (node.kind === "dictionary" || node.kind === "template") proposals.push(node);
    if (node.kind === "send") found.push(positionalKeys(evaluated, node));
    found.push(duplicates(evaluated, node));
    return true;
  });
  return [...found, proposedSyntax(evaluation, proposals), stopDiagnostics(evaluated)].flat();
}
