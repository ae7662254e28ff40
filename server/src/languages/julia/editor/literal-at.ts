// Chooses the literal that a command at the cursor works on.
import type { SourceValue } from "../../../contract/source-value";
import type { Evaluation } from "../evaluation/evaluation";
import { embeddedJson } from "../semantics/embedded-json";
import { isWorthShowing } from "../semantics/evaluated";
import { listingOf } from "../semantics/listings";
import { sourceValue } from "../semantics/source-values";
import { codePath, isExpression } from "../semantics/walk";
import type { Node } from "../syntax/node";

export function literalAt(evaluation: Evaluation, offset: number): SourceValue | undefined {
  const path = codePath(evaluation, offset);
  const isConstant = (node: Node): boolean =>
    isExpression(node) &&
    evaluation.result(node).status === "constant" &&
    isWorthShowing(evaluation, node, evaluation.result(node));
  const outermostConstant = (): Node | undefined => {
    for (const each of path.filter(isExpression)) {
      if (isConstant(each)) return each;
      // Its parts would pass the budget again, one after another.
      const result = evaluation.result(each);
      if (result.status === "unknown" && result.overBudget) break;
    }
    return undefined;
  };
  const node =
    path.find((each) => listingOf(evaluation, each) ?? embeddedJson(evaluation, each)) ?? outermostConstant();
  if (node) return sourceValue(evaluation, node);
  // On the name of a binding, it is the value that is meant.
  const binding = path.at(-1);
  const value =
    binding?.kind === "const" ? binding.at(0).children[1] : binding?.kind === "=" ? binding.at(1) : undefined;
  return value && (listingOf(evaluation, value) ?? isConstant(value)) ? sourceValue(evaluation, value) : undefined;
}
