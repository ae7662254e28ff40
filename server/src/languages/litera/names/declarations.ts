// Which nodes declare names, and which names. No other file lists the kinds of node that do.
import { entriesOf, type NameNode, type Node, type PropertyNode } from "../syntax/nodes";
import type { Path } from "../syntax/paths";

/** The names that a pattern binds, in order. */
export function namesInPattern(pattern: Node): NameNode[] {
  if (pattern.kind === "name") return [pattern];
  return pattern.kind === "group" ? entriesOf(pattern).flatMap(namesInPattern) : [];
}

/** The names that a statement binds or declares, even a broken one. */
export function namesDefinedBy(statement: Node): readonly NameNode[] {
  switch (statement.kind) {
    case "binding":
      return namesInPattern(statement.pattern);
    case "input":
      return statement.parameters.flatMap(({ pattern }) => namesInPattern(pattern));
    case "function":
      return [statement.name];
    case "import":
      return statement.name ? [statement.name] : statement.specifiers.map(({ name }) => name);
    case "invalid":
      return statement.parts.slice(0, 1).flatMap(namesDefinedBy);
    default:
      return [];
  }
}

/** The pattern of a node that binds names by one. */
export const patternOf = (node: Node | undefined): Node | undefined =>
  node?.kind === "binding" || node?.kind === "for" || node?.kind === "parameter" ? node.pattern : undefined;

/** The index in a path of the first pattern that it leads into, or -1. */
export const patternAlong = (path: Path): number =>
  path.findIndex((node, index) => patternOf(path[index - 1]) === node);

/** Whether a path leads into what a statement, loop or `let` declares, and not into an expression. */
export function isInDeclaration(path: Path): boolean {
  const [statement, part] = path;
  if (statement?.kind === "import" || (statement?.kind === "input" && path.length <= 2)) return true;
  return (statement?.kind === "function" && part === statement.name) || patternAlong(path) >= 0;
}

/**
 * The clauses of a node that declares local names. A clause sees the names of the clauses before it, and the rest of
 * the node sees them all.
 */
export function clausesOf(node: Node): readonly Node[] | undefined {
  if (node.kind === "let") return node.bindings;
  if (node.kind === "function") return node.parameters;
  return node.kind === "comprehension" ? node.clauses : undefined;
}

/** The bare key of a comprehension's entry. Alone among keys, it means the loop's local of that name if there is one. */
export function loopKeyOf(node: Node | undefined): PropertyNode | undefined {
  const entry = node?.kind === "comprehension" ? node.entry : undefined;
  return entry?.kind === "entry" && entry.key.kind === "property" ? entry.key : undefined;
}

/** The node that a path ends in, if a declaration of its name could give it its value. */
export function nameAtEnd(path: Path): NameNode | PropertyNode | undefined {
  const node = path.at(-1);
  if (node?.kind === "name") return node;
  const key = loopKeyOf(path.at(-3));
  return key === node ? key : undefined;
}
