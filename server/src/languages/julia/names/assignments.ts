// Binds assignments and declarations: which names they define, and which values they change.
import { type Span, spanOf } from "../../../core/span";
import { isOneOf } from "../syntax/kinds";
import { descendants, fieldName, type Node, signatureCall, unwrapped } from "../syntax/node";
import { type Binder, type Scope, UNUSED } from "./binder";
import { bindTypeVariables } from "./constructs";
import { bindMethod } from "./definitions";
import { declareComputed } from "./evaluated";
import { LocalScope, type Site } from "./locals";
import type { Declaration, Timing } from "./summary";

type Kind = "global" | "const" | "uncertain";

/** `depth` is that at which the assignment's own value is used. */
export function bindAssignment(
  binder: Binder,
  node: Node,
  scope: Scope,
  depth: number,
  after: Span | undefined,
  kind: "global" | "const",
): void {
  const [target, value] = [node.at(0), node.at(1)];
  if (signatureCall(target)) return bindMethod(binder, node, scope, after);
  const site: Site = { value, path: [], type: undefined, region: after };
  const timing = binder.timing(after);
  if (target.kind === "curly") {
    const variables = target.children.slice(1);
    bindTarget(binder, target.at(0), scope, { ...site, variables }, "const", timing);
    noteAlias(binder, target.at(0), value);
    return binder.walk(value, bindTypeVariables(binder, node, variables, scope), 0);
  }
  bindTarget(binder, target, scope, site, kind, timing);
  if (!scope) noteAlias(binder, target, value);
  if (depth !== UNUSED) for (const name of boundNames(target)) binder.use(name, scope, depth);
  const takesItems = target.kind === "tuple" && depth === UNUSED;
  binder.walk(value, scope, takesItems ? 1 : 0);
}

/** A method for an alias is one for what the alias names. */
function noteAlias(binder: Binder, target: Node, value: Node): void {
  if (target.kind !== "name" || !isOneOf(unwrapped(value).kind, "name", ".", "curly", "where")) return;
  for (const { kind, text } of descendants(value)) {
    if (kind === "name") binder.note({ kind: "alias", name: text, alias: target.text });
  }
}

/** `a += b` and `a .= b`. */
export function bindUpdate(binder: Binder, node: Node, scope: Scope, depth: number): void {
  const [target, value] = [node.at(0), node.at(1)];
  const isBroadcast = node.text.startsWith(".");
  const operator = node.text.slice(0, -1);
  if (isBroadcast) noteMutation(binder, target, scope);
  else bindTarget(binder, target, scope, undefined, "global");
  if (target.kind === "name") binder.use(target, scope, Math.min(depth, 1), operator);
  else if (target.kind === "tuple") binder.walk(target, scope, 0);
  binder.walk(
    value,
    scope,
    isBroadcast || /^[-+*/]$/.test(operator) ? 1 : 0,
    undefined,
    isBroadcast ? undefined : operator,
  );
}

/** Binds the names in what is assigned to. `site` is undefined if the value that they get cannot be followed. */
export function bindTarget(
  binder: Binder,
  node: Node,
  scope: Scope,
  site: Site | undefined,
  kind: Kind,
  timing: Timing = binder.context.timing,
  type?: Node,
): void {
  if (node.kind === "name") {
    const span = spanOf(node);
    const declaration: Declaration =
      kind === "uncertain" ? { kind, span, timing } : { kind, span, timing, isTyped: type !== undefined };
    binder.write({ name: node, scope, site, type, declaration });
  } else if (node.kind === "parens") bindTarget(binder, node.at(0), scope, site, kind, timing, type);
  else if (node.kind === "::" && node.children.length === 2) {
    const typed = site && !site.type && node.at(0).kind === "name" ? { ...site, type: node.at(1) } : undefined;
    bindTarget(binder, node.at(0), scope, typed, kind, timing, node.at(1));
    binder.walk(node.at(1), scope, 0);
  } else if (isOneOf(node.kind, "tuple", "parameters", "...")) {
    const isPlain =
      node.kind === "tuple" && node.children.every((part) => part.kind !== "..." && part.kind !== "parameters");
    // `(; a) = owner` reads a field, and the owner may be a module.
    if (node.kind === "parameters") for (const name of boundNames(node)) binder.expose(name, 0);
    node.children.forEach((part, index) => {
      const partSite = isPlain && site ? { ...site, path: [...site.path, index] } : undefined;
      bindTarget(binder, part, scope, partSite, kind, timing);
    });
  } else if (node.kind === "$") {
    if (!scope) declareComputed(binder, node, "own");
    binder.walk(node, scope, 0);
  } else noteMutation(binder, node, scope);
}

