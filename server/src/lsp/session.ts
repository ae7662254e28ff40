// The state of one connection: what the client can do, the documents that it has open, and the requests about them.
import type { CancellationToken, ClientCapabilities, Connection, TextDocumentIdentifier } from "vscode-languageserver";
import { LSPErrorCodes, MessageType, ResponseError, type TextDocumentItem } from "vscode-languageserver";
import type { RequestFiles } from "../contract/files";
import { grouped } from "../core/budget";
import { asRequest, type Work } from "../core/work";
import { LANGUAGES } from "../languages";
import { canonicalUri, nameOf } from "../text/uri";
import { Dependant } from "../workspace/dependant";
import type { DependencyLoader } from "../workspace/dependency-loader";
import { unknownAssociation } from "../workspace/file-rules";
import type { OpenDocument } from "../workspace/open-document";
import { Workspace } from "../workspace/workspace";
import { Configuration } from "./configuration";
import { Freshness } from "./freshness";
import type { ServerPlatform } from "./platform";
import type { StartOptions } from "./protocol";
import { Tracked } from "./tracked";

/** How long work runs before other messages get their turn. */
const SLICE_MS = 10;
/** The protocol's library waits for the event loop as it reads a message, as it hands it on, and as it replies. */
const PAUSES_PER_SLICE = 5;
/** A burst of changes to other files, such as typing in one, is loaded as one change. */
const RELOAD_DELAY_MS = 50;

/**
 * How much a request needs the document's other files. By default it waits a moment for them, and then answers
 * "unknown" where they matter. If the client would never ask again, it must wait until they are read.
 */
export type OtherFiles = "unused" | "wanted" | "required";

const OVERTAKEN = Symbol("overtaken");

const contentModified = (): Error => new ResponseError(LSPErrorCodes.ContentModified, "the document has changed");

export class Session {
  capabilities: ClientCapabilities = {};
  options: StartOptions = {};
  readonly workspace: Workspace;
  readonly configuration: Configuration;
  /** By canonical URI. */
  readonly tracked = new Map<string, Tracked>();
  /** Told of each document whose results may have changed although it was not edited. */
  readonly refreshListeners: ((tracked: Tracked) => void)[] = [];
  /** Told when a document is opened, edited or closed. */
  readonly documentListeners: ((tracked: Tracked, closed: boolean) => void)[] = [];
  readonly #freshness: Freshness;
  /** The turn of the request that paused last. */
  #lastTurn = Promise.resolve();

  constructor(
    readonly connection: Connection,
    readonly platform: ServerPlatform,
  ) {
    this.workspace = new Workspace(LANGUAGES, platform, { followsChanges: true });
    this.configuration = new Configuration(connection, this.workspace, () => this.reloadSettings());
    const dependants = (): Dependant[] => [...this.tracked.values()].flatMap((tracked) => this.#dependantsOf(tracked));
    this.#freshness = new Freshness(this.workspace, dependants, (error) => this.#log("reading files", error));
  }

  find(uri: string): Tracked | undefined {
    return this.tracked.get(uri) ?? this.tracked.get(canonicalUri(uri));
  }

  open(item: TextDocumentItem): Tracked {
    this.close(item.uri);
    const tracked = new Tracked(item);
    this.tracked.set(tracked.canonicalUri, tracked);
    this.workspace.store.opened(tracked.canonicalUri, tracked.text);
    this.#load(tracked);
    void this.#freshness.poll(() => this.tracked.size > 0);
    return tracked;
  }

  close(uri: string): Tracked | undefined {
    const tracked = this.find(uri);
    if (!tracked) return undefined;
    this.tracked.delete(tracked.canonicalUri);
    this.workspace.store.closed(tracked.canonicalUri);
    tracked.close();
    return tracked;
  }

  /** Applies the editor's settings, as they are now, to every document. */
  reloadSettings(): void {
    for (const tracked of this.tracked.values()) this.#load(tracked);
  }

  /**
   * Answers a request about a document, in slices. It is dropped if it is cancelled or the text changes, and starts
   * again if settings or other files change. The answer is null for a document that is not open, or not Litera's.
   */
  async answer<T>(
    { uri }: TextDocumentIdentifier,
    token: CancellationToken | undefined,
    task: (document: OpenDocument) => Work<T>,
    otherFiles: OtherFiles = "wanted",
  ): Promise<T | null> {
    const tracked = this.find(uri);
    if (!tracked) return null;
    const { edits } = tracked;
    const mustGoOn = (): void => {
      if (token?.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
      if (tracked.edits !== edits) throw contentModified();
    };

    if (otherFiles !== "unused") await this.#freshness.verify(this.#dependantsOf(tracked));
    for (;;) {
      while (tracked.loading) await tracked.loading;
      const { document } = tracked;
      if (!document) {
        tracked.wasAnswered = true;
        return null;
      }
      for (const loader of otherFiles === "unused" ? [] : this.#loadersOf(tracked, document)) {
        await this.#run(loader.update(), document, mustGoOn, () => tracked.document !== document);
        if (!loader.isCurrent) await (otherFiles === "required" ? loader.load() : this.#freshness.waitFor(loader));
      }
      if (tracked.document !== document) continue;

      tracked.wasAnswered = true;
      const { refreshes } = tracked;
      const answer = await this.#run(
        asRequest(() => task(document)),
        document,
        mustGoOn,
        () => tracked.refreshes !== refreshes,
      );
      if (answer !== OVERTAKEN) return answer;
    }
  }

  /** As `answer`, for a task that may ask for more files than its document depends on. It is run again with them. */
  answerWithFiles<T>(
    textDocument: TextDocumentIdentifier,
    token: CancellationToken,
    task: (document: OpenDocument, files: RequestFiles) => Work<T>,
    otherFiles: OtherFiles = "wanted",
  ): Promise<T | null> {
    const tracked = this.find(textDocument.uri);
    const edits = tracked?.edits;
    const ask = (files: RequestFiles): Promise<T | null> => {
      if (tracked?.edits !== edits) throw contentModified();
      return this.answer(textDocument, token, (document) => task(document, files), otherFiles);
    };
    return this.workspace.withFiles(textDocument.uri, ask, otherFiles === "required");
  }

  /** Says, once for each document, that a list was cut short. */
  announceCap({ uri }: TextDocumentIdentifier, what: string, limit: number): void {
    this.configuration.warn(
      `${nameOf(uri)} has more than ${grouped(limit)} ${what}, so only the outermost are shown`,
      MessageType.Info,
    );
  }

  #dependantsOf(tracked: Tracked): Dependant[] {
    return tracked.loaders.length > 0
      ? [...tracked.dependants, this.workspace.store.bufferIdentities]
      : tracked.dependants;
  }

  async #run<T>(
    work: Work<T>,
    document: OpenDocument,
    mustGoOn: () => void,
    isOvertaken: () => boolean,
  ): Promise<T | typeof OVERTAKEN> {
    for (;;) {
      mustGoOn();
      if (isOvertaken()) return OVERTAKEN;
      const sliceEnd = performance.now() + SLICE_MS;
      do {
        const step = this.#step(work, document);
        if (step.done) return step.value;
      } while (performance.now() < sliceEnd);
      await this.#nextTurn();
    }
  }

