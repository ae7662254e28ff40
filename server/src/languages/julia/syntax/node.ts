// The node of the syntax tree, and helpers that recognise common shapes and search the tree.
import { contains, type Span } from "../../../core/span";
import { isOneOf, type Kind } from "./kinds";

const NONE: readonly Node[] = [];

export class Node implements Span {
  /** The length of the longest path down to a leaf. A node is always higher than every node inside it. */
  readonly height: number;

  constructor(
    readonly kind: Kind,
    public start: number,
    public end: number,
    readonly children: readonly Node[] = NONE,
    readonly text = "",
  ) {
    let height = 0;
    for (const child of children) if (child.height >= height) height = child.height + 1;
    this.height = height;
  }

  /** Moves it and all below it, as text before it has been edited. */
  moveBy(shift: number): void {
    const pending: Node[] = shift === 0 ? [] : [this];
    for (let node = pending.pop(); node; node = pending.pop()) {
      node.start += shift;
      node.end += shift;
      for (const child of node.children) pending.push(child);
    }
  }

  /** A child that nodes of this kind always have. A negative index counts from the end. */
  at(index: number): Node {
    return this.children[index < 0 ? this.children.length + index : index] as Node;
  }
}

/** The node inside any parentheses. */
export function unwrapped(node: Node): Node {
  while (node.kind === "parens") node = node.at(0);
  return node;
}

export const isName = (node: Node | undefined, text: string): boolean => node?.kind === "name" && node.text === text;

/** The operator of `a + b` or `-a`. */
export const operatorOf = (node: Node): string | undefined =>
  node.kind === "call" && node.text !== "" ? node.at(0).text : undefined;

/** `Base.Iterators.take` as its names. */
export function dottedPath(node: Node): string[] | undefined {
  const path: string[] = [];
  for (; node.kind === "."; node = node.at(0)) {
    const field = fieldName(node);
    if (field === undefined) return undefined;
    path.push(field);
  }
  return node.kind === "name" ? [node.text, ...path.reverse()] : undefined;
}

/** The `b` of `a.b`, and the `+` of `Base.:(+)`. */
export function fieldName(access: Node): string | undefined {
  const field = access.at(1);
  return field.kind === "name" ? field.text : symbolName(field);
}

/** The `a` of `:a`. Undefined for any other node, and for quoted code. */
export function symbolName(node: Node): string | undefined {
  const quoted = node.kind === "quote" ? unwrapped(node.at(0)) : undefined;
  return quoted?.kind === "name" ? quoted.text : undefined;
}

export function macroName(call: Node): string {
  const macro = unwrapped(call.at(0));
  return macro.kind === "name" ? macro.text : (dottedPath(macro)?.at(-1) ?? "");
}

/** The bytes of a string without interpolation. */
export const plainBytes = (node: Node): string | undefined =>
  node.kind === "string" && node.children.every((part) => part.kind === "text")
    ? node.children.map((part) => part.text).join("")
    : undefined;

/** The call in a method's signature, under its return type and `where` clauses. */
export function signatureCall(signature: Node): Node | undefined {
  let node = signature;
  while (node.kind === "where" || node.kind === "parens" || (node.kind === "::" && node.children.length === 2)) {
    node = node.at(0);
  }
  return node.kind === "call" ? node : undefined;
}

/** The node and all below it, parents first. It needs no stack, however deep the tree. */
export function* descendants(root: Node): Generator<Node, void, undefined> {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    yield node;
    for (let index = node.children.length - 1; index >= 0; index--) stack.push(node.at(index));
  }
}

/** The nodes that hold an offset, the outermost first. */
export function pathTo(root: Node, offset: number): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = root; node; node = childAt(node.children, offset)) path.push(node);
  return path;
}

export function childAt(children: readonly Node[], offset: number): Node | undefined {
  if (children.length < 16) return children.find((child) => contains(child, offset));
  // All are in source order, but for the operator of an infix call, which comes first.
  let [low, high] = [1, children.length];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if ((children[middle] as Node).start <= offset) low = middle;
    else high = middle;
  }
  return [children[0], children[low]].find((child) => child && contains(child, offset));
}

/** A type without its parameters: the `Dict` of both `Dict` and `Dict{K,V}`. */
export const withoutParameters = (callee: Node): Node => (callee.kind === "curly" ? callee.at(0) : callee);

/** Whether a node is a tuple that lists each of its items: one with no names and no splats. */
export const isPlainTuple = (node: Node): boolean =>
  node.kind === "tuple" && node.children.every(({ kind }) => !isOneOf(kind, "...", "=", "parameters"));
