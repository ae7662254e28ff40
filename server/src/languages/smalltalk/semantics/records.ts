// Which expressions `litera values` lists, and which one `litera eval` prints.
import type { Evaluated } from "../../../contract/analysis";
import { approximationOf } from "../../../core/result";
import type { Work } from "../../../core/work";
import { isCode } from "../syntax/files/code-unit";
import type { Node } from "../syntax/nodes";
import { isExpression, ungrouped, walk } from "../syntax/tree";
import { failingExpressions } from "./certain-errors";
import type { DocumentState } from "./document-state";
import { evaluatedAt } from "./evaluated";
import { type EvaluatedUnit, PlacedUnit } from "./evaluated-unit";

/** What a statement stands for: the right side of an assignment, or what is returned. */
function valueNodeOf(statement: Node): Node {
  let node = statement;
  while (node.kind === "assignment" || node.kind === "return") node = node.value;
  return node;
}

/** A script's statements, each outermost expression with a value or a certain error, and each `##( )`. */
function recordedNodes(evaluated: EvaluatedUnit): Node[] {
  const { evaluation } = evaluated;
  const nodes: Node[] = [];
  let failing: Set<Node> | undefined;
  const fails = (node: Node): boolean => (failing ??= failingExpressions(evaluated)).has(node);
  for (const statement of evaluation.root.statements) {
    const top = evaluation.root.kind === "script" ? valueNodeOf(statement) : undefined;
    if (top) nodes.push(top);
    const listed = top && ungrouped(top);
    let coveredTo = -1;
    walk(statement, (node) => {
      if (!isExpression(node)) return true;
      const result = node.start < coveredTo ? undefined : evaluation.result(node);
      const isShown = result && ("value" in result || approximationOf(result) || fails(node));
      if ((isShown || node.kind === "static") && node !== listed) nodes.push(node);
      if (isShown || (result?.status === "unknown" && result.overBudget)) coveredTo = node.end;
      return true;
    });
  }
  return nodes;
}

export function* records(state: DocumentState): Work<Evaluated[]> {
  const { pass } = state;
  const found: Evaluated[][] = [];
  for (const unit of state.file.units.filter(isCode)) {
    const placed = new PlacedUnit(yield* state.evaluate(unit, pass), unit.start);
    found.push(recordedNodes(placed.evaluated).map((node) => evaluatedAt(placed, node)));
    yield;
  }
  return found.flat();
}

/** The last statement that stands outside any method. */
export function* fileValue(state: DocumentState): Work<Evaluated[]> {
  for (const unit of state.file.units.filter(({ kind }) => kind === "script").reverse()) {
    const focus = (yield* state.treeOf(unit)).statements.at(-1)?.end;
    const placed = yield* state.placed(unit, focus);
    const statement = placed.evaluated.evaluation.root.statements.at(-1);
    if (statement) return [evaluatedAt(placed, valueNodeOf(statement))];
  }
  return [];
}
