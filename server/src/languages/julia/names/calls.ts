// Binds calls: what each may do to its arguments, and the few of Base's functions that reach globals by name.
import { type Span, spanOf } from "../../../core/span";
import { BUILT_INS } from "../builtins/names";
import { isOneOf } from "../syntax/kinds";
import { dottedPath, macroName, type Node, unwrapped } from "../syntax/node";
import { words } from "../syntax/words";
import { type Binder, type Scope, UNUSED } from "./binder";
import { bindEval, bindInclude, forComputedNames, noteBlindSpot } from "./evaluated";
import { findLocal } from "./locals";
import { depthOfArgument } from "./readers";

const GETTERS = words("getfield getproperty getglobal");
const ARITHMETIC = words("+ - * / ^ :");
const SETTERS = words("setfield! setproperty! setglobal! swapglobal! modifyglobal! replaceglobal!");
/** Functions that call their first argument, so that `foreach(include, files)` includes files. */
const MAPPERS = words("foreach map");

export function bindCall(binder: Binder, node: Node, scope: Scope, depth: number, after: Span | undefined): void {
  const [callee, values] = [node.at(0), node.children.slice(1)];
  const path = callee.kind === "." ? dottedPath(callee) : undefined;
  const name = callee.kind === "name" ? callee.text : path?.join(".");
  if (name !== undefined && values.length > 0) bindReflection(binder, node, path?.at(-1) ?? name, scope, depth, after);
  if (binder.context.macro !== undefined && node.text !== "" && ARITHMETIC.has(name ?? "")) {
    for (const value of values.map(unwrapped)) binder.operands.add(value.kind === "index" ? value.at(0) : value);
  }
  // Calling a value may change it, if it is a struct of the program's own.
  binder.walk(callee, scope, callee.kind === "name" && BUILT_INS.has(callee.text) ? UNUSED : 0);
  // Broadcasting hands over only the items.
  if (node.kind === "dot-call") return bindArguments(binder, values, scope, () => 1);
  bindArguments(binder, values, scope, (index) => depthOfArgument(name ?? "", index, values.length, depth), name);
}

/** Walks a list in which `name = value` is a keyword argument or a field, and not an assignment. */
export function bindArguments(
  binder: Binder,
  nodes: readonly Node[],
  scope: Scope,
  depthOf: (index: number) => number,
  reader?: string,
): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    if (node.kind === "=" && isOneOf(node.at(0).kind, "name", "$")) binder.walk(node.at(1), scope, 0);
    else binder.walk(node, scope, depthOf(index), undefined, reader);
  }
}

function bindReflection(binder: Binder, call: Node, name: string, scope: Scope, depth: number, after?: Span): void {
  const mapped = MAPPERS.has(name) || name === "|>" ? call.at(name === "|>" ? -1 : 1) : undefined;
  const runner = mapped ? dottedPath(mapped)?.at(-1) : name;
  if (isOneOf(runner, "include", "eval") && (mapped || call.kind === "dot-call")) {
    if (runner === "eval") noteBlindSpot(binder, call, "own");
    else bindInclude(binder, call, depth, undefined, name === "|>" ? call.at(1) : { items: call.at(-1) });
  } else if (name === "include") bindInclude(binder, call, depth, after, call.at(-1));
  else if (name === "eval") bindEval(binder, call);
  else if (name === "delete_method") noteBlindSpot(binder, call, "methods");
  else if (name === "include_string") noteBlindSpot(binder, call, "all", call.at(1));
  else if ((GETTERS.has(name) || SETTERS.has(name)) && call.children.length > 2) {
    const { context } = binder;
    const mayAssign = SETTERS.has(name);
    const reach =
      mayBeModule(call.at(1), scope) || name.includes("global") ? (mayAssign ? "own" : "contents") : undefined;
    forComputedNames(binder, call.at(2), reach, (text) =>
      binder.expose({ ...spanOf(call), text }, 0, undefined, mayAssign, context),
    );
  }
}

/** Nearly every other owner is a struct, and a blind spot at each would leave no value known. */
function mayBeModule(written: Node, scope: Scope): boolean {
  const node = unwrapped(written);
  if (node.kind === "macro-call") return macroName(node) === "__MODULE__";
  if (node.kind === "call") return node.at(0).text === "parentmodule";
  const path = dottedPath(node);
  return path !== undefined && /^\p{Lu}/u.test(path.at(-1) as string) && !findLocal(scope, path[0] as string);
}
