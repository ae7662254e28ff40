// Writes vectors, tuples, sets, dictionaries, named tuples and comprehensions in Julia.
import { bracketed, commented, type Doc, group, indent, line } from "../../../convert/layout";
import { ifBreak, softline } from "../../../convert/layout";
import { mayBe, typeOf } from "../../../convert/types";
import { type Collection, isConstant, isKeyed, isDestructuring, isText } from "../../../contract/term";
import type { Entry, Loop, Pattern, Term } from "../../../contract/term";
import { dictOpener, vectorOpener } from "../values/spelling";
import { atom, call, type Code, type JuliaWriter, LEVEL, operand, STYLE } from "./code";
import { isPlainName } from "./names";
import { KEYS } from "./scalars";

/** A type that is longer than this reads worse than `Any`. */
const LONGEST_TYPE = 40;

/** The Julia type that all of these have, if there is one and it is short enough to write. */
function commonType(codes: readonly Code[]): string | undefined {
  const type = codes[0]?.type;
  return type && type.length <= LONGEST_TYPE && codes.every((code) => code.type === type) ? type : undefined;
}

export function pairCode(key: Code, value: Code): Code {
  const [left, right] = [operand(key, LEVEL.or), operand(value, LEVEL.pair)];
  // One string takes far less memory than its parts, and large data is mostly such pairs.
  const doc = typeof left === "string" && typeof right === "string" ? `${left} => ${right}` : [left, " => ", right];
  return { doc, level: LEVEL.pair };
}

const splat = (code: Code): Code => ({ doc: [operand(code, LEVEL.atom), "..."], level: LEVEL.conditional });

/** An entry's code as it stands in a list. One with a condition is a splat of itself or of nothing. */
function listed({ spread, condition }: Entry, code: Code, writer: JuliaWriter): Code {
  if (!condition) return spread ? splat(code) : code;
  const kept = spread ? operand(code, LEVEL.or) : ["[", code.doc, "]"];
  const doc = group([operand(writer.code(condition), LEVEL.or), " ?", indent([line, kept, " :", line, "[]"])]);
  return splat({ doc, level: LEVEL.conditional });
}

export function collectionCode(term: Collection, writer: JuliaWriter): Code {
  if (!term.constant) warnOfKeys(term, writer);
  if (term.clauses) return writer.names.scoped(() => comprehension(term, writer));
  if (isKeyed(term.form)) return keyedCode(term, writer);

  const { form, entries } = term;
  const items: Code[] = [];
  for (const entry of entries) {
    const { value, spread } = entry;
    items.push(listed(entry, spread ? writer.items(value, form !== "set") : writer.code(value), writer));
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

/** Warns of a computed key, or item of a set, that Julia may merge with another. */
function warnOfKeys({ form, entries, clauses }: Collection, writer: JuliaWriter): void {
  if (form !== "set" && form !== "dictionary") return;
  for (const { key, value, spread } of entries) {
    const member = form === "set" ? value : key;
    if (!member || isConstant(member) || (entries.length === 1 && !clauses && !spread)) continue;
    if (spread || mayBe(member, "boolean") || mayBe(member, "float")) writer.warnOf("equality", member);
  }
}

function keyedCode(term: Collection, writer: JuliaWriter): Code {
  const { form, entries } = term;
  const { objects, keys: wantedKeys } = writer.options;
  const isNamed =
    form === "named-tuple"
      ? wantedKeys !== "string"
      : objects === "named-tuple" && entries.every(({ key }) => !key || isText(key));
  const keys = writer.distinctKeys(term, KEYS, isNamed ? "symbol" : wantedKeys);
  if (isNamed) return namedTuple(term, keys, writer);

  const docs: Doc[] = [];
  for (const [index, entry] of entries.entries()) {
    const key = keys[index];
    const code = key ? pairCode(writer.code(key), writer.code(entry.value)) : entriesOf(entry.value, writer);
    docs.push(listed(entry, code, writer).doc);
  }
  const opener = dictOpener(docs.length, wantedKeys === "symbol" ? "Symbol" : "String");
  // A vector literal never converts one kind of Dict to another, so all Dicts count as one type.
  return atom(bracketed([opener, ",", ")"], term, docs, STYLE), "Dict");
}

/** The pairs of a source that is spread into a dictionary. Splatting a named tuple would give only its values. */
function entriesOf(source: Term, writer: JuliaWriter): Code {
  const code = writer.code(source);
  if (typeOf(source) === "named-tuple") return call("pairs", code);
  const mayBeNamed = mayBe(source, "named-tuple") || writer.options.objects === "named-tuple";
  return mayBeNamed ? call(writer.helper("eachentry"), code) : code;
}

function namedTuple(term: Collection, keys: readonly (Term | undefined)[], writer: JuliaWriter): Code {
  const fieldOf = (key: Term | undefined, index: number): string | false =>
    isText(key) && isPlainName(key.value) && !term.entries[index]?.condition && key.value;
  const docs = term.entries.map((entry, index): Doc => {
    const [key, code] = [keys[index], writer.code(entry.value)];
    const field = fieldOf(key, index);
    if (field) return [`${field} = `, code.doc];
    return listed(entry, key ? pairCode(writer.code(key), code) : code, writer).doc;
  });
  if (docs.length > 1 && keys.every(fieldOf)) return atom(bracketed(["(", ",", ")"], term, docs, STYLE));
  // The form with `;` also takes one field or none, computed keys and spreads.
  const [first, ...rest] = docs;
  const spaced = first ? [[ifBreak("", " "), first], ...rest] : docs;
  return atom(bracketed(["(;", ",", ")"], term, spaced, STYLE));
}

function patternText(pattern: Pattern, writer: JuliaWriter): string {
  if (!isDestructuring(pattern)) return writer.names.declare(pattern);
  const parts = pattern.map((part) => patternText(part, writer));
  return parts.length === 0 ? "_" : `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`;
}

function loopDoc({ pattern, source }: Loop, isOrdered: boolean, writer: JuliaWriter): Doc {
  const items = operand(writer.items(source, isOrdered, isDestructuring(pattern)), LEVEL.range);
  return [`for ${patternText(pattern, writer)} in `, items];
}

/** Unlike a vector literal, a comprehension does not convert its items to one type, so it needs no `Any`. */
function comprehension(term: Collection, writer: JuliaWriter): Code {
  const { form, clauses = [] } = term;
  const [entry] = term.entries as [Entry];
  const isTestAt = (index: number): boolean => "test" in (clauses[index] ?? {});
  const lines = clauses.map((clause, index): Doc => {
    if ("source" in clause) return [line, loopDoc(clause, form === "vector", writer)];
    // Julia takes one `if` after each `for`, so consecutive tests are joined by `&&`.
    const isAlone = !isTestAt(index - 1) && !isTestAt(index + 1);
    const test = operand(writer.code(clause.test), isAlone ? LEVEL.or : LEVEL.and);
    return isTestAt(index - 1) ? [" && ", test] : [line, "if ", test];
  });
  const value = writer.code(entry.value);
  const body = entry.key ? pairCode(writer.code(writer.key(entry.key)), value) : value;
  const [open, close] = form === "vector" ? ["[", "]"] : [form === "set" ? "Set(" : "Dict(", ")"];
  const inside = commented([operand(body, LEVEL.pair), lines], entry, STYLE);
  return atom(group([open, indent([softline, inside]), softline, close]));
}
