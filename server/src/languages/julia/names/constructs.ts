// Binds the constructs that open a scope: lambdas, `let`, loops, generators and `where`.
import type { Span } from "../../../core/span";
import { isOneOf } from "../syntax/kinds";
import { descendants, isName, type Node, plainBytes, signatureCall, unwrapped } from "../syntax/node";
import { bindTarget, boundNames } from "./assignments";
import { type Binder, type Scope, UNUSED } from "./binder";
import { bindMethod } from "./definitions";
import { LocalScope, type Role } from "./locals";

export function bindLambda(binder: Binder, owner: Node, head: Node, body: Node, outer: Scope): void {
  let [list, scope] = [head, outer];
  for (; unwrapped(list).kind === "where"; list = unwrapped(list).at(0))
    scope = bindTypeVariables(binder, owner, [unwrapped(list).at(1)], scope);
  const parameters = list.kind === "tuple" || list.kind === "block" ? list.children : [unwrapped(list)];
  const inner = bindParameters(binder, owner, parameters, scope, "bound");
  binder.later(body, () => binder.walk(body, inner, 0));
}

/** Each default value opens a scope, since it sees only the parameters before it. */
export function bindParameters(
  binder: Binder,
  owner: Node,
  parameters: readonly Node[],
  outer: Scope,
  role: Role,
  holder?: string,
): LocalScope {
  let scope = new LocalScope(owner, outer, "closure");
  for (const part of parameters.flatMap((each) => (each.kind === "parameters" ? each.children : each))) {
    if (part.kind === "=") {
      binder.later(part.at(1), () => binder.walk(part.at(1), scope, 0), { holder });
      scope = new LocalScope(owner, scope, "closure");
    }
    bindPattern(binder, part.kind === "=" ? part.at(0) : part, scope, role);
  }
  return scope;
}

export function bindPattern(binder: Binder, pattern: Node, scope: LocalScope, role: Role): void {
  if (pattern.kind === "name") return binder.bindLocal(pattern, scope.declare(pattern.text, pattern, role));
  if (boundNames(pattern).length === 0) return binder.walk(pattern, scope, 0);
  if (pattern.kind === "parameters") for (const name of boundNames(pattern)) binder.expose(name, 0);
  const hasOwnNames = (index: number): boolean =>
    pattern.kind === "macro-call" ? index > 0 : index === 0 || !/^(::|=|where|call)$/.test(pattern.kind);
  pattern.children.forEach((part, index) => {
    if (hasOwnNames(index)) bindPattern(binder, part, scope, role);
    // An annotation does not see the parameters, but it does see the method's type variables.
    else binder.walk(part, role === "argument" ? outside(scope) : scope, 0);
  });
}

function outside(innermost: LocalScope): Scope {
  let scope: Scope = innermost;
  while (scope?.owner === innermost.owner && scope.kind === "closure") scope = scope.outer;
  return scope;
}

/** The variables that follow `where`, or that stand in the braces of a type's definition. */
export const typeVariables = (lists: readonly Node[]): Node[] =>
  lists.flatMap((node) => (node.kind === "braces" ? node.at(0).children : node));

/** The `T` of `T`, `T <: Real` and `Int <: T <: Real`. */
export const variableName = (variable: Node): Node | undefined =>
  variable.kind === "comparison" ? variable.at(2) : variable.kind === "call" ? variable.children[1] : variable;

export function bindTypeVariables(binder: Binder, owner: Node, lists: readonly Node[], outer: Scope): LocalScope {
  const scope = new LocalScope(owner, outer);
  for (const variable of typeVariables(lists)) {
    const name = variableName(variable);
    if (name?.kind === "name") {
      const local = scope.declare(name.text, name, "type variable");
      local.bounds = variable;
      binder.bindLocal(name, local);
    }
    binder.walk(variable, scope, 0);
  }
  return scope;
}

