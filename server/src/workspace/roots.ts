// Where a path that is written in a file may lead. A file from a stranger must not make Litera read the user's other
// files.
import { childOf, foldersAbove, parentOf } from "../text/uri";
import type { Dependant } from "./dependant";
import type { FileStore } from "./file-store";

/** The top of the Git work tree that a folder is in. */
export async function workTreeOf(store: FileStore, folder: string, dependant: Dependant): Promise<string | undefined> {
  for (const candidate of [folder, ...foldersAbove(folder)]) {
    if ((await store.status(childOf(candidate, ".git"), dependant)).kind !== "missing") return candidate;
  }
  return undefined;
}

export interface RootCandidates {
  readonly workspaceFolders: readonly string[];
  /** A user chose the workspace's folders. A command only guesses them, from the files that it is given. */
  readonly areChosen: boolean;
  readonly currentFolder: string | undefined;
}

/**
 * The identities of the folders that a document's paths may lead into: those of the workspace, and the document's Git
 * work tree. For a document in neither, it is the current folder if that holds it, or else the document's own.
 */
export async function rootsOf(
  store: FileStore,
  uri: string,
  { workspaceFolders, areChosen, currentFolder }: RootCandidates,
  dependant: Dependant,
): Promise<string[]> {
  const idOf = async (path: string): Promise<string> => (await store.status(path, dependant)).id;
  const roots = await Promise.all(workspaceFolders.map(idOf));
  const folder = parentOf(uri);
  if (folder === undefined) return roots;

  const workTree = await workTreeOf(store, folder, dependant);
  if (workTree !== undefined) return [...roots, await idOf(workTree)];
  const own = await idOf(folder);
  if (areChosen && roots.some((root) => own.startsWith(root))) return roots;
  return [...roots, await lastResortFor(own, currentFolder, idOf)];
}

/**
 * The identity of the one folder that imports may lead into, in the run that a file starts: the editor's folder that
 * holds it, else its Git work tree, else the current folder if that holds it, else its own.
 */
export async function importRootOf(
  store: FileStore,
  uri: string,
  { workspaceFolders, areChosen, currentFolder }: RootCandidates,
  dependant: Dependant,
): Promise<string | undefined> {
  const idOf = async (path: string): Promise<string> => (await store.status(path, dependant)).id;
  const own = parentOf(await idOf(uri));
  if (own === undefined) return undefined;
  // Sorted, the outermost of nested folders comes first.
  const chosen = areChosen ? (await Promise.all(workspaceFolders.map(idOf))).sort() : [];
  const holder = chosen.find((folder) => own.startsWith(folder)) ?? (await workTreeOf(store, own, dependant));
  return holder ?? lastResortFor(own, currentFolder, idOf);
}

async function lastResortFor(
  own: string,
  currentFolder: string | undefined,
  idOf: (path: string) => Promise<string>,
): Promise<string> {
  // A server that a desktop starts often has the top of the disk as its current folder.
  const current = currentFolder !== undefined && parentOf(currentFolder) ? await idOf(currentFolder) : undefined;
  return current !== undefined && own.startsWith(current) ? current : own;
}
