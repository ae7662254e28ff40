// Chooses the expression whose value a hover shows.
import { type Evaluated, MAX_TURNS } from "../../../contract/analysis";
import type { SourceValue } from "../../../contract/source-value";
import type { Datum } from "../../../core/datum";
import { Hole, mapResult, type Result } from "../../../core/result";
import { contains, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import { resolutionOf } from "../lower/names";
import { definitionsOf } from "../names/globals";
import { embeddedJson } from "../semantics/embedded-json";
import { evaluatedExpression, evaluatedNode, isWorthShowing, notesOn } from "../semantics/evaluated";
import { listingOf } from "../semantics/listings";
import { assignedValue, opaqueValue, sourceOf } from "../semantics/source-values";
import { codePath, isExpression } from "../semantics/walk";
import { isOneOf } from "../syntax/kinds";
import { macroName, type Node, pathTo, withoutParameters } from "../syntax/node";
import { COLLECTION_TYPES } from "../syntax/words";
import { datumOf, exactOrUnknown } from "../values/datum";
import { isHidden, type JuliaValue } from "../values/value";
import { entryAt } from "./entries";

/** Whether the name is that of a constant or a global variable, and not of a function or a type. */
const isAssigned = (evaluation: Evaluation, name: Node): boolean =>
  definitionsOf(resolutionOf(evaluation.lowering, name)).some(({ effect }) => isOneOf(effect.kind, "const", "global"));

/** On a global that is updated, or on an enum's member: its value afterwards. `syntax` is the path to the name. */
function updatedName(evaluation: Evaluation, syntax: readonly Node[]): Evaluated | undefined {
  const name = syntax.at(-1) as Node;
  const variable = resolutionOf(evaluation.lowering, name);
  const statement = syntax.findLast(({ kind }) => isOneOf(kind, "=", "update", "macro-call"));
  if (variable?.kind !== "variable" || !statement || !isAssigned(evaluation, name)) return undefined;
  const after = evaluation.after(variable, statement);
  const result = mapResult(after, datumOf);
  const source = function* (): Work<SourceValue> {
    return opaqueValue(evaluation, name, () => result);
  };
  return { result, ...notesOn(after), span: spanOf(name), closed: false, source };
}

/** On a global where it is assigned, or on a local in its only assignment: the value that it is given. */
function assignedName(evaluation: Evaluation, syntax: readonly Node[]): Evaluated | undefined {
  const { locals, sites, targets } = evaluation.file.model;
  const name = syntax.at(-1) as Node;
  const local = locals.get(name);
  const site = local
    ? local.declaration === name && local.writes === 1
      ? local.site
      : undefined
    : sites.get(name.start);
  if (!site || !("value" in site)) return targets.has(name) ? updatedName(evaluation, syntax) : undefined;
  const result = evaluation.assigned(site);
  if (local && result.status === "unknown" && !result.approximation) return undefined;
  const json =
    !site.type && site.path.length === 0 && embeddedJson(evaluation, site.value)
      ? evaluatedNode(evaluation, site.value)
      : undefined;
  const source = function* (): Work<SourceValue> {
    return assignedValue(evaluation, name, site);
  };
  return { result: mapResult(result, datumOf), ...notesOn(result), ...json, span: spanOf(name), closed: false, source };
}

/** Inside a comprehension or a mapped function: the values that an expression takes as that runs. */
function* turnsOf(evaluation: Evaluation, path: readonly Node[]): Work<Evaluated | undefined> {
  const node = path.at(-1) as Node;
  const { code } = evaluation.lowered(node);
  const isWhole = (outer: Node): boolean => isExpression(outer) && !evaluation.usesOuterVariables(outer);
  const whole = evaluation.usesOuterVariables(node) && code.kind !== "unknown" ? path.findLast(isWhole) : undefined;
  if (!whole) return undefined;
  const values: JuliaValue[] = [];
  let count = 0;
  const result = yield* evaluation.watch(whole, node, (value) => {
    if (value instanceof Hole || isHidden(value) || (value.kind === "type" && value.isFragment)) return;
    if (count < MAX_TURNS) values.push(value);
    count++;
  });
  const [value] = values;
  if (!value || result.status !== "constant") return undefined;
  return {
    span: spanOf(node),
    closed: false,
    result: mapResult(exactOrUnknown({ status: "constant", value }), datumOf),
    turns: { values: values.map(datumOf), more: count > MAX_TURNS },
    source: sourceOf(evaluation, node),
  };
}

const looksLikeCollection = (node: Node): boolean =>
  isOneOf(node.kind, "vector", "cat", "comprehension") ||
  (node.kind === "call" && COLLECTION_TYPES.has(withoutParameters(node.at(0)).text));

/** On a collection inside quoted code or an unknown macro: why it has no value. `syntax` is the path to the cursor. */
function quotedLiteral(evaluation: Evaluation, quoting: Node, syntax: readonly Node[]): Evaluated | undefined {
  const leaf = syntax.at(-1) as Node;
  const literal = syntax.slice(syntax.indexOf(quoting) + 1).findLast(looksLikeCollection);
  if (!literal || isOneOf(leaf.kind, "macro-call", "quote") || syntax.at(-2)?.kind === "index") return undefined;
  if (literal !== leaf && literal.at(0) !== leaf) return undefined;
  const reason =
    quoting.kind === "quote"
      ? "is quoted code"
      : `is given to \`@${macroName(quoting)}\`, which may change its meaning`;
  const result: Result<Datum> = { status: "unknown", reason };
  const source = function* (): Work<SourceValue> {
    return opaqueValue(evaluation, literal, () => result);
  };
  return { span: spanOf(literal), closed: false, result, source };
}

export function* valueAt(evaluation: Evaluation, offset: number): Work<Evaluated | undefined> {
  const { tree } = evaluation.file.model;
  const syntax = pathTo(tree.root, offset);
  const leaf = syntax.at(-1) as Node;
  if (
    leaf.height > 0 &&
    (/\s/.test(tree.text.charAt(offset)) || tree.comments().some((comment) => contains(comment, offset)))
  )
    return undefined;
  const path = codePath(evaluation, offset);
  const embedding = path.findLast((node) => embeddedJson(evaluation, node));
  if (embedding) return evaluatedNode(evaluation, embedding);
  const special =
    entryAt(evaluation, path, offset) ??
    (leaf.kind === "name" && !path.includes(leaf) ? assignedName(evaluation, syntax) : undefined);
  if (special) return special;

  while (path.at(-1)?.kind === "parens") path.push((path.at(-1) as Node).at(0));
  // The type in `Dict{K,V}(…)` or `T[…]` belongs to the literal.
  const typed = path.findLastIndex(
    (node, index) =>
      index > 0 &&
      path[index - 1]?.children[0] === node &&
      listingOf(evaluation, path[index - 1] as Node) !== undefined &&
      isOneOf(path[index - 1]?.kind, "call", "index"),
  );
  if (typed > 0) path.length = typed;
  const node = path.at(-1);
  if (!node || !isExpression(node)) return undefined;
  const result = evaluation.result(node);
  if (result.status !== "unknown" || result.approximation)
    return isWorthShowing(evaluation, node, result) ? evaluatedExpression(evaluation, node, result) : undefined;

  if (node.kind === "macro-call" || node.kind === "quote") return quotedLiteral(evaluation, node, syntax);
  const callsOwn = node.kind === "call" && resolutionOf(evaluation.lowering, node.at(0))?.kind === "function";
  // Most code is unknown, so the reason is shown only where the user would expect a value.
  const isExpected =
    isAssigned(evaluation, node) ||
    (callsOwn && !evaluation.file.isDeferred(node.start)) ||
    result.overBudget ||
    looksLikeCollection(node) ||
    (node.height > 0 && evaluation.isClosed(node));
  return (yield* turnsOf(evaluation, path)) ?? (isExpected ? evaluatedExpression(evaluation, node, result) : undefined);
}
