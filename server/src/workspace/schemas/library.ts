// Reads and compiles schemas, from the project's files, from `schemaFolders` and from the user's cache. It never uses
// the network itself.
import type { Analysis } from "../../contract/analysis";
import type { Files, Reader } from "../../contract/files";
import type { Document, Language, LanguageService } from "../../contract/language";
import { refusalOf } from "../../contract/limits";
import { DEFAULT_SETTINGS, type EditorSchema, type Settings } from "../../contract/settings";
import { DEFAULT_LIMITS, grouped, OverBudget } from "../../core/budget";
import { asRequest, finishWithPauses, type Work } from "../../core/work";
import { type CompiledSchema, SchemaCompiler } from "../../schema/compiler";
import { readDocument, type SchemaDocument } from "../../schema/json";
import { schemaBudget } from "../../schema/validate";
import { SourceText } from "../../text/source-text";
import { asFolder, canonicalUri, nameOf, resolvePath, schemeOf } from "../../text/uri";
import type { Dependant } from "../dependant";
import type { FileStore } from "../file-store";
import { CATALOGUE, type Fetch, type Platform } from "../file-system";
import { CATALOGUE_READER, listedFor } from "./catalogue";
import { INLINE_URI } from "./choice";

/** What the library needs of the workspace. */
export interface LibraryHost {
  readonly store: FileStore;
  readonly platform: Platform;
  detect(uri: string, text: string): Language | undefined;
  serviceOf(language: Language): Promise<LanguageService>;
  /** The files as the one at `uri` sees them, in the run that `start` begins. */
  filesFor(uri: string, dependant: Dependant, start?: string): Files;
}

/** A schema document, with the file that it was read from. */
export type ReadSchema = SchemaDocument & {
  readonly file?: { readonly uri: string; readonly text: string; readonly language: Language };
  /** It is a URL that `litera schemas fetch` could bring. */
  readonly isFetchable?: boolean;
};

export interface LoadedSchema {
  /** A string says why the schema is too large to compile. */
  readonly compiled: CompiledSchema | string;
  /** All that compiling asked for, by URI. */
  readonly documents: ReadonlyMap<string, ReadSchema>;
}

/** One load for one document. */
export interface Reading {
  readonly dependant: Dependant;
  readonly settings: Settings;
  /** The files whose roots a path may lead into. */
  readonly starts: readonly string[];
  /** A file that may be read wherever it lies. */
  readonly exempt?: string;
  /** The editor's entry, if that has chosen the schema. */
  readonly given?: EditorSchema;
  /** Called for each URL before its copy in the cache is read. */
  readonly fetch?: Fetch;
}

const MAX_DOCUMENTS = 1000;
/** For the budget of compiling: the size that all of one schema's documents may have. */
const MAX_SIZE = 5_000_000;

const TEXT: Reader<{ readonly text: string }> = {
  *read(_uri, text) {
    return { text };
  },
};

const WHY_NOT_READ = {
  missing: "does not exist",
  outside: "lies outside the root, the one folder that may be read",
  unreadable: "cannot be read",
} as const;

const isUrl = (uri: string): boolean => /^https?$/.test(schemeOf(uri));

export class SchemaLibrary {
  /** By what the store has read, which is the same object until the file changes. */
  readonly #parsed = new WeakMap<object, Promise<ReadSchema>>();
  /** By their first document, and then by URI. */
  readonly #compiled = new WeakMap<object, Map<string, LoadedSchema>>();

  constructor(private readonly host: LibraryHost) {}

  get hasCache(): boolean {
    return this.host.platform.cachedUriOf !== undefined;
  }

  /** The URL that the fetched catalogue has for a file. */
  async listedFor(uri: string, dependant: Dependant): Promise<string | undefined> {
    const place = this.host.platform.cachedUriOf?.(CATALOGUE);
    const catalogue = place === undefined ? undefined : await this.host.store.read(place, CATALOGUE_READER, dependant);
    return catalogue?.value && listedFor(catalogue.value, uri);
  }

  /** Fetches a URL or the catalogue, and tells all that have read an older copy, or found none. */
  async refresh(key: string, fetch: Fetch): Promise<void> {
    const { platform, store } = this.host;
    const place = platform.cachedUriOf?.(key);
    if (place === undefined || !(await fetch(key))) return;
    store.changed([place]);
    await store.checked();
  }

  /** The same object for as long as none of its documents changes, so that what is known of it is kept. */
  async load(uri: string, reading: Reading): Promise<LoadedSchema> {
    const documents = new Map<string, ReadSchema>();
    const read = async (wanted: string): Promise<ReadSchema> => {
      const isPastLimit = documents.size >= MAX_DOCUMENTS;
      const limit = { reason: `is not read, as it is past the limit of ${grouped(MAX_DOCUMENTS)} documents` };
      const document = documents.get(wanted) ?? (isPastLimit ? limit : await this.#read(wanted, reading));
      documents.set(wanted, document);
      return document;
    };

    const compiler = new SchemaCompiler(uri, schemaBudget(reading.settings.budget, MAX_SIZE));
    let needed = await this.#run(compiler.needs());
    // A standard meta-schema needs no document.
    const first = needed[0] === undefined ? this : await read(needed[0]);
    const byUri = this.#compiled.get(first) ?? new Map<string, LoadedSchema>();
    this.#compiled.set(first, byUri);
    const known = byUri.get(uri);
    if (known && (await isCurrent(known, read))) return known;

    let compiled: LoadedSchema["compiled"];
    try {
      for (; needed.length > 0; needed = await this.#run(compiler.needs())) {
        for (const each of needed) compiler.add(each, await read(each));
      }
      compiled = compiler.result();
    } catch (thrown) {
      if (!(thrown instanceof OverBudget)) throw thrown;
      compiled = `the schema ${thrown.reason}`;
    }
    byUri.set(uri, { compiled, documents });
    return byUri.get(uri) as LoadedSchema;
  }

  /** A schema's file as a document, to find places in it. */
  async analysisOf({ uri, text, language }: NonNullable<ReadSchema["file"]>): Promise<Analysis> {
    const document: Document = { uri, text: new SourceText(text), settings: DEFAULT_SETTINGS, isForOutput: true };
    return (await this.host.serviceOf(language)).open(document);
  }

  #run<T>(work: Work<T>): Promise<T> {
    return finishWithPauses(work, this.host.platform.pause);
  }

