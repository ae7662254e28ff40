// Reshapes collection terms so that every writer can translate them: splices constant spreads, drops repeated keys,
// turns spreads into loops and applies declared types.
import type { Clause, Entry, Form, Loop, Term, TermOrigin, Variable } from "../../../contract/term";
import { collection, integer, isConstant, isKeyed, isSingle, nameOf } from "../../../contract/term";
import { typeOf } from "../../../convert/types";
import { type Type, typeText } from "../values/types";
import { untranslatable } from "./expressions";

/** An entry that stands for one item, which may turn out to be a key and a value. */
export const spreadOf = (item: Term): Entry => ({
  value: collection("vector", [{ value: item }], item.origin),
  spread: true,
});

/** What a loop over a constant yields. Written out as a vector, the items keep their order in every language. */
export function constantItems(source: Term, asPairs: boolean): readonly Entry[] | undefined {
  const term =
    source.kind === "name" && source.variable.value && !source.variable.over ? source.variable.value : source;
  const { origin } = source;
  if (term.kind === "string") return [...term.value].map((value) => ({ value: { kind: "string", value, origin } }));
  if (term.kind !== "collection" || !term.constant) return undefined;
  if (term !== source && (term.form === "vector" || term.form === "tuple")) return undefined;
  return term.entries.map(({ key, ...entry }) =>
    key && (asPairs || term.form === "dictionary")
      ? { ...entry, value: { kind: "pair", first: key, second: entry.value, origin } }
      : entry,
  );
}

/** A spread of a constant is written as its entries. */
export function spliced(entry: Entry, form: Form): readonly Entry[] {
  const items = entry.spread && !entry.condition ? constantItems(entry.value, isKeyed(form)) : undefined;
  if (!items || !isKeyed(form)) return items ?? [entry];
  return items.map(({ value, ...comments }) =>
    value.kind === "pair" ? { ...comments, key: value.first, value: value.second } : spreadOf(value),
  );
}

/** Drops the earlier of two entries with one key, because the writers would report the two as a clash. */
export function withoutRepeats(entries: readonly Entry[], form: Form): Entry[] {
  const kept: (Entry | undefined)[] = [];
  const positions = new Map<string, number>();
  let lastUnknown = -1;
  for (const entry of entries) {
    const key = !isSingle(entry) ? undefined : form === "set" ? entry.value : entry.key;
    const identity = key?.kind === "null" ? "null" : key && "value" in key ? `${key.kind} ${key.value}` : undefined;
    const position = identity === undefined ? undefined : positions.get(identity);
    const earlier = position === undefined ? undefined : kept[position];
    if (identity === undefined) lastUnknown = kept.length;
    if (earlier && position !== undefined) {
      entry.before = [...(earlier.before ?? []), ...(earlier.after ? [earlier.after] : []), ...(entry.before ?? [])];
      // An entry between the two may have the same key at run time, and must still lose.
      kept[position] = position > lastUnknown ? entry : undefined;
      if (position > lastUnknown) continue;
    }
    if (identity !== undefined) positions.set(identity, kept.length);
    kept.push(entry);
  }
  return kept.filter((entry) => entry !== undefined);
}

/** The loop and the entry that do what a spread does. */
function loopOver(source: Term, form: Form): { loop: Loop; entry: Entry } {
  const { origin } = source;
  const isNamed = isKeyed(form) && typeOf(source) === "named-tuple";
  const over: Term = isNamed ? { kind: "call", name: "pairs", operands: [source], origin } : source;
  const each = { name: "each", over };
  if (!isKeyed(form)) return { loop: { pattern: each, source }, entry: { value: nameOf(each, origin) } };
  const [key, value] = ["key", "value"].map((name, index): Variable => {
    return { name, value: { kind: "lookup", target: nameOf(each), key: integer(index + 1) } };
  }) as [Variable, Variable];
  return {
    loop: { pattern: [key, value], source: over },
    entry: { key: nameOf(key, origin), value: nameOf(value, origin) },
  };
}

export function comprehension(form: Form, entry: Entry, clauses: readonly Clause[], origin: TermOrigin): Term {
  if (!entry.spread) return collection(form, [entry], origin, [...clauses]);
  const inner = loopOver(entry.value, form);
  return collection(form, [inner.entry], origin, [...clauses, inner.loop]);
}

/** A collection with what its declared types do to it, which is only to convert numbers. */
export function declared(term: Term, keyType: Type | undefined, valueType: Type | undefined): Term {
  const converts = (type: Type | undefined): type is Type => !!type && /\b(Int|Float)\b/.test(typeText(type));
  if (term.kind !== "collection" || !(converts(keyType) || converts(valueType))) return term;
  const converted = (part: Term, type: Type | undefined): Term => {
    const { origin = term.origin as TermOrigin } = part;
    if (!converts(type) || typeOf(part) === { Int: "integer", Float: "float" }[type.name as string]) return part;
    if (type.name === "Float" && part.kind === "integer") return { kind: "float", value: Number(part.value), origin };
    if (type.name === "Int" || type.name === "Float")
      return { kind: "call", name: type.name, operands: [part], origin };
    return untranslatable(`only a constant literal can be converted to \`${typeText(type)}\`: drop the type`, origin);
  };
  const entries = term.entries.map((entry): Entry => {
    if (!entry.spread) {
      return { ...entry, key: entry.key && converted(entry.key, keyType), value: converted(entry.value, valueType) };
    }
    const form = isKeyed(term.form) ? "dictionary" : "vector";
    return { ...entry, value: declared(comprehension(form, entry, [], term.origin as TermOrigin), keyType, valueType) };
  });
  return { ...term, entries, constant: term.constant && entries.every(({ value }) => isConstant(value)) };
}
