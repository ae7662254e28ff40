// The constant expressions that work something out, so that their value tells a reader more than their source.
import type { Evaluated } from "../../../contract/analysis";
import { flat } from "../../../core/layout";
import { approximationOf } from "../../../core/result";
import { overlaps, shifted, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { isCode } from "../syntax/files/code-unit";
import type { Node } from "../syntax/nodes";
import { isExpression, ungrouped, walk } from "../syntax/tree";
import { layoutOf } from "../values/print";
import type { Value } from "../values/value";
import type { DocumentState } from "./document-state";
import { evaluatedAt } from "./evaluated";
import type { PlacedUnit } from "./evaluated-unit";

/** Messages that only put their operands together, as a literal would. */
const PAIRING = new Set(["->", "@", "to:", "to:by:"]);
/** Messages to a class whose result is plain from the message itself. */
const CREATION = /^(new|value:$|codePoint:$|writeStream)/;

function tellsSomething(node: Node, value: Value, text: string): boolean {
  const isCreation =
    node.kind === "send" && CREATION.test(node.selector) && node.receiver?.kind === "name" && !node.receiver.local;
  if (value.kind === "class" || isCreation) return false;
  const source = text.slice(node.start, node.end);
  const bare = (code: string): string => code.replace(/[\s()]/g, "");
  return bare(flat(layoutOf(value), source.length + 2)) !== bare(source);
}

/** Whether a node is all of a script's statement, of what is assigned or returned, or of one of `items`. */
function isWhole(node: Node, items: ReadonlySet<Node>): boolean {
  let outer = node;
  while (outer.parent?.kind === "group" && !items.has(outer)) outer = outer.parent;
  const { parent } = outer;
  if (parent?.kind === "send" && parent.selector === "->") return outer === parent.args[0];
  return items.has(outer) || parent?.kind === "assignment" || parent?.kind === "return" || parent?.kind === "script";
}

/** `span` counts from the start of the unit. */
function computedInUnit(placed: PlacedUnit, span: Span): Evaluated[] {
  const { evaluation, reach, collections } = placed.evaluated;
  const found: Evaluated[] = [];
  const items = new Set<Node>();
  walk(evaluation.root, (node) => {
    if (!overlaps(node, span) || node.kind === "literal") return false;
    const inner = node.kind === "static" && node.statements.length === 1 ? ungrouped(node.statements[0] as Node) : node;
    const isLiteralData =
      inner.kind === "literal" || inner.kind === "array" || (inner.kind === "send" && PAIRING.has(inner.selector));
    const collection = collections.at(inner);
    for (const { value } of collection?.groups.flat() ?? []) items.add(value);
    if (!isExpression(node) || node.kind === "name" || isLiteralData || collection) return true;
    const result = evaluation.result(node);
    if (result.status !== "constant" && !approximationOf(result))
      return !(result.status === "unknown" && result.overBudget);
    if (!reach.isPure(node) || ("value" in result && !tellsSomething(inner, result.value, evaluation.text)))
      return true;
    found.push({ ...evaluatedAt(placed, node), role: isWhole(node, items) ? "whole" : undefined });
    return false;
  });
  return found;
}

/** The outermost ones that overlap `span`. */
export function* computedIn(state: DocumentState, span: Span): Work<Evaluated[]> {
  const found: Evaluated[][] = [];
  for (const unit of state.within(span).filter(isCode)) {
    found.push(computedInUnit(yield* state.placed(unit), shifted(span, -unit.start)));
    yield;
  }
  return found.flat();
}
