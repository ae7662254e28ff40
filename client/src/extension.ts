// Activates and deactivates the extension.
import { commands, ConfigurationTarget, type ExtensionContext, Uri, ViewColumn, window, workspace } from "vscode";
import { registerAssociations } from "./associations";
import { registerCopyCommands } from "./copy";
import { registerConversion } from "./paste";
import { registerPreview } from "./preview/panel";
import { type CreateClient, Server } from "./server";
import { registerStatus } from "./status";

let running: Server | undefined;

/** All that the desktop and the web have in common. */
export function activateWith(context: ExtensionContext, createClient: CreateClient): void {
  const server = (running = new Server(createClient));
  context.subscriptions.push(
    server,
    registerAssociations(context.extension.id),
    registerStatus(server),
    registerCopyCommands(server),
    registerConversion(server),
    registerPreview(server, context.extensionUri),
    commands.registerCommand("litera.restartServer", () => server.restart()),
    commands.registerCommand("litera.showOutput", () => server.output.show(true)),
    commands.registerCommand("litera.enableForJson", () => enableForJson()),
    commands.registerCommand("litera.openExample", () => openExample(context.extensionUri)),
  );
}

export const deactivate = (): Promise<void> | undefined => running?.stop();

/** Changes the setting where it is turned off: a workspace's value would hide the user's. */
async function enableForJson(): Promise<void> {
  const settings = workspace.getConfiguration("litera");
  const inWorkspace = settings.inspect("json.enabled")?.workspaceValue !== undefined;
  await settings.update("json.enabled", true, inWorkspace ? ConfigurationTarget.Workspace : ConfigurationTarget.Global);
}

async function openExample(extensionUri: Uri): Promise<void> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, "client/walkthrough/example.lit"));
  const content = new TextDecoder().decode(bytes);
  // A page that is no text editor, such as the walkthrough, stays in view.
  const isOnPage = window.tabGroups.activeTabGroup.activeTab && !window.activeTextEditor;
  const document = await workspace.openTextDocument({ language: "litera", content });
  await window.showTextDocument(document, isOnPage ? ViewColumn.Beside : ViewColumn.Active);
}
