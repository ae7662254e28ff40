import type { SourceCollection, SourceValue } from "../../../contract/source-value";
import { mapResult } from "../../../core/result";
import { spanOf } from "../../../core/span";
import type { Evaluation, Outcome } from "../evaluation/evaluation";
import { anyFinding } from "./records";
import { fieldEntries, writtenField } from "../lower/collections";
import { legacyOf } from "../lower/legacy";
import { type Node, operatorOf, unwrapped } from "../syntax/node";
import { datumOf } from "../values/datum";
import { ANY, generic, type JuliaType, typeNamed } from "../values/type";
import { symbol } from "../values/value";

export interface Entry {
  readonly node: Node;
  readonly key?: Node;
  /** The name, where the key is a field's and no expression. */
  readonly field?: string;
  readonly value: Node;
}

/** A collection that is written out entry by entry. */
export interface Listing {
  readonly form: SourceCollection["form"];
  readonly entries: readonly Entry[];
  /** The `Dict`, `IdDict` or `Set` type that is called. */
  readonly type?: JuliaType;
  /** The vector that a `Dict` or `Set` is made from, which converts its items first. */
  readonly source?: Node;
}

export function typeAt(e: Evaluation, node: Node): JuliaType | undefined {
  const outcome = /^(name|curly|\.)$/.test(node.kind) ? e.result(node) : undefined;
  if (outcome?.status === "constant") return outcome.value.kind === "type" ? outcome.value : undefined;
  // `Dict{Symbol,Shape}` is a Dict, whatever `Shape` is.
  return node.kind === "curly" ? typeAt(e, node.at(0)) : undefined;
}

const plain = (node: Node): Entry => ({ node, value: node });

function keyed(node: Node, takesTuples = false): Entry {
  const inner = unwrapped(node);
  if (/^(=>|:)$/.test(operatorOf(inner) ?? "") && inner.children.length === 3)
    return { node, key: inner.at(1), value: inner.at(2) };
  const isTuple =
    takesTuples &&
    inner.kind === "tuple" &&
    inner.children.length === 2 &&
    inner.children.every(({ kind }) => !/^(=|\.\.\.|parameters)$/.test(kind));
  return isTuple ? { node, key: inner.at(0), value: inner.at(1) } : plain(node);
}

export function listingOf(e: Evaluation, node: Node): Listing | undefined {
  const legacy = legacyOf(e.lowering, node);
  if (legacy) {
    if (legacy.brackets.kind !== "vector" || legacy.form === "json") return undefined;
    if (legacy.form === "any-array") return { form: "vector", entries: legacy.brackets.children.map(plain) };
    const type = legacy.form === "any-dict" ? generic("Dict", ANY, ANY) : typeNamed("Dict");
    return { form: "dictionary", type, entries: legacy.brackets.children.map((entry) => keyed(entry)) };
  }
  if (node.kind === "vector") return { form: "vector", entries: node.children.map(plain) };
  if (node.kind === "index") {
    return node.at(1).kind === "vector" && typeAt(e, node.at(0))
      ? { form: "vector", entries: node.at(1).children.map(plain) }
      : undefined;
  }
  if (node.kind === "tuple") {
    const named = (entry: Node): Entry => {
      const field = writtenField(entry);
      return field ? { node: entry, key: field.key, field: field.name, value: field.value } : keyed(entry);
    };
    const fields = fieldEntries(node);
    return fields
      ? { form: "named-tuple", entries: fields.map(named) }
      : { form: "tuple", entries: node.children.map(plain) };
  }
  const type = node.kind === "call" && node.text === "" ? typeAt(e, node.at(0)) : undefined;
  if (!type || !/^(Dict|IdDict|Set)$/.test(type.name)) return undefined;
  const values = node.children.slice(1);
  const source = values.length === 1 ? unwrapped(values[0] as Node) : undefined;
  const inner = source && /^(vector|tuple|index)$/.test(source.kind) ? listingOf(e, source) : undefined;
  const items = inner && /^(vector|tuple)$/.test(inner.form) ? inner.entries.map((entry) => entry.node) : undefined;
  if (type.name === "Set")
    return items || values.length === 0 ? { form: "set", type, source, entries: (items ?? []).map(plain) } : undefined;
  if (items) return { form: "dictionary", type, source, entries: items.map((item) => keyed(item, true)) };
  const entries = values.map((value) => (operatorOf(value) === ":" ? plain(value) : keyed(value)));
  return source && !entries[0]?.key ? undefined : { form: "dictionary", type, entries };
}

export const keyResult = (e: Evaluation, { key, field, value }: Entry): Outcome =>
  field === undefined ? e.result(key ?? value) : { status: "constant", value: symbol(field) };

export function writtenValue(e: Evaluation, node: Node): SourceValue {
  const collection = (): SourceCollection | undefined => {
    const listing = listingOf(e, unwrapped(node));
    const entries = listing?.entries.map((entry) => ({
      span: spanOf(entry.node),
      value: writtenValue(e, entry.value.kind === "..." ? entry.value.at(0) : entry.value),
      ...(entry.value.kind === "..." && { spread: true }),
      ...(entry.key && {
        key:
          entry.field === undefined
            ? writtenValue(e, entry.key)
            : {
                span: spanOf(entry.key),
                result: () => mapResult(keyResult(e, entry), datumOf),
                collection: () => undefined,
              },
      }),
    }));
    return listing && entries && { form: listing.form, separator: ",", entries };
  };
  return { span: spanOf(node), result: () => anyFinding(e, node).result, collection };
}
