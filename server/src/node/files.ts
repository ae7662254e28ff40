// Reads text files in their own encodings, and words what goes wrong with a file.
import { readFileSync, statSync } from "node:fs";
import { MAX_FILE_LENGTH } from "../contract/limits";
import { decode, type Saved } from "../text/decode";

export type SavedText = Saved & { readonly text: string };

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would be larger than the system allows",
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
