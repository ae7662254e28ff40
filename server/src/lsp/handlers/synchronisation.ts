// Follows the client's documents, its settings, and the files of its workspace.
import { TextDocumentSyncKind } from "vscode-languageserver";
import { canonicalUri } from "../../text/uri";
import type { Handler } from "../handler";
import type { EditorState } from "../protocol";
import type { Tracked } from "../tracked";

export const handleSynchronisation: Handler = (session) => {
  const { connection, configuration } = session;
  const { store } = session.workspace;

  const tell = (tracked: Tracked | undefined, closed = false): void => {
    if (tracked) for (const listener of session.documentListeners) listener(tracked, closed);
  };

  connection.onDidOpenTextDocument(({ textDocument }) => tell(session.open(textDocument)));
  connection.onDidCloseTextDocument(({ textDocument }) => tell(session.close(textDocument.uri), true));
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
    const tracked = session.find(textDocument.uri);
    if (!tracked) return;
    tracked.change(textDocument.version, contentChanges);
    store.edited(tracked.canonicalUri);
    tell(tracked);
  });
  connection.onDidSaveTextDocument(({ textDocument }) => store.changed([canonicalUri(textDocument.uri)]));
  connection.onDidChangeWatchedFiles(({ changes }) => store.changed(changes.map(({ uri }) => canonicalUri(uri))));
  connection.onNotification("litera/editorChanged", (state: EditorState) => configuration.editorChanged(state));
  connection.onDidChangeConfiguration((params) => {
    const sent = params?.settings as { litera?: unknown } | null | undefined;
    configuration.refresh(sent?.litera ?? sent);
  });

  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
};
