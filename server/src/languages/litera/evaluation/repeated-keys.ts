// Finds the repeated keys that only evaluating shows, as in `{1 => "a", 2 - 1 => "b"}`. A statement's summary has the
// others. This is a part of evaluating the statement, because the work counts against the file's budget.
import type { Diagnostic } from "../../../contract/diagnostic";
import { type DuplicateCode, findDuplicates, type SourceKey } from "../../../contract/duplicates";
import { spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Bracket, Call, Lowered } from "../lower/lowered";
import { allEntries, asExpression, sidesOf, unguarded } from "../lower/queries";
import { hasScalarKeys } from "../names/summary/scalar-keys";
import { isKeyedForm, KEYED } from "../syntax/forms";
import { denotesType, isDictType, takesParts, typesDeclaredBy } from "../values/collections";
import { identityOf } from "../values/identity";
import { layoutOf } from "../values/print";
import { bool, type Value } from "../values/value";

/** The value of an expression, if it is a constant. */
export type ConstantOf = (expression: Lowered) => Work<Value | undefined>;

export function* repeatedKeysIn(list: Bracket | Call, constantOf: ConstantOf): Work<Diagnostic[]> {
  const code = list.entries.form.count > 1 ? yield* codeFor(list, constantOf) : undefined;
  if (!code) return [];
  const keys: SourceKey[] = [];
  for (const written of allEntries(list.entries)) {
    const condition = written.kind === "guarded" ? yield* constantOf(written.condition) : bool(true);
    if (condition?.kind !== "Bool" || !condition.value) continue;
    const entry = unguarded(written);
    const key = code === "duplicate-key" ? sidesOf(entry, "Dict")?.key : asExpression(entry);
    const value = key && key.kind !== "invalid" ? yield* constantOf(key) : undefined;
    if (!key || !value) continue;
    const string = value.kind === "String" ? value.value : undefined;
    keys.push({ span: spanOf(key.node), identity: identityOf(value), string, layout: () => layoutOf(value) });
  }
  return findDuplicates(code, keys);
}

/** What a repeat in the bracket would be, which may depend on the value that stands before it. */
function* codeFor(list: Bracket | Call, constantOf: ConstantOf): Work<DuplicateCode | undefined> {
  const { form } = list.entries;
  if (list.kind === "call") {
    return form.kinds & KEYED && isDictType(yield* constantOf(list.callee)) ? "duplicate-key" : undefined;
  }
  const code = form.form === "Set" ? "duplicate-element" : isKeyedForm(form.form) ? "duplicate-key" : undefined;
  if (!list.target) return hasScalarKeys(form) ? undefined : code;
  const target = code && (yield* constantOf(list.target));
  if (!target) return undefined;
  if (list.group.opener === "{" && takesParts(target)) {
    return target.type.name === "NamedTuple" && code === "duplicate-key" ? code : undefined;
  }
  return (list.hasDictPrefix ? typesDeclaredBy(target) : denotesType(target)) ? code : undefined;
}
