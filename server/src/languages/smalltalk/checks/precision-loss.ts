// `precision-loss`: a float literal with more digits than a Float keeps.
import type { Diagnostic } from "../../../contract/diagnostic";
import { precisionLoss, readsBackAs } from "../../../contract/precision";
import { spanOf } from "../../../core/span";
import type { Literal } from "../syntax/nodes";
import { floatText } from "../values/print";

const DECIMAL_FLOAT = /^-?\d+\.\d+(?:[edq][-+]?\d+)?$/;

export function lostDigits(node: Literal): Diagnostic[] {
  if (!DECIMAL_FLOAT.test(node.text)) return [];
  const spelling = node.text.replace(/[dq]/, "e");
  const value = Number(spelling);
  return readsBackAs(value, spelling) ? [] : [precisionLoss(spanOf(node), floatText(value))];
}
