// Finds the files of the workspace that import a file.
import type { Index, IndexReader, Reader } from "../../../../contract/files";
import { refusalOf } from "../../../../contract/limits";
import type { Work } from "../../../../core/work";
import type { Grammar } from "../../../../text/grammar";
import { SourceText } from "../../../../text/source-text";
import { type Import, importNodesIn, importOf } from "../../names/imports";
import { SyntaxTree } from "../../syntax/tree";
import { targetOf } from "./load";

/** A file's imports. Those of the index are kept while no edit changes their meaning, so their spans may be old. */
export function importsReaderOf(grammar: Grammar): Reader<readonly Import[]> & IndexReader<readonly Import[]> {
  const meaningOf = (imports: readonly Import[]): string =>
    JSON.stringify(imports.map(({ path, isText, originals }) => [path, isText, originals?.map(({ name }) => name)]));
  return {
    extensions: [".lit"],
    *read(_uri, source): Work<readonly Import[]> {
      const text = source.includes("import") ? new SourceText(source) : undefined;
      if (!text || refusalOf(text)) return [];
      return (yield* importNodesIn(new SyntaxTree(text, "litera", grammar))).map(importOf);
    },
    isSame: (a, b) => meaningOf(a) === meaningOf(b),
  };
}

/** The imports of the workspace, by the real place of the file that each leads to. */
export type Importers = ReadonlyMap<string, readonly { readonly uri: string; readonly import: Import }[]>;

const BY_INDEX = new WeakMap<object, Importers>();

/** Links are followed as far as the index knows them: a link to a folder is not. */
export function importersIn(index: Index<readonly Import[]>): Importers {
  const known = BY_INDEX.get(index);
  if (known) return known;
  const importers = new Map<string, { uri: string; import: Import }[]>();
  for (const [uri, { id, value }] of index) {
    for (const each of value) {
      const named = each.isText ? undefined : targetOf(id, each.path);
      if (named === undefined) continue;
      const target = index.get(named)?.id ?? named;
      if (!importers.has(target)) importers.set(target, []);
      importers.get(target)?.push({ uri, import: each });
    }
  }
  BY_INDEX.set(index, importers);
  return importers;
}
