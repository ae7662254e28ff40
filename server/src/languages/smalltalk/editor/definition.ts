// Go to definition, from a variable, a class, a constant, a binding reference, or the `at:` of a lookup.
import { entryFoundBy } from "../../../contract/origin";
import { contains, type Location, shifted } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { DocumentState } from "../semantics/document-state";
import { sourceValueOf } from "../semantics/source-values";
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
  if (node?.kind !== "name") return yield* entryAt(state, offset);
  if (!node.local) return names.resolve(node.name).location;
  const declaration = declarationOf(node.local);
  return declaration && { uri: state.uri, span: shifted(declaration, unit.start) };
}

/** The entry that a lookup finds, with the cursor on its selector or on its literal key. */
function* entryAt(state: DocumentState, offset: number): Work<Location | undefined> {
  const placed = yield* state.placedAt(offset);
  if (!placed) return undefined;
  const node = nodeAt(placed.evaluated.evaluation.root, offset - placed.offset);
  const isKey = node.kind === "literal" && node.parent?.kind === "send" && node.parent.args[0] === node;
  const send = isKey ? node.parent : node;
  return send?.kind === "send" ? yield* entryFoundBy(sourceValueOf(placed, send), state.uri) : undefined;
}
