// Takes the definitions of methods, structs and enums apart.
import { isOneOf } from "./kinds";
import { type Node, operatorOf, signatureCall, unwrapped, withoutParameters } from "./node";

export const isMethod = (node: Node): boolean =>
  node.kind === "function" || (node.kind === "=" && signatureCall(node.at(0)) !== undefined);

/** A signature without its `where` clauses, which are listed from the outermost, and without its return type. */
export function whereClausesOf(signature: Node): { head: Node; lists: Node[]; returned: Node | undefined } {
  const lists: Node[] = [];
  let [head, returned]: [Node, Node?] = [signature];
  for (
    ;
    isOneOf(head.kind, "where", "parens") || (head.kind === "::" && head.children.length === 2);
    head = head.at(0)
  ) {
    if (head.kind === "where") lists.push(head.at(1));
    if (head.kind === "::") returned = head.at(1);
  }
  return { head, lists, returned };
}

export interface Parameter {
  /** A name, or a tuple of names. Undefined for `::T`. */
  readonly target: Node | undefined;
  readonly type: Node | undefined;
  readonly fallback: Node | undefined;
  readonly isSplat: boolean;
}

export function parameterOf(written: Node): Parameter {
  let [node, fallback, isSplat]: [Node, Node | undefined, boolean] = [written, undefined, false];
  for (; isOneOf(node.kind, "=", "...", "parens", "macro-call"); node = node.at(node.kind === "macro-call" ? -1 : 0)) {
    if (node.kind === "=") fallback = node.at(1);
    isSplat ||= node.kind === "...";
  }
  if (node.kind !== "::") return { target: node, type: undefined, fallback, isSplat };
  return { target: node.children.length > 1 ? node.at(0) : undefined, type: node.at(-1), fallback, isSplat };
}

/** Those of the call in a method's signature. */
export function parametersOf(call: Node): { positional: Parameter[]; keywords: Parameter[] } {
  const given = call.children.slice(1);
  return {
    positional: given.filter(({ kind }) => kind !== "parameters").map(parameterOf),
    keywords: given.flatMap(({ kind, children }) => (kind === "parameters" ? children.map(parameterOf) : [])),
  };
}

/** The `Name{variables…} <: parent` of a struct or another type. */
export function structParts(struct: Node): { name: Node; variables: readonly Node[]; parent: Node | undefined } {
  const header = unwrapped(struct.at(0));
  const hasParent = operatorOf(header) === "<:" && header.children.length === 3;
  const own = unwrapped(hasParent ? header.at(1) : header);
  return {
    name: unwrapped(withoutParameters(own)),
    variables: own.kind === "curly" ? own.children.slice(1) : [],
    parent: hasParent ? header.at(2) : undefined,
  };
}

/** A part of a struct without its docstring, and without `const`. */
export function withoutDocs(written: Node): Node {
  let node = written;
  while (node.kind === "doc" || node.kind === "const") node = node.at(-1);
  return node;
}

export interface Field {
  readonly node: Node;
  readonly name: Node;
  readonly type: Node | undefined;
  readonly fallback: Node | undefined;
}

/** The names of the fields that are marked `const`. */
export const constantFieldsIn = (struct: Node): string[] =>
  struct.at(1).children.flatMap((part) => {
    const isConstant = part.kind === "const" || (part.kind === "doc" && part.at(-1).kind === "const");
    return isConstant ? (parameterOf(withoutDocs(part)).target?.text ?? []) : [];
  });

export function fieldsIn(struct: Node): Field[] {
  return struct
    .at(1)
    .children.map(withoutDocs)
    .flatMap((node) => {
      const { target, type, fallback } =
        isOneOf(node.kind, "name", "::", "=") && !isMethod(node) ? parameterOf(node) : NO_FIELD;
      return target?.kind === "name" ? [{ node, name: target, type, fallback }] : [];
    });
}

const NO_FIELD: Partial<Parameter> = {};

export interface EnumParts {
  readonly name: Node;
  readonly base: Node | undefined;
  readonly members: readonly { readonly name: Node; readonly value: Node | undefined }[];
}

/** `@enum Name::base a b = value`. Undefined for any other form. */
export function enumParts(call: Node): EnumParts | undefined {
  const [, header, ...rest] = call.children;
  const { target, type } = header ? parameterOf(header) : NO_FIELD;
  const members = rest
    .flatMap((part) => (part.kind === "block" ? part.children : part))
    .map((part) => (part.kind === "=" ? { name: part.at(0), value: part.at(1) } : { name: part, value: undefined }));
  const isPlain = members.length > 0 && members.every(({ name }) => name.kind === "name");
  return target?.kind === "name" && isPlain ? { name: target, base: type, members } : undefined;
}
