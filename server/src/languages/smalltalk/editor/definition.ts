// Go to definition, from a variable, a class, a constant or a binding reference.
import { contains, type Location, shifted } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { DocumentState } from "../semantics/document-state";
import type { Local, Name } from "../syntax/nodes";
import { nodeAt } from "../syntax/tree";

/** A workspace variable needs no declaration, so its first assignment stands for one. */
function declarationOf({ declaration, assignments: [first] }: Local): Name | undefined {
  return declaration ?? (first?.kind === "assignment" ? first.target : undefined);
}

export function* definitionAt(state: DocumentState, offset: number): Work<Location | undefined> {
  const unit = state.codeAt(offset);
  if (!unit) return undefined;
  const root = yield* state.treeOf(unit);
  const at = offset - unit.start;
  // The cursor may stand just after a name.
  const node = [at, at - 1]
    .map((each) => nodeAt(root, each))
    .find((each) => each.kind === "name" || (each.kind === "literal" && contains(each, at)));
  const names = state.namesIn(unit, root);
  if (node?.kind === "literal" && node.form === "binding")
    return names.resolve(/[\w.]+/.exec(node.text)?.[0] ?? "").location;
  if (node?.kind !== "name") return undefined;
  if (!node.local) return names.resolve(node.name).location;
  const declaration = declarationOf(node.local);
  return declaration && { uri: state.uri, span: shifted(declaration, unit.start) };
}
