// Finds repeated keys in dictionaries, named tuples and JSON, and repeated elements in sets.
import type { Diagnostic } from "../../../contract/diagnostic";
import { findDuplicates, keyText, type SourceKey } from "../../../contract/duplicates";
import { Failure, Hole } from "../../../core/result";
import { type Span, spanOf } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import { keyResult, type Listing } from "../semantics/listings";
import { everyPart, type Json } from "../syntax/json";
import { identityIn, storedKey } from "../values/containers";
import { identityOf } from "../values/datum";
import { jsonIdentity, jsonLayout } from "../values/json";
import { UNMETERED } from "../values/meter";
import { show } from "../values/show";
import { orHole } from "../values/stop";
import { typeNamed } from "../values/type";
import { type JuliaValue, keyOf } from "../values/value";

/** The keys as the collection gets them: a vector may have converted them, and so may the collection's type. */
function keysOf(evaluation: Evaluation, { form, entries, type, source }: Listing): (JuliaValue | undefined)[] {
  const whole = source && !entries.some(({ node }) => node.kind === "...") ? evaluation.result(source) : undefined;
  const items = whole?.status === "constant" && whole.value.kind === "array" ? whole.value.items : undefined;
  return entries.map((entry, index) => {
    const result =
      entry.key || (form === "set" && entry.node.kind !== "...") ? keyResult(evaluation, entry) : undefined;
    if (result?.status !== "constant") return undefined;
    const item = items?.[index];
    const key = !item ? result.value : form === "set" ? item : keyOf(item);
    try {
      const stored = orHole(() => (type && !type.isOpen ? storedKey(UNMETERED, type, key) : key));
      return stored instanceof Hole ? undefined : stored;
    } catch (thrown) {
      if (thrown instanceof Failure) return undefined;
      throw thrown;
    }
  });
}

export function duplicatesIn(evaluation: Evaluation, listing: Listing): Diagnostic[] {
  const { form, entries, type = typeNamed("Dict") } = listing;
  if (form === "vector" || form === "tuple" || entries.length < 2) return [];
  const keys = keysOf(evaluation, listing).flatMap((key, index): SourceKey[] => {
    const entry = entries[index];
    const identity = key && identityOf(key, (meter, value) => identityIn(meter, type, value));
    if (!key || !entry || identity === undefined) return [];
    const string = key.kind === "string" ? key.bytes : undefined;
    return [{ span: spanOf(entry.key ?? entry.node), identity, string, layout: () => show(UNMETERED, key) }];
  });
  const found = findDuplicates(form === "set" ? "duplicate-element" : "duplicate-key", keys);
  if (form !== "named-tuple" || entries.some(({ field }) => field === undefined)) return found;
  // A repeated name does not replace the earlier one, as the usual message says: it is an error.
  const textAt = new Map(keys.map(({ span, layout }) => [span.start, () => keyText(layout())]));
  return found.map((diagnostic) => ({
    ...diagnostic,
    message: `duplicate key \`${textAt.get(diagnostic.span.start)?.()}\`: Julia rejects a named tuple that repeats a name`,
  }));
}

export function duplicatesInJson(json: Json, locate: (span: Span) => Span): Diagnostic[] {
  return everyPart(json).flatMap((part) => {
    const keys = (part.kind === "object" ? part.entries : []).flatMap(({ key }): SourceKey[] => {
      const identity = jsonIdentity(key);
      const string = key.kind === "string" ? key.value : undefined;
      return identity === undefined
        ? []
        : [{ span: locate(key.span), identity, string, layout: () => jsonLayout(key) }];
    });
    return findDuplicates("duplicate-key", keys);
  });
}
