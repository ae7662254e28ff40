import { TextDocumentSyncKind } from "vscode-languageserver";
import { SETTINGS_FILE } from "../../workspace/project-settings";
import type { Handler } from "../handler";
import { canonical, type Tracked } from "../tracked";

/** Follows the client's documents, its settings, and the files of its workspace. */
export const handleSynchronisation: Handler = (session) => {
  const { connection, workspace, configuration } = session;

  const changed = (tracked: Tracked | undefined, closed = false): void => {
    if (!tracked) return;
    workspace.fileChanged(canonical(tracked.uri));
    for (const listener of session.documentListeners) listener(tracked, closed);
  };
  const saved = (uris: readonly string[]): void => {
    for (const uri of uris) workspace.fileChanged(canonical(uri));
    if (!uris.some((uri) => uri.endsWith(`/${SETTINGS_FILE}`))) return;
    configuration.projects.forget();
    void session.reload();
  };

  connection.onDidOpenTextDocument(({ textDocument }) => changed(session.open(textDocument)));
  connection.onDidCloseTextDocument(({ textDocument }) => changed(session.close(textDocument.uri), true));
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
    const tracked = session.find(textDocument.uri);
    tracked?.change(textDocument.version, contentChanges);
    changed(tracked);
  });
  connection.onDidSaveTextDocument(({ textDocument }) => saved([textDocument.uri]));
  connection.onDidChangeWatchedFiles(({ changes }) => saved(changes.map(({ uri }) => uri)));
  connection.onDidChangeConfiguration((params) => {
    const sent = params?.settings as { litera?: unknown } | null | undefined;
    configuration.refresh(sent?.litera ?? sent);
    void session.reload();
  });

  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
};
