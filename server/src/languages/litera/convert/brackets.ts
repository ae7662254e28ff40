import type { Clause, Entry, Form, Loop, Pattern, Term, TermOrigin, Variable } from "../../../contract/term";
import { collection, integer, isConstant, isKeyed, nameOf } from "../../../contract/term";
import { typeOf } from "../../../convert/types";
import { spanOf } from "../../../core/span";
import { unlimited } from "../lower/operations";
import type { Path } from "../semantics/inspector";
import { FORMS } from "../semantics/source-values";
import { type BracketForm, formOf, ungrouped } from "../syntax/forms";
import { type ComprehensionNode, entriesOf, type GroupNode, type NameNode, type Node } from "../syntax/nodes";
import { asType } from "../values/collections";
import { type Type, typeText } from "../values/types";
import type { Value } from "../values/value";
import { destructured, type ExpressionReader, untranslatable } from "./expressions";

/** The bracket that a path ends in. `before` are the types that its `target` declares. */
export function bracketTerm(
  reader: ExpressionReader,
  path: Path,
  target: Node | undefined,
  before: Value[] = [],
): Term {
  const group = path.at(-1) as GroupNode;
  const literal = formOf(group, target);
  const term = listTerm(reader, path, FORMS[literal.form] as Form, literal.shorthand);
  const after = group.suffix && reader.constantAt(path, group.suffix);
  if (group.suffix && !after) return untranslatable("the type after a bracket must be constant", spanOf(group.suffix));
  const [first, second, last] = [before[0], before[1], after].map((value) => value && asType(value, unlimited()));
  if (literal.form !== "Dict") return declared(term, undefined, first ?? last);
  return second ? declared(term, first, second) : declared(term, last, first);
}

/** The entries of the bracket that a path ends in, as a collection of one form. */
export function listTerm(reader: ExpressionReader, path: Path, form: Form, shorthand?: BracketForm["shorthand"]): Term {
  const group = path.at(-1) as GroupNode;
  const nodes = entriesOf(group);
  const origin = spanOf(group);
  const [only] = nodes;
  const entryOf = (outer: Path, node: Node): Entry => readEntry(reader, outer, node, form, shorthand);
  if (only?.kind === "comprehension") {
    const { entry, clauses } = readComprehension(reader, [...path, only], entryOf);
    const term = comprehension(form, entry, clauses, origin);
    const [holder] = term.kind === "collection" ? term.entries : [];
    if (holder) holder.before = reader.file.pool.take(origin.start, origin.end);
    return term;
  }
  const groups = nodes.map((node) => spliced(entryOf(path, node), form));
  const list = nodes.map((node, index) => ({ span: spanOf(node), holder: groups[index]?.[0] }));
  const closing = reader.file.pool.distribute(origin, list);
  return { ...collection(form, withoutRepeats(groups.flat(), form), origin), closing };
}

function readEntry(
  reader: ExpressionReader,
  path: Path,
  node: Node,
  form: Form,
  shorthand: BracketForm["shorthand"],
): Entry {
  const inner = [...path, node];
  const bare = (name: string, separator: string, at: Node): Term => ({
    kind: separator === "=" ? "symbol" : "string",
    value: name,
    origin: spanOf(at),
  });
  if (node.kind === "spread") return { value: reader.term(inner, node.source), spread: true };
  if (node.kind === "entry") {
    const { key, separator } = node;
    const value = reader.term(inner, node.value);
    if (key.kind !== "property") return { key: reader.term(inner, key), value };
    const loopName = path.at(-1)?.kind === "comprehension" ? reader.loopNames.get(key.name) : undefined;
    return { key: loopName ? { ...loopName, origin: spanOf(key) } : bare(key.name, separator, key), value };
  }
  const value = reader.term(path, node);
  if (!isKeyed(form)) return { value };
  if (node.kind === "name" && shorthand) return { key: bare(node.name, shorthand, node), value };
  if (value.kind === "collection" && value.form === "tuple" && value.entries.length === 2 && !value.clauses) {
    const [first, second] = value.entries as [Entry, Entry];
    if (!first.spread && !second.spread) return { key: first.value, value: second.value };
  }
  return value.kind === "pair" ? { key: value.first, value: value.second } : spreadOf(value);
}

const spreadOf = (item: Term): Entry => ({ value: collection("vector", [{ value: item }], item.origin), spread: true });

/** What a loop over a constant yields. Written out as a vector, the items keep their order in every language. */
function constantItems(source: Term, asPairs: boolean): readonly Entry[] | undefined {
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
function spliced(entry: Entry, form: Form): readonly Entry[] {
  const items = entry.spread ? constantItems(entry.value, isKeyed(form)) : undefined;
  if (!items || !isKeyed(form)) return items ?? [entry];
  return items.map(({ value, ...comments }) =>
    value.kind === "pair" ? { ...comments, key: value.first, value: value.second } : spreadOf(value),
  );
}

/** A key that is written twice keeps its last value, as the writers take a repeat for a clash. */
function withoutRepeats(entries: readonly Entry[], form: Form): Entry[] {
  const kept: (Entry | undefined)[] = [];
  const positions = new Map<string, number>();
  let lastUnknown = -1;
  for (const entry of entries) {
    const key = form === "set" && !entry.spread ? entry.value : entry.key;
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

function readComprehension(
  reader: ExpressionReader,
  path: Path,
  entryOf: (outer: Path, node: Node) => Entry,
): { entry: Entry; clauses: Clause[] } {
  const node = path.at(-1) as ComprehensionNode;
  const outer = reader.loopNames;
  const clauses = node.clauses.map((clause): Clause => {
    const inner = [...path, clause];
    if (clause.kind === "if") return { test: reader.term(inner, clause.condition) };
    const written = reader.term(inner, clause.source);
    const items = constantItems(written, false);
    const source = items ? collection("vector", items, written.origin) : written;
    const names = new Map(reader.loopNames);
    const pattern = patternOf(clause.pattern, { over: source }, names);
    reader.loopNames = names;
    return { pattern, source };
  });
  const entry = entryOf(path, node.entry);
  reader.loopNames = outer;
  return { entry, clauses };
}

/** Adds a pattern's names to `names`. No other language has `{a, b}`, so its names stand for lookups. */
function patternOf(written: Node, origin: Omit<Variable, "name">, names: Map<string, Term>): Pattern {
  const node = ungrouped(written);
  const variable = { ...origin, name: node.kind === "group" ? "each" : (node as NameNode).name };
  if (node.kind !== "group" || node.opener === "{") {
    for (const [name, value] of destructured(node, nameOf(variable))) names.set(name, value);
    return variable;
  }
  const part = (index: number): Term => ({ kind: "lookup", target: nameOf(variable), key: integer(index + 1) });
  return entriesOf(node).map((inner, index) => patternOf(inner, { value: part(index) }, names));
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
