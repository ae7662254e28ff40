// What the guard of edits needs to know of Smalltalk.
import type { EditFacts, HeldObject } from "../../../contract/edit-facts";
import { encloses, shifted } from "../../../core/span";
import type { DocumentState } from "../semantics/document-state";
import type { EvaluatedUnit } from "../semantics/evaluated-unit";
import { sourceValueOf } from "../semantics/source-values";
import { useOf } from "../semantics/use";
import type { Node } from "../syntax/nodes";
import { Scanner } from "../syntax/scanner";
import { isExpression, nodeAt, some } from "../syntax/tree";
import { Instance } from "../values/value";

export const editFactsOf = (current: () => DocumentState): EditFacts => ({
  *expressionsAround(span, maxLength) {
    const placed = yield* current().placedAt(span.start);
    if (!placed) return [];
    const { evaluated } = placed;
    const local = shifted(span, -placed.offset);
    const nodes: Node[] = [];
    for (let node: Node | undefined = nodeAt(evaluated.evaluation.root, local.start); node; node = node.parent) {
      if (node.end - node.start > maxLength) break;
      if ((isExpression(node) || node.kind === "group") && encloses(node, local)) nodes.push(node);
    }
    return nodes
      .reverse()
      .filter((node) => !evaluated.evaluation.context.mode.proposals || !some(node, isJson))
      .map((node) => ({
        source: sourceValueOf(placed, node),
        objects: () => objectsOf(evaluated, node),
        use: () => useOf(evaluated.evaluation, node),
      }));
  },

  *isInString(offset) {
    const unit = current().within({ start: offset, end: offset }).at(-1);
    const at = offset - (unit?.start ?? 0);
    const scanner = new Scanner(unit?.text ?? "");
    let isInTemplate = false;
    while (scanner.next() && scanner.end <= at) isInTemplate = scanner.open.some(({ closer }) => closer === "`");
    const isInToken = scanner.start < at && (at < scanner.end || scanner.unclosed);
    return isInTemplate || (isInToken && (scanner.kind === "string" || scanner.kind === "character"));
  },
});

/** No image has the proposed class `Json`, so its instances have no type that an edit could keep. */
const isJson = (node: Node): boolean => node.kind === "dictionary" && node.className === "Json";

function objectsOf({ evaluation, reach }: EvaluatedUnit, node: Node): HeldObject[] {
  const result = evaluation.result(node);
  if (result.status !== "constant" || !(result.value instanceof Instance)) return [];
  const places = new Map([[result.value, 1]]);
  for (const { items } of places.keys()) {
    for (const item of items) if (item instanceof Instance) places.set(item, (places.get(item) ?? 0) + 1);
  }
  const isNamed = reach.sharesObjects(node);
  return [...places].flatMap(([{ className, items, readOnly }, count]): HeldObject[] => {
    if (className === "Array" && items.length === 0) return [];
    // A compiler may make one object of equal literals, or not, so each place counts as one.
    if (readOnly) return Array<HeldObject>(count).fill({ kind: "literal", places: 1 });
    return [{ kind: isNamed ? "named" : "fresh", places: count }];
  });
}
