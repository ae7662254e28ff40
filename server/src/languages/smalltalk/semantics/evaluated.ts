// An expression with its result, in the form that features take.
import type { Evaluated } from "../../../contract/analysis";
import type { Node } from "../syntax/nodes";
import { showsAsJson } from "../values/json";
import type { PlacedUnit } from "./evaluated-unit";
import { replacementFor } from "./replacement";
import { sourceValueOf } from "./source-values";

export function evaluatedAt(placed: PlacedUnit, node: Node): Evaluated {
  const { evaluated } = placed;
  const result = evaluated.evaluation.result(node);
  return {
    span: placed.place(node),
    result: placed.resultAt(node),
    closed: evaluated.reach.isClosed(node),
    valueLanguage: "value" in result && showsAsJson(result.value) ? "json" : undefined,
    replacement: result.status === "constant" ? () => replacementFor(evaluated, node, result.value) : undefined,
    *source() {
      return sourceValueOf(placed, node);
    },
  };
}