export function bindLet(binder: Binder, node: Node, outer: Scope, depth: number): void {
  let scope = new LocalScope(node, outer);
  for (const binding of node.at(0).children) {
    const [target, value] = binding.kind === "=" ? [binding.at(0), binding.at(1)] : [binding];
    const isMethod = value && signatureCall(target);
    if (value && !isMethod)
      binder.walk(value, binding === node.at(0).at(0) ? outer : scope, target.kind === "tuple" ? 1 : 0);
    scope = new LocalScope(node, scope);
    for (const name of boundNames(target)) scope.declare(name.text, name, "variable");
    const region = { start: binding.end, end: node.end };
    if (isMethod) bindMethod(binder, binding, scope, undefined);
    else if (value) bindTarget(binder, target, scope, { value, path: [], type: undefined, region }, "global");
    else if (target.kind !== "name") bindTarget(binder, target, scope, undefined, "global");
  }
  binder.walk(node.at(1), scope, depth);
}

export function bindLoop(binder: Binder, node: Node, outer: Scope, after: Span | undefined): void {
  const [[clause, otherClause], [step, otherStep]] = [node.at(0).children, node.at(1).children];
  const source = unwrapped((clause as Node).at(1));
  const isList =
    isOneOf(source.kind, "vector", "tuple") && source.children.every((item) => plainBytes(item) !== undefined);
  const onlyIncludes = isList && !otherClause && !otherStep && step?.kind === "call" && isName(step.at(0), "include");
  binder.within({ isRepeated: true, wholeLoop: onlyIncludes ? binder.timing(after) : undefined }, () =>
    binder.walk(node.at(1), bindIteration(binder, node, node.at(0), outer), UNUSED),
  );
}

/** A generator that is not in brackets `isLazy`: all but its first source runs when something consumes it. */
export function bindGenerator(binder: Binder, node: Node, outer: Scope, isLazy: boolean): void {
  let scope = outer;
  for (const iteration of node.children.slice(1)) {
    const bind = (): void => void (scope = bindIteration(binder, node, iteration, scope, isLazy));
    if (scope === outer) bind();
    else onEachTurn(binder, iteration, isLazy, bind);
  }
  onEachTurn(binder, node.at(0), isLazy, () => binder.walk(node.at(0), scope, 0));
}

const onEachTurn = (binder: Binder, code: Node, isLazy: boolean, bind: () => void): void =>
  isLazy ? binder.later(code, bind) : binder.repeatedly(bind);

/** Binds `a in xs, b in ys`. In a `for` loop `ys` sees `a`, and in a comprehension it does not. */
function bindIteration(binder: Binder, owner: Node, iteration: Node, outer: Scope, isLazy = false): LocalScope {
  const isLoop = owner.kind === "for";
  let scope = new LocalScope(owner, outer, isLoop ? "plain" : "closure");
  for (const part of iteration.children) {
    if (part.kind === "filter") {
      onEachTurn(binder, part, isLazy, () => binder.walk(part.at(0), scope, UNUSED));
      continue;
    }
    binder.walk(part.at(1), isLoop && part !== iteration.at(0) ? scope : outer, 1);
    if (isLoop) scope = new LocalScope(owner, scope);
    if (part.text === "outer") bindTarget(binder, part.at(0), scope, undefined, "global");
    else {
      bindPattern(binder, part.at(0), scope, isLoop ? "variable" : "bound");
      noteSource(binder, part.at(0), part.at(1), []);
    }
  }
  return isLoop ? new LocalScope(owner, scope) : scope;
}

function noteSource(binder: Binder, pattern: Node, value: Node, path: readonly number[]): void {
  const node = unwrapped(pattern);
  const local = binder.bindings.locals.get(node);
  if (local) local.loop = { value, path };
  else if (node.kind === "tuple" && [...descendants(node)].every(({ kind }) => kind !== "..."))
    node.children.forEach((part, index) => noteSource(binder, part, value, [...path, index]));
}
