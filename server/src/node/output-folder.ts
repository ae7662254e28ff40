// Finds the real place of each file that is to be written in a folder, and lets none lie outside it or on another.
import { lstatSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, posix, sep } from "node:path";
import { shortened } from "../core/layout";
import { describeFileError } from "./files";

/** Thrown for a path that cannot be written. Its message completes "the path …". */
export class BadPath extends Error {}

const MAX_NAME_BYTES = 255;
const MAX_PATH_LENGTH = 4096;
/** A stream of a file, a wildcard, a name whose end Windows drops, or a device. */
const SPECIAL_ON_WINDOWS = /[<>:"|?*]|[. ]$|^(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³]|con(?:in|out)\$) *(?:\.|$)/i;

/** The names along a relative path. What Windows would take for a way out of the folder is refused everywhere. */
export function namesOf(path: string, platform = process.platform): string[] {
  if (path.length > MAX_PATH_LENGTH) throw new BadPath("is too long");
  if (/^(?:[/\\]|[a-z]:)/i.test(path)) throw new BadPath("is not relative");
  if (path.includes("\\")) throw new BadPath("has a backslash: write `/` between folders");
  if (/[\p{Cc}\p{Cs}]/u.test(path)) throw new BadPath("has a control character or a lone surrogate");
  const names = posix.normalize(path).split("/");
  if (names[0] === "..") throw new BadPath("leaves the output folder");
  if (/(?:^|\/)\.{0,2}$/.test(path)) throw new BadPath("does not end with a file's name");
  if (names.some((name) => Buffer.byteLength(name) > MAX_NAME_BYTES)) throw new BadPath("has a name that is too long");
  if (platform === "win32" && names.some((name) => SPECIAL_ON_WINDOWS.test(name))) {
    throw new BadPath("has a name that Windows does not allow");
  }
  return names;
}

/** The same for two paths that some file system takes for one. */
const folded = (path: string): string => path.normalize("NFD").toUpperCase().toLowerCase();

/** Its path without links, as far as it exists. */
function realFolder(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })) return join(realFolder(dirname(path)), basename(path));
  if (!statSync(path).isDirectory()) throw new Error("it is not a folder");
  return realpathSync.native(path);
}

export class OutputFolder {
  readonly #root: string;
  /** Each place that an earlier path needs, with that path. */
  readonly #taken = new Map<string, { readonly path: string; readonly isFile: boolean }>();

  /** The folder need not exist. */
  constructor(path: string) {
    this.#root = realFolder(path);
  }

  /** The real place for a relative path, which no later path may then have. Throws a `BadPath`. */
  claim(path: string): string {
    let place = this.#root;
    const names = namesOf(path);
    for (const [index, name] of names.entries()) {
      const isFile = index === names.length - 1;
      place = this.#follow(join(place, name), names.slice(0, index + 1).join("/"), isFile);
      const earlier = this.#taken.get(folded(place));
      if (earlier && (isFile || earlier.isFile)) throw new BadPath(`clashes with \`${shortened(earlier.path, 80)}\``);
      if (!earlier) this.#taken.set(folded(place), { path, isFile });
    }
    return place;
  }

  /** Where one more name leads. `shown` is the relative path so far. */
  #follow(place: string, shown: string, isFile: boolean): string {
    let real: string;
    let isOfKind: boolean;
    try {
      if (!lstatSync(place, { throwIfNoEntry: false })) return place;
      real = realpathSync.native(place);
      isOfKind = isFile ? statSync(real).isFile() : statSync(real).isDirectory();
    } catch (error) {
      throw new BadPath(`cannot be followed at \`${shown}\`: ${describeFileError(error)}`);
    }
    if (!join(real, sep).startsWith(join(this.#root, sep))) {
      throw new BadPath(`leaves the output folder, by the link \`${shown}\``);
    }
    if (!isOfKind) throw new BadPath(`needs \`${shown}\` to be a ${isFile ? "regular file" : "folder"}, and it is not`);
    return real;
  }
}
