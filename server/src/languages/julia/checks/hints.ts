// Hints about values that Julia changes without a word: integer overflow, and promotion in a vector of pairs.
import type { Diagnostic } from "../../../contract/diagnostic";
import { spanOf } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import type { Visit } from "../semantics/walk";
import { type Node, operatorOf, unwrapped } from "../syntax/node";
import { UNMETERED } from "../values/meter";
import { quoted } from "../values/numbers";
import { isNumeric, type JuliaValue, typeOf, valueOf } from "../values/value";

const WRAPPING = new Set(["+", "-", "*", "^"]);
/** Whether a wrap is undone is worked out only for formulas this small. */
const MAX_FORMULA = { height: 8, length: 200, exponent: 256n, base: 1n << 128n };

const mayWrap = (node: Node): boolean => WRAPPING.has(operatorOf(node) ?? "");

function integerAt(evaluation: Evaluation, node: Node): bigint | undefined {
  const result = evaluation.result(node);
  return result.status === "constant" && result.value.kind === "int" ? result.value.value : undefined;
}

/** What a formula of integers would give if nothing wrapped. */
function exactValue(evaluation: Evaluation, outer: Node): bigint | undefined {
  const node = unwrapped(outer);
  if (!mayWrap(node)) return integerAt(evaluation, node);
  const operands = node.children.slice(1).map((operand) => exactValue(evaluation, operand));
  if (!operands.every((operand) => operand !== undefined)) return undefined;
  const [first = 0n, second] = operands;
  const operator = operatorOf(node);
  if (operator === "+") return operands.reduce((sum, operand) => sum + operand);
  if (operator === "*") return operands.reduce((product, operand) => product * operand);
  if (operator === "-") return second === undefined ? -first : first - second;
  const isSmall = second !== undefined && second >= 0n && second <= MAX_FORMULA.exponent;
  return isSmall && first < MAX_FORMULA.base && -first < MAX_FORMULA.base ? first ** second : undefined;
}

/** In `2^63 - 1` the power wraps and the difference wraps back, so the value is the one that was meant. */
function isUndone(evaluation: Evaluation, visit: Visit): boolean {
  for (let outer: Visit | undefined = visit; outer; outer = outer.parent) {
    const { node } = outer;
    if (node.kind === "parens") continue;
    if (!mayWrap(node) || node.height > MAX_FORMULA.height || node.end - node.start > MAX_FORMULA.length) return false;
    const value = integerAt(evaluation, node);
    if (value !== undefined && value === exactValue(evaluation, node)) return true;
  }
  return false;
}

export function overflow(evaluation: Evaluation, visit: Visit): Diagnostic[] {
  const { node, mayFail } = visit;
  const value = evaluation.overflowAt(node);
  if (!value || mayFail || !mayWrap(node) || isUndone(evaluation, visit)) return [];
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
