// Go to definition: from a name to where it is defined, and from a lookup's key to the entry that it finds.
import { entryFoundBy } from "../../../contract/origin";
import { type Location, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import { resolutionOf } from "../lower/names";
import { definitionsOf } from "../names/globals";
import { sourceValue } from "../semantics/source-values";
import { codePath } from "../semantics/walk";
import { isOneOf } from "../syntax/kinds";
import { type Node, pathTo } from "../syntax/node";

/** From a lookup down to the text of its key there are at most the brackets, a string or quote, and that text. */
const MAX_LEVELS_TO_KEY = 4;

export function* definitionAt(evaluation: Evaluation, offset: number): Work<Location | undefined> {
  const path = pathTo(evaluation.file.model.tree.root, offset);
  const [parent, leaf] = [path.at(-2), path.at(-1) as Node];
  if (leaf.kind === "name" && parent?.kind !== "quote") {
    const isField = parent?.kind === "." && parent.at(1) === leaf;
    const definition = definitionOf(evaluation, isField ? parent : leaf);
    if (definition || !isField) return definition;
  }
  const lookup = path
    .slice(-MAX_LEVELS_TO_KEY)
    .findLast((node) => isOneOf(node.kind, "index", ".") && offset > node.at(0).end);
  // In quoted code, or in the arguments of an unknown macro, it may be no lookup at all.
  if (!lookup || !codePath(evaluation, offset).includes(lookup)) return undefined;
  return yield* entryFoundBy(sourceValue(evaluation, lookup), evaluation.file.uri);
}

function definitionOf({ file, lowering, program }: Evaluation, name: Node): Location | undefined {
  const local = file.model.locals.get(name);
  if (local) return { uri: file.uri, span: spanOf(local.declaration) };
  const resolution = resolutionOf(lowering, name);
  // Functions and types are left to Julia's own language server.
  const assignments = definitionsOf(resolution).filter(({ effect }) => isOneOf(effect.kind, "const", "global"));
  const source =
    resolution?.kind === "variable" ? program.changes.assignment(resolution, file.momentOf(name)) : undefined;
  const last = source && source.kind !== "unknown" ? source.occurrence.effect : undefined;
  const here = assignments.find((each) => each.file === file && each.effect.span.start === name.start);
  const found = here ?? assignments.find(({ effect }) => effect === last) ?? assignments[0];
  return (
    found && { uri: found.file.uri, span: found.effect.span, ...(found.file !== file && { text: found.file.text }) }
  );
}
