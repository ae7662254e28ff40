// The scanner's state for a container that it is inside.
import type { BracketError, ChunkOutline, Container, Opener, Resume, TokenError } from "./outline";

/** An entry with more tokens than this, not counting those in its long brackets, is not given to the parser. */
export const MAX_TOKENS = 250_000;

/** It holds the chunks that have been cut so far, the chunk that is being gathered, and the current entry. */
export class OpenContainer {
  readonly chunks: ChunkOutline[] = [];
  readonly starts: number[] = [];

  chunkStart: number;
  chunkIndent: number;
  /** The least indentation and the deepest nesting: in the current chunk, and then in the whole container. */
  chunkLeastIndent = Infinity;
  chunkDepth = 0;
  leastIndent = Infinity;
  depth = 0;
  tokens = 0;

  entryStart = 0;
  entryIndent = 0;
  entryTokens = 0;
  /** The entry's brackets. One that is short and sound has no chunks yet, as it may stay inside the entry's chunk. */
  brackets: Container[] = [];
  /** The entry must be a flat chunk by itself. */
  alone = false;
  error: TokenError | undefined;
  /** A `for` was met, so the commas that follow belong to a comprehension. */
  comprehension = false;
  /** The entry's last bracket was never closed, and took the entry's comma with it. */
  lostComma = false;
  /** It holds the bindings of a `let`, so an operand must follow it. */
  holdsBindings = false;

  constructor(
    readonly opener: Opener | undefined,
    readonly start: number,
    /** Of the line that it opens on. */
    readonly indent: number,
    /** An earlier attempt showed that its closer is missing. */
    readonly unclosed: boolean,
  ) {
    this.chunkStart = opener ? start + 1 : start;
    this.chunkIndent = indent;
    this.beginEntry(this.chunkStart, indent);
  }

  beginEntry(start: number, indent: number): void {
    this.entryStart = start;
    this.entryIndent = indent;
    this.tokens += this.entryTokens;
    this.entryTokens = 0;
    if (this.brackets.length > 0) this.brackets = [];
    this.alone = this.lostComma = false;
    this.error = undefined;
  }

  /** Takes note of lines and nesting inside the container. */
  reach(leastIndent: number, depth: number): void {
    if (leastIndent < this.chunkLeastIndent) this.chunkLeastIndent = leastIndent;
    if (leastIndent < this.leastIndent) this.leastIndent = leastIndent;
    if (depth > this.chunkDepth) this.chunkDepth = depth;
    if (depth > this.depth) this.depth = depth;
  }

  markError(kind: TokenError["kind"], start: number, end: number): void {
    this.error ??= { kind, offset: start - this.entryStart, length: end - start };
    this.alone = true;
  }

  /** Ends the current chunk at `end`. If `flat`, the chunk is the current entry and nothing else. */
  cut(end: number, flat: boolean, resume: Resume | undefined): void {
    const dense = flat && this.entryTokens > MAX_TOKENS;
    const containers = flat ? this.brackets.map((bracket) => placed(bracket, this.entryStart)) : undefined;
    this.add({ length: end - this.chunkStart, containers, error: flat ? this.error : undefined, dense, resume });
  }

  add(chunk: ChunkOutline): void {
    this.chunks.push(chunk);
    this.starts.push(this.chunkStart - this.start);
    this.chunkStart += chunk.length;
  }

  beginChunk(indent: number): void {
    this.chunkIndent = indent;
    this.chunkLeastIndent = Infinity;
    this.chunkDepth = 0;
  }

  /** The finished container. Its offset is absolute until the chunk that holds it is cut. */
  close(end: number, error?: BracketError): Container {
    const { opener, start, chunks, starts } = this;
    return { opener, offset: start, length: end - start, chunks, starts, error };
  }
}

/** A bracket as a container of the flat chunk at `chunkStart`. The contents of a short one become a single chunk. */
function placed(container: Container, chunkStart: number): Container {
  const offset = container.offset - chunkStart;
  if (container.chunks.length > 0 || container.error) return { ...container, offset };
  const contents = {
    length: container.length - 2,
    containers: undefined,
    error: undefined,
    dense: false,
    resume: undefined,
  };
  return { ...container, offset, chunks: [contents], starts: [1] };
}
