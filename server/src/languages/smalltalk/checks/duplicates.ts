// `duplicate-key` and `duplicate-element`, in any of the ways that a dictionary or set can be written.
import type { Diagnostic } from "../../../contract/diagnostic";
import { findDuplicates, type SourceKey } from "../../../contract/duplicates";
import { spanOf } from "../../../core/span";
import type { EvaluatedUnit } from "../semantics/evaluated-unit";
import { comparesByIdentity, isDictionaryClass, isSetClass } from "../syntax/lexicon";
import type { Node } from "../syntax/nodes";
import { certainKey } from "../values/identity";
import { layoutOf } from "../values/print";

export function duplicates({ evaluation, collections }: EvaluatedUnit, node: Node): Diagnostic[] {
  const collection = node.kind === "array" ? undefined : collections.at(node);
  if (!collection) return [];
  const { className, groups } = collection;
  if (!isSetClass(className) && !isDictionaryClass(className)) return [];
  const keyAt = (keyNode: Node): SourceKey[] => {
    const result = evaluation.result(keyNode);
    if (result.status !== "constant") return [];
    const identity = certainKey(result.value, comparesByIdentity(className), evaluation.context.mode.dialect);
    if (identity === undefined) return [];
    const string = result.value.kind === "string" ? result.value.text : undefined;
    return [{ span: spanOf(keyNode), identity, string, layout: () => layoutOf(result.value) }];
  };
  const code = isSetClass(className) ? "duplicate-element" : "duplicate-key";
  return groups.flatMap((entries) =>
    findDuplicates(
      code,
      entries.flatMap(({ key, value }) => keyAt(key ?? value)),
    ),
  );
}
