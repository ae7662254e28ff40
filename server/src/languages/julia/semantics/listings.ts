// Recognises collections that are written out entry by entry, whichever syntax they use.
import type { SourceCollection } from "../../../contract/source-value";
import { ORDERED_DICT } from "../builtins/packages";
import type { Evaluation } from "../evaluation/evaluation";
import type { JuliaResult } from "../evaluation/runner";
import { fieldEntries, namedField } from "../lower/collections";
import { legacyOf } from "../lower/legacy";
import { isOneOf } from "../syntax/kinds";
import { isPlainTuple, type Node, operatorOf, unwrapped } from "../syntax/node";
import { COLLECTION_TYPES } from "../syntax/words";
import { ANY, generic, type JuliaType, typeNamed } from "../values/type";
import { symbol } from "../values/value";

export interface ListedEntry {
  readonly node: Node;
  readonly key?: Node;
  /** Set if the key is the name of a field, which is not evaluated. */
  readonly field?: string;
  readonly value: Node;
}

/** A collection that is written out entry by entry. */
export interface Listing {
  readonly form: SourceCollection["form"];
  readonly entries: readonly ListedEntry[];
  /** The `Dict`, `IdDict` or `Set` type that is called. */
  readonly type?: JuliaType;
  /** The vector that a `Dict` or `Set` is made from, which converts its items first. */
  readonly source?: Node;
}

/** The type that a node names, if it names one. */
function typeAt(evaluation: Evaluation, node: Node): JuliaType | undefined {
  const result = isOneOf(node.kind, "name", "curly", ".") ? evaluation.result(node) : undefined;
  if (result?.status === "constant") return result.value.kind === "type" ? result.value : undefined;
  // `Dict{Symbol,Shape}` is a Dict, whatever `Shape` is.
  return node.kind === "curly" ? typeAt(evaluation, node.at(0)) : undefined;
}

const plain = (node: Node): ListedEntry => ({ node, value: node });

function keyed(node: Node, takesTuples = false): ListedEntry {
  const inner = unwrapped(node);
  if (/^(=>|:)$/.test(operatorOf(inner) ?? "") && inner.children.length === 3)
    return { node, key: inner.at(1), value: inner.at(2) };
  const isTuple = takesTuples && isPlainTuple(inner) && inner.children.length === 2;
  return isTuple ? { node, key: inner.at(0), value: inner.at(1) } : plain(node);
}

export function listingOf(evaluation: Evaluation, node: Node): Listing | undefined {
  const legacy = legacyOf(evaluation.lowering, node);
  if (legacy) {
    if (legacy.brackets.kind !== "vector" || legacy.form === "json") return undefined;
    if (legacy.form === "any-array") return { form: "vector", entries: legacy.brackets.children.map(plain) };
    const type = legacy.form === "any-dict" ? generic("Dict", ANY, ANY) : typeNamed("Dict");
    return { form: "dictionary", type, entries: legacy.brackets.children.map((entry) => keyed(entry)) };
  }
  if (node.kind === "vector") return { form: "vector", entries: node.children.map(plain) };
  if (node.kind === "index") {
    return node.at(1).kind === "vector" && typeAt(evaluation, node.at(0))
      ? { form: "vector", entries: node.at(1).children.map(plain) }
      : undefined;
  }
  if (node.kind === "tuple") {
    const named = (entry: Node): ListedEntry => {
      const field = namedField(entry);
      return field ? { node: entry, key: field.key, field: field.name, value: field.value } : keyed(entry);
    };
    const fields = fieldEntries(node);
    return fields
      ? { form: "named-tuple", entries: fields.map(named) }
      : { form: "tuple", entries: node.children.map(plain) };
  }
  const type = node.kind === "call" && node.text === "" ? typeAt(evaluation, node.at(0)) : undefined;
  if (!type || !(COLLECTION_TYPES.has(type.name) || type.own === ORDERED_DICT.own)) return undefined;
  const values = node.children.slice(1);
  const source = values.length === 1 ? unwrapped(values[0] as Node) : undefined;
  const inner = source && isOneOf(source.kind, "vector", "tuple", "index") ? listingOf(evaluation, source) : undefined;
  const items = inner && isOneOf(inner.form, "vector", "tuple") ? inner.entries.map((entry) => entry.node) : undefined;
  if (type.name === "Set")
    return items || values.length === 0 ? { form: "set", type, source, entries: (items ?? []).map(plain) } : undefined;
  if (items) return { form: "dictionary", type, source, entries: items.map((item) => keyed(item, true)) };
  const entries = values.map((value) => (operatorOf(value) === ":" ? plain(value) : keyed(value)));
  return source && !entries[0]?.key ? undefined : { form: "dictionary", type, entries };
}

/** The result of an entry's key or, in a set, of its value. */
export const keyResult = (evaluation: Evaluation, { key, field, value }: ListedEntry): JuliaResult =>
  field === undefined ? evaluation.result(key ?? value) : { status: "constant", value: symbol(field) };
