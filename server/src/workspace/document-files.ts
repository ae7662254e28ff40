// The workspace's files as one load of one document sees them. Each read is noted, and none leaves the root.
import type { FileRead, Files, FolderEntry, Index, IndexReader, Reader } from "../contract/files";
import { asFolder, notebookOf } from "../text/uri";
import type { Dependant } from "./dependant";
import type { FileIndex } from "./file-index";
import type { FileStore } from "./file-store";

export interface DocumentScope {
  readonly store: FileStore;
  roots(): Promise<readonly string[]>;
  importRoot(): Promise<string | undefined>;
  readonly languageOf: Files["languageOf"];
  /** Told of each file that the document may read and asks for, even if it is missing. */
  readonly onRead: ((uri: string) => void) | undefined;
  indexFor<T>(reader: IndexReader<T>): FileIndex<T>;
}

export class DocumentFiles implements Files {
  #roots: Promise<readonly string[]> | undefined;
  #importRoot: Promise<string | undefined> | undefined;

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

  async fixedScope(): Promise<string | undefined> {
    if (this.scope.store.followsChanges) return undefined;
    const roots = [...new Set(await (this.#roots ??= this.scope.roots()))];
    return JSON.stringify(roots.filter((root) => !roots.some((outer) => outer !== root && root.startsWith(outer))));
  }

  async read<T>(uri: string, reader: Reader<T>, packageFolder?: string): Promise<FileRead<T>> {
    if (!(await this.exists(uri))) return { status: "missing" };
    if (!(await this.#mayRead(uri, packageFolder))) return { status: "outside" };
    return this.#readAllowed(uri, reader);
  }

  async namesIn(folder: string): Promise<string[] | undefined> {
    if (!(await this.#mayRead(folder, undefined))) return undefined;
    return (await this.scope.store.entries(folder, this.dependant)).map(({ name }) => name);
  }

  async readImport<T>(uri: string, reader: Reader<T>): Promise<FileRead<T>> {
    // This comes first, so that a message does not tell which files exist outside.
    if (!(await this.#mayImport(await this.identify(uri)))) return { status: "outside" };
    return this.#readAllowed(uri, reader);
  }

  async listImports(folder: string, wanted: (name: string) => boolean): Promise<FolderEntry[] | undefined> {
    if (!(await this.#mayImport(await this.identify(folder)))) return undefined;
    const entries: FolderEntry[] = [];
    for (const { name, kind, id } of await this.scope.store.statusesIn(folder, wanted)) {
      if (kind !== "file" && kind !== "folder") continue;
      if (await this.#mayImport(kind === "folder" ? asFolder(id) : id)) entries.push({ name, kind });
    }
    return entries;
  }

  async openedAs(uri: string): Promise<string> {
    return (await this.scope.store.bufferOf(uri, await this.identify(uri)))?.uri ?? uri;
  }

  languageOf(uri: string, text: string): string | undefined {
    return this.scope.languageOf(uri, text);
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

  async #readAllowed<T>(uri: string, reader: Reader<T>): Promise<FileRead<T>> {
    const { store, onRead } = this.scope;
    onRead?.(uri);
    const found = await store.read(uri, reader, this.dependant);
    if (found) return { status: "read", value: found.value };
    return { status: (await store.status(uri, this.dependant)).kind === "missing" ? "missing" : "unreadable" };
  }

  async #mayImport(id: string): Promise<boolean> {
    const root = await (this.#importRoot ??= this.scope.importRoot());
    return root !== undefined && id.startsWith(root);
  }

  async #mayRead(uri: string, packageFolder: string | undefined): Promise<boolean> {
    if (notebookOf(uri) !== undefined) return notebookOf(uri) === notebookOf(this.uri);
    const id = await this.identify(uri);
    if ((await (this.#roots ??= this.scope.roots())).some((root) => id.startsWith(root))) return true;
    return packageFolder !== undefined && id.startsWith(await this.identify(packageFolder));
  }
}
