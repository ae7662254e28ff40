// `precision-loss`: a float literal with more digits than a Float keeps.
import type { Diagnostic } from "../../../contract/diagnostic";
import { spanOf } from "../../../core/span";
import type { Literal } from "../syntax/nodes";
import { floatText } from "../values/print";

const DECIMAL_FLOAT = /^-?(\d+)\.(\d+)(?:[edq]([-+]?\d+))?$/;

export function precisionLoss(node: Literal): Diagnostic[] {
  const [, whole, fraction, exponent = "0"] = DECIMAL_FLOAT.exec(node.text) ?? [];
  const digits = `${whole}${fraction}`.replace(/^0+/, "").replace(/(?<=[1-9])0+$/, "");
  if (whole === undefined || digits === "") return [];
  const value = Number(`${whole}.${fraction}e${exponent}`);
  const spellings = Number.isFinite(value)
    ? [value.toExponential(), value.toExponential(Math.min(100, digits.length - 1))]
    : [];
  if (spellings.some((spelling) => spelling.replace(/\.|e.*/g, "") === digits)) return [];
  const kept = floatText(node.text.startsWith("-") ? -value : value);
  return [
    {
      code: "precision-loss",
      span: spanOf(node),
      message: `a Float cannot hold this number: the nearest is \`${kept}\``,
    },
  ];
}
