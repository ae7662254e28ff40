// The way in to this layer: it picks each document's language, opens documents, and gives them their other files.
import type { Files, Index, IndexReader, RequestFiles } from "../contract/files";
import type { Document, Language, LanguageService } from "../contract/language";
import { asFolder, canonicalUri, extensionOf, notebookOf, schemeOf } from "../text/uri";
import { CachedFile } from "./cached-file";
import type { Dependant } from "./dependant";
import { DocumentFiles } from "./document-files";
import { FileIndex, Folders } from "./file-index";
import { FileStore } from "./file-store";
import type { Platform } from "./file-system";
import { OpenDocument } from "./open-document";
import { RequestLoader } from "./request-loader";
import { importRootOf, rootsOf } from "./roots";
import { SchemaLibrary } from "./schemas/library";

/** How much of a text is looked at to tell whether it is another language's. */
const HEAD = 4096;

export class Workspace {
  readonly store: FileStore;
  readonly schemas: SchemaLibrary = new SchemaLibrary(this);
  /** The folder that imports may not leave, if the user has named one. */
  root: string | undefined;
  /** Told of each file that a document's text leads to. */
  onRead: ((uri: string) => void) | undefined;
  readonly #folders = new Folders();
  readonly #services = new Map<Language, Promise<LanguageService>>();
  /** For the documents in the workspace's folders, and for those outside. */
  readonly #indexes = { inside: new Map<object, unknown>(), outside: new Map<object, unknown>() };

  constructor(
    readonly languages: readonly Language[],
    readonly platform: Platform,
    /** A server's files change while it runs. A command reads each file once. */
    { followsChanges = false } = {},
  ) {
    this.store = new FileStore(platform, new Set(this.extensions), followsChanges);
  }

  get extensions(): string[] {
    return this.languages.flatMap((language) => language.extensions);
  }

  get folders(): readonly string[] {
    return this.#folders.uris;
  }

  set folders(uris: readonly string[]) {
    this.#folders.uris = [...new Set(uris.map((uri) => asFolder(canonicalUri(uri))))].sort();
    this.#folders.tell({ uri: "" });
  }

  named(name: string): Language | undefined {
    const id = name.toLowerCase();
    return this.languages.find((language) => language.id === id || language.aliases.includes(id));
  }

  /** By the editor's name for the language, then by the file's name and how its text opens. */
  detect(uri: string, text: { slice(start: number, end: number): string }, editorName = ""): Language | undefined {
    // An editor shows an old version of a file under a URI such as `git:/a.json?ref`.
    const file = uri.replace(/\?.*/s, "");
    const extension = extensionOf(file);
    const usual = this.languages.find((language) => language.extensions.includes(extension));
    const language = this.named(editorName) ?? usual;
    const head = text.slice(0, HEAD);
    const claimant = this.languages.find((other) => other.claims?.(file, head));
    if (language !== usual) return claimant?.variantOf === language?.id ? claimant : language;
    return language?.isForeign?.(file, head) ? undefined : (claimant ?? language);
  }

  /** A language is started when it is first needed. */
  serviceOf(language: Language): Promise<LanguageService> {
    const service = this.#services.get(language) ?? language.start(this.platform);
    this.#services.set(language, service);
    return service;
  }

  async open(language: Language, document: Document): Promise<OpenDocument> {
    const filesFor = (dependant: Dependant): Files => this.filesFor(canonicalUri(document.uri), dependant);
    const variant = this.languages.find(({ variantOf }) => variantOf === language.id);
    const access = { filesFor, library: this.schemas, lenientService: variant && (await this.serviceOf(variant)) };
    return new OpenDocument(language, await this.serviceOf(language), document, access);
  }

  /**
   * Asks until the answer has had all the files that it wants, as the file at `uri` sees them. With `verifies`, they are
   * first compared with the disk, however many they are: an edit that rests on an old text would do harm.
   */
  async withFiles<T>(uri: string, ask: (files: RequestFiles) => T | Promise<T>, verifies = false): Promise<T> {
    const loader = new RequestLoader();
    try {
      for (;;) {
        const answer = await ask(loader);
        if (loader.isCurrent) return answer;
        await loader.load(this.filesFor(canonicalUri(uri), loader.dependant));
        if (verifies) await this.verify([loader.dependant]);
      }
    } finally {
      loader.dependant.release();
    }
  }

  /** What a reader makes of the files in the workspace's folders, as they are now. */
  index<T>(reader: IndexReader<T>): Promise<Index<T>> {
    return this.#indexFor(reader, true).get();
  }

  /**
   * Compares with the disk all that the dependants have read, and tells those for which something has changed.
   * The reads of one dependant, or of one index, are passed over if there are more than `limit`.
   */
  async verify(dependants: readonly Dependant[], limit = Infinity): Promise<void> {
    const files = new Set<CachedFile>();
    const indexes = new Set<FileIndex<unknown>>();
    for (const resource of dependants.flatMap(({ resources: sources }) =>
      sources.size <= limit ? [...sources] : [],
    )) {
      if (resource instanceof CachedFile) files.add(resource);
      else if (resource instanceof FileIndex && resource.size <= limit) indexes.add(resource);
    }
    for (const index of indexes) for (const file of index.files) files.add(file);
    await this.store.verify([...files]);
    await this.store.checked();
  }

  /** The files as the one at `uri` sees them, in the run that `start` begins. */
  filesFor(uri: string, dependant: Dependant, start = uri): Files {
    const { store, root, onRead } = this;
    const file = notebookOf(start) ?? start;
    const candidates = {
      workspaceFolders: this.folders,
      areChosen: store.followsChanges,
      currentFolder: this.platform.currentFolder,
    };
    dependant.dependOn(this.#folders);
    return new DocumentFiles(uri, dependant, {
      store,
      roots: () => rootsOf(store, file, candidates, dependant),
      importRoot: async () =>
        root === undefined
          ? importRootOf(store, file, candidates, dependant)
          : (await store.status(asFolder(canonicalUri(root)), dependant)).id,
      languageOf: (other, text) => this.detect(other, text)?.id,
      onRead,
      indexFor: (reader) => this.#indexFor(reader, this.#holds(file)),
    });
  }

  #holds(uri: string): boolean {
    return this.folders.some((folder) => uri.startsWith(folder));
  }

  /**
   * A file that is open from elsewhere is often a copy or an old version of one in the workspace, so the documents in
   * the workspace do not see it. Those outside see each other, as they have nothing else to go by.
   */
  #indexFor<T>(reader: IndexReader<T>, isInside: boolean): FileIndex<T> {
    const indexes = isInside ? this.#indexes.inside : this.#indexes.outside;
    const takesOpen = (uri: string): boolean => this.#holds(uri) || (!isInside && schemeOf(uri) === "file");
    if (!indexes.has(reader)) indexes.set(reader, new FileIndex(this.store, this.#folders, reader, takesOpen));
    return indexes.get(reader) as FileIndex<T>;
  }
}
