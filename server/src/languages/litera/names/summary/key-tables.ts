// Counts how often each key of a long bracket occurs, so that an edit need not compare all the keys again.
import type { ChunkNode } from "../../syntax/nodes";
import type { ChunkOutline } from "../../syntax/outline";
import type { Keys, RepeatedKeys } from "./scalar-keys";

/** After an edit, a bracket takes over the table of its old version, which it finds through any surviving chunk. */
export class KeyTables {
  readonly #byChunk = new WeakMap<ChunkOutline, KeyTable>();

  /** The keys that occur more than once in a bracket. `lists` holds the keys of each of its `chunks`. */
  repeatedIn(chunks: readonly ChunkNode[], lists: readonly Keys[]): RepeatedKeys {
    const survivor = chunks.find(({ outline }) => this.#byChunk.has(outline));
    const table = (survivor && this.#byChunk.get(survivor.outline)) ?? new KeyTable();
    const { start, end } = table.replace(lists);
    for (const { outline } of chunks.slice(start, end)) this.#byChunk.set(outline, table);
    return table.repeated;
  }
}

class KeyTable {
  readonly repeated = new Map<string, number>();
  #numbered = 0;
  readonly #counts = new Map<string, number>();
  #members: readonly Keys[] = [];

  /** Adjusts the counts for the lists that came and went. Answers the indexes between which the lists differ. */
  replace(lists: readonly Keys[]): { start: number; end: number } {
    // An edit changes one stretch, so the lists outside it match from the front or from the back.
    const old = this.#members;
    const shortest = Math.min(old.length, lists.length);
    let front = 0;
    let back = 0;
    while (front < shortest && old[front] === lists[front]) front++;
    while (front + back < shortest && old.at(-1 - back) === lists.at(-1 - back)) back++;
    const gone = new Set(old.slice(front, old.length - back));
    for (const keys of lists.slice(front, lists.length - back)) {
      if (gone.has(keys)) gone.delete(keys);
      else this.#count(keys, 1);
    }
    for (const keys of gone) this.#count(keys, -1);
    this.#members = lists;
    return { start: front, end: lists.length - back };
  }

  #count({ identities }: Keys, by: number): void {
    for (const identity of identities) {
      const count = (this.#counts.get(identity) ?? 0) + by;
      if (count === 0) this.#counts.delete(identity);
      else this.#counts.set(identity, count);
      if (count === 2 && by > 0) this.repeated.set(identity, this.#numbered++);
      else if (count === 1 && by < 0) this.repeated.delete(identity);
    }
  }
}
