import { spanOf, type Span } from "../../../core/span";
import { fieldName, type Node, signatureCall, unwrapped } from "../syntax/node";
import type { Binder, Scope } from "./binder";
import { bindMethod, bindTypeVariables } from "./constructs";
import { LocalScope, type Site } from "./locals";

export function bindAssignment(
  b: Binder,
  node: Node,
  scope: Scope,
  after: Span | undefined,
  kind: "global" | "const",
): void {
  const [target, value] = [node.at(0), node.at(1)];
  if (signatureCall(target)) return bindMethod(b, node, target, value, scope);
  if (target.kind === "curly") {
    bindTarget(b, target.at(0), scope, undefined, "uncertain");
    return b.walk(value, bindTypeVariables(b, node, target.children.slice(1), scope), 0);
  }
  bindTarget(b, target, scope, { value, path: [], type: undefined, region: after }, kind);
  b.walk(value, scope, target.kind === "tuple" ? 1 : 0);
}

export function bindTarget(
  b: Binder,
  node: Node,
  scope: Scope,
  site: Site | undefined,
  kind: "global" | "const" | "uncertain",
): void {
  if (node.kind === "name") {
    const region = site?.region?.end === Infinity ? undefined : (site?.region ?? { start: 0, end: 0 });
    const span = spanOf(node);
    b.write(
      node,
      scope,
      site,
      kind === "const" && site ? { kind, span, region } : { kind: kind === "const" ? "uncertain" : kind, span },
    );
  } else if (node.kind === "parens") bindTarget(b, node.at(0), scope, site, kind);
  else if (node.kind === "::" && node.children.length === 2) {
    bindTarget(
      b,
      node.at(0),
      scope,
      site && !site.type && node.at(0).kind === "name" ? { ...site, type: node.at(1) } : undefined,
      kind,
    );
    b.walk(node.at(1), scope, 0);
  } else if (/^(tuple|parameters|\.\.\.)$/.test(node.kind)) {
    const isPlain =
      node.kind === "tuple" && node.children.every((part) => part.kind !== "..." && part.kind !== "parameters");
    node.children.forEach((part, index) =>
      bindTarget(b, part, scope, isPlain && site ? { ...site, path: [...site.path, index] } : undefined, kind),
    );
  } else noteMutation(b, node, scope);
}

export function noteMutation(b: Binder, target: Node, scope: Scope): void {
  const node = unwrapped(target);
  b.walk(node, scope, 0);
  if (node.kind !== "index" && node.kind !== ".") return;
  // Walking the owner again would take exponential time in `a[b[c[…] = 1] = 1] = 1`, so only its root is noted.
  let root = node.at(0);
  for (; root.kind === "index" || root.kind === "." || root.kind === "parens"; root = root.at(0)) {
    if (root.kind === ".") b.bindings.summary.expose(fieldName(root) ?? "", 0);
  }
  if (root.kind === "name") b.use(root, scope, 0);
}

export function bindDeclaration(b: Binder, node: Node, outer: Scope, after: Span | undefined): void {
  const keywords = new Set<string>();
  for (; /^(const|global|local)$/.test(node.kind); node = node.at(0)) keywords.add(node.kind);
  const isAssigned = node.kind === "=" || node.kind === "update";
  const scope = outer ?? (keywords.has("local") ? new LocalScope(node, undefined) : undefined);
  const target = isAssigned ? node.at(0) : node;
  for (const name of boundNames(node.kind === "function" ? node.at(0) : target)) {
    if (keywords.has("local")) (scope as LocalScope).declare(name.text, name, "variable");
    else if (keywords.has("global") && scope) (scope.globals ??= new Set()).add(name.text);
    // At the top level, `local` hides a global from the rest of its block.
    if (keywords.has("local") && !outer) bindTarget(b, name, undefined, undefined, "uncertain");
  }
  if (node.kind === "=") bindAssignment(b, node, scope, after, keywords.has("const") ? "const" : "global");
  else if (isAssigned || node.kind === "function") b.walk(node, scope, 0);
  else if (node.kind !== "name" || !keywords.has("local")) bindTarget(b, node, scope, undefined, "global");
}

/** The names that a pattern or a signature binds. */
export function boundNames(node: Node): Node[] {
  if (node.kind === "name") return [node];
  if (/^(tuple|parameters|parens|block|\.\.\.)$/.test(node.kind)) return node.children.flatMap(boundNames);
  if (node.kind === "macro-call") return node.children.slice(1).flatMap(boundNames);
  const wraps = /^(=|where|call)$/.test(node.kind) || (node.kind === "::" && node.children.length === 2);
  return wraps ? boundNames(node.at(0)) : [];
}
