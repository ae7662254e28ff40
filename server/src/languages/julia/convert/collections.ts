import { bracketed, commented, type Doc, group, indent, line } from "../../../convert/layout";
import { ifBreak, softline } from "../../../convert/layout";
import { mayBe, sortOf } from "../../../convert/sorts";
import { type Collection, isConstant, isKeyed, isParts, isText } from "../../../contract/term";
import type { Entry, Loop, Pattern, Term } from "../../../contract/term";
import { atom, call, type Code, LEVEL, operand, STYLE } from "./code";
import { isPlainName, KEYS } from "./scalars";
import { dictOpener, vectorOpener } from "./spelling";
import type { JuliaWriting } from "./writer";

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

export function collectionCode(term: Collection, writing: JuliaWriting): Code {
  if (!term.constant) warnOfKeys(term, writing);
  if (term.clauses) return writing.names.scoped(() => comprehension(term, writing));
  if (isKeyed(term.form)) return keyed(term, writing);

  const { form, entries } = term;
  const items: Code[] = [];
  for (const { value, spread } of entries) {
    items.push(spread ? splat(writing.items(value, form !== "set")) : writing.code(value));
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
  writing.distinctKeys(term, KEYS);
  return atom(vector === "[]" ? "Set()" : ["Set(", vector, ")"], `Set{${type ?? "Any"}}`);
}

function warnOfKeys({ form, entries, clauses }: Collection, writing: JuliaWriting): void {
  if (form !== "set" && form !== "dictionary") return;
  for (const { key, value, spread } of entries) {
    const member = form === "set" ? value : key;
    if (!member || isConstant(member) || (entries.length === 1 && !clauses && !spread)) continue;
    if (spread || mayBe(member, "boolean") || mayBe(member, "float")) writing.warnOfEquality(member);
  }
}

function keyed(term: Collection, writing: JuliaWriting): Code {
  const { form, entries } = term;
  const { objects, keys: wantedKeys } = writing.options;
  const isNamed =
    form === "named-tuple"
      ? wantedKeys !== "string"
      : objects === "named-tuple" && entries.every(({ key }) => !key || isText(key));
  const keys = writing.distinctKeys(term, KEYS, isNamed ? "symbol" : wantedKeys);
  if (isNamed) return namedTuple(term, keys, writing);

  const docs: Doc[] = [];
  for (const [index, { value }] of entries.entries()) {
    const key = keys[index];
    docs.push((key ? pairCode(writing.code(key), writing.code(value)) : splat(entriesOf(value, writing))).doc);
  }
  const opener = dictOpener(docs.length, wantedKeys === "symbol" ? "Symbol" : "String");
  // No Dict is promoted to another, so to a vector they are all of one type.
  return atom(bracketed([opener, ",", ")"], term, docs, STYLE), "Dict");
}

/** What a spread into a dictionary takes. A named tuple would give only its values. */
function entriesOf(source: Term, writing: JuliaWriting): Code {
  const code = writing.code(source);
  if (sortOf(source) === "named-tuple") return call("pairs", code);
  const mayBeNamed = mayBe(source, "named-tuple") || writing.options.objects === "named-tuple";
  return mayBeNamed ? call(writing.helper("eachentry"), code) : code;
}

function namedTuple(term: Collection, keys: readonly (Term | undefined)[], writing: JuliaWriting): Code {
  const fieldOf = (key: Term | undefined): string | false => isText(key) && isPlainName(key.value) && key.value;
  const docs = term.entries.map(({ value }, index): Doc => {
    const [key, code] = [keys[index], writing.code(value)];
    const field = fieldOf(key);
    if (field) return [`${field} = `, code.doc];
    return (key ? pairCode(writing.code(key), code) : splat(code)).doc;
  });
  if (docs.length > 1 && keys.every(fieldOf)) return atom(bracketed(["(", ",", ")"], term, docs, STYLE));
  const [first, ...rest] = docs;
  const spaced = first ? [[ifBreak("", " "), first], ...rest] : docs;
  return atom(bracketed(["(;", ",", ")"], term, spaced, STYLE));
}

function patternText(pattern: Pattern, writing: JuliaWriting): string {
  if (!isParts(pattern)) return writing.names.declare(pattern);
  const parts = pattern.map((part) => patternText(part, writing));
  return parts.length === 0 ? "_" : `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`;
}

function loopText({ pattern, source }: Loop, isOrdered: boolean, writing: JuliaWriting): Doc {
  const items = operand(writing.items(source, isOrdered, isParts(pattern)), LEVEL.range);
  return [`for ${patternText(pattern, writing)} in `, items];
}

/** A comprehension converts nothing, so it needs no type. */
function comprehension(term: Collection, writing: JuliaWriting): Code {
  const { form, clauses = [] } = term;
  const [entry] = term.entries as [Entry];
  const lines = clauses.map((clause, index): Doc => {
    if ("source" in clause) return [line, loopText(clause, form === "vector", writing)];
    const isAlone = [index - 1, index + 1].every((other) => !("test" in (clauses[other] ?? {})));
    const test = operand(writing.code(clause.test), isAlone ? LEVEL.or : LEVEL.and);
    return "test" in (clauses[index - 1] ?? {}) ? [" && ", test] : [line, "if ", test];
  });
  const value = writing.code(entry.value);
  const body = entry.key ? pairCode(writing.code(writing.key(entry.key)), value) : value;
  const [open, close] = form === "vector" ? ["[", "]"] : [form === "set" ? "Set(" : "Dict(", ")"];
  const inside = commented([operand(body, LEVEL.pair), lines], entry, STYLE);
  return atom(group([open, indent([softline, inside]), softline, close]));
}