/** Notes that `a[i] = …`, `a.b = …` or `a .= …` changes the contents of `a`. */
export function noteMutation(binder: Binder, target: Node, scope: Scope): void {
  const node = unwrapped(target);
  binder.walk(node, scope, 0);
  // `Module.name = …` assigns a global.
  if (node.kind === ".") binder.expose({ ...spanOf(node), text: fieldName(node) ?? "" }, 0, undefined, true);
  if (node.kind !== "index" && node.kind !== ".") return;
  // Walking the owner again would take exponential time in `a[b[c[…] = 1] = 1] = 1`, so only its root is noted.
  let root = node.at(0);
  for (; root.kind === "index" || root.kind === "." || root.kind === "parens"; root = root.at(0)) {
    if (root.kind === ".") binder.expose({ ...spanOf(root), text: fieldName(root) ?? "" }, 0);
  }
  if (root.kind === "name") binder.use(root, scope, 0);
}

/** Binds a statement under any of `const`, `global` and `local`. */
export function bindDeclaration(binder: Binder, node: Node, outer: Scope, depth: number, after?: Span): void {
  const keywords = new Set<string>();
  for (; isOneOf(node.kind, "const", "global", "local"); node = node.at(0)) keywords.add(node.kind);
  const isAssigned = node.kind === "=" || node.kind === "update";
  const scope = outer ?? (keywords.has("local") ? new LocalScope(node, undefined) : undefined);
  const target = isAssigned || node.kind === "function" ? node.at(0) : node;
  for (const name of boundNames(target)) {
    if (keywords.has("local")) (scope as LocalScope).declare(name.text, name, "variable");
    else if (keywords.has("global") && scope) (scope.globals ??= new Set()).add(name.text);
    // At the top level, `local` hides a global from the rest of its statement.
    if (keywords.has("local") && (!outer || outer.kind === "global") && outer?.owner.text !== "begin")
      bindTarget(binder, name, undefined, undefined, "uncertain");
  }
  if (keywords.has("global") && scope)
    for (const part of descendants(target)) if (part.kind === "$") declareComputed(binder, part, "own");
  if (node.kind === "=") bindAssignment(binder, node, scope, depth, after, keywords.has("const") ? "const" : "global");
  else if (isAssigned || node.kind === "function") binder.walk(node, scope, depth);
  // `global a` only says where `a` is, but `global a::T` and `local a::T` also give it a type.
  else if (!outer || [...descendants(node)].some(({ kind }) => kind === "::"))
    bindTarget(binder, node, scope, undefined, "global");
}

/** The names that a pattern or a signature binds. */
export function boundNames(node: Node): Node[] {
  if (node.kind === "name") return [node];
  if (isOneOf(node.kind, "tuple", "parameters", "parens", "block", "...")) return node.children.flatMap(boundNames);
  if (node.kind === "macro-call") return node.children.slice(1).flatMap(boundNames);
  const wraps = isOneOf(node.kind, "=", "where", "call") || (node.kind === "::" && node.children.length === 2);
  return wraps ? boundNames(node.at(0)) : [];
}
