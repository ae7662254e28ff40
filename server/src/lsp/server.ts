// Starts the language server on a connection.
import { type Connection, DidChangeConfigurationNotification, type ServerCapabilities } from "vscode-languageserver";
import { DidChangeWatchedFilesNotification, WatchKind } from "vscode-languageserver";
import { version } from "../../../package.json";
import { asFolder, canonicalUri } from "../text/uri";
import { SETTINGS_FILE } from "../workspace/project-settings";
import { HANDLERS } from "./handlers";
import type { ServerPlatform } from "./platform";
import type { StartOptions } from "./protocol";
import { Session } from "./session";

export function startServer(connection: Connection, platform: ServerPlatform): void {
  const session = new Session(connection, platform);

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    session.capabilities = capabilities ?? {};
    session.options = (initializationOptions as StartOptions | null | undefined) ?? {};
    session.workspace.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    session.configuration.initialize(session.capabilities, session.options);
    const parts = HANDLERS.map((handler) => handler(session));
    const workspace = Object.assign({}, ...parts.map((part) => part.workspace));
    const offered: ServerCapabilities = Object.assign({}, ...parts, { workspace });
    return { capabilities: offered, serverInfo: { name: "litera", version } };
  });
  connection.onInitialized(() => subscribe(session));
  connection.listen();
}

/** Asks the client for its settings, and to tell of changes to them, to files and to its folders. */
function subscribe(session: Session): void {
  const { connection, workspace, configuration } = session;
  const supported = session.capabilities.workspace;
  const ignore = (): void => undefined;
  configuration.refresh();

  if (supported?.didChangeConfiguration?.dynamicRegistration) {
    connection.client.register(DidChangeConfigurationNotification.type, { section: "litera" }).catch(ignore);
  }
  if (supported?.didChangeWatchedFiles?.dynamicRegistration) {
    const sources = `**/*.{${workspace.extensions.map((extension) => extension.slice(1)).join(",")}}`;
    const watchers = [
      ...[sources, `**/${SETTINGS_FILE}`].map((globPattern) => ({ globPattern })),
      // A folder that is moved or deleted gives one event, under a name that could be anything.
      { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
    ];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(ignore);
  }
  if (supported?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = removed.map(({ uri }) => asFolder(canonicalUri(uri)));
      workspace.folders = [...workspace.folders.filter((uri) => !gone.includes(uri)), ...added.map(({ uri }) => uri)];
    });
  }
}
