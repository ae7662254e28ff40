// Source values that no one expression spells, for the steps of a derivation.
import type { Derivation, SourceCollection, SourceValue } from "../../../contract/source-value";
import { resultOf } from "../../../core/evaluator";
import { Hole, mapResult } from "../../../core/result";
import { SEMANTICS } from "../evaluation/operations";
import { datumOf, LiteraDatum } from "../values/datum";

/** The item of `whole` at a position, counted from 1. */
export function partOf(whole: SourceValue, position: number): SourceValue {
  return {
    span: whole.span,
    file: whole.file,
    result: () => {
      const result = whole.result();
      if (!("value" in result)) return result;
      const shape = result.value.shape();
      const item = shape.kind === "sequence" && position <= shape.count ? shape.item(position - 1) : undefined;
      if (!item || item instanceof Hole) return { status: "unknown", reason: "is a part of a pattern" };
      if (!(item instanceof LiteraDatum)) return { status: "constant", value: item };
      return mapResult(resultOf(item.value, SEMANTICS), datumOf);
    },
    collection: () => undefined,
    *derivation() {
      return { kind: "part", source: whole, step: position };
    },
  };
}

/** Says that `value` has the entries of a collection, although they are not written out there. */
export const listing = (value: SourceValue, collection: SourceCollection): Derivation => ({
  kind: "same",
  source: { span: value.span, file: value.file, result: () => value.result(), collection: () => collection },
});
