// The one cache of other files. It finds out what has changed by looking, so an event is only a hint to look now.
import type { FolderEntry, Reader } from "../contract/files";
import { MAX_FILE_LENGTH } from "../contract/limits";
import { finishWithPauses } from "../core/work";
import type { SourceText } from "../text/source-text";
import { asFolder, childOf, extensionOf, parentOf } from "../text/uri";
import { type EditorBuffer, CachedFile, hashOf, Snapshot } from "./cached-file";
import { Dependant, Resource } from "./dependant";
import type { FileStatus, Platform } from "./file-system";
import { IGNORE_FILE } from "./ignore-rules";

const STATS_AT_ONCE = 200;
const READS_PER_PAUSE = 16;

/** Every URI that it is given is canonical. */
export class FileStore {
  /** How often the disk has been asked for something that was not cached. */
  misses = 0;
  /** Changes when a document is opened or closed. */
  readonly bufferList = new Resource();
  readonly #files = new Map<string, CachedFile>();
  readonly #buffers = new Map<string, EditorBuffer>();
  /** A file may be open under another name than the one that it is read by. */
  #buffersById: Promise<ReadonlyMap<string, EditorBuffer>> | undefined;
  /** Follows where the URIs of the buffers lead. */
  readonly bufferIdentities = new Dependant(({ edited }) => {
    if (edited === undefined) this.#buffersMoved();
  });
  /** The checks that events have started. */
  #checking: Promise<unknown> = Promise.resolve();
  #reads = 0;

  constructor(
    private readonly platform: Platform,
    /** A folder's files are listed only if they have one of these, so that an editor's swap file changes nothing. */
    private readonly extensions: ReadonlySet<string>,
    readonly followsChanges: boolean,
  ) {}

