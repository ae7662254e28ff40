// An editor on a real folder. Its server runs in this process, so that a test can afford many fresh ones.
import assert from "node:assert/strict";
import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PassThrough } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { createConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import type { ServerPlatform } from "../../server/src/lsp/platform";
import { startServer } from "../../server/src/lsp/server";
import { nodePlatform } from "../../server/src/node/disk";
import { SourceText } from "../../server/src/text/source-text";
import type { FileSystem } from "../../server/src/workspace/file-system";
import { folderWith } from "../support/cli";
import { unmark } from "../support/documents";
import { CAPABILITIES, Client } from "../support/server";

export class Folder {
  readonly root: string;

  constructor(files: Record<string, string> = {}) {
    this.root = realpathSync(folderWith(files));
  }

  readonly path = (name: string) => join(this.root, name);
  readonly uri = (name: string) => pathToFileURL(this.path(name)).href;

  write(name: string, text: string): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text);
  }
}

export interface EditorOptions {
  /** The workspace's folders, by their paths in the folder. */
  folders?: string[];
  /** The client does not ask for diagnostics, and so is sent them. */
  isPushed?: boolean;
  /** Stands between the server and the disk. */
  wrap?: (disk: FileSystem) => FileSystem;
  /** Without it, the server cannot fetch. */
  startFetch?: ServerPlatform["startFetch"];
  initializationOptions?: object;
}

const LANGUAGE_IDS = { jl: "julia", txt: "julia", lit: "litera" };

export class Editor extends Client {
  /** The text of each open document, by its URI. */
  readonly texts = new Map<string, string>();

  static start(folder: Folder, options: EditorOptions = {}) {
    const { folders = ["."], isPushed, wrap = (disk) => disk, startFetch, initializationOptions } = options;
    const [up, down] = [new PassThrough(), new PassThrough()];
    const platform = nodePlatform();
    startServer(createConnection(new StreamMessageReader(up), new StreamMessageWriter(down)), {
      ...platform,
      runtime: "node",
      fileSystem: wrap(platform.fileSystem),
      startFetch,
    });
    return new Editor(down, up).initialize({
      initializationOptions,
      workspaceFolders: folders.map((name) => ({ name, uri: folder.uri(name) })),
      capabilities: {
        workspace: { ...CAPABILITIES.workspace, workspaceFolders: true },
        textDocument: { ...CAPABILITIES.textDocument, hover: {}, diagnostic: isPushed ? undefined : {} },
      },
    });
  }

  /** Opens a document, or replaces its text. */
  show(uri: string, text: string, languageId = LANGUAGE_IDS[uri.split(".").at(-1)] ?? "smalltalk"): void {
    if (this.texts.has(uri)) this.change({ uri }, { text });
    else this.open(text, languageId, uri);
    this.texts.set(uri, text);
  }

  hide(uri: string): void {
    this.texts.delete(uri);
    this.close({ uri });
  }

  /** Opens a text with a cursor in it, and gives a function that hovers there. */
  hoverIn(uri: string, marked: string, languageId?: string): () => Promise<string | undefined> {
    const { text, offset } = unmark(marked);
    this.show(uri, text, languageId);
    const position = new SourceText(text).positionAt(offset);
    return async () => (await this.request("textDocument/hover", { textDocument: { uri }, position }))?.contents.value;
  }

  /** The diagnostics that were last sent for a document. */
  pushed(uri: string) {
    const isIts = ({ method, params }) => method === "textDocument/publishDiagnostics" && params.uri === uri;
    return this.notifications.findLast(isIts)?.params.diagnostics;
  }

  tell(...uris: string[]): void {
    this.notify("workspace/didChangeWatchedFiles", { changes: uris.map((uri) => ({ uri, type: 2 })) });
  }

  changeFolders(added: string[], removed: string[]): void {
    const named = (uris: string[]) => uris.map((uri) => ({ uri, name: "" }));
    this.notify("workspace/didChangeWorkspaceFolders", { event: { added: named(added), removed: named(removed) } });
  }

  /** The server stops looking at the disk once no document is open. It must not be told to exit. */
  stop(): void {
    for (const uri of this.texts.keys()) this.hide(uri);
  }
}

/** Starts editors that are stopped after each test. */
export function useEditors(): typeof Editor.start {
  const started: Editor[] = [];
  afterEach(() => started.splice(0).forEach((editor) => editor.stop()));
  return async (...args) => {
    const editor = await Editor.start(...args);
    started.push(editor);
    return editor;
  };
}

/** Asks until the answer is the one expected. The limit is only there to turn a hang into a difference. */
export async function eventually(ask: () => unknown, expected: unknown, message?: string): Promise<void> {
  let actual = await ask();
  for (let tries = 0; tries < 600 && !isDeepStrictEqual(actual, expected); tries++) {
    await setTimeout(50);
    actual = await ask();
  }
  assert.deepEqual({ message, answer: actual }, { message, answer: expected });
}

/** The definition of a Dolphin class with these constants. */
export const dolphinClass = (name: string, constants = "", imports = "") =>
  `Core.Object subclass: #'${name}' instanceVariableNames: '' classVariableNames: '' imports: #(${imports}) ` +
  `classInstanceVariableNames: '' classConstants: {${constants}}!\n`;

/** A class that imports the pool `Flags`, with one method. */
export const tileWith = (code: string) => `${dolphinClass("Tile", "", "#{Flags}")}!Tile methodsFor!\nrun\n${code}! !\n`;
