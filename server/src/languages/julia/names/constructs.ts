// Binds the constructs that open a scope: methods, lambdas, `let`, loops, structs and `where`.
import { spanOf } from "../../../core/span";
import { BUILT_INS } from "../builtins/names";
import { isOneOf } from "../syntax/kinds";
import {
  descendants,
  fieldName,
  isName,
  Node,
  signatureCall,
  symbolName,
  unwrapped,
  withoutParameters,
} from "../syntax/node";
import { bindTarget, boundNames } from "./assignments";
import { type Binder, type Scope, UNUSED } from "./binder";
import { LocalScope, type Role } from "./locals";
import { baseSignature } from "./signatures";
import type { Declaration } from "./summary";

export function bindMethod(binder: Binder, owner: Node, signature: Node, body: Node, outer: Scope): void {
  const call = signatureCall(signature);
  let scope = outer;
  let head = signature;
  for (
    ;
    head !== call && (isOneOf(head.kind, "where", "parens") || (head.kind === "::" && head.children.length === 2));
    head = head.at(0)
  ) {
    if (head.kind === "where") scope = bindTypeVariables(binder, owner, [head.at(1)], scope);
  }
  const callee = withoutParameters(unwrapped(call ? call.at(0) : head));
  const span = spanOf(callee);
  const declaration: Declaration = { kind: "method", span, signature: call && baseSignature(signature, call) };
  if (owner.kind === "macro") binder.module.declare(`@${callee.text}`, declaration);
  else if (callee.kind === "name") binder.write(callee, outer, undefined, declaration);
  else if (callee.kind === "$" && binder.isEvaluated)
    for (const name of loopedNames(binder.statement, callee)) binder.module.declare(name, declaration);
  else if (callee.kind === "." && declaration.signature && isName(callee.at(0), "Base")) {
    const { overrides } = binder.bindings.summary;
    const name = fieldName(callee) ?? "";
    const signatures = overrides.get(name) ?? [];
    signatures.push(declaration.signature);
    overrides.set(name, signatures);
  }
  const parameters = call
    ? [...(callee.kind === "::" ? [callee] : []), ...call.children.slice(1)]
    : head.kind === "name"
      ? []
      : [head];
  binder.walk(
    body,
    bindParameters(binder, owner, new Node("tuple", head.start, head.end, parameters), scope, "argument"),
    0,
  );
}

/** Each default value opens a scope, since it sees only the parameters before it. */
export function bindParameters(binder: Binder, owner: Node, list: Node, outer: Scope, role: Role): LocalScope {
  let scope = new LocalScope(owner, outer);
  const parts = list.kind === "tuple" || list.kind === "block" ? list.children : [unwrapped(list)];
  for (const part of parts.flatMap((each) => (each.kind === "parameters" ? each.children : each))) {
    if (part.kind === "=") {
      binder.walk(part.at(1), scope, 0);
      scope = new LocalScope(owner, scope);
    }
    bindPattern(binder, part.kind === "=" ? part.at(0) : part, scope, role);
  }
  return scope;
}

export function bindPattern(binder: Binder, pattern: Node, scope: LocalScope, role: Role): void {
  const names = new Set(boundNames(pattern));
  for (const node of descendants(pattern)) {
    if (node.kind !== "name") continue;
    if (!names.has(node)) binder.use(node, scope, 0);
    else {
      const local = scope.declare(node.text, node, role);
      local.writes++;
      binder.bindings.locals.set(node, local);
      binder.bindings.localNames.add(node.text);
    }
  }
}

export function bindTypeVariables(binder: Binder, owner: Node, variables: readonly Node[], outer: Scope): LocalScope {
  const scope = new LocalScope(owner, outer);
  for (const variable of variables.flatMap((node) => (node.kind === "braces" ? node.at(0).children : node))) {
    const name =
      variable.kind === "comparison" ? variable.at(2) : variable.kind === "call" ? variable.children[1] : variable;
    if (name?.kind === "name") bindPattern(binder, name, scope, "argument");
    binder.walk(variable, scope, 0);
  }
  return scope;
}

export function bindLet(binder: Binder, node: Node, outer: Scope, depth: number): void {
  let scope = new LocalScope(node, outer);
  for (const binding of node.at(0).children) {
    const [target, value] = binding.kind === "=" ? [binding.at(0), binding.at(1)] : [binding];
    const isMethod = value && signatureCall(target);
    if (value && !isMethod) binder.walk(value, scope, target.kind === "tuple" ? 1 : 0);
    scope = new LocalScope(node, scope);
    for (const name of boundNames(target)) scope.declare(name.text, name, "variable");
    if (isMethod) bindMethod(binder, binding, target, value, scope);
    else if (value)
      bindTarget(
        binder,
        target,
        scope,
        { value, path: [], type: undefined, region: { start: binding.end, end: node.end } },
        "global",
      );
    else if (target.kind !== "name") bindTarget(binder, target, scope, undefined, "global");
  }
  binder.walk(node.at(1), scope, depth);
}

/** Binds `a in xs, b in ys`. In a `for` loop `ys` sees `a`, and in a comprehension it does not. */
export function bindIteration(binder: Binder, owner: Node, { children }: Node, outer: Scope): LocalScope {
  let scope = new LocalScope(owner, outer);
  for (const part of children) {
    if (part.kind === "filter") binder.walk(part.at(0), scope, UNUSED);
    else {
      binder.walk(part.at(1), owner.kind === "for" ? scope : outer, 1);
      if (owner.kind === "for") scope = new LocalScope(owner, scope);
      if (part.text === "outer") bindTarget(binder, part.at(0), scope, undefined, "global");
      else bindPattern(binder, part.at(0), scope, owner.kind === "for" ? "variable" : "bound");
    }
  }
  return owner.kind === "for" ? new LocalScope(owner, scope) : scope;
}

export function bindStruct(binder: Binder, node: Node, outer: Scope): void {
  const header = node.at(0).kind === "call" ? (node.at(0).children[1] ?? node.at(0)) : node.at(0);
  const name = withoutParameters(header);
  if (name.kind === "name") binder.module.declare(name.text, { kind: "type", span: spanOf(name) });
  const scope = bindTypeVariables(binder, node, header.kind === "curly" ? header.children.slice(1) : [], outer);
  const hasDefaults = node
    .at(1)
    .children.some((field) => (field.kind === "doc" || field.kind === "const" ? field.at(-1) : field).kind === "=");
  for (let field of node.at(1).children) {
    while (field.kind === "doc" || field.kind === "const") field = field.at(-1);
    // Under `@kwdef`, a default may name the other fields.
    if (field.kind === "=" && !signatureCall(field.at(0))) binder.walk(field.at(1), scope, 0);
    const declared = field.kind === "=" ? field.at(0) : field;
    if (isOneOf(declared.kind, "name", "::") && !signatureCall(declared)) {
      if (hasDefaults) bindPattern(binder, declared, scope, "argument");
      else if (declared.kind === "::") binder.walk(declared.at(-1), scope, 0);
    } else binder.walk(field, scope, 0);
  }
}

/** What `$f` may stand for in `for f in (:a, :b) @eval $f(x) = … end`. */
function loopedNames(statement: Node, interpolation: Node): string[] {
  const names: string[] = [];
  const holdsIt = (node: Node): boolean => node.start <= interpolation.start && interpolation.end <= node.end;
  for (let node: Node | undefined = statement; node; node = node.children.find(holdsIt)) {
    if (node.kind === "for") for (const part of descendants(node.at(0))) names.push(symbolName(part) ?? "");
  }
  return names.filter((name) => BUILT_INS.has(name));
}
