// What Julia's conventions say about the folders above a file. They hold even where there is no workspace to search.
import type { Files, Reader } from "../../../contract/files";
import { childOf, foldersAbove, nameOf, parentOf } from "../../../text/uri";
import { MENTIONS } from "./mentions";

export interface Package {
  /** Its files may be read even if they are outside the document's root. */
  readonly folder: string | undefined;
  readonly isBase: boolean;
}

const MAX_FOLDERS_UP = 5;
const PROJECT_FILES = ["Project.toml", "JuliaProject.toml"];

/** Where a package keeps the file that includes the others in `folder`, if that is its `src` or its `test`. */
function entryFileOf(folder: string): string | undefined {
  const owner = parentOf(folder);
  if (owner === undefined) return undefined;
  if (nameOf(folder) === "src") return childOf(folder, `${nameOf(owner).replace(/\.jl$/, "")}.jl`);
  return nameOf(folder) === "test" ? childOf(folder, "runtests.jl") : undefined;
}

const nearFolders = (uri: string): string[] => foldersAbove(uri).slice(0, MAX_FOLDERS_UP);

/** The files that by convention include the file at `uri`, if they exist. */
export const entryFilesAbove = (uri: string): string[] =>
  nearFolders(uri).flatMap((folder) => entryFileOf(folder) ?? []);

async function isBaseFolder(files: Files, folder: string): Promise<boolean> {
  const found = await files.read(childOf(folder, "Base.jl"), MENTIONS, folder);
  return found.status === "read" && found.value?.has("abstractarraymath.jl") === true;
}

export async function packageOf(files: Files, uri: string): Promise<Package> {
  const base = foldersAbove(uri).find((folder) => nameOf(folder) === "base");
  // Base includes the compiler, which is in the folder beside it.
  if (base !== undefined && (await isBaseFolder(files, base))) return { folder: parentOf(base), isBase: true };

  let outermost: string | undefined;
  for (const folder of nearFolders(uri)) {
    const entry = entryFileOf(folder);
    if (entry !== undefined && (await files.exists(entry))) outermost = parentOf(folder);
    else if (outermost === undefined && (await hasProjectFile(files, folder))) outermost = folder;
  }
  return { folder: outermost, isBase: false };
}

async function hasProjectFile(files: Files, folder: string): Promise<boolean> {
  for (const name of PROJECT_FILES) if (await files.exists(childOf(folder, name))) return true;
  return false;
}

/** The names in the `[extensions]` table of a project file. */
const EXTENSION_NAMES: Reader<string[]> = {
  *read(_uri, text) {
    const table = text.split(/^[ \t]*\[/m).find((part) => /^\s*extensions\s*\]/.test(part)) ?? "";
    return Array.from(table.matchAll(/^[ \t]*"?(\w+)"?[ \t]*=/gm), ([, name]) => structuredClone(name as string));
  },
};

/** The entry files of the package's extensions, if `members` holds the package's own. */
export async function extensionsOf(files: Files, { folder }: Package, members: readonly string[]): Promise<string[]> {
  if (folder === undefined || !members.some((uri) => parentOf(uri) === `${folder}src/`)) return [];
  const found: string[] = [];
  for (const project of PROJECT_FILES) {
    const names = await files.read(childOf(folder, project), EXTENSION_NAMES, folder);
    for (const name of names.status === "read" ? names.value : []) {
      for (const uri of [`${folder}ext/${name}.jl`, `${folder}ext/${name}/${name}.jl`]) {
        if (await files.exists(uri)) found.push(uri);
      }
    }
  }
  return found;
}
