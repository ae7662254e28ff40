// Caches what one feature finds in each chunk. Editors ask for symbols, folds and links after every key, so a chunk is
// read only once, and only when the list reaches it.
import { shifted, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { ChunkNode } from "../syntax/nodes";
import type { ChunkOutline } from "../syntax/outline";
import type { SyntaxTree } from "../syntax/tree";

/** Something found in a chunk. Its offsets, and those of its children, count from that chunk's start. */
export interface Item<T> extends Span {
  readonly kind: "item";
  readonly data: T;
  readonly children: readonly Part<T>[];
}

/** A nested chunk stands for whatever is found in it. */
export type Part<T> = Item<T> | ChunkNode;

export const NO_PARTS: readonly never[] = [];

export function item<T>(span: Span, base: number, data: T, children: readonly Part<T>[] = NO_PARTS): Item<T> {
  return { kind: "item", start: span.start - base, end: span.end - base, data, children };
}

/** A nested chunk, as a part of the chunk that starts at `base`. */
export const inner = (chunk: ChunkNode, base: number): ChunkNode => ({ ...chunk, ...shifted(chunk, -base) });

const STEPS_PER_PAUSE = 1024;

export class ChunkIndex<T> {
  readonly #byChunk = new WeakMap<ChunkOutline, readonly Part<T>[]>();

  constructor(private readonly read: (chunk: ChunkNode, tree: SyntaxTree) => readonly Part<T>[]) {}

  /**
   * Visits the items level by level, each level in source order. `visit` gets an item, the offset that it counts from
   * and what its parent's visit answered. To stop, it answers undefined, and the result is then false.
   */
  *breadthFirst<P>(
    tree: SyntaxTree,
    root: P,
    visit: (found: Item<T>, base: number, parent: P) => P | undefined,
  ): Work<boolean> {
    const queue = [{ parts: (yield* tree.chunks()) as readonly Part<T>[], base: 0, parent: root }];
    let steps = 0;
    for (const { parts, base, parent } of queue) {
      const open = [{ parts, base, next: 0 }];
      for (let top = open.at(-1); top; top = open.at(-1)) {
        const part = top.parts[top.next++];
        if (!part) {
          open.pop();
        } else if (part.kind === "item") {
          const visited = visit(part, top.base, parent);
          if (visited === undefined) return false;
          if (part.children.length > 0) queue.push({ parts: part.children, base: top.base, parent: visited });
        } else {
          let found = this.#byChunk.get(part.outline);
          if (!found) {
            found = this.read(inner(part, -top.base), tree);
            this.#byChunk.set(part.outline, found);
            yield;
          }
          if (found.length > 0) open.push({ parts: found, base: top.base + part.start, next: 0 });
        }
        steps++;
        if (steps % STEPS_PER_PAUSE === 0) yield;
      }
    }
    return true;
  }
}
