// Presents expressions as the contract's `SourceValue`s, for features that work on entries.
import type { SourceEntry, SourceValue } from "../../../contract/source-value";
import { mapResult } from "../../../core/result";
import { spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import { isPlainSite, type Site } from "../names/locals";
import { type Node, unwrapped } from "../syntax/node";
import { datumOf } from "../values/datum";
import { derivationOf, siteDerivation } from "./derivations";
import { evaluatedNode } from "./evaluated";
import { keyResult, type ListedEntry, listingOf } from "./listings";

export function sourceValue(evaluation: Evaluation, node: Node): SourceValue {
  return {
    ...locationOf(evaluation, node),
    result: () => evaluatedNode(evaluation, node).result,
    collection: () => {
      const listing = listingOf(evaluation, unwrapped(node));
      return (
        listing && {
          form: listing.form,
          separator: ",",
          entries: listing.entries.map((entry) => sourceEntry(evaluation, entry)),
        }
      );
    },
    *derivation() {
      return derivationOf(evaluation, node);
    },
  };
}

/** What `Evaluated.source` is for an expression. */
export const sourceOf = (evaluation: Evaluation, node: Node): (() => Work<SourceValue>) =>
  function* () {
    return sourceValue(evaluation, node);
  };

/** A name where it is assigned, standing for the value that it is given. */
export function assignedValue(evaluation: Evaluation, name: Node, site: Site): SourceValue {
  if (isPlainSite(site)) return sourceValue(evaluation, site.value);
  return {
    ...opaqueValue(evaluation, name, () => mapResult(evaluation.assigned(site), datumOf)),
    *derivation() {
      return siteDerivation(evaluation, site);
    },
  };
}

/** A node that is not read as an expression, and so has no entries to search. */
export function opaqueValue(evaluation: Evaluation, node: Node, result: SourceValue["result"]): SourceValue {
  return { ...locationOf(evaluation, node), result, collection: () => undefined };
}

function locationOf(evaluation: Evaluation, node: Node): Pick<SourceValue, "span" | "file"> {
  const span = spanOf(node);
  return evaluation.isDocument ? { span } : { span, file: { uri: evaluation.file.uri, text: evaluation.file.text } };
}

function sourceEntry(evaluation: Evaluation, entry: ListedEntry): SourceEntry {
  const { node, key, field, value } = entry;
  const isSpread = value.kind === "...";
  return {
    span: spanOf(node),
    value: sourceValue(evaluation, isSpread ? value.at(0) : value),
    ...(isSpread && { spread: true }),
    ...(key && {
      key:
        field === undefined
          ? sourceValue(evaluation, key)
          : opaqueValue(evaluation, key, () => mapResult(keyResult(evaluation, entry), datumOf)),
    }),
  };
}
