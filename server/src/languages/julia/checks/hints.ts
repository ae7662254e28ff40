// Hints about values that Julia changes without a word: integer overflow, and promotion in a vector of pairs.
import type { Diagnostic } from "../../../contract/diagnostic";
import { spanOf } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import type { Visit } from "../semantics/walk";
import { type Node, operatorOf, unwrapped } from "../syntax/node";
import { UNMETERED } from "../values/meter";
import { quoted } from "../values/numbers";
import { isNumeric, type JuliaValue, typeOf, valueOf } from "../values/value";

export function overflow(evaluation: Evaluation, { node, mayFail }: Visit): Diagnostic[] {
  const value = evaluation.overflowAt(node);
  if (!value || mayFail || !/^[-+*^]$/.test(operatorOf(node) ?? "")) return [];
  return [
    {
      code: "overflow",
      span: spanOf(node),
      message: `this overflows \`${typeOf(value).text}\` and wraps around to ${quoted(UNMETERED, value)}`,
    },
  ];
}

/** The values that a vector of pairs holds as another kind of number than was written. */
export function promotions(evaluation: Evaluation, node: Node): Diagnostic[] {
  const pairs = node.children.map(unwrapped);
  const result =
    pairs.length > 1 && pairs.every((pair) => operatorOf(pair) === "=>") ? evaluation.result(node) : undefined;
  if (result?.status !== "constant" || result.value.kind !== "array") return [];
  return result.value.items.flatMap((item, index): Diagnostic[] => {
    const source = (pairs[index] as Node).at(2);
    const before = evaluation.result(source);
    const after = valueOf(item);
    if (before.status !== "constant" || !isChanged(before.value, after)) return [];
    const message = `the vector converts ${quoted(UNMETERED, before.value)} to ${quoted(UNMETERED, after)}, a \`${typeOf(after).text}\`: write \`Pair[…]\` or a tuple to keep it`;
    return [{ code: "promotion", span: spanOf(source), message }];
  });
}

function isChanged(before: JuliaValue, after: JuliaValue): boolean {
  if (before === after) return false;
  if (isNumeric(before) || !("items" in before) || !("items" in after))
    return isNumeric(before) && !before.type.is(typeOf(after));
  return before.items.some((item, index) => isChanged(item as JuliaValue, after.items[index] as JuliaValue));
}
