// Says how an expression passes on values that were written elsewhere, for the search in contract/origin.ts.
// An expression need not have a value to be followed, so go-to-definition works in a statement that has an error.
import type { Derivation, SourceEntry, SourceValue } from "../../../contract/source-value";
import type { Datum } from "../../../core/datum";
import type { Result } from "../../../core/result";
import { encloses, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import type { Bracket, Lowered, Name, Pattern } from "../lower/lowered";
import { allEntries, asExpression } from "../lower/queries";
import { namesInPattern } from "../names/declarations";
import { type Statement, valueSpanOf } from "../names/statements";
import type { NameNode } from "../syntax/nodes";
import { denotesType } from "../values/collections";
import { datumOf, LiteraDatum } from "../values/datum";
import { entryValue } from "../values/lookup";
import { UNLIMITED } from "../values/unlimited";
import { isKeyed, string, symbol, type Value } from "../values/value";
import { listing, partOf } from "./derived-values";
import { callDerivation, letDerivation, loopDerivation } from "./frames";
import type { Inspector } from "./inspector";
import { dataInspector } from "./long-data";
import { mergeDerivation } from "./merges";
import { LiteraSourceValue, sourceValue } from "./source-values";

export function* derivationOf(expression: Lowered, inspector: Inspector): Work<Derivation | undefined> {
  switch (expression.kind) {
    case "name":
      return yield* nameDerivation(expression, inspector);
    case "let":
      return letDerivation(expression, inspector);
    case "grouping":
    case "static":
      return same(expression.inner, inspector);
    case "field":
      return yield* fieldDerivation(sourceValue(expression.target, inspector), expression.field.name);
    case "bracket":
      return (yield* loopDerivation(expression, inspector)) ?? (yield* indexDerivation(expression, inspector));
    case "call":
      return callDerivation(expression, inspector) ?? mergeDerivation(expression, inspector);
    case "conditional": {
      const test = inspector.constantOf(expression.condition);
      if (test?.kind !== "Bool") return undefined;
      return same(test.value ? expression.consequence : expression.alternative, inspector);
    }
    case "short-circuit": {
      if (expression.operator !== "??") return undefined;
      // Evaluated by itself, a lookup that misses is an error.
      const left = inspector.resultOf(expression.left);
      if (left.status === "unknown") return undefined;
      return same("value" in left && left.value.kind !== "Null" ? expression.left : expression.right, inspector);
    }
    case "scalar":
    case "template":
    case "unary":
    case "binary":
    case "pair":
    case "range":
    case "invalid":
      return undefined;
  }
}

const same = (expression: Lowered, inspector: Inspector): Derivation => ({
  kind: "same",
  source: sourceValue(expression, inspector),
});

function* nameDerivation(used: Name, inspector: Inspector): Work<Derivation | undefined> {
  const { name, resolution } = used;
  if (resolution.kind === "local") {
    let { frame } = inspector;
    while (frame && !encloses(frame.pattern.node, resolution.local.node)) frame = frame.outer;
    return frame?.source && (yield* patternDerivation(name, frame.pattern, frame.source));
  }
  if (resolution.kind !== "defined") return undefined;
  const { longData } = resolution.definer;
  const writer = longData && dataInspector(longData, inspector.program);
  if (writer) return same(writer.lowered.value, writer);
  const records = inspector.program.imports.programOf(resolution.definer);
  if (records?.tree.mode === "jsonl") return yield* recordsDerivation(records, sourceValue(used, inspector));

  const declared = inspector.declarationOf(used);
  if (!declared) return undefined;
  const { inspector: definer, statement } = declared;
  if (declared.name === undefined) return same(definer.lowered.value, definer);
  return statement.kind === "binding" ? yield* boundDerivation(declared.name, definer) : undefined;
}

/** JSON Lines is imported as a Vector of its records. */
function* recordsDerivation(program: Program, name: SourceValue): Work<Derivation> {
  const { statements } = yield* program.listing();
  const entryOf = (statement: Statement): SourceEntry => {
    const inspector = dataInspector(statement, program);
    return { span: valueSpanOf(statement), value: sourceValue(inspector.lowered.value, inspector) };
  };
  return listing(name, {
    form: "vector",
    separator: "",
    get entries() {
      return statements.map(entryOf);
    },
    entriesNear: (position) => ({
      skipped: position - 1,
      entries: statements.slice(position - 1, position).map(entryOf),
    }),
  });
}

function* valueOf(source: SourceValue): Work<Value | undefined> {
  if (source instanceof LiteraSourceValue) {
    yield* source.inspector.prepare(source.expression);
    const built = source.inspector.resultOf(source.expression);
    return "value" in built ? built.value : undefined;
  }
  const result = source.result();
  return "value" in result && result.value instanceof LiteraDatum ? result.value.value : undefined;
}

/** A field is the entry with a String key, or else the one with a Symbol key. */
function* fieldDerivation(source: SourceValue, name: string): Work<Derivation | undefined> {
  const [asString, asSymbol] = [string(name), symbol(name)];
  const whole = yield* valueOf(source);
  if (!whole) return { kind: "part", source, step: datumOf(asString), otherwise: datumOf(asSymbol) };
  if (!isKeyed(whole)) return undefined;
  return { kind: "part", source, step: datumOf(entryValue(whole, asString, UNLIMITED) ? asString : asSymbol) };
}

/** A lookup of one key or one position. A slice makes a new value. */
function* indexDerivation({ target, group, entries }: Bracket, inspector: Inspector): Work<Derivation | undefined> {
  const [index] = target && group.opener === "[" && entries.form.count === 1 ? allEntries(entries) : [];
  const key = index && inspector.constantOf(asExpression(index));
  if (!target || !key) return undefined;
  const source = sourceValue(target, inspector);
  const whole = yield* valueOf(source);
  if (whole?.kind === "NamedTuple" && key.kind === "Int") return { kind: "part", source, step: Number(key.value) };
  const isSlice = key.kind === "Range" && whole?.kind !== "Dict";
  if (isSlice || (whole && (whole.kind === "Set" || denotesType(whole)))) return undefined;
  return { kind: "part", source, step: datumOf(key) };
}

/** Where a binding takes the value that it gives to one of its names. */
export function* boundDerivation(name: string, definer: Inspector): Work<Derivation | undefined> {
  const { pattern, value } = definer.lowered;
  return pattern && (yield* patternDerivation(name, pattern, sourceValue(value, definer)));
}

function* patternDerivation(name: string, pattern: Pattern, whole: SourceValue): Work<Derivation | undefined> {
  const binds = ({ node }: Pattern): boolean => namesInPattern(node).some((declared) => declared.name === name);
  let source = whole;
  let derivation: Derivation = { kind: "same", source };
  for (let part: Pattern | undefined = pattern; part && binds(part);) {
    if (part.kind === "name") return derivation;
    if (part.kind === "fields") return yield* fieldDerivation(source, name);
    const index: number = part.parts.findIndex(binds);
    derivation = { kind: "part", source, step: index + 1 };
    part = part.parts[index];
    if (part) source = partOf(source, index + 1);
  }
  return undefined;
}

/** The source of a name where its binding declares it. */
export function declaredName(node: NameNode, result: Result<Datum>, definer: Inspector): SourceValue {
  const { pattern, value } = definer.lowered;
  if (pattern?.kind === "name") return sourceValue(value, definer);
  return {
    span: spanOf(node),
    result: () => result,
    collection: () => undefined,
    derivation: () => boundDerivation(node.name, definer),
  };
}
