import type { Span } from "../../../core/span";

/** The kinds of node, each with its `children` and, after a bar, its `text`. */
export type Kind =
  | "name" // | the identifier or operator, normalised
  | "number" // | as written, with its sign
  | "bool" // | "true" or "false"
  | "char" // | its bytes
  | "text" // | the bytes of a piece of a string
  | "string" // texts and interpolated expressions | "raw" if it has no escapes
  | "command" // its text
  | "string-macro" // name, string or command | the suffix
  | "quote" // the quoted code
  | "call" // callee, arguments | "", "infix", "prefix", "postfix" or "juxtapose"
  | "dot-call" // as a call
  | "dotted" // an operator as a broadcasting function: `.+`
  | "comparison" // operands with operators between them
  | "&&" // left, right | "." if it broadcasts
  | "||"
  | "=" // target, value
  | "update" // target, value | the operator: "+=", ".="
  | "::" // value, type; or the type alone
  | "->" // parameters, body
  | "..."
  | "$"
  | "&"
  | "." // owner, field
  | "where" // body, variables
  | "parens"
  | "tuple"
  | "parameters" // what follows a semicolon among arguments
  | "vector"
  | "cat" // items | a digit after each item, counting its semicolons: 0 is a space and 1 also a line break
  | "comprehension" // generator
  | "index" // owner, then a vector, cat or comprehension
  | "braces" // a vector, cat or comprehension
  | "curly" // owner, parameters
  | "generator" // body, iterations
  | "iteration" // ins, then perhaps a filter
  | "in" // target, source | "outer"
  | "filter"
  | "block" // statements | "begin" or "(" if it is an expression
  | "if" // test, consequent, perhaps an alternative | "", "?" or "elseif"
  | "let" // block of bindings, body
  | "for" // iteration, body
  | "while"
  | "try" // blocks and a catch
  | "catch" // perhaps a name, body
  | "do" // call, parameters, body
  | "function" // signature, perhaps a body
  | "macro"
  | "macro-call" // name, arguments
  | "struct" // header, perhaps a body: also an abstract or primitive type
  | "module" // name, body | "module" or "baremodule"
  | "const"
  | "global"
  | "local"
  | "jump" // perhaps a value | "return", "break" or "continue"
  | "import" // paths | "import" or "using", with ":" if the first path is where the others come from
  | "path" // names | its leading dots
  | "as" // path, name
  | "export" // names | "export" or "public"
  | "doc" // string, what it documents
  | "error"; // | what is wrong

const NONE: readonly Node[] = [];

export class Node implements Span {
  /** The length of the longest path down to a leaf. */
  readonly height: number;

  constructor(
    readonly kind: Kind,
    readonly start: number,
    readonly end: number,
    readonly children: readonly Node[] = NONE,
    readonly text = "",
  ) {
    let height = 0;
    for (const child of children) if (child.height >= height) height = child.height + 1;
    this.height = height;
  }

  /** A child that nodes of this kind always have. A negative index counts from the end. */
  at(index: number): Node {
    return this.children[index < 0 ? this.children.length + index : index] as Node;
  }
}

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

export function symbolName(node: Node): string | undefined {
  const quoted = node.kind === "quote" ? unwrapped(node.at(0)) : undefined;
  return quoted?.kind === "name" ? quoted.text : undefined;
}

export const macroName = (call: Node): string => dottedPath(unwrapped(call.at(0)))?.at(-1) ?? "";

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
