// Finds the constant expressions that compute something, for inlay hints.
import type { Evaluated } from "../../../contract/analysis";
import { brief } from "../../../core/layout";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import { isOneOf } from "../syntax/kinds";
import { type Node, operatorOf, unwrapped } from "../syntax/node";
import { UNMETERED } from "../values/meter";
import { show } from "../values/show";
import { evaluatedExpression, isWorthShowing } from "./evaluated";
import { isExpression, type Visit, walk } from "./walk";

/** Whether a node itself computes nothing: a literal, a name, a constructor call or a sign. Its parts still may. */
function isLiteralForm(evaluation: Evaluation, node: Node): boolean {
  if (node.kind === "call" && node.text === "") {
    const callee = evaluation.result(node.at(0));
    return callee.status === "constant" && callee.value.kind === "type";
  }
  if (node.kind === "index") {
    const owner = evaluation.result(node.at(0));
    return node.at(1).kind !== "comprehension" && owner.status === "constant" && owner.value.kind === "type";
  }
  if (node.kind === "string") return node.children.every(({ kind }) => kind === "text");
  if (node.kind === "if") return node.text !== "?";
  const isSign =
    node.text === "prefix" &&
    /^[-+]$/.test(operatorOf(node) ?? "") &&
    isOneOf(unwrapped(node.at(-1)).kind, "number", "name");
  return (
    isSign ||
    operatorOf(node) === "=>" ||
    !isOneOf(node.kind, "call", "dot-call", "comparison", "&&", "||", "comprehension", ".", "let", "do")
  );
}

export function* computedIn(evaluation: Evaluation, span: Span): Work<Evaluated[]> {
  const found: Evaluated[] = [];
  yield* walk(evaluation, span, ({ node }: Visit) => {
    if (!isExpression(node) || isLiteralForm(evaluation, node)) return true;
    const result = evaluation.result(node);
    if (result.status !== "constant") return result.status !== "unknown" || !result.overBudget;
    const bare = (text: string): string => text.replace(/[\s_]/g, "");
    const source = evaluation.file.text.slice(node.start, Math.min(node.end, node.start + 200));
    const isPlainRange = operatorOf(node) === ":" && node.height === 1 && evaluation.isClosed(node);
    if (
      isWorthShowing(evaluation, node, result) &&
      !isPlainRange &&
      bare(brief(show(UNMETERED, result.value), 200)) !== bare(source)
    )
      found.push(evaluatedExpression(evaluation, node, result));
    return false;
  });
  return found;
}
