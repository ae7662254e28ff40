import type { Host } from "../../../contract/language";
import { MAX_FILE_LENGTH } from "../../../contract/limits";
import type { Dialect } from "../syntax/dialect";
import { readSourceFile } from "../syntax/files/source-file";
import { EXTENSIONS } from "../syntax/files/extensions";
import { Declaration, declarationsIn } from "./declarations";

interface Entry {
  readonly dialect: Dialect | undefined;
  readonly declarations: readonly Declaration[];
}

const INDEXED = EXTENSIONS.filter((extension) => extension !== ".ws");
const TONEL_FILE = /\/(?:(\w+)\.class|\w+\.extension|\w+\.trait|package)\.st$/;
const FILE_START = { start: 0, end: 0 };
const READS_AT_ONCE = 16;

const signatureOf = (entry: Entry | undefined): string =>
  entry?.declarations.map((each) => each.name + each.signature).join() ?? "";

/** The classes, pools and constants that the workspace's files define. It is read in the background, when first needed. */
export class WorkspaceIndex {
  /** Changes whenever some name's meaning may have. */
  version = 0;
  isLoaded = false;
  readonly #files = new Map<string, Entry>();
  readonly #byName = new Map<string, Set<string>>();
  readonly #changed = new Set<string>();
  #work: Promise<void> | undefined;

  constructor(private readonly host: Host) {}

  /** Settles when the files have been read, and the changes reported so far. */
  load(): Promise<void> {
    return (this.#work ??= this.#readAll());
  }

  fileChanged(uri: string): void {
    if (!this.#work || this.#changed.has(uri) || !INDEXED.some((extension) => uri.toLowerCase().endsWith(extension)))
      return;
    this.#changed.add(uri);
    this.#work = this.#work.then(() => this.#reread(uri));
  }

  /** What the files other than `except` say about a class, as far as they could be of this dialect. */
  declarationsOf(name: string, dialect: Dialect | undefined, except: string): Declaration[] {
    const found: Declaration[] = [];
    for (const uri of this.#byName.get(name) ?? []) {
      const entry = this.#files.get(uri) as Entry;
      if (uri === except || (dialect && entry.dialect && dialect !== entry.dialect)) continue;
      for (const declaration of entry.declarations) if (declaration.name === name) found.push(declaration);
    }
    return found;
  }

  async #readAll(): Promise<void> {
    const uris = (await this.host.listFiles(INDEXED).catch(() => [])).toSorted();
    const entries: (Entry | undefined)[] = [];
    for (let next = 0; next < uris.length; next += READS_AT_ONCE) {
      entries.push(...(await Promise.all(uris.slice(next, next + READS_AT_ONCE).map((uri) => this.#read(uri, false)))));
      await this.host.pause();
    }
    // All at once: with half the files, a name could resolve to a match that a later file hides.
    uris.forEach((uri, index) => this.#store(uri, entries[index]));
    this.isLoaded = true;
    this.#announce();
  }

  async #reread(uri: string): Promise<void> {
    await this.host.pause();
    this.#changed.delete(uri);
    const entry = await this.#read(uri, true);
    const isSame = signatureOf(entry) === signatureOf(this.#files.get(uri));
    this.#store(uri, entry);
    if (!isSame) this.#announce();
  }

  async #read(uri: string, mayBeDeleted: boolean): Promise<Entry | undefined> {
    const tonel = TONEL_FILE.exec(uri);
    const text = tonel && !mayBeDeleted ? "" : await this.host.readFile(uri).catch(() => undefined);
    if (text === undefined || text.length > MAX_FILE_LENGTH) return undefined;
    if (tonel) {
      // Pharo has no constants, and Tonel names each file after its class, so there is nothing to read.
      if (!tonel[1]) return undefined;
      const declaration = new Declaration(tonel[1], uri, FILE_START, FILE_START);
      declaration.define("nil", "", 0);
      return { dialect: "pharo", declarations: [declaration] };
    }
    const file = readSourceFile(uri, text);
    return file.foreign ? undefined : { dialect: file.dialect, declarations: declarationsIn(uri, file) };
  }

  #store(uri: string, entry: Entry | undefined): void {
    for (const { name } of this.#files.get(uri)?.declarations ?? []) this.#byName.get(name)?.delete(uri);
    this.#files.delete(uri);
    if (!entry) return;
    this.#files.set(uri, entry);
    for (const { name } of entry.declarations)
      this.#byName.set(name, (this.#byName.get(name) ?? new Set<string>()).add(uri));
  }

  #announce(): void {
    this.version++;
    this.host.contextChanged();
  }
}
