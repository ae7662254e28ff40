import { createConnection } from "vscode-languageserver/node";
import { startServer } from "../lsp/server";
import { listFiles, pause, readAsset, readFile } from "../node/disk";
import { loadGrammar } from "../syntax/grammar";
import type { Options } from "./options";

/** Long enough that start-up does not wait for `node:v8` to load. */
const TUNING_DELAY_MS = 500;

/** By default V8 lets a small heap creep up by some 80 MB over thousands of edits. This settles it early, and lower. */
async function tuneHeap(): Promise<void> {
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--heap-growing-percent=20");
  setFlagsFromString("--semi-space-growth-factor=16");
}

export function serve(options: Options): undefined {
  // The wasm compiles on other threads while the client and the server shake hands.
  loadGrammar("litera", readAsset).catch(() => undefined);
  // With no streams given, the library takes its transport from the command line.
  const connection = options.has("node-ipc") ? createConnection() : createConnection(process.stdin, process.stdout);
  setTimeout(() => void tuneHeap(), TUNING_DELAY_MS).unref();
  startServer(connection, { runtime: "node", readAsset, readFile, listFiles, pause });
}
