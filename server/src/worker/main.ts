// The server in a web worker. Its client reads files for it; bytes cross `postMessage` as they are.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { MAX_FILE_LENGTH } from "../contract/limits";
import { withLifecycle } from "../lsp/lifecycle";
import type { WorkerRequests } from "../lsp/protocol";
import { startServer } from "../lsp/server";
import { decode } from "../text/decode";

const scope = self as unknown as Worker;
const connection = withLifecycle((options) =>
  createConnection(new BrowserMessageReader(scope), new BrowserMessageWriter(scope), options),
);

const ask = <M extends keyof WorkerRequests>(
  method: M,
  params: WorkerRequests[M]["params"],
): Promise<WorkerRequests[M]["result"]> => connection.sendRequest(method, params);

// Browsers delay a nested `setTimeout` by 4 ms, which would idle the server for much of each long request.
const turns = new MessageChannel();
const waiting: (() => void)[] = [];
turns.port1.onmessage = () => waiting.shift()?.();

startServer(connection, {
  runtime: "worker",
  readAsset: (path) => ask("litera/readAsset", { path }),
  fileSystem: {
    isLocal: false,
    // A client cannot say where a link leads, so each URI is a file of its own.
    stat: async (uris) =>
      (await ask("litera/stat", { uris })).map((status, index) => ({ ...status, id: uris[index] as string })),
    readFolder: (uri) => ask("litera/readFolder", { uri }),
    async readFile(uri) {
      const bytes = await ask("litera/readFile", { uri, maxBytes: MAX_FILE_LENGTH });
      return bytes ? decode(bytes).text : undefined;
    },
  },
  pause: () =>
    new Promise((resolve) => {
      waiting.push(resolve);
      turns.port2.postMessage(null);
    }),
});
