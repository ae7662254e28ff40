// What the guard of edits needs to know of Litera and JSON. Their values never change, so they have no objects.
import type { EditFacts } from "../../../contract/edit-facts";
import type { SourceCollection, SourceValue } from "../../../contract/source-value";
import { spanOf } from "../../../core/span";
import type { Program } from "../evaluation/program";
import { isInDeclaration } from "../names/declarations";
import { Inspector } from "../semantics/inspector";
import { LiteraSourceValue, sourceValue } from "../semantics/source-values";
import type { Node } from "../syntax/nodes";
import { applicationAlong, type Path } from "../syntax/paths";

const NOT_EXPRESSIONS = new Set<Node["kind"]>([
  "binding",
  "input",
  "function",
  "parameter",
  "guarded",
  "property",
  "marker",
  "spread",
  "comprehension",
  "for",
  "if",
]);

/** The bracket of a call or of `##( )` is a part of that expression, and not one by itself. */
const isPart = (path: Path, index: number): boolean =>
  applicationAlong(path, index) !== undefined || path[index - 1]?.kind === "static";

export const editFactsOf = (program: Program): EditFacts => ({
  *expressionsAround(span, maxLength) {
    const path = yield* program.tree.pathTo(span);
    const inspector = path[0] && (yield* Inspector.at(program, path[0].start));
    if (!inspector || isInDeclaration(path)) return [];
    return path.flatMap((node, index) => {
      if (node.end - node.start > maxLength || NOT_EXPRESSIONS.has(node.kind) || isPart(path, index)) return [];
      // An entry stands for its value, so that the shorthand `{a}` can be compared with `{a: 1}`.
      const pathToValue = [...path.slice(0, index + 1), ...(node.kind === "entry" ? [node.value] : [])];
      const value = (): SourceValue => sourceValue(inspector.lowered.expressionAt(pathToValue), inspector);
      const collection = (): SourceCollection | undefined => (node.kind === "entry" ? undefined : value().collection());
      const standsAlone = inspector.statement.isData && node.kind === "group" && node.opener !== "(";
      return { source: { span: spanOf(node), result: () => value().result(), collection }, standsAlone };
    });
  },

  *isInString(offset) {
    const path = yield* program.tree.pathTo({ start: offset, end: offset });
    const isText = ({ kind }: Node): boolean => kind === "string" || kind === "template";
    return path.some((node) => isText(node) && node.start < offset && offset < node.end);
  },

  certain: (source) =>
    source instanceof LiteraSourceValue ? sourceValue(source.expression, source.inspector.certain()) : source,
});
