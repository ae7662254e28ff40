// The workspace's files as one load of one document sees them. Each read is noted, and none leaves the root.
import type { FileRead, Files, Index, IndexReader, Reader } from "../contract/files";
import { notebookOf } from "../text/uri";
import type { Dependant } from "./dependant";
import type { FileIndex } from "./file-index";
import type { FileStore } from "./file-store";

export interface DocumentScope {
  readonly store: FileStore;
  roots(): Promise<readonly string[]>;
  indexFor<T>(reader: IndexReader<T>): FileIndex<T>;
}

export class DocumentFiles implements Files {
  #roots: Promise<readonly string[]> | undefined;

  constructor(
    readonly uri: string,
    private readonly dependant: Dependant,
    private readonly scope: DocumentScope,
  ) {}

  async identify(uri: string): Promise<string> {
    return (await this.scope.store.status(uri, this.dependant)).id;
  }

  exists(uri: string): Promise<boolean> {
    return this.scope.store.exists(uri, this.dependant);
  }

  async read<T>(uri: string, reader: Reader<T>, packageFolder?: string): Promise<FileRead<T>> {
    if (!(await this.exists(uri))) return { status: "missing" };
    if (!(await this.#mayRead(uri, packageFolder))) return { status: "outside" };
    const found = await this.scope.store.read(uri, reader, this.dependant);
    return found ? { status: "read", value: found.value } : { status: "unreadable" };
  }

  index<T>(reader: IndexReader<T>): Promise<Index<T>> {
    return this.scope.indexFor(reader).get(this.dependant);
  }

  otherCells(): string[] {
    const notebook = notebookOf(this.uri);
    if (notebook === undefined) return [];
    const { store } = this.scope;
    this.dependant.dependOn(store.bufferList);
    return store.bufferUris.filter((uri) => uri !== this.uri && notebookOf(uri) === notebook);
  }

  async #mayRead(uri: string, packageFolder: string | undefined): Promise<boolean> {
    if (notebookOf(uri) !== undefined) return notebookOf(uri) === notebookOf(this.uri);
    const id = await this.identify(uri);
    if ((await (this.#roots ??= this.scope.roots())).some((root) => id.startsWith(root))) return true;
    return packageFolder !== undefined && id.startsWith(await this.identify(packageFolder));
  }
}
