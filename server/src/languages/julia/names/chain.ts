// An include chain: the other files that share a document's modules.
import type { SourceFile } from "./model";

export interface Chain {
  readonly files: readonly SourceFile[];
  /** For an included URI that is another name for one of the files, or for the document: the URI that it goes by. */
  readonly aliases: ReadonlyMap<string, string>;
  /** The URIs of those files that are other cells of the document's notebook. All cells run in one module. */
  readonly cells: readonly string[];
  /** The document is one of Base's own files, whose definitions are the built-ins. */
  readonly isBase: boolean;
  /** Why some file is lacking, if one is. Such a file could give any name another meaning. */
  readonly gap?: string;
}

export const NO_FILES: Chain = { files: [], aliases: new Map(), cells: [], isBase: false };
export const NOT_LOADED: Chain = { ...NO_FILES, gap: "the other files have not been read yet" };

export function isSameChain(a: Chain, b: Chain): boolean {
  const outline = ({ aliases, cells, isBase, gap }: Chain): string =>
    JSON.stringify([[...aliases], cells, isBase, gap]);
  return (
    a.files.length === b.files.length &&
    a.files.every((file, index) => file === b.files[index]) &&
    outline(a) === outline(b)
  );
}
