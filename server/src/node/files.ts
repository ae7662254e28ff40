// Reads and writes text files, in their own encodings.
import { chmodSync, chownSync, closeSync, fsyncSync, openSync, readFileSync, realpathSync } from "node:fs";
import { accessSync, constants, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { MAX_FILE_LENGTH } from "../contract/limits";
import { decode, encode, type Saved } from "../text/decode";

export type SavedText = Saved & { readonly text: string };

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

/** What went wrong with a file, in a few words. */
export function describeFileError(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** No encoding takes more bytes for one UTF-16 unit. */
const MAX_BYTES_PER_UNIT = 3;

export function readText(path: string): SavedText {
  // Too large in any encoding: its length alone gets it the `limit` diagnostic, so it is not read.
  if (statSync(path).size > MAX_FILE_LENGTH * MAX_BYTES_PER_UNIT) {
    return { text: " ".repeat(MAX_FILE_LENGTH + 1), encoding: "utf-8", bom: false };
  }
  return decode(readFileSync(path));
}

/** Replaces a file whole or not at all. It keeps its encoding, permissions and owner, and links to it stay links. */
export function writeText(path: string, text: string, saved: Saved): void {
  const bytes = encode(text, saved);
  const target = realpathSync(path);
  accessSync(target, constants.W_OK);
  const { mode, uid, gid } = statSync(target);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
  const descriptor = openSync(temporary, "wx", 0o600);
  try {
    try {
      writeFileSync(descriptor, bytes);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (process.getuid?.() === 0) chownSync(temporary, uid, gid);
    chmodSync(temporary, mode);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
