// `litera lsp`.
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { createConnection } from "vscode-languageserver/node";
import { withLifecycle } from "../lsp/lifecycle";
import type { ServerPlatform } from "../lsp/platform";
import { startServer } from "../lsp/server";
import { nodePlatform, readAsset } from "../node/disk";
import { loadGrammar } from "../text/grammar";
import { type Options, UsageError } from "./options";

export async function serve(options: Options): Promise<undefined> {
  // The wasm compiles on other threads while the client and the server shake hands.
  loadGrammar("litera", readAsset).catch(() => undefined);
  const socket = await socketOf(options);
  const connection = withLifecycle((settings) =>
    // With no streams given, the library takes its transport from the command line.
    options.has("node-ipc")
      ? createConnection(settings)
      : createConnection(socket ?? process.stdin, socket ?? process.stdout, settings),
  );
  startServer(connection, { runtime: "node", ...nodePlatform(), startFetch });
}

const startFetch: ServerPlatform["startFetch"] = async (report) => {
  const fetching = await import("../node/schema-fetch");
  return fetching.startFetch({ catalogue: fetching.DEFAULT_CATALOGUE }, report);
};

/** The editor listens, and the server calls it. So no other program can reach the server. */
async function socketOf(options: Options): Promise<Socket | undefined> {
  const [path, port] = [options.text("pipe"), options.count("socket")];
  const socket = path === undefined ? port && connect(port, "127.0.0.1") : connect({ path });
  if (!socket) return undefined;
  await once(socket, "connect").catch((error: Error) => {
    throw new UsageError(`cannot reach the editor: ${error.message}`);
  });
  return socket.setNoDelay();
}
