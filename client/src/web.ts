// The extension in a browser. It also reads files for the server, which cannot.
import { type ExtensionContext, FileType, Uri, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/browser";
import type { WorkerRequests } from "../../server/src/lsp/protocol";
import { activateWith } from "./extension";

export { deactivate } from "./extension";

/** A file that was changed less than this long ago may change again and keep its time. */
const CLOCK_TICK_MS = 2000;

type Answers = {
  [M in keyof WorkerRequests]: (params: WorkerRequests[M]["params"]) => Promise<WorkerRequests[M]["result"]>;
};

/** The entry where extensions run in the browser: the server is a web worker. */
export function activate(context: ExtensionContext): void {
  const readAsset = async (path: string): Promise<Uint8Array> =>
    workspace.fs.readFile(Uri.joinPath(context.extensionUri, path));
  const answers: Answers = {
    "litera/readAsset": ({ path }) => readAsset(path),
    "litera/readFile": ({ uri, maxBytes }) => readFile(uri, maxBytes).catch(() => null),
    "litera/stat": ({ uris }) => Promise.all(uris.map((uri) => stat(uri).catch(() => ({ kind: "missing" }) as const))),
    "litera/readFolder": ({ uri }) => readFolder(uri).catch(() => []),
  };

  let script: string | undefined;
  let worker: Worker | undefined;
  // The client does not end a worker that it has done with.
  context.subscriptions.push({ dispose: () => worker?.terminate() });
  activateWith(context, async (options) => {
    // A worker cannot be started from the URL of a remote extension, but can from a copy of its text.
    script ??= URL.createObjectURL(
      new Blob([(await readAsset("dist/worker.js")) as BlobPart], { type: "text/javascript" }),
    );
    worker?.terminate();
    worker = new Worker(script);
    const client = new LanguageClient("litera", "Litera", worker, options);
    for (const [method, answer] of Object.entries(answers)) client.onRequest<unknown, unknown>(method, answer);
    return client;
  });
}

async function readFile(uri: string, maxBytes: number): Promise<Uint8Array | null> {
  const file = Uri.parse(uri);
  const { type, size } = await workspace.fs.stat(file);
  return type & FileType.File && size <= maxBytes ? workspace.fs.readFile(file) : null;
}

async function stat(uri: string): Promise<WorkerRequests["litera/stat"]["result"][number]> {
  const { type, size, mtime } = await workspace.fs.stat(Uri.parse(uri));
  const kind = type & FileType.File ? "file" : type & FileType.Directory ? "folder" : "other";
  return { kind, stamp: Math.abs(Date.now() - mtime) < CLOCK_TICK_MS ? undefined : `${size}:${mtime}` };
}

async function readFolder(uri: string): Promise<WorkerRequests["litera/readFolder"]["result"]> {
  const entries = await workspace.fs.readDirectory(Uri.parse(uri));
  return entries.map(([name, type]) => ({ name, kind: type === FileType.Directory ? "folder" : "file" }));
}
