// Finds the collection or constant expression at the cursor, for the features that rewrite or convert one.
import type { SourceValue } from "../../../contract/source-value";
import { MAX_DEPTH } from "../../../core/budget";
import type { PlacedUnit } from "../semantics/evaluated-unit";
import { sourceValueOf } from "../semantics/source-values";
import type { Node } from "../syntax/nodes";
import { expressionsAt } from "../syntax/tree";

/** `offset` counts from the start of the unit. */
export function literalAt(placed: PlacedUnit, offset: number, maxLength: number): SourceValue | undefined {
  const { evaluation, collections } = placed.evaluated;
  const nodes = expressionsAt(evaluation.root, offset).filter(({ start, end }) => end - start <= maxLength);
  const isConstant = (node: Node): boolean => evaluation.result(node).status === "constant";
  const node = nodes.find((each) => collections.at(each)?.isWhole) ?? nodes.slice(-MAX_DEPTH).find(isConstant);
  return node && sourceValueOf(placed, node);
}
