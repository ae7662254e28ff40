import { type Connection, DidChangeConfigurationNotification, type ServerCapabilities } from "vscode-languageserver";
import { DidChangeWatchedFilesNotification } from "vscode-languageserver";
import { version } from "../../../package.json";
import { SETTINGS_FILE } from "../workspace/project-settings";
import { HANDLERS } from "./handlers";
import type { Platform } from "./platform";
import type { StartOptions } from "./protocol";
import { Session } from "./session";
import { canonical } from "./tracked";

export function startServer(connection: Connection, platform: Platform): void {
  const session = new Session(connection, platform);

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    session.capabilities = capabilities ?? {};
    session.options = (initializationOptions as StartOptions | null | undefined) ?? {};
    session.roots = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    session.configuration.initialize(session.capabilities, session.options.settings);
    const offered: ServerCapabilities = Object.assign({}, ...HANDLERS.map((handler) => handler(session)));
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
    const watchers = [sources, `**/${SETTINGS_FILE}`].map((globPattern) => ({ globPattern }));
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(ignore);
  }
  if (supported?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const [joined, left] = [added.map(({ uri }) => uri), removed.map(({ uri }) => uri)];
      session.roots = [...session.roots.filter((root) => !left.includes(root)), ...joined];
      session.platform.listFiles([...joined, ...left], workspace.extensions).then((uris) => {
        for (const uri of uris) workspace.fileChanged(canonical(uri));
      }, ignore);
    });
  }
}
