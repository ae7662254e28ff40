// Paths to the entries of collections, and the hover on a key.
import type { Evaluated } from "../../../contract/analysis";
import { originOf } from "../../../contract/origin";
import type { SourceValue, Step } from "../../../contract/source-value";
import type { Datum } from "../../../core/datum";
import { brief } from "../../../core/layout";
import { Hole, type Result } from "../../../core/result";
import { contains, encloses, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import { evaluatedNode } from "../semantics/evaluated";
import { keyResult, listingOf } from "../semantics/listings";
import { sourceValue } from "../semantics/source-values";
import type { Node } from "../syntax/node";
import { datumOf } from "../values/datum";
import { nameText } from "../values/text";

const MAX_KEY_LENGTH = 60;

export function pathText(path: readonly Step[]): string {
  return path.map((step) => `[${typeof step === "number" ? step : brief(step.layout(), 10_000)}]`).join("");
}

/** If `offset` is on a key: its entry's value, and the path to that entry from the outermost literal around it. */
export function entryAt(evaluation: Evaluation, path: readonly Node[], offset: number): Evaluated | undefined {
  let text = "";
  let inside: Node | undefined;
  for (const node of path) {
    if (inside && !encloses(inside, node)) continue;
    const listing = listingOf(evaluation, node);
    if (!listing) {
      if (node.kind !== "parens") text = "";
      continue;
    }
    const index = listing.entries.findIndex((entry) => contains(entry.node, offset));
    const entry = listing.entries[index];
    if (!entry) return undefined;
    const key = entry.key && keyResult(evaluation, entry);
    const datum = key?.status === "constant" ? datumOf(key.value) : undefined;
    const isCounted =
      !entry.key && listing.form !== "set" && !listing.entries.slice(0, index).some(({ node }) => node.kind === "...");
    if (entry.field !== undefined) text += `.${nameText(entry.field)}`;
    else text = datum ? `${text}[${brief(datum.layout(), MAX_KEY_LENGTH)}]` : isCounted ? `${text}[${index + 1}]` : "";
    if (
      datum &&
      entry.key &&
      entry.key !== entry.value &&
      entry.key.height <= 1 &&
      entry.key.kind !== "call" &&
      contains(entry.key, offset)
    ) {
      const stored = storedValue(evaluation, node, datum);
      const source = function* (): Work<SourceValue | undefined> {
        if (!stored) return sourceValue(evaluation, entry.value);
        // The value shown is that of the last entry with this key, which need not be the one at the cursor.
        const origin = yield* originOf(sourceValue(evaluation, node), [datum]);
        return origin.isExact ? origin.value : undefined;
      };
      const result = stored ?? evaluatedNode(evaluation, entry.value).result;
      return { span: spanOf(entry.key), closed: false, result, entry: { key: datum, path: text }, source };
    }
    inside = entry.value;
  }
  return undefined;
}

/**
 * An entry's value as its collection holds it, after any conversion and any later entry with the same key. Undefined if
 * the collection has no value.
 */
function storedValue(evaluation: Evaluation, collection: Node, key: Datum): Result<Datum> | undefined {
  const whole = evaluation.result(collection);
  const shape = whole.status === "constant" ? datumOf(whole.value).shape() : undefined;
  const identity =
    whole.status === "constant" && "type" in whole.value && whole.value.type.name !== "IdDict"
      ? key.identity()
      : undefined;
  for (let index = 0; shape?.kind === "mapping" && identity !== undefined && index < shape.count; index++) {
    const [other, stored] = shape.entry(index);
    if (!(other instanceof Hole) && !(stored instanceof Hole) && other.identity() === identity)
      return { status: "constant", value: stored };
  }
  return undefined;
}
