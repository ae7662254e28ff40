import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Host } from "../contract/language";
import { readText } from "./files";

function packageRootAbove(folder: string): string {
  return existsSync(join(folder, "grammar")) || dirname(folder) === folder ? folder : packageRootAbove(dirname(folder));
}

let packageRoot: string | undefined;

export async function readAsset(path: string): Promise<Uint8Array> {
  return readFileSync(join((packageRoot ??= packageRootAbove(__dirname)), path));
}

export async function readFile(uri: string): Promise<string | undefined> {
  try {
    const path = fileURLToPath(uri);
    // A file may name any path, and reading a device or a pipe may never end.
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? readText(path).text : undefined;
  } catch {
    return undefined;
  }
}

export const pause = (): Promise<void> => setImmediate();

const FILES_PER_PAUSE = 200;

/** The URIs of the files with these extensions under the folders whose URIs are `roots`. */
export async function listFiles(roots: readonly string[], extensions: readonly string[]): Promise<string[]> {
  const { walk } = await import("./walk");
  const found = new Set<string>();
  let seen = 0;
  for (const root of roots.filter((uri) => uri.startsWith("file:"))) {
    for (const path of walk(fileURLToPath(root), extensions, () => undefined)) {
      if (path !== undefined) found.add(pathToFileURL(path).href);
      if (++seen % FILES_PER_PAUSE === 0) await pause();
    }
  }
  return [...found];
}

/** The host of a run that reads files once: the command line and the API. */
export function diskHost(roots: () => readonly string[]): Host {
  return {
    readAsset,
    readFile,
    listFiles: (extensions) => listFiles(roots(), extensions),
    pause: () => Promise.resolve(),
    contextChanged: () => undefined,
  };
}
