// Writes a text file in place. Renaming a new file over it would be atomic, but would lose its owner, its extended
// attributes and its hard links, and needs a folder that can be written.
import { closeSync, fchmodSync, fstatSync, fsyncSync, ftruncateSync, mkdtempSync, openSync } from "node:fs";
import { readFileSync, statSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { MAX_FILE_LENGTH } from "../contract/limits";
import { decode, encode } from "../text/decode";
import { describeFileError, type SavedText } from "./files";

const INTERRUPTS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

/** Gives a file that was read as `saved` a new text in the same encoding. If that fails, it keeps the old one. */
export async function writeText(path: string, text: string, saved: SavedText): Promise<void> {
  if (text.length > MAX_FILE_LENGTH) throw new Error("it would be larger than the limit of 50 MB");
  if (!statSync(path).isFile()) throw new Error("it is not a regular file");
  const bytes = encode(text, saved);
  const file = openSync(path, "r+");
  try {
    const old = readFileSync(file);
    if (decode(old).text !== saved.text) throw new Error("it has changed since it was read");
    await withoutInterruption(() => replace(file, path, old, bytes));
  } finally {
    closeSync(file);
  }
}

/** Holds back Ctrl-C and its kin until the work is done. */
export async function withoutInterruption(work: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of INTERRUPTS) process.on(signal, note);
  try {
    work();
  } finally {
    // Node hands over a signal when it polls for events, which it does between any two turns.
    await nextTurn();
    await nextTurn();
    for (const signal of INTERRUPTS) process.off(signal, note);
    if (received) process.kill(process.pid, received);
  }
}

function replace(file: number, path: string, old: Uint8Array, bytes: Uint8Array): void {
  const { mode } = fstatSync(file);
  let overwritten = 0;
  try {
    // The file grows first, so that a full disk shows before any of its old bytes is touched.
    for (let at = old.length; at < bytes.length;) at += writeSync(file, bytes, at, bytes.length - at, at);
    fsyncSync(file);
    const shared = Math.min(old.length, bytes.length);
    while (overwritten < shared) overwritten += writeSync(file, bytes, overwritten, shared - overwritten, overwritten);
    fsyncSync(file);
    ftruncateSync(file, bytes.length);
  } catch (error) {
    restore(file, path, old, overwritten, error);
    throw error;
  } finally {
    restoreMode(file, mode);
  }
}

/** A file system that copies on write needs room even for this. The old bytes then go to a file of their own. */
function restore(file: number, path: string, old: Uint8Array, overwritten: number, cause: unknown): void {
  try {
    ftruncateSync(file, old.length);
    for (let at = 0; at < overwritten;) at += writeSync(file, old, at, overwritten - at, at);
  } catch {
    throw new Error(`${describeFileError(cause)}, and it is now damaged; ${rescue(path, old)}`);
  }
}

function rescue(path: string, old: Uint8Array): string {
  try {
    const copy = join(mkdtempSync(join(tmpdir(), "litera-")), basename(path));
    writeFileSync(copy, old);
    return `its old contents are in ${copy}`;
  } catch {
    return "its old contents could not be saved";
  }
}

/** Writing clears the set-user-ID and set-group-ID bits. Only the file's owner may set them again. */
function restoreMode(file: number, mode: number): void {
  const now = fstatSync(file);
  if (now.mode !== mode && now.uid === process.geteuid?.()) fchmodSync(file, mode);
}
