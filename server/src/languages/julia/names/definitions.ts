// Binds the definitions of methods, structs and enums.
import { type Span, spanOf } from "../../../core/span";
import { enumParts, fieldsIn, isMethod, structParts, whereClausesOf, withoutDocs } from "../syntax/definitions";
import {
  descendants,
  dottedPath,
  fieldName,
  type Node,
  signatureCall,
  unwrapped,
  withoutParameters,
} from "../syntax/node";
import { isBaseModule } from "../syntax/words";
import type { Binder, Scope } from "./binder";
import type { GlobalSite } from "./bindings";
import { bindParameters, bindPattern, bindTypeVariables } from "./constructs";
import { computedNames, declareComputed } from "./evaluated";
import { LocalScope } from "./locals";
import { signatureOf } from "./signatures";
import { ANY_NAME, type Method, type Timing } from "./summary";

/** `node` is a `function`, a `macro` or `f(x) = …`. One in a struct `isInner`. */
export function bindMethod(binder: Binder, node: Node, outer: Scope, after: Span | undefined, isInner = false): void {
  const [signature, body] = [node.at(0), node.at(1)];
  const call = signatureCall(signature);
  const { head, lists, returned } = whereClausesOf(signature);
  const scope = lists.reduce((around: Scope, list) => bindTypeVariables(binder, node, [list], around), outer);
  const callee = unwrapped(call ? call.at(0) : head);
  const isAnonymous = !call && callee.kind !== "name" && callee.kind !== ".";
  const holder = isAnonymous
    ? undefined
    : declareMethod(binder, node, isInner ? undefined : outer, binder.timing(after));
  if (callee.kind === "curly" || (isInner && callee.kind === "name")) binder.walk(callee, scope, 0);
  const given = call ? call.children.slice(1) : head.kind === "tuple" ? head.children : isAnonymous ? [head] : [];
  const parameters = callee.kind === "::" && call ? [callee, ...given] : given;
  const inner = bindParameters(binder, node, parameters, scope, "argument", holder);
  if (returned) binder.later(returned, () => binder.walk(returned, inner, 0), { holder });
  binder.later(body, () => binder.walk(body, inner, 0), { holder });
}

/** Notes a method without walking it. Answers the name by which alone it can be called, if it has one. */
export function declareMethod(binder: Binder, node: Node, scope: Scope, timing: Timing): string | undefined {
  const call = signatureCall(node.at(0));
  const callee = withoutParameters(unwrapped(call ? call.at(0) : whereClausesOf(node.at(0)).head));
  const span = spanOf(callee);
  const declaration = { kind: "method", span, timing } as const;
  if (node.kind === "macro") {
    binder.declare(`@${callee.text}`, declaration);
    return `@${callee.text}`;
  }
  const { context } = binder;
  const qualifier = callee.kind === "." ? (dottedPath(unwrapped(callee.at(0))) ?? [ANY_NAME]) : [];
  const isPlain = !context.isOpaque && !context.isGenerated && !timing.isDeferred;
  const module = context.evaluatedIn === "elsewhere" ? undefined : binder.module;
  const add = (name: string): void => {
    const signature = call && signatureOf(node.at(0), call, (part) => computedNames(binder, part));
    const method: Method = { span, timing, name, module, qualifier, signature, isPlain };
    binder.note({ kind: "method", method });
    if (isBaseModule(qualifier[0] ?? "") || qualifier[0] === ANY_NAME || !module)
      binder.note({ kind: "extended", name });
    if (isPlain) binder.note({ kind: "definition", span, node });
  };
  // What is interpolated into quoted code can be worked out only once the loops around it are bound.
  const addLater = (name: string): void => void binder.shared.postponed.push(() => add(name));

  const last =
    callee.kind === "." ? unwrapped(callee.at(1).kind === "quote" ? callee.at(1).at(0) : callee.at(1)) : callee;
  if (last.kind === "$") {
    if (!scope || callee.kind === ".") declareComputed(binder, last, "methods", add, callee.kind === ".");
  } else if (callee.kind === "::") {
    // `(::Type{T})(x) where {T<:Shape}` and `(::typeof(f))(x)` may belong to anything that they name.
    const names = [callee, ...whereClausesOf(node.at(0)).lists].flatMap((part) => [...descendants(part)]);
    for (const name of new Set(names.filter(({ kind }) => kind === "name").map(({ text }) => text))) addLater(name);
  } else if (callee.kind === "name") {
    binder.write({ name: callee, scope, declaration, ifGlobal: () => addLater(callee.text) });
    return callee.text;
  } else if (callee.kind === ".") {
    addLater(fieldName(callee) ?? "");
    return isBaseModule(qualifier[0] ?? "") ? undefined : fieldName(callee);
  }
  return undefined;
}

function declareConstant(binder: Binder, name: Node, kind: "type" | "const", site: GlobalSite, after?: Span): void {
  if (name.kind === "$") declareComputed(binder, name, "own");
  if (name.kind !== "name") return;
  const declaration = { kind, span: spanOf(name), timing: binder.timing(after), isTyped: false };
  const { isOpaque } = binder.context;
  const ifGlobal = (): void => (isOpaque ? undefined : binder.note({ kind: "site", name, site }));
  binder.write({ name, scope: undefined, declaration, ifGlobal });
}

export function bindStruct(
  binder: Binder,
  node: Node,
  outer: Scope,
  after: Span | undefined,
  takesKeywords: boolean,
): void {
  const { name, variables, parent } = structParts(node);
  declareConstant(binder, name, "type", { struct: node, takesKeywords }, after);
  const typed = bindTypeVariables(binder, node, variables, outer);
  if (parent) binder.walk(parent, typed, 0);
  const fields = fieldsIn(node);
  // Under `@kwdef`, a default may name the other fields.
  const scope = new LocalScope(node, typed, "closure");
  const hasDefaults = takesKeywords || fields.some(({ fallback }) => fallback);
  for (const { name: field, type, fallback } of fields) {
    if (type) binder.walk(type, typed, 0);
    if (fallback) binder.later(fallback, () => binder.walk(fallback, scope, 0), { holder: name.text });
    if (hasDefaults) bindPattern(binder, field, scope, "argument");
  }
  const listed = new Set(fields.map(({ node }) => node));
  for (const part of node.at(1).children.map(withoutDocs)) {
    if (isMethod(part)) {
      const isConstructor = withoutParameters(signatureCall(part.at(0))?.at(0) ?? part).text === name.text;
      bindMethod(binder, part, typed, after, isConstructor);
    } else if (!listed.has(part)) binder.walk(part, typed, 0);
  }
}

/** Answers false if the call of `@enum` has a form that Litera does not know. */
export function bindEnum(binder: Binder, node: Node, after: Span | undefined): boolean {
  const parts = enumParts(node);
  if (!parts) return false;
  declareConstant(binder, parts.name, "type", { enumeration: node }, after);
  if (parts.base) binder.walk(parts.base, undefined, 0);
  parts.members.forEach(({ name, value }, index) => {
    declareConstant(binder, name, "const", { enumeration: node, index }, after);
    if (value) binder.walk(value, undefined, 0);
  });
  return true;
}
