// `litera lsp`.
import { createConnection } from "vscode-languageserver/node";
import { startServer } from "../lsp/server";
import { nodePlatform, readAsset } from "../node/disk";
import { loadGrammar } from "../text/grammar";
import type { Options } from "./options";

export function serve(options: Options): undefined {
  // The wasm compiles on other threads while the client and the server shake hands.
  loadGrammar("litera", readAsset).catch(() => undefined);
  // With no streams given, the library takes its transport from the command line.
  const connection = options.has("node-ipc") ? createConnection() : createConnection(process.stdin, process.stdout);
  startServer(connection, { runtime: "node", ...nodePlatform() });
}
