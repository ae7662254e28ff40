// A language client for tests, and the built server behind it.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { createProtocolConnection, type ProtocolConnection } from "vscode-languageserver/node";
import { StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { applyEdits } from "../../server/src/features/fix-all";
import { SourceText } from "../../server/src/text/source-text";
import { LITERA } from "./cli";
import { unmark } from "./documents";

/* eslint-disable @typescript-eslint/no-explicit-any -- protocol messages are checked by the tests' assertions */

/** Much as VS Code's. */
export const CAPABILITIES = {
  workspace: { configuration: true, workspaceEdit: {}, diagnostics: { refreshSupport: true } },
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    diagnostic: {},
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1, 2] } },
    codeAction: { isPreferredSupport: true, codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ["markdown"] } },
    rename: { prepareSupport: true },
  },
};

/** A client of a server that listens on some streams. */
export class Client {
  readonly connection: ProtocolConnection;
  readonly notifications: { method: string; params: any }[] = [];
  /** What it gets when it asks for the `litera` section. */
  settings: unknown = null;
  capabilities: any;
  #opened = 0;
  #version = 0;
  #listeners: (() => void)[] = [];

  constructor(fromServer: Readable, toServer: Writable) {
    this.connection = createProtocolConnection(new StreamMessageReader(fromServer), new StreamMessageWriter(toServer));
    (this.connection as any).onRequest((method: string) =>
      method === "workspace/configuration" ? [this.settings] : null,
    );
    (this.connection as any).onNotification((method: string, params: unknown) => {
      this.notifications.push({ method, params });
      this.#listeners.splice(0).forEach((listener) => listener());
    });
    this.connection.listen();
  }

  async initialize(params: object): Promise<this> {
    const result = await this.request("initialize", {
      processId: null,
      rootUri: null,
      capabilities: CAPABILITIES,
      ...params,
    });
    this.capabilities = result.capabilities;
    this.notify("initialized", {});
    return this;
  }

  request(method: string, params?: object, token?: any): Promise<any> {
    return token ? this.connection.sendRequest(method, params, token) : this.connection.sendRequest(method, params);
  }

  notify(method: string, params: object): void {
    void this.connection.sendNotification(method, params);
  }

  /** Takes the first such notification, waiting for it if need be. */
  async notification(method: string, wanted: (params: any) => boolean = () => true): Promise<any> {
    for (;;) {
      const index = this.notifications.findIndex((each) => each.method === method && wanted(each.params));
      if (index >= 0) return this.notifications.splice(index, 1)[0].params;
      await new Promise<void>((resolve) => this.#listeners.push(resolve));
    }
  }

  open(text: string, languageId = "litera", uri = `untitled:document-${++this.#opened}`): { uri: string } {
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: ++this.#version, text } });
    return { uri };
  }

  /** Opens a text that holds a cursor or a selection. The result serves as the parameters of most requests. */
  openMarked(marked: string, languageId = "litera", uri?: string) {
    const { text, span } = unmark(marked);
    const range = new SourceText(text).rangeOf(span);
    return { textDocument: this.open(text, languageId, uri), position: range.start, range, text };
  }

  change({ uri }: { uri: string }, ...contentChanges: object[]): void {
    this.notify("textDocument/didChange", { textDocument: { uri, version: ++this.#version }, contentChanges });
  }

  close(textDocument: { uri: string }): void {
    this.notify("textDocument/didClose", { textDocument });
  }

  async diagnostics(textDocument: { uri: string }): Promise<any[]> {
    return (await this.request("textDocument/diagnostic", { textDocument })).items;
  }
}

/** The built server, over stdio. */
export class Server extends Client {
  readonly process: ChildProcess;

  constructor(command = [process.execPath, LITERA, "lsp", "--stdio"]) {
    const child = spawn(command[0], command.slice(1), { stdio: ["pipe", "pipe", "inherit"] });
    super(child.stdout, child.stdin);
    this.process = child;
  }

  static start(params: object = {}, command?: string[]): Promise<Server> {
    return new Server(command).initialize(params);
  }

  async stop(): Promise<void> {
    const exited = once(this.process, "exit");
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    await exited;
    this.connection.dispose();
  }
}

/** One server for the tests of a `describe`. */
export function useServer(params?: object): () => Server {
  let server: Server;
  before(async () => (server = await Server.start(params)));
  after(() => server.stop());
  return () => server;
}

export function applyTextEdits(text: string, edits: { range: any; newText: string }[]): string {
  const source = new SourceText(text);
  return applyEdits(
    text,
    edits.map(({ range, newText }) => ({ span: source.spanOf(range), text: newText })),
  );
}

export const textAt = (text: string, range: any) =>
  text.slice(...(Object.values(new SourceText(text).spanOf(range)) as number[]));
