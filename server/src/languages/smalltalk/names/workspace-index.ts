// The classes, pools and constants that the workspace's other files define.
import type { Files, Index, IndexReader } from "../../../contract/files";
import { append } from "../../../core/lists";
import type { Dialect } from "../syntax/dialect";
import { EXTENSIONS } from "../syntax/files/extensions";
import { readSourceFile } from "../syntax/files/source-file";
import { type Declaration, declarationsIn } from "./declarations";

interface FileSummary {
  readonly dialect: Dialect | undefined;
  readonly declarations: readonly Declaration[];
}

interface Entry {
  /** The identity of the file. */
  readonly id: string;
  readonly dialect: Dialect | undefined;
  readonly declaration: Declaration;
}

type EntriesByName = ReadonlyMap<string, readonly Entry[]>;

const SUMMARIES: IndexReader<FileSummary> = {
  extensions: EXTENSIONS.filter((extension) => extension !== ".ws"),
  isSame: (a, b) =>
    a.dialect === b.dialect &&
    a.declarations.length === b.declarations.length &&
    a.declarations.every((declaration, index) => declaration.isSameAs(b.declarations[index] as Declaration)),
  *read(uri, text) {
    const file = readSourceFile(uri, text);
    const declarations = file.foreign ? [] : declarationsIn(uri, file);
    return declarations.length === 0 ? undefined : { dialect: file.dialect, declarations };
  },
};

/** The other files as one document sees them at one time. It never changes. */
export class WorkspaceIndex {
  /** For a document that names nothing that another file could define. */
  static readonly UNUSED = new WorkspaceIndex(new Map(), "");
  /** While the files are being read. Any name may then turn out to mean something else. */
  static readonly PENDING = new WorkspaceIndex(new Map(), "");

  constructor(
    private readonly entries: EntriesByName,
    /** The identity of the document's own file, which is left out: the document has its own, newer declarations. */
    private readonly ownId: string,
  ) {}

  isSameAs(other: WorkspaceIndex): boolean {
    return this.entries === other.entries && this.ownId === other.ownId;
  }

  /** What the files say about a class, as far as they could be of this dialect. */
  declarationsOf(name: string, dialect: Dialect | undefined): Declaration[] {
    return (this.entries.get(name) ?? [])
      .filter((entry) => entry.id !== this.ownId && (!dialect || !entry.dialect || dialect === entry.dialect))
      .map(({ declaration }) => declaration);
  }
}

export class IndexLoader {
  /** All the documents of one workspace share it. */
  readonly #entries = new WeakMap<Index<FileSummary>, EntriesByName>();

  async load(files: Files): Promise<WorkspaceIndex> {
    const summaries = await files.index(SUMMARIES);
    const entries = this.#entries.get(summaries) ?? entriesByName(summaries);
    this.#entries.set(summaries, entries);
    return new WorkspaceIndex(entries, await files.identify(files.uri));
  }
}

function entriesByName(summaries: Index<FileSummary>): EntriesByName {
  const entries = new Map<string, Entry[]>();
  for (const { id, value } of summaries.values()) {
    const { dialect, declarations } = value;
    for (const declaration of declarations) append(entries, declaration.name, { id, dialect, declaration });
  }
  return entries;
}
