// Binds assignments and declarations: which names they define, and which values they change.
import { type Span, spanOf } from "../../../core/span";
import { isOneOf } from "../syntax/kinds";
import { fieldName, type Node, signatureCall, unwrapped } from "../syntax/node";
import type { Binder, Scope } from "./binder";
import { bindMethod, bindTypeVariables } from "./constructs";
import { LocalScope, type Site } from "./locals";

export function bindAssignment(
  binder: Binder,
  node: Node,
  scope: Scope,
  after: Span | undefined,
  kind: "global" | "const",
): void {
  const [target, value] = [node.at(0), node.at(1)];
  if (signatureCall(target)) return bindMethod(binder, node, target, value, scope);
  if (target.kind === "curly") {
    bindTarget(binder, target.at(0), scope, undefined, "uncertain");
    return binder.walk(value, bindTypeVariables(binder, node, target.children.slice(1), scope), 0);
  }
  bindTarget(binder, target, scope, { value, path: [], type: undefined, region: after }, kind);
  binder.walk(value, scope, target.kind === "tuple" ? 1 : 0);
}

/** Binds the names in what is assigned to. `site` is undefined if the value that they get cannot be followed. */
export function bindTarget(
  binder: Binder,
  node: Node,
  scope: Scope,
  site: Site | undefined,
  kind: "global" | "const" | "uncertain",
): void {
  if (node.kind === "name") {
    // A region without an end is the rest of the file, so the definition always runs. An empty one holds no use.
    const region = site?.region?.end === Infinity ? undefined : (site?.region ?? { start: 0, end: 0 });
    const span = spanOf(node);
    binder.write(
      node,
      scope,
      site,
      kind === "const" && site ? { kind, span, region } : { kind: kind === "const" ? "uncertain" : kind, span },
    );
  } else if (node.kind === "parens") bindTarget(binder, node.at(0), scope, site, kind);
  else if (node.kind === "::" && node.children.length === 2) {
    bindTarget(
      binder,
      node.at(0),
      scope,
      site && !site.type && node.at(0).kind === "name" ? { ...site, type: node.at(1) } : undefined,
      kind,
    );
    binder.walk(node.at(1), scope, 0);
  } else if (isOneOf(node.kind, "tuple", "parameters", "...")) {
    const isPlain =
      node.kind === "tuple" && node.children.every((part) => part.kind !== "..." && part.kind !== "parameters");
    node.children.forEach((part, index) =>
      bindTarget(binder, part, scope, isPlain && site ? { ...site, path: [...site.path, index] } : undefined, kind),
    );
  } else noteMutation(binder, node, scope);
}

/** Notes that `a[i] = …`, `a.b = …` or `a .= …` changes the contents of `a`. */
export function noteMutation(binder: Binder, target: Node, scope: Scope): void {
  const node = unwrapped(target);
  binder.walk(node, scope, 0);
  if (node.kind !== "index" && node.kind !== ".") return;
  // Walking the owner again would take exponential time in `a[b[c[…] = 1] = 1] = 1`, so only its root is noted.
  let root = node.at(0);
  for (; root.kind === "index" || root.kind === "." || root.kind === "parens"; root = root.at(0)) {
    if (root.kind === ".") binder.bindings.summary.expose(fieldName(root) ?? "", 0);
  }
  if (root.kind === "name") binder.use(root, scope, 0);
}

/** Binds a statement under any of `const`, `global` and `local`. */
export function bindDeclaration(binder: Binder, node: Node, outer: Scope, after: Span | undefined): void {
  const keywords = new Set<string>();
  for (; isOneOf(node.kind, "const", "global", "local"); node = node.at(0)) keywords.add(node.kind);
  const isAssigned = node.kind === "=" || node.kind === "update";
  const scope = outer ?? (keywords.has("local") ? new LocalScope(node, undefined) : undefined);
  const target = isAssigned ? node.at(0) : node;
  for (const name of boundNames(node.kind === "function" ? node.at(0) : target)) {
    if (keywords.has("local")) (scope as LocalScope).declare(name.text, name, "variable");
    else if (keywords.has("global") && scope) (scope.globals ??= new Set()).add(name.text);
    // At the top level, `local` hides a global from the rest of its block.
    if (keywords.has("local") && !outer) bindTarget(binder, name, undefined, undefined, "uncertain");
  }
  if (node.kind === "=") bindAssignment(binder, node, scope, after, keywords.has("const") ? "const" : "global");
  else if (isAssigned || node.kind === "function") binder.walk(node, scope, 0);
  else if (node.kind !== "name" || !keywords.has("local")) bindTarget(binder, node, scope, undefined, "global");
}

/** The names that a pattern or a signature binds. */
export function boundNames(node: Node): Node[] {
  if (node.kind === "name") return [node];
  if (isOneOf(node.kind, "tuple", "parameters", "parens", "block", "...")) return node.children.flatMap(boundNames);
  if (node.kind === "macro-call") return node.children.slice(1).flatMap(boundNames);
  const wraps = isOneOf(node.kind, "=", "where", "call") || (node.kind === "::" && node.children.length === 2);
  return wraps ? boundNames(node.at(0)) : [];
}
