// In a Dolphin method, offers to build a constant dictionary once, at compile time:
// `^Dictionary new at: 1 put: 2; yourself` becomes `^##(Dictionary new at: 1 put: 2; yourself)`.
import type { Action } from "../../../contract/analysis";
import type { Edit } from "../../../contract/diagnostic";
import type { Span } from "../../../core/span";
import type { EvaluatedUnit, PlacedUnit } from "../semantics/evaluated-unit";
import { isDictionaryClass } from "../syntax/lexicon";
import type { Node } from "../syntax/nodes";
import { expressionsAt, regrouped, some, staticAround } from "../syntax/tree";

const TITLE = "Wrap in ##( ) to build it at compile time (the dictionary is then shared by every call)";

/** A proposed literal does not count: it has a fix of its own. */
function isConstantDictionary({ evaluation, collections }: EvaluatedUnit, node: Node): boolean {
  const collection = collections.at(node);
  if (node.kind === "dictionary" || !collection?.isWhole || !isDictionaryClass(collection.className)) return false;
  return evaluation.result(node).status === "constant";
}

/** The variables around `##( )` do not exist when it runs. */
const usesOuterVariable = (node: Node): boolean =>
  some(node, (inner) => inner.kind === "name" && inner.local !== undefined && inner.local.home.start <= node.start);

/** `span` counts from the start of the unit. */
export function staticActions(placed: PlacedUnit, span: Span): Action[] {
  const { evaluated } = placed;
  const { root, context } = evaluated.evaluation;
  if (context.mode.dialect !== "dolphin" || root.kind !== "method") return [];
  const node = expressionsAt(root, span.start).find((each) => isConstantDictionary(evaluated, each));
  if (!node || !evaluated.reach.isPure(node) || staticAround(node) || usesOuterVariable(node)) return [];

  const whole = regrouped(node);
  const insertion = (at: number, text: string): Edit => ({ span: placed.place({ start: at, end: at }), text });
  const edits =
    whole === node ? [insertion(node.start, "##("), insertion(node.end, ")")] : [insertion(whole.start, "##")];
  return [{ kind: "quickfix", title: TITLE, changes: "sharing", edits }];
}
