// A file system in memory, for tests of what a language makes of other files. It has no links.
import { readAsset } from "../../server/src/node/disk";
import { canonicalUri, nameOf } from "../../server/src/text/uri";
import type { Platform } from "../../server/src/workspace/file-system";

export const ROOT = "file:///project/";

/** `files` are by their paths from ROOT, and may be changed at any time. */
export function memoryPlatform(files: Record<string, string | undefined>): Platform {
  const uris = new Map<string, string>();
  const uriOf = (path: string) => uris.get(path) ?? uris.set(path, canonicalUri(ROOT + path)).get(path);
  const textOf = (uri: string) => files[decodeURIComponent(uri.slice(ROOT.length))];
  const below = (folder: string) =>
    Object.keys(files)
      .filter((path) => files[path] !== undefined)
      .map(uriOf)
      .filter((uri) => uri.startsWith(folder));
  const kindOf = (uri: string) => {
    if (uri.endsWith("/")) return below(uri).length > 0 ? "folder" : "missing";
    return uri.startsWith(ROOT) && textOf(uri) !== undefined ? "file" : "missing";
  };
  return {
    readAsset,
    pause: async () => undefined,
    fileSystem: {
      isLocal: true,
      stat: async (asked) => asked.map((uri) => ({ id: uri, kind: kindOf(uri) })),
      readFile: async (uri) => textOf(uri),
      async readFolder(folder) {
        const names = new Set(below(folder).map((uri) => uri.slice(folder.length).replace(/\/.*/, "/")));
        return [...names].map((name) => ({ name: nameOf(name), kind: name.endsWith("/") ? "folder" : "file" }));
      },
    },
  };
}
