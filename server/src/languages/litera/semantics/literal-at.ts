// Finds the literal at a cursor, for the features that rewrite or preview one.
import type { SourceValue } from "../../../contract/source-value";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import type { Lowered } from "../lower/lowered";
import type { Node } from "../syntax/nodes";
import { applicationAlong } from "../syntax/paths";
import { Inspector } from "./inspector";
import { longDataOf } from "./long-data";
import { listedEntries, sourceValue } from "./source-values";

/** The outermost collection at an offset that is listed entry by entry, or else the statement's value. */
export function* literalAt(program: Program, offset: number, maxLength: number): Work<SourceValue | undefined> {
  const inspector = yield* Inspector.at(program, offset);
  const inside = yield* program.tree.pathTo({ start: offset, end: offset + 1 });
  const path = inside.length > 0 ? inside : yield* program.tree.pathTo({ start: offset, end: offset });
  const [statement] = path;
  if (!inspector || !statement || statement.kind === "input" || statement.kind === "import") return undefined;

  const fits = ({ start, end }: Span): boolean => end - start <= maxLength;
  const expressionAt = (index: number): Lowered => inspector.lowered.expressionAt(path.slice(0, index + 1));
  const isCollection = (node: Node, index: number): boolean => {
    // The bracket of a call or of `##( )` is a part of that expression, and not one by itself.
    const isPart = applicationAlong(path, index) || path[index - 1]?.kind === "static";
    return fits(node) && !isPart && listedEntries(expressionAt(index), inspector) !== undefined;
  };
  const isInValue =
    statement.kind === "binding"
      ? path[1] === statement.value
      : statement.kind !== "function" || path[1] === statement.body;
  const index = isInValue ? path.findIndex(isCollection) : -1;
  const chosen = index < 0 ? inspector.lowered.value : expressionAt(index);
  if (!fits(chosen.node)) return undefined;
  if (!longDataOf(chosen, inspector)) yield* inspector.prepare(chosen);
  return sourceValue(chosen, inspector);
}
