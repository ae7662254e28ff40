// Go to definition.
import { type Location, spanOf } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import { meaningOf } from "../lower/names";
import { type Node, pathTo } from "../syntax/node";

export function definitionAt(evaluation: Evaluation, offset: number): Location | undefined {
  const path = pathTo(evaluation.file.model.tree.root, offset);
  const [parent, leaf] = [path.at(-2), path.at(-1) as Node];
  if (leaf.kind !== "name" || parent?.kind === "quote") return undefined;
  const node = parent?.kind === "." && parent.at(1) === leaf ? parent : leaf;
  const local = evaluation.file.model.locals.get(node);
  if (local) return { uri: evaluation.file.uri, span: spanOf(local.declaration) };
  // Functions and types are left to Julia's own language server.
  const meaning = meaningOf(evaluation.lowering, node);
  const place =
    meaning?.kind === "const" || (meaning?.kind === "unknown" && meaning.isConst) ? meaning.place : undefined;
  return place && { uri: place.file.uri, span: place.span };
}
