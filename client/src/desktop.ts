// The extension on the desktop, and on a remote machine.
import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { activateWith } from "./extension";

export { deactivate } from "./extension";

/** The entry where extensions run in Node: the server is a child process. */
export function activate(context: ExtensionContext): void {
  const server = { module: context.asAbsolutePath("dist/litera.js"), args: ["lsp"], transport: TransportKind.ipc };
  activateWith(context, async (options) => new LanguageClient("litera", "Litera", server, options));
}
