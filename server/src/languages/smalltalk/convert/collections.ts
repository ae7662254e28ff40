// Writes arrays, sets and dictionaries in Smalltalk, with their spreads and comprehensions.
import { bracketed, commented, type Doc } from "../../../convert/layout";
import { variablesIn } from "../../../convert/names";
import { itemTypeOf, mayBe, typeOf } from "../../../convert/types";
import { type Clause, type Collection, type Entry, isKeyed, isDestructuring, isSingle } from "../../../contract/term";
import type { Loop, Pattern, Term } from "../../../contract/term";
import { dictionaryCascade, putMessage } from "../syntax/cascades";
import { argument, block, cascade, type Code, lazily, LEVEL, literal, primary, send, STYLE } from "./code";
import type { SmalltalkWriter } from "./code";
import { KEYS } from "./scalars";
import { mayBeDolphin, NIL_IN_SET, warnForDolphin } from "./warnings";

const dictionaryClass = ({ options }: SmalltalkWriter): string =>
  options.objects === "lookup-table" && options.smalltalk === "dolphin" ? "LookupTable" : "Dictionary";

export function collectionCode(term: Collection, writer: SmalltalkWriter): Code {
  const { form, entries, clauses } = term;
  const keys = isKeyed(form) || form === "set" ? writer.distinctKeys(term, KEYS) : [];
  for (const key of keys) if (key) checkMember(key, form === "set", writer);
  if (clauses) return mapped(term, clauses, writer) ?? accumulated(term, keys, writer);
  if (!entries.every(isSingle)) {
    return isKeyed(form) ? accumulated(term, keys, writer) : concatenated(term, writer);
  }
  if (isKeyed(form)) {
    const pairs: { key: Doc; value: Doc }[] = [];
    for (const [index, { value }] of entries.entries()) {
      pairs.push({ key: argument(writer.code(keys[index] as Term)), value: argument(writer.code(value)) });
    }
    const built = dictionaryCascade(dictionaryClass(writer), pairs);
    // An empty dictionary has no messages, so one is added to hold the comments inside it.
    const hasClosing = entries.length === 0 && term.closing?.length;
    return cascade(hasClosing ? { ...built, messages: [["yourself"]] } : built, [...entries, { before: term.closing }]);
  }
  const array = arrayCode(term, writer);
  return form !== "set" ? array : array.doc === "#()" ? send("Set", "new") : send("Set", "withAll:", array);
}

/** Refuses a key, or an item of a set, that Smalltalk would lose. */
function checkMember(member: Term, isOfSet: boolean, writer: SmalltalkWriter): void {
  if (member.kind === "float" && Number.isNaN(member.value)) {
    writer.refuse(member, "in Smalltalk `NaN` equals nothing, so it could not be found again");
  }
  if (!mayBeDolphin(writer)) return;
  const message = isOfSet ? NIL_IN_SET : "Dolphin does not take `nil` as a key";
  if (member.kind === "null") writer.refuse(member, `${message} (Pharo differs: choose it as the dialect)`);
  else if (isOfSet && mayBe(member, "null")) writer.warn(member, message);
}

function arrayCode(term: Pick<Collection, "entries" | "closing">, writer: SmalltalkWriter): Code {
  const items: Code[] = [];
  for (const { value } of term.entries) items.push(writer.code(value));
  const docs = items.map(({ doc }) => doc);
  if (items.every((item) => item.isLiteral)) return literal(bracketed(["#(", "", ")"], term, docs, STYLE));
  return primary(bracketed(["{", ".", "}"], term, docs, STYLE));
}

/** A sequence or a set with spreads or conditions, as `{a. b} , xs asArray`. */
function concatenated(term: Collection, writer: SmalltalkWriter): Code {
  // Each segment is one such entry, or the plain entries between two of them.
  const segments: Entry[][] = [];
  for (const entry of term.entries) {
    const segment = segments.at(-1);
    if (segment && isSingle(entry) && isSingle(segment[0] as Entry)) segment.push(entry);
    else segments.push([entry]);
  }
  const parts = segments.map((entries): Code => {
    const [first] = entries as [Entry];
    if (isSingle(first)) return arrayCode({ entries }, writer);
    const { value, spread, condition } = first;
    const kept = spread ? writer.items(value, term.form !== "set") : arrayCode({ entries: [{ value }] }, writer);
    const items = condition ? send(writer.code(condition), "ifTrue:ifFalse:", lazily(kept), primary("[#()]")) : kept;
    return { ...items, doc: commented(items.doc, first, STYLE) };
  });
  const whole = parts.reduce((left, right) => send(left, ",", right));
  const code = term.form === "set" ? send(whole, "asSet") : whole;
  if (term.form === "set") warnForDolphin(term, NIL_IN_SET, writer);
  return {
    ...code,
    isLiteral: false,
    doc: commented(code.doc, { after: term.closing?.join(" ") || undefined }, STYLE),
  };
}

