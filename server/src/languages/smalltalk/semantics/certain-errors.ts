// Which of the errors met in an evaluation are certain to happen whenever their expression runs.
import type { Evaluation, Stop } from "../evaluation/evaluation";
import type { Node } from "../syntax/nodes";
import { childrenOf, isExpression, staticAround, ungrouped } from "../syntax/tree";
import type { EvaluatedUnit } from "./evaluated-unit";

/** Whether an error is the expression's own, whatever the conditions around it. */
export function alwaysFails({ at, result, isGuarded }: Stop, evaluated: EvaluatedUnit): boolean {
  if (result.status !== "error") return false;
  if (!isGuarded || result.type === "MessageNotUnderstood") return true;
  return evaluated.reach.isClosed(at) || staticAround(at) !== undefined;
}

/** The outermost expression around a stop that has nothing unknown beside the part that failed. */
function extentOf({ at, statement }: Stop, evaluation: Evaluation): Node {
  let extent = at;
  for (let node = at; node !== statement && node.parent && node.parent.kind !== "block"; node = node.parent) {
    const isKnown = (sibling: Node): boolean =>
      sibling === node || !isExpression(ungrouped(sibling)) || evaluation.result(sibling).status !== "unknown";
    if (isExpression(extent) && (node.parent.kind === "assignment" || !childrenOf(node.parent).every(isKnown))) break;
    if (isExpression(node.parent)) extent = node.parent;
  }
  return extent;
}

/** For each certain error, the outermost expression that it makes fail. */
export function failingExpressions(evaluated: EvaluatedUnit): Set<Node> {
  const { evaluation } = evaluated;
  const certain = evaluation.stops.filter((stop) => alwaysFails(stop, evaluated));
  return new Set(certain.map((stop) => extentOf(stop, evaluation)));
}
