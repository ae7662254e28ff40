// Finds the files under a workspace folder. It reads through the store, so its dependant is told when the list may
// differ.
import type { Ignore } from "ignore";
import type { Reader } from "../contract/files";
import { childOf, extensionOf, foldersAbove, nameOf } from "../text/uri";
import type { Dependant } from "./dependant";
import type { FileStore } from "./file-store";
import { IGNORE_FILE, type IgnoreRules, isIgnored, patternsOf } from "./ignore-rules";
import { workTreeOf } from "./roots";

const PATTERNS: Reader<Ignore> = {
  ignoresEdits: true,
  *read(_uri, text) {
    return patternsOf(text);
  },
};

const pathOf = (folder: string): string => folder.split("/").map(nameOf).join("/");

/** The URIs of the files with one of the extensions, but for what `.gitignore` leaves out. Some may be broken links. */
export async function listFiles(
  store: FileStore,
  root: string,
  extensions: readonly string[],
  dependant: Dependant,
): Promise<string[]> {
  const rulesIn = async (folder: string): Promise<IgnoreRules[]> => {
    const found = await store.read(childOf(folder, IGNORE_FILE), PATTERNS, dependant);
    return found ? [{ folder: pathOf(folder), patterns: found.value }] : [];
  };

  const uris: string[] = [];
  const visit = async (folder: string, path: string, outer: readonly IgnoreRules[]): Promise<void> => {
    const entries = await store.entries(folder, dependant);
    const rules = entries.some(({ name }) => name === IGNORE_FILE) ? [...outer, ...(await rulesIn(folder))] : outer;
    // As in git, a link to a folder is not followed: it may lead anywhere, or round in a circle.
    for (const { name, kind } of entries) {
      if (kind !== "folder") {
        if (extensions.includes(extensionOf(name)) && !isIgnored(path + name, rules)) uris.push(childOf(folder, name));
      } else if (name !== ".git" && !isIgnored(`${path}${name}/`, rules)) {
        await visit(`${childOf(folder, name)}/`, `${path}${name}/`, rules);
      }
    }
  };

  const top = await workTreeOf(store, root, dependant);
  const above = foldersAbove(root).filter((folder) => top !== undefined && folder.startsWith(top));
  const inherited = (await Promise.all(above.reverse().map(rulesIn))).flat();
  // A root that the folders above it ignore was asked for by name.
  await visit(root, pathOf(root), isIgnored(pathOf(root), inherited) ? [] : inherited);
  return uris;
}
