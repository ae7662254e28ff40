// The results that `litera values` and `litera eval` print.
import type { Evaluated } from "../../../contract/analysis";
import { approximationOf } from "../../../core/result";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import type { JuliaResult } from "../evaluation/runner";
import { isOneOf } from "../syntax/kinds";
import { type Node, signatureCall } from "../syntax/node";
import { embeddedJson } from "./embedded-json";
import { evaluatedExpression, evaluatedNode, isWorthShowing } from "./evaluated";
import { isExpression, isTopLevel, knownMacro, type Visit, walk } from "./walk";

/** The expression that a top-level statement is or binds. Undefined for a definition, an import or a loop. */
function subjectOf(evaluation: Evaluation, statement: Node): Node | undefined {
  let node = statement;
  while (isOneOf(node.kind, "const", "global", "local", "doc", "=")) {
    if (node.kind === "=" ? signatureCall(node.at(0)) : !isOneOf(node.at(-1).kind, "=", "const", "global", "local"))
      return undefined;
    node = node.at(-1);
  }
  const isWrapper = node.kind === "macro-call" && knownMacro(evaluation, node) !== undefined && node === statement;
  return isWrapper ||
    isOneOf(node.kind, "function", "macro", "struct", "module", "import", "export", "for", "while", "update")
    ? undefined
    : node;
}

/** The right side of `Alias{T} = …` stands for the whole type, as it has no value by itself. */
function aliasResult(evaluation: Evaluation, { node, parent }: Visit): JuliaResult | undefined {
  const target = parent?.node.kind === "=" && parent.node.at(1) === node ? parent.node.at(0) : undefined;
  const site = target?.kind === "curly" ? evaluation.file.model.sites.get(target.at(0).start) : undefined;
  return site && "value" in site ? evaluation.assigned(site) : undefined;
}

/** Each top-level statement's result, and the outermost known parts of those that are not constant. */
export function* records(evaluation: Evaluation): Work<Evaluated[]> {
  const found: Evaluated[] = [];
  let subject: Node | undefined;
  yield* walk(evaluation, evaluation.file.model.tree.root, (visit) => {
    const { node } = visit;
    if (isTopLevel(visit)) subject = subjectOf(evaluation, node);
    if (node !== subject && !isExpression(node)) return true;
    if (node.kind === "error" || embeddedJson(evaluation, node)) {
      found.push(evaluatedNode(evaluation, node));
      return false;
    }
    const result = aliasResult(evaluation, visit) ?? evaluation.result(node);
    // A partial value already shows its lone literals and the partial values in it.
    const isShown =
      visit.isSettled && (result.status === "partial" || evaluation.lowered(node).code.kind === "literal");
    if (node === subject || (!isShown && isWorthShowing(evaluation, node, result)))
      found.push(evaluatedExpression(evaluation, node, result));
    visit.isSettled = result.status === "partial";
    if (approximationOf(result)?.decimal) return false;
    return result.status === "partial" || (result.status === "unknown" && !result.overBudget);
  });
  return found;
}

export function* fileValue(evaluation: Evaluation): Work<Evaluated[]> {
  const last = evaluation.file.model.tree.root.children.at(-1);
  return last ? [evaluatedNode(evaluation, subjectOf(evaluation, last) ?? last)] : [];
}
