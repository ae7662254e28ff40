// What one reader makes of all the workspace's files of its kind. A change reads again only the files that it touches.
import type { Index, IndexReader } from "../contract/files";
import { extensionOf } from "../text/uri";
import { CachedFile } from "./cached-file";
import { Dependant, Resource } from "./dependant";
import type { FileStore } from "./file-store";
import { listFiles } from "./listing";

/** The editor's workspace folders, or those of the files that a command names. */
export class Folders extends Resource {
  uris: readonly string[] = [];
}

type Indexed<T> = { readonly id: string; readonly value: T };

const READS_AT_ONCE = 16;

export class FileIndex<T> extends Resource {
  #index: Index<T> = new Map();
  /** The files on disk, and the reads that found them. Undefined when the folders must be searched again. */
  #listed: readonly string[] | undefined;
  #listing: Dependant | undefined;
  /** The listed files and the open ones, in order. Undefined when either may have changed. */
  #members: ReadonlySet<string> | undefined;
  /** What was read of each member that has not changed since. */
  readonly #current = new Map<string, Indexed<T> | undefined>();
  readonly #reads = new Dependant((change) => {
    this.#current.delete(change.uri);
    this.#isStale = true;
    this.tell(change);
  });
  readonly #openFiles = new Dependant((change) => {
    if (!this.#takes(change.uri)) return;
    this.#members = undefined;
    this.#isStale = true;
    this.tell(change);
  });
  #isStale = true;
  #updating: Promise<void> | undefined;

  constructor(
    private readonly store: FileStore,
    private readonly folders: Folders,
    private readonly reader: IndexReader<T>,
    /** Whether an open document counts as one of the workspace's files. */
    private readonly takesOpen: (uri: string) => boolean,
  ) {
    super();
    this.#openFiles.dependOn(store.bufferList);
  }

  /** The files and folders that it was made from. */
  get files(): CachedFile[] {
    return [...(this.#listing?.resources ?? []), ...this.#reads.resources].filter(
      (resource) => resource instanceof CachedFile,
    );
  }

  get size(): number {
    return (this.#listing?.resources.size ?? 0) + this.#reads.resources.size;
  }

  async get(dependant?: Dependant): Promise<Index<T>> {
    // It is kept while no document uses it, as it is costly to make, but in that time nothing checks it.
    if (this.dependants.size === 0 && this.store.followsChanges) await this.store.verify(this.files);
    dependant?.dependOn(this);
    while (this.#isStale || this.#updating) {
      await (this.#updating ??= this.#update().finally(() => (this.#updating = undefined)));
    }
    return this.#index;
  }

  async #update(): Promise<void> {
    this.#isStale = false;
    const members = this.#members ?? (await this.#findMembers());
    const unread = [...members].filter((uri) => !this.#current.has(uri));
    for (let next = 0; next < unread.length; next += READS_AT_ONCE) {
      await Promise.all(unread.slice(next, next + READS_AT_ONCE).map((uri) => this.#read(uri)));
    }
    // With some of the files, a name could resolve to a match that another file hides.
    if (this.#isStale) return;

    const index = new Map<string, Indexed<T>>();
    for (const uri of members) {
      const indexed = this.#current.get(uri);
      if (indexed) index.set(uri, indexed);
    }
    const before = this.#index;
    if (index.size !== before.size || [...index].some(([uri, indexed]) => before.get(uri) !== indexed))
      this.#index = index;
  }

  #takes(uri: string): boolean {
    return this.reader.extensions.includes(extensionOf(uri)) && (this.reader.takes?.(uri) ?? true);
  }

  async #findMembers(): Promise<ReadonlySet<string>> {
    const listed = this.#listed ?? (await this.#list());
    const open = this.store.bufferUris.filter(this.takesOpen);
    const members = new Set([...listed, ...open].filter((uri) => this.#takes(uri)).sort());
    for (const resource of this.#reads.resources) {
      if (!(resource instanceof CachedFile) || members.has(resource.uri)) continue;
      this.#reads.forget(resource);
      this.#current.delete(resource.uri);
    }
    if (this.#listed) this.#members = members;
    return members;
  }

  async #list(): Promise<readonly string[]> {
    let isCurrent = true;
    const listing = new Dependant((change) => {
      // Only what is on disk decides the list.
      if (change.edited !== undefined) return;
      isCurrent = false;
      this.#listed = this.#members = undefined;
      this.#isStale = true;
      this.tell(change);
    });
    listing.dependOn(this.folders);
    const lists: string[][] = [];
    for (const root of this.folders.uris)
      lists.push(await listFiles(this.store, root, this.reader.extensions, listing));
    this.#listing?.release();
    this.#listing = listing;
    if (isCurrent) this.#listed = lists.flat();
    return lists.flat();
  }

  async #read(uri: string): Promise<void> {
    const { store, reader } = this;
    // A change during the read takes this mark away, and so the result is not kept.
    this.#current.set(uri, undefined);
    const { id } = await store.status(uri, this.#reads);
    const value = (await store.read(uri, reader, this.#reads))?.value;
    if (value === undefined || !this.#current.has(uri)) return;
    const before = this.#index.get(uri);
    this.#current.set(uri, before?.id === id && reader.isSame(before.value, value) ? before : { id, value });
  }
}
