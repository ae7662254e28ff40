// The workspace's platform under Node: the real disk.
import { type Dirent, existsSync, lstatSync, readdirSync, readFileSync, realpathSync, type Stats } from "node:fs";
import { statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { FolderEntry } from "../contract/files";
import { asFolder, canonicalUri, isFolderUri } from "../text/uri";
import type { FileStatus, FileSystem, Platform } from "../workspace/file-system";
import { readText } from "./files";
import { cachedPathOf } from "./schema-cache";

/** The coarsest clock of a file system in common use, which is FAT's. */
const CLOCK_TICK_MS = 2000;
/** Where names may differ from the disk's in case, only the system can say what a file is really called. */
const KEEPS_CASE = process.platform === "linux";

function packageRootAbove(folder: string): string {
  return existsSync(join(folder, "grammar")) || dirname(folder) === folder ? folder : packageRootAbove(dirname(folder));
}

export async function readAsset(path: string): Promise<Uint8Array> {
  return readFileSync(join(packageRootAbove(__dirname), path));
}

/** Resolves links as far as the path exists. `known` saves asking again about the folder of a thousand files. */
function realPathOf(path: string, known: Map<string, string>): string {
  let real = known.get(path);
  if (real !== undefined) return real;
  try {
    real = realpathSync.native(path);
  } catch {
    real = dirname(path) === path ? path : join(realPathOf(dirname(path), known), basename(path));
  }
  known.set(path, real);
  return real;
}

function kindOf(stats: Stats | undefined): FileStatus["kind"] {
  if (!stats) return "missing";
  return stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other";
}

/** The time of the last change of any kind is used, as programs that copy or restore a file set back the other. */
function stampOf(stats: Stats | undefined): string | undefined {
  if (!stats || Math.abs(Date.now() - stats.ctimeMs) < CLOCK_TICK_MS) return undefined;
  return `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
}

function statusOf(uri: string, known: Map<string, string>): FileStatus {
  try {
    const path = resolve(fileURLToPath(uri));
    const own = lstatSync(path, { throwIfNoEntry: false });
    const isLink = own?.isSymbolicLink();
    const stats = isLink ? statSync(path, { throwIfNoEntry: false }) : own;
    const isAsNamed = !own || (KEEPS_CASE && !isLink);
    const real = isAsNamed ? join(realPathOf(dirname(path), known), basename(path)) : realPathOf(path, known);
    const id = real === path ? uri : canonicalUri(pathToFileURL(real).href);
    return { id: isFolderUri(uri) ? asFolder(id) : id, kind: kindOf(stats), stamp: stampOf(stats) };
  } catch {
    // It is no `file:` URI, its links form a loop, or a folder on the way is closed to this user.
    return { id: uri, kind: "missing" };
  }
}

const entryOf = (entry: Dirent): FolderEntry => ({
  name: entry.name,
  kind: entry.isDirectory() ? "folder" : "file",
});

const DISK: FileSystem = {
  isLocal: true,
  async stat(uris) {
    const known = new Map<string, string>();
    return uris.map((uri) => statusOf(uri, known));
  },
  async readFile(uri) {
    try {
      const path = fileURLToPath(uri);
      return statSync(path).isFile() ? readText(path).text : undefined;
    } catch {
      return undefined;
    }
  },
  async readFolder(uri) {
    try {
      return readdirSync(fileURLToPath(uri), { withFileTypes: true }).map(entryOf);
    } catch {
      return [];
    }
  },
};

function currentFolder(): string | undefined {
  try {
    return asFolder(canonicalUri(pathToFileURL(process.cwd()).href));
  } catch {
    // It has been deleted.
    return undefined;
  }
}

export const nodePlatform = (): Platform => ({
  readAsset,
  pause: () => setImmediate(),
  fileSystem: DISK,
  currentFolder: currentFolder(),
  cachedUriOf: (url) => canonicalUri(pathToFileURL(cachedPathOf(url)).href),
});