  get bufferUris(): string[] {
    return [...this.#buffers.keys()].sort();
  }

  status(uri: string, dependant: Dependant): Promise<FileStatus> {
    return this.#snapshotOf(uri, dependant).pendingStatus;
  }

  /** Whether there is a text to read, on disk or in the editor. */
  async exists(uri: string, dependant: Dependant): Promise<boolean> {
    const snapshot = this.#snapshotOf(uri, dependant);
    return (await snapshot.pendingStatus).kind === "file" || (await this.#bufferFor(uri, snapshot)) !== null;
  }

  /** Undefined if the file is missing, too large or cannot be read. */
  read<T>(uri: string, reader: Reader<T>, dependant: Dependant): Promise<{ value: T } | undefined> {
    const snapshot = this.#snapshotOf(uri, dependant);
    let result = snapshot.results.get(reader);
    if (!result) {
      result = this.#read(uri, snapshot, reader);
      snapshot.results.set(reader, result);
    }
    return result as Promise<{ value: T } | undefined>;
  }

  /** In order of name. */
  entries(folder: string, dependant: Dependant): Promise<readonly FolderEntry[]> {
    const snapshot = this.#snapshotOf(folder, dependant);
    return (snapshot.entries ??= snapshot.pendingStatus.then(() => {
      const entries = this.#readFolder(folder);
      snapshot.comparisons.push(
        async () => JSON.stringify(await entries) === JSON.stringify(await this.#readFolder(folder)),
      );
      return entries;
    }));
  }

  /** A file's text as it is now, for one use. It is not cached. */
  async textOf(uri: string): Promise<string | undefined> {
    const buffer = await this.bufferOf(uri, (await this.#stat(uri)).id);
    return buffer ? buffer.text.toString() : this.platform.fileSystem.readFile(uri);
  }

  /** The open document that stands in for a file. */
  async bufferOf(uri: string, id: string): Promise<EditorBuffer | undefined> {
    return this.#buffers.get(uri) ?? (await this.#currentById()).get(id);
  }

  /** The `wanted` entries of a folder as they are now, of any extension, for one use. They are not cached. */
  async statusesIn(folder: string, wanted: (name: string) => boolean): Promise<(FileStatus & { name: string })[]> {
    const { fileSystem } = this.platform;
    const names = (await fileSystem.readFolder(folder))
      .map(({ name }) => name)
      .sort()
      .filter(wanted);
    const statuses = await fileSystem.stat(names.map((name) => childOf(folder, name)));
    return statuses.map((status, index) => ({ ...status, name: names[index] as string }));
  }

  opened(uri: string, text: SourceText): void {
    this.#buffers.set(uri, { uri, text });
    this.#buffersMoved();
    this.bufferList.tell({ uri });
  }

  closed(uri: string): void {
    this.#buffers.delete(uri);
    const file = this.#files.get(uri);
    if (file) this.bufferIdentities.forget(file);
    this.#buffersMoved();
    this.bufferList.tell({ uri });
  }

  edited(uri: string): void {
    const buffer = this.#buffers.get(uri);
    for (const file of buffer ? this.#files.values() : []) {
      const { snapshot } = file;
      if (!snapshot || snapshot.buffer !== buffer) continue;
      for (const reader of snapshot.results.keys()) if (!reader.ignoresEdits) snapshot.results.delete(reader);
      file.tell({ uri: file.uri, edited: uri });
    }
  }

  /** Looks at what events name, at all that is below it, and at the folders above it, which may list it. */
  changed(uris: readonly string[]): void {
    const named = new Set(uris.flatMap((uri) => [uri, asFolder(uri)]));
    const above = new Set<string>();
    for (const uri of uris) {
      for (let folder = parentOf(uri); folder && !above.has(folder); folder = parentOf(folder)) above.add(folder);
      // Not every file system keeps times, so an event counts for more than a stamp that has stayed the same.
      const snapshot = this.#files.get(uri)?.snapshot;
      if (snapshot?.status) snapshot.status = { ...snapshot.status, stamp: undefined };
    }
    const isNamed = (uri: string): boolean => {
      for (let end = uri.indexOf("/"); end >= 0; end = uri.indexOf("/", end + 1)) {
        if (named.has(uri.slice(0, end + 1))) return true;
      }
      return named.has(uri);
    };
    this.#check(this.verify([...this.#files.values()].filter(({ uri }) => above.has(uri) || isNamed(uri))));
  }

  /** Settles when all that events have reported so far has been looked at. */
  async checked(): Promise<void> {
    for (let awaited; awaited !== this.#checking;) {
      awaited = this.#checking;
      await awaited;
    }
  }

  /** Compares files with the disk, and tells the dependants of those that have changed. */
  async verify(files: readonly CachedFile[]): Promise<void> {
    for (let next = 0; next < files.length; next += STATS_AT_ONCE) {
      if (next > 0) await this.platform.pause();
      const known = files
        .slice(next, next + STATS_AT_ONCE)
        .flatMap((file) => (file.snapshot ? [{ file, snapshot: file.snapshot }] : []));
      await Promise.all(known.map(({ snapshot }) => snapshot.pendingStatus));
      const statuses = await this.platform.fileSystem.stat(known.map(({ file }) => file.uri));
      for (const [index, { file, snapshot }] of known.entries())
        await file.verify(snapshot, statuses[index] as FileStatus);
    }
  }

  /** Frees what nothing depends on. */
  prune(): void {
    for (const [uri, file] of this.#files) if (file.dependants.size === 0) this.#files.delete(uri);
  }

  #snapshotOf(uri: string, dependant: Dependant): Snapshot {
    let file = this.#files.get(uri);
    if (!file) {
      file = new CachedFile(uri);
      this.#files.set(uri, file);
    }
    // Nothing has checked a file since its last dependant left.
    if (file.dependants.size === 0 && this.followsChanges) file.snapshot = undefined;
    dependant.dependOn(file);
    if (!file.snapshot) {
      this.misses++;
      const snapshot: Snapshot = new Snapshot(this.#stat(uri).then((status) => (snapshot.status = status)));
      file.snapshot = snapshot;
    }
    return file.snapshot;
  }

  async #stat(uri: string): Promise<FileStatus> {
    return (await this.platform.fileSystem.stat([uri]))[0] as FileStatus;
  }

  async #read<T>(uri: string, snapshot: Snapshot, reader: Reader<T>): Promise<{ value: T } | undefined> {
    const buffer = reader.ignoresEdits ? null : await this.#bufferFor(uri, snapshot);
    const text = buffer ? buffer.text.toString() : await this.#readFile(uri, snapshot);
    if (text === undefined || text.length > MAX_FILE_LENGTH) return undefined;
    return { value: await finishWithPauses(reader.read(uri, text), this.platform.pause) };
  }

  /** The status is taken before the text, so a change between the two is found by the next check. */
  async #readFile(uri: string, snapshot: Snapshot): Promise<string | undefined> {
    await snapshot.pendingStatus;
    if (snapshot.status?.kind !== "file") return undefined;
    await this.#takeTurn();
    const { fileSystem } = this.platform;
    const text = fileSystem.readFile(uri);
    if (this.followsChanges && snapshot.status.stamp === undefined) {
      const hash = text.then(hashOf);
      snapshot.comparisons.push(async () => (await hash) === hashOf(await fileSystem.readFile(uri)));
    } else {
      snapshot.comparisons.push(async () => false);
    }
    return text;
  }

  async #readFolder(folder: string): Promise<FolderEntry[]> {
    await this.#takeTurn();
    const isListed = ({ name, kind }: FolderEntry): boolean =>
      kind === "folder" || name === IGNORE_FILE || this.extensions.has(extensionOf(name));
    const entries = await this.platform.fileSystem.readFolder(folder);
    return entries.filter(isListed).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Lets waiting requests be answered now and then. */
  async #takeTurn(): Promise<void> {
    this.#reads++;
    if (this.#reads % READS_PER_PAUSE === 0) await this.platform.pause();
  }

  async #bufferFor(uri: string, snapshot: Snapshot): Promise<EditorBuffer | null> {
    const { id } = await snapshot.pendingStatus;
    const byId = await this.#currentById();
    const buffer = this.#buffers.get(uri) ?? byId.get(id) ?? null;
    // If an earlier read saw another buffer, the check that is under way must still find that out.
    if (snapshot.buffer === undefined) snapshot.buffer = buffer;
    return snapshot.buffer;
  }

  async #currentById(): Promise<ReadonlyMap<string, EditorBuffer>> {
    for (;;) {
      const pending = this.#byId();
      const byId = await pending;
      if (pending === this.#buffersById) return byId;
    }
  }

  #byId(): Promise<ReadonlyMap<string, EditorBuffer>> {
    // Of two buffers of one file, the first by URI counts, so that the order of opening does not.
    return (this.#buffersById ??= Promise.all(
      this.bufferUris.toReversed().map(async (uri) => {
        const buffer = this.#buffers.get(uri) as EditorBuffer;
        return [(await this.status(uri, this.bufferIdentities)).id, buffer] as const;
      }),
    ).then((pairs) => new Map(pairs)));
  }

  /** Invalidates each file that was read from another buffer, or from none, than the one that now stands for it. */
  #buffersMoved(): void {
    this.#buffersById = undefined;
    const reassign = (byId: ReadonlyMap<string, EditorBuffer>): void => {
      for (const file of [...this.#files.values()]) {
        const { buffer, status } = file.snapshot ?? {};
        if (buffer === undefined || !status) continue;
        if (buffer !== (this.#buffers.get(file.uri) ?? byId.get(status.id) ?? null)) file.invalidate();
      }
    };
    this.#check(this.#currentById().then(reassign));
  }

  #check(work: Promise<void>): void {
    this.#checking = Promise.all([this.#checking, work]).then(() => undefined);
  }
}