  async #read(uri: string, reading: Reading): Promise<ReadSchema> {
    const { given, fetch } = reading;
    if (uri === INLINE_URI && given?.text !== undefined) {
      return { ...(await this.#parse(uri, { text: given.text }, reading)), file: undefined };
    }
    if (!isUrl(uri)) return this.#readFile(canonicalUri(uri), reading);
    // A project could else put a schema of its own among those that may read the editor's folder.
    const schemaFolders = given?.folder === undefined ? reading.settings.schemaFolders : {};
    const folders = Object.entries(schemaFolders).filter(([prefix]) => uri.startsWith(prefix));
    const [prefix = "", folder] = folders.sort(([a], [b]) => b.length - a.length)[0] ?? [];
    const file = folder && resolvePath(folder, `./${uri.slice(prefix.length).split("/").map(nameOf).join("/")}`);
    for (const candidate of file ? [file, `${file}.json`] : []) {
      const found = await this.#readFile(candidate, reading);
      if (!("reason" in found) || (await this.host.store.exists(candidate, reading.dependant))) return found;
    }

    if (fetch) await this.refresh(uri, fetch);
    const cached = this.host.platform.cachedUriOf?.(uri);
    const found = cached === undefined ? undefined : await this.host.store.read(cached, TEXT, reading.dependant);
    if (cached && found) return this.#parse(cached, found.value, reading);
    const advice = cached ? "run `litera schemas fetch`, or name a copy" : "name a copy";
    return { reason: `has not been fetched; ${advice} in the setting \`schemaFolders\``, isFetchable: !!cached };
  }

  async #readFile(uri: string, reading: Reading): Promise<ReadSchema> {
    const { dependant, starts, exempt } = reading;
    if (uri === exempt || (await this.#isInGivenFolder(uri, reading))) {
      const found = await this.host.store.read(uri, TEXT, dependant);
      return found ? this.#parse(uri, found.value, reading) : { reason: "does not exist, or cannot be read" };
    }
    let status: keyof typeof WHY_NOT_READ = "outside";
    for (const start of starts) {
      const found = await this.host.filesFor(start, dependant).readImport(uri, TEXT);
      if (found.status === "read") return this.#parse(uri, found.value, { ...reading, starts: [start] });
      if (found.status !== "outside") status = found.status;
    }
    return { reason: WHY_NOT_READ[status] };
  }

  /** Links are resolved, so that none leads out of the folder. */
  async #isInGivenFolder(uri: string, { given, dependant }: Reading): Promise<boolean> {
    if (given?.folder === undefined) return false;
    const idOf = async (each: string): Promise<string> => (await this.host.store.status(each, dependant)).id;
    return (await idOf(uri)).startsWith(await idOf(asFolder(canonicalUri(given.folder))));
  }

  /** Data is parsed once for each text. What may import other files is evaluated at each load. */
  #parse(uri: string, source: { readonly text: string }, reading: Reading): Promise<ReadSchema> {
    const known = this.#parsed.get(source);
    if (known) return known;
    const detected = this.host.detect(uri, source.text) ?? this.host.detect("schema.json", "");
    const language = detected as Language;
    const parsed = this.#evaluate({ uri, text: source.text, language }, reading);
    if (language.isData) this.#parsed.set(source, parsed);
    return parsed;
  }

  async #evaluate(file: NonNullable<ReadSchema["file"]>, { dependant, starts }: Reading): Promise<ReadSchema> {
    const refusal = refusalOf(new SourceText(file.text));
    if (refusal) return { reason: `is not read: ${refusal}` };
    const analysis = await this.analysisOf(file);
    const { dependencies, wholeFile } = analysis;
    if (!wholeFile || file.language.hasRecords) return { reason: "is neither JSON nor a `.lit` file" };
    const request = dependencies && (await this.#run(dependencies.request()));
    if (request) dependencies?.use(await request.load(this.host.filesFor(file.uri, dependant, starts.at(-1))));

    function* read(): Work<SchemaDocument> {
      const evaluated =
        (yield* (wholeFile as NonNullable<typeof wholeFile>).firstFlaw()) ?? (yield* analysis.fileValue())[0];
      if (!evaluated) return { reason: "holds no value" };
      const { result } = evaluated;
      if (result.status === "constant")
        return yield* readDocument(result.value, schemaBudget(DEFAULT_LIMITS, file.text.length));
      if (result.status !== "error") return { reason: `is not known: it ${result.reason}` };
      return {
        reason: `has an error on line ${SourceText.of(file.text).positionAt(result.span.start).line + 1}: ${result.reason}`,
      };
    }
    try {
      return { ...(await this.#run(asRequest(read))), file };
    } catch (thrown) {
      if (thrown instanceof OverBudget) return { reason: thrown.reason };
      throw thrown;
    }
  }
}

async function isCurrent({ documents }: LoadedSchema, read: (uri: string) => Promise<ReadSchema>): Promise<boolean> {
  for (const [uri, before] of documents) {
    const now = await read(uri);
    if (now !== before && !("reason" in now && "reason" in before && now.reason === before.reason)) return false;
  }
  return true;
}
