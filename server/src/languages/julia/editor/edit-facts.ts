// What the guard of edits needs to know of Julia.
import type { EditFacts, HeldObject } from "../../../contract/edit-facts";
import { encloses } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import { evaluatedExpression } from "../semantics/evaluated";
import { embeddedJson } from "../semantics/embedded-json";
import { sourceValue } from "../semantics/source-values";
import { codePath, isExpression } from "../semantics/walk";
import { isOneOf } from "../syntax/kinds";
import { descendants, type Node, pathTo } from "../syntax/node";
import { type JuliaValue, mutabilityOf } from "../values/value";

export const editFactsOf = (current: () => Work<Evaluation>): EditFacts => ({
  *expressionsAround(span, maxLength) {
    const evaluation = yield* current();
    return codePath(evaluation, span.start)
      .filter((node) => encloses(node, span) && node.end - node.start <= maxLength)
      .filter((node) => isExpression(node) || node.kind === "parens")
      .map((node) => ({
        // What JSON in a string is worth is up to the package that reads it, although a hover shows its data.
        source: embeddedJson(evaluation, node)
          ? { ...sourceValue(evaluation, node), result: () => evaluatedExpression(evaluation, node).result }
          : sourceValue(evaluation, node),
        objects: () => objectsOf(evaluation, node),
      }));
  },

  *isInString(offset) {
    const { root } = (yield* current()).file.model.tree;
    return pathTo(root, offset).some(
      ({ kind, start }) => isOneOf(kind, "string", "string-macro", "command", "char") && start < offset,
    );
  },
});

function objectsOf(evaluation: Evaluation, node: Node): HeldObject[] {
  const valuesOf = (part: Node): JuliaValue[] => {
    const result = evaluation.result(part);
    return result.status === "constant" ? [result.value] : [];
  };
  const own = placesIn(valuesOf(node));
  if (own.size === 0) return [];
  const names = [...descendants(node)].filter((part) => isOneOf(part.kind, "name", ".") && !evaluation.isClosed(part));
  const named = placesIn(names.flatMap(valuesOf));
  return [...own].map(([contents, places]) => ({ kind: named.has(contents) ? "named" : "fresh", places }));
}

/** How many places hold each mutable object. It is known by its contents, which an array shares with its reshapes. */
function placesIn(values: readonly JuliaValue[]): Map<object, number> {
  const places = new Map<object, number>();
  const pending = [...values];
  for (let value = pending.pop(); value; value = pending.pop()) {
    if (value.kind === "partial" || !("items" in value) || mutabilityOf(value) === 0) continue;
    if (isOneOf(value.kind, "array", "dict", "set", "box")) {
      places.set(value.items, (places.get(value.items) ?? 0) + 1);
      if (places.get(value.items) !== 1) continue;
    }
    for (const item of value.items) pending.push(item);
  }
  return places;
}
