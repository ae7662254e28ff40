// Finds the nodes that a cursor is on.
import { contains } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { childrenOf, type Node } from "../syntax/nodes";
import { formAlong, lastOf, type Path } from "../syntax/paths";
import { commentsIn } from "../syntax/trivia";

/** The nodes around the character that a cursor is on, or just after. Empty in white space and comments. */
export function* pathAtCursor({ tree }: Program, cursor: number): Work<Node[]> {
  for (const offset of [cursor, cursor - 1]) {
    const span = { start: offset, end: offset + 1 };
    const path = offset < 0 ? [] : yield* tree.pathTo(span);
    const node = path.at(-1);
    if (node && childrenOf(node).length === 0 && node.kind !== "group" && node.kind !== "invalid") return path;
    if (commentsIn(yield* tree.chunks(), span, tree).some((comment) => contains(comment.span, offset))) return [];
    if (node && /\S/.test(tree.text.of(span))) return path;
  }
  return [];
}

/** As `pathAtCursor`, but a name that ends at the cursor wins over the punctuation after it. */
export function* pathAtName(program: Program, offset: number): Work<Path> {
  const path = yield* pathAtCursor(program, offset);
  if (offset === 0 || (path.length > 0 && wordOf(lastOf(path)) !== undefined)) return path;
  const before = yield* program.tree.pathTo({ start: offset - 1, end: offset });
  return before.length > 0 && wordOf(lastOf(before)) !== undefined ? before : path;
}

/** The separator that is left out, if a path ends in a name that is a whole entry: `{a, b: 1}` or `{a if c, b: 1}`. */
export function shorthandAt(path: Path): ":" | "=" | undefined {
  const [node, outer] = [lastOf(path), path.at(-2)];
  const depth = path.length - (outer?.kind === "guarded" && outer.entry === node ? 3 : 2);
  return outer?.kind === "group" && outer.suffix === node ? undefined : formAlong(path, depth)?.shorthand;
}

/** The text of a token that could name something or be a key. */
export function wordOf(node: Node): string | undefined {
  if (node.kind === "string") return node.value;
  if (node.kind === "number") return node.text;
  return node.kind === "name" || node.kind === "property" || node.kind === "symbol" ? node.name : undefined;
}
