import type { Diagnostic } from "../../../contract/diagnostic";
import { findDuplicates, type SourceKey } from "../../../contract/duplicates";
import { brief } from "../../../core/layout";
import { Failure, Hole } from "../../../core/result";
import { type Span, spanOf } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import { everyPart, identityOf as jsonIdentity, type Json, layoutOf } from "../json/json";
import { identityIn, storedKey } from "../values/containers";
import { identityOf } from "../values/datum";
import { metered } from "../values/meter";
import { show } from "../values/show";
import { typeNamed } from "../values/type";
import { type JuliaValue, keyOf } from "../values/value";
import { keyResult, type Listing } from "../semantics/source-values";

const KEY_LENGTH = 40;
/** JSON's customary comment, which may repeat. */
const COMMENT_KEY = "//";

/** The keys as the collection gets them: a vector may have converted them, and so may the collection's type. */
function keysOf(e: Evaluation, { form, entries, type, source }: Listing): (JuliaValue | undefined)[] {
  const whole = source && !entries.some(({ node }) => node.kind === "...") ? e.result(source) : undefined;
  const items = whole?.status === "constant" && whole.value.kind === "array" ? whole.value.items : undefined;
  return entries.map((entry, index) => {
    const outcome = entry.key || (form === "set" && entry.node.kind !== "...") ? keyResult(e, entry) : undefined;
    if (outcome?.status !== "constant") return undefined;
    const item = items?.[index];
    const key = !item ? outcome.value : form === "set" ? item : keyOf(item);
    try {
      const stored = metered(undefined, () => (type && !type.isOpen ? storedKey(type, key) : key));
      return stored instanceof Hole ? undefined : stored;
    } catch (thrown) {
      if (thrown instanceof Failure) return undefined;
      throw thrown;
    }
  });
}

export function duplicatesIn(e: Evaluation, listing: Listing): Diagnostic[] {
  const { form, entries, type = typeNamed("Dict") } = listing;
  if (form === "vector" || form === "tuple" || entries.length < 2) return [];
  const keys = keysOf(e, listing).flatMap((key, index): SourceKey[] => {
    const entry = entries[index];
    const isComment = form === "dictionary" && key?.kind === "string" && key.bytes === COMMENT_KEY;
    const identity = key && !isComment ? identityOf(key, (value) => identityIn(type, value)) : undefined;
    return key && entry && identity !== undefined
      ? [{ span: spanOf(entry.key ?? entry.node), identity, text: () => brief(show(key), KEY_LENGTH) }]
      : [];
  });
  const found = findDuplicates(form === "set" ? "duplicate-element" : "duplicate-key", keys);
  if (form !== "named-tuple" || entries.some(({ field }) => field === undefined)) return found;
  return found.map((diagnostic) => ({
    ...diagnostic,
    message: diagnostic.message.replace(/: [^:]*$/, ": Julia rejects a named tuple that repeats a name"),
  }));
}

export function duplicatesInJson(json: Json, locate: (span: Span) => Span): Diagnostic[] {
  return everyPart(json).flatMap((part) => {
    const keys = (part.kind === "object" ? part.entries : []).flatMap(({ key }): SourceKey[] => {
      const identity = key.kind === "string" && key.value === COMMENT_KEY ? undefined : jsonIdentity(key);
      return identity === undefined
        ? []
        : [{ span: locate(key.span), identity, text: () => brief(layoutOf(key), KEY_LENGTH) }];
    });
    return findDuplicates("duplicate-key", keys);
  });
}
