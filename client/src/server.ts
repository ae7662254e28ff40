// Starts and stops the language server, and sends it Litera's own requests.
import { Disposable, EventEmitter, extensions, type TextDocument, Uri, window, workspace } from "vscode";
import { type BaseLanguageClient, type LanguageClientOptions, LSPErrorCodes, State } from "vscode-languageclient";
import type { Notifications, Requests } from "../../server/src/lsp/protocol";
import { clientOptions, editorState, keepToOwnLanguages } from "./client-options";
import { isServed } from "./documents";
import { JSON_SUPPORT_SETTINGS } from "./json-support";
import { SCHEMAS_SETTING } from "./schemas";

export type CreateClient = (options: LanguageClientOptions) => Promise<BaseLanguageClient>;

/** The language server. It is started when the first document that it serves is opened. */
export class Server {
  readonly output = window.createOutputChannel("Litera", { log: true });
  readonly #changed = new EventEmitter<void>();
  /** The server has started or stopped, so its answers may differ. */
  readonly onDidChange = this.#changed.event;
  readonly #previewChanged = new EventEmitter<Uri>();
  /** Settings or other files have changed the value of a document that was previewed. */
  readonly onDidChangePreview = this.#previewChanged.event;
  readonly #statusChanged = new EventEmitter<void>();
  /** Settings or other files may have changed a status that was asked for. */
  readonly onDidChangeStatus = this.#statusChanged.event;
  readonly #subscriptions: Disposable;
  #client: Promise<BaseLanguageClient> | undefined;

  constructor(private readonly createClient: CreateClient) {
    this.#subscriptions = Disposable.from(
      this.output,
      this.#changed,
      this.#previewChanged,
      this.#statusChanged,
      workspace.onDidOpenTextDocument((document) => this.#startFor([document])),
      workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("litera.json.enabled")) void this.restart();
        else if (JSON_SUPPORT_SETTINGS.some((name) => change.affectsConfiguration(name))) {
          void this.#client?.then(refreshDiagnostics, ignore);
        }
        if (change.affectsConfiguration(SCHEMAS_SETTING)) this.#sendState();
      }),
      workspace.onDidGrantWorkspaceTrust(() => this.#sendState()),
      workspace.onDidChangeWorkspaceFolders(() => this.#sendState()),
      extensions.onDidChange(() => this.#sendState()),
    );
    this.#startFor(workspace.textDocuments);
  }

  /** Null if the document is not Litera's. A request that an edit or a restart has overtaken is made again. */
  async request<M extends keyof Requests>(
    method: M,
    document: TextDocument,
    params: Omit<Requests[M]["params"], "textDocument">,
  ): Promise<Requests[M]["result"] | null> {
    while (isServed(document) && !document.isClosed) {
      const asked = (this.#client ??= this.#start());
      try {
        const client = await asked;
        if (client.state === State.Stopped) throw new Error("the language server has stopped");
        const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
        return await client.sendRequest(method, { ...params, textDocument });
      } catch (error) {
        const isRestarted = this.#client !== undefined && this.#client !== asked;
        if (!isRestarted && (error as { code?: number }).code !== LSPErrorCodes.ContentModified) throw error;
      }
    }
    return null;
  }

  async restart(): Promise<void> {
    // The client tells the server of the same change of settings, and shows an error if it is stopped in that turn.
    await new Promise((resolve) => setTimeout(resolve));
    const stopped = this.stop();
    this.#startFor(workspace.textDocuments, stopped);
    await stopped;
    this.#changed.fire();
  }

  async stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    // One that failed to start, or does not answer, has nothing left to be stopped politely.
    await client?.then((started) => started.dispose()).catch((error) => this.output.warn(messageOf(error)));
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  /** A server that starts later is given the state then. */
  #sendState(): void {
    this.#client?.then((client) => client.sendNotification("litera/editorChanged", editorState())).catch(ignore);
  }

  #startFor(documents: readonly TextDocument[], after?: Promise<void>): void {
    if (this.#client || !documents.some(isServed)) return;
    this.#client = this.#start(after);
    this.#client.catch((error) => this.output.error(`The language server did not start: ${messageOf(error)}`));
  }

  async #start(after?: Promise<void>): Promise<BaseLanguageClient> {
    await after;
    const client = await this.createClient(clientOptions(this.output));
    keepToOwnLanguages(client);
    client.onNotification("litera/previewChanged", ({ textDocument }: Notifications["litera/previewChanged"]) =>
      this.#previewChanged.fire(Uri.parse(textDocument.uri)),
    );
    client.onNotification("litera/statusChanged", () => this.#statusChanged.fire());
    await client.start();
    client.onDidChangeState(() => this.#changed.fire());
    return client;
  }
}

const ignore = (): void => undefined;

function refreshDiagnostics(client: BaseLanguageClient): void {
  const feature = client.getFeature("textDocument/diagnostic");
  const providers = new Set(workspace.textDocuments.map((document) => feature?.getProvider(document)));
  for (const provider of providers) provider?.onDidChangeDiagnosticsEmitter.fire();
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