/** A comprehension as `(xs select: […]) collect: […]`. Undefined unless it has one loop, of one name, and no keys. */
function mapped(term: Collection, clauses: readonly Clause[], writer: SmalltalkWriter): Code | undefined {
  const [loop, ...rest] = clauses as [Loop, ...Clause[]];
  const { pattern } = loop;
  if (isKeyed(term.form) || isDestructuring(pattern) || rest.some((clause) => "source" in clause)) return undefined;
  const [entry] = term.entries as [Entry];
  const over = (part: Term): Code =>
    writer.names.scoped(() => block([writer.names.declare(pattern)], [writer.code(part).doc]));

  let code = writer.items(loop.source, term.form !== "set");
  for (const clause of rest) if ("test" in clause) code = send(code, "select:", over(clause.test));
  if (entry.value.kind !== "name" || entry.value.variable !== pattern) code = send(code, "collect:", over(entry.value));
  if (term.form === "set") code = send(code, "asSet");
  return { ...code, isLiteral: false, doc: commented(code.doc, entry, STYLE) };
}

/** Fills a new collection by statements, in a block so that it is still an expression. */
function accumulated(term: Collection, keys: readonly (Term | undefined)[], writer: SmalltalkWriter): Code {
  const { form, entries, clauses = [] } = term;
  const { names } = writer;
  return names.scoped(() => {
    const result = names.fresh("result");
    const put = (key: Code, value: Code): Doc => [`${result} `, ...putMessage(argument(key), argument(value))];
    const add = ({ value }: Entry, key: Term | undefined): Doc => {
      if (!isKeyed(form)) return send(result, "add:", writer.code(value)).doc;
      if (key) return put(writer.code(key), writer.code(value));
      // Dolphin's `addAll:` would take a dictionary's values, and share its associations.
      return names.scoped(() => {
        const type = typeOf(value);
        if (type === undefined || isKeyed(type)) {
          const [source, eachKey, eachValue] = [writer.code(value), names.fresh("key"), names.fresh("value")];
          const body = block([eachKey, eachValue], [put(primary(eachKey), primary(eachValue))]);
          return send(source, "keysAndValuesDo:", body).doc;
        }
        const [source, each] = [writer.code(value), names.fresh("each")];
        return send(source, "do:", block([each], [put(send(each, "key"), send(each, "value"))])).doc;
      });
    };
    const statements = entries.map((entry, index) =>
      commented(
        looped(entry.condition ? [{ test: entry.condition }] : clauses, form === "vector", writer, () =>
          add(entry, keys[index]),
        ),
        entry,
        STYLE,
      ),
    );
    const answer = commented(form === "vector" ? `${result} asArray` : result, { before: term.closing }, STYLE);
    const className = isKeyed(form) ? dictionaryClass(writer) : form === "set" ? "Set" : "OrderedCollection";
    return send(block([result], [...statements, answer]), "value:", send(className, "new"));
  });
}

/** Nests the statement that `body` writes in a block for each clause. */
function looped(clauses: readonly Clause[], isOrdered: boolean, writer: SmalltalkWriter, body: () => Doc): Doc {
  const [clause, ...rest] = clauses;
  if (!clause) return body();
  const inner = (): Doc => looped(rest, isOrdered, writer, body);
  if ("test" in clause) {
    return send(writer.code(clause.test), "ifTrue:", lazily({ doc: inner(), level: LEVEL.cascade })).doc;
  }
  const { names } = writer;
  const { pattern, source } = clause;
  return names.scoped(() => {
    const hasTwoNames = isDestructuring(pattern) && pattern.length === 2 && !pattern.some(isDestructuring);
    const keyed = hasTwoNames ? keyedSource(source, writer) : undefined;
    if (keyed) {
      if (isOrdered && keyed.losesOrder) writer.warnOf("order", source);
      const parameters = variablesIn(pattern).map((variable) => names.declare(variable));
      return send(keyed.code, "keysAndValuesDo:", block(parameters, [inner()])).doc;
    }
    const items = writer.items(source, isOrdered, isDestructuring(pattern));
    if (!isDestructuring(pattern)) return send(items, "do:", block([names.declare(pattern)], [inner()])).doc;
    const each = names.fresh("each");
    const temporaries = variablesIn(pattern).map((variable) => names.declare(variable));
    const assignments = assigned(pattern, primary(each), itemTypeOf(source) === "pair", writer);
    return send(items, "do:", block([each], [...assignments, inner()], temporaries)).doc;
  });
}

/** A collection whose `keysAndValuesDo:` gives the two parts of each of a source's items. */
function keyedSource(source: Term, writer: SmalltalkWriter): { code: Code; losesOrder: boolean } | undefined {
  if (typeOf(source) === "dictionary") return { code: writer.code(source), losesOrder: true };
  if (source.kind !== "call") return undefined;
  const [inner] = source.operands as [Term];
  if (source.name === "pairs") return { code: writer.code(inner), losesOrder: true };
  return source.name === "enumerate" ? { code: writer.items(inner, true), losesOrder: false } : undefined;
}

/** The assignments that take `whole` apart into the names of a pattern. */
function assigned(pattern: Pattern, whole: Code, isPair: boolean, writer: SmalltalkWriter): Doc[] {
  if (!isDestructuring(pattern)) return [[`${writer.names.of(pattern)} := `, whole.doc]];
  return pattern.flatMap((part, index) => {
    const code = isPair ? send(whole, index === 0 ? "key" : "value") : send(whole, "at:", literal(String(index + 1)));
    // Each name is bound to a lookup in the value that its pattern takes apart, which tells whether that is a pair.
    const first = isDestructuring(part) ? part[0] : undefined;
    const lookup = first && !isDestructuring(first) ? first.value : undefined;
    return assigned(part, code, lookup?.kind === "lookup" && typeOf(lookup.target) === "pair", writer);
  });
}
