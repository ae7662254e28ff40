import { overlaps, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import { legacyOf } from "../lower/legacy";
import { isRedefined } from "../lower/names";
import { TOLERANT_MACROS, transparentMacro } from "../names/macros";
import { isName, type Node, signatureCall } from "../syntax/node";
import { words } from "../syntax/operators";

/** The kinds of node that can have a value. */
const EXPRESSION =
  words(`name number bool char string string-macro quote call dot-call comparison && || :: . tuple vector
  cat comprehension index braces curly if let do block macro-call`);

export const isExpression = ({ kind, text }: Node): boolean =>
  EXPRESSION.has(kind) && !(kind === "block" && text === "") && !(kind === "if" && text === "elseif");

/** The name of a macro that is known to leave its arguments' meaning alone, here. */
export function knownMacro(e: Evaluation, node: Node): string | undefined {
  const name = transparentMacro(node);
  return name !== undefined && !isRedefined(e.lowering, node, `@${name}`) ? name : undefined;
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
export function partsOf(e: Evaluation, node: Node): readonly Node[] {
  const { children } = node;
  switch (node.kind) {
    case "call":
    case "dot-call":
    case "curly":
      return /^(name|\.)$/.test(node.at(0).kind) && node.at(0).height < 2 ? children.slice(1) : children;
    case "comparison":
      return children.filter((_, index) => index % 2 === 0);
    case "index":
      return legacyOf(e.lowering, node) ? node.at(1).children : [node.at(0), ...node.at(1).children];
    case "braces":
      return legacyOf(e.lowering, node)?.form === "json"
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
      return node.at(0).kind === "call" ? [...partsOf(e, node.at(0)), node.at(2)] : [];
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
      return children.slice(1).filter((part) => !/^(name|call|\.|where|::)$/.test(part.kind));
    case "module":
    case "catch":
      return [node.at(-1)];
    case "string":
      return children.filter(({ kind }) => kind !== "text");
    case "macro-call":
      return knownMacro(e, node) === undefined ? [] : children.slice(1).filter(({ kind }) => kind !== "braces");
    case "string-macro":
    case "command":
    case "quote":
    case "import":
    case "export":
    case "dotted":
      return [];
    default:
      return e.file.model.tooDeep ? children.filter((child) => !e.file.model.tooDeep?.has(child)) : children;
  }
}

const legacyEntry = (item: Node): boolean =>
  item.kind === "call" && item.at(0).text === ":" && item.children[1]?.kind === "string";

/** Whether throwing is the point of the code in `part`. */
function expectsFailure(e: Evaluation, node: Node, part: Node): boolean {
  if (node.kind === "try") return part === node.at(0);
  if (node.kind !== "macro-call") return false;
  const isExcused = (option: Node): boolean =>
    option.kind === "=" && (isName(option.at(0), "broken") || isName(option.at(0), "skip"));
  return TOLERANT_MACROS.has(knownMacro(e, node) ?? "") || (node.children.length < 10 && node.children.some(isExcused));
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

/** Visits the code that overlaps `span`, in source order, with one budget. It goes below a node unless `visit` says no. */
export function* walk(e: Evaluation, span: Span, visit: (visit: Visit) => boolean): Work<void> {
  const pass = e.chargeTo();
  const stack: Visit[] = [{ node: e.file.model.tree.root, parent: undefined, mayFail: false, isSettled: false }];
  let count = 0;
  for (let parent = stack.pop(); parent; parent = stack.pop()) {
    const { node, mayFail } = parent;
    if (++count % NODES_BETWEEN_PAUSES === 0 || isTopLevel(parent)) {
      yield;
      e.chargeTo(pass);
    }
    if (parent.parent && !visit(parent)) continue;
    const parts = partsOf(e, node);
    for (let index = parts.length - 1; index >= 0; index--) {
      const part = parts[index] as Node;
      if (overlaps(part, span))
        stack.push({
          node: part,
          parent,
          mayFail: mayFail || expectsFailure(e, node, part),
          isSettled: parent.isSettled,
        });
    }
  }
}

/** A statement of the file or of a module. */
export const isTopLevel = ({ parent }: Visit): boolean =>
  parent !== undefined && (!parent.parent || parent.parent.node.kind === "module");
