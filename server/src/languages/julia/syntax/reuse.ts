// Finds the statements of an earlier parse that an edit has left alone, so that they need not be parsed again.
import { lastStartingBy, shifted, type Span } from "../../../core/span";
import { type Change, leastChange } from "../../../text/source-text";
import type { Node } from "./node";

/** A statement of a file or module that has no error. Its span reaches as far as the parser looked ahead. */
export interface Intact extends Span {
  readonly node: Node;
}

export interface EarlierParse {
  readonly text: string;
  /** In source order. */
  readonly intact: readonly Intact[];
  readonly comments: () => readonly Span[];
}

/** It takes the nodes over and moves them, so nothing else may use the earlier tree any more. */
export class Reuse {
  readonly #change: Change;
  readonly #intact: readonly Intact[];
  readonly #comments: readonly Span[];
  /** Those inside the statements that were taken. */
  readonly comments: Span[] = [];

  constructor(earlier: EarlierParse, text: string) {
    this.#change = leastChange(earlier.text, text);
    this.#intact = earlier.intact;
    this.#comments = earlier.comments();
  }

  /** The statement that now starts at an offset, if it is as it was. */
  take(offset: number): Intact | undefined {
    const { start, removed, inserted } = this.#change;
    const isAfter = offset > start + inserted;
    const shift = isAfter ? inserted - removed : 0;
    const old = startingBy(this.#intact, offset - shift);
    const found = this.#intact[old];
    if (found?.start !== offset - shift || (!isAfter && found.end >= start)) return undefined;
    const { node } = found;
    // A parse that was dropped half-way may have moved it already.
    node.moveBy(offset - node.start);
    const comments = this.#comments;
    for (let index = startingBy(comments, found.start) + 1; index < comments.length; index++) {
      const comment = shifted(comments[index] as Span, shift);
      if (comment.start >= node.end) break;
      this.comments.push(comment);
    }
    return { node, start: offset, end: found.end + shift };
  }
}

const startingBy = (spans: readonly Span[], offset: number): number =>
  lastStartingBy(spans.length, (index) => (spans[index] as Span).start, offset);
