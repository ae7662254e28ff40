// Finds the chunks of an earlier outline whose text the changes since have left alone.
import { lastStartingBy } from "../../../core/span";
import type { Change } from "../../../text/source-text";
import type { ChunkOutline, Container, Opener } from "./outline";

export class Reuse {
  // Where the last chunk was found. The next one asked for is nearly always its neighbour.
  #container: Container;
  #containerStart = 0;
  #index = -1;

  constructor(
    private readonly outline: Container,
    private readonly changes: readonly Change[],
  ) {
    this.#container = outline;
  }

  /** The old chunk that now starts at `position`, if it is intact and stood in a container with this opener. */
  at(position: number, opener: Opener | undefined): ChunkOutline | undefined {
    // Undoes the changes, the latest first, to find the old offset and how much text after it none of them touched.
    let old = position;
    let intact = Infinity;
    for (let index = this.changes.length - 1; index >= 0; index--) {
      const { start, removed, inserted } = this.changes[index] as Change;
      if (old >= start + inserted) old += removed - inserted;
      else if (old < start) intact = Math.min(intact, start - old);
      else return undefined;
    }
    if (this.#container.starts[this.#index + 1] === old - this.#containerStart) this.#index++;
    else if (!this.#seek(old)) return undefined;
    const chunk = this.#container.chunks[this.#index];
    // The text right after a chunk decided where it ends, so that must be intact too.
    return chunk && chunk.length < intact && this.#container.opener === opener ? chunk : undefined;
  }

  #seek(old: number): boolean {
    for (let container = this.outline, containerStart = 0; ;) {
      const { starts, chunks } = container;
      const index = lastStartingBy(starts.length, (at) => starts[at] as number, old - containerStart);
      if (index < 0) return false;
      const chunkStart = containerStart + (starts[index] as number);
      if (chunkStart === old) {
        [this.#container, this.#containerStart, this.#index] = [container, containerStart, index];
        return true;
      }
      const inner = chunks[index]?.containers ?? [];
      const holder = inner[lastStartingBy(inner.length, (at) => (inner[at] as Container).offset, old - chunkStart)];
      if (!holder) return false;
      container = holder;
      containerStart = chunkStart + holder.offset;
    }
  }
}
