// Picks the expression that a hover is about, and gives its value.
import type { Evaluated } from "../../../contract/analysis";
import type { SourceValue } from "../../../contract/source-value";
import type { Datum } from "../../../core/datum";
import { mapResult, type Result } from "../../../core/result";
import { spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import { signatureOf } from "../builtins/builtin";
import { noteOn } from "../evaluation/assumptions";
import { evaluationOfName, movedResult } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import type { Call } from "../lower/lowered";
import { builtinCalledBy } from "../lower/queries";
import { namesDefinedBy, patternAlong } from "../names/declarations";
import { commentAbove, declarationOf } from "../semantics/definers";
import { declaredName } from "../semantics/derivations";
import { Inspector } from "../semantics/inspector";
import { longDataOf, longValueOf } from "../semantics/long-data";
import { sourceValue } from "../semantics/source-values";
import { isScalar } from "../syntax/forms";
import { childrenOf, isRange, type NameNode, type Node, signedNumber } from "../syntax/nodes";
import { lastOf, type Path } from "../syntax/paths";
import { datumOf } from "../values/datum";
import { accessPath, pathText } from "./access-path";
import { caughtLookup } from "./caught-lookup";
import { pathAtCursor } from "./cursor";
import { jsonPathText } from "./json-notation";

export function* valueAt(program: Program, offset: number): Work<Evaluated | undefined> {
  const found = yield* pathAtCursor(program, offset);
  const inspector = found[0] && (yield* Inspector.at(program, found[0].start));
  if (!inspector) return undefined;

  const [statement, outer] = [found[0] as Node, found.at(-2)];
  const named = outer?.kind === "specifier" ? outer.name : lastOf(found);
  const isOnPath = statement.kind === "import" && named === statement.path;
  const defined = isOnPath ? statement.name : namesDefinedBy(statement).find((name) => name === named);
  if (defined) return { ...(yield* definedValue(defined, inspector)), span: spanOf(lastOf(found)) };
  if (statement.kind === "import") return undefined;

  const path = subjectOf(found, inspector);
  if (path.length === 0) return undefined;
  const entry = yield* entryValue(path, inspector);
  if (entry) return entry;
  const node = lastOf(path);
  const valuePath = node.kind === "entry" ? [...path, node.value] : path;
  const evaluated = yield* expressionValue(valuePath, inspector);
  const isOnCallee = lastOf(found).kind === "name" && lastOf(found) !== node;
  const call = isOnCallee ? inspector.lowered.expressionAt(path) : undefined;
  const about = call?.kind === "call" ? aboutCallee(call, inspector) : undefined;
  if (about) return { ...evaluated, notes: [...(evaluated.notes ?? []), about] };
  return { ...evaluated, path: dataPath(valuePath, inspector) };
}

/** The signature of the function that a call names, and what is said of it. */
function aboutCallee(call: Call, inspector: Inspector): string | undefined {
  const { callee } = call;
  const builtin = builtinCalledBy(call);
  if (builtin) return `\`${signatureOf(builtin)}\`: ${builtin.summary}`;
  const own = callee.kind === "name" ? inspector.evaluationOf(callee)?.callee : undefined;
  const declaration = own && callee.kind === "name" ? inspector.declarationOf(callee) : undefined;
  if (!own || !declaration || declaration.statement.error) return undefined;
  return [`\`${own.signature.replaceAll("`", "'")}\``, commentAbove(declaration)].filter(Boolean).join(": ");
}

/** In the JSON modes: the way from the root to a node, if all of it is known. */
function dataPath(path: Path, inspector: Inspector): Evaluated["path"] {
  const { error, start } = inspector.statement;
  // After a syntax error, what counts as an item is only a guess.
  if (inspector.program.tree.mode === "litera" || (error && start + error.span.start < lastOf(path).end))
    return undefined;
  const { root, steps } = accessPath(path, inspector);
  return root === "" ? steps : undefined;
}

/** On a name where a statement defines it. */
function* definedValue(name: NameNode, inspector: Inspector): Work<Evaluated> {
  const { program, statement } = inspector;
  const span = spanOf(name);
  const long = longValueOf(statement, program);
  const evaluation = long ? undefined : evaluationOfName(yield* program.alone(statement), name.name);
  const result = evaluation
    ? mapResult(movedResult(evaluation.result, statement.start), datumOf)
    : (long as Result<Datum>);
  const declaration = evaluation?.callee && result.status !== "error" && declarationOf(program, statement, name.name);
  if (declaration) {
    const notes = [commentAbove(declaration)].filter(Boolean);
    return { span, result, closed: false, signature: evaluation.callee?.signature, notes };
  }
  return {
    span,
    result,
    closed: false,
    notes: evaluation?.assumption && [noteOn(evaluation.assumption)],
    *source() {
      return declaredName(name, result, inspector);
    },
  };
}

function* expressionValue(path: Path, inspector: Inspector): Work<Evaluated> {
  const expression = inspector.lowered.expressionAt(path);
  const source = function* (): Work<SourceValue> {
    return sourceValue(expression, inspector);
  };
  const long = longDataOf(expression, inspector);
  if (long) return { span: spanOf(expression.node), result: long, closed: false, source };
  yield* inspector.prepare(expression);
  const evaluated = inspector.valueAt(path);
  const { result } = evaluated;
  const assumed = result.status === "unknown" ? undefined : inspector.assumptionNote(expression);
  const notes = assumed ? [...new Set(evaluated.notes).add(assumed)] : evaluated.notes;
  return {
    ...evaluated,
    notes,
    source,
    ...(result.status === "error" && caughtLookup(path, result.reason, inspector)),
  };
}

/** On a key, or on what parts it from its value: the entry's value and path. */
function* entryValue(path: Path, inspector: Inspector): Work<Evaluated | undefined> {
  const entryPath = isScalar(lastOf(path)) ? path.slice(0, -1) : path;
  const sides = inspector.lowered.sidesAt(entryPath);
  if (!sides || (entryPath !== path && lastOf(path).start !== sides.key.node.start)) return undefined;
  const key = inspector.keyOf(sides);
  if (!key) return undefined;
  const entry = lastOf(entryPath);
  // A shorthand entry is its own value, and has no children.
  const evaluated = yield* expressionValue([...entryPath, ...childrenOf(entry).slice(-1)], inspector);
  const { root, steps } = accessPath(entryPath, inspector);
  const text = root + (inspector.program.tree.mode === "litera" ? pathText(steps) : jsonPathText(steps));
  const found = { key: datumOf(key), path: text };
  return { ...evaluated, span: spanOf(entry), entry: found, path: dataPath(entryPath, inspector) };
}

/** Moves from a part with no value of its own, such as an operator, to the expression that it belongs to. */
function subjectOf(path: Path, inspector: Inspector): Path {
  const [node, outer] = [lastOf(path), path.at(-2)];
  const up = (): Path => subjectOf(path.slice(0, -1), inspector);
  const patternAt = patternAlong(path);
  if (patternAt > 0 && node.kind !== "name") return subjectOf(path.slice(0, patternAt), inspector);

  switch (node.kind) {
    case "input":
    case "import":
    case "specifier":
      return [];
    case "function":
      return [...path, node.body];
    case "parameter":
      return node.fallback ? [...path, node.fallback] : [];
    case "binding":
      return [...path, node.value];
    case "spread":
    case "for":
      return [...path, node.source];
    case "if":
    case "guarded":
      return [...path, node.condition];
    case "marker":
    case "comprehension":
      return up();
    case "name": {
      const isCalled = outer?.kind === "application" && outer.target === node && outer.group.opener === "(";
      const used = inspector.lowered.expressionAt(path);
      const isValue =
        inspector.lowered.scopeAt(path).binds(node.name) &&
        !(used.kind === "name" && inspector.evaluationOf(used)?.callee);
      return isCalled && !isValue ? path.slice(0, -1) : path;
    }
    case "number":
    case "string":
    case "constant":
    case "symbol":
    case "property":
    case "template":
    case "group":
    case "chunk":
    case "entry":
    case "static":
    case "application":
    case "field":
    case "unary":
    case "binary":
    case "conditional":
    case "let":
    case "invalid":
      return outer && isPartOf(node, outer) ? up() : path;
  }
}

/** Whether a node only spells a part of the expression around it. */
function isPartOf(node: Node, outer: Node): boolean {
  if (outer.kind === "application") return outer.group === node;
  if (outer.kind === "field") return outer.field === node;
  if (outer.kind === "template") return outer.parts.indexOf(node) % 2 === 0;
  if (outer.kind !== "binary") return outer.kind === "static" || signedNumber(outer) !== undefined;
  // `2x` has no operator to hover, so its number stands for the product. The start of `first:step:last` is no range.
  return outer.left === node && (outer.operator === "" || (isRange(outer) && isRange(node)));
}
