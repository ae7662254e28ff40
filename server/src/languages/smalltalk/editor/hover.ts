// What a hover shows. It is silent on ordinary run-time code, and explains an unknown only where a value is expected.
import type { Evaluated } from "../../../contract/analysis";
import type { Datum } from "../../../core/datum";
import { shortened } from "../../../core/layout";
import { contains } from "../../../core/span";
import { mayChange } from "../lower/builders";
import { titleOf } from "../names/read-methods";
import type { ClassVariable, Constant } from "../names/resolution";
import { alwaysFails } from "../semantics/certain-errors";
import { evaluatedAt } from "../semantics/evaluated";
import type { EvaluatedUnit, PlacedUnit } from "../semantics/evaluated-unit";
import type { Node } from "../syntax/nodes";
import { commentSpans } from "../syntax/scanner";
import { isAssignmentTarget, isExpression, nodeAt, staticAround, ungrouped } from "../syntax/tree";
import { entryAt } from "./entries";
import { groupingNote } from "./grouping";

const ALWAYS_HAS_VALUE = new Set<Node["kind"]>(["static", "literal", "template", "dictionary"]);

function sharedAt({ evaluation }: EvaluatedUnit, node: Node): Constant | ClassVariable | undefined {
  const resolution = node.kind === "name" && !node.local ? evaluation.context.names.resolve(node.name) : undefined;
  return resolution?.kind === "constant" || resolution?.kind === "class variable" ? resolution : undefined;
}

/** Whether a reader expects a value here, so that the lack of one needs explaining. */
function expectsValue(evaluated: EvaluatedUnit, node: Node): boolean {
  const { reach, collections } = evaluated;
  if (sharedAt(evaluated, node) || ALWAYS_HAS_VALUE.has(node.kind) || staticAround(node)) return true;
  if (node.kind === "unparsed") return false;
  let head: Node = node;
  while (head.kind === "send" && head.receiver && !collections.at(head)) head = ungrouped(head.receiver);
  const collection = collections.at(head);
  if (head === node) return collection !== undefined && (collection.isWhole || node.kind !== "cascade");
  return (collection !== undefined || head.kind === "literal") && reach.isClosed(node);
}

function isWorthShowing(evaluated: EvaluatedUnit, node: Node): boolean {
  const { evaluation, reach } = evaluated;
  const { stops, root } = evaluation;
  const result = evaluation.result(node);
  if (result.status === "error") {
    if (!stops.some((stop) => stop.result === result && alwaysFails(stop, evaluated))) return false;
    return reach.isClosed(node) || stops.some(({ at }) => at === node) || expectsValue(evaluated, node);
  }
  if (result.status === "unknown")
    return !!result.approximation || (!!result.overBudget && root.kind === "script") || expectsValue(evaluated, node);
  // A hover on a class's own name would only repeat that name.
  return result.value.kind !== "class" || node.kind !== "name" || !!node.isStatic || !!node.local;
}

function notesFor(evaluated: EvaluatedUnit, node: Node): string[] {
  const { evaluation } = evaluated;
  const code = (text: string): string => `\`${shortened(text, 100)}\``;
  const [shared, result] = [sharedAt(evaluated, node), evaluation.result(node)];
  if (shared?.kind === "constant") return [`A constant of ${code(shared.declaration.name)}`];
  if (shared) {
    const initialiser = evaluation.context.shared.initialiserOf(shared);
    if (!initialiser || result.status !== "constant") return [`A class variable of ${code(shared.holder)}`];
    const caveat = mayChange(result.value) ? ". Running code may have changed it since" : "";
    return [`A class variable of ${code(shared.holder)}, set in ${code(titleOf(initialiser.method))}${caveat}`];
  }
  const method = result.status === "constant" && evaluation.lowering.calls.get(node);
  const note = method ? `Answered by ${code(titleOf(method))}` : groupingNote(node, evaluation.text);
  return note ? [note] : [];
}

/** `offset` counts from the start of the unit. */
export function hoverAt(placed: PlacedUnit, offset: number): Evaluated | undefined {
  const { evaluated } = placed;
  const { evaluation } = evaluated;
  let node = nodeAt(evaluation.root, offset);
  if (node.kind !== "literal" && commentSpans(evaluation.text).some((comment) => contains(comment, offset)))
    return undefined;
  // A variable that is being assigned shows the value that it gets.
  const target = isAssignmentTarget(node) ? node : undefined;
  if (target?.parent?.kind === "assignment") node = target.parent.value;
  while (node.kind === "send" && node.cascaded) node = node.parent as Node;
  node = ungrouped(node);
  if (!isExpression(node)) return undefined;

  const entry = target ? undefined : entryAt(placed, node);
  const turns = evaluation.result(node).status === "unknown" ? evaluation.turnsOf(node) : undefined;
  if (!entry && !turns && !isWorthShowing(evaluated, node)) return undefined;
  const values = turns?.values.map((value) => placed.datum(value)) ?? [];
  return {
    ...(entry ?? evaluatedAt(placed, node)),
    ...(target && { span: placed.place(target), replacement: undefined }),
    ...(turns && { result: { status: "constant", value: values[0] as Datum }, turns: { values, more: turns.more } }),
    notes: notesFor(evaluated, node),
  };
}
