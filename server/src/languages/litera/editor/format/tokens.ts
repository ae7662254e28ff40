// The tokens of a document and the gaps between them, as the formatter's steps pass them on.

/** What may stand between a token and the one before it. */
export const GAP = {
  tight: 0,
  space: 1,
  // A line may break at the rest.
  open: 2,
  close: 3,
  item: 4,
  statement: 5,
  /** After an operator. Its level of precedence is added, so the gap after a looser operator has a lower number. */
  operator: 6,
} as const;

export const mayBreak = (gapKind: number): boolean => gapKind > GAP.space;

/** What is known of a token and of the gap before it, as bits. */
export const FLAG = {
  opener: 1,
  closer: 2,
  lineComment: 4,
  multiLine: 8,
  /** It starts a line in the source. */
  newLine: 16,
  /** A blank line stands before it, and stays. */
  blankLine: 32,
  /** It must start a line. */
  forced: 64,
  /** On an opener: the bracket holds only numbers. */
  numbers: 128,
  /** On both of a pair of braces: on one line, `bracketSpacing` puts a space inside them. */
  padded: 256,
} as const;

/** A document's tokens and comments, ending with an empty token. Each field is an array, as there may be millions. */
export class Tokens {
  count = 0;
  starts = new Int32Array(256);
  ends = new Int32Array(256);
  /** For an opener the index of its closer, and the other way round. */
  partners = new Int32Array(256);
  gapKinds = new Uint8Array(256);
  flags = new Uint16Array(256);

  add(start: number, end: number, flags: number): number {
    if (this.count === this.starts.length) {
      this.starts = filled(new Int32Array(2 * this.count), this.starts);
      this.ends = filled(new Int32Array(2 * this.count), this.ends);
      this.partners = filled(new Int32Array(2 * this.count), this.partners);
      this.gapKinds = filled(new Uint8Array(2 * this.count), this.gapKinds);
      this.flags = filled(new Uint16Array(2 * this.count), this.flags);
    }
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.flags[this.count] = flags;
    return this.count++;
  }

  start(index: number): number {
    return this.starts[index] as number;
  }

  end(index: number): number {
    return this.ends[index] as number;
  }

  /** Where the white space before a token starts. */
  gapStart(index: number): number {
    return index > 0 ? this.end(index - 1) : 0;
  }

  gapKind(index: number): number {
    return this.gapKinds[index] as number;
  }

  partner(index: number): number {
    return this.partners[index] as number;
  }

  has(index: number, flags: number): boolean {
    return ((this.flags[index] as number) & flags) !== 0;
  }

  mark(index: number, flags: number, on = true): void {
    const old = this.flags[index] as number;
    this.flags[index] = on ? old | flags : old & ~flags;
  }
}

function filled<T extends Int32Array | Uint16Array | Uint8Array>(larger: T, old: T): T {
  larger.set(old);
  return larger;
}
