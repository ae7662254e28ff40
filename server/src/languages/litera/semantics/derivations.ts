// Says how an expression passes on values that were written elsewhere, for the search in contract/origin.ts.
// An expression need not have a value to be followed, so go-to-definition works in a statement that has an error.
import type { Derivation, SourceValue } from "../../../contract/source-value";
import type { Datum } from "../../../core/datum";
import { resultOf } from "../../../core/evaluator";
import { Hole, mapResult, type Result } from "../../../core/result";
import { spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import { SEMANTICS } from "../evaluation/operations";
import type { Bracket, Call, Lowered, Pattern } from "../lower/lowered";
import { allEntries, asExpression, builtinCalledBy } from "../lower/queries";
import { namesInPattern } from "../names/declarations";
import { ENTRY, SPREAD } from "../syntax/forms";
import type { NameNode } from "../syntax/nodes";
import { denotesType, isDictType } from "../values/collections";
import { datumOf, LiteraDatum } from "../values/datum";
import { entryValue } from "../values/lookup";
import { UNLIMITED } from "../values/unlimited";
import { isKeyed, string, symbol, type Value } from "../values/value";
import type { Inspector } from "./inspector";
import { dataInspector } from "./long-data";
import { LiteraSourceValue, sourceValue } from "./source-values";

export function* derivationOf(expression: Lowered, inspector: Inspector): Work<Derivation | undefined> {
  switch (expression.kind) {
    case "name": {
      const { resolution } = expression;
      const data = resolution.kind === "defined" ? resolution.definer.longData : undefined;
      const writer = data && dataInspector(data, inspector.program);
      if (writer) return same(writer.lowered.value, writer);
      // A local takes another value on each turn, so only a binding is followed.
      const definer = inspector.ofDefiner(expression);
      return definer && (yield* boundDerivation(expression.name, definer));
    }
    case "grouping":
    case "static":
      return same(expression.inner, inspector);
    case "field":
      return yield* fieldDerivation(sourceValue(expression.target, inspector), expression.field.name);
    case "bracket":
      return yield* indexDerivation(expression, inspector);
    case "call":
      return mergeDerivation(expression, inspector);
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

/** `merge(a, b)`, or `Dict(a)`. A spread or a comprehension among the arguments hides which they are. */
function mergeDerivation(call: Call, inspector: Inspector): Derivation | undefined {
  if (call.entries.form.kinds & (SPREAD | ENTRY.comprehension)) return undefined;
  if (builtinCalledBy(call)?.name !== "merge" && !isDictType(inspector.constantOf(call.callee))) return undefined;
  return {
    kind: "merge",
    sources: allEntries(call.entries).map((entry) => sourceValue(asExpression(entry), inspector)),
  };
}

/** Where a binding takes the value that it gives to one of its names. */
export function* boundDerivation(name: string, definer: Inspector): Work<Derivation | undefined> {
  const { pattern, value } = definer.lowered;
  const binds = ({ node }: Pattern): boolean => namesInPattern(node).some((declared) => declared.name === name);
  let derivation: Derivation = same(value, definer);
  let source = sourceValue(value, definer);
  for (let part = pattern; part && binds(part);) {
    if (part.kind === "name") return derivation;
    if (part.kind === "fields") return yield* fieldDerivation(source, name);
    const index = part.parts.findIndex(binds);
    derivation = { kind: "part", source, step: index + 1 };
    part = part.parts[index];
    if (part) source = patternPart(part, source, index);
  }
  return undefined;
}

/** The item of `whole` that a part of a pattern stands for. */
function patternPart({ node }: Pattern, whole: SourceValue, index: number): SourceValue {
  return {
    span: spanOf(node),
    result: () => {
      const result = whole.result();
      if (!("value" in result)) return result;
      const shape = result.value.shape();
      const item = shape.kind === "sequence" && index < shape.count ? shape.item(index) : undefined;
      if (!item || item instanceof Hole) return { status: "unknown", reason: "is a part of a pattern" };
      if (!(item instanceof LiteraDatum)) return { status: "constant", value: item };
      return mapResult(resultOf(item.value, SEMANTICS), datumOf);
    },
    collection: () => undefined,
    *derivation() {
      return { kind: "part", source: whole, step: index + 1 };
    },
  };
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
