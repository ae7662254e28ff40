import type { Diagnostic } from "../../../contract/diagnostic";
import { findDuplicates, type SourceKey } from "../../../contract/duplicates";
import { brief } from "../../../core/layout";
import { spanOf } from "../../../core/span";
import { literal as literalExpression } from "../lower/brackets";
import type { Lowered, Lowering } from "../lower/lower";
import { COMMENT_KEY, hasScalarKeys } from "../names/summary/scalar-keys";
import { diagnostic, replacing } from "../syntax/diagnostics";
import { type BracketForm, entriesOfKind, ENTRY, isDictPrefix, KEYED } from "../syntax/forms";
import { entriesOf, type GroupNode, isPair, type Node } from "../syntax/nodes";
import { denotesType } from "../values/collections";
import { identityOf } from "../values/identity";
import { layoutOf } from "../values/print";
import { isBare } from "../values/types";
import { isPair as isPairValue, string, symbol, type Value } from "../values/value";

/** The value of an expression if it is a constant. */
export type ConstantOf = (expression: Lowered) => Value | undefined;

/** A bracket as lowering met it. `lowering` has the loop names that are in scope there, and reports nothing. */
export interface Met {
  readonly group: GroupNode;
  readonly literal: BracketForm;
  readonly target: Node | undefined;
  readonly lowering: Lowering;
}

/** What the bracket's entries are, once the value of what stands before it is known. */
function roleOf({ group, literal, target, lowering }: Met, constantOf: ConstantOf): "keys" | "elements" | undefined {
  const own =
    literal.form === "Set" ? "elements" : literal.form === "Dict" || literal.form === "NamedTuple" ? "keys" : undefined;
  if (!target) return hasScalarKeys(literal) ? undefined : own;
  if (!own && !(literal.form === "arguments" && literal.kinds & KEYED)) return undefined;
  const value = constantOf(lowering.expression(target));
  if (!value) return undefined;
  const type = value.kind === "Type" ? value.type : undefined;
  if (group.opener === "(") return type?.name === "Dict" ? "keys" : undefined;
  if (type && isBare(type) && group.opener === "{")
    return type.name === "NamedTuple" && own === "keys" ? own : undefined;
  return (isDictPrefix(target) && isPairValue(value) ? value.items : [value]).every(denotesType) ? own : undefined;
}

/** The repeats that only evaluating shows, such as `{1 => "a", 2 - 1 => "b"}`. The survey finds the others. */
export function evaluatedRepeats(met: Met, constantOf: ConstantOf): Diagnostic[] {
  const { group, literal, lowering } = met;
  const role = literal.count > 1 ? roleOf(met, constantOf) : undefined;
  if (!role) return [];

  const keyOf = (entry: Node): Lowered | undefined => {
    if (entry.kind === "spread" || entry.kind === "invalid") return undefined;
    if (role === "elements") return lowering.expression(entry);
    if (entry.kind === "entry") return lowering.brackets.key(entry);
    if (isPair(entry)) return lowering.expression(entry.left);
    if (entry.kind !== "name" || !literal.shorthand) return undefined;
    return literalExpression(entry, (literal.shorthand === "=" ? symbol : string)(entry.name));
  };
  const keys = entriesOf(group).flatMap((entry): SourceKey[] => {
    const expression = keyOf(entry);
    const value = expression && constantOf(expression);
    const identity = value && identityOf(value);
    if (!expression || !value || identity === undefined || (role === "keys" && identity === COMMENT_KEY)) return [];
    return [{ span: spanOf(expression.span), identity, text: () => brief(layoutOf(value), 40) }];
  });
  return findDuplicates(role === "keys" ? "duplicate-key" : "duplicate-element", keys);
}

/** `{a = 1}` has the key `:a`, though other languages would take the value of `a`. */
export function bareKeys({ group, literal, lowering }: Met, isBound: (name: string) => boolean): Diagnostic[] {
  if (literal.form !== "Dict" || !(literal.kinds & ENTRY.equals) || literal.kinds & ENTRY.comprehension) return [];
  return entriesOfKind(group, ENTRY.equals).flatMap((entry) => {
    if (entry.kind !== "entry" || entry.key.kind !== "property") return [];
    const { key } = entry;
    if (!isBound(key.name) && !lowering.loopVariable(key.name, key)) return [];
    const message = `this key is the Symbol \`:${key.name}\`, not the value of \`${key.name}\``;
    return diagnostic("bare-key", key, message, replacing(`Use the value of \`${key.name}\``, key, `(${key.name})`));
  });
}
