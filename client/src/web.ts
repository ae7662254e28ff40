import { type ExtensionContext, FileType, RelativePattern, Uri, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/browser";
import type { WorkerRequests } from "../../server/src/lsp/protocol";
import { activateWith } from "./extension";

export { deactivate } from "./extension";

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
    "litera/listFiles": ({ roots, extensions }) => listFiles(roots, extensions),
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

async function listFiles(roots: readonly string[], extensions: readonly string[]): Promise<string[]> {
  const glob = `**/*{${extensions.flatMap((extension) => [extension, extension.toUpperCase()]).join(",")}}`;
  const found = await Promise.all(roots.map((root) => workspace.findFiles(new RelativePattern(Uri.parse(root), glob))));
  return found.flat().map(String);
}
