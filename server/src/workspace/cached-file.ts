// What is known of one file or folder, and whether that still holds.
import type { FolderEntry, Reader } from "../contract/files";
import type { SourceText } from "../text/source-text";
import { Resource } from "./dependant";
import type { FileStatus } from "./file-system";

/** A document's text in the editor, which stands in for the file's. */
export interface EditorBuffer {
  readonly uri: string;
  readonly text: SourceText;
}

/**
 * All that was read since the file last changed. A change replaces it whole, so a slow read cannot bring back old text.
 */
export class Snapshot {
  /** Set once `pendingStatus` has settled. */
  status: FileStatus | undefined;
  readonly results = new Map<Reader<unknown>, Promise<{ value: unknown } | undefined>>();
  entries: Promise<readonly FolderEntry[]> | undefined;
  /** The buffer that was read in place of the file; null if the file was read for want of one. */
  buffer: EditorBuffer | null | undefined;
  /**
   * For each read from disk, a way to tell whether it would give the same again. It is asked if the stamp cannot say.
   */
  readonly comparisons: (() => Promise<boolean>)[] = [];

  constructor(readonly pendingStatus: Promise<FileStatus>) {}
}

export class CachedFile extends Resource {
  snapshot: Snapshot | undefined;

  constructor(readonly uri: string) {
    super();
  }

  invalidate(): void {
    this.snapshot = undefined;
    this.tell({ uri: this.uri });
  }

  /** Compares the snapshot with the disk, where the file now has the status `now`. */
  async verify(snapshot: Snapshot, now: FileStatus): Promise<void> {
    const isSame = await holds(snapshot, now);
    if (this.snapshot !== snapshot) return;
    if (isSame) snapshot.status = now;
    else this.invalidate();
  }
}

async function holds({ status, comparisons }: Snapshot, now: FileStatus): Promise<boolean> {
  if (status?.id !== now.id || status.kind !== now.kind) return false;
  if (now.stamp !== undefined && status.stamp === now.stamp) return true;
  for (const isSame of comparisons) if (!(await isSame())) return false;
  return true;
}

/** Stands for a text that is not worth keeping just to compare it. It has 64 bits, and guards against chance alone. */
export function hashOf(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  let [low, high] = [0x811c9dc5, text.length];
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    low = Math.imul(low ^ unit, 0x01000193);
    high = Math.imul(high ^ unit, 0x5bd1e995) ^ (high >>> 15);
  }
  return `${low}:${high}`;
}
