// An include chain: the other files that share a document's modules.
import type { Inclusion, SourceFile } from "./model";

export interface Chain {
  /** They include the document's own file only if several documents share the chain. */
  readonly files: readonly SourceFile[];
  /** For an included URI that is another name for one of the files, or for the document: the URI that it goes by. */
  readonly aliases: ReadonlyMap<string, string>;
  /** For an included URI that stands for all the files of a folder: their URIs. */
  readonly listings: ReadonlyMap<string, readonly string[]>;
  /** The URIs of the package's extensions, which Julia may load once the package is complete. */
  readonly extensions: readonly string[];
  /** The URIs of those files that are other cells of the document's notebook. All cells run in one module. */
  readonly cells: readonly string[];
  /** The document is one of Base's own files, whose definitions are the built-ins. */
  readonly isBase: boolean;
  /** Why some file is lacking, if one is. Such a file could give any name another meaning. */
  readonly gap?: string;
}

export const NO_FILES: Chain = {
  files: [],
  aliases: new Map(),
  listings: new Map(),
  extensions: [],
  cells: [],
  isBase: false,
};
export const NOT_LOADED: Chain = { ...NO_FILES, gap: "the other files have not been read yet" };

export function isSameChain(a: Chain, b: Chain): boolean {
  const outline = ({ aliases, listings, extensions, cells, isBase, gap }: Chain): string =>
    JSON.stringify([[...aliases], [...listings], extensions, cells, isBase, gap]);
  return (
    a.files.length === b.files.length &&
    a.files.every((file, index) => file === b.files[index]) &&
    outline(a) === outline(b)
  );
}

/** One file's inclusion of another. `to` is undefined if that file is not there. */
export interface Link {
  readonly from: SourceFile;
  readonly inclusion: Inclusion;
  readonly to: SourceFile | undefined;
}

export function linksOf(files: readonly SourceFile[], { aliases, listings }: Chain): Link[] {
  const byUri = new Map(files.map((file) => [file.uri, file]));
  return files.flatMap((from) =>
    from.includes.flatMap((inclusion) =>
      (listings.get(inclusion.uri) ?? [inclusion.uri]).map((uri) => ({
        from,
        inclusion,
        to: byUri.get(aliases.get(uri) ?? uri),
      })),
    ),
  );
}
