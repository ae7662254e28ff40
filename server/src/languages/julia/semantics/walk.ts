// Walks the parts of a file that are evaluated as code, leaving out patterns, quotes and unknown macros.
import { contains, overlaps, type Span } from "../../../core/span";
import { retrying, type Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import { legacyOf } from "../lower/legacy";
import { isRedefined } from "../lower/names";
import { TOLERANT_MACROS, transparentMacro } from "../names/macros";
import { isOneOf, type Kind } from "../syntax/kinds";
import { childAt, isName, type Node, signatureCall } from "../syntax/node";

/** The kinds of node that can have a value. */
const EXPRESSION = new Set<Kind>([
  "name",
  "number",
  "bool",
  "char",
  "string",
  "string-macro",
  "quote",
  "call",
  "dot-call",
  "comparison",
  "&&",
  "||",
  "::",
  ".",
  "tuple",
  "vector",
  "cat",
  "comprehension",
  "index",
  "braces",
  "curly",
  "where",
  "if",
  "let",
  "do",
  "block",
  "macro-call",
]);

export const isExpression = ({ kind, text }: Node): boolean =>
  EXPRESSION.has(kind) && !(kind === "block" && text === "") && !(kind === "if" && text === "elseif");

/** The name of a macro that is known to leave its arguments' meaning alone, here. */
export function knownMacro(evaluation: Evaluation, node: Node): string | undefined {
  const name = transparentMacro(node);
  return name !== undefined && !isRedefined(evaluation.lowering, node, `@${name}`) ? name : undefined;
}

/** The expressions inside what is assigned to or declared: indices, types and defaults. */
function inTarget(node: Node): readonly Node[] {
  switch (node.kind) {
    case "index":
      return [...inTarget(node.at(0)), ...node.at(1).children];
    case "::":
    case "=":
      return [...(node.children.length > 1 ? inTarget(node.at(0)) : []), node.at(-1)];
    case "call":
      return node.children.slice(1).flatMap(inTarget);
    case "where":
      // The types in a generic signature name its variables.
      return inTarget(node.at(0));
    case "tuple":
    case "parameters":
    case "parens":
    case "...":
      return node.children.flatMap(inTarget);
    default:
      return [];
  }
}

/** The parts of a node that are code and mean what they say: no patterns, field names, quotes or docstrings. */
export function partsOf(evaluation: Evaluation, node: Node): readonly Node[] {
  const { children } = node;
  switch (node.kind) {
    case "call":
    case "dot-call":
    case "curly":
      return isOneOf(node.at(0).kind, "name", ".") && node.at(0).height < 2 ? children.slice(1) : children;
    case "comparison":
      return children.filter((_, index) => index % 2 === 0);
    case "index":
      return legacyOf(evaluation.lowering, node) ? node.at(1).children : [node.at(0), ...node.at(1).children];
    case "braces":
      return legacyOf(evaluation.lowering, node)?.form === "json"
        ? []
        : node.at(0).children.flatMap((item) => (legacyEntry(item) ? item.children.slice(1) : item));
    case "=":
    case "update":
    case "in":
    case "->":
    case "function":
    case "macro":
      return [...inTarget(node.at(0)), node.at(1)];
    case "do":
      return node.at(0).kind === "call" ? [...partsOf(evaluation, node.at(0)), node.at(2)] : [];
    case ".":
    case "where":
      return [node.at(0)];
    case "struct":
      return node
        .at(1)
        .children.flatMap((field) =>
          field.kind === "name" || (field.kind === "::" && !signatureCall(field)) ? inTarget(field) : field,
        );
    case "doc":
      return children.slice(1).filter((part) => !isOneOf(part.kind, "name", "call", ".", "where", "::"));
    case "module":
    case "catch":
      return [node.at(-1)];
    case "string":
      return children.filter(({ kind }) => kind !== "text");
    case "macro-call":
      return knownMacro(evaluation, node) === undefined
        ? []
        : children.slice(1).filter(({ kind }) => kind !== "braces");
    case "string-macro":
    case "command":
    case "quote":
    case "import":
    case "export":
    case "dotted":
      return [];
    case "name":
    case "number":
    case "bool":
    case "char":
    case "text":
    case "&&":
    case "||":
    case "::":
    case "...":
    case "$":
    case "&":
    case "parens":
    case "tuple":
    case "parameters":
    case "vector":
    case "cat":
    case "comprehension":
    case "generator":
    case "iteration":
    case "filter":
    case "block":
    case "if":
    case "let":
    case "for":
    case "while":
    case "try":
    case "const":
    case "global":
    case "local":
    case "jump":
    case "path":
    case "as":
    case "error":
      return evaluation.file.model.tooDeep
        ? children.filter((child) => !evaluation.file.model.tooDeep?.has(child))
        : children;
  }
}

const legacyEntry = (item: Node): boolean =>
  item.kind === "call" && item.at(0).text === ":" && item.children[1]?.kind === "string";

/** Whether `node` expects its `part` to throw: `try`, `@test_throws`, or a test that is marked as broken. */
function expectsFailure(evaluation: Evaluation, node: Node, part: Node): boolean {
  if (node.kind === "try") return part === node.at(0);
  if (node.kind !== "macro-call") return false;
  const isExcused = (option: Node): boolean =>
    option.kind === "=" && (isName(option.at(0), "broken") || isName(option.at(0), "skip"));
  return (
    TOLERANT_MACROS.has(knownMacro(evaluation, node) ?? "") ||
    (node.children.length < 10 && node.children.some(isExcused))
  );
}

export interface Visit {
  readonly node: Node;
  readonly parent: Visit | undefined;
  /** It is under `try` or `@test_throws`. */
  readonly mayFail: boolean;
  /** A visitor sets this once it has the node's value, and the nodes below inherit it. */
  isSettled: boolean;
}

const NODES_BETWEEN_PAUSES = 2000;

/**
 * Visits the code that overlaps `span`, in source order. It goes below a node if `visit` returns true. A long
 * evaluation interrupts the visit, which then starts again, so `visit` must report nothing before its last evaluation.
 */
export function* walk(evaluation: Evaluation, span: Span, visit: (visit: Visit) => boolean): Work<void> {
  const stack: Visit[] = [
    { node: evaluation.file.model.tree.root, parent: undefined, mayFail: false, isSettled: false },
  ];
  let count = 0;
  for (let parent = stack.pop(); parent; parent = stack.pop()) {
    const { node, mayFail } = parent;
    count++;
    if (count % NODES_BETWEEN_PAUSES === 0) yield;
    if (parent.parent && !(yield* visited(parent, visit))) continue;
    if (isTopLevel(parent)) yield;
    const parts = partsOf(evaluation, node);
    for (let index = parts.length - 1; index >= 0; index--) {
      const part = parts[index] as Node;
      if (overlaps(part, span))
        stack.push({
          node: part,
          parent,
          mayFail: mayFail || expectsFailure(evaluation, node, part),
          isSettled: parent.isSettled,
        });
    }
  }
}

function visited(at: Visit, visit: (visit: Visit) => boolean): Work<boolean> {
  const { isSettled } = at;
  return retrying(() => {
    at.isSettled = isSettled;
    return visit(at);
  });
}

/** A statement of the file or of a module. */
export const isTopLevel = ({ parent }: Visit): boolean =>
  parent !== undefined && (!parent.parent || parent.parent.node.kind === "module");

/** The code that holds an offset, the outermost first. It stops at what is quoted or given to an unknown macro. */
export function codePath(evaluation: Evaluation, offset: number): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = evaluation.file.model.tree.root; node;) {
    path.push(node);
    const parts = partsOf(evaluation, node);
    node =
      node.kind === "block" || node.kind === "vector"
        ? childAt(parts, offset)
        : parts.find((part) => contains(part, offset));
  }
  return path.slice(1);
}
