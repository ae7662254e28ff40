// Finds the constant expressions that compute something, for inlay hints.
import type { Evaluated } from "../../../contract/analysis";
import { brief } from "../../../core/layout";
import { approximationOf } from "../../../core/result";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import { isOneOf } from "../syntax/kinds";
import { childAt, type Node, operatorOf, unwrapped } from "../syntax/node";
import { UNMETERED } from "../values/meter";
import { show } from "../values/show";
import { evaluatedExpression, isWorthShowing } from "./evaluated";
import { isExpression, isTopLevel, type Visit, walk } from "./walk";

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

/** Whether a node is all of a top-level statement, a right side, a default or a collection's item. */
function isWhole(evaluation: Evaluation, visit: Visit): boolean {
  let outer = visit;
  while (outer.parent?.node.kind === "parens") outer = outer.parent;
  const { node } = outer;
  const visited = (outer.parent as Visit).node;
  // The walk goes from a definition straight to the defaults in its signature.
  const parent = parentOf(node, visited);
  if (parent.kind === "=" || operatorOf(parent) === "=>") return node === parent.at(-1);
  if (visited.kind === "index") return isLiteralForm(evaluation, visited);
  return isTopLevel(outer) || isOneOf(parent.kind, "vector", "tuple", "cat");
}

function parentOf(node: Node, ancestor: Node): Node {
  let parent = ancestor;
  for (let child = childAt(parent.children, node.start); child && child !== node;) {
    parent = child;
    child = childAt(parent.children, node.start);
  }
  return parent;
}

/** `typemax(Int)` and `zero(Float64)` say more than their values do. */
function isPropertyOfType(evaluation: Evaluation, node: Node): boolean {
  if (node.kind !== "call" || node.text !== "" || node.children.length !== 2) return false;
  const argument = evaluation.result(node.at(1));
  return argument.status === "constant" && argument.value.kind === "type";
}

export function* computedIn(evaluation: Evaluation, span: Span): Work<Evaluated[]> {
  const found: Evaluated[] = [];
  yield* walk(evaluation, span, (visit) => {
    const { node } = visit;
    if (!isExpression(node) || isLiteralForm(evaluation, node)) return true;
    const result = evaluation.result(node);
    if (result.status !== "constant" && !approximationOf(result))
      return result.status !== "unknown" || !result.overBudget;
    const bare = (text: string): string => text.replace(/[\s_]/g, "");
    const source = evaluation.file.text.slice(node.start, Math.min(node.end, node.start + 200));
    const role = isWhole(evaluation, visit) && !isPropertyOfType(evaluation, node) ? "whole" : undefined;
    const isPlainRange = operatorOf(node) === ":" && node.height === 1 && evaluation.isClosed(node);
    if (
      isWorthShowing(evaluation, node, result) &&
      !isPlainRange &&
      (result.status !== "constant" || bare(brief(show(UNMETERED, result.value), 200)) !== bare(source))
    )
      found.push({ ...evaluatedExpression(evaluation, node, result), role });
    return false;
  });
  return found;
}
