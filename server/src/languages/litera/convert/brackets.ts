// Reads brackets, their entries and comprehensions as terms.
import type {
  Clause as TermClause,
  Entry as TermEntry,
  Form,
  Pattern as TermPattern,
  Term,
  Variable,
} from "../../../contract/term";
import { collection, integer, isKeyed, nameOf } from "../../../contract/term";
import { type Span, spanOf } from "../../../core/span";
import type { Bracket, Clause, Entries, Entry, Lowered, Pattern } from "../lower/lowered";
import { allEntries, asExpression, loopIn } from "../lower/queries";
import { FORMS } from "../semantics/source-values";
import { asType } from "../values/collections";
import { UNLIMITED } from "../values/unlimited";
import type { Value } from "../values/value";
import { comprehension, constantItems, declared, spliced, spreadOf, withoutRepeats } from "./collections";
import { destructured, type ExpressionReader, untranslatable } from "./expressions";

/** `before` are the types that the bracket's target declares. */
export function bracketTerm(
  reader: ExpressionReader,
  { group, suffix, entries }: Bracket,
  before: readonly Value[],
): Term {
  const { form } = entries.form;
  const term = listTerm(reader, group, entries, FORMS[form] as Form);
  const after = suffix && reader.constantOf(suffix);
  if (suffix && !after)
    return untranslatable("the type after a bracket must be constant", reader.file.originOf(suffix.node));
  const [first, second, last] = [before[0], before[1], after].map((value) => value && asType(value, UNLIMITED));
  if (form !== "Dict") return declared(term, undefined, first ?? last);
  return second ? declared(term, first, second) : declared(term, last, first);
}

/** The entries of the bracket at `span`, as a collection of one form. */
export function listTerm(reader: ExpressionReader, span: Span, entries: Entries, form: Form): Term {
  const origin = reader.file.originOf(span);
  const loop = loopIn(entries);
  if (loop) {
    const clauses = loop.clauses.map((clause) => readClause(reader, clause));
    const term = comprehension(form, readEntry(reader, loop.entry, form), clauses, origin);
    const [holder] = term.kind === "collection" ? term.entries : [];
    if (holder) holder.before = reader.file.pool.take(span.start, span.end);
    return term;
  }
  const all = allEntries(entries);
  const groups = all.map((entry) => keptEntries(reader, entry, form));
  const list = all.map(({ node }, index) => ({ span: spanOf(node), holder: groups[index]?.[0] }));
  const closing = reader.file.pool.distribute(span, list);
  return { ...collection(form, withoutRepeats(groups.flat(), form), origin), closing };
}

/** What an entry stands for. A constant condition keeps it or drops it here. */
function keptEntries(reader: ExpressionReader, entry: Entry, form: Form): readonly TermEntry[] {
  const test = entry.kind === "guarded" ? reader.term(entry.condition) : undefined;
  if (test?.kind === "boolean" && !test.value) return [];
  const read = readEntry(reader, entry, form);
  return spliced(test && test.kind !== "boolean" ? { ...read, condition: test } : read, form);
}

function readEntry(reader: ExpressionReader, entry: Entry, form: Form): TermEntry {
  switch (entry.kind) {
    case "spread":
      return { value: reader.term(entry.value), spread: true };
    case "keyed": {
      const value = reader.term(entry.value);
      return { key: (entry.isBare && bareKey(reader, entry.key)) || reader.term(entry.key), value };
    }
    case "item":
    case "loop": {
      const value = reader.term(asExpression(entry));
      return isKeyed(form) ? entryOfItem(value) : { value };
    }
    case "guarded":
      return readEntry(reader, entry.entry, form);
  }
}

/** Reading it as any other expression would give the same, but would evaluate it. */
function bareKey(reader: ExpressionReader, key: Lowered): Term | undefined {
  if (key.kind === "name") return reader.variableOf(key);
  const value = key.kind === "scalar" ? key.value : undefined;
  if (value?.kind !== "String" && value?.kind !== "Symbol") return undefined;
  return {
    kind: value.kind === "String" ? "string" : "symbol",
    value: value.value,
    origin: reader.file.originOf(key.node),
  };
}

/** An item of a keyed collection gives its key and its value as a pair, or as a tuple of two. */
function entryOfItem(item: Term): TermEntry {
  if (item.kind === "collection" && item.form === "tuple" && item.entries.length === 2 && !item.clauses) {
    const [first, second] = item.entries as [TermEntry, TermEntry];
    if (!first.spread && !second.spread) return { key: first.value, value: second.value };
  }
  return item.kind === "pair" ? { key: item.first, value: item.second } : spreadOf(item);
}

function readClause(reader: ExpressionReader, clause: Clause): TermClause {
  if (clause.kind === "if") return { test: reader.term(clause.condition) };
  const term = reader.term(clause.source);
  const items = constantItems(term, false);
  const source = items ? collection("vector", items, term.origin) : term;
  return { pattern: readPattern(reader, clause.pattern, { over: source }), source };
}

/** Also tells the reader what the pattern's names stand for. No other language has `{a, b}`, so those are lookups. */
function readPattern(reader: ExpressionReader, pattern: Pattern, boundTo: Omit<Variable, "name">): TermPattern {
  const variable = { ...boundTo, name: pattern.kind === "name" ? pattern.declared.name : "each" };
  if (pattern.kind !== "positions") {
    for (const [name, value] of destructured(pattern, nameOf(variable), reader.file)) reader.locals.set(name, value);
    return variable;
  }
  const partAt = (index: number): Term => ({ kind: "lookup", target: nameOf(variable), key: integer(index + 1) });
  return pattern.parts.map((part, index) => readPattern(reader, part, { value: partAt(index) }));
}