  /** Requests take their slices in turn, and between any two slices a new message can be read and answered. */
  #nextTurn(): Promise<void> {
    return (this.#lastTurn = this.#lastTurn.then(async () => {
      for (let pauses = 0; pauses < PAUSES_PER_SLICE; pauses++) await this.platform.pause();
    }));
  }

  #step<T>(work: Work<T>, document: OpenDocument): IteratorResult<undefined, T> {
    try {
      return work.next();
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      // A bug of ours may have left the caches half-built, so the next request starts afresh.
      this.#log(document.uri, error);
      document.close();
      throw error;
    }
  }

  #log(subject: string, error: unknown): void {
    this.connection.console.error(`${subject}: ${error instanceof Error ? error.stack : String(error)}`);
  }

  /** The document's loaders, each of which from now on reloads by itself when one of its files changes. */
  #loadersOf(tracked: Tracked, { loaders, uri }: OpenDocument): readonly DependencyLoader[] {
    for (const loader of loaders) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const reload = (): void => {
        timer = undefined;
        loader.load().catch((error: unknown) => this.#log(uri, error));
      };
      loader.listener ??= {
        onStale: () => (timer ??= setTimeout(reload, RELOAD_DELAY_MS)),
        onChange: () => this.#refresh(tracked),
      };
    }
    return (tracked.loaders = loaders);
  }

  #refresh(tracked: Tracked): void {
    tracked.refreshes++;
    // Until the client has had an answer, it holds nothing that could be stale.
    if (tracked.wasAnswered) for (const listener of this.refreshListeners) listener(tracked);
  }

  /** Finds the document's settings, and opens it again if they differ from those that it has. */
  #load(tracked: Tracked): void {
    const { canonicalUri: uri, text, languageId } = tracked;
    const load = async (): Promise<void> => {
      const dependant = new Dependant(({ edited }) => {
        if (edited === undefined) this.#load(tracked);
      });
      const { settings, isExcluded, association } = await this.configuration.settingsFor(uri, dependant);
      tracked.followSettings(dependant);
      const associated = association === undefined ? undefined : this.workspace.named(association);
      if (association !== undefined && !associated) this.configuration.warn(unknownAssociation(association));
      const found = associated ?? this.workspace.detect(uri, text, languageId);
      const language = isExcluded || found?.isEnabled?.(settings) === false ? undefined : found;
      const isSame = JSON.stringify(settings) === JSON.stringify(tracked.settings);
      if (isSame && language === tracked.document?.language) return;
      const document = language && (await this.workspace.open(language, { uri, text, settings, isInEditor: true }));
      if (tracked.isClosed) return;
      tracked.adopt(document, settings);
      this.#refresh(tracked);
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

export const isContentModified = (error: unknown): boolean =>
  error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
