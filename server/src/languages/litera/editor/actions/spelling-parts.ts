// What the rewrites to the usual spelling share.
import type { Edit } from "../../../../contract/diagnostic";
import type { Span } from "../../../../core/span";
import { childrenOf, isRange, type Node } from "../../syntax/nodes";
import { lastOf, type Path } from "../../syntax/paths";
import { denotesType, takesParts } from "../../values/collections";
import type { Value } from "../../values/value";
import { replace, type Site } from "./site";

/** Undefined stands for a part that cannot be rewritten, which rules out the whole. */
export type Edits = readonly (Edit | undefined)[];

/** Replaces punctuation, unless a comment would be lost with it. */
export function respell({ text }: Site, start: number, end: number, replacement: string): Edit | undefined {
  return /[/#]/.test(text.slice(start, end)) ? undefined : replace({ start, end }, replacement);
}

/** An input's default or sample does not count: a rewrite must hold for any value of it. */
export function constantAt({ inspector }: Site, path: Path): Value | undefined {
  return inspector.certain().constantOf(inspector.lowered.expressionAt(path));
}

/** The source of the type at the end of a path, if it can stand before a brace. There, a bare `Vector` takes parts. */
export function prefixAt(site: Site, path: Path): string | undefined {
  const [node, value] = [lastOf(path), constantAt(site, path)];
  const isPrimary = node.kind === "name" || node.kind === "application" || node.kind === "group";
  if (!isPrimary || !value || !denotesType(value) || takesParts(value)) return undefined;
  return oneLine(site, node);
}

/** Source that may be moved out of its brackets. */
export function oneLine({ text }: Site, span: Span): string | undefined {
  const source = text.of(span);
  return /[\n\r\u2028\u2029]/.test(source) ? undefined : source;
}

/** At the start of an entry in braces, `1:3` is a key and a value. */
export function startsWithRange(entry: Node): boolean {
  for (let node = entry; !isRange(node);) {
    if (node.kind === "binary") node = node.left;
    else if (node.kind === "conditional") node = node.condition;
    else if (node.kind === "comprehension" || node.kind === "guarded") node = node.entry;
    else if (node.kind === "spread" && !node.prefix) node = node.source;
    else return false;
  }
  return true;
}

/** A `let` reaches as far right as it can, so it would take in what comes to follow such an expression. */
export function endsInLet(expression: Node): boolean {
  let node: Node | undefined = expression;
  while (node?.end === expression.end && node.kind !== "let") node = childrenOf(node).at(-1);
  return node?.end === expression.end;
}
