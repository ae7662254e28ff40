import { ENTRY, formOf, ungrouped } from "./forms";
import { entriesOf, type NameNode, type Node } from "./nodes";

/** The part of a pattern that is not allowed there, if any. */
export function invalidPartOf(pattern: Node): Node | undefined {
  const node = ungrouped(pattern);
  if (node.kind === "name") return undefined;
  if (node.kind !== "group" || node.suffix || formOf(node).kinds & (ENTRY.semicolon | ENTRY.arrow)) return node;
  for (const part of entriesOf(node)) {
    const invalidPart = node.opener === "{" && part.kind !== "name" ? part : invalidPartOf(part);
    if (invalidPart) return invalidPart;
  }
  return undefined;
}

/** The names that a pattern binds, in order. */
export function namesInPattern(pattern: Node): NameNode[] {
  if (pattern.kind === "name") return [pattern];
  return pattern.kind === "group" ? entriesOf(pattern).flatMap(namesInPattern) : [];
}

/** The names that a statement binds or declares, even a broken one. */
export function namesDefinedBy(statement: Node): readonly NameNode[] {
  if (statement.kind === "binding") return namesInPattern(statement.pattern);
  if (statement.kind === "input") return statement.names;
  return statement.kind === "invalid" ? statement.parts.slice(0, 1).flatMap(namesDefinedBy) : [];
}

/** The loop names in scope at the end of a path of nodes, the innermost last. */
export function loopNamesAlong(path: readonly Node[]): NameNode[] {
  return path.flatMap((node, index) => {
    if (node.kind !== "comprehension") return [];
    // The entry sees every clause's names, and a clause those of the clauses before it.
    const inner = path[index + 1];
    const position = node.clauses.findIndex((clause) => clause === inner);
    const inPattern = inner?.kind === "for" && inner.pattern === path[index + 2];
    const visible = position < 0 ? node.clauses : node.clauses.slice(0, position + (inPattern ? 1 : 0));
    return visible.flatMap((clause) => (clause.kind === "for" ? namesInPattern(clause.pattern) : []));
  });
}
