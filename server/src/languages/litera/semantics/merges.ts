// The derivations of the calls that pass on the entries of their arguments.
import type { Derivation, SourceEntry, SourceValue } from "../../../contract/source-value";
import { Hole } from "../../../core/result";
import type { Call } from "../lower/lowered";
import { allEntries, asExpression, builtinCalledBy } from "../lower/queries";
import { ENTRY, SPREAD } from "../syntax/forms";
import { isDictType } from "../values/collections";
import { datumOf } from "../values/datum";
import { entryValue } from "../values/lookup";
import { UNLIMITED } from "../values/unlimited";
import { type Collection, collection, isKeyed, keyOf, type Value, valueOf } from "../values/value";
import type { Inspector } from "./inspector";
import { sourceValue } from "./source-values";

/** A spread or a comprehension among the arguments hides which they are. */
export function mergeDerivation(call: Call, inspector: Inspector): Derivation | undefined {
  if (call.entries.form.kinds & (SPREAD | ENTRY.comprehension)) return undefined;
  const name = builtinCalledBy(call)?.name;
  const isMerge = name === "merge" || name === "deepmerge" || name === "without";
  if (!isMerge && !isDictType(inspector.constantOf(call.callee))) return undefined;
  const expressions = allEntries(call.entries).map(asExpression);
  const sources = expressions.map((expression) => sourceValue(expression, inspector));
  if (name !== "deepmerge") return { kind: "merge", sources: name === "without" ? sources.slice(0, 1) : sources };

  const whole = inspector.constantOf(call);
  if (!whole) return undefined;
  const sides = expressions.map((expression, index) => ({
    source: sources[index] as SourceValue,
    value: inspector.constantOf(expression) as Value,
  }));
  return sides.every(({ value }) => value) ? deepMerge(sourceValue(call, inspector), whole, sides) : undefined;
}

interface Side {
  readonly source: SourceValue;
  readonly value: Value;
}

/** As a plain merge, with a last source that has the entries which were merged in turn. */
function deepMerge(call: SourceValue, whole: Value, sides: readonly Side[]): Derivation {
  const entries: SourceEntry[] = [];
  const merged = (whole as Collection).items.filter((entry) => {
    const [key, value] = [keyOf(entry), valueOf(entry) as Value];
    const parts = isKeyed(value) ? sides.flatMap((side) => partAt(side, key) ?? []) : [];
    // Anything else than a Dict or NamedTuple replaces all that came before it.
    const mergedParts = parts.slice(parts.findLastIndex((part) => !isKeyed(part.value)) + 1);
    if (mergedParts.length < 2) return false;
    const inner = standIn(call, value, () => deepMerge(call, value, mergedParts));
    return entries.push({ span: call.span, key: standIn(call, key), value: inner });
  });
  const last: SourceValue = {
    ...standIn(call, collection("Dict", merged)),
    collection: () => ({ form: "dictionary", separator: ",", entries }),
  };
  return { kind: "merge", sources: [...sides.map(({ source }) => source), last] };
}

function partAt({ source, value }: Side, key: Value): Side | undefined {
  const part = isKeyed(value) ? entryValue(value, key, UNLIMITED) : undefined;
  if (!part || part instanceof Hole) return undefined;
  return { value: part, source: standIn(source, part, () => ({ kind: "part", source, step: datumOf(key) })) };
}

const standIn = ({ span, file }: SourceValue, value: Value, derive?: () => Derivation): SourceValue => ({
  span,
  file,
  result: () => ({ status: "constant", value: datumOf(value) }),
  collection: () => undefined,
  *derivation() {
    return derive?.();
  },
});
