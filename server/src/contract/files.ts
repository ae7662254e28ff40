// How a language takes in other files. It only says what it needs: the workspace reads, caches and keeps it current.
import type { Work } from "../core/work";

/** The part of an analysis that depends on other files. `T` is all that those files contribute. */
export interface Dependencies<T = unknown> {
  /** What the text, as it now stands, needs of other files. It is asked before each request, so it must be quick. */
  request(): Work<DependencyRequest<T> | undefined>;
  /**
   * Takes what was loaded, and answers whether any result may now differ.
   * Given undefined, the workspace cannot be sure of other files, so whatever they could affect must be unknown.
   */
  use(loaded: T | undefined): boolean;
}

export interface DependencyRequest<T> {
  /** Two requests with one key load the same. */
  readonly key: string;
  /** Runs again whenever something that it asked of `files` has changed. It must not change the analysis. */
  load(files: Files): Promise<T>;
}

/** Files that one request needs and its document does not depend on, such as all that a rename may touch. */
export interface RequestFiles {
  /** What `request` loads. Undefined while it has not: the answer is then dropped, and asked for again once it has. */
  get<T>(request: DependencyRequest<T>): T | undefined;
}

/** The files as one document sees them. An open file counts as it stands in the editor. All URIs are canonical. */
export interface Files {
  /** The document's own URI. Its text is not to be read from here, as an edit to it does not cause a new load. */
  readonly uri: string;
  /** The same for all the URIs that lead to one file, through links or in another case. */
  identify(uri: string): Promise<string>;
  exists(uri: string): Promise<boolean>;
  /**
   * In a command, no file changes once it is read. Documents that get the same text from this may then read the same
   * files, and so share what they load. It is undefined in an editor.
   */
  fixedScope(): Promise<string | undefined>;
  /**
   * What `reader` makes of a file. The file must lie in the document's root, or else in `packageFolder`: a folder that
   * the language knows, by its own conventions, to hold the document's package.
   */
  read<T>(uri: string, reader: Reader<T>, packageFolder?: string): Promise<FileRead<T>>;
  /** The names of a folder's folders, and of its files that have some language's extension. Undefined outside the document's root. */
  namesIn(folder: string): Promise<string[] | undefined>;
  /** As `read`, for an import. That may lead only into the one root of the run that the document starts. */
  readImport<T>(uri: string, reader: Reader<T>): Promise<FileRead<T>>;
  /** What an import could name in a folder, in order, of the names that are `wanted`. Undefined outside the root. */
  listImports(folder: string, wanted: (name: string) => boolean): Promise<FolderEntry[] | undefined>;
  /** The URI by which the editor has a file open, which a link may make another. Otherwise `uri` itself. */
  openedAs(uri: string): Promise<string>;
  /** The id of the language that a file's name, and the start of its text, suggest. */
  languageOf(uri: string, text: string): string | undefined;
  /** What `reader` makes of each of the workspace's files of its kind. It is the same object while none differs. */
  index<T>(reader: IndexReader<T>): Promise<Index<T>>;
  /** If the document is a cell of a notebook, the URIs of the other cells. They can be read as files. */
  otherCells(): string[];
}

export interface FolderEntry {
  readonly name: string;
  readonly kind: "file" | "folder";
}

/** Its results are cached for each file, by the reader's identity. So make one reader, and keep it. */
export interface Reader<T> {
  read(uri: string, text: string): Work<T>;
  /** It reads what is on disk even while the file is open, as half-typed text would do harm. */
  readonly ignoresEdits?: boolean;
}

export interface IndexReader<T> extends Reader<T | undefined> {
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Whether it wants a file that has one of them. By default, it does. */
  takes?(uri: string): boolean;
  /** If two results are the same, no document is told of the change. */
  isSame(a: T, b: T): boolean;
}

export type FileRead<T> =
  { readonly status: "read"; readonly value: T } | { readonly status: "missing" | "outside" | "unreadable" };

/** By URI, in order. A file for which the reader gave undefined is left out. */
export type Index<T> = ReadonlyMap<string, { readonly id: string; readonly value: T }>;
