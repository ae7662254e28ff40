import type { CancellationToken, ClientCapabilities, Connection, TextDocumentIdentifier } from "vscode-languageserver";
import { LSPErrorCodes, MessageType, ResponseError, type TextDocumentItem } from "vscode-languageserver";
import { grouped } from "../core/budget";
import type { Work } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";
import { Workspace } from "../workspace/workspace";
import { LANGUAGES } from "../languages";
import { Configuration } from "./configuration";
import type { Platform } from "./platform";
import type { StartOptions } from "./protocol";
import { canonical, Tracked } from "./tracked";

/** How long work runs before other messages get their turn. */
const SLICE_MS = 10;

/** The state of one connection: what the client can do, and the documents that it has open. */
export class Session {
  capabilities: ClientCapabilities = {};
  options: StartOptions = {};
  roots: string[] = [];
  readonly workspace: Workspace;
  readonly configuration: Configuration;
  /** By canonical URI. */
  readonly tracked = new Map<string, Tracked>();
  /** Told when results may have changed although no document was edited. */
  readonly refreshListeners: (() => void)[] = [];
  /** Told when a document is opened, edited or closed. */
  readonly documentListeners: ((tracked: Tracked, closed: boolean) => void)[] = [];

  constructor(
    readonly connection: Connection,
    readonly platform: Platform,
  ) {
    this.workspace = new Workspace(LANGUAGES, {
      readAsset: platform.readAsset,
      pause: platform.pause,
      readFile: async (uri) => this.find(uri)?.text.toString() ?? platform.readFile(uri),
      listFiles: async (extensions) => (await platform.listFiles(this.roots, extensions)).map(canonical),
      contextChanged: () => this.refreshListeners.forEach((listener) => listener()),
    });
    this.configuration = new Configuration(connection, this.workspace);
  }

  find(uri: string): Tracked | undefined {
    return this.tracked.get(uri) ?? this.tracked.get(canonical(uri));
  }

  open(item: TextDocumentItem): Tracked {
    this.close(item.uri);
    const tracked = new Tracked(item);
    this.tracked.set(canonical(item.uri), tracked);
    this.#load(tracked);
    return tracked;
  }

  close(uri: string): Tracked | undefined {
    const tracked = this.find(uri);
    this.tracked.delete(canonical(uri));
    if (tracked) tracked.revision++;
    tracked?.adopt(undefined);
    return tracked;
  }

  /** Applies changed settings to every document. */
  async reload(): Promise<void> {
    for (const tracked of this.tracked.values()) this.#load(tracked);
    await Promise.all([...this.tracked.values()].map(({ loading }) => loading));
    for (const listener of this.refreshListeners) listener();
  }

  /**
   * Answers a request about a document, in slices. It is dropped if it is cancelled or the text changes.
   * The answer is null for a document that is not open, or not Litera's.
   */
  async answer<T>(
    { uri }: TextDocumentIdentifier,
    token: CancellationToken | undefined,
    task: (document: OpenDocument) => Work<T>,
  ): Promise<T | null> {
    const tracked = this.find(uri);
    if (!tracked) return null;
    const { version } = tracked;
    while (tracked.loading) await tracked.loading;
    const { document, revision } = tracked;
    if (!document) return null;

    const work = task(document);
    for (let sliceEnd = 0; ;) {
      if (performance.now() >= sliceEnd) {
        if (sliceEnd > 0) await this.platform.pause();
        if (token?.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
        if (tracked.revision !== revision || tracked.version !== version) {
          throw new ResponseError(LSPErrorCodes.ContentModified, "the document has changed");
        }
        sliceEnd = performance.now() + SLICE_MS;
      }
      const step = this.#step(work, document);
      if (step.done) return step.value;
    }
  }

  /** Says, once for each document, that a list was cut short. */
  announceCap({ uri }: TextDocumentIdentifier, what: string, limit: number): void {
    const name = decodeURIComponent(canonical(uri).split("/").at(-1) ?? uri);
    this.configuration.warn(
      `${name} has more than ${grouped(limit)} ${what}, so only the outermost are shown`,
      MessageType.Info,
    );
  }

  #step<T>(work: Work<T>, document: OpenDocument): IteratorResult<undefined, T> {
    try {
      return work.next();
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      // A fault of ours may have left the caches half-built, so the next request starts afresh.
      this.connection.console.error(`${document.uri}: ${error instanceof Error ? error.stack : String(error)}`);
      document.close();
      throw error;
    }
  }

  #load(tracked: Tracked): void {
    const uri = canonical(tracked.uri);
    const load = async (): Promise<void> => {
      const { text, languageId } = tracked;
      const language = this.workspace.detect(uri, text, languageId);
      const settings = await this.configuration.settingsFor(uri);
      if (JSON.stringify(settings) === JSON.stringify(tracked.document?.settings)) return;
      const wanted = language && language.isEnabled?.(settings) !== false;
      const document = wanted ? await this.workspace.open(language, { uri, text, settings }) : undefined;
      if (this.tracked.get(uri) === tracked) tracked.adopt(document);
    };
    const loading = (tracked.loading ?? Promise.resolve())
      .then(load)
      .catch((error: unknown) =>
        this.configuration.warn(`cannot open ${tracked.uri}: ${String(error)}`, MessageType.Error),
      )
      .finally(() => {
        if (tracked.loading === loading) tracked.loading = undefined;
      });
    tracked.loading = loading;
  }
}

export const isStale = (error: unknown): boolean =>
  error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
