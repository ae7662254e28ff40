// Walking a syntax tree, and the questions about a node that need nothing but syntax.
import { contains } from "../../../core/span";
import type { Body, Entry, Node, Send } from "./nodes";

export const isBody = (node: Node): node is Body => "statements" in node;

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "literal":
    case "name":
    case "unparsed":
      return [];
    case "array":
      return node.items;
    case "group":
      return [node.inner];
    case "send":
      return node.receiver ? [node.receiver, ...node.args] : node.args;
    case "cascade":
      return [node.receiver, ...node.messages];
    case "assignment":
      return [node.target, node.value];
    case "return":
      return [node.value];
    case "dictionary":
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case "template":
      return node.parts.filter((part) => typeof part !== "string");
    case "method":
    case "script":
    case "block":
    case "static":
      return node.statements;
  }
}

/** Visits nodes in source order, without recursion. Where `enter` returns false, the node's children are skipped. */
export function walk(root: Node, enter: (node: Node) => boolean): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (!enter(node)) continue;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) stack.push(children[index] as Node);
  }
}

export function some(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !found;
  });
  return found;
}

/** The innermost node at an offset. */
export function nodeAt(root: Node, offset: number): Node {
  let node = root;
  for (;;) {
    const child = childrenOf(node).find((each) => contains(each, offset));
    if (!child) return node;
    node = child;
  }
}

export const isAssignmentTarget = (node: Node): boolean =>
  node.parent?.kind === "assignment" && node.parent.target === node;

/** Whether a node has a value of its own, unlike parentheses, blocks, assignments, their targets and cascaded sends. */
export function isExpression(node: Node): boolean {
  switch (node.kind) {
    case "send":
      return !node.cascaded;
    case "name":
      return !isAssignmentTarget(node);
    case "literal":
    case "array":
    case "cascade":
    case "static":
    case "dictionary":
    case "template":
    case "unparsed":
      return true;
    case "group":
    case "assignment":
    case "return":
    case "method":
    case "script":
    case "block":
      return false;
  }
}

/** The expressions around an offset, from the outermost in, as far as they are in the same block. */
export function expressionsAt(root: Node, offset: number): Node[] {
  const nodes: Node[] = [];
  for (let node: Node | undefined = nodeAt(root, offset); node; node = node.parent) {
    if (isExpression(node)) nodes.push(node);
    else if (isBody(node) && nodes.length > 0) break;
  }
  return nodes.reverse();
}

/** Whether any expression, even a cascade, can stand in a node's place without parentheses. */
export function standsAlone({ parent }: Node): boolean {
  if (!parent || isBody(parent)) return true;
  if (parent.kind === "array") return parent.form === "brace";
  return parent.kind === "group" || parent.kind === "assignment" || parent.kind === "return";
}

/** The innermost body around a node that passes the test. */
export function enclosing(node: Node, test: (body: Body) => boolean): Body | undefined {
  let body = node.within;
  while (body && !test(body)) body = body.within;
  return body;
}

/** The method or script that a node is part of. */
export const rootOf = (node: Node): Node => enclosing(node, ({ within }) => !within) ?? node;

export const staticAround = (node: Node): Body | undefined => enclosing(node, ({ kind }) => kind === "static");

/** The node without the parentheses around it. */
export function ungrouped(node: Node): Node {
  while (node.kind === "group") node = node.inner;
  return node;
}

/** The node without a `^` before it or parentheses around it. */
export const unwrapped = (node: Node): Node => ungrouped(node.kind === "return" ? node.value : node);

/** The node with the parentheses around it. */
export function regrouped(node: Node): Node {
  while (node.parent?.kind === "group") node = node.parent;
  return node;
}

/** What a message is sent to, also in a cascade. */
export function receiverOf({ receiver, parent }: Send): Node | undefined {
  let cascade = parent;
  while (cascade?.kind === "send") cascade = cascade.parent;
  const node = receiver ?? (cascade?.kind === "cascade" ? cascade.receiver : undefined);
  return node && ungrouped(node);
}

/** The key and value of `key -> value`. */
export function asAssociation(node: Node): Entry | undefined {
  const send = ungrouped(node);
  if (send.kind !== "send" || send.selector !== "->" || !send.receiver) return undefined;
  return { start: node.start, end: node.end, key: send.receiver, value: send.args[0] as Node };
}
