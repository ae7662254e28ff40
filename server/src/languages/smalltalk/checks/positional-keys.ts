// `positional-keys`: Pharo's `Dictionary withAll: {#a -> 1}` has the key 1, which is seldom what was meant.
import type { Diagnostic } from "../../../contract/diagnostic";
import { type Span, spanOf } from "../../../core/span";
import type { EvaluatedUnit } from "../semantics/evaluated-unit";
import { isDictionaryClass } from "../syntax/lexicon";
import type { Node, Send } from "../syntax/nodes";
import { asAssociation, ungrouped } from "../syntax/tree";

export function positionalKeys(
  { evaluation, collections }: EvaluatedUnit,
  { selector, receiver, args, parts, start, end }: Send,
): Diagnostic[] {
  if (selector !== "withAll:" || evaluation.context.mode.dialect !== "pharo") return [];
  const source = ungrouped(args[0] as Node);
  const isOfAssociations = source.kind === "array" && source.items.length > 0 && source.items.every(asAssociation);
  if (!isOfAssociations || !isDictionaryClass(collections.classAt(receiver) ?? "")) return [];
  const message = "in Pharo, `withAll:` takes each association as a value, under the keys 1, 2, …";
  const fix = {
    title: "Use `newFrom:`, which takes the associations as entries",
    edits: [{ span: spanOf(parts[0] as Span), text: "newFrom:" }],
  };
  return [{ code: "positional-keys", span: { start, end }, message, fixes: [fix] }];
}
