// Writes generated files, all or none. Each is written beside its place and then renamed, so that no reader sees a
// part of one, and a file elsewhere that is a hard link to the old one does not change.
import { randomUUID } from "node:crypto";
import { accessSync, chmodSync, constants, existsSync, lstatSync, mkdirSync, readFileSync } from "node:fs";
import { realpathSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describeFileError } from "./files";
import { withoutInterruption } from "./write-text";

export interface FileChange {
  /** What the user calls it. */
  readonly path: string;
  /** Where it really is. Its last name is not a link. */
  readonly place: string;
  readonly bytes: Uint8Array;
  /** Undefined if the file is missing. */
  readonly old: Uint8Array | undefined;
}

/** Names the file in an error of the system. */
function attempt<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw new Error(`cannot ${verb} ${path}: ${describeFileError(cause)}`, { cause });
  }
}

/** Nothing, if the file already has this text. */
export function changesTo(path: string, place: string, text: string): FileChange[] {
  const bytes = Buffer.from(text);
  const old = existsSync(place) ? attempt("read", path, () => readFileSync(place)) : undefined;
  return old?.equals(bytes) ? [] : [{ path, place, bytes, old }];
}

/** Makes the folders that are missing. If anything fails, all is put back as it was. */
export function writeFiles(changes: readonly FileChange[]): Promise<void> {
  return withoutInterruption(() => {
    const undo: (() => void)[] = [];
    try {
      const drafts = changes.map((change) => attempt("write", change.path, () => draftOf(change, undo)));
      for (const [index, { path, place, old }] of changes.entries()) {
        attempt("write", path, () => renameSync(drafts[index] as string, place));
        undo.push(() => (old ? writeFileSync(place, old) : rmSync(place)));
      }
    } catch (error) {
      for (const step of undo.reverse()) {
        try {
          step();
        } catch {
          // The other steps may still succeed, and the first error is the one to report.
        }
      }
      throw error;
    }
  });
}

/** Writes the new file beside its place, with the mode of the old one. */
function draftOf({ place, bytes, old }: FileChange, undo: (() => void)[]): string {
  const missing: string[] = [];
  for (let folder = dirname(place); !existsSync(folder) && folder !== dirname(folder); folder = dirname(folder)) {
    missing.unshift(folder);
  }
  for (const folder of missing) {
    mkdirSync(folder);
    undo.push(() => rmdirSync(folder));
  }
  // Renaming would replace even a file that is read-only.
  if (old) accessSync(place, constants.W_OK);
  const mode = old && statSync(place).mode & 0o777;
  const draft = join(dirname(place), `.litera-${randomUUID()}`);
  undo.push(() => rmSync(draft, { force: true }));
  writeFileSync(draft, bytes, { flag: "wx", mode });
  if (mode !== undefined) chmodSync(draft, mode);
  return draft;
}

/** One file that the user names, in a folder that exists. A link is followed, and a device or a pipe is written to. */
export async function writeNamedFile(path: string, text: string): Promise<void> {
  const place = attempt("write", path, () => {
    const status = statSync(path, { throwIfNoEntry: false });
    // `/dev/stdout` may lead to a file that the shell has open, and would go on writing to if it were replaced.
    if (status?.isFile() && !/^\/dev\/(?:std|fd\/)/.test(path)) return realpathSync(path);
    if (!status && !lstatSync(path, { throwIfNoEntry: false }))
      return join(realpathSync(dirname(path)), basename(path));
    return void writeFileSync(path, text);
  });
  if (place !== undefined) await writeFiles(changesTo(path, place, text));
}
