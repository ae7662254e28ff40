// What an import statement asks for, in a form that outlasts its syntax nodes.
import { shifted, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { ImportNode } from "../syntax/nodes";
import type { SyntaxTree } from "../syntax/tree";

/** Offsets count from the statement's start. */
export interface Import {
  readonly path: string;
  readonly pathSpan: Span;
  readonly isText: boolean;
  /** For each name that it defines, the other file's name. Undefined if it takes the file's value. */
  readonly originals: readonly (Span & { readonly name: string })[] | undefined;
}

export function importOf({ name, specifiers, path, isText, start }: ImportNode): Import {
  const originals = specifiers.map(({ name: own, original = own }) => ({
    name: original.name,
    ...shifted(original, -start),
  }));
  return { path: path.value, pathSpan: shifted(path, -start), isText, originals: name ? undefined : originals };
}

/** A file's imports, without listing it: only the chunks that have the word are parsed. */
export function* importNodesIn(tree: SyntaxTree): Work<ImportNode[]> {
  const imports: ImportNode[] = [];
  for (const chunk of yield* tree.chunks()) {
    if (!tree.text.of(chunk).includes("import")) continue;
    for (const node of chunk.parse(chunk).nodes) if (node.kind === "import") imports.push(node);
    yield;
  }
  return imports;
}
