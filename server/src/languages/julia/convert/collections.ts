import { bracketed, commented, type Doc, group, indent, line } from "../../../convert/layout";
import { ifBreak, softline } from "../../../convert/layout";
import { mayBe, typeOf } from "../../../convert/types";
import { type Collection, isConstant, isKeyed, isDestructuring, isText } from "../../../contract/term";
import type { Entry, Loop, Pattern, Term } from "../../../contract/term";
import { atom, call, type Code, LEVEL, operand, STYLE } from "./code";
import { isPlainName, KEYS } from "./scalars";
import { dictOpener, vectorOpener } from "../values/spelling";
import type { JuliaWriter } from "./writer";

/** A type that is longer than this reads worse than `Any`. */
const LONGEST_TYPE = 40;

/** The one type that all have. */
function commonType(codes: readonly Code[]): string | undefined {
  const type = codes[0]?.type;
  return type && type.length <= LONGEST_TYPE && codes.every((code) => code.type === type) ? type : undefined;
}

export function pairCode(key: Code, value: Code): Code {
  const [left, right] = [operand(key, LEVEL.or), operand(value, LEVEL.pair)];
  const doc = typeof left === "string" && typeof right === "string" ? `${left} => ${right}` : [left, " => ", right];
  return { doc, level: LEVEL.pair };
}

const splat = (code: Code): Code => ({ doc: [operand(code, LEVEL.atom), "..."], level: LEVEL.conditional });

export function collectionCode(term: Collection, writer: JuliaWriter): Code {
  if (!term.constant) warnOfKeys(term, writer);
  if (term.clauses) return writer.names.scoped(() => comprehension(term, writer));
  if (isKeyed(term.form)) return keyed(term, writer);

  const { form, entries } = term;
  const items: Code[] = [];
  for (const { value, spread } of entries) {
    items.push(spread ? splat(writer.items(value, form !== "set")) : writer.code(value));
  }
  const docs = items.map(({ doc }) => doc);
  if (form === "tuple") {
    const type = items.every((item) => item.type) ? `Tuple{${items.map((item) => item.type).join(", ")}}` : undefined;
    if (docs.length !== 1) return atom(bracketed(["(", ",", ")"], term, docs, STYLE), type);
    return atom(bracketed(["(", ",", ")"], term, [[docs, ","]], { ...STYLE, trailingSeparator: false }), type);
  }
  const type = commonType(items);
  const vector = bracketed([vectorOpener(type !== undefined || docs.length === 0), ",", "]"], term, docs, STYLE);
  if (form === "vector") return atom(vector, `Vector{${type ?? "Any"}}`);
  writer.distinctKeys(term, KEYS);
  return atom(vector === "[]" ? "Set()" : ["Set(", vector, ")"], `Set{${type ?? "Any"}}`);
}

function warnOfKeys({ form, entries, clauses }: Collection, writer: JuliaWriter): void {
  if (form !== "set" && form !== "dictionary") return;
  for (const { key, value, spread } of entries) {
    const member = form === "set" ? value : key;
    if (!member || isConstant(member) || (entries.length === 1 && !clauses && !spread)) continue;
    if (spread || mayBe(member, "boolean") || mayBe(member, "float")) writer.warnOfEquality(member);
  }
}

function keyed(term: Collection, writer: JuliaWriter): Code {
  const { form, entries } = term;
  const { objects, keys: wantedKeys } = writer.options;
  const isNamed =
    form === "named-tuple"
      ? wantedKeys !== "string"
      : objects === "named-tuple" && entries.every(({ key }) => !key || isText(key));
  const keys = writer.distinctKeys(term, KEYS, isNamed ? "symbol" : wantedKeys);
  if (isNamed) return namedTuple(term, keys, writer);

  const docs: Doc[] = [];
  for (const [index, { value }] of entries.entries()) {
    const key = keys[index];
    docs.push((key ? pairCode(writer.code(key), writer.code(value)) : splat(entriesOf(value, writer))).doc);
  }
  const opener = dictOpener(docs.length, wantedKeys === "symbol" ? "Symbol" : "String");
  // No Dict is promoted to another, so to a vector they are all of one type.
  return atom(bracketed([opener, ",", ")"], term, docs, STYLE), "Dict");
}

/** What a spread into a dictionary takes. A named tuple would give only its values. */
function entriesOf(source: Term, writer: JuliaWriter): Code {
  const code = writer.code(source);
  if (typeOf(source) === "named-tuple") return call("pairs", code);
  const mayBeNamed = mayBe(source, "named-tuple") || writer.options.objects === "named-tuple";
  return mayBeNamed ? call(writer.helper("eachentry"), code) : code;
}

function namedTuple(term: Collection, keys: readonly (Term | undefined)[], writer: JuliaWriter): Code {
  const fieldOf = (key: Term | undefined): string | false => isText(key) && isPlainName(key.value) && key.value;
  const docs = term.entries.map(({ value }, index): Doc => {
    const [key, code] = [keys[index], writer.code(value)];
    const field = fieldOf(key);
    if (field) return [`${field} = `, code.doc];
    return (key ? pairCode(writer.code(key), code) : splat(code)).doc;
  });
  if (docs.length > 1 && keys.every(fieldOf)) return atom(bracketed(["(", ",", ")"], term, docs, STYLE));
  const [first, ...rest] = docs;
  const spaced = first ? [[ifBreak("", " "), first], ...rest] : docs;
  return atom(bracketed(["(;", ",", ")"], term, spaced, STYLE));
}

function patternText(pattern: Pattern, writer: JuliaWriter): string {
  if (!isDestructuring(pattern)) return writer.names.declare(pattern);
  const parts = pattern.map((part) => patternText(part, writer));
  return parts.length === 0 ? "_" : `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`;
}

function loopText({ pattern, source }: Loop, isOrdered: boolean, writer: JuliaWriter): Doc {
  const items = operand(writer.items(source, isOrdered, isDestructuring(pattern)), LEVEL.range);
  return [`for ${patternText(pattern, writer)} in `, items];
}

/** A comprehension converts nothing, so it needs no type. */
function comprehension(term: Collection, writer: JuliaWriter): Code {
  const { form, clauses = [] } = term;
  const [entry] = term.entries as [Entry];
  const lines = clauses.map((clause, index): Doc => {
    if ("source" in clause) return [line, loopText(clause, form === "vector", writer)];
    const isAlone = [index - 1, index + 1].every((other) => !("test" in (clauses[other] ?? {})));
    const test = operand(writer.code(clause.test), isAlone ? LEVEL.or : LEVEL.and);
    return "test" in (clauses[index - 1] ?? {}) ? [" && ", test] : [line, "if ", test];
  });
  const value = writer.code(entry.value);
  const body = entry.key ? pairCode(writer.code(writer.key(entry.key)), value) : value;
  const [open, close] = form === "vector" ? ["[", "]"] : [form === "set" ? "Set(" : "Dict(", ")"];
  const inside = commented([operand(body, LEVEL.pair), lines], entry, STYLE);
  return atom(group([open, indent([softline, inside]), softline, close]));
}
