// How values and paths are spoken of in the JSON modes, which have neither Litera's types nor its lookups.
import type { Notation } from "../../../contract/analysis";
import type { Step } from "../../../contract/source-value";
import type { Datum } from "../../../core/datum";
import { flat } from "../../../core/layout";

export const JSON_NOTATION: Notation = { firstPosition: 0, typeName };

function typeName(value: Datum): string {
  const { kind } = value.shape();
  if (kind === "mapping") return "object";
  if (kind === "sequence") return "array";
  return kind === "integer" || kind === "float" ? "number" : kind;
}

/** As jq reads it: `.files[0]["max age"]`, or `.[0]` where the root is an array. */
export function jsonPathText(path: readonly Step[]): string {
  const text = path.map(stepText).join("");
  return text.startsWith("[") ? `.${text}` : text;
}

function stepText(step: Step): string {
  if (typeof step === "number") return `[${step - 1}]`;
  const shape = step.shape();
  return shape.kind === "string" && /^[A-Za-z_]\w*$/.test(shape.value) ? `.${shape.value}` : `[${flat(step.layout())}]`;
}
