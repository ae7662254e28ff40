import { spanOf } from "../../../core/span";
import { BUILT_INS } from "../builtins/names";
import { descendants, fieldName, isName, Node, signatureCall, symbolName, unwrapped } from "../syntax/node";
import { bindTarget, boundNames } from "./assignments";
import { type Binder, type Scope, UNUSED } from "./binder";
import { LocalScope, type Role } from "./locals";
import { baseSignature } from "./readers";
import type { Declaration } from "./summary";

export function bindMethod(b: Binder, owner: Node, signature: Node, body: Node, outer: Scope): void {
  const call = signatureCall(signature);
  let scope = outer;
  let head = signature;
  for (
    ;
    head !== call && (/^(where|parens)$/.test(head.kind) || (head.kind === "::" && head.children.length === 2));
    head = head.at(0)
  ) {
    if (head.kind === "where") scope = bindTypeVariables(b, owner, [head.at(1)], scope);
  }
  const written = unwrapped(call ? call.at(0) : head);
  const callee = written.kind === "curly" ? written.at(0) : written;
  const span = spanOf(callee);
  const declaration: Declaration = { kind: "method", span, signature: call && baseSignature(signature, call) };
  if (owner.kind === "macro") b.module.declare(`@${callee.text}`, declaration);
  else if (callee.kind === "name") b.write(callee, outer, undefined, declaration);
  else if (callee.kind === "$" && b.isEvaluated)
    for (const name of loopedNames(b.statement, callee)) b.module.declare(name, declaration);
  else if (callee.kind === "." && declaration.signature && isName(callee.at(0), "Base")) {
    const { overrides } = b.bindings.summary;
    const name = fieldName(callee) ?? "";
    overrides
      .set(name, overrides.get(name) ?? [])
      .get(name)
      ?.push(declaration.signature);
  }
  const parameters = call
    ? [...(callee.kind === "::" ? [callee] : []), ...call.children.slice(1)]
    : head.kind === "name"
      ? []
      : [head];
  b.walk(body, bindParameters(b, owner, new Node("tuple", head.start, head.end, parameters), scope, "argument"), 0);
}

/** A default sees only the parameters before it. */
export function bindParameters(b: Binder, owner: Node, list: Node, outer: Scope, role: Role): LocalScope {
  let scope = new LocalScope(owner, outer);
  const parts = list.kind === "tuple" || list.kind === "block" ? list.children : [unwrapped(list)];
  for (const part of parts.flatMap((each) => (each.kind === "parameters" ? each.children : each))) {
    if (part.kind === "=") {
      b.walk(part.at(1), scope, 0);
      scope = new LocalScope(owner, scope);
    }
    bindPattern(b, part.kind === "=" ? part.at(0) : part, scope, role);
  }
  return scope;
}

export function bindPattern(b: Binder, pattern: Node, scope: LocalScope, role: Role): void {
  const names = new Set(boundNames(pattern));
  for (const node of descendants(pattern)) {
    if (node.kind !== "name") continue;
    if (!names.has(node)) b.use(node, scope, 0);
    else {
      const local = scope.declare(node.text, node, role);
      local.writes++;
      b.bindings.locals.set(node, local);
      b.bindings.localNames.add(node.text);
    }
  }
}

export function bindTypeVariables(b: Binder, owner: Node, written: readonly Node[], outer: Scope): LocalScope {
  const scope = new LocalScope(owner, outer);
  for (const variable of written.flatMap((node) => (node.kind === "braces" ? node.at(0).children : node))) {
    const name =
      variable.kind === "comparison" ? variable.at(2) : variable.kind === "call" ? variable.children[1] : variable;
    if (name?.kind === "name") bindPattern(b, name, scope, "argument");
    b.walk(variable, scope, 0);
  }
  return scope;
}

export function bindLet(b: Binder, node: Node, outer: Scope, depth: number): void {
  let scope = new LocalScope(node, outer);
  for (const binding of node.at(0).children) {
    const [target, value] = binding.kind === "=" ? [binding.at(0), binding.at(1)] : [binding];
    const isMethod = value && signatureCall(target);
    if (value && !isMethod) b.walk(value, scope, target.kind === "tuple" ? 1 : 0);
    scope = new LocalScope(node, scope);
    for (const name of boundNames(target)) scope.declare(name.text, name, "variable");
    if (isMethod) bindMethod(b, binding, target, value, scope);
    else if (value)
      bindTarget(
        b,
        target,
        scope,
        { value, path: [], type: undefined, region: { start: binding.end, end: node.end } },
        "global",
      );
    else if (target.kind !== "name") bindTarget(b, target, scope, undefined, "global");
  }
  b.walk(node.at(1), scope, depth);
}

/** In a loop each source sees the names before it. In a comprehension it does not. */
export function bindIteration(b: Binder, owner: Node, { children }: Node, outer: Scope): LocalScope {
  let scope = new LocalScope(owner, outer);
  for (const part of children) {
    if (part.kind === "filter") b.walk(part.at(0), scope, UNUSED);
    else {
      b.walk(part.at(1), owner.kind === "for" ? scope : outer, 1);
      if (owner.kind === "for") scope = new LocalScope(owner, scope);
      if (part.text === "outer") bindTarget(b, part.at(0), scope, undefined, "global");
      else bindPattern(b, part.at(0), scope, owner.kind === "for" ? "variable" : "bound");
    }
  }
  return owner.kind === "for" ? new LocalScope(owner, scope) : scope;
}

export function bindStruct(b: Binder, node: Node, outer: Scope): void {
  const header = node.at(0).kind === "call" ? (node.at(0).children[1] ?? node.at(0)) : node.at(0);
  const name = header.kind === "curly" ? header.at(0) : header;
  if (name.kind === "name") b.module.declare(name.text, { kind: "type", span: spanOf(name) });
  const scope = bindTypeVariables(b, node, header.kind === "curly" ? header.children.slice(1) : [], outer);
  const hasDefaults = node
    .at(1)
    .children.some((field) => (field.kind === "doc" || field.kind === "const" ? field.at(-1) : field).kind === "=");
  for (let field of node.at(1).children) {
    while (field.kind === "doc" || field.kind === "const") field = field.at(-1);
    // Under `@kwdef`, a default may name the other fields.
    if (field.kind === "=" && !signatureCall(field.at(0))) b.walk(field.at(1), scope, 0);
    const declared = field.kind === "=" ? field.at(0) : field;
    if (/^(name|::)$/.test(declared.kind) && !signatureCall(declared)) {
      if (hasDefaults) bindPattern(b, declared, scope, "argument");
      else if (declared.kind === "::") b.walk(declared.at(-1), scope, 0);
    } else b.walk(field, scope, 0);
  }
}

/** What `$f` may stand for in `for f in (:a, :b) @eval $f(x) = … end`. */
function loopedNames(statement: Node, hole: Node): string[] {
  const names: string[] = [];
  const holdsHole = (node: Node): boolean => node.start <= hole.start && hole.end <= node.end;
  for (let node: Node | undefined = statement; node; node = node.children.find(holdsHole)) {
    if (node.kind === "for") for (const part of descendants(node.at(0))) names.push(symbolName(part) ?? "");
  }
  return names.filter((name) => BUILT_INS.has(name));
}
