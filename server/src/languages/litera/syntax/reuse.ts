import { lastStartingBy } from "../../../core/span";
import type { Change } from "../../../text/source-text";
import type { Opener, Piece, Section } from "./outline";

/** Finds the pieces of an earlier outline whose text the changes since have left alone. */
export class Reuse {
  // The last find. The next is nearly always its neighbour.
  #section: Section;
  #sectionStart = 0;
  #index = -1;

  constructor(
    private readonly outline: Section,
    private readonly changes: readonly Change[],
  ) {
    this.#section = outline;
  }

  /** The piece of a section with this opener that now starts at `position`. */
  at(position: number, opener: Opener | undefined): Piece | undefined {
    let old = position;
    let intact = Infinity;
    for (let index = this.changes.length - 1; index >= 0; index--) {
      const { start, removed, inserted } = this.changes[index] as Change;
      if (old >= start + inserted) old += removed - inserted;
      else if (old < start) intact = Math.min(intact, start - old);
      else return undefined;
    }
    if (this.#section.starts[this.#index + 1] === old - this.#sectionStart) this.#index++;
    else if (!this.#seek(old)) return undefined;
    const piece = this.#section.pieces[this.#index];
    // What follows a piece ended it, so that must be intact too.
    return piece && piece.length < intact && this.#section.opener === opener ? piece : undefined;
  }

  #seek(old: number): boolean {
    for (let section = this.outline, sectionStart = 0; ;) {
      const { starts, pieces } = section;
      const index = lastStartingBy(starts.length, (at) => starts[at] as number, old - sectionStart);
      if (index < 0) return false;
      const pieceStart = sectionStart + (starts[index] as number);
      if (pieceStart === old) {
        [this.#section, this.#sectionStart, this.#index] = [section, sectionStart, index];
        return true;
      }
      const inner = pieces[index]?.sections ?? [];
      const holder = inner[lastStartingBy(inner.length, (at) => (inner[at] as Section).offset, old - pieceStart)];
      if (!holder) return false;
      section = holder;
      sectionStart = pieceStart + holder.offset;
    }
  }
}
