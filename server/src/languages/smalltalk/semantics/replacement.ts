// The code that can stand in place of a constant expression without changing what the program does.
import { flat } from "../../../core/layout";
import { redoubled } from "../syntax/dialect";
import type { Node } from "../syntax/nodes";
import { standsAlone } from "../syntax/tree";
import { isLiteral, layoutOf, Printer, standsBare } from "../values/print";
import { eachInstance, type Value } from "../values/value";
import type { EvaluatedUnit } from "./evaluated-unit";
import { useOf } from "./use";

const WRITABLE_PRINTER = new Printer(true);

/** Whether the value's printed form gives an object that behaves as this one does. */
function readsBack(value: Value): boolean {
  let does = value.kind !== "class";
  eachInstance(value, ({ className, spansLines, text, items }) => {
    if (spansLines || className === "Json" || /[^\P{Cc}\t]/u.test(text)) does = false;
    if (items.some((item) => "kind" in item && item.kind === "class")) does = false;
  });
  return does;
}

/** Undefined if the expression has an effect, or if its value cannot be written in that place. */
export function replacementFor({ evaluation, reach }: EvaluatedUnit, node: Node, value: Value): string | undefined {
  if (!reach.isPure(node) || !readsBack(value)) return undefined;
  const isInLiteral = node.parent?.kind === "array" && node.parent.form !== "brace";
  if ((node.kind === "static" || isInLiteral) && !isLiteral(value)) return undefined;
  const text = flat(useOf(evaluation, node) === "read" ? layoutOf(value) : WRITABLE_PRINTER.layout(value));
  // Pharo reads `3*-2` as the selector `*-`.
  const touchesOperator = text.startsWith("-") && /[^\s([{]/.test(evaluation.text[node.start - 1] ?? " ");
  const isBare = isInLiteral || standsAlone(node) || (standsBare(value) && !touchesOperator);
  return redoubled(isBare ? text : `(${text})`, evaluation.context.mode);
}
