// Prepares a chunk's text so that it can be parsed without the rest of the document.
import { lastStartingBy } from "../../../core/span";
import type { SourceText } from "../../../text/source-text";
import { holdsOneValue, type Mode } from "./mode";
import { type ChunkOutline, CLOSERS, type Container, type Opener } from "./outline";

/** A chunk and where it stands. */
export interface PlacedChunk {
  readonly outline: ChunkOutline;
  readonly text: SourceText;
  readonly start: number;
  readonly opener: Opener | undefined;
}

/** A chunk's text with the contents of its containers left out, and the way back to the document's offsets. */
export interface Skeleton {
  readonly text: string;
  readonly place: (offset: number) => number;
  /** The containers, by the offsets of their openers in `text`. */
  readonly containers: ReadonlyMap<number, Container>;
}

export function skeletonOf({ outline, text, start }: PlacedChunk): Skeleton {
  const containers = new Map<number, Container>();
  // From `ends[i]` on, adding `shifts[i]` to an offset in the skeleton gives the offset in the document.
  const ends = [0];
  const shifts = [start];
  let skeleton = "";
  let at = start;
  for (const container of outline.containers ?? []) {
    const opener = container.opener as Opener;
    skeleton += text.slice(at, start + container.offset);
    containers.set(skeleton.length, container);
    skeleton += opener + CLOSERS[opener];
    at = start + container.offset + container.length;
    ends.push(skeleton.length);
    shifts.push(at - skeleton.length);
  }
  const endAt = (index: number): number => ends[index] as number;
  const shiftAt = (offset: number): number => shifts[Math.max(0, lastStartingBy(ends.length, endAt, offset))] as number;
  return {
    text: skeleton + text.slice(at, start + outline.length),
    containers,
    place: (offset) => offset + shiftAt(offset),
  };
}

/**
 * A text as the grammar is given it, with `lead` units added before it. Entries parse only between brackets, and the
 * line break keeps a final comment from swallowing the closer.
 */
export function wrapped(text: string, opener: Opener | undefined, mode: Mode): { text: string; lead: number } {
  const bracket = opener ?? (holdsOneValue(mode) ? "[" : undefined);
  return bracket ? { text: `${bracket}${text}\n${CLOSERS[bracket]}`, lead: 1 } : { text, lead: 0 };
}
